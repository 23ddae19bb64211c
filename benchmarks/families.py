"""Formulas of further families: `python -m benchmarks.families FOLDER`. Needs CNFgen and Z3.

`FOLDER/tuning` was in view while `cdcl` was tuned. `FOLDER/unseen` was not: its sizes were chosen
by Kissat's times alone.
"""

import random
import sys
from pathlib import Path

from cnfgen.clitools.cnfgen import cli

from benchmarks import circuits, designs, programs
from benchmarks.circuits import Circuit, miter


def cnfgen(arguments):
    random.seed(1)  # CNFgen draws its graphs before it heeds `--seed`.
    return cli(["cnfgen", "-q", "--seed", "1", *arguments.split()], mode="string")


TUNING = {
    "multiplier-copy-32": (miter, 32, Circuit.multiply, Circuit.multiply, False, True),
    "multiplier-varied-24": (miter, 24, Circuit.multiply, Circuit.multiply, True),
    "multiplier-swapped-9": (miter, 9, Circuit.multiply, lambda c, a, b: c.multiply(b, a)),
    "adders-256": (miter, 256, Circuit.add, Circuit.add_by_prefixes),
    "divider-copy-48": (miter, 48, Circuit.divide, Circuit.divide, False, True),
    "divider-varied-20": (miter, 20, Circuit.divide, Circuit.divide, True, True),
    "cipher-varied-32": (miter, 32, Circuit.scramble, Circuit.scramble, True),
    "sorters-28": (miter, 14, circuits.bubble_sort, circuits.brick_sort),
    "sums-regrouped-24": (miter, 24, circuits.sum_from_left, circuits.sum_crosswise),
    "ordering-45": (cnfgen, "op 45"),
    "pebbling-xor": (cnfgen, "peb pyramid 30 -T xor 3"),
    "random-3-sat-270": (cnfgen, "randkcnf 3 270 1170"),
    "clique-11": (cnfgen, "kclique 11 gnp 70 .5"),
    "pigeons-or": (cnfgen, "php 9 8 -T or 2"),
    "distributivity-6": (programs.distributivity, 6),
    "remainder-10": (programs.remainder, 10),
    "factors": (programs.factors, 68719476767),
    "bit-count-24": (programs.bit_count, 24),
    "bubble-sort": (programs.bubble_sort, 8, 8),
    "square-root-12": (programs.square_root, 12),
    "queues": (programs.queues, 8, 18),
    "greatest-divisor-7": (programs.greatest_divisor, 7),
    "knapsack": (programs.knapsack, 22, 28),
    "hash-collision": (programs.hash_collision, 20, 2),
    "float-order": (programs.float_order, 5, 11),
    "swaps": (programs.swaps, 8, 5),
    "pipeline": (programs.pipeline, 8, 8, 4),
    "termination": (programs.termination, 2, 3, "aa>bc", "bb>ac", "cc>ab"),
    "langford-10": (designs.langford, 10),
    "golomb": (designs.golomb, 10, 54),
    "vertex-cover": (designs.vertex_cover, 100, 500, 67),
    "job-shop": (designs.job_shop, 14, 225),
    "sliding-tiles": (designs.sliding_tiles, "806547231", 27),
    "sorting-network": (designs.sorting_network, 7, 5),
    "queens-on-a-torus": (designs.queens_on_a_torus, 12),
    "bandwidth": (designs.bandwidth, 20, 45, 6),
    "schur": (designs.schur, 4, 45),
    "costas-15": (designs.costas, 15),
}
UNSEEN = {
    "checksum-84": (programs.checksum, 84, 0xEDB88320, 5),
    "division-by-ten-16": (programs.division_by_ten, 16),
    "binary-search-32": (programs.binary_search, 32, 8),
    "triangle-5": (programs.triangle, 5),
    "largest-cut-26": (designs.largest_cut, 26, 100, 26),
    "dominating-set-70": (designs.dominating_set, 70, 210, 12),
    "life-10": (designs.life, 10, 2),
    "graceful-wheel-13": (designs.graceful_wheel, 13),
    "pythagorean-triples-6100": (cnfgen, "ptn 6100"),
    "colouring-5": (cnfgen, "kcolor 5 gnm 86 593"),
    "binary-clique-10": (cnfgen, "kcliquebin 10 gnp 64 .5"),
    "stones-8": (cnfgen, "stone 8 pyramid 8"),
    "subset-cardinality-18": (cnfgen, "subsetcard 18"),
    "clique-colouring-9": (cnfgen, "cliquecoloring 9 6 5"),
    "van-der-waerden-4-7": (cnfgen, "vdw 104 4 7"),
    "random-5-sat-83": (cnfgen, "randkcnf 5 83 1660"),
}


def main(folder):
    for part, recipes in (("tuning", TUNING), ("unseen", UNSEEN)):
        (folder / part).mkdir(parents=True, exist_ok=True)
        for name, (make, *arguments) in recipes.items():
            (folder / part / f"{name}.cnf").write_text(make(*arguments))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
