extends LineEdit
## Narrows the clause list as the user types.

const Link := preload("../link/link.gd")

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	text_changed.connect(func(search: String) -> void: _link.tell("search", [search]))
	text_submitted.connect(func(_search: String) -> void: release_focus())
	_link.watch("search", _on_search)
	_link.watch("prompt:find", func(_prompt: Dictionary) -> void: grab_focus())


func _on_search(search: String) -> void:
	if not has_focus():
		text = search
