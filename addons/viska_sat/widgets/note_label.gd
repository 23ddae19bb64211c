extends Label
## Shows as many of its text's parts as fit whole, and all of them on pointing at it.

const Link := preload("../link/link.gd")
const PARTING := " · "
## No letter is wider than this share of the font's size, on average.
const WIDEST_LETTER := 0.62

## The piece of the status to show, unless a picture's note is connected instead.
@export var topic := ""

var _whole := ""

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	clip_text = true
	mouse_filter = MOUSE_FILTER_PASS
	resized.connect(_fit)
	if topic:
		_link.watch(topic, show_note)


func show_note(note: String) -> void:
	_whole = note
	_fit()


func _get_tooltip(_at: Vector2) -> String:
	return _link.tell("define", [_whole, text != _whole])


func _fit() -> void:
	var parts := _whole.split(PARTING)
	while parts and not _fits(PARTING.join(parts)):
		parts.remove_at(parts.size() - 1)
	text = PARTING.join(parts) if parts else "…" if _fits("…") else ""


func _fits(words: String) -> bool:
	var font_size := get_theme_font_size(&"font_size")
	if words.length() * font_size * WIDEST_LETTER <= size.x:
		return true
	var font := get_theme_font(&"font")
	return font.get_string_size(words, HORIZONTAL_ALIGNMENT_LEFT, -1, font_size).x <= size.x
