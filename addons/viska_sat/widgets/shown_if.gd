extends Control
## Is visible while a piece of the status is true, or is some text.

const Link := preload("../link/link.gd")

@export var topic := ""


func _ready() -> void:
	Link.of(self).watch(topic, func(value: Variant) -> void: visible = true if value else false)
