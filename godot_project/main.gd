extends Label
## Names nothing of the add-on directly, so that it also loads before set-up has run.


func _ready() -> void:
	if not ClassDB.class_exists(&"SolverRunnerControl"):
		return
	var runner: Control = ClassDB.instantiate(&"SolverRunnerControl")
	runner.connect(&"stepped", _on_stepped)
	add_child(runner)


func _on_stepped(step: int, sentence: String) -> void:
	text = "Frame %d, %s" % [step, sentence]
	get_window().title = "ViskaSAT: " + text
