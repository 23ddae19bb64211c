extends PanelContainer
## A coloured label and a line or two of plain text, perhaps with progress and a button.

const Link := preload("../link/link.gd")
const ThemeBuilder := preload("../theme/theme_builder.gd")

## "sentence" or "banner".
@export var topic := "sentence"

var _inks: PackedColorArray
var _ink := 0
var _pill_style := ThemeBuilder.box(Color.WHITE, 14, Vector2(14, 4))

@onready var _pill: Label = %Pill
@onready var _text: Label = %Text
@onready var _progress: ProgressBar = %Progress
@onready var _button: Button = %Button


func _ready() -> void:
	var link: Link = Link.of(self)
	_pill.add_theme_stylebox_override(&"normal", _pill_style)
	_button.pressed.connect(link.command.bind("banner"))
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
	_text.tooltip_text = message[2] if message[2].length() > 240 else ""
	_button.text = message[3]
	_button.visible = message[3] != ""
	_progress.visible = message[4] != null
	_progress.indeterminate = _progress.visible and message[4] < 0
	if _progress.visible:
		_progress.value = message[4]
