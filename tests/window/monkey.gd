extends SceneTree
## The whole window, but random input must reach neither the disk nor the network:
## the file dialog and the form for a service close as soon as they open.

const WINDOW := "res://addons/viska_sat/workbench/viska_window.tscn"


func _initialize() -> void:
	var runner: Control = load(WINDOW).instantiate()
	root.add_child(runner)
	for dialog: Window in [runner.find_child("Files"), runner.find_child("Form")]:
		dialog.visibility_changed.connect(_close_if_unsafe.bind(dialog))


func _close_if_unsafe(dialog: Window) -> void:
	if dialog.visible and (dialog is FileDialog or "service" in dialog.title):
		dialog.hide.call_deferred()
