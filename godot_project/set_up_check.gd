@tool
extends Node
## Says so if set-up has not run, in which case the main scene cannot load.

const NOTICE := "ViskaSAT is not set up yet. Run `make run` once, then open this project again."

var _stand_in := PackedScene.new()


func _init() -> void:
	if _is_set_up() or Engine.is_editor_hint():
		return
	var label := Label.new()
	label.name = "NotSetUp"
	label.text = NOTICE
	label.horizontal_alignment = HORIZONTAL_ALIGNMENT_CENTER
	label.vertical_alignment = VERTICAL_ALIGNMENT_CENTER
	label.set_anchors_preset(Control.PRESET_FULL_RECT)
	_stand_in.pack(label)
	label.free()
	# The engine loads the main scene next, and finds this one in its cache.
	_stand_in.take_over_path("res://main.tscn")


func _ready() -> void:
	if not _is_set_up():
		push_warning(NOTICE)
		if Engine.is_editor_hint():
			var dialog := AcceptDialog.new()
			dialog.dialog_text = NOTICE
			dialog.exclusive = false
			add_child(dialog)
			dialog.popup_centered.call_deferred()


func _is_set_up() -> bool:
	return ClassDB.class_exists(&"SolverRunnerControl")
