extends PanelContainer
## The buttons that move through a run, its timeline, the step and the speed.

const Link := preload("../link/link.gd")

var _step_now := ""

@onready var _link: Link = Link.of(self)
@onready var _step: LineEdit = %Step
@onready var _speed: HSlider = %Speed


func _ready() -> void:
	_link.watch("step", _on_step)
	_link.watch("notch", _on_notch)
	_link.watch("no-transport", func(no_room: bool) -> void: visible = not no_room)
	_step.text_submitted.connect(_on_step_typed)
	_step.focus_exited.connect(func() -> void: _step.text = _step_now)
	_speed.value_changed.connect(func(notch: float) -> void: _link.tell("notch", [int(notch)]))


func _on_step(step: String) -> void:
	_step_now = step
	if not _step.has_focus():
		_step.text = step


func _on_step_typed(text: String) -> void:
	_step.release_focus()
	_link.tell("seek", [text])


func _on_notch(notch: Array) -> void:
	_speed.max_value = notch[1]
	_speed.set_value_no_signal(notch[0])
