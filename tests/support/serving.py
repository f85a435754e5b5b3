"""Running `sphinx-versa serve` as a user does, and asking it for pages."""

import json
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

_OPENING = re.compile(r"Open (http://127\.0\.0\.1:(\d+))/")
_RELOAD_SCRIPT = re.compile(rb'<script src="/\.serve/reload\.js" [^>]*></script>')


class Served:
    def __init__(self, process, errors):
        self.process, self._errors = process, errors
        opening = next(filter(None, map(_OPENING.match, process.stdout)), None)
        assert opening, self.printed
        self.url, self.port = opening[1], int(opening[2])

    @property
    def printed(self):
        return self._errors.read_text("utf-8")

    def ask(self, path, **headers):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request("GET", path, headers=headers)
        answer = connection.getresponse()
        answer.body = answer.read()
        connection.close()
        return answer

    def file(self, name):
        """Without the reload script, or nothing if the site has no such file."""
        answer = self.ask(f"/{quote(name)}")
        assert answer.status in (200, 404), answer.body
        return _RELOAD_SCRIPT.sub(b"", answer.body) if answer.status == 200 else None

    def news(self):
        return json.loads(self.ask("/.serve/news").body)

    def problems(self):
        return "\n".join(self.news()["problems"])

    def eventually(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, self.printed
            time.sleep(0.05)

    def shows(self, name, text):
        self.eventually(lambda: text.encode() in (self.file(name) or b""))


@contextmanager
def serving(*arguments, folder=None):
    command = [sys.executable, "-m", "sphinx_versa", "serve", "--port", "0", *map(str, arguments)]
    with (
        TemporaryDirectory() as scratch,
        (log := Path(scratch, "errors")).open("wb") as errors,
        subprocess.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as process,
    ):
        try:
            served = Served(process, log)
            yield served
            assert not re.search("Traceback|watchfiles", served.printed), served.printed
        finally:
            process.terminate()
