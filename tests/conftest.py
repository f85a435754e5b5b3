import compileall
import gc
import os
import re
from pathlib import Path

import pytest
from hypothesis import settings

pytest_plugins = ["browsing", "firefox"]

NO_CORPUS = "set SPHINX_VERSA_CORPUS to the folder of real vocabularies and profiles"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure():
    """With PYTHONDONTWRITEBYTECODE, each of the many builds would compile the package again."""
    compileall.compile_dir(Path(__file__).parents[1] / "sphinx_versa", quiet=1)


def pytest_collection_finish():
    """Python's collector would search all that is imported, over and over, in vain."""
    gc.freeze()
    gc.set_threshold(200_000, 50, 50)


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("SPHINX_VERSA_CORPUS")
    if not folder:
        pytest.skip(NO_CORPUS)
    return Path(folder).resolve()


@pytest.fixture
def figure(corpus):
    """The text of one of the specification's figures, without its ellipses."""
    text = (corpus / "bibframe-profiles-spec.txt").read_text(encoding="utf-8")

    def cut(number):
        before = text[: text.index(f"\nFigure {number}:")].rstrip().removesuffix("...")
        opening = list(re.finditer(r"^(?:\{|\.\.\.)\s*$", before, re.M))[-1]
        body = re.sub(r"\{ \.\.\. \},?|\.\.\.", "", before[opening.start() :])
        if opening[0].startswith("{"):
            return body
        # Two fragments stop short of their closing bracket.
        return '{"id": "figure", ' + body + "]" * (body.count("[") - body.count("]")) + "}"

    return cut


@pytest.fixture(scope="session", autouse=True)
def _own_cache_folder(tmp_path_factory):
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def project(tmp_path):
    from sites import Project

    return Project(tmp_path)


@pytest.fixture(scope="module")
def forked_sphinx():
    """For tests of what `build` writes and says, and not of how it runs Sphinx."""
    from processes import forking_sphinx

    with forking_sphinx():
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs all that tests use, so a skip there is a fault, unless for the corpus."""
    report = yield
    is_strict = os.environ.get("SPHINX_VERSA_NO_SKIPS") == "1"
    if report.skipped and is_strict and NO_CORPUS not in str(report.longrepr):
        report.outcome = "failed"
    return report
