import json
from pathlib import Path

import pytest

from tests.released.steps import digest

RELEASED = json.loads(Path(__file__).with_name("steps.json").read_text())


@pytest.mark.parametrize("options", RELEASED)
def test_released_solvers_and_presets_take_the_same_steps(options):
    assert digest(options) == RELEASED[options]
