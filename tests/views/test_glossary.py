import pytest

from tests.views.legibility import box_of
from viska_sat.drawing.picture import CENTRE, LEFT, RIGHT, Picture
from viska_sat.views.glossary import GLOSSARY, definitions, draw_explained


@pytest.mark.parametrize("term", GLOSSARY)
def test_each_term_finds_its_own_definition(term):
    assert definitions(f"About {term}, then.") == [GLOSSARY[term]]


def test_terms_are_found_in_their_other_forms_once_and_in_order():
    found = definitions("Learnt clauses: 2 literals at L3, one literal decided; he sat on a unity")
    assert found == [GLOSSARY[term] for term in ("learnt clause", "literal", "level", "decision")]


@pytest.mark.parametrize("align", [LEFT, CENTRE, RIGHT])
def test_pointing_at_a_term_defines_it(align):
    picture = Picture(600, 40)
    draw_explained(picture, 300, 20, "Trail and then the first UIP", align=align)
    box = box_of(picture.texts[0])
    assert picture.explanation_at(box.left + 12, 20) == GLOSSARY["trail"]
    assert picture.explanation_at(box.right - 8, 20) == GLOSSARY["UIP"]
    assert picture.explanation_at((box.left + box.right) / 2, 20) == ""
