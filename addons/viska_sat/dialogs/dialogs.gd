extends Node
## Answers the workspace's prompts that need no dialog of their own making.

const ItemMenu := preload("../widgets/item_menu.gd")
const Link := preload("../link/link.gd")

@onready var _link: Link = Link.of(self)
@onready var _help: AcceptDialog = %Help
@onready var _menu: ItemMenu = %ContextMenu
@onready var _shade: ColorRect = %Shade


func _ready() -> void:
	_shade.gui_input.connect(_on_shade_input)
	for dialog in _dialogs():
		# The engine ignores the window's close button while a dialog is exclusive.
		dialog.exclusive = false
		dialog.visibility_changed.connect(_update_shade)
	_link.watch("prompt:help", _show_help)
	_link.watch("prompt:menu", _show_menu)
	_link.watch("prompt:choices", _show_choices)
	_link.watch("prompt:screenshot", _take_screenshot)
	_link.watch("prompt:quit", func(prompt: Dictionary) -> void: get_tree().quit(prompt.code))
	_link.watch(
		"prompt:clipboard",
		func(prompt: Dictionary) -> void: DisplayServer.clipboard_set(prompt.text)
	)


func _dialogs() -> Array[Node]:
	return get_children().filter(func(child: Node) -> bool: return child is AcceptDialog)


## The shade keeps the pointer from the panels while a dialog is open.
func _update_shade() -> void:
	_shade.visible = _dialogs().any(func(dialog: Window) -> bool: return dialog.visible)


func _on_shade_input(event: InputEvent) -> void:
	if event is InputEventMouseButton and event.pressed:
		_help.hide()
		for dialog in _dialogs():
			if dialog.visible:
				dialog.grab_focus()


func _show_help(_prompt: Dictionary) -> void:
	_help.popup_centered_clamped(Vector2i(980, 660), 0.92)


func _show_menu(prompt: Dictionary) -> void:
	_menu.fill(prompt.items)
	_menu.popup(Rect2i(Vector2i(get_viewport().get_mouse_position()), Vector2i.ZERO))


## They open above the button that asked, with the first one ready for the keys.
func _show_choices(prompt: Dictionary) -> void:
	_menu.fill(prompt.items)
	_menu.reset_size()
	var banner: Control = get_parent().get_node("Rows/Banner")
	var corner := Vector2(banner.get_global_rect().end.x, banner.global_position.y - 4)
	_menu.popup(Rect2i(Vector2i(corner) - _menu.size, _menu.size))
	_menu.set_focused_item(0)


func _take_screenshot(prompt: Dictionary) -> void:
	RenderingServer.force_draw()
	var image := get_viewport().get_texture().get_image()
	_link.tell("answer", [prompt.token, image.save_png_to_buffer()])
