"""A Sphinx application that stays after its build to render pages, beside other languages' own."""

from __future__ import annotations

import gettext
import json
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from importlib import import_module
from io import StringIO
from pathlib import Path

from sphinx import locale
from sphinx.application import Sphinx, builtin_extensions
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.console import nocolor
from sphinx.util.docutils import additional_nodes, docutils_namespace, patch_docutils, register_node

from sphinx_versa.cli.inputs import UsageError
from sphinx_versa.cli.preview.watchlist import checksum
from sphinx_versa.cli.site.console import Console
from sphinx_versa.cli.site.runs import Run, show_progress
from sphinx_versa.extension.build import PreviewSphinx, site_of
from sphinx_versa.extension.markup.domain import VersaDomain
from sphinx_versa.extension.rebuild.cache import digest
from sphinx_versa.extension.site import Site

#: Furo replaces it when a build ends, but pages carry the checksum of what was there before.
_CODE_STYLES = "_static/pygments.css"

# Once a language is set, a module that is imported keeps its messages in that language for good.
for _name in builtin_extensions:
    import_module(_name)


class WarmSphinx:
    """It builds only once, since themes and extensions keep state that a second build would see."""

    app: Sphinx

    def __init__(self, run: Run) -> None:
        self._run = run
        self._status, self._warnings = StringIO(), StringIO()
        #: It lies with the environment, which the next application takes over.
        self._record = run.doctrees / "documents.json"
        #: For each document that was read without a warning, the checksums of its files.
        self._states: dict[str, list[str]] = {}
        #: A digest of what documents show of each other, from when all were last written.
        self._outline = ""
        #: Each file's checksum from before it was read, where it was known by then.
        self._checksums: dict[Path, str] = {}
        self._early_styles = b""
        #: The files that a finished build has, where the output folder holds something else.
        self.replaced: dict[str, bytes] = {}

    def build(self, languages: list[str], on_loaded: Callable[[Site], None]) -> None:
        """Write Sphinx's own files, unless *on_loaded* raises when it has seen the site."""
        run = self._run
        nocolor()
        locale.translators.clear()
        # Python would keep a compiled .po file for the life of the process.
        vars(gettext)["_translations"].clear()
        if self._record.exists():
            self._states, self._outline = json.loads(self._record.read_bytes())
            # A build that is given up leaves doctrees that the record does not describe.
            self._record.unlink()
        with patch_docutils(run.source), docutils_namespace():
            places = run.source, run.source, run.output, run.doctrees
            settings = run.settings(languages)
            app = self.app = PreviewSphinx(*places, "html", settings, self._status, self._warnings)
            if "sphinx_versa" not in app.extensions:
                raise UsageError(f'{run.source / "conf.py"} lacks "sphinx_versa" in its extensions')
            self._translators, self._nodes = dict(locale.translators), set(additional_nodes)
            app.connect("env-get-outdated", self._documents_to_read)
            app.connect("env-updated", lambda *_: on_loaded(site_of(app)), 999)
            app.connect("env-updated", self._documents_to_write)
            app.connect("html-collect-pages", self._note_styles)
            app.build()
        self._write_record(app.env)
        if self._early_styles:
            styles = run.output / _CODE_STYLES
            self.replaced[_CODE_STYLES] = styles.read_bytes()
            styles.write_bytes(self._early_styles)

    @contextmanager
    def running(self, site: Site) -> Iterator[None]:
        """Give Sphinx's global state back to this application, with a site and an empty log."""
        VersaDomain.of(self.app.env).site = site
        locale.translators.clear()
        locale.translators.update(self._translators)
        self._status, self._warnings = StringIO(), StringIO()
        logging.setup(self.app, self._status, self._warnings)
        with patch_docutils(self._run.source), docutils_namespace():
            for node in self._nodes:
                register_node(node)
            yield

    def report_to(self, console: Console) -> None:
        """Pass on what Sphinx has said in its build, or since it began running again."""
        show_progress(self._status.getvalue().splitlines(), "", console)
        for line in self._warnings.getvalue().splitlines():
            console.report_from_sphinx(line)

    def _note_styles(self, app: Sphinx) -> list[object]:
        styles = self._run.output / _CODE_STYLES
        self._early_styles = styles.read_bytes() if styles.is_file() else b""
        return []

    def _documents_to_read(self, app: Sphinx, env: BuildEnvironment, *_: object) -> list[str]:
        """Sphinx goes by times, and so would miss an older copy that is put back."""
        return [name for name in env.found_docs if self._state(env, name) != self._states.get(name)]

    def _documents_to_write(self, app: Sphinx, env: BuildEnvironment) -> Collection[str]:
        """Sphinx would leave an old title in the sidebars and links of unchanged documents."""
        others = (each for each in env.domains.sorted() if not isinstance(each, VersaDomain))
        targets = sorted(repr(each) for domain in others for each in domain.get_objects())
        tocs = [(name, toc.pformat()) for name, toc in sorted(env.tocs.items())]
        before, self._outline = self._outline, digest(tocs, targets)
        return env.found_docs if self._outline != before else ()

    def _write_record(self, env: BuildEnvironment) -> None:
        """Leave out documents with warnings, since Sphinx repeats none of one that it skips."""
        said = self._warnings.getvalue()
        states = {
            name: self._state(env, name)
            for name in env.found_docs
            if not any(f"{path}:" in said for path in _files_of(env, name))
        }
        self._record.write_text(json.dumps([states, self._outline]), "utf-8")

    def _state(self, env: BuildEnvironment, name: str) -> list[str]:
        return [self._checksums.setdefault(each, checksum(each)) for each in _files_of(env, name)]


def _files_of(env: BuildEnvironment, name: str) -> list[Path]:
    named = env.doc2path(name), *env.dependencies.get(name, ())
    return sorted({Path(env.srcdir, each) for each in named})
