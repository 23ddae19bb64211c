extends VBoxContainer
## The inputs of a form from viska_sat.workspace.prompts, each with its label and help.

signal changed
signal entered

const INPUT_WIDTH := 230

## Reads the value of each field, by its key.
var _readers: Dictionary[String, Callable] = {}
var _first_text: Control


func fill(fields: Array, width: int) -> void:
	for child in get_children():
		remove_child(child)
		child.queue_free()
	_readers.clear()
	_first_text = null
	for field: Dictionary in fields:
		var tall: bool = field.kind == "lines"
		var words := VBoxContainer.new()
		words.add_theme_constant_override(&"separation", 0)
		words.custom_minimum_size.x = width if tall else width - INPUT_WIDTH - 8
		words.alignment = ALIGNMENT_CENTER
		words.add_child(_label(field.label, &"", words.custom_minimum_size.x))
		if field.help:
			words.add_child(_label(field.help, &"Note", words.custom_minimum_size.x))
		var input := _input_for(field)
		input.custom_minimum_size = Vector2(INPUT_WIDTH, 270 if tall else 34)
		input.size_flags_vertical = SIZE_SHRINK_CENTER
		var row: BoxContainer = VBoxContainer.new() if tall else HBoxContainer.new()
		row.add_child(words)
		row.add_child(input)
		add_child(row)


func values() -> Dictionary:
	var found := {}
	for key in _readers:
		found[key] = _readers[key].call()
	return found


func focus_first_text() -> void:
	if _first_text:
		_first_text.grab_focus()


func _label(text: String, variation: StringName, width: float) -> Label:
	var label := Label.new()
	label.text = text
	label.theme_type_variation = variation
	label.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	label.custom_minimum_size.x = width
	label.size.x = width
	return label


func _input_for(field: Dictionary) -> Control:
	if field.choices:
		var options := OptionButton.new()
		options.fit_to_longest_item = false
		options.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
		for choice: String in field.choices:
			options.add_item(choice)
		options.selected = field.choices.find(field.value)
		options.item_selected.connect(func(_index: int) -> void: changed.emit())
		_readers[field.key] = func() -> String: return field.choices[options.selected]
		return options
	var editor: Control
	if field.kind == "lines":
		editor = TextEdit.new()
	else:
		editor = LineEdit.new()
		editor.secret = field.kind == "secret"
		editor.select_all_on_focus = true
		editor.text_submitted.connect(func(_text: String) -> void: entered.emit())
	editor.text = field.value
	_readers[field.key] = editor.get_text
	if _first_text == null:
		_first_text = editor
	return editor
