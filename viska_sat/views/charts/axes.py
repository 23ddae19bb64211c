"""Round numbers for the axes, and short ways to write them."""

import math


def round_step(span: float, most_ticks: int) -> int:
    """The least of 1, 2, 5, 10, 20… that covers `span` in at most so many steps."""
    least = max(1.0, span / max(1, most_ticks))
    power: int = 10 ** int(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def ticks_within(low: float, high: float, most_ticks: int) -> range:
    step = round_step(high - low, most_ticks)
    return range(math.ceil(low / step) * step, math.floor(high) + 1, step)


def ticks_around(low: float, high: float, most_ticks: int) -> range:
    """At least two ticks: the first at or below `low`, the last at or above `high`."""
    step = round_step(high - low, most_ticks)
    first = math.floor(low / step) * step
    return range(first, max(first + step, math.ceil(high / step) * step) + 1, step)


def tick_label(tick: int, ticks: range) -> str:
    """Such as `20k`, on a long axis whose ticks stay apart when so written."""
    for unit, suffix in ((10**9, "G"), (10**6, "M"), (10**3, "k")):
        if tick and ticks[-1] >= 5 * unit and 10 * ticks.step >= unit:
            return f"{tick / unit:,.10g}{suffix}"
    return f"{tick:,}"
