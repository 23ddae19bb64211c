import threading

import pytest

from tests.window.harness import wait_until
from tests.workspace.desk import TRACES, Desk


@pytest.fixture
def desk():
    before = set(threading.enumerate())
    desk = Desk()
    yield desk
    desk.workspace.close()
    wait_until(lambda: set(threading.enumerate()) <= before, "the window's threads to end", 10)


@pytest.fixture
def learning(desk):
    """learning.cnf with the simple CDCL solver, paused at step 0."""
    desk.open(TRACES / "learning.cnf")
    return desk
