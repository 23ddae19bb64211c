from itertools import combinations

import pytest

from tests.views.legibility import illegible
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.formula.loading import parse
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.solvers.refutation.core import used_clauses
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.proof import ProofView
from viska_sat.views.view import Moment


def drawn(problem, solver):
    spec, picture = SolverSpec(solver), Picture(3000, 2000)
    refutation = used_clauses(problem.cnf, spec)
    ProofView(refutation).draw(Moment(problem, spec, None, None), picture)
    return refutation, picture


@pytest.mark.parametrize("solver", ["brute-force", "dpll", "simple-cdcl"])
def test_every_clause_of_the_proof_is_drawn_clear_of_the_others(solver):
    problem = generate("queens", {"n": "3"})
    refutation, picture = drawn(problem, solver)
    labels = {text[2] for text in picture.texts}
    assert {problem.clause_text(step.literals) for step in refutation.steps[:-1]} <= labels
    boxes = [shape for shape in picture.shapes() if shape.stroke != Ink.NONE]
    for a, b in combinations(boxes, 2):
        assert a.centre_y != b.centre_y or abs(a.centre_x - b.centre_x) > (a.width + b.width) / 2
    targets = {picture.target_at(box.centre_x, box.centre_y) for box in boxes}
    assert {("clause", clause_id) for clause_id in refutation.core} <= targets


@pytest.mark.parametrize("size", [(330, 200), (420, 272), (847, 561)])
@pytest.mark.parametrize(
    ("kind", "values"),
    [("queens", {"n": "2"}), ("queens", {"n": "3"}), ("pigeons", {"pigeons": "4", "holes": "3"})],
)
def test_a_proof_opens_legibly_and_scrolls_to_its_end(kind, values, size):
    problem, spec = generate(kind, values), SolverSpec("simple-cdcl")
    refutation = used_clauses(problem.cnf, spec)
    view = ProofView(refutation)
    for _ in range(2):
        picture = Picture(*size)
        view.draw(Moment(problem, spec, None, None), picture)
        boxes = sum(shape.stroke != Ink.NONE for shape in picture.shapes())
        assert len(picture.texts) > boxes > 4 and illegible(picture) == []
        assert min(text[4] for text in picture.texts) >= 10
        if not picture.texts[-1][2].startswith("Rows "):
            break
        assert (
            f" of {sum(bool(step.parents) for step in refutation.steps)};" in picture.texts[-1][2]
        )
        view.wheel(0, 0, -100)
    assert any(shape.fill == Ink.CONFLICT for shape in picture.shapes())


def test_the_empty_clause_is_its_own_proof():
    _, picture = drawn(parse("a & false"), "dpll")
    assert picture.note == "0 resolutions from 1 clause"
    assert [text[2] for text in picture.texts] == ["c2"]


def test_a_large_proof_says_that_it_is_too_large():
    _, picture = drawn(generate("pigeons", {"pigeons": "6", "holes": "5"}), "dpll")
    assert "too many to draw" in " ".join(text[2] for text in picture.texts)
