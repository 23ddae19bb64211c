"""The one glossary, and text whose terms explain themselves to the pointer."""

import re
from functools import lru_cache

from viska_sat.drawing.lettering import draw_notice, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import LEFT, Picture

# Each term, the other ways in which it is written (a pattern), and its meaning.
# fmt: off
_ENTRIES = (
    ("variable", "variables", "something that is either true or false, such as x₁."),
    ("literal", "literals",
        "a variable (x₁) or its negation (¬x₁, “not x₁”). Exactly one of the two is true."),
    ("clause", "clauses",
        "literals joined by “or” (∨). At least one must be true. c1 is the first clause."),
    ("formula", "formulas|CNF", "clauses joined by “and” (∧). All of them must be satisfied."),
    ("assignment", "assignments|assigned|assigns?", "a value, true or false, given to a variable."),
    ("free", "unassigned", "a variable that has no value yet."),
    ("open clause", "open clauses", "a clause that is neither satisfied nor false yet."),
    ("satisfied", "satisfy|satisfies", "a clause is satisfied once one of its literals is true."),
    ("model", "models", "a value for each variable that satisfies every clause: a solution."),
    ("satisfiable", "(?-i:SAT)", "the formula has a model (SAT)."),
    ("unsatisfiable", "UNSAT", "no assignment satisfies all the clauses (UNSAT)."),
    ("valid", "", "true under every assignment. It is proved by refuting the negation."),
    ("counterexample", "", "an assignment under which the claim is false."),
    ("helper variable", "helper variables|helpers?|Tseitin",
        "added to turn typed logic into clauses. It stands for the value of one part of the "
        "formula, and is no part of the answer."),
    ("trail", "", "the literals made true so far, in the order in which they were set."),
    ("decision", "decisions|decided|decides?",
        "a guess at a free variable's value, made when nothing is forced. It opens a new level."),
    ("level", r"levels|(?-i:L\d+)",
        "a decision and all that it forced. Level 3 (L3) begins with the third decision on the "
        "trail; level 0 holds what is true without any guess."),
    ("flipped", "flips?|unflipped|second branch",
        "a decision's other value, tried after the first failed."),
    ("unit", "unit clauses?",
        "a clause with one free literal and all others false. That literal must be true."),
    ("propagation", "unit propagation|propagations|propagates?|implied|forces|forced",
        "making true the last free literal of a unit clause. That literal is implied, or forced."),
    ("reason", "reasons", "the clause that was unit and forced a literal."),
    ("assumption", "assumptions",
        "a literal that you require to be true. It joins the formula as a clause of its own."),
    ("fixed", "", "true at level 0, whatever is decided. Its reason is no longer kept."),
    ("conflict", "conflicts|failures?|dead ends?",
        "a clause with every literal false. The assignments so far cannot all stand."),
    ("backtrack", "backtracks|backtracking|undo|undone", "to take assignments off the trail."),
    ("backjump", "backjumps|backjumping|jumps?|jumped",
        "to undo in one go the levels above the deepest earlier one that the conflict depends on."),
    ("skipped branch", "skipped|skip",
        "a decision's other value, left untried because the failure did not depend on it."),
    ("pure literal", "pure literals|pure",
        "its negation is in no clause that is still open, so making it true can do no harm."),
    ("implication graph", "",
        "the trail as a graph: arrows lead to each forced literal from those that forced it."),
    ("search tree", "", "every decision tried so far, each below the one before it."),
    ("conflict analysis", "analysis|analyse",
        "tracing a conflict back through the reasons, to find a clause that rules out its cause."),
    ("resolution", "resolutions|resolves?|resolved|resolving|resolvents?",
        "from (A ∨ x) and (B ∨ ¬x) follows their resolvent (A ∨ B)."),
    ("pivot", "pivots", "the variable that a resolution removes."),
    ("UIP", "UIPs|unique implication point",
        "unique implication point, a literal on every path from the latest decision to the "
        "conflict. The first UIP is nearest to the conflict; the last is the decision itself."),
    ("cut", "",
        "a line that parts the conflict from its causes. The literals whose arrows cross it, "
        "negated, make a clause."),
    ("cone", "", "a literal or conflict with everything that led to it."),
    ("learnt clause", "learnt clauses|learnt|learns?|learning",
        "a clause worked out from a conflict and added, so that the same mistake is not repeated."),
    ("asserting", "asserts|asserted", "a learnt clause that is unit after the backjump."),
    ("minimisation", "minimised?|redundant",
        "dropping a literal from the clause being learnt, because its other literals force it to "
        "be false anyway."),
    ("LBD", "glue",
        "literal block distance, or glue: the number of levels among a clause's literals when it "
        "was learnt. Clauses with a low LBD are the most useful."),
    ("watch", "watched literals?|watches|watched",
        "one of two literals by which the solver follows a clause. It looks at the clause only "
        "when one of them turns false."),
    ("score", "scores|activity|VSIDS",
        "how much a variable took part in recent conflicts. The free one with the highest score "
        "is decided next (VSIDS)."),
    ("DLIS", "", "decide the literal that is in the most clauses not yet satisfied."),
    ("MOMS", "", "decide the literal that is in most of the shortest clauses not yet satisfied."),
    ("Jeroslow-Wang", "",
        "decide the literal with the highest sum of 2^-size over the clauses not yet satisfied."),
    ("queue", "move to front|VMTF",
        "the variables in the order of their latest conflict. The free one in front is decided."),
    ("bump", "bumps|bumped", "a rise in the score of a variable that took part in a conflict."),
    ("restart", "restarts|restarted",
        "undoing the decisions without a conflict, to search elsewhere. Learnt clauses stay."),
    ("Luby", "", "the sequence 1, 1, 2, 1, 1, 2, 4, … that spaces restarts."),
    ("phase", "phases|phase saving",
        "the value that a decision gives its variable, usually the one that it had last."),
    ("rephase", "rephased|rephasing", "to replace the values that later decisions will prefer."),
    ("local search", "", "flipping variables of a full assignment to satisfy more clauses."),
    ("reduction", "reduce", "deleting the less useful learnt clauses, to keep propagation quick."),
    ("derived", "derives?", "a clause that follows from others, added outside conflict analysis."),
    ("subsumption", "subsumed|subsumes?",
        "a clause that holds all the literals of another says nothing more, and can go. If one "
        "of those literals has the other sign, just that literal can go."),
    ("elimination", "eliminated|eliminates?",
        "replacing all clauses that hold a variable by their resolvents, so that it is gone."),
    ("vivification", "vivified|vivify",
        "assuming a clause's literals false one by one, to find those that it does not need."),
    ("equivalent", "equivalences?|equal literals",
        "two literals that have the same value in every model: each implies the other."),
    ("substitution", "substituted?", "writing one literal in place of all that are equivalent."),
    ("gate", "gates", "clauses that make one variable the AND, XOR or if-then-else of others."),
    ("congruence", "", "gates of one kind with equivalent inputs have equivalent outputs."),
    ("miter", "", "two circuits on the same inputs, with the claim that their outputs differ."),
    ("sweeping", "sweep",
        "solving a small part of the formula, to find literals that are fixed or equivalent."),
    ("counting", "",
        "comparing how many true literals some clauses need with how many others allow, as with "
        "more pigeons than holes."),
    ("XOR constraint", "XOR constraints|parity",
        "clauses that together say that an odd, or an even, number of some variables is true."),
    ("Gaussian elimination", "", "adding XOR constraints to each other so that variables cancel."),
    ("symmetry", "symmetries|mirror images",
        "an exchange of literals that leaves the formula as it is, and so turns models into "
        "models."),
    ("truth table", "",
        "a row for each combination of the inputs' values. The inputs are variables that force all "
        "others."),
    ("tidy up", "", "between searches: simplify the clauses, look for structure, or rephase."),
    ("empty clause", "", "a clause with no literals. Nothing satisfies it."),
    ("proof", "refutation|DRAT",
        "clauses that each follow from those before, ending in the empty clause. DRAT is a file "
        "format for it."),
    ("core", "to blame", "some of the formula's clauses that are unsatisfiable by themselves."),
    ("brute force", "brute-force", "trying assignments one after another, with no reasoning."),
    ("DPLL", "",
        "the Davis–Putnam–Logemann–Loveland algorithm: decide, propagate, and on a conflict try "
        "the other value of the latest decision."),
    ("CDCL", "",
        "conflict-driven clause learning: decide, propagate, and on a conflict learn a clause and "
        "backjump."),
    ("DIMACS", "", "the usual file format for clauses: “1 -2 0” is x₁ ∨ ¬x₂."),
    ("step", "steps", "one thing that the solver reports, such as a decision or a propagation."),
    ("breakpoint", "breakpoints", "a variable or clause at which the run pauses."),
)
# fmt: on

#: Each term's definition, such as `Trail: the literals made true so far, …`.
GLOSSARY = {term: f"{term[0].upper()}{term[1:]}: {meaning}" for term, _, meaning in _ENTRIES}


@lru_cache(maxsize=1)
def _spellings() -> tuple[re.Pattern[str], list[str]]:
    """A pattern with a group for each spelling, longest first, and the term of each group."""
    pairs = [(form, term) for term, forms, _ in _ENTRIES for form in (term, *forms.split("|"))]
    pairs = sorted((pair for pair in pairs if pair[0]), key=lambda pair: -len(pair[0]))
    groups = "|".join(f"({form})" for form, _ in pairs)
    return re.compile(rf"\b(?=[a-z])(?:{groups})\b", re.IGNORECASE), [term for _, term in pairs]


@lru_cache(maxsize=4096)
def _term_at(words: str) -> tuple[int, str] | None:
    pattern, terms = _spellings()
    found = pattern.match(words)
    return (found.end(), terms[(found.lastindex or 1) - 1]) if found else None


_FEW_WORDS = re.compile(r"\b(?=([A-Za-z]\w+(?:[ -][A-Za-z]+){0,2}))")


def _terms_in(text: str) -> list[tuple[int, int, str]]:
    """Start, end and term. Figures change from frame to frame, so it is words that are cached."""
    found, end = [], 0
    for words in _FEW_WORDS.finditer(text):
        if words.start() >= end and (term := _term_at(words[1])):
            end = words.start() + term[0]
            found.append((words.start(), end, term[1]))
    return found


def definitions(text: str) -> list[str]:
    """The definition of each term in `text`, once, in the order of appearance."""
    return list(dict.fromkeys(GLOSSARY[term] for _, _, term in _terms_in(text)))


@lru_cache(maxsize=2048)
def _spans(text: str, size: int, align: float) -> list[tuple[float, float, str]]:
    left = -align * text_width(text, size)
    return [
        (left + text_width(text[:start], size), text_width(text[start:end], size), GLOSSARY[term])
        for start, end, term in _terms_in(text)
    ]


def draw_explained(
    picture: Picture,
    x: float,
    y: float,
    text: str,
    ink: Ink = Ink.TEXT,
    size: int = 14,
    align: float = LEFT,
    bold: bool = False,
) -> None:
    """As `Picture.text`, and pointing at a term gives its definition. Not for users' names."""
    picture.text(x, y, text, ink, size, align, bold)
    for offset, width, definition in _spans(text, size, align):
        picture.explain(x + offset - 2, y - size * 0.7, width + 4, size * 1.4, definition)


def draw_hint(picture: Picture, text: str) -> None:
    """As `draw_notice`, with its terms explained."""
    draw_notice(picture, text, draw_explained)
