"""The site that `serve` shows: its last good state, and how an edit leads to the next."""

from __future__ import annotations

import argparse
import gc
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sphinx_versa.cli.build import project_of
from sphinx_versa.cli.preview.edition import Edition
from sphinx_versa.cli.preview.news import News
from sphinx_versa.cli.preview.planners import Draft, LooseFiles, Planner, SphinxProject
from sphinx_versa.cli.preview.problems import Broken, Problems
from sphinx_versa.cli.preview.top_files import TopFiles
from sphinx_versa.cli.preview.watchlist import Watchlist
from sphinx_versa.extension.rebuild.shared_cache import SHARED_FOLDER
from sphinx_versa.extension.site import Site


class Preview:
    """The server's threads and the watcher's take turns in it."""

    _draft: Draft
    _editions: dict[str, Edition]

    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        os.environ[SHARED_FOLDER] = str(scratch)
        self.news = News(arguments.quiet)
        self._ignored = arguments.ignore
        self._lock = threading.Lock()
        self._watchlist = Watchlist()
        self._planner: Planner = (
            SphinxProject(project, arguments, scratch, self._watchlist)
            if (project := project_of(arguments))
            else LooseFiles(arguments, scratch, self._watchlist)
        )
        #: The files that may have errors, since the site that is shown has them too.
        self._tolerated: set[str] | None = None
        #: Why the site is older than its sources, if it is.
        self._broken: Problems | None = None
        #: Whether the last draft was refused, so that another must be tried whatever changes.
        self._must_draft = False
        #: The language that was last asked for. The others catch up when they are.
        self._language = ""
        self._behind: set[str] = set()
        self._has_garbage = False
        self._adopt(self._new_draft())
        self._announce_problems()
        self.news.print_problems()

    @property
    def home(self) -> str:
        return f"{self._language}/" if self._draft.plan.layout.has_several else ""

    def folders(self) -> set[Path]:
        with self._lock:
            return self._watchlist.folders()

    def may_concern(self, changed: Path) -> bool:
        with self._lock:
            return self._watchlist.may_concern(changed)

    def look_up(self, path: str) -> tuple[bytes | None, str]:
        """Return the file at a path from the site's root, if any, and the site's version."""
        with self._lock:
            layout = self._draft.plan.layout
            language, name = self._language, path
            if layout.has_several:
                language, _, name = path.partition("/")
            if language in layout.folders and name in (edition := self._edition(language)):
                is_switch, self._language = language != self._language, language
                if edition.is_stale(name):
                    self._whole_edition(language)
                if is_switch:
                    # A translation may have warnings that no other language has.
                    self._announce_problems()
                    self.news.print_further_problems()
                return edition[name], self.news.version
            return self._top_files.get(path), self.news.version

    def update(self) -> None:
        """Follow an edit as far as a term's page needs."""
        with self._lock:
            must_plan = self._planner.is_urgent or self._broken
            self._behind, self._broken = self._editions.keys() - {self._language}, None
            with self._attempt():
                if must_plan:
                    self._plan_again()
                try:
                    if self._editions[self._language].read_sources():
                        self._announce_change()
                except Broken:
                    # A loose file that was deleted is missing only from the old project.
                    if not self._plan_again():
                        raise

    def settle(self) -> Iterator[None]:
        """Do the rest of what an edit asks for, in steps between which another may come."""
        with self._lock:
            if not self._broken:
                with self._attempt():
                    self._plan_again()
        yield
        with self._lock:
            # This is for the warnings of documents and addresses. Loose files may have neither.
            if self._planner.is_urgent or self._draft.plan.layout.base_url:
                self._whole_edition(self._language)
            self.news.print_problems()
        yield
        if self._has_garbage:
            # A model is full of circles, and the collector runs too seldom to free an old one.
            self._has_garbage = False
            gc.collect()

    def _edition(self, language: str) -> Edition:
        """Return a language, with its sources read, unless they are broken."""
        if language not in self._editions:
            if self._broken:
                # What it reads now must not outlast the mend, even one that only undoes an edit.
                self._draft, self._must_draft = self._draft._replace(checksum=""), True
            # It has no good state to keep.
            tolerated, self._tolerated = self._tolerated, None
            try:
                self._editions[language] = self._start(self._draft, language)
            finally:
                self._tolerated = tolerated
        elif language in self._behind and not self._broken:
            self._behind.remove(language)
            with self._attempt():
                self._editions[language].read_sources()
        return self._editions[language]

    def _whole_edition(self, language: str) -> Edition:
        """Return a language whose documents are up to date too."""
        edition = self._edition(language)
        if not self._broken:
            with self._attempt():
                if edition.write_documents():
                    self._announce_change()
        return edition

    def _plan_again(self) -> bool:
        """Start anew if Sphinx would find another project, and say whether it would."""
        if not (self._must_draft or self._planner.has_changed()):
            return False
        self._must_draft = True
        old, draft = self._draft, self._new_draft()
        try:
            if is_new := draft.checksum != old.checksum:
                self._adopt(draft)
                self._announce_change()
            else:
                self._draft = old._replace(problems=draft.problems)
        finally:
            for folder in {old.folder, draft.folder} - {self._draft.folder}:
                shutil.rmtree(folder, ignore_errors=True)
        self._must_draft = False
        return is_new

    def _new_draft(self) -> Draft:
        problems = Problems(ignored=self._ignored)
        with problems.catching():
            draft = self._planner.draft(problems)
        problems.stop_if_worse_than(self._tolerated)
        return draft

    def _adopt(self, draft: Draft) -> None:
        languages = list(draft.plan.layout.folders)
        language = self._language if self._language in languages else languages[0]
        self._editions = {language: self._start(draft, language)}
        self._draft, self._language = draft, language
        self._top_files = TopFiles(draft.plan, self._whole_edition)

    def _start(self, draft: Draft, language: str) -> Edition:
        [run] = (each for each in draft.plan.runs if each.language == language)
        return Edition(run, list(draft.plan.layout.folders), draft.problems.blank(), self._vet)

    def _vet(self, site: Site, problems: Problems) -> None:
        self._watchlist.add_inputs(site.inputs)
        self._watchlist.add_dependencies(site.app)
        problems.stop_if_worse_than(self._tolerated)

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        """Keep the site as it is if the sources prove broken, and say how things stand."""
        try:
            yield
        except Broken as broken:
            self._broken = broken.problems
        self._announce_problems()

    def _announce_change(self) -> None:
        self._top_files = TopFiles(self._draft.plan, self._whole_edition)
        self._has_garbage = True
        self.news.announce_change()

    def _announce_problems(self) -> None:
        if self._broken:
            self.news.announce_problems(self._broken.lines, is_behind=True)
        else:
            shown = self._draft.problems, self._editions[self._language].problems
            self._tolerated = {path for each in shown for path in each.broken_files}
            self.news.announce_problems([line for each in shown for line in each.lines])
