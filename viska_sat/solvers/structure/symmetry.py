"""Symmetry: if all the literals of a clause are alike, the first may be taken as true.

That is repeated on what propagation leaves. If it ends in a conflict, the proof defines, for each
other literal of each such clause, a copy of the variables that is mirrored when that one is true.
"""

from array import array
from functools import partial
from typing import NamedTuple

from viska_sat.events.kinds import Cause
from viska_sat.solvers.structure.automorphisms import Graph, Symmetry
from viska_sat.solvers.structure.finding import Clauses, Finding, Lemmas, Work
from viska_sat.solvers.structure.preparation import assume, occurrences

_MOST_CHOICES = 64
_MOST_FAILURES = 4
_MOST_EFFORT, _MOST_VAIN_EFFORT = 15_000_000, 2_500_000
#: Once a choice has saved so many cases, the work is charged at a part of its cost.
_PROMISING, _DISCOUNT = 3, 5


class Choice(NamedTuple):
    clause: tuple[int, ...]
    clause_id: int
    #: For each literal but the first, a symmetry that takes the first to it.
    symmetries: list[Symmetry]


def examine(clauses: Clauses) -> Work[Finding | None]:
    choices: list[Choice] = []
    true: set[int] = set()
    spent, discount = 0, 1
    for effort in _choose_all(clauses, choices, true):
        spent += effort
        if spent > (_MOST_EFFORT if choices else _MOST_VAIN_EFFORT):
            break
        if choices and len(choices[-1].symmetries) >= _PROMISING:
            discount = _DISCOUNT
        yield effort // discount
    else:
        if 0 in true:
            return _finding(choices)._replace(prove=partial(_prove, clauses, choices))
    return _finding(choices)._replace(literals=sorted(true, key=abs)) if choices and true else None


def _finding(choices: list[Choice]) -> Finding:
    saved = sum(len(choice.symmetries) for choice in choices)
    return Finding(Cause.SYMMETRY, saved, sorted({choice.clause_id for choice in choices}))


def _choose_all(clauses: Clauses, choices: list[Choice], true: set[int]) -> Work[None]:
    """`true` gains what the choices imply, and 0 if that is a conflict."""
    while len(choices) < _MOST_CHOICES and (choice := (yield from _choose(clauses))):
        choices.append(choice)
        clauses = yield from assume(clauses, [choice.clause[0]], true)
        if () in clauses:
            true.add(0)
            return


def _choose(clauses: Clauses) -> Work[Choice | None]:
    holding = yield from occurrences(clauses)
    graph = Graph(clauses, holding)
    yield 8 * len(clauses)
    colours = yield from graph.refined(array("Q", [1]) * len(graph.literals), [])
    colour_of = dict(zip(graph.literals, colours, strict=True))
    kinds: dict[tuple[int, int], tuple[int, ...]] = {}
    for clause in clauses:
        colour = colour_of[clause[0]]
        if colour == colour_of[clause[-1]] and all(colour_of[one] == colour for one in clause):
            kinds.setdefault((colour, len(clause)), clause)
        yield 6

    def implications(clause: tuple[int, ...]) -> int:
        return sum(len(other) == 2 for other in holding.get(-clause[0], ()))

    # A choice is worth most if it sets off propagation, and the rest of it is most constrained.
    useful = [clause for clause in kinds.values() if len(clause) > 2 or implications(clause) > 1]
    useful.sort(key=lambda one: (implications(one) < 2, len(one), -implications(one)))
    for clause in useful[:_MOST_FAILURES]:
        source = yield from graph.refined(colours, [graph.places[clause[0]]])
        symmetries = []
        for literal in clause[1:]:
            target = yield from graph.refined(colours, [graph.places[literal]])
            symmetry = yield from graph.completed(source, target)
            if symmetry is None or symmetry.get(clause[0]) != literal:
                break
            symmetries.append(symmetry)
        else:
            return Choice(clause, clauses[clause], symmetries)
    return None


def _prove(clauses: Clauses, choices: list[Choice], lemmas: Lemmas) -> None:
    names: dict[int, int] = {}

    def named(literals: tuple[int, ...]) -> list[int]:
        return [names.get(literal, literal) for literal in literals]

    for clause, _, symmetries in choices:
        for at, symmetry in enumerate(symmetries, 1):
            (mirrored,) = named(clause[at : at + 1])
            copies = {}
            for variable in (literal for literal in symmetry if literal > 0):
                new = lemmas.fresh()
                own, image = named((variable, symmetry[variable]))
                for sign in (1, -1):
                    lemmas.add(sign * new, -mirrored, -sign * image)
                    lemmas.add(sign * new, mirrored, -sign * own)
                    copies[sign * variable] = sign * new
            names.update(copies)
            for other in clauses:
                if not symmetry.keys().isdisjoint(other):
                    lemmas.by_cases(named(other), -mirrored)
            lemmas.by_cases(named((clause[0], *clause[at + 1 :])), -mirrored)
        clauses = _finished(assume(clauses, [clause[0]], set()))


def _finished(work: Work[Clauses]) -> Clauses:
    while True:
        try:
            next(work)
        except StopIteration as end:
            clauses: Clauses = end.value
            return clauses
