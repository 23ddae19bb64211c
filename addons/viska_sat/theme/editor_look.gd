@tool
extends Node
## Gives the window its theme in the editor too. The theme is never saved into the scene.

const Fonts := preload("fonts.gd")
const ThemeBuilder := preload("theme_builder.gd")
const PYTHON_FILE := "res://addons/viska_sat/bin/python.txt"

var _theme: Theme


func _ready() -> void:
	if not (Engine.is_editor_hint() and FileAccess.file_exists(PYTHON_FILE)):
		return
	var python := FileAccess.get_file_as_string(PYTHON_FILE).get_slice("\n", 1)
	var printed := []
	if OS.execute(python, ["-P", "-m", "viska_sat.godot.node.look"], printed) == 0:
		var look: Dictionary = JSON.parse_string(printed[0])
		_theme = ThemeBuilder.new(look.palette, Fonts.new(look.fonts)).theme
		get_parent().theme = _theme


func _notification(what: int) -> void:
	if what in [NOTIFICATION_EDITOR_PRE_SAVE, NOTIFICATION_EDITOR_POST_SAVE]:
		get_parent().theme = _theme if what == NOTIFICATION_EDITOR_POST_SAVE else null
