"""Publish vocabularies and BIBFRAME profiles as cross-referenced Sphinx sites."""

from __future__ import annotations

from contextlib import ExitStack
from typing import TYPE_CHECKING

from sphinx_versa.garbage_collector import collecting_seldom

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

__version__ = "0.1.0"
__all__ = ["__version__", "setup"]


def setup(app: Sphinx) -> ExtensionMetadata:
    """Register the extension. Imported late, so that most commands start without Sphinx."""
    _collect_seldom(app)
    from sphinx_versa.extension.registration import register

    register(app)
    return {
        "version": __version__,
        "env_version": 3,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _collect_seldom(app: Sphinx) -> None:
    """Spare the collector's runs while extensions and the theme are imported, and in each build."""
    busy = ExitStack()
    busy.enter_context(collecting_seldom())
    app.connect("builder-inited", lambda *_: busy.close(), priority=999)
    app.connect("env-before-read-docs", lambda *_: busy.enter_context(collecting_seldom()))
    app.connect("build-finished", lambda *_: busy.close(), priority=999)
