import pytest

from tests.course.runs import events_of, state_after
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.events import kinds as e
from viska_sat.events.packing import pack
from viska_sat.formula.loading import parse
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState
from viska_sat.views.boards.board import BoardView
from viska_sat.views.view import Moment, Selection

DPLL = SolverSpec("dpll")
# Too narrow for the key, so that all that is drawn belongs to the board.
BARE = (470, 470)
SMALL = [
    ("sudoku", {"grid": "1" + "." * 15}),
    ("queens", {"n": "4"}),
    ("pigeons", {"pigeons": "3", "holes": "2"}),
    ("colouring", {"colours": "3"}),
]


def drawn(problem, state, size=BARE, view=None, selection=None):
    picture = Picture(*size)
    (view or BoardView()).draw(
        Moment(problem, DPLL, state, None, selection or Selection()), picture
    )
    return picture


def framed(picture, ink):
    return [shape for shape in picture.shapes() if shape.stroke == ink]


def clickable(view, picture):
    spots = ((x, y) for x in range(0, BARE[0], 6) for y in range(0, BARE[1], 6))
    return {view.target_at(picture, x, y) for x, y in spots} - {None}


@pytest.mark.parametrize(("kind", "values"), SMALL)
def test_every_variable_can_be_clicked_and_lights_up_there(kind, values):
    problem, view = generate(kind, values), BoardView()
    state = SearchState(problem.cnf)
    hidden = {2, 3, 4} if kind == "sudoku" else set()  # Under the given.
    variables = set(range(1, problem.cnf.num_vars + 1)) - hidden
    assert clickable(view, drawn(problem, state, view=view)) == {("literal", v) for v in variables}
    picture = drawn(problem, state, view=view, selection=Selection(frozenset([1])))
    (frame,) = framed(picture, Ink.TEXT)
    assert view.target_at(picture, frame.centre_x, frame.centre_y - 12) == ("literal", 1)


@pytest.mark.parametrize("solver", ["dpll", "simple-cdcl", "cdcl"])
@pytest.mark.parametrize(("kind", "values"), SMALL)
def test_the_board_follows_the_search(kind, values, solver):
    problem, view = generate(kind, values), BoardView()
    state = SearchState(problem.cnf)
    for event in events_of(problem, SolverSpec(solver)):
        state.apply(pack([event]))
        picture = drawn(problem, state, view=view)
        assert bool(framed(picture, Ink.CONFLICT)) == bool(state.clause(state.conflict))
        if state.step % 7 == 0:
            fresh = drawn(problem, state)
            assert (picture.records, picture.texts) == (fresh.records, fresh.texts)


def test_decided_is_square_and_implied_is_round():
    problem = generate("queens", {"n": "4"})
    picture = drawn(problem, state_after(problem, events_of(problem, DPLL)))
    tokens = [shape for shape in picture.shapes() if shape.width > 60 and shape.fill_alpha]
    is_round = {
        (s.fill, s.radius > s.width / 3) for s in tokens if s.fill in (Ink.TRUE, Ink.DECISION)
    }
    assert is_round == {(Ink.TRUE, True), (Ink.DECISION, False)}
    assert picture.note == "4 of 4 queens placed"


def test_brute_force_shows_its_false_clause():
    problem = generate("pigeons", {"pigeons": "2", "holes": "2"})
    events = events_of(problem, SolverSpec("brute-force"))[:5]
    assert isinstance(events[-1], e.Eval)
    assert len(framed(drawn(problem, state_after(problem, events)), Ink.CONFLICT)) == 2


def test_a_sudoku_keeps_to_its_budget_of_texts_and_ends_on_the_solution():
    problem, view = generate("sudoku", {}), BoardView()
    state, events = SearchState(problem.cnf), events_of(problem, DPLL)
    for event in events:
        state.apply(pack([event]))
        picture = drawn(problem, state, (850, 600), view)
        assert len(picture.texts) <= 250
    digits = [text[2] for text in picture.texts if text[4] > 20]
    assert digits == [problem.names[each][-1] for each in sorted(state.trail()) if each > 0]


@pytest.mark.parametrize("size", [(1, 1), (660, 430), (2400, 1500)])
@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("sudoku", {"grid": "." * 36}),
        ("queens", {"n": "1"}),
        ("pigeons", {"pigeons": "64", "holes": "1"}),
        ("colouring", {"graph": "p edge 1 0", "colours": "1"}),
        ("colouring", {"graph": "p edge 30 0", "colours": "20"}),
        ("colouring", {"graph": "p edge 1000 1\ne 1 2"}),
    ],
)
def test_extreme_boards_stay_in_the_panel(kind, values, size):
    problem = generate(kind, values)
    shapes = list(drawn(problem, SearchState(problem.cnf), size).shapes())
    assert shapes
    if size != (1, 1):
        assert all(0 < each.centre_x < size[0] and 0 < each.centre_y < size[1] for each in shapes)


@pytest.mark.parametrize(("text", "words"), [("", "no puzzle"), ("c puzzle v9\n", "damaged")])
def test_other_formulas_get_a_notice(text, words):
    problem = parse(f"{text}p cnf 1 1\n1 0\n")
    picture = drawn(problem, SearchState(problem.cnf))
    assert words in " ".join(each[2] for each in picture.texts)
