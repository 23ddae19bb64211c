"""Reading an implication graph back from its picture."""

from viska_sat.drawing.palette import Ink


def nodes_of(view, picture):
    """Each node's shape, by the literal that the pointer finds on it; 0 for the conflict."""
    nodes = {}
    for shape in picture.shapes():
        if shape.fill in (Ink.TRUE, Ink.DECISION, Ink.CONFLICT) and shape.radius:
            target = view.target_at(picture, shape.centre_x, shape.centre_y)
            if target and shape.fill_alpha > 0.2:
                nodes[target[1] if target[0] == "literal" else 0] = shape
    return nodes


def ringed(view, picture, ink):
    rings = (shape for shape in picture.shapes() if shape.stroke == ink)
    return {view.target_at(picture, ring.centre_x, ring.centre_y)[1] for ring in rings}


def is_shaded(picture, node):
    return any(
        shape.fill == Ink.CONFLICT
        and shape.fill_alpha < 0.2
        and abs(shape.centre_x - node.centre_x) < shape.width / 2
        and abs(shape.centre_y - node.centre_y) < shape.height / 2
        for shape in picture.shapes()
    )
