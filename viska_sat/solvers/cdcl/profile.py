"""Where the conflicts went: the measure.

Each conflict is one unit of credit for the variables, and one for the clauses.

- Its variables are those that its analysis met, which leaves out level 0. They share it equally.
- Its clauses are the false one and the reasons resolved with it, up to the first UIP. They share it
  equally too. Reasons that only minimise the learnt clause take no part.
- A clause that is not the formula's passes its credit on, in equal parts, to the clauses that it
  came from, and so on back to the formula. A learnt clause comes from the clauses of its conflict;
  a resolvent from its two parents; a strengthened clause from its old form and the clause that
  strengthened it; a vivified one from its old form and the reasons that shortened it. A clause
  that only loses literals of level 0 stays itself.
- An eliminated variable is met no more, but works on in its resolvents. So it has its part of the
  credit of the formula's clauses that hold it, if that is more than its own. So has one that took
  part in a conflict and was then fixed at level 0: a first decision is hardly ever met itself.
- The conflict that refutes the formula has the reasons of level 0 that are still known.

To pass credit on exactly, every clause ever learnt would have to be kept. Instead each live clause
keeps 8 of the formula's clauses, drawn at random by the rule above, and a conflict follows at most
16 of its clauses to one of those each. So a clause's credit is an estimate without bias: good for
groups and for the top of the list, and rough for one clause among many alike. The draws are the
same in every run, and the memory grows with the live clauses, not with time.
"""

from __future__ import annotations

from array import array
from typing import NamedTuple


class Profile(NamedTuple):
    """Credit from the start of the run. No entry ever falls, so two of these give a stretch."""

    conflicts: int
    #: Variable 1 comes first. The sum is `conflicts`, and more if some were eliminated or fixed.
    variables: array[float]
    #: In the formula's order. The sum is `conflicts`.
    clauses: array[float]
