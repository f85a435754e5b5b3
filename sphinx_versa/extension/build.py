"""The extension's part in each phase of a Sphinx build, in the order that they come."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.addnodes import only, pending_xref
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.matching import get_matching_files

from sphinx_versa.extension.locales import note_english_headings
from sphinx_versa.extension.markup.domain import VersaDomain
from sphinx_versa.extension.markup.inventory import inventory_entries
from sphinx_versa.extension.markup.placeholders import around, fragments_of
from sphinx_versa.extension.output.hosting.forwards import document_head, forwards_of
from sphinx_versa.extension.output.hosting.read_the_docs import unavailable_languages
from sphinx_versa.extension.output.makers.images import copy_images
from sphinx_versa.extension.output.navigation import host_contents
from sphinx_versa.extension.output.other_extensions import pages_stand_alone
from sphinx_versa.extension.output.page_parts import PAGE_CONTEXT_EVENT, TOP
from sphinx_versa.extension.output.site_files import SiteFiles
from sphinx_versa.extension.output.switcher import add_switcher
from sphinx_versa.extension.output.workers import Worker
from sphinx_versa.extension.output.writing import start_downloads, write_files
from sphinx_versa.extension.parsed_directives import DocumentUse, Placeholder, Placement
from sphinx_versa.extension.rebuild.manifest import Manifest
from sphinx_versa.extension.site import Site, log
from sphinx_versa.extension.warning_counts import abridged
from sphinx_versa.model.diagnostics import Code, Location

logger = logging.getLogger(__name__)


def note_uses(app: Sphinx, doctree: nodes.document) -> None:
    docname = app.env.docname
    placements = []
    for number, node in enumerate(doctree.findall(Placeholder)):
        sections = tuple(each["ids"][0] for each in around(node, nodes.section) if each["ids"])
        conditions = tuple(each["expr"] for each in around(node, only))
        directive, location = node.attributes.pop("directive"), node.attributes.pop("location")
        node["placement"] = Placement(
            directive, docname, number, location, sections[::-1], conditions
        )
        placements.append(node["placement"])
    citations = {
        (node["reftype"], node["reftarget"])
        for node in doctree.findall(pending_xref)
        if node.get("refdomain") == "versa" or node["reftype"] in ("any", "myst")
    }
    if placements or citations:
        ids = tuple(doctree.ids) if placements else ()
        use = DocumentUse(tuple(placements), tuple(sorted(citations)), ids)
        VersaDomain.of(app.env).uses[docname] = use


class PreviewSphinx(Sphinx):
    """An application whose owner looks our files up itself, so that they need not be written."""


def site_of(app: Sphinx) -> Site:
    site = VersaDomain.of(app.env).site
    assert site, "the documents have not been read yet"
    return site


def log_problems(site: Site) -> None:
    if site.placements:
        log(site.cached(Site.diagnostics))
        log(site.own_catalog.report.diagnostics)
        note_english_headings(site.wording)


def _warn_of_file(message: str) -> None:
    logger.warning("%s", message, type="versa", subtype=str(Code.ADDRESS))


def _extra_files(app: Sphinx) -> set[str]:
    """List the files that `html_extra_path` puts into the site."""
    names: set[str] = set()
    for path in (Path(app.confdir, each) for each in app.config.html_extra_path):
        found = get_matching_files(path, exclude_patterns=app.config.exclude_patterns)
        names.update(found if path.is_dir() else [path.name])
    return names


class Build:
    """The event handlers. When any input has changed, every page is rendered again."""

    _manifest: Manifest

    def __init__(self) -> None:
        self._is_current = False
        #: The documents whose pages show something of ours, and those that Sphinx has written.
        self._showing: set[str] = set()
        self._written: set[str] = set()
        self._own_index_entries: dict[str, Any] = {}
        self._downloader: Worker | None = None

    def load(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Make the site, and return the documents that must be written although unchanged."""
        domain = VersaDomain.of(env)
        site = domain.site = Site(app, domain.uses)
        self._written = set()
        log_problems(site)
        if not site.multipage_builder:
            return sorted(site.uses)
        forwards = forwards_of(site)
        log(abridged(forwards.diagnostics))
        log(unavailable_languages(site.settings.languages, Location(str(app.confdir / "conf.py"))))
        self._showing = {*site.uses, *forwards.in_documents}
        self._manifest = Manifest(Path(app.outdir), site.cache, _warn_of_file)
        # What a listener to our event reads is not known.
        is_watched = bool(app.events.listeners[PAGE_CONTEXT_EVENT])
        self._is_current = not is_watched and self._manifest.is_current(site.fingerprint)
        if self._is_current:
            # Without a document to write, Sphinx 8 would not get ready to render a page.
            return [app.config.root_doc] if isinstance(app, PreviewSphinx) else []
        if not isinstance(app, PreviewSphinx):
            self._downloader = start_downloads(site)
        showed = (name for name in env.all_docs if site.file_of(name) in self._manifest.recorded)
        # Without a document to write, Sphinx 8 stops here.
        return sorted(self._showing.union(showed) or {app.config.root_doc})

    def note_written(self, app: Sphinx, doctree: nodes.document, docname: str) -> None:
        self._written.add(docname)

    def add_index_entries(self, app: Sphinx, builder: Builder) -> None:
        """List the terms in the general index. The environment is saved by now, without them."""
        if builder.format != "html":
            return
        entries = app.env.domains.index_domain.entries
        self._own_index_entries = dict(entries)
        added: dict[str, list[Any]] = {}
        for each in inventory_entries(site_of(app)):
            anchor = each.anchor or ("" if each.page in app.env.all_docs else TOP)
            added.setdefault(each.page, []).append(("single", each.index_entry, anchor, "", None))
        entries.update({page: [*entries.get(page, ()), *ours] for page, ours in added.items()})

    def decorate_page(
        self, app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
    ) -> None:
        site = site_of(app)
        if site.multipage_builder and doctree is not None and page in site.uses:
            fragments = zip(site.uses[page].placements, fragments_of(site, page), strict=True)
            if added := [(place, each.headings) for place, each in fragments if each.headings]:
                context["toc"] = host_contents(site.multipage_builder, page, added)
                context["display_toc"] = context["versa_has_contents"] = True
        if doctree is not None and (head := document_head(site, page)):
            context["metatags"] = (context.get("metatags") or "") + head
        # Furo decides by the document's own sections.
        if context.get("versa_has_contents") and "hide-toc" not in (context.get("meta") or {}):
            context["furo_hide_toc"] = False
        if site.multipage_builder or site.is_one_page:
            add_switcher(site, page, context)

    def write_pages(self, app: Sphinx) -> list[Any]:
        """Write our pages and files. None is handed to Sphinx, which would write it in any case."""
        site = site_of(app)
        if not site.multipage_builder:
            if site.placements:
                copy_images(site)
        elif isinstance(app, PreviewSphinx) and pages_stand_alone(app):
            pass
        # Sphinx writes every document after `-a`, `-E`, or a change of the theme or its settings.
        elif not self._is_current or self._written >= app.env.all_docs.keys():
            files = SiteFiles(site, site.multipage_builder)
            documents = [site.file_of(name) for name in app.env.all_docs]
            self._manifest.take_over(files, documents, _extra_files(app))
            write_files(site, files, self._manifest, self._downloader)
        return []

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if self._downloader:
            self._downloader.close()
            self._downloader = None
        if error:
            return
        if self._own_index_entries:
            app.env.domains.index_domain.data["entries"] = self._own_index_entries
        site = site_of(app)
        # `sphinx-build FILE` writes only the documents that it is given.
        if site.multipage_builder and (self._is_current or self._written >= self._showing):
            site.inputs.save()
            names = [*self._manifest.listed(), *map(site.file_of, self._showing)]
            self._manifest.record(site.fingerprint, names)
        if site.is_loaded and not isinstance(app, PreviewSphinx):
            # A program that still asks the domain is answered from the cache, or by a new reading.
            VersaDomain.of(app.env).site = Site(app, site.uses)
            site.close()
