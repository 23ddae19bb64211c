extends SceneTree
## Uses SolverRunnerControl as a scene of someone's own would, and prints what it hears.

const WINDOW := "res://addons/viska_sat/workbench/viska_window.tscn"


func _initialize() -> void:
	_use_the_control.call_deferred(OS.get_cmdline_user_args())


func _use_the_control(files: PackedStringArray) -> void:
	var runner: Control = ClassDB.instantiate(&"SolverRunnerControl")
	runner.formula = files[0]
	runner.solver = "dpll"
	runner.speed = 1000
	root.add_child(runner)
	print("opened ", await runner.opened, " at ", runner.get_step())
	runner.next_conflict()
	while runner.get_step() < 7:
		await runner.stepped
	print(runner.get_trail(), " ", runner.get_sentence())
	runner.resume()
	print("satisfiable ", await runner.finished, " after ", runner.get_step())
	runner.formula = files[1]
	print("failed ", await runner.failed)
	runner.solver = "no-such-solver"
	print("failed ", await runner.failed, "; still ", runner.solver)
	runner.queue_free()
	await _use_the_window(files[0])
	quit()


func _use_the_window(file: String) -> void:
	var runner: Control = load(WINDOW).instantiate()
	root.add_child(runner)
	await runner.opened
	root.files_dropped.emit(PackedStringArray([file.replace("learning", "pigeons")]))
	print("dropped ", await runner.opened)
	var press := InputEventJoypadButton.new()
	press.button_index = JOY_BUTTON_A
	press.pressed = true
	Input.parse_input_event(press)
	Input.flush_buffered_events()
	print("playing after a pad's button: ", runner.is_playing())
	var fonts: RefCounted = runner.get_meta(&"viska_link").fonts
	for letter in OS.get_environment("LETTERS"):
		if not fonts.regular.has_char(letter.unicode_at(0)):
			print("no glyph for ", letter)
