extends Control
## The whole window: its theme, title and scale, its keys, and files dropped on it.

const Link := preload("../link/link.gd")
const ThemeBuilder := preload("../theme/theme_builder.gd")
const DESIGNED_FOR := Vector2(1600, 900)
const LEAST_SCALE := 0.85
## The panels need this much room, whatever the zoom.
const LEAST_ROOM := Vector2(990, 556)
## With less than this, the parts that can be spared are hidden.
const ROOM_FOR_ALL := Vector2(1400, 720)

var _zoom := 1.0

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	var window := get_window()
	_link.watch("palette", _on_palette)
	# Window.title would get " (DEBUG)" added.
	_link.watch("title", DisplayServer.window_set_title.bind(window.get_window_id()))
	_link.watch("zoom", _on_zoom)
	_link.watch("roomy", _on_roomy)
	window.size_changed.connect(_rescale)
	window.files_dropped.connect(_on_files_dropped)
	# Popups lie between pixels when scaled, and smoothing them there would blur their text.
	window.canvas_item_default_texture_filter = Viewport.DEFAULT_CANVAS_ITEM_TEXTURE_FILTER_NEAREST
	texture_filter = TEXTURE_FILTER_LINEAR
	window.min_size = Vector2i(800, 450)
	var size_is_fixed: bool = _link.tell("start", [_link.runner.get(&"formula") != ""])
	if not size_is_fixed:
		_fit_screen(window)
	_rescale()


func _fit_screen(window: Window) -> void:
	var screen := DisplayServer.screen_get_usable_rect(window.current_screen)
	var growth := maxf(1.0, 0.8 * screen.size.y / DESIGNED_FOR.y)
	var wanted := Vector2i(DESIGNED_FOR * growth).min(screen.size)
	if screen.has_area() and wanted != window.size and not Engine.is_embedded_in_editor():
		window.size = wanted
		window.move_to_center()


func _rescale() -> void:
	var window := get_window()
	var wanted := snappedf(maxf(0.3, minf(_usual_scale() * _zoom, _largest_scale())), 0.01)
	if not is_equal_approx(window.content_scale_factor, wanted):
		window.content_scale_factor = wanted
	var room := Vector2(window.size) / wanted
	_link.tell("roomy", [room.x >= ROOM_FOR_ALL.x and room.y >= ROOM_FOR_ALL.y])


func _usual_scale() -> float:
	var growth := Vector2(get_window().size) / DESIGNED_FOR
	return minf(maxf(LEAST_SCALE, minf(growth.x, growth.y)), _largest_scale())


func _largest_scale() -> float:
	var most := Vector2(get_window().size) / LEAST_ROOM
	return minf(most.x, most.y)


func _on_zoom(zoom: float) -> void:
	_zoom = minf(zoom, _largest_scale() / _usual_scale())
	if not is_equal_approx(_zoom, zoom):
		# Or Ctrl+− would first have to undo the presses that did nothing.
		_link.tell("zoom", [_zoom])
	_rescale()


func _on_roomy(roomy: bool) -> void:
	$Rows.add_theme_constant_override(&"separation", 10 if roomy else 5)
	$Rows.offset_top = 10 if roomy else 4
	$Rows.offset_bottom = -12 if roomy else -6
	$Rows/Transport.custom_minimum_size.y = 76 if roomy else 0
	%Pseudocode.size_flags_stretch_ratio = 0.7 if roomy else 0.2


func _on_palette(palette: Array) -> void:
	theme = ThemeBuilder.new(palette, _link.fonts).theme
	RenderingServer.set_default_clear_color(Color(palette[ThemeBuilder.Ink.BACKGROUND]))


func _on_files_dropped(paths: PackedStringArray) -> void:
	_link.tell("open", [paths[0]])


## A text field gives the keys back on Escape, or on a click elsewhere.
func _input(event: InputEvent) -> void:
	var focus := get_viewport().gui_get_focus_owner()
	if focus == null or not event.is_pressed():
		return
	if event.is_action(&"ui_cancel"):
		focus.release_focus()
		get_viewport().set_input_as_handled()
	elif event is InputEventMouseButton and not focus.get_global_rect().has_point(event.position):
		focus.release_focus()


func _unhandled_key_input(event: InputEvent) -> void:
	var key := event as InputEventKey
	if not key.pressed:
		return
	var pressed := key.as_text_keycode()
	if "Command+" in pressed:  # It comes after Shift, where Ctrl comes before.
		pressed = "Ctrl+" + pressed.replace("Command+", "")
	var names := [pressed]
	if key.unicode and not (key.is_command_or_control_pressed() or key.alt_pressed):
		names.append(char(key.unicode).to_lower())
	var typing := get_viewport().gui_get_focus_owner() != null
	if (not typing or key.is_command_or_control_pressed()) and _link.tell("key", names):
		get_viewport().set_input_as_handled()
