@tool
extends RefCounted
## Makes the one theme from the palette, which the pictures and the exports share.

## The order of viska_sat.drawing.palette.Ink.
enum Ink {
	NONE,
	BACKGROUND,
	PANEL,
	WELL,
	RAISED,
	BORDER,
	TEXT,
	MUTED,
	ON_FILL,
	TRUE,
	FALSE,
	DECISION,
	CONFLICT,
	LEARNT,
	GOOD,
}

const Fonts := preload("fonts.gd")
const Icons := preload("icons.gd")
const FONT_STATES: Array[String] = [
	"font_color",
	"font_hover_color",
	"font_focus_color",
	"font_pressed_color",
	"font_hover_pressed_color"
]

var theme := Theme.new()
var _inks: PackedColorArray


static func colours(palette: Array) -> PackedColorArray:
	return PackedColorArray(palette.map(func(code: String) -> Color: return Color(code)))


static func box(fill: Color, radius: int, margin := Vector2.ZERO) -> StyleBoxFlat:
	var style := StyleBoxFlat.new()
	style.bg_color = fill
	style.set_corner_radius_all(radius)
	style.content_margin_left = margin.x
	style.content_margin_right = margin.x
	style.content_margin_top = margin.y
	style.content_margin_bottom = margin.y
	return style


func _init(palette: Array, fonts: Fonts) -> void:
	_inks = colours(palette)
	theme.default_font = fonts.regular
	theme.default_font_size = 14
	_add_labels(fonts)
	_add_buttons(fonts)
	_add_containers()
	_add_inputs(fonts)
	_add_popups(fonts)
	_add_lists()


func _outlined(fill: Ink, border: Ink, radius: int, margin: Vector2) -> StyleBoxFlat:
	var style := box(_inks[fill], radius, margin)
	style.border_color = _inks[border]
	style.set_border_width_all(1)
	return style


## A scaled popup can lose its outermost pixels, so its border has two.
func _popup(fill: Ink, margin: Vector2) -> StyleBoxFlat:
	var style := _outlined(fill, Ink.FALSE, 0, margin)
	style.set_border_width_all(2)
	return style


func _paint(type: String, names: Array[String], ink: Ink) -> void:
	for name in names:
		theme.set_color(name, type, _inks[ink])


func _vary(variation: String, base: String, size: int, font: Font = null) -> void:
	theme.set_type_variation(variation, base)
	theme.set_font_size("font_size", variation, size)
	if font:
		theme.set_font("font", variation, font)


func _add_labels(fonts: Fonts) -> void:
	_paint("Label", ["font_color"], Ink.TEXT)
	theme.set_constant("line_spacing", "Label", 0)
	_vary("Brand", "Label", 21, fonts.bold)
	_vary("Heading", "Label", 15, fonts.bold)
	_vary("Sentence", "Label", 16)
	_vary("Note", "Label", 13)
	_paint("Note", ["font_color"], Ink.MUTED)
	_vary("Problem", "Label", 14)
	_paint("Problem", ["font_color"], Ink.CONFLICT)
	_vary("Pill", "Label", 14, fonts.bold)
	_paint("Pill", ["font_color"], Ink.ON_FILL)


func _add_buttons(fonts: Fonts) -> void:
	var margin := Vector2(14, 7)
	for type: String in ["Button", "MenuButton", "OptionButton"]:
		theme.set_stylebox("normal", type, _outlined(Ink.PANEL, Ink.BORDER, 7, margin))
		theme.set_stylebox("disabled", type, _outlined(Ink.PANEL, Ink.RAISED, 7, margin))
		theme.set_stylebox("hover", type, _outlined(Ink.RAISED, Ink.FALSE, 7, margin))
		theme.set_stylebox("pressed", type, _outlined(Ink.RAISED, Ink.TRUE, 7, margin))
		theme.set_stylebox("hover_pressed", type, _outlined(Ink.RAISED, Ink.TRUE, 7, margin))
		var focus := _outlined(Ink.NONE, Ink.TRUE, 7, margin)
		focus.draw_center = false
		theme.set_stylebox("focus", type, focus)
		_paint(type, FONT_STATES, Ink.TEXT)
		_paint(type, ["font_disabled_color", "icon_disabled_color"], Ink.FALSE)
		_paint(type, ["icon_normal_color", "icon_hover_color", "icon_pressed_color"], Ink.TEXT)
	theme.set_icon("arrow", "OptionButton", Icons.shape(Icons.DOWN, _inks[Ink.MUTED]))
	theme.set_constant("arrow_margin", "OptionButton", 8)
	_vary("Primary", "Button", 14, fonts.bold)
	_paint("Primary", FONT_STATES, Ink.ON_FILL)
	_vary("Small", "Button", 13)
	_paint("Small", ["font_color"], Ink.MUTED)
	for state: String in ["normal", "hover", "pressed"]:
		var lighter := 0.0 if state == "normal" else 0.15
		theme.set_stylebox(state, "Primary", box(_inks[Ink.TRUE].lightened(lighter), 7, margin))
		var fill := Ink.PANEL if state == "normal" else Ink.RAISED
		theme.set_stylebox(state, "Small", _outlined(fill, Ink.BORDER, 6, Vector2(9, 3)))


func _add_containers() -> void:
	theme.set_stylebox("panel", "PanelContainer", box(_inks[Ink.PANEL], 10))
	theme.set_type_variation("Bar", "PanelContainer")
	theme.set_stylebox("panel", "Bar", box(_inks[Ink.PANEL], 10, Vector2(12, 4)))
	theme.set_type_variation("Head", "MarginContainer")
	for side: String in ["left", "right", "top"]:
		theme.set_constant("margin_" + side, "Head", 8 if side == "top" else 16)
	for type: String in ["HBoxContainer", "VBoxContainer"]:
		theme.set_constant("separation", type, 8)
	for type: String in ["HSplitContainer", "VSplitContainer"]:
		theme.set_constant("separation", type, 10)
		theme.set_constant("minimum_grab_thickness", type, 10)
	var selected := box(Color.TRANSPARENT, 0, Vector2(12, 5))
	selected.border_color = _inks[Ink.TRUE]
	selected.border_width_bottom = 3
	theme.set_stylebox("tab_selected", "TabBar", selected)
	for state: String in ["tab_unselected", "tab_hovered"]:
		theme.set_stylebox(state, "TabBar", box(Color.TRANSPARENT, 0, Vector2(12, 5)))
	_paint("TabBar", ["font_selected_color", "font_hovered_color"], Ink.TEXT)
	_paint("TabBar", ["font_unselected_color"], Ink.MUTED)
	theme.set_font_size("font_size", "TabBar", 15)


func _add_inputs(fonts: Fonts) -> void:
	for type: String in ["LineEdit", "TextEdit", "CodeEdit"]:
		var margin := Vector2(8, 3 if type == "LineEdit" else 8)
		theme.set_stylebox("normal", type, _outlined(Ink.WELL, Ink.BORDER, 6, margin))
		var focus := _outlined(Ink.NONE, Ink.TRUE, 6, margin)
		focus.draw_center = false
		theme.set_stylebox("focus", type, focus)
		_paint(type, ["font_color", "caret_color", "font_selected_color"], Ink.TEXT)
		_paint(type, ["font_placeholder_color", "clear_button_color"], Ink.MUTED)
		theme.set_color("selection_color", type, Color(_inks[Ink.TRUE], 0.35))
	theme.set_font("font", "TextEdit", fonts.mono)
	theme.set_font("font", "CodeEdit", fonts.mono)
	_paint("CodeEdit", ["line_number_color"], Ink.FALSE)
	theme.set_stylebox("slider", "HSlider", box(_inks[Ink.RAISED], 3, Vector2(0, 3)))
	for area: String in ["grabber_area", "grabber_area_highlight"]:
		theme.set_stylebox(area, "HSlider", box(_inks[Ink.FALSE], 3, Vector2(0, 3)))
	for icon: String in ["grabber", "grabber_highlight"]:
		theme.set_icon(icon, "HSlider", Icons.shape(Icons.KNOB, _inks[Ink.TRUE]))
	theme.set_stylebox("background", "ProgressBar", box(_inks[Ink.RAISED], 4))
	theme.set_stylebox("fill", "ProgressBar", box(_inks[Ink.TRUE], 4))


func _add_popups(fonts: Fonts) -> void:
	theme.set_stylebox("panel", "PopupMenu", _popup(Ink.PANEL, Vector2(6, 6)))
	theme.set_stylebox("hover", "PopupMenu", box(_inks[Ink.RAISED], 5))
	for rule: String in ["separator", "labeled_separator_left", "labeled_separator_right"]:
		theme.set_stylebox(rule, "PopupMenu", box(_inks[Ink.BORDER], 0, Vector2(0, 0.75)))
	theme.set_constant("v_separation", "PopupMenu", 8)
	theme.set_constant("item_end_padding", "PopupMenu", 14)
	_paint("PopupMenu", ["font_color", "font_hover_color"], Ink.TEXT)
	_paint("PopupMenu", ["font_separator_color", "font_disabled_color"], Ink.MUTED)
	theme.set_icon("submenu", "PopupMenu", Icons.shape(Icons.RIGHT, _inks[Ink.MUTED]))
	for icon: String in ["checked", "radio_checked"]:
		theme.set_icon(icon, "PopupMenu", Icons.shape(Icons.TICK, _inks[Ink.TRUE]))
	for icon: String in ["unchecked", "radio_unchecked", "unchecked_disabled"]:
		theme.set_icon(icon, "PopupMenu", Icons.shape("", Color.TRANSPARENT))
	theme.set_stylebox("panel", "PopupPanel", _popup(Ink.PANEL, Vector2(14, 12)))
	theme.set_stylebox("panel", "TooltipPanel", _popup(Ink.RAISED, Vector2(8, 5)))
	_paint("TooltipLabel", ["font_color"], Ink.TEXT)
	theme.set_stylebox("panel", "AcceptDialog", box(_inks[Ink.PANEL], 0, Vector2(18, 14)))
	theme.set_constant("buttons_separation", "AcceptDialog", 14)
	var frame := _outlined(Ink.RAISED, Ink.FALSE, 8, Vector2.ZERO)
	frame.set_expand_margin_all(4)
	frame.expand_margin_top = 36
	frame.shadow_size = 24
	frame.shadow_color = Color(0, 0, 0, 0.35)
	theme.set_stylebox("embedded_border", "Window", frame)
	theme.set_stylebox("embedded_unfocused_border", "Window", frame)
	theme.set_font("title_font", "Window", fonts.bold)
	_paint("Window", ["title_color"], Ink.TEXT)
	for icon: String in ["close", "close_pressed"]:
		theme.set_icon(icon, "Window", Icons.shape(Icons.CROSS, _inks[Ink.MUTED]))


## The file dialog's lists are a Tree or an ItemList, by the engine's version.
func _add_lists() -> void:
	for type: String in ["Tree", "ItemList"]:
		theme.set_stylebox("panel", type, _outlined(Ink.WELL, Ink.BORDER, 6, Vector2(4, 4)))
		for state: String in ["selected", "selected_focus", "hovered_selected_focus"]:
			theme.set_stylebox(state, type, box(Color(_inks[Ink.TRUE], 0.3), 4))
		_paint(type, ["font_color", "font_selected_color", "font_hovered_color"], Ink.TEXT)
		_paint(type, ["font_hovered_selected_color"], Ink.TEXT)
		_paint(type, ["guide_color"], Ink.WELL)
	_paint("FileDialog", ["file_icon_color"], Ink.MUTED)
	_paint("FileDialog", ["folder_icon_color"], Ink.TRUE)
	for type: String in ["VScrollBar", "HScrollBar"]:
		theme.set_stylebox("scroll", type, box(_inks[Ink.WELL], 4, Vector2(4, 4)))
		for state: String in ["grabber", "grabber_highlight", "grabber_pressed"]:
			theme.set_stylebox(state, type, box(_inks[Ink.FALSE], 4, Vector2(4, 4)))
