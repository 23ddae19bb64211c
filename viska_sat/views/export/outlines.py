"""The geometry that the vector formats share."""

import cmath

from viska_sat.drawing.picture import Shape


def shape_axes(shape: Shape) -> tuple[complex, complex, complex]:
    """The centre as x + iy, and from there the way to the middle of an end and of a side."""
    turn = cmath.rect(0.5, shape.angle)
    return complex(shape.centre_x, shape.centre_y), turn * shape.width, turn * 1j * shape.height
