"""What Sphinx is to build, planned anew when loose files or a project's documents have changed."""

from __future__ import annotations

import argparse
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple, Protocol

from sphinx_versa.cli.inputs import DEFAULT_LANGUAGE, limits_of
from sphinx_versa.cli.preview.problems import Problems
from sphinx_versa.cli.preview.watchlist import Watchlist
from sphinx_versa.cli.site.contents import gather
from sphinx_versa.cli.site.delivery import FolderFiles
from sphinx_versa.cli.site.layout import Plan
from sphinx_versa.cli.site.loose_files import write_projects
from sphinx_versa.cli.site.sphinx_project import plan_project
from sphinx_versa.extension.rebuild.cache import Cache, digest
from sphinx_versa.extension.rebuild.inputs import InputFiles
from sphinx_versa.extension.sources import Reader


class Draft(NamedTuple):
    plan: Plan
    #: Where it builds.
    folder: Path
    #: The same for two plans only if Sphinx would find the same project.
    checksum: str
    problems: Problems


class Planner(Protocol):
    #: Whether a change to it must be followed before any page is shown.
    is_urgent: bool

    def has_changed(self) -> bool:
        """Whether something that the last draft was made from has changed."""

    def draft(self, problems: Problems) -> Draft: ...


class LooseFiles:
    """Their project changes only with a title, a language or a file, so it is checked last."""

    is_urgent = False

    def __init__(self, arguments: argparse.Namespace, scratch: Path, watchlist: Watchlist) -> None:
        self._arguments = arguments
        self._scratch = scratch
        self._watchlist = watchlist

    def has_changed(self) -> bool:
        return not self._inputs.are_unchanged()

    def draft(self, problems: Problems) -> Draft:
        cache, limits = Cache(self._scratch), limits_of(self._arguments)
        self._inputs = InputFiles(cache, "preview", "", limits)
        try:
            reader = Reader(cache, self._inputs, limits, DEFAULT_LANGUAGE)
            contents = gather(self._arguments, problems, reader)
        finally:
            self._watchlist.add_inputs(self._inputs)
        folder = Path(mkdtemp(dir=self._scratch))
        plan = write_projects(contents, folder, self._arguments, problems)
        return Draft(plan, folder, digest(sorted(FolderFiles(folder).items())), problems)


class SphinxProject:
    is_urgent = True

    def __init__(
        self, source: Path, arguments: argparse.Namespace, scratch: Path, watchlist: Watchlist
    ) -> None:
        self._source = source.resolve()
        self._arguments = arguments
        self._scratch = scratch
        self._watchlist = watchlist
        watchlist.add_project_folder(self._source)

    def has_changed(self) -> bool:
        return self._watchlist.project_has_changed()

    def draft(self, problems: Problems) -> Draft:
        files = self._watchlist.take_snapshot()
        doctrees = self._scratch / digest([each for each in files if each[0].suffix == ".py"])[:8]
        # Sphinx leaves deleted files in a folder that it has used, so only prose edits share one.
        rest = [(path, path.suffix not in (".rst", ".md") and state) for path, state in files]
        folder = self._scratch / f"site-{digest(rest)[:8]}"
        plan = plan_project(self._source, folder / "site", doctrees, self._arguments)
        return Draft(plan, folder, digest(files), problems)
