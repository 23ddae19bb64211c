from contextlib import ExitStack

import pytest

from tests.window.harness import Screen, Window


@pytest.fixture(scope="session")
def screen():
    with Screen() as screen:
        yield screen


@pytest.fixture
def open_window(screen):
    """Opens a `Window`. After the test it is closed, and must end cleanly."""
    with ExitStack() as windows:
        yield lambda *arguments, **options: windows.enter_context(
            Window(screen, *arguments, **options)
        )
