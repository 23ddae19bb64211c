@tool
extends RefCounted
## Icons as shapes, since the fonts lack them.

const DOWN := '<path d="M4.5 6.5h7L8 10.5z" stroke="none"/>'
const RIGHT := '<path d="M6 4.5v7L10.5 8z" stroke="none"/>'
const TICK := '<path d="M3 8.5l3.5 3.5L13 4.5" fill="none"/>'
const CROSS := '<path d="M3.5 3.5l9 9m0-9l-9 9" fill="none"/>'
const KNOB := '<circle cx="8" cy="8" r="7.5" stroke="none"/>'
const SIZE := 16
## Drawn larger than shown, to stay sharp when the interface is scaled up.
const DENSITY := 2.0


static func shape(svg: String, colour: Color) -> Texture2D:
	var paint := "#" + colour.to_html(false)
	var image := Image.new()
	image.load_svg_from_string(
		(
			'<svg width="16" height="16"><g fill="%s" stroke="%s" stroke-width="2">%s</g></svg>'
			% [paint, paint, svg]
		),
		DENSITY
	)
	var texture := ImageTexture.create_from_image(image)
	texture.set_size_override(Vector2i(SIZE, SIZE))
	return texture
