extends Button
## A button with a small arrow, under which something opens.

const Icons := preload("../theme/icons.gd")
const Link := preload("../link/link.gd")

## The status that gives the label, or says whether the button is shown.
@export var topic := ""
@export var hides_when_empty := false

@onready var link: Link = Link.of(self)


func _ready() -> void:
	focus_mode = FOCUS_NONE
	icon = Icons.shape(Icons.DOWN, Color.WHITE)
	icon_alignment = HORIZONTAL_ALIGNMENT_RIGHT
	if topic:
		link.watch(topic, _on_topic)


func _on_topic(value: Variant) -> void:
	if value is String:
		text = value
		if hides_when_empty:
			visible = not text.is_empty()
	else:
		visible = value


func _get_tooltip(_at: Vector2) -> String:
	return tooltip_text if tooltip_text else link.tell("define", [text, false])


## Opens [param popup] below the button, or above it if there is more room there.
func drop(popup: Window) -> void:
	var screen := get_viewport_rect().size
	var button := get_global_rect()
	var above := button.get_center().y > screen.y / 2
	var room := (button.position.y if above else screen.y - button.end.y) - 12
	popup.max_size = Vector2i(int(screen.x), int(room))
	popup.reset_size()
	var x := clampf(button.position.x, 0, maxf(0, screen.x - popup.size.x - 12))
	var y := button.position.y - popup.size.y - 4 if above else button.end.y + 4
	popup.popup(Rect2i(Vector2i(int(x), int(y)), popup.size))
