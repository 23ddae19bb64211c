import math

import pytest

from tests.views.legibility import box_of, contrast, illegible
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import LEFT, RIGHT, Picture
from viska_sat.views import chips


def chip(name, value):
    picture = Picture(200, 40)
    label, width = chips.chip_label(name)
    chips.draw_by_value(picture, 10, 5, width, label, value)
    return picture


@pytest.mark.parametrize("light", [False, True])
def test_literals_and_coloured_words_have_enough_contrast(light):
    for value in (-1, 0, 1):
        picture = chip("¬x₁", value)
        ground = next(picture.shapes()).fill or Ink.PANEL
        assert contrast(picture.texts[0][3], ground, light) >= (7 if value < 0 else 4.5)
    for ink in (Ink.MUTED, Ink.TRUE, Ink.DECISION, Ink.CONFLICT, Ink.LEARNT, Ink.GOOD):
        assert contrast(ink, Ink.PANEL, light) >= 4.5
        assert contrast(Ink.ON_FILL, ink, light) >= 4.5


@pytest.mark.parametrize("name", ["¬a", "¬x₁", "¬x₁₂₃₄₅", "¬r1c1=9", "¬illicit", "¬" + "W" * 40])
def test_the_stroke_of_a_false_literal_leaves_its_negation_alone(name):
    picture = chip(name, -1)
    _, stroke = picture.shapes()
    left = box_of(picture.texts[0]).left
    sign = box_of((left, 0, "¬", Ink.TEXT, chips.SIZE, LEFT, False))
    assert stroke.centre_x - stroke.width / 2 * math.cos(stroke.angle) >= sign.right - 2


def test_overlapping_and_cut_texts_are_found():
    picture = Picture(100, 50)
    picture.text(4, 10, "left")
    picture.text(96, 10, "right", align=RIGHT)
    picture.text(4, 26, "below")
    assert illegible(picture) == []
    picture.text(20, 30, "over")
    picture.text(80, 44, "too wide")
    overlap, cut = illegible(picture)
    assert "'below'" in overlap and "overlaps 'over'" in overlap
    assert "'too wide'" in cut and "cut" in cut


def test_long_subscripts_are_written_at_full_size():
    assert [chip(name, 0).texts[0][2] for name in ("x₉₉", "¬x₁₂₃₄")] == ["x₉₉", "¬x1234"]
    picture = chip("¬x₁₂₃₄₅₆", 1)
    box, words = next(picture.shapes()), box_of(picture.texts[0])
    assert words.right - words.left < box.width - 8
