extends Control
## Names nothing of the add-on directly, so that it also loads before set-up has run.

const WINDOW := "res://addons/viska_sat/workbench/viska_window.tscn"


func _ready() -> void:
	if ClassDB.class_exists(&"SolverRunnerControl"):
		$NotSetUp.hide()
		add_child(load(WINDOW).instantiate())
