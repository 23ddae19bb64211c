extends "../widgets/drop_button.gd"
## Opens the solver's switches, each with its sentence. A change takes effect at once.

const FormFields := preload("../widgets/form_fields.gd")
const WIDTH := 720

var _token := 0

@onready var _popup: PopupPanel = %TechniquesPopup
@onready var _note: Label = %TechniquesNote
@onready var _scroll: ScrollContainer = %TechniquesScroll
@onready var _fields: FormFields = %TechniquesFields
@onready var _button: Button = %TechniquesButton


func _ready() -> void:
	super()
	_fields.changed.connect(_submit, CONNECT_DEFERRED)
	_fields.entered.connect(_submit, CONNECT_DEFERRED)
	_button.pressed.connect(_submit)


func _pressed() -> void:
	var form: Variant = link.tell("techniques")
	if form == null:
		return
	_token = form.token
	_note.text = form.note
	_button.text = form.button
	_button.visible = form.button != ""
	_fields.fill(form.fields, WIDTH)
	var room := get_viewport_rect().size.y - get_global_rect().end.y - 90
	_scroll.custom_minimum_size = Vector2(WIDTH + 16, minf(room, 54 * form.fields.size()))
	_scroll.visible = not form.fields.is_empty()
	drop(_popup)


func _submit() -> void:
	var error: String = link.tell("submit", [_token, _fields.values()])
	_pressed()
	if error:
		_note.text = error
