extends PanelContainer
## A coloured label and a line or two of plain text, perhaps with progress and a button.

const Link := preload("../link/link.gd")
const ThemeBuilder := preload("../theme/theme_builder.gd")
const FONT_SIZES: Array[int] = [16, 15, 14]
const USUAL_LINES := 2
const MOST_LINES := 6

## "sentence" or "banner".
@export var topic := "sentence"

var _inks: PackedColorArray
var _ink := 0
var _font_size := FONT_SIZES[0]
var _pill_style := ThemeBuilder.box(Color.WHITE, 14, Vector2(14, 4))

@onready var _pill: Label = %Pill
@onready var _text: Label = %Text
@onready var _progress: ProgressBar = %Progress
@onready var _button: Button = %Button


func _ready() -> void:
	var link: Link = Link.of(self)
	_pill.add_theme_stylebox_override(&"normal", _pill_style)
	_button.pressed.connect(link.command.bind("banner"))
	_text.resized.connect(_fit_text)
	link.watch("palette", _on_palette)
	link.watch(topic, _on_message)


func _on_palette(palette: Array) -> void:
	_inks = ThemeBuilder.colours(palette)
	_pill_style.bg_color = _inks[_ink]


## The message is its label, ink, text, button and progress.
func _on_message(message: Array) -> void:
	visible = message[2] != ""
	_pill.text = message[0]
	if message[1] != _ink:
		_ink = message[1]
		_pill_style.bg_color = _inks[_ink]
	_text.text = message[2]
	_button.text = message[3]
	_button.visible = message[3] != ""
	_progress.visible = message[4] != null
	_progress.indeterminate = _progress.visible and message[4] < 0
	if _progress.visible:
		_progress.value = message[4]
	_fit_text()


## A long text gets smaller letters, and only then more lines, which would move the panels.
func _fit_text() -> void:
	var font := _text.get_theme_font(&"font")
	var font_size := FONT_SIZES[0]
	var height := 0.0
	if _text.size.x > 100 and _text.text.length() * font_size * 0.32 > _text.size.x:
		for tried in FONT_SIZES:
			font_size = tried
			height = (
				font
				. get_multiline_string_size(
					_text.text, HORIZONTAL_ALIGNMENT_LEFT, _text.size.x - 4, tried, MOST_LINES
				)
				. y
			)
			if height < (USUAL_LINES + 0.5) * font.get_height(tried):
				break
	_text.custom_minimum_size.y = ceilf(height)
	if font_size != _font_size:
		_font_size = font_size
		_text.add_theme_font_size_override(&"font_size", font_size)
