"""The variables that a user names for a run, by number or by name, as the formula's numbers."""

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec


def resolve_names(
    spec: SolverSpec, problem: Problem, decide: str = ""
) -> tuple[SolverSpec, list[str]]:
    """The spec with its `order` in numbers and `decide` as its choices; and any warnings."""
    warnings: list[str] = []
    if decide:
        literals = literals_named(decide, problem, "decide", warnings)
        spec = spec._replace(choices=tuple(map(Choice, literals)))
    if text := spec.switches.get("order", "").strip():
        order = literals_named(text, problem, "order", warnings)
        seen = set()
        for variable in order:
            name = problem.literal_name(variable)
            if variable < 0:
                raise ViskaError(
                    f"cannot order {name}: the order lists variables, without signs; "
                    "the polarity says which value is tried first"
                )
            if variable in seen:
                warnings.append(f"the order has {name} twice; the first counts")
            seen.add(variable)
        numbers = ",".join(map(str, dict.fromkeys(order)))
        spec = spec._replace(switches={**spec.switches, "order": numbers})
    return spec, list(dict.fromkeys(warnings))


def literals_named(text: str, problem: Problem, verb: str, warnings: list[str]) -> list[int]:
    from viska_sat.formula.naming import split_literals

    literals = []
    for word in split_literals(text) or [text]:
        try:
            literals.append(problem.literal_named(word))
        except ViskaError as error:
            raise ViskaError(f"cannot {verb} {word[:60]}: {error}") from None
        if warning := problem.number_warning(word):
            warnings.append(warning)
    return literals
