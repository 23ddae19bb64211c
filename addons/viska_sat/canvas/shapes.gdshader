// Draws the records of viska_sat.drawing.picture: rounded boxes, dashes and triangles.
// COLOR is (fill ink, fill alpha, stroke ink, stroke width);
// INSTANCE_CUSTOM is (radius, form, unused, fade).
shader_type canvas_item;

uniform vec4 inks[16];
uniform float eased = 1.0;
// The size of one screen pixel, in the picture's units.
uniform float pixel = 1.0;

varying vec2 point;
varying flat vec2 half_size;
varying flat vec4 fill;
varying flat vec4 stroke;
varying flat vec3 form;

void vertex() {
	vec2 size = vec2(length(MODEL_MATRIX[0].xy), length(MODEL_MATRIX[1].xy));
	half_size = size / 2.0;
	// A margin for the soft edge.
	VERTEX *= (size + 2.0 * pixel) / max(size, vec2(0.001));
	point = VERTEX * size;
	float fade = INSTANCE_CUSTOM.w;
	float shown = fade > 0.5 ? eased : (fade < -0.5 ? 1.0 - eased : 1.0);
	fill = vec4(inks[int(COLOR.r + 0.5)].rgb, COLOR.r > 0.5 ? COLOR.g * shown : 0.0);
	stroke = vec4(inks[int(COLOR.b + 0.5)].rgb, shown);
	float radius = min(INSTANCE_CUSTOM.x, min(half_size.x, half_size.y));
	form = vec3(radius, INSTANCE_CUSTOM.y, COLOR.b > 0.5 ? COLOR.a : 0.0);
}

void fragment() {
	vec2 corner = abs(point) - half_size + form.x;
	float outside = length(max(corner, 0.0)) + min(max(corner.x, corner.y), 0.0) - form.x;
	if (form.y > 1.5) {
		vec2 normal = normalize(vec2(half_size.y, 2.0 * half_size.x));
		outside = max(outside, dot(vec2(point.x - half_size.x, abs(point.y)), normal));
	} else if (form.y > 0.5) {
		outside = max(outside, abs(mod(point.x + half_size.x + 2.5, 12.0) - 6.0) - 3.5);
	}
	float cover = clamp(0.5 - outside / pixel, 0.0, 1.0);
	float inner = clamp(0.5 - (outside + form.z) / pixel, 0.0, 1.0);
	float rim = (cover - inner) * stroke.a;
	float alpha = rim + inner * fill.a;
	COLOR = vec4((stroke.rgb * rim + fill.rgb * inner * fill.a) / max(alpha, 0.001), alpha);
}
