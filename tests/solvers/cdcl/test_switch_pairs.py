"""Verdicts, models, proofs and events are right under every pair of choices."""

import random
from collections import Counter
from itertools import chain, combinations, takewhile

import pytest

from tests.solvers.cdcl.checking import solve_and_check
from tests.solvers.cdcl.formulas import SCALE, circuit, demanding, miter, pigeons, untidy
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, SWITCHES, SwitchError, settings

CDCL = [switch for switch in SWITCHES if switch.solver == "cdcl"]


def any_switches(rng):
    return {switch.name: rng.choice(switch.choices) for switch in CDCL}


def pairs_of(switches):
    return set(combinations(switches.items(), 2))


def covering(rng):
    """A few settings among which every two choices of different switches meet."""
    missing = {
        ((a.name, x), (b.name, y))
        for a, b in combinations(CDCL, 2)
        for x in a.choices
        for y in b.choices
    }
    while missing:
        tries = [any_switches(rng) | dict(min(missing)) for _ in range(20)]
        best = max(tries, key=lambda switches: len(pairs_of(switches) & missing))
        missing -= pairs_of(best)
        yield best


def is_on(switches, name):
    switch = next(switch for switch in CDCL if switch.name == name)
    needed = switch.needs is None or (
        switches[switch.needs[0]] == switch.needs[1] and is_on(switches, switch.needs[0])
    )
    return needed and switches[name] not in ("off", "none")


EVIDENCE = {
    "rephasing": "rephasings",
    "local-search": "flips",
    "minimisation": "minimised_literals",
    "restarts": "restarts",
    "trail-reuse": "reused_levels",
    "deletion": "deleted_clauses",
    "subsumption": "subsumed_clauses",
    "elimination": "eliminated_variables",
    "vivification": "vivified_clauses",
    "reason-bumping": "reason_bumps",
    "move-to-front": "moves_to_front",
    "pruning": "pruned_clauses",
    "substitution": "substituted_variables",
    "congruence": "congruent_gates",
    "sweeping": "swept_variables",
}


@pytest.mark.parametrize("batch", range(SCALE))
def test_every_pair_of_choices(batch):
    rng = random.Random(batch)
    fired, verdicts = Counter(), set()
    # Some techniques need three switches at once, which no covering of pairs promises.
    everything = [settings(SolverSpec("cdcl"))] * 20
    defaults = takewhile(lambda _: set(EVIDENCE.values()) - fired.keys(), everything)
    for switches in chain(covering(rng), defaults):
        twins = miter(rng, 104, 6, varied=0.5)[:-1]
        done = solve_and_check(demanding(rng.random()) + twins, switches, rng.randrange(3))
        verdicts.add(done["satisfiable"])
        done["eliminated_variables"] -= done["substituted_variables"]
        if not done["satisfiable"]:  # It may have ended before the last ones were eliminated.
            done["eliminated_variables"] = max(0, done["eliminated_variables"])
        for name, count in EVIDENCE.items():
            assert is_on(switches, name) or not done[count], (name, switches)
        fired.update(name for name, count in done.items() if count)
    assert verdicts == {True, False}
    assert fired.keys() >= {*EVIDENCE.values(), "strengthened_clauses", "root_simplified_clauses"}
    for count in ("restarts", "deleted_clauses", "eliminated_variables", "vivified_clauses"):
        assert fired[count] >= 4, count


@pytest.mark.parametrize("batch", range(SCALE))
def test_small_and_untidy_formulas(batch):
    rng = random.Random(batch)
    verdicts = Counter()
    for number in range(1200):
        size = rng.randint(5, 30)
        small = circuit(rng, size, 4 * size, rng.randrange(30)) if number % 4 == 0 else untidy(rng)
        quiet = rng.choice((0, 0, 1, 2**62))
        done = solve_and_check(small, any_switches(rng), rng.randrange(3), lambda _, n=quiet: n)
        verdicts[done["satisfiable"]] += 1
    assert min(verdicts[True], verdicts[False]) > 200


@pytest.mark.parametrize("preset", PRESETS)
def test_each_preset(preset):
    assert not solve_and_check(pigeons(6), PRESETS[preset].switches)["satisfiable"]


def test_the_ladder_climbs_to_the_defaults():
    rungs = [settings(SolverSpec("cdcl", preset.switches)) for preset in PRESETS.values()]
    assert rungs[-1] == settings(SolverSpec("cdcl"))
    assert all(lower != upper for lower, upper in combinations(rungs, 2))


@pytest.mark.parametrize(
    ("switches", "message"),
    [
        ({"restart": "luby"}, "no switch 'restart'"),
        ({"restarts": "often"}, "none, geometric"),
        ({"backjumping": "on"}, "switch of dpll"),
    ],
)
def test_a_wrong_switch_is_named(switches, message):
    with pytest.raises(SwitchError, match=message):
        settings(SolverSpec("cdcl", switches))
