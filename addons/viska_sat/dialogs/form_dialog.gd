extends ConfirmationDialog
## Shows any form that the workspace asks for, and stays open while the answer is wrong.

const FormFields := preload("../widgets/form_fields.gd")
const Link := preload("../link/link.gd")
const WIDTH := 520

var _token := 0

@onready var _link: Link = Link.of(self)
@onready var _note: Label = %FormNote
@onready var _fields: FormFields = %FormFields
@onready var _error: Label = %FormError


func _ready() -> void:
	get_ok_button().theme_type_variation = &"Primary"
	confirmed.connect(_submit)
	_fields.entered.connect(_submit)
	_link.watch("prompt:form", _open)


func _open(form: Dictionary) -> void:
	_token = form.token
	title = form.title
	ok_button_text = form.button
	_note.text = form.note
	_note.visible = form.note != ""
	_error.hide()
	_fields.fill(form.fields, WIDTH)
	popup_centered(Vector2i(WIDTH, 1))
	_fields.focus_first_text()


func _submit() -> void:
	_error.text = _link.tell("submit", [_token, _fields.values()])
	_error.visible = _error.text != ""
	visible = _error.visible
