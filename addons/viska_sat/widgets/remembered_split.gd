extends SplitContainer
## A gap between panels that stays where it was dragged, also at the next start.

const Link := preload("../link/link.gd")

@onready var _link: Link = Link.of(self)


func _ready() -> void:
	_link.watch("splits", func(splits: Dictionary) -> void: split_offset = splits.get(str(name), 0))
	drag_ended.connect(func() -> void: _link.tell("split", [str(name), split_offset]))
