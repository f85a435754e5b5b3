"""`sphinx-versa serve`: the site that `build` would write, in a browser that follows each edit."""

from __future__ import annotations

import argparse
import signal
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sphinx_versa.cli import build
from sphinx_versa.cli.inputs import UsageError

SUMMARY = "Show the site in a browser on this computer, and reload it after every edit."
EXAMPLE = """\
sphinx-versa serve vocabs/
sphinx-versa serve docs --language es --port 8001"""

_HIGHEST_PORT = 65535
#: `build`'s command line works as it is, but these of its options mean something else here.
_OTHER_HELP = {
    "output": "has no effect, since nothing is written",
    "fail_on_warning": "when stopped, exit with 1 if there are warnings",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    build.add_arguments(parser)
    for action in parser._actions:
        action.help = _OTHER_HELP.get(action.dest, action.help)
    parser.add_argument(
        "--port",
        type=_port,
        default=8000,
        metavar="N",
        help="the port to listen on, or 0 for any that is free (default: 8000)",
    )


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > _HIGHEST_PORT:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to {_HIGHEST_PORT}")
    return int(text)


def run(arguments: argparse.Namespace) -> int:
    # These import Sphinx, which the general help should not wait for.
    from sphinx_versa.cli.preview.problems import Broken
    from sphinx_versa.cli.preview.server import Server
    from sphinx_versa.cli.preview.state import Preview
    from sphinx_versa.cli.preview.watching import follow_edits

    # A stop by `kill`, or by closing the terminal, clears up as Ctrl+C does. `nohup` still holds.
    for stop in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        if signal.getsignal(stop) is signal.SIG_DFL:
            signal.signal(stop, signal.default_int_handler)
    with (
        Server(arguments.port) as server,
        TemporaryDirectory(prefix="sphinx-versa-", ignore_cleanup_errors=True) as scratch,
    ):
        try:
            preview = Preview(arguments, Path(scratch).resolve())
        except Broken as broken:
            *earlier, last = broken.problems.lines
            print(*earlier, sep="\n", end="\n" if earlier else "", file=sys.stderr)
            raise UsageError(last.removeprefix("sphinx-versa: error: ")) from None
        with server.serving(preview), suppress(KeyboardInterrupt):
            print(f"Open {server.url}{preview.home} (Ctrl+C stops)", flush=True)
            follow_edits(preview)
        return 1 if arguments.fail_on_warning and preview.news.problems else 0
