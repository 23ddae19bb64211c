extends ConfirmationDialog
## The formula editor. Python checks the text as it is typed, and keeps it on disk.

const ErrorMarker := preload("error_marker.gd")
const Link := preload("../link/link.gd")

var _unsaved := ""
var _marker := ErrorMarker.new()
var _restore: Button

@onready var _link: Link = Link.of(self)
@onready var _code: CodeEdit = %Code
@onready var _options: HBoxContainer = %Options
@onready var _verdict: Label = %Verdict
@onready var _typing_pause: Timer = %TypingPause


func _ready() -> void:
	get_ok_button().theme_type_variation = &"Primary"
	ok_button_text = _link.tell("key-words", [ok_button_text])
	add_button("Save as…", false, "save")
	_restore = add_button("Bring back unsaved text", false, "restore")
	_code.syntax_highlighter = _marker
	_code.text_changed.connect(_on_typed)
	_code.gui_input.connect(_on_code_input)
	_typing_pause.timeout.connect(_check.bind(true))
	confirmed.connect(_solve)
	custom_action.connect(_on_action)
	_link.watch("prompt:editor", _open)
	_link.watch("prompt:verdict", _show_verdict)


func _open(prompt: Dictionary) -> void:
	_unsaved = prompt.unsaved
	_code.text = prompt.text
	_restore.visible = _unsaved != ""
	_restore.tooltip_text = _unsaved.left(200)
	_fill_options(prompt.options)
	popup_centered_clamped(Vector2i(860, 560), 0.9)
	_code.grab_focus()
	_check(false)


func _fill_options(options: Array) -> void:
	for old in _options.get_children():
		old.free()
	for option: Dictionary in options:
		var picker := OptionButton.new()
		for choice: String in option.choices:
			picker.add_item(choice)
		picker.selected = option.chosen
		picker.tooltip_text = option.hint
		picker.item_selected.connect(_on_picked.bind(option.token))
		_options.add_child(picker)


func _on_picked(index: int, token: int) -> void:
	_link.tell("answer", [token, index])
	_check(false)


func _on_typed() -> void:
	if _typing_pause.is_stopped():
		_typing_pause.start()


func _check(edited: bool) -> bool:
	var verdict: Dictionary = _link.tell("check-text", [_code.text, edited])
	_show_verdict(verdict)
	return verdict.valid


func _show_verdict(verdict: Dictionary) -> void:
	_verdict.text = verdict.message
	_verdict.theme_type_variation = &"Note" if verdict.valid else &"Problem"
	get_ok_button().disabled = not verdict.valid
	_marker.mark(verdict.line - 1, verdict.column - 1, get_theme_color(&"font_color", &"Problem"))


func _solve() -> void:
	if _check(false):
		hide()
		_link.tell("solve-text", [_code.text])


func _on_action(action: StringName) -> void:
	if action == &"save":
		hide()
		_check(true)
		_link.tell("save-text", [_code.text])
	else:
		# As an edit, so that it can be undone.
		_code.select_all()
		_code.insert_text_at_caret(_unsaved)


func _on_code_input(event: InputEvent) -> void:
	if event is InputEventKey and event.pressed and event.is_command_or_control_pressed():
		if event.keycode in [KEY_ENTER, KEY_KP_ENTER]:
			_code.accept_event()
			_solve()
