extends Label
## Shows one piece of the status, always as plain text. Pointing at it defines its terms.

const Link := preload("../link/link.gd")

## With none, the label keeps its own text.
@export var topic := ""

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	mouse_filter = MOUSE_FILTER_PASS
	if topic:
		_link.watch(topic, set_text)


func _get_tooltip(_at: Vector2) -> String:
	return _link.tell("define", [text, text.length() > 240])
