import random
from contextlib import suppress

import numpy as np
import pytest

from tests.profiling.planted import HOSTS, hidden_pigeons, pigeonhole
from viska_sat.errors import ViskaError
from viska_sat.formula import sections
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.colouring import Colouring
from viska_sat.formula.puzzles.queens import Queens
from viska_sat.formula.puzzles.sudoku import Sudoku
from viska_sat.formula.restricting import assuming
from viska_sat.profiling import communities
from viska_sat.profiling.counting import count_for, plain_search
from viska_sat.profiling.groups import Grouper
from viska_sat.profiling.labels import family_names
from viska_sat.profiling.report import blame_report, report_of
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.spec import SolverSpec


def profiled(problem, spec=SolverSpec(), limit=3000):  # noqa: B008
    count = count_for(problem.cnf, spec, lambda: None, conflict_limit=limit)
    with suppress(LimitReached):
        if not count.run():
            count = plain_search(problem.cnf, spec, count, lambda: None, limit) or count
    return report_of(count.profile(), Grouper(problem))


def members(problem, kind=None):
    groups = Grouper(problem, kind).groups(np.zeros(problem.cnf.num_vars))
    listed = {name: (groups.variables(at) + 1).tolist() for at, name in enumerate(groups.names)}
    return groups.kind, {name: variables for name, variables in listed.items() if variables}


@pytest.mark.parametrize("host", HOSTS)
@pytest.mark.parametrize(
    ("variables", "holes", "links", "seed"),
    [(3000, 8, 0, 1), (3000, 7, 10, 2), (400, 6, 0, 3), (1500, 5, 0, 5), (1000, 11, 6, 4)],
)
def test_the_top_variables_and_group_are_the_hidden_pigeons(host, variables, holes, links, seed):
    problem, planted = hidden_pigeons(host, variables, holes, links, seed)
    report = profiled(problem)
    group = set((report.groups.variables(report.ranking[0]) + 1).tolist())
    top = set((report.hottest[: len(planted)] + 1).tolist())
    # A neighbour that a link ties to the pigeons does some of their work.
    assert planted <= group and len(group - planted) <= links
    # The host has a few conflicts too, and a short search barely meets some of the pigeons.
    assert len(top - planted) <= links + len(planted) // 10
    assert set((report.hottest[: len(planted) // 2] + 1).tolist()) <= planted


@pytest.mark.parametrize("solver", ["simple-cdcl", "dpll"])
def test_a_textbook_solver_points_at_the_same_part(solver):
    easy = [[-variable, variable + 1] for variable in range(13, 60)]
    text = "".join(f"{' '.join(map(str, it))} 0\n" for it in easy + pigeonhole(3))
    report = profiled(parse(f"p cnf 60 69\n{text}"), SolverSpec(solver))
    assert report.variables[:12].sum() == pytest.approx(1)
    assert report.clauses[47:].sum() == pytest.approx(1)


def test_names_fall_into_families():
    families = {
        "at[3,7]": "at", "at(3,7)": "at", "at_3_7": "at", "at37": "at", "at_{3,7}": "at",
        "at[1][2]": "at", "not(at[1])": "at", "x₁₂": "x", "p3h7": "p#h#", "rain": "rain",
        "cpu.alu.out[31]": "cpu.alu.out", "main::1::sum!0@1#2[3]": "main::1::sum",
        "move(a, f(b))": "move",
    }  # fmt: skip
    assert family_names(list(families)) == list(families.values())


def test_helpers_count_with_the_family_that_they_encode():
    names = "c var 1 at[1]\nc var 2 at[2]\nc var 3 on[1]\nc var 4 on[2]\nc var 7 aux1\n"
    clauses = "-1 5 0\n-2 5 0\n-5 6 0\n3 4 7 0\n1 3 0\n8 9 0\n"
    assert members(parse(f"{names}p cnf 9 6\n{clauses}")) == (
        "names",
        {"at": [1, 2, 5, 6], "on": [3, 4, 7], "community of x8": [8, 9]},
    )


def test_a_line_of_logic_has_its_helpers_and_assumptions_have_their_own_group():
    problem = parse("a -> b\n(c & d) | (a & e)\n")
    kind, groups = members(assuming(problem, [1]))
    assert kind == "lines" and len(problem.helpers) == 3
    assert groups == {
        "line 1: a -> b": [1, 2, 6],
        "line 2: (c & d) | (a & e)": [1, 3, 4, 5, 7, 8],
        "assumptions": [1],
    }


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_section_runs_from_one_comment_to_the_next(line_end, monkeypatch):
    lines = [
        "c about the file", "p cnf 6 5", "1 1 2 0", "c -----", "c == doors ==", "c details",
        "3 4 0", "c locks", "5", "c inside a clause", "6 0", "c doors", "-3 1 0", "c", "4 0",
        "c end",
    ]  # fmt: skip
    text = line_end.join(lines) + line_end
    assert members(parse(text)) == (
        "sections",
        {"above the first comment": [1, 2], "doors": [1, 3, 4], "locks": [5, 6]},
    )
    monkeypatch.setattr(sections, "MOST_COMMENTS", 3)
    assert members(parse(text))[0] == "communities"


def test_a_kind_that_the_formula_lacks_is_refused():
    with pytest.raises(ViskaError, match="cannot group by names: formula names no variables"):
        Grouper(parse("p cnf 2 1\n1 2 0\n"), "names")


@pytest.mark.parametrize(
    ("puzzle", "count", "example"),
    [
        (Queens("5"), 5 + 5 + 2 * 7, ("diagonal left from r2c5", "no two queens")),
        (Sudoku("1" + "." * 15), 1 + 16 + 12, ("box 4", "each digit once")),
        (Colouring("1 2\n2 3", "2"), 3 + 2, ("edge 2-3", "different colours")),
    ],
)
def test_each_clause_of_a_puzzle_has_its_constraint(puzzle, count, example):
    found = {puzzle.constraint(clause[0], clause[-1]) for clause in puzzle.cnf.signed_clauses()}
    assert len(found) == count and example in found


def test_the_clauses_to_blame_are_counted_by_group():
    problem = parse("p cnf 3 4\nc one\n1 0\n-1 2 0\nc two\n-2 0\nc three\n3 0\n")
    report = blame_report({0, 1, 2}, Grouper(problem))
    shares = {report.groups.names[group]: report.shares[group] for group in report.ranking}
    assert shares == pytest.approx({"one": 2 / 3, "two": 1 / 3})
    assert report.variable_ranks.tolist() == [0, 0, -1]


def test_a_lone_family_leaves_a_large_unnamed_part_to_communities():
    problem, planted = hidden_pigeons("blocks", 500, 5, 6, 1)
    kind, groups = members(problem._replace(names={it: f"at[{it}]" for it in planted}))
    assert kind == "names" and planted <= set(groups["at"]) and len(groups["at"]) < 100


def test_a_graph_too_large_for_leiden_is_shrunk_first(monkeypatch):
    monkeypatch.setattr(communities, "_MOST_NODES", 300)
    monkeypatch.setattr(communities, "_MOST_EDGES", 600)
    clauses = HOSTS["blocks"](random.Random(1), 1000)
    _, groups = members(Problem(Cnf.from_lists(clauses)))
    assert all(len({(it - 1) // 50 for it in variables}) == 1 for variables in groups.values())
    assert 20 <= len(groups) <= 40
