extends SceneTree
## Plays the plan of benchmarks/window.py in the real window, and prints what each part cost.
## Our own work in a frame is all of its scripts, Python, layout and draw calls, but no rendering.

const WINDOW := "res://addons/viska_sat/workbench/viska_window.tscn"

var _runner: Control


func _initialize() -> void:
	_runner = load(WINDOW).instantiate()
	root.add_child(_runner)
	_play.call_deferred(JSON.parse_string(OS.get_cmdline_user_args()[0]))


func _play(plan: Array) -> void:
	await create_timer(0.5).timeout
	for part: Dictionary in plan:
		var result := {}
		if "solver" in part:
			_runner.solver = part.solver
		if "formula" in part:
			_runner.formula = part.formula
			result["loading"] = await _measure_until_opened()
		if "compare" in part:
			var form := await _form("solver", "Compare side by side…")
			_runner._tell_panels("submit", [form.token, part.compare])
		if "generate" in part:
			var form := await _form("examples", part.generate)
			var start := Time.get_ticks_usec()
			_runner._tell_panels("submit", [form.token, part.values])
			await _runner.opened
			await RenderingServer.frame_post_draw
			result["seconds"] = (Time.get_ticks_usec() - start) / 1e6
		if "tab" in part:
			_runner._tell_panels("command", ["tab-%d" % part.tab])
		if "speed" in part:
			_runner.speed = part.speed
			_runner.resume()
		if "seconds" in part:
			result.merge(await _measure(part.seconds, part.get("to_end", false)))
		if "press" in part:
			result["slipped"] = await _steps_after_accept()
		print("part ", JSON.stringify(result))
	quit()


func _frame_work() -> int:
	await process_frame
	var start := _own_clock()
	# Timers fire after every node's process and the deferred redraws.
	await create_timer(0).timeout
	return _own_clock() - start


## Microseconds, less those spent queuing for a core, which the software renderer keeps busy.
## Waiting for a lock or for Python's interpreter does count.
func _own_clock() -> int:
	var line := FileAccess.open("/proc/thread-self/schedstat", FileAccess.READ).get_line()
	return Time.get_ticks_usec() - roundi(line.get_slice(" ", 1).to_int() / 1000.0)


func _measure_until_opened() -> Array[int]:
	var opened := []
	_runner.opened.connect(opened.append, CONNECT_ONE_SHOT)
	var work: Array[int] = []
	while opened.is_empty():
		work.append(await _frame_work())
	return work


func _measure(seconds: float, to_end: bool) -> Dictionary:
	var work: Array[int] = []
	var steps := 0
	var pictures := Engine.get_frames_drawn()
	var start := Time.get_ticks_usec()
	while Time.get_ticks_usec() - start < seconds * 1e6:
		var before: int = _runner.get_step()
		var spent := await _frame_work()
		steps += maxi(0, _runner.get_step() - before)
		work.append(spent)
		if not _runner.is_playing():
			if to_end:
				break
			await _start_afresh()
	seconds = (Time.get_ticks_usec() - start) / 1e6
	pictures = Engine.get_frames_drawn() - pictures
	return {"work": work, "steps": steps, "seconds": seconds, "pictures": pictures}


## Playing again would only replay what is stored.
func _start_afresh() -> void:
	_runner.solver = _runner.solver
	await process_frame
	await process_frame
	_runner.resume()


func _steps_after_accept() -> int:
	var before: int = _runner.get_step()
	var press := InputEventKey.new()
	press.keycode = KEY_SPACE
	press.pressed = true
	Input.parse_input_event(press)
	for _frame in 10:
		await process_frame
	return _runner.get_step() - before


func _form(menu: String, label: String) -> Dictionary:
	for entry: Dictionary in _runner._tell_panels("menu", [menu]):
		for item: Dictionary in [entry] + entry.children:
			if item.label == label:
				_runner._tell_panels("answer", [item.token, null])
	var news := {}
	while "prompts" not in news:
		news = await _runner._panels_told
	_runner.find_child("Form").hide()
	return news.prompts[0]
