extends SceneTree
## Prints the add-on's members as the engine knows them.


func _init() -> void:
	var members: Array[String] = []
	for property: Dictionary in ClassDB.class_get_property_list("SolverRunnerControl", true):
		members.append("var " + _typed(property))
	for method: Dictionary in ClassDB.class_get_method_list("SolverRunnerControl", true):
		members.append("func %s -> %s" % [_call(method), type_string(method.return.type)])
	for event: Dictionary in ClassDB.class_get_signal_list("SolverRunnerControl", true):
		members.append("signal " + _call(event))
	members.append("extends " + ClassDB.get_parent_class("SolverRunnerControl"))
	var canvas: Control = load("res://addons/viska_sat/canvas/picture_canvas.gd").new()
	members.append("canvas panel: " + type_string(typeof(canvas.panel)))
	canvas.free()
	var window: PackedScene = load("res://addons/viska_sat/workbench/viska_window.tscn")
	members.append("window can be made: %s" % window.can_instantiate())
	for member: String in members:
		print("member ", member)
	quit()


func _call(member: Dictionary) -> String:
	return "%s(%s)" % [member.name, ", ".join(member.args.map(_typed))]


func _typed(value: Dictionary) -> String:
	return "%s: %s" % [value.name, type_string(value.type)]
