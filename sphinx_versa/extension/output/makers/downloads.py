"""The downloads of a site. They pass through the cache, so that another process can make them."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sphinx_versa.extension.generated import GeneratedFile
from sphinx_versa.extension.rebuild.cache import digest
from sphinx_versa.extension.rebuild.shared_cache import SharedCache
from sphinx_versa.extension.site import Site


def download_files(site: Site) -> Iterator[GeneratedFile]:
    is_shared = isinstance(site.shared, SharedCache)
    key = site.once(_key_in_any_language) if is_shared else site.fingerprint
    for document in site.addresses.documents:
        for path, make in site.downloads.files(document):
            yield GeneratedFile(path, partial(site.shared.get, path, key, make))


def _key_in_any_language(site: Site) -> str:
    """Downloads are the same in every language that has read the same files in the same way."""
    return digest(
        [placement.directive for placement in site.sources.published],
        site.inputs.checksums(),
        (site.reader.limits, site.settings, sorted(site.external_terms)),
    )
