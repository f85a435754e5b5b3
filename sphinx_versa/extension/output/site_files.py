"""All that the extension adds to a site, as one lazy mapping from address to bytes."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from pathlib import Path

from sphinx.builders.html import StandaloneHTMLBuilder

from sphinx_versa.exports.forwarding import ignores_case
from sphinx_versa.extension.generated import GeneratedFile, GeneratedPage
from sphinx_versa.extension.output.contents import FILE_MAKERS, generated_pages
from sphinx_versa.extension.output.hosting.forwards import forwarding_files
from sphinx_versa.extension.output.icons import ICON_SCRIPT
from sphinx_versa.extension.output.makers.downloads import download_files
from sphinx_versa.extension.output.page_parts import subject_parts, subpage_parts
from sphinx_versa.extension.output.switcher import untranslated_languages
from sphinx_versa.extension.output.theme_layout import Host, ThemeLayout
from sphinx_versa.extension.site import Site
from sphinx_versa.model.catalog import Subject
from sphinx_versa.views.view import document_of

_Content = Callable[[], str | bytes]


class SiteFiles(Mapping[str, bytes]):
    """The generated files by their paths. Looking one up renders it, and writes nothing.

    The page of a subject is found without listing the rest, so the first costs little.
    """

    def __init__(self, site: Site, builder: StandaloneHTMLBuilder) -> None:
        self._site = site
        self._layout = ThemeLayout(site, builder)

    def __getitem__(self, name: str) -> bytes:
        content = (self._at_hand.get(name) or self._all[name])()
        return content.encode() if isinstance(content, str) else content

    def __contains__(self, name: object) -> bool:
        return name in self._at_hand or name in self._all

    def __iter__(self) -> Iterator[str]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)

    @cached_property
    def _at_hand(self) -> dict[str, _Content]:
        """What a browser needs to show the page of a subject."""
        return self._subject_pages | dict(self._icon_script(self._site))

    @cached_property
    def _subject_pages(self) -> dict[str, _Content]:
        site = self._site
        return {
            site.file_of(site.addresses.of[each].page): partial(self._subject_page, each)
            for each in (site.addresses.pages if site.placements else ())
        }

    @property
    def pages(self) -> list[str]:
        return list(self._pages)

    @property
    def downloads(self) -> list[str]:
        return list(self._files.get(download_files, ()))

    @property
    def others(self) -> list[list[str]]:
        """The remaining files by their makers, since those of the term index share their work."""
        made = (each for maker, each in self._files.items() if maker is not download_files)
        return [list(each) for each in made if each]

    @cached_property
    def _all(self) -> dict[str, _Content]:
        return dict(ChainMap(self._pages, *self._files.values()))

    @cached_property
    def _pages(self) -> dict[str, _Content]:
        site = self._site
        return self._subject_pages | {
            site.file_of(name): partial(self._generated_page, name, page)
            for name, page in (site.once(generated_pages).items() if site.placements else ())
        }

    @cached_property
    def _files(self) -> dict[object, dict[str, _Content]]:
        """Each maker's files. None takes the place of a document, a page or an earlier file."""
        site = self._site
        if not site.placements:
            return {}
        # The address that `work` had lives on beside the page of `Work`, where the disk allows.
        fold = str.casefold if ignores_case(Path(site.app.outdir)) else str
        taken = {fold(name) for name in (*self._pages, *map(site.file_of, site.app.env.all_docs))}
        found: dict[object, dict[str, _Content]] = {}
        for maker in (*FILE_MAKERS, self._icon_script, forwarding_files):
            found[maker] = {path: make for path, make in maker(site) if fold(path) not in taken}
            taken.update(map(fold, found[maker]))
        return found

    def _icon_script(self, site: Site) -> Iterator[GeneratedFile]:
        first = next(iter(site.addresses.homes), None) if site.placements else None
        if first and (script := self._layout.icon_script(self._host(first))):
            yield GeneratedFile(ICON_SCRIPT, lambda: script)

    def _subject_page(self, subject: Subject) -> bytes:
        name = self._site.addresses.of[subject].page
        return self._layout.page(name, self._host(subject), subject_parts(self._site, subject))

    def _generated_page(self, name: str, page: GeneratedPage) -> bytes:
        subject = page.address.subject
        host = self._host(subject)
        if not page.is_in_every_language:
            host = host._replace(switches_to=self._site.addresses.of[subject].page)
        return self._layout.page(name, host, subpage_parts(self._site, page))

    def _host(self, subject: Subject) -> Host:
        untranslated = self._site.once(untranslated_languages, document_of(subject))
        return Host(self._site.addresses.homes[subject].docname, tuple(sorted(untranslated)))
