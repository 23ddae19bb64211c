extends PopupMenu
## A menu made from the items of viska_sat.workspace.prompts.

const Link := preload("../link/link.gd")


func _init() -> void:
	id_pressed.connect(func(token: int) -> void: Link.of(self).tell("answer", [token, null]))
	window_input.connect(_on_window_input)
	about_to_popup.connect(_close_if_orphaned, CONNECT_DEFERRED)


## While the pointer rests on its entry, the engine opens a submenu again as soon as it closes.
func _close_if_orphaned() -> void:
	var above := get_parent() as PopupMenu
	if above and not above.visible:
		hide()


## For the same reason Escape closes the whole menu, not one level of it.
func _on_window_input(event: InputEvent) -> void:
	var menu: Node = self
	while event.is_action_pressed(&"ui_cancel") and menu is PopupMenu:
		menu.hide.call_deferred()
		menu = menu.get_parent()


func fill(items: Array) -> void:
	clear(true)
	for item: Dictionary in items:
		if item.children:
			var submenu: PopupMenu = get_script().new()
			submenu.fill(item.children)
			add_submenu_node_item(item.label, submenu, 0)
		elif not item.token:
			add_separator(item.label, 0)
		elif item.checked == null:
			add_item(item.label, item.token)
		else:
			add_check_item(item.label, item.token)
			set_item_checked(-1, item.checked)
		set_item_tooltip(-1, item.hint)
		set_item_disabled(-1, not item.enabled)
