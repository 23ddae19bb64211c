"""Arguments that resolution cannot make briefly: counting, parity and symmetry.

They read the formula as it was given, since simplification blurs its structure. Each is a generator
that yields its effort, so `survey.py` can run it a little at a time beside the search. Literals are
signed DIMACS numbers. The variables that their proofs define never enter the search.
"""
