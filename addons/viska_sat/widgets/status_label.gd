extends Label
## Shows one piece of the status, always as plain text.

const Link := preload("../link/link.gd")

@export var topic := ""


func _ready() -> void:
	Link.of(self).watch(topic, set_text)
