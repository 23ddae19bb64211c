"""The real solver, compiled by Cython. Start reading at `main_loop.py`.

Each `.pxd` gives the C types of the `.py` beside it. Inside, variable `v` counts from 1, its
literals are `2 * v` and `2 * v + 1` (negated), and a clause is named by its place in the arena.
"""
