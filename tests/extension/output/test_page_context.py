"""The event `versa-page-context`, and what a build leaves behind in the process of its host."""

import json
import subprocess
import sys

from small_sources import publish_shelf

LISTENER = """
import json, pathlib
here = pathlib.Path(__file__).parent
def add_owner(app, iri, context):
    assert {type(each) for each in (iri, *context.values())} == {str}
    if owner := json.loads((here / "owners.json").read_text()).get(iri.rpartition("/")[2]):
        context["body"] += "<p class='asked'>Ask <b>us</b>.</p>"
        context["owner"] = owner
def setup(app):
    app.connect("versa-page-context", add_owner)
"""
HOST = """
import atexit, gc, sys
from sphinx.application import Sphinx
hooks, register = [], atexit.register
def noting(hook, *rest):
    if "sphinx_versa" in sys._getframe(1).f_code.co_filename:
        hooks.append(hook)
    return register(hook, *rest)
atexit.register = noting
def state():
    return gc.get_threshold(), gc.isenabled(), gc.get_freeze_count(), [*hooks]
before = state()
app = Sphinx("docs", "docs", "out", "doctrees", "html", status=None)
assert state() == before, state()
app.build()
assert state() == before, state()
"""
ASKING_AFTERWARDS = """
from docutils import nodes
from sphinx.application import Sphinx
app = Sphinx("docs", "docs", "out", "doctrees", "html", status=None)
for _ in range(2):
    app.build(force_all=True)
    assert "shelf:Book" in [name for name, *_ in app.env.get_domain("versa").get_objects()]
    doctree = app.env.get_doctree("guide")
    app.env.apply_post_transforms(doctree, "guide")
    assert [e["refuri"] for e in doctree.findall(nodes.reference)] == ["shelf/class/Book.html"]
"""


def test_a_listener_changes_and_adds_variables_of_a_terms_page(project):
    publish_shelf(project)
    project.configure(templates_path=["_templates"])
    project.write("conf.py", (project.source / "conf.py").read_text() + LISTENER)
    project.write(
        "_templates/versa/page.html",
        "<h1>{{ title }}</h1>{{ body }}<address>{{ owner | default('nobody') }}</address>",
    )
    for owner in ("Ann <ann@example.org>", "Bo"):
        project.write("owners.json", json.dumps({"Book": owner}))
        site = project.build("-W")
        assert site.warnings == ""
        assert site.text("shelf/class/Book", "address") == owner
    assert site.text("shelf/class/Book", ".asked b") == "us"
    assert site.page("shelf/class/Book").select("table a.reference")
    assert site.text("shelf/class/Person", "address") == "nobody"


def test_a_build_leaves_the_collector_as_it_was_and_no_hook_for_the_exit(project):
    publish_shelf(project)
    done = subprocess.run([sys.executable, "-c", HOST], cwd=project.root, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (project.root / "out/shelf/class/Book.html").exists()


def test_a_program_can_ask_the_domain_after_a_build_and_build_again(project):
    publish_shelf(project)
    project.write("guide.rst", "Guide\n=====\n\n:versa:class:`Book`\n")
    command = [sys.executable, "-c", ASKING_AFTERWARDS]
    done = subprocess.run(command, cwd=project.root, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
