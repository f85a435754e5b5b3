"""Which folders a change can come from, and whether a Sphinx project's own files have changed."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from sphinx.application import Sphinx

from sphinx_versa.extension.rebuild.inputs import InputFiles
from sphinx_versa.readers.discovery import PAGE_LIST, SITE_LIST, root_of

#: A folder with one of these is a built site or a Python environment.
_NO_SOURCES = {SITE_LIST, PAGE_LIST, ".buildinfo", "pyvenv.cfg"}
_SKIPPED_FOLDERS = {"_build", "__pycache__", "node_modules"}
#: Editors' backups and locks, the catalogs that Sphinx compiles, and logs, perhaps our own.
_NO_SOURCE = re.compile(r"^[.~#]|(?:~|\.mo|\.log|\.out)$")
_PATH_LISTS = ("templates_path", "locale_dirs", "html_static_path", "html_extra_path")


class Watchlist:
    """It only grows, so that a file that is missing or broken for the moment stays watched."""

    def __init__(self) -> None:
        #: Files, or folders with all that is below them.
        self._vocabularies: set[Path] = set()
        #: Those that the site was last read from.
        self._in_use: set[Path] = set()
        self._of_project: set[Path] = set()
        #: Folders in which a new file may go with a source.
        self._listed: set[Path] = set()
        self._snapshot: dict[Path, str] = {}

    def add_inputs(self, inputs: InputFiles) -> None:
        paths = {*inputs.paths("content"), *map(_start_of, inputs.paths("matches"))}
        # What a link leads to is where the change is seen.
        self._in_use = paths | {_target(each) for each in paths}
        self._vocabularies |= self._in_use
        self._listed.update(inputs.paths("listing"))

    def add_project_folder(self, folder: Path) -> None:
        self._of_project.add(folder)

    def add_dependencies(self, app: Sphinx) -> None:
        """Add what a watched project takes from elsewhere: included files, styles, templates."""
        if not self._of_project:
            return
        config = app.config
        named = [each for setting in _PATH_LISTS for each in config[setting]]
        named += (Path(each, config.html_theme) for each in config.html_theme_path)
        named += filter(None, (config.html_logo, config.html_favicon))
        included = (each for paths in app.env.dependencies.values() for each in paths)
        for path in {_target(Path(app.srcdir, each)) for each in (*named, *included)}:
            # Inside the project too, a file may have a name or a folder that is passed over.
            if path not in self._snapshot and path not in self._of_project and path.suffix != ".mo":
                self._of_project.add(path)
                self._snapshot = _checksums(path) | self._snapshot

    def folders(self) -> set[Path]:
        """List every folder to watch, each by itself."""
        paths = self._vocabularies | self._of_project
        below = {folder for each in paths for folder, _ in _walk(each)}
        # An editor may save by replacing the file, which only its folder sees.
        return below | {root_of(each.parent) for each in paths}

    def may_concern(self, changed: Path) -> bool:
        """Whether a change may matter. Settings are looked for in busy folders such as `/tmp`."""
        paths = self._vocabularies | self._of_project
        if changed in paths:
            return True
        is_near = not paths.isdisjoint(changed.parents) or changed.parent in self._listed
        # A folder that is moved away takes its files along without a word of each.
        is_on_the_way = not changed.is_file() and any(changed in each.parents for each in paths)
        return (is_near and not _NO_SOURCE.search(changed.name)) or is_on_the_way

    def take_snapshot(self) -> list[tuple[Path, str]]:
        """Note the project's files as they are now, and return their checksums."""
        self._snapshot = self._look()
        return sorted(self._snapshot.items())

    def project_has_changed(self) -> bool:
        """Whether a file differs from the snapshot, other than a vocabulary or a profile."""
        changed = self._look().items() ^ self._snapshot.items()
        return any(path not in self._in_use for path, _ in changed)

    def _look(self) -> dict[Path, str]:
        found: dict[Path, str] = {}
        done: set[Path] = set()
        while tops := self._of_project - done:
            done |= tops
            for top in tops:
                found |= _checksums(top)
            # What a link leads to is where the change is seen.
            self._of_project.update(_target(each) for each in found if each.is_symlink())
        return found


def _target(path: Path) -> Path:
    """Unlike `Path.resolve`, bear with a link that leads to itself."""
    return Path(os.path.realpath(path))


def _start_of(pattern: Path) -> Path:
    """Return the folder that a glob searches, or else the path itself, which may be missing."""
    return root_of(pattern) if any(sign in str(pattern) for sign in "*?[") else pattern


def _walk(top: Path) -> Iterator[tuple[Path, list[str]]]:
    """Yield the folders that may hold sources, each with the names of its files and links."""
    for folder, subfolders, files in os.walk(top):
        if _NO_SOURCES.intersection(files) and Path(folder) != top:
            subfolders.clear()
            continue
        subfolders[:] = [n for n in subfolders if n[0] != "." and n not in _SKIPPED_FOLDERS]
        yield Path(folder), files + [n for n in subfolders if _leads_to_sources(Path(folder, n))]


def _leads_to_sources(link: Path) -> bool:
    return link.is_symlink() and not any(os.path.lexists(link / name) for name in _NO_SOURCES)


def _checksums(top: Path) -> dict[Path, str]:
    """By content, since some extensions write the same sources anew in every build."""
    paths = [top] if top.is_file() else []
    for folder, names in _walk(top):
        paths += (folder / name for name in names if not _NO_SOURCE.search(name))
    return {path: checksum(path) for path in paths}


def checksum(path: Path) -> str:
    """Stand for a file's content, or for where a link to a folder leads."""
    with suppress(OSError):
        if path.is_file():
            stat = path.stat()
            # A copy may bring its time along, and some disks count in whole seconds.
            return _checksum(path, (stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size, stat.st_ino))
        return str(path.readlink())
    return ""


@lru_cache(maxsize=100_000)
def _checksum(path: Path, stamp: object) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
