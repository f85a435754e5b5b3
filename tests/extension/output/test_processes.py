"""Builds that fork: the same bytes, no lost warning, and no silence about a worker that failed."""

import sys

import pytest
from processes import run_module
from sites import VOCABS, differences
from small_sources import header

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by itself")

NOTING = """
import os, signal
from sphinx.util import logging
main = os.getpid()
def note(app, iri, context):
    with open(os.path.join(app.outdir, os.pardir, "pids"), "a") as pids:
        print(os.getpid(), file=pids)
    if os.getpid() != main:
        {in_worker}
def setup(app):
    app.connect("versa-page-context", note)
    {also}
"""
NOTING_DOWNLOADS = """import xlsxwriter
    close = xlsxwriter.Workbook.close
    def noting(book):
        with open(os.path.join(app.outdir, os.pardir, "workbooks"), "a") as notes:
            print("here" if os.getpid() == main else "apart", file=notes)
        close(book)
    xlsxwriter.Workbook.close = noting
"""


@pytest.fixture
def large(project):
    terms = "".join(f"# C{n}\n* refines: C{n // 9}\n" for n in range(1, 300))
    project.publish(v=project.write("v.md", header("http://example.org/v/") + "# C0\n" + terms))
    return project


def listen(project, in_worker="pass", also="", **settings):
    project.configure(**settings)
    conf = (project.source / "conf.py").read_text()
    project.write("conf.py", conf + NOTING.format(in_worker=in_worker, also=also))


def processes_used(project):
    pids = project.root / "pids"
    count = len(set(pids.read_text().split()))
    pids.unlink()
    return count


def test_the_bytes_are_the_same_with_any_number_of_processes(large):
    large.publish(directive="bf-profile", book=VOCABS / "profiles" / "book.json")
    listen(large, html_baseurl="http://example.org/", versa_lookups=["example.org"])
    alone = large.build("-D", "versa_processes=1", out="alone")
    assert processes_used(large) == 1
    forked = large.build("-D", "versa_processes=3")
    assert processes_used(large) > 1
    assert differences(alone, forked) == []
    assert forked.warnings == alone.warnings
    assert forked.warnings.count("forms cannot search example.org") == 1


def test_an_extension_that_looks_at_pages_sees_all_in_one_process(large):
    listen(large, also="app.connect('html-page-context', lambda *_: None)", versa_processes=2)
    large.build()
    assert processes_used(large) == 1


def test_downloads_are_made_by_another_process_and_follow_an_edit(large):
    listen(large, also=NOTING_DOWNLOADS, versa_processes=2)
    source = large.source / "v.md"
    for words in ("First words.", "Second words."):
        source.write_text(source.read_text() + f"* remark: {words}\n")
        site = large.build("-W")
        assert words in (site.folder / "v/v.ttl").read_text()
        assert (large.root / "workbooks").read_text() == "apart\n"
        (large.root / "workbooks").unlink()


def test_the_build_fails_if_that_process_dies(large):
    dying = "os.register_at_fork(after_in_child=lambda: os.kill(os.getpid(), signal.SIGKILL))"
    listen(large, also=dying, versa_processes=2)
    failed = run_module(*large.command("-q")[2:])
    assert failed.returncode == 2
    assert "a process that made downloads failed" in failed.stderr


def test_a_workers_warning_fails_a_strict_build(large):
    listen(large, "logging.getLogger('x').warning('from afar')", versa_processes=3)
    site = large.build("-W")
    assert site.status == 1
    assert "from afar" in site.warnings


@pytest.mark.parametrize(
    ("fault", "said"),
    [("os.kill(os.getpid(), signal.SIGKILL)", "status -9"), ("1 / 0", "division by zero")],
)
def test_a_worker_that_dies_fails_the_build_and_the_next_one_is_whole(large, fault, said):
    listen(large, f"os.path.exists(app.srcdir / 'fail') and {fault}", versa_processes=3)
    large.write("fail", "")
    failed = run_module(*large.command("-q")[2:])
    assert failed.returncode == 2
    assert "a process that wrote pages failed" in failed.stderr
    assert said in failed.stderr
    (large.source / "fail").unlink()
    assert len(list(large.build("-W").folder.glob("v/class/*.html"))) == 300
