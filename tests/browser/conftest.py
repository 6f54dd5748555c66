"""Real Chromium, driven by Playwright. Nothing but files and loopback can be reached."""

import os
import shutil
from urllib.parse import urlsplit

import pytest

from tests.support import unavailable

PROGRAMS = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,MediaRouter,OptimizationHints,"
    "NetworkTimeServiceQuerying,HttpsUpgrades,PaintHolding",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]
LOCAL = (None, "127.0.0.1", "localhost")
#: For every action and expectation. Playwright keeps one value for all of a process's expectations.
PATIENCE_MS = 60_000


@pytest.fixture(scope="module")
def browser():
    """Per module, because Playwright's event loop would get in the way of other tests' own."""
    program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, PROGRAMS)), None)
    if program is None:
        unavailable("Chromium is not on PATH")
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        unavailable("Playwright is not installed")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=program, args=QUIET)
        yield launched
        launched.close()


@pytest.fixture
def console_errors():
    """Console errors, uncaught exceptions and outside requests. Any left here fail the test."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def new_page(browser, console_errors):
    """Open a page in a fresh context; keywords are those of Playwright's ``new_context``."""
    contexts = []

    def note_error(message):
        if message.type == "error":
            console_errors.append(message.text)

    def note_outside(request):
        if urlsplit(request.url).hostname not in LOCAL:
            console_errors.append(f"outside request: {request.url}")

    def open_page(**options):
        context = browser.new_context(**{"viewport": {"width": 1280, "height": 800}, **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", note_error)
        context.on("weberror", lambda error: console_errors.append(str(error.error)))
        context.on("request", note_outside)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def server(tmp_path):
    from tests.browser import field_support as form  # It needs Playwright, which may be missing.

    with form.served(tmp_path / "data") as running:
        yield running


@pytest.fixture
def desk(server, new_page, console_errors):
    """The coordinator's page, signed in, with a clock that a test can move."""
    from tests.browser import field_support as form

    opened = new_page(service_workers="block")
    opened.clock.install()
    form.join(opened, server.link, "Coordinación")
    yield opened
    opened.close()
    form.forgive_refusals(console_errors)
