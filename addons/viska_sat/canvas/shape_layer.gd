extends MultiMeshInstance2D
## All of a picture's shapes, in one draw call.

const SHADER := preload("shapes.gdshader")
const FLOATS_PER_SHAPE := 16

var _paint := ShaderMaterial.new()


func _init() -> void:
	var arrays := []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = PackedVector2Array(
		[Vector2(-0.5, -0.5), Vector2(0.5, -0.5), Vector2(-0.5, 0.5), Vector2(0.5, 0.5)]
	)
	var square := ArrayMesh.new()
	square.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLE_STRIP, arrays)
	multimesh = MultiMesh.new()
	multimesh.use_colors = true
	multimesh.use_custom_data = true
	multimesh.mesh = square
	# Spares the engine from working out the bounds of each new set of shapes.
	multimesh.custom_aabb = AABB(Vector3.ZERO, Vector3(16384, 16384, 1))
	_paint.shader = SHADER
	material = _paint


func show_shapes(records: PackedFloat32Array) -> void:
	@warning_ignore("integer_division")
	var count := records.size() / FLOATS_PER_SHAPE
	if count > multimesh.instance_count or count * 4 + 64 < multimesh.instance_count:
		multimesh.instance_count = nearest_po2(count + 16)
	if multimesh.instance_count:
		records.resize(multimesh.instance_count * FLOATS_PER_SHAPE)
		multimesh.buffer = records
		multimesh.visible_instance_count = count
	_paint.set_shader_parameter(&"pixel", 1.0 / get_viewport().get_final_transform().x.x)
	queue_redraw()


func set_inks(inks: PackedColorArray) -> void:
	var vectors := PackedVector4Array()
	for ink in inks:
		vectors.append(Vector4(ink.r, ink.g, ink.b, ink.a))
	_paint.set_shader_parameter(&"inks", vectors)


func set_eased(share: float) -> void:
	_paint.set_shader_parameter(&"eased", share)
	queue_redraw()
