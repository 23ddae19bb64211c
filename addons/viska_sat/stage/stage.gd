extends PanelContainer
## The large panel in the middle, with a tab for each view.

const Link := preload("../link/link.gd")
## Beside the tabs, the margins, a note and two buttons need this much.
const BESIDE_TABS := 240

@onready var _link: Link = Link.of(self)
@onready var _tabs: TabBar = %Tabs
@onready var _tab_menu: Button = %TabMenu


func _ready() -> void:
	_link.watch("tabs", _on_tabs)
	resized.connect(_fit_tabs)
	_tabs.tab_clicked.connect(func(index: int) -> void: _link.command("tab-%d" % (index + 1)))


## Each tab is its title, and whether it is the one shown.
func _on_tabs(tabs: Array) -> void:
	_tabs.tab_count = tabs.size()
	for index in tabs.size():
		_tabs.set_tab_title(index, tabs[index][0])
		if tabs[index][1]:
			_tabs.current_tab = index
	_fit_tabs()


## In a narrow panel a menu takes the place of the tabs.
func _fit_tabs() -> void:
	var font := _tabs.get_theme_font(&"font")
	var needed := BESIDE_TABS
	for index in _tabs.tab_count:
		var title := _tabs.get_tab_title(index)
		needed += int(font.get_string_size(title, HORIZONTAL_ALIGNMENT_LEFT, -1, 15).x) + 24
	_tabs.visible = size.x >= needed
	_tab_menu.visible = not _tabs.visible
