"""Rendering every generated file, on several cores where that is safe, and writing what differs."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing

from sphinx.util.display import status_iterator

from sphinx_versa.extension.output.makers.downloads import download_files
from sphinx_versa.extension.output.other_extensions import pages_stand_alone
from sphinx_versa.extension.output.site_files import SiteFiles
from sphinx_versa.extension.output.workers import Worker, process_count
from sphinx_versa.extension.rebuild.manifest import Manifest
from sphinx_versa.extension.site import Site

_BATCHES_OF_PAGES = 100


def start_downloads(site: Site) -> Worker | None:
    """Have another process put the downloads into the cache, while Sphinx writes its documents.

    It writes nothing into the site, where the names of files are not settled yet.
    """
    if process_count(site) == 1:
        return None
    downloads = list(download_files(site))

    def make_all() -> None:
        for each in downloads:
            each.content()

    return Worker("made downloads", make_all)


def write_files(
    site: Site, files: SiteFiles, manifest: Manifest, downloader: Worker | None
) -> None:
    """Each process takes the next batch when it is free. The downloads are written last."""
    pages = files.pages
    size = math.ceil(len(pages) / _BATCHES_OF_PAGES) or 1
    batches = [*files.others, *(pages[at : at + size] for at in range(0, len(pages), size))]

    def write(names: Iterable[str]) -> None:
        for name in names:
            manifest.write(name, files[name])

    # A pipe is a queue without a lock, which a process that is killed could leave held.
    queue, filling = os.pipe()
    os.write(filling, bytes(range(len(batches))))
    os.close(filling)

    def taken() -> Iterator[int]:
        while byte := os.read(queue, 1):
            yield byte[0]

    def write_taken() -> None:
        for number in taken():
            write(batches[number])

    wanted = process_count(site) - 1 if _pages_may_fork(site) else 0
    with ExitStack() as stack:
        stack.callback(os.close, queue)
        workers: list[Worker] = []
        progress = _progress(batches, site.app.verbosity)
        for number in taken():
            # The downloader counts among the processes while it runs, since each needs much memory.
            while len(workers) + bool(downloader and downloader.is_running) < wanted:
                workers.append(stack.enter_context(closing(Worker("wrote pages", write_taken))))
            next(shown for shown in progress if shown == number)
            write(batches[number])
        if downloader:
            downloader.join()
        write(files.downloads)
        for worker in workers:
            worker.join()
        list(progress)


def _pages_may_fork(site: Site) -> bool:
    """Whether the other extensions can bear it. With `-j`, Sphinx has asked them already."""
    are_safe = all(each.parallel_write_safe for each in site.app.extensions.values())
    return site.builder.parallel_ok or (are_safe and pages_stand_alone(site.app))


def _progress(batches: Sequence[Sequence[str]], verbosity: int) -> Iterator[int]:
    """Yield the number of each batch, and show it as Sphinx shows its own steps."""
    count = len(batches)
    return status_iterator(
        range(count), "writing terms... ", "darkgreen", count, verbosity, lambda n: batches[n][0]
    )
