extends SyntaxHighlighter
## Tints the line that holds an error, and colours its text from the error's column on.

var _line := -1
var _column := 0
var _colour: Color


func mark(line: int, column: int, colour: Color) -> void:
	var editor := get_text_edit()
	for index in editor.get_line_count():
		editor.set_line_background_color(index, Color(colour, 0.16 if index == line else 0.0))
	_line = line
	_column = maxi(0, column)
	_colour = colour
	clear_highlighting_cache()
	# The editor keeps a cache of its own, which only a change of highlighter empties.
	editor.syntax_highlighter = null
	editor.syntax_highlighter = self


func _get_line_syntax_highlighting(line: int) -> Dictionary:
	return {_column: {"color": _colour}} if line == _line else {}
