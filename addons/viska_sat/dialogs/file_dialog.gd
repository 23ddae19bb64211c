extends FileDialog
## Asks for the file that the workspace wants to open or save.

const Link := preload("../link/link.gd")

var _token := 0

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	# By name, since Godot 4.4 lacks these.
	set(&"display_mode", 1)
	for feature: StringName in [
		&"favorites_enabled", &"deleting_enabled", &"layout_toggle_enabled", &"recent_list_enabled"
	]:
		set(feature, false)
	current_dir = _link.tell("folder")
	get_ok_button().theme_type_variation = &"Primary"
	file_selected.connect(func(path: String) -> void: _link.tell("answer", [_token, path]))
	get_line_edit().text_changed.connect(_on_name_typed)
	_link.watch("prompt:file", _open)


## The list starts with a folder selected, which would keep the button off for a typed path.
func _on_name_typed(typed: String) -> void:
	get_ok_button().disabled = typed == ""


func _open(prompt: Dictionary) -> void:
	_token = prompt.token
	file_mode = FILE_MODE_SAVE_FILE if prompt.save_as else FILE_MODE_OPEN_FILE
	title = prompt.title
	filters = PackedStringArray(prompt.filters)
	current_file = prompt.save_as
	popup_centered_clamped(Vector2i(900, 560), 0.9)
	get_line_edit().grab_focus()
