from tests.window.harness import Screen
from tests.window.monkey import HEIGHT, WIDTH, monkey


def test_random_keys_and_clicks_do_no_harm():
    with Screen(WIDTH, HEIGHT) as screen:
        titles = set()
        # On a busy machine a click may come before its menu, so it gets further tries.
        for seed in (1, 2, 3):
            titles |= monkey(screen, 200, seed)
            formulas, solvers = ({title.split(" · ")[part] for title in titles} for part in (0, 1))
            if len(formulas) > 1 and len(solvers) > 1:
                break
    assert len(formulas) > 1 and len(solvers) > 1
