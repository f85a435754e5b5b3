"""One build's view of the project. Sources are read only when a kept result will not do."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, TypeGuard, TypeVar, TypeVarTuple
from urllib.parse import quote, urlsplit

from jinja2 import Environment, TemplateSyntaxError
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_versa.extension.addresses import Address, Addresses
from sphinx_versa.extension.downloads import Downloads
from sphinx_versa.extension.intersphinx import intersphinx_terms
from sphinx_versa.extension.locales import OwnCatalog
from sphinx_versa.extension.parsed_directives import DocumentUse, NoteOn, Placement
from sphinx_versa.extension.rebuild.cache import Cache, digest, modification_times
from sphinx_versa.extension.rebuild.inputs import InputFiles
from sphinx_versa.extension.rebuild.shared_cache import shared_cache
from sphinx_versa.extension.settings import limits_of, settings_of
from sphinx_versa.extension.sources import Reader, Sources
from sphinx_versa.extension.warning_counts import abridged
from sphinx_versa.garbage_collector import take_apart
from sphinx_versa.model import iris
from sphinx_versa.model.diagnostics import Diagnostic
from sphinx_versa.model.releases.history import releases_by_iri
from sphinx_versa.model.terms import Term
from sphinx_versa.readers.rdf.graph import PLACEHOLDER_BASE
from sphinx_versa.render.html import HtmlWriter, template_environment
from sphinx_versa.views.blocks import SiteFile, Subpage, Target
from sphinx_versa.views.language.wording import Wording
from sphinx_versa.views.view import View

logger = logging.getLogger(__name__)
_Result = TypeVar("_Result")
_Arguments = TypeVarTuple("_Arguments")


def log(diagnostics: Iterable[Diagnostic]) -> None:
    for each in diagnostics:
        if each.is_note:
            logger.info("%s", each)
            continue
        say = logger.error if each.is_error else logger.warning
        say("%s", each.message, location=str(each.location), type="versa", subtype=str(each.code))


class Site:
    def __init__(self, app: Sphinx, uses: Mapping[str, DocumentUse]) -> None:
        self.app = app
        self.builder = app.builder
        self.uses = uses
        self.language: str = app.config.language
        self.settings = settings_of(app.config)
        self.cache = Cache(Path(app.doctreedir))
        limits = limits_of(app.config)
        self.external_terms = intersphinx_terms(app.env)
        self.is_one_page = isinstance(self.builder, SingleFileHTMLBuilder)
        #: The builder, if it is one that gives each term a page.
        self.multipage_builder = self.builder if writes_pages(self.builder) else None
        # A book leaves out a document that no toctree has, so that must not be a term's home.
        in_book = uses if self.multipage_builder else app.env.collect_relations()
        docnames = sorted(uses, key=lambda name: (name not in in_book, name))
        self.placements = [p for name in docnames for p in uses[name].placements if self.shows(p)]
        self._results: dict[object, Any] = {}
        self.writer = cache(self._writer)
        self.file_of = cache(self._file_of)
        self.template_folders = [Path(app.confdir, each) for each in app.config.templates_path]
        self.own_catalog = OwnCatalog(app)
        self.wording = Wording(self.language, self.own_catalog.messages)
        self.inputs = InputFiles(self.cache, self.builder.name, self._config_digest(), limits)
        #: The same in two builds only if they would generate the same pages.
        self.fingerprint = self.inputs.fingerprint
        self.shared = shared_cache(self.cache, len(self.settings.built_languages) > 1)
        self.reader = Reader(self.shared, self.inputs, limits, self.settings.source_language)

    def shows(self, placement: Placement) -> bool:
        try:
            return all(map(self.builder.tags.eval_condition, placement.conditions))
        except (TemplateSyntaxError, ValueError):  # Sphinx reports it, and shows the content.
            return True

    def once(
        self, make: Callable[[Site, *_Arguments], _Result], *arguments: *_Arguments
    ) -> _Result:
        """Return `make(site, *arguments)`, which is computed once in this build."""
        key = (make, *arguments)
        if key not in self._results:
            self._results[key] = make(self, *arguments)
        result: _Result = self._results[key]
        return result

    def cached(
        self, make: Callable[[Site, *_Arguments], _Result], *arguments: *_Arguments
    ) -> _Result:
        """Like `once`, but also kept for later builds, which then need not read the sources."""

        def compute() -> _Result:
            result = make(self, *arguments)
            self.inputs.save()
            return result

        name = (make.__module__, make.__qualname__, self.builder.name, *arguments)
        if name not in self._results:
            self._results[name] = self.cache.get(name, self.fingerprint, compute)
        result: _Result = self._results[name]
        return result

    def _config_digest(self) -> str:
        """Digest all that our pages depend on, except the files that directives name."""
        app, config, env = self.app, self.app.config, self.app.env
        folders = (*config.templates_path, *config.html_static_path, "conf.py")
        has_notes = any(isinstance(each.directive, NoteOn) for each in self.placements)
        return digest(
            (self.settings, limits_of(config), self.language, self.own_catalog.messages),
            (config.html_baseurl, config.html_link_suffix, config.html_file_suffix),
            [sorted(app.confdir.joinpath(each).rglob("*")) for each in config.html_extra_path],
            (config.html_extra_path, os.environ.get("READTHEDOCS")),
            (config.root_doc, sorted(self.builder.tags), self.external_terms),
            sorted(time for each in folders for time in modification_times(app.confdir / each)),
            sorted(self.uses.items()),
            # Pages show the documents' titles and toctrees. A note may show anything of any.
            [(name, toc.pformat()) for name, toc in sorted(env.tocs.items()) if self.placements],
            has_notes and sorted(env.all_docs.items()),
        )

    @cached_property
    @progress_message("reading vocabularies and profiles")
    def sources(self) -> Sources:
        has_pages = bool(self.multipage_builder)
        return Sources(self.placements, self.reader, self.external_terms, has_pages)

    @cached_property
    def view(self) -> View:
        catalog, settings = self.sources.catalog, self.settings
        for iri, published in self.external_terms.items():
            catalog.prefixes.setdefault(iris.split(iri)[0], published.curie.partition(":")[0])
        return View(
            catalog,
            self.language,
            settings.source_language,
            settings.diagram_limit,
            settings.remote_images,
            self.wording,
        )

    @cached_property
    def addresses(self) -> Addresses:
        docnames = self.app.env.found_docs
        return Addresses(self.view, self.sources.published, docnames, bool(self.multipage_builder))

    @cached_property
    def downloads(self) -> Downloads:
        return Downloads(self.view)

    @cached_property
    def release_pages(self) -> dict[str, Subpage]:
        """The pages of earlier releases, by their version IRIs."""
        pages = {
            iri: Subpage(vocabulary, release.page)
            for vocabulary in self.view.catalog.vocabularies
            for iri, release in releases_by_iri(vocabulary).items()
        }
        return {iri: page for iri, page in pages.items() if self.addresses.find(page)}

    @property
    def is_loaded(self) -> bool:
        return "view" in vars(self)

    def close(self) -> None:
        """Free the model. Neither this site nor any part of it can be used afterwards."""
        catalog = self.view.catalog
        terms = (term for each in catalog.with_context for term in each.terms_and_layers())
        documents = (*catalog.with_context, *catalog.profiles)
        take_apart({*terms, *documents, catalog, self.downloads, self.view, self})

    def diagnostics(self) -> list[Diagnostic]:
        return list(abridged([*self.sources.diagnostics, *self.addresses.report.diagnostics]))

    @cached_property
    def templates(self) -> Environment:
        return template_environment(self.template_folders, self.wording)

    def _file_of(self, page: str) -> str:
        """Return a page's path from the site's root, with `/` between folders."""
        assert self.multipage_builder
        path = str(self.multipage_builder.get_outfilename(page))
        return path[len(str(self.builder.outdir)) + 1 :].replace(os.sep, "/")

    def root_from(self, page: str) -> str:
        """The relative link from a page to the site's root."""
        return "" if self.is_one_page else "../" * self.builder.get_target_uri(page).count("/")

    def _writer(self, root: str) -> HtmlWriter:
        href = cache(partial(self.href, root=root))
        return HtmlWriter(self.templates, self.wording, href, self._highlight)

    def _highlight(self, text: str, language: str) -> str:
        assert isinstance(self.builder, StandaloneHTMLBuilder)
        return self.builder.highlighter.highlight_block(text, language, force=True)

    def href(self, target: Target, root: str = "") -> str | None:
        if isinstance(target, SiteFile):
            return root + quote(target.path)
        if isinstance(target, str) or not (address := self.addresses.find(target)):
            return self.outside_url(target, root)
        return self.url_of(address, root)

    def url_of(self, address: Address, root: str = "") -> str:
        page, anchor = address
        url = "" if self.is_one_page else root + self.builder.get_target_uri(page)
        return f"{url}#{quote(anchor)}" if anchor else url or "./"

    def outside_url(self, target: Target, root: str = "") -> str | None:
        """Return the link for an outside IRI, or for a term that `:terms:` left out."""
        iri = target.iri if isinstance(target, Term) else target
        if not isinstance(iri, str):
            return None
        if release := self.release_pages.get(iri):
            return self.href(release, root)
        if published := self.external_terms.get(iri):
            is_relative = not urlsplit(published.url).scheme and not published.url.startswith("/")
            return root + published.url if is_relative else published.url
        is_real = iris.is_linkable(iri) and not iri.startswith(PLACEHOLDER_BASE)
        return iris.escape(iri) if is_real else None


def writes_pages(builder: object) -> TypeGuard[StandaloneHTMLBuilder]:
    """Whether each term gets a page: not in help files, e-books or serialisers such as `json`."""
    return (
        isinstance(builder, StandaloneHTMLBuilder)
        and not isinstance(builder, SingleFileHTMLBuilder)
        and not builder.embedded
        and not hasattr(builder, "implementation")
    )
