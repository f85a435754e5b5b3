"""Telling Sphinx what the extension offers, and when to call it."""

from __future__ import annotations

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config

from sphinx_versa.extension.build import Build, note_uses
from sphinx_versa.extension.locales import add_script_messages, use_matching_locale
from sphinx_versa.extension.markup.directives import DIRECTIVES
from sphinx_versa.extension.markup.domain import VersaDomain, define_outside_terms, explain_missing
from sphinx_versa.extension.markup.placeholders import FillPlaceholders, visit_ready_html
from sphinx_versa.extension.output.other_extensions import add_open_graph_tags
from sphinx_versa.extension.output.page_parts import PAGE_CONTEXT_EVENT
from sphinx_versa.extension.output.term_index.assets import add_term_scripts
from sphinx_versa.extension.parsed_directives import Placeholder, ReadyHtml
from sphinx_versa.extension.settings import add_settings
from sphinx_versa.render import latex
from sphinx_versa.render.html import TEMPLATES
from sphinx_versa.views.language.wording import is_right_to_left

_STATIC = Path(__file__).parent.parent / "static"
_LATEX_STYLE = TEMPLATES / "latex" / "sphinxversa.sty"
# Later than the handlers of themes and of MyST, whose results we build on.
_LATE = 900


def register(app: Sphinx) -> None:
    app.require_sphinx((8, 1))
    add_settings(app)
    app.add_event(PAGE_CONTEXT_EVENT)
    app.add_domain(VersaDomain)
    for name, directive in DIRECTIVES.items():
        app.add_directive(name, directive)
    app.add_node(Placeholder)
    app.add_node(ReadyHtml, html=(visit_ready_html, None))
    app.add_post_transform(FillPlaceholders)
    for package in (*latex.PACKAGES, _LATEX_STYLE.stem):
        app.add_latex_package(package)

    build = Build()
    app.connect("config-inited", _add_assets)
    app.connect("config-inited", use_matching_locale)
    app.connect("builder-inited", add_script_messages)
    app.connect("builder-inited", add_term_scripts)
    app.connect("doctree-read", note_uses, _LATE)
    app.connect("env-updated", build.load, _LATE)
    app.connect("write-started", build.add_index_entries)
    app.connect("doctree-resolved", define_outside_terms)
    app.connect("warn-missing-reference", explain_missing)
    app.connect("doctree-resolved", build.note_written)
    app.connect("html-page-context", add_open_graph_tags)
    app.connect("html-page-context", build.decorate_page, _LATE)
    app.connect("html-collect-pages", build.write_pages)
    app.connect("build-finished", build.finish, _LATE)


def _add_assets(app: Sphinx, config: Config) -> None:
    # First, so that a project's own file of the same name replaces ours.
    config.html_static_path = [str(_STATIC), *config.html_static_path]
    config.latex_additional_files = [*config.latex_additional_files, str(_LATEX_STYLE)]
    app.add_css_file("versa.css")
    app.add_css_file("versa-diagram.css")
    if is_right_to_left(config.language or "en"):
        app.add_css_file("versa-rtl.css")
    app.add_js_file("versa.js", loading_method="defer")
    app.add_js_file("versa-diagram.js", loading_method="defer")
