"""The real solver, compiled by Cython. Start reading at `main_loop.py`.

Each `.pxd` gives the C types of the `.py` beside it. Inside, variable `v` counts from 1, its
literals are `2 * v` and `2 * v + 1` (negated), and a clause is named by its place in the arena.

`shared.Search` holds the parts that all techniques work on. A technique's own state is a struct in
its `.pxd`, and a field of `main_loop.Run`. It claims its arrays and stacks (`memory.py`), which
puts them in checkpoints, and names the sources of each clause that it makes (`origins.py`).
"""
