extends Node2D
## All of a picture's text. Shaping is slow, so shaped lines are kept for the next frames.

const Fonts := preload("../theme/fonts.gd")
## Each place is x, y, ink, size (negative if bold), alignment and fade.
const FLOATS_PER_PLACE := 6
## A shaped line takes some 5 kB. Twice a picture's lines are kept, of all sizes, or else so many.
const LEAST_KEPT := 400

var fonts: Fonts
var inks: PackedColorArray
var eased := 1.0
var _words: PackedStringArray
var _places: PackedFloat32Array
## By size, then by text.
var _shaped: Dictionary[int, Dictionary] = {}
var _room := LEAST_KEPT
var _kept := 0


func show_text(words: String, places: PackedFloat32Array) -> void:
	_words = words.split("\n") if places else PackedStringArray()
	_places = places
	_room = maxi(LEAST_KEPT, 2 * _words.size())
	queue_redraw()


func shape_ahead(words: String, sizes: PackedInt32Array) -> void:
	var lines := words.split("\n")
	_room = maxi(_room, 2 * sizes.size())
	for index in sizes.size():
		# The engine shapes a line when it is first measured.
		_line(lines[index], sizes[index]).get_line_width()


func _draw() -> void:
	var item := get_canvas_item()
	var at := 0
	for word in _words:
		var size := int(_places[at + 3])
		var line := _line(word, size)
		var colour := inks[int(_places[at + 2])]
		var fade := _places[at + 5]
		if fade:
			colour.a = eased if fade > 0 else 1.0 - eased
		var left := _places[at] - line.get_line_width() * _places[at + 4]
		var top := _places[at + 1] + absi(size) * 0.36 - line.get_line_ascent()
		line.draw(item, Vector2(left, roundf(top)), colour)
		at += FLOATS_PER_PLACE


func _line(word: String, size: int) -> TextLine:
	var lines: Dictionary = _shaped.get_or_add(size, {})
	var line: TextLine = lines.get(word)
	if line == null:
		line = _spare_line()
		line.add_string(word, fonts.bold if size < 0 else fonts.regular, absi(size))
		lines[word] = line
	return line


## Past the limit the oldest line is used again: freeing many at once would stall a frame.
func _spare_line() -> TextLine:
	if _kept >= _room:
		var fullest := {}
		for lines: Dictionary in _shaped.values():
			if lines.size() > fullest.size():
				fullest = lines
		for oldest: String in fullest:
			var line: TextLine = fullest[oldest]
			fullest.erase(oldest)
			line.clear()
			return line
	_kept += 1
	return TextLine.new()
