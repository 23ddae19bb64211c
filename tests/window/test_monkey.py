from tests.window.harness import Screen
from tests.window.monkey import HEIGHT, WIDTH, monkey


def test_random_keys_and_clicks_do_no_harm():
    with Screen(WIDTH, HEIGHT) as screen:
        assert len(monkey(screen, 250, seed=1)) > 5
