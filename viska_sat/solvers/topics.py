"""The kinds of move that a student can be asked to make in a textbook solver's place."""

from collections.abc import Iterable, Mapping

from viska_sat.errors import ViskaError

TOPICS: Mapping[str, str] = {
    "propagate": "Find a unit clause and its literal",
    "conflict": "Notice the conflict",
    "decide": "Decide",
    "resolve": "Pick each resolution",
    "learn": "Say when to stop resolving",
    "jump": "Pick the level to jump to",
    "undo": "Say what to undo",
    "flip": "Say what to flip",
}

TOPICS_OF: Mapping[str, tuple[str, ...]] = {
    "brute-force": ("conflict", "decide", "undo", "flip"),
    "dpll": ("propagate", "conflict", "decide", "undo", "flip"),
    "simple-cdcl": ("propagate", "conflict", "decide", "resolve", "learn", "jump"),
}

#: The largest formula to practise on.
MOST_VARIABLES, MOST_CLAUSES = 150, 1000


def check_topics(solver: str, asked: Iterable[str]) -> None:
    if solver not in TOPICS_OF:
        raise ViskaError(f"practice is for {', '.join(TOPICS_OF)}, not for {solver!r:.60}")
    for topic in asked:
        if topic not in TOPICS_OF[solver]:
            raise ViskaError(
                f"{solver} has no move {topic!r:.60} to ask for; "
                f"it has {', '.join(TOPICS_OF[solver])}"
            )
