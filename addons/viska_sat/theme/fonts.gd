@tool
extends RefCounted
## The fonts, read from Python's font packages. The monospaced one supplies ∨ ∧ → ↔.

var regular: Font
var bold: Font
var mono: Font


func _init(paths: Dictionary) -> void:
	var sans := _read(paths.sans)
	mono = _read(paths.mono)
	regular = _weighted(sans, 430)
	bold = _weighted(sans, 620)


func _read(path: String) -> FontFile:
	var font := FontFile.new()
	font.load_dynamic_font(path)
	# Ligatures would turn typed "->" into an arrow that is not there.
	font.opentype_feature_overrides = {"calt": 0}
	return font


## Its symbols are drawn for a narrow cell, and look lost among the other font's letters.
func _symbols() -> Font:
	var font := FontVariation.new()
	font.base_font = mono
	font.variation_transform = Transform2D.IDENTITY.scaled(Vector2(1.3, 1.3))
	font.spacing_glyph = 3
	return font


func _weighted(base: FontFile, weight: int) -> Font:
	var font := FontVariation.new()
	font.base_font = base
	font.variation_opentype = {
		TextServerManager.get_primary_interface().name_to_tag("wght"): weight
	}
	font.fallbacks = [_symbols()]
	font.spacing_space = 1
	return font
