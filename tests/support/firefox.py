"""Firefox, driven through Marionette, since Playwright drives only a build of its own."""

import json
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

ENTER = "\ue007"
_PATIENCE = 60
_QUIET = {
    "app.normandy.enabled": False,
    "browser.shell.checkDefaultBrowser": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "media.peerconnection.enabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disablePrefetch": True,
    "network.trr.mode": 5,
}


def loopback_only(closed_port):
    """One rule for every request but to 127.0.0.1: it goes to a proxy that is not there."""
    rule = {"type": 1, "no_proxies_on": "127.0.0.1", "allow_hijacking_localhost": True}
    rule |= {"socks5_remote_dns": True, "failover_direct": False, "allow_bypass": False}
    for scheme in ("http", "ssl", "socks"):
        rule |= {scheme: "127.0.0.1", f"{scheme}_port": closed_port}
    return {f"network.proxy.{name}": value for name, value in rule.items()}


class FirefoxError(Exception):
    pass


def eventually(look):
    """The first true result of a function, which is called until there is one."""
    deadline = time.monotonic() + _PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, "Firefox did not get there in time"
        time.sleep(0.05)
    return found


class Firefox:
    def __init__(self, connection):
        self._stream = connection.makefile("rwb")
        self._receive()
        self._send("NewSession", capabilities={})
        self._send("SetTimeouts", implicit=_PATIENCE * 1000)
        self._send("SetWindowRect", width=1400, height=900)

    def _receive(self):
        length = b"".join(iter(lambda: self._stream.read(1) or b":", b":"))
        return json.loads(self._stream.read(int(length)))

    def _send(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        if error:
            raise FirefoxError(error["message"])
        return (result or {}).get("value")

    def _find(self, selector):
        [element] = self._send("FindElement", using="css selector", value=selector).values()
        return element

    def goto(self, url):
        self._send("Navigate", url=url)

    def evaluate(self, expression):
        return self._send("ExecuteScript", script=f"return {expression}", args=[])

    def click(self, selector):
        self._send("ElementClick", id=self._find(selector))

    def type(self, selector, keys):
        self._send("ElementSendKeys", id=self._find(selector), text=keys)

    def wait_for_text(self, selector, text):
        elements = f"[...document.querySelectorAll({json.dumps(selector)})]"
        # A script that runs while the page is being left returns nothing.
        texts = f"{elements}.map(e => e.textContent).join()"
        eventually(lambda: text in (self.evaluate(texts) or ""))


@contextmanager
def launch_firefox(profile):
    """Start Firefox so that it can reach loopback and nothing else."""
    # A port that is bound, and never listens, refuses every connection.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        settings = {**_QUIET, **loopback_only(closed.getsockname()[1]), "marionette.port": 0}
        lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in settings.items())
        (profile / "user.js").write_text("".join(lines))
        command = [
            find_firefox(),
            "--headless",
            "--marionette",
            "--no-remote",
            "--profile",
            profile,
        ]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            port_file = profile / "MarionetteActivePort"
            port = eventually(lambda: port_file.exists() and port_file.read_text().strip())
            with socket.create_connection(("127.0.0.1", int(port)), 2 * _PATIENCE) as connection:
                yield Firefox(connection)
        finally:
            process.terminate()
            process.wait()


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not find_firefox():
        pytest.skip("Firefox is not on the PATH")
    with launch_firefox(tmp_path_factory.mktemp("firefox")) as browser:
        yield browser
