extends SceneTree
## The engine's side of binding.py.

const PANELS := 8
const REPORTS := 5

var _source := Source.new()
var _sentence := ""


func _initialize() -> void:
	var frames := int(OS.get_cmdline_user_args()[0])
	var crossing := PackedInt32Array()
	var baseline := PackedInt32Array()
	crossing.resize(frames)
	baseline.resize(frames)
	crossing.fill(0)
	baseline.fill(0)
	root.add_child(_source)
	_source.stepped.connect(func(_step: int, sentence: String) -> void: _sentence = sentence)
	print("  frame  resident KB  Python blocks  engine bytes  objects")
	for frame in frames:
		await process_frame
		root.push_input(InputEventKey.new())
		var picture := {}
		var start := Time.get_ticks_usec()
		for panel in PANELS:
			picture = _source.picture("trail", 400.0)
		var middle := Time.get_ticks_usec()
		for panel in PANELS:
			picture.duplicate(true)["floats"] = picture["floats"].duplicate()
		crossing[frame] = middle - start
		baseline[frame] = Time.get_ticks_usec() - middle
		if frame == 999 or (frame + 1) * REPORTS % frames == 0:
			var objects := Performance.get_monitor(Performance.OBJECT_COUNT)
			var row := [frame + 1] + _source.memory() + [OS.get_static_memory_usage(), objects]
			print("%7d %12d %14d %13d %8d" % row)
	print("median per frame, from Python: %d µs" % _median(crossing))
	print("median per frame, copied in GDScript: %d µs" % _median(baseline))
	quit()


func _median(times: PackedInt32Array) -> int:
	times.sort()
	return times[times.size() >> 1]
