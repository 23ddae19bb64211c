import threading

import pytest

from tests.runner.support import eventually, serving


@pytest.fixture(scope="session")
def service():
    with serving() as running:
        yield running


@pytest.fixture(autouse=True)
def no_thread_is_left():
    before = set(threading.enumerate())
    yield
    eventually(lambda: set(threading.enumerate()) <= before)
