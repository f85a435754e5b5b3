"""Forked processes: when they are safe, how many are worth it, and what comes back from them."""

from __future__ import annotations

import gc
import multiprocessing
import sys
import threading
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection

from sphinx.errors import ExtensionError
from sphinx.util import logging
from sphinx.util.parallel import parallel_available

from sphinx_versa.cores import usable_cores
from sphinx_versa.extension.output.contents import generated_pages
from sphinx_versa.extension.site import Site

logger = logging.getLogger(__name__)

#: With fewer pages for each, a process costs more than it saves.
_FEWEST_PAGES_A_PROCESS = 100
#: Each holds much of the model, and beyond this the parts that stay serial decide the time.
_MOST_PROCESSES = 8


def process_count(site: Site) -> int:
    """How many processes should work on a site, with this one."""
    if not site.placements or not _can_fork(site):
        return 1
    # `sphinx-versa build` runs its languages side by side.
    share = min(usable_cores() // max(len(site.settings.built_languages), 1), _MOST_PROCESSES)
    wanted = site.settings.processes or (site.app.parallel if site.app.parallel > 1 else share)
    pages = len(site.addresses.pages) + len(site.once(generated_pages))
    return max(1, min(wanted, pages // _FEWEST_PAGES_A_PROCESS))


def _can_fork(site: Site) -> bool:
    """Whether forking is safe here. With `-j`, the user has said so already."""
    if multiprocessing.current_process().daemon:
        return False
    if site.app.parallel > 1 and parallel_available:
        return True
    return sys.platform == "linux" and threading.active_count() == 1


class Worker:
    """A forked process. Sphinx's `ParallelTasks` would overlook one that fails early."""

    def __init__(self, job: str, work: Callable[[], None]) -> None:
        """*job* follows "a process that" in the error."""
        self._job = job
        context = multiprocessing.get_context("fork")
        self._reports, sending = context.Pipe(duplex=False)
        # As a daemon, it does not outlive a build that is interrupted.
        self._process = context.Process(target=self._run, args=(work, sending), daemon=True)
        self._process.start()
        sending.close()

    @staticmethod
    def _run(work: Callable[[], None], sending: Connection) -> None:
        # The collector writes to every object that it visits, and so would copy the whole model.
        gc.freeze()
        collector, failure = logging.LogCollector(), ""
        with collector.collect():
            try:
                work()
            except (Exception, KeyboardInterrupt):
                failure = traceback.format_exc()
        logging.convert_serializable(collector.logs)
        sending.send((collector.logs, failure))

    @property
    def is_running(self) -> bool:
        return not self._reports.poll()

    def join(self) -> None:
        """Wait for it, pass on its warnings, and raise unless it finished its work."""
        try:
            records, failure = self._reports.recv()
        except EOFError:
            self._process.join()
            records, failure = [], f"it ended with status {self._process.exitcode}"
        for record in records:
            logger.handle(record)
        if failure:
            advice = "versa_processes = 1 builds without it, in less memory"
            raise ExtensionError(f"a process that {self._job} failed ({advice}): {failure}")

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._reports.close()
