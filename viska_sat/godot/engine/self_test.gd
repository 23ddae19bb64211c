extends SceneTree
## For `viska-sat doctor`: the exit code tells whether the Python class was registered.


func _initialize() -> void:
	quit(0 if ClassDB.class_exists(&"SolverRunnerControl") else 1)
