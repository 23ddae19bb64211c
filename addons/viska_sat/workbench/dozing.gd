extends Node
## Lets the engine sleep longer between frames once nothing has happened for a while.
## Even a frame that draws nothing costs several round trips to an X server.

const AWAKE_MSEC := 1500
const DOZING_USEC := 66_000

var _usual_usec := OS.low_processor_usage_mode_sleep_usec
var _active_at := Time.get_ticks_msec()
var _frames_drawn := 0


func _process(_delta: float) -> void:
	if _frames_drawn != Engine.get_frames_drawn():
		_frames_drawn = Engine.get_frames_drawn()
		_wake()
	elif Time.get_ticks_msec() - _active_at > AWAKE_MSEC:
		OS.low_processor_usage_mode_sleep_usec = DOZING_USEC


func _input(_event: InputEvent) -> void:
	_wake()


func _exit_tree() -> void:
	_wake()


func _wake() -> void:
	_active_at = Time.get_ticks_msec()
	OS.low_processor_usage_mode_sleep_usec = _usual_usec
