from tests.window.harness import Screen
from tests.window.monkey import HEIGHT, WIDTH, monkey


def test_random_keys_and_clicks_do_no_harm():
    with Screen(WIDTH, HEIGHT) as screen:
        titles = monkey(screen, 200, seed=1)
    formulas, solvers = ({title.split(" · ")[part] for title in titles} for part in (0, 1))
    assert len(formulas) > 1 and len(solvers) > 1
