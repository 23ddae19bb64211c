extends Button
## Runs a command. If it follows a topic, text is its label, and no text or false hides it.

const Link := preload("../link/link.gd")

@export var command := ""
@export var topic := ""

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	focus_mode = FOCUS_NONE
	tooltip_text = _link.tell("key-words", [tooltip_text])
	if topic:
		_link.watch(topic, _on_topic)


func _pressed() -> void:
	_link.command(command)


func _on_topic(value: Variant) -> void:
	visible = true if value else false
	if value is String:
		text = value
