"""The system's Chromium with no network, where any request or console error is a failure."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

PHONE = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}
PROJECTOR = {"viewport": {"width": 1280, "height": 720}}
_FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "the page's tests need Chromium: apt-get install chromium"
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, args=_FLAGS, chromium_sandbox=not is_root
        )
        yield browser
        browser.close()


@contextmanager
def opened(browser, path, fragment="", **device):
    """A tab on that file. Only pages in the file's own folder may be gone to."""
    faults = []

    def note_request(request):
        if not (request.is_navigation_request() and request.url.startswith(path.parent.as_uri())):
            faults.append(f"request for {request.url[:200]}")

    with browser.new_context(**(device or PROJECTOR)) as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.on("request", note_request)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: (faults.append("a dialog"), dialog.dismiss()))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.goto(path.as_uri() + fragment)
        try:
            yield page
        finally:
            assert not faults


def ready(frame):
    frame.wait_for_selector("body[data-ready]")
    return frame


def step_of(frame):
    return int(frame.text_content("#place").split()[1].replace(",", ""))
