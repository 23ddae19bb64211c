extends SceneTree
## Calls the Probe class in every way, and prints what came of it for test_binding.py.

var _probe := Probe.new()
var _heard: Array[String] = []


func _initialize() -> void:
	await process_frame
	if "explode" in OS.get_cmdline_user_args():
		_say("exploded", [_probe.explode(), _probe.call("explode"), _probe.journal()])
	else:
		_try_values()
		_try_calls()
		_try_objects()
		_try_properties()
		_try_memory()
		await _try_life_cycle()
	_probe.free()
	quit()


func _say(topic: String, value: Variant) -> void:
	print("RESULT ", JSON.stringify({topic: value}))


func _try_values() -> void:
	var numbers: Array[int] = [1, 2]
	var nodes: Array[Node] = []
	var table: Dictionary[String, int] = {"a": 1}
	var texts := PackedStringArray(["a", "", "abcd"])
	_say("changed", _probe.values_that_change())
	_say("containers", _probe.spell([numbers, nodes, table, texts, &"name"]))
	_say("geometry", _probe.spell([Vector2(1.5, 2), Vector2i(1, 2), Rect2(1, 2, 3, 4), Color.RED]))
	_say("floats", type_string(typeof(_probe.echo(PackedFloat32Array([1])))))
	_say("awkward", _probe.awkward_text())
	_say("numpy", _probe.spell(_probe.numpy_scalars()))


func _try_calls() -> void:
	var bytes := PackedByteArray([65])
	_say("pointer_call", _probe.typed(true, 2, 0.5, "é", bytes, [1], {"k": 2}))
	_say("variant_call", _probe.call("typed", 1, 2.0, 0.5, &"é", bytes, [1], {"k": 2}))
	_say("defaults", [_probe.scaled(2), _probe.scaled(2.0, 3), _probe.scaled(2.0, 3, "em")])
	_say("booleans", [_probe.positive(1), _probe.positive(0)])
	_say("whole_float", _probe.spell([_probe.three(), _probe.call("three")]))
	_say("wrong_calls", _probe.wrong_calls())
	var refused: Array[String] = []
	for source: String in ["scaled()", "scaled(1, 2, 'a', 4)", "scaled('a')", "scaled(1)"]:
		var expression := Expression.new()
		expression.parse(source)
		expression.execute([], _probe, false)
		if expression.has_execute_failed():
			refused.append(source)
	_say("refused", refused)
	_probe.pinged.connect(_on_pinged)
	_say("nested", [_probe.ping(3), _heard])
	_say("singleton", _probe.frames_drawn() == Engine.get_process_frames())


func _on_pinged(depth: int, text: String) -> void:
	if depth > 0:
		_probe.ping(depth - 1)
	_heard.append(text)


func _try_objects() -> void:
	var counted := RefCounted.new()
	var nested := {"a": [counted, root, 1]}
	_say("same_objects", [_probe.echo(root) == root, _probe.echo(nested) == nested])
	nested.clear()
	var counts: Array[int] = [counted.get_reference_count()]
	_probe.keep(counted)
	counts.append(counted.get_reference_count())
	_probe.keep(null)
	counts.append(counted.get_reference_count())
	_say("references", [counts[1] - counts[0], counts[2] - counts[0]])
	var node := Node.new()
	_probe.keep(node)
	var before := _probe.kept_class()
	node.free()
	_say("dangling", [before, _probe.kept_class()])
	_probe.keep_for_ever(InputEventKey.new())


func _try_properties() -> void:
	var original := Probe.new()
	original.speed = 7
	var scene := PackedScene.new()
	scene.pack(original)
	var copy: Probe = scene.instantiate()
	_say("stored", [copy.speed, copy.answer])
	for property in copy.get_property_list():
		if property.name == "speed":
			_say("hint", [property.hint == PROPERTY_HINT_RANGE, property.hint_string])
	original.free()
	copy.free()


func _try_memory() -> void:
	var before := 0
	for turn in range(10, 50):
		if turn == 20:
			before = OS.get_static_memory_usage()
		_probe.values_that_change()
		_probe.wrong_calls()
		_probe.typed(true, 2, 0.5, str(turn), PackedByteArray([65]), [turn], {"k": 2})
		_probe.call("typed", true, 2, 0.5, str(turn), PackedByteArray([65]), [turn], {"k": 2})
		_probe.echo({"a": [RefCounted.new(), str(turn)]})
		_probe.scaled(1.0, turn, "px")
	var grown := OS.get_static_memory_usage() - before
	_say("bytes_kept_by_the_engine", grown if before else -1)


func _try_life_cycle() -> void:
	_probe.journal()
	var node := Probe.new()
	root.add_child(node)
	await process_frame
	await process_frame
	var event := InputEventKey.new()
	event.keycode = KEY_SPACE
	event.pressed = true
	root.push_input(event)
	node.free()
	_say("life", _probe.journal())
