"""Fixtures that open built sites in Chromium."""

import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

# This list replaces Playwright's own.
_UNWANTED_FEATURES = [
    # These call out, or get in the way of automation.
    "AimEnabled",
    "AvoidCorsURLLoaderRestartOnRedirect",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsFirstBalancedModeAutoEnable",
    "HttpsUpgrades",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "PreconnectToSearch",
    "ThirdPartyStoragePartitioning",
    # These double the cost of each window and of each page that is opened.
    "PreloadTopChromeWebUI",
    "RenderDocument",
    "SpareRendererForSitePerProcess",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxPopup",
]
#: Beneath any mock: no name or address but loopback resolves, and no proxy resolves it instead.
LOOPBACK_ONLY = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
]
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-features=" + ",".join(_UNWANTED_FEATURES),
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


class _Silent(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def axe_faults(tab, *selectors, exclude=()):
    """What axe-core finds in the page, or in some parts of it."""
    from axe_playwright_python.base import AXE_SCRIPT

    if not tab.evaluate("'axe' in window"):
        tab.evaluate(AXE_SCRIPT + ";null")
    context = {"exclude": list(exclude)} | ({"include": list(selectors)} if selectors else {})
    run = "async (context) => (await axe.run(context, {resultTypes: ['violations']})).violations"
    return tab.evaluate(run, context)


def serious_faults(tab, *selectors, exclude=()):
    faults = axe_faults(tab, *selectors, exclude=exclude)
    serious = [each for each in faults if each["impact"] in ("serious", "critical")]
    return [(each["id"], each["nodes"][0]["failureSummary"]) for each in serious]


def find_chromium():
    """The headless shell is the same engine without windows, which cost much of the time."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser")
    return next(filter(None, map(shutil.which, names)), None)


def launch_chromium(playwright):
    """Start Chromium so that it can reach loopback and nothing else."""
    return playwright.chromium.launch(executable_path=find_chromium(), args=LOOPBACK_ONLY + QUIET)


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def tab(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    yield context.new_page()
    context.close()


@pytest.fixture
def serve():
    """Serves a folder on loopback, and gives its URL."""
    servers = []

    def start(folder):
        server = ThreadingHTTPServer(("127.0.0.1", 0), partial(_Silent, directory=folder))
        # Shutting down waits for the next poll.
        threading.Thread(target=partial(server.serve_forever, 0.02), daemon=True).start()
        servers.append(server)
        return f"http://127.0.0.1:{server.server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()
