"""Why a formula is unsatisfiable: the clauses to blame, and the resolution proof."""
