"""Many shapes at once: NumPy's way to fill a picture, with the records that `Picture` writes."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from viska_sat.drawing.picture import Form

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
#: Points of the plane, as x + iy.
Points = NDArray[np.complex128]


def lines(
    starts: Points,
    ends: Points,
    ink: ArrayLike,
    width: ArrayLike = 1,
    alpha: ArrayLike = 1,
    form: ArrayLike = Form.BOX,
) -> bytes:
    along, middle = ends - starts, (starts + ends) / 2
    length = np.abs(along)
    across = along * (np.asarray(width) / np.maximum(length, 1e-6))
    records = np.zeros((len(starts), 16), np.float32)
    records[:, 0], records[:, 4] = along.real, along.imag
    records[:, 1], records[:, 5] = -across.imag, across.real
    records[:, 3], records[:, 7] = middle.real, middle.imag
    records[:, 8], records[:, 9], records[:, 13] = ink, alpha, form
    return records[length > 1e-3].tobytes()


def boxes(
    centres: Points,
    width: ArrayLike,
    height: ArrayLike,
    fill: ArrayLike,
    radius: ArrayLike = 0,
    stroke: ArrayLike = 0,
    stroke_width: ArrayLike = 1,
    alpha: ArrayLike = 1,
) -> bytes:
    records = np.zeros((len(centres), 16), np.float32)
    records[:, 0], records[:, 5] = width, height
    records[:, 3], records[:, 7] = centres.real, centres.imag
    records[:, 8], records[:, 9], records[:, 10] = fill, alpha, stroke
    records[:, 11], records[:, 12] = stroke_width, radius
    return records.tobytes()
