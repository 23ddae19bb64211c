extends "drop_button.gd"
## Opens one of the workspace's menus.

const ItemMenu := preload("item_menu.gd")

@export var menu := ""

var _popup := ItemMenu.new()


func _init() -> void:
	add_child(_popup)


func _pressed() -> void:
	var items: Variant = link.tell("menu", [menu])
	if items:
		_popup.fill(items)
		drop(_popup)
