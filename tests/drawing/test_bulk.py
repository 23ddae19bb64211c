import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture


def test_shapes_made_in_bulk_equal_those_made_one_by_one():
    single, many = Picture(50, 50), Picture(50, 50)
    single.line(1, 2, 4, 6, Ink.TRUE, 2.5, alpha=0.5)
    single.line(3, 3, 3, 3, Ink.TRUE)
    single.box(5, 8, 10, 4, Ink.WELL, 2, Ink.TEXT, 1.5)
    starts, ends = np.array([1 + 2j, 3 + 3j]), np.array([4 + 6j, 3 + 3j])
    many.records.append(bulk.lines(starts, ends, Ink.TRUE, 2.5, 0.5))
    many.records.append(bulk.boxes(np.array([10 + 10j]), 10, 4, Ink.WELL, 2, Ink.TEXT, 1.5))
    assert list(many.shapes()) == list(single.shapes())
