extends PanelContainer
## The large panel in the middle, with a tab for each view.

const Link := preload("../link/link.gd")

@onready var _link: Link = Link.of(self)
@onready var _tabs: TabBar = %Tabs


func _ready() -> void:
	_link.watch("tabs", _on_tabs)
	_tabs.tab_clicked.connect(func(index: int) -> void: _link.command("tab-%d" % (index + 1)))


## Each tab is its title, and whether it is the one shown.
func _on_tabs(tabs: Array) -> void:
	_tabs.tab_count = tabs.size()
	for index in tabs.size():
		_tabs.set_tab_title(index, tabs[index][0])
		if tabs[index][1]:
			_tabs.current_tab = index
