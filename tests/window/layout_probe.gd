extends SceneTree
## Goes through every interface size, lesson, part and tab of the real scene. It prints each control
## that is cut or overlaps another, and the size of each panel.

const Link := preload("res://addons/viska_sat/link/link.gd")
const WINDOWS: Array[Vector2i] = [Vector2i(1366, 768), Vector2i(1280, 720)]

var _link: Link
var _runner: Control
var _status := {}
var _seen := {}


func _initialize() -> void:
	_runner = load("res://main.tscn").instantiate()
	root.add_child(_runner)
	await process_frame
	_link = Link.of(_runner.get_child(0))
	for topic: String in ["banner", "tabs", "zoom"]:
		_link.watch(topic, func(value: Variant) -> void: _status[topic] = value)
	for window in WINDOWS:
		root.size = window
		_link.command("usual-size")
		for presses in 7:
			# Every lesson at the two ends, and the one with the most tabs at each size between.
			await _visit_all("%s +%d" % [window, presses], window.x == 1366 and presses % 6 == 0)
			_link.command("larger")
	for line: String in _seen:
		print(line, " @ ", _seen[line])
	quit()


func _visit_all(size_name: String, every_lesson: bool) -> void:
	var lessons: Array = _link.tell("menu", ["examples"]).filter(
		func(item: Dictionary) -> bool: return item.label.left(1).is_valid_int()
	)
	for index in lessons.size():
		if every_lesson or "Sudoku" in lessons[index].label:
			await _choose("examples", lessons[index].label)
			await _visit_lesson("%s; %s" % [size_name, lessons[index].label], every_lesson)
	_link.tell("open", [OS.get_cmdline_user_args()[0]])
	await _settle()
	_link.command("end")
	await _settle()
	await _visit_tabs(size_name + "; a file")


func _choose(menu: String, label: String) -> void:
	for item: Dictionary in _link.tell("menu", [menu]):
		if item.label == label:
			_link.tell("answer", [item.token, null])
	await _settle()


func _visit_lesson(place: String, every_part: bool) -> void:
	await _visit_tabs(place)
	var parts := int(_status.banner[0].get_slice("/", 1))
	for part in range(2, parts + 1 if every_part else 0):
		_link.command("next-caption")
		await _settle()
		_inspect("%s, part %d" % [place, part])


func _visit_tabs(place: String) -> void:
	for index: int in _status.tabs.size():
		_link.command("tab-%d" % (index + 1))
		await _settle()
		_inspect("%s, tab %d" % [place, index + 1])


func _settle() -> void:
	for frame in 4:
		await process_frame
	while _status.banner[0] == "Working":
		await process_frame


func _inspect(place: String) -> void:
	var screen := _runner.get_viewport_rect().grow(1)
	var shown: Array[Control] = []
	for control: Control in _runner.get_child(0).get_node("Rows").find_children(
		"*", "Control", true, false
	):
		if control.get_window() != root or not control.is_visible_in_tree():
			continue
		if "panel" in control and control.get_script():
			var panel := "panel %s %d %d" % [control.panel, control.size.x, control.size.y]
			_seen["%s @ %s" % [panel, place.get_slice(";", 0)]] = ""
		elif control is Container or control.get_class() in ["Control", "SplitContainerDragger"]:
			continue
		if not screen.encloses(control.get_global_rect()):
			_seen["fault: %s is off the screen" % control.name] = place
		if control is Label and _is_cut(control):
			_seen["fault: “%s” is cut" % control.text] = place
		for other in shown:
			if other.get_global_rect().intersection(control.get_global_rect()).get_area() > 40:
				_seen["fault: %s overlaps %s" % [control.name, other.name]] = place
		shown.append(control)


func _is_cut(label: Label) -> bool:
	if label.autowrap_mode:
		return label.get_line_count() > label.get_visible_line_count()
	var font := label.get_theme_font(&"font")
	var font_size := label.get_theme_font_size(&"font_size")
	return font.get_string_size(label.text, 0, -1, font_size).x > label.size.x + 1
