extends Control
## Shows the picture that Python draws for one panel, and sends the pointer's doings back.

signal note_changed(note: String)

const Link := preload("../link/link.gd")
const ShapeLayer := preload("shape_layer.gd")
const TextLayer := preload("text_layer.gd")
const ThemeBuilder := preload("../theme/theme_builder.gd")
const EASING_SECONDS := 0.15
## A press that moves less than this far is a click.
const CLICK_SLACK := 4.0

## Which view to show, such as "clauses", "trail", "implication-graph" or "search-tree".
@export var panel := ""

var _shapes := ShapeLayer.new()
var _text := TextLayer.new()
var _note := ""
var _pressed_at := Vector2.INF
var _dragging := false

@onready var _link: Link = Link.of(self)


func _init() -> void:
	clip_contents = true
	add_child(_shapes)
	add_child(_text)


func _ready() -> void:
	_text.fonts = _link.fonts
	_link.watch("palette", _on_palette)
	_link.watch("words:" + panel, _text.shape_ahead.callv)
	_link.watch("frame:" + panel, _on_frame)
	resized.connect(_report_size)
	visibility_changed.connect(_report_size)
	mouse_exited.connect(func() -> void: _link.tell("point", ["", 0.0, 0.0]))
	set_process(false)
	_report_size()


func _process(delta: float) -> void:
	_ease(minf(1.0, _text.eased + delta / EASING_SECONDS))


func _ease(share: float) -> void:
	_text.eased = share
	_text.queue_redraw()
	_shapes.set_eased(share)
	set_process(share < 1.0)


func _report_size() -> void:
	var shown := size if is_visible_in_tree() else Vector2.ZERO
	_link.tell("resize", [panel, shown.x, shown.y])


func _on_palette(palette: Array) -> void:
	_text.inks = ThemeBuilder.colours(palette)
	_text.queue_redraw()
	_shapes.set_inks(_text.inks)


func _on_frame(frame: Dictionary) -> void:
	_shapes.show_shapes(frame.shapes)
	_text.show_text(frame.words, frame.places)
	if frame.eased or _text.eased < 1.0:
		_ease(0.0 if frame.eased else 1.0)
	if frame.note != _note:
		_note = frame.note
		note_changed.emit(_note)


func _get_tooltip(at: Vector2) -> String:
	return _link.tell("tooltip", [panel, at.x, at.y])


func _gui_input(event: InputEvent) -> void:
	if event is InputEventMouseButton:
		_on_button(event)
	elif event is InputEventMouseMotion:
		_on_motion(event)
	elif event is InputEventPanGesture:
		_link.tell("wheel", [panel, event.position.x, event.position.y, -event.delta.y / 2])
	elif event is InputEventMagnifyGesture:
		_link.tell("wheel", [panel, event.position.x, event.position.y, log(event.factor) * 5])


func _on_button(event: InputEventMouseButton) -> void:
	var place := [panel, event.position.x, event.position.y]
	match [event.button_index, event.pressed]:
		[MOUSE_BUTTON_LEFT, true]:
			_pressed_at = event.position
			_dragging = false
		[MOUSE_BUTTON_LEFT, false]:
			if _pressed_at.is_finite() and not _dragging:
				_link.tell("click", place)
			_pressed_at = Vector2.INF
		[MOUSE_BUTTON_RIGHT, true]:
			_link.tell("right-click", place)
		[MOUSE_BUTTON_WHEEL_UP, true]:
			_link.tell("wheel", place + [event.factor if event.factor else 1.0])
		[MOUSE_BUTTON_WHEEL_DOWN, true]:
			_link.tell("wheel", place + [-event.factor if event.factor else -1.0])


func _on_motion(event: InputEventMouseMotion) -> void:
	var place := [panel, event.position.x, event.position.y]
	if event.button_mask & MOUSE_BUTTON_MASK_LEFT and _pressed_at.is_finite():
		_dragging = _dragging or _pressed_at.distance_to(event.position) > CLICK_SLACK
		if _dragging:
			_link.tell("drag", place + [event.relative.x, event.relative.y, _pressed_at.x])
	else:
		var on_target: bool = _link.tell("point", place)
		mouse_default_cursor_shape = CURSOR_POINTING_HAND if on_target else CURSOR_ARROW
