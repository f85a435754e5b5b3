"""Telling the browsers and the terminal that the site, or its list of problems, has changed."""

from __future__ import annotations

import os
import re
import sys
import threading
import time

from sphinx_versa.extension.rebuild.cache import digest
from sphinx_versa.model.diagnostics import counted

#: Browsers and proxies give up on a request that waits much longer.
_LONGEST_WAIT_S = 25
_NOTE = re.compile(r"(?:(?!: (?:warning|error): ).)*?(?:^|: )note: ")


class News:
    def __init__(self, is_quiet: bool) -> None:
        self._is_quiet = is_quiet
        self._changed = threading.Condition()
        #: It is random, so that a page of an earlier run of the server reloads too.
        self.version = os.urandom(8).hex()
        self._lines: list[str] = []
        self._is_behind = False
        self._printed: set[str] = set()
        self._printed_at = self.version, False

    @property
    def problems(self) -> list[str]:
        """The warnings and errors. Notes are only for the terminal."""
        return [line for line in self._lines if not _NOTE.match(line)]

    def announce_change(self) -> None:
        with self._changed:
            self.version = os.urandom(8).hex()
            self._changed.notify_all()

    def announce_problems(self, lines: list[str], is_behind: bool = False) -> None:
        """*is_behind* says that they keep the site at an earlier state."""
        with self._changed:
            self._lines, self._is_behind = list(dict.fromkeys(lines)), is_behind
            self._changed.notify_all()

    def wait_for_other_than(self, seen: str) -> dict[str, object]:
        """Return what scripts/preview/reload.js shows, once its `tag` is not *seen* any more."""
        with self._changed:
            self._changed.wait_for(lambda: self._tag() != seen, _LONGEST_WAIT_S)
            return {
                "tag": self._tag(),
                "version": self.version,
                "summary": self._summary(),
                "problems": self._errors_first(),
                "isBehind": self._is_behind,
            }

    def print_further_problems(self) -> None:
        """Print those that the terminal does not show yet."""
        for line in (each for each in self._lines if each not in self._printed):
            print(line, file=sys.stderr, flush=True)
        self._printed.update(self._lines)

    def print_problems(self) -> None:
        """Print those that are new since the last call, and how things stand after a change."""
        self.print_further_problems()
        state = self.version, self._is_behind
        if state != self._printed_at and not self._is_quiet:
            print(f"{time.strftime('%X')} {self._summary()}", flush=True)
        self._printed, self._printed_at = set(self._lines), state

    def _tag(self) -> str:
        return digest(self.version, self._lines, self._is_behind)

    def _errors_first(self) -> list[str]:
        return sorted(self.problems, key=lambda line: ": error: " not in line)

    def _summary(self) -> str:
        errors = sum(": error: " in line for line in self.problems)
        if self._is_behind:
            return f"{counted(errors, 'error')}: showing the last good version"
        warnings = counted(sum(": warning: " in line for line in self.problems), "warning")
        return (
            "Up to date, with " + (f"{counted(errors, 'error')} and " if errors else "") + warnings
        )
