"""What `serve` answers, before and after edits."""

import os
import shutil
import time

import pytest
from commands import HEADER, VOCABS, run, write
from serving import serving
from sites import Site
from small_sources import SHELF, publish_shelf

pytestmark = pytest.mark.usefixtures("forked_sphinx")

CATALOG = 'msgid "Guide"\nmsgstr "{}"\n'


def assert_as_built(served, output, *arguments):
    assert run("build", *arguments, "-o", output).status == 0
    files = Site(output, 0, "").files()
    shown = {name: data for name, data in files.items() if "/." not in f"/{name}"}
    assert [name for name, data in shown.items() if served.file(name) != data] == []
    return shown


def test_every_address_of_the_samples_has_the_bytes_of_a_build(tmp_path):
    arguments = VOCABS, "--base-url", "http://bibfra.me/"
    with serving(*arguments) as served:
        files = assert_as_built(served, tmp_path / "site", *arguments)
    expected = {"es/lite/class/Work.html", "fr/_forms/form.js", "vocab/lite/Work/index.html"}
    assert files.keys() >= {*expected, "sitemap.xml", "en/objects.inv", "index.html"}


def test_a_project_follows_its_documents_settings_and_all_that_they_name(project):
    publish_shelf(project)
    included = write(project.root / "elsewhere.txt", "First words.\n")
    project.write("guide.rst", "Guide\n=====\n\n.. include:: ../elsewhere.txt\n")
    project.write("faulty.rst", ":orphan:\n\n:ref:`nowhere`\n")
    project.configure(html_static_path=["_static"], html_css_files=["own.css"])
    project.write("_static/own.css", "a { color: red }")
    project.write("plain.rst", ":orphan:\n\nIts sidebar has the guide's title.\n")
    project.write("gone.rst", ":orphan:\n\nSoon gone.\n")
    backup = write(project.root / "backup.txt", "Second words.\n")
    book = "shelf/class/Book.html"
    with serving(project.source) as served:
        assert "faulty.rst:3: warning: undefined label" in served.printed
        # Its time is earlier than that of the build.
        backup.replace(included)
        served.shows("guide.html", "Second words.")
        (project.source / "gone.rst").unlink()
        project.write("new/rules.rst", ":orphan:\n\n.. versa-note:: Book\n\n   Count them.\n")
        served.shows(book, "Count them.")
        assert "undefined label" in served.problems()
        assert served.file("gone.html") is None
        project.write("guide.rst", "Handbook\n========\n")
        served.shows("guide.html", "Handbook")
        assert b"Handbook" in served.file("plain.html")

        conf = (project.source / "conf.py").read_text()
        project.write("conf.py", conf + "oops(")
        served.eventually(lambda: "cannot read" in served.problems())
        assert b"Count them." in served.file(book)
        project.write("conf.py", conf)
        project.write("_static/own.css", "a { color: blue }")
        served.shows("_static/own.css", "blue")

        # A document that changes meanwhile does not bring the broken file onto the site.
        project.write("shelf.md", SHELF.replace("# Book", "```\n# Book"))
        served.eventually(lambda: "never closed" in served.problems())
        write(included, "Second words, and more.\n")
        time.sleep(1)
        assert b"Pages in a cover" in served.file(book)
        project.write("shelf.md", SHELF.replace("Person", "Writer"))
        served.shows("shelf.html", "Writer")
        assert served.file("shelf/class/Person.html") is None
        assert_as_built(served, project.root / "site", project.source)


@pytest.mark.skipif(os.name == "nt", reason="a link needs a privilege on Windows")
def test_a_project_follows_its_translations_and_links(project):
    publish_shelf(project)
    project.configure(versa_languages=["en", "es"], locale_dirs=["../po"])
    (shared := project.root / "shared").mkdir()
    guide = write(shared / "index.rst", ":orphan:\n\nGuide\n=====\n")
    (project.source / "guide").symlink_to(shared)
    (catalogs := project.root / "po/es/LC_MESSAGES").mkdir(parents=True)
    write(catalogs / "guide.po", CATALOG.format("*Manual"))
    with serving(project.source) as served:
        # A language that is first seen while a file is broken does not keep what it saw.
        project.write("shelf.md", SHELF.replace("# Book", "```\n# Book"))
        served.eventually(lambda: "never closed" in served.problems())
        served.file("es/index.html")
        served.file("en/index.html")
        before = served.news()["version"]
        project.write("shelf.md", SHELF)
        served.eventually(lambda: served.news()["version"] != before)

        served.shows("es/guide/index.html", "Manual")
        assert "emphasis" in served.problems()
        assert "emphasis" in served.printed
        write(catalogs / "guide.po", CATALOG.format("Consejos"))
        served.shows("es/guide/index.html", "Consejos")
        write(guide, ":orphan:\n\nOther words.\n")
        served.shows("es/guide/index.html", "Other words.")


def test_loose_files_come_and_go(tmp_path):
    (folder := tmp_path / "in").mkdir()
    write(folder / "v.md", HEADER + "# Work\n* label: Work\n")
    with serving(folder) as served:
        (folder / "more").mkdir()
        other = write(folder / "more/w.md", HEADER.replace("/v/", "/w/") + "# Item\n")
        served.shows("w/class/Item.html", "Item")
        shutil.rmtree(other.parent)
        other.parent.mkdir()
        for name in ("Copy", "Volume"):
            write(other, HEADER.replace("/v/", "/w/") + f"# Item\n* label: {name}\n")
            served.shows("w/class/Item.html", name)
        write(folder / "v.es.md", HEADER + "# Work\n* label: Obra\n")
        served.shows("es/v/class/Work.html", "Obra")
        shutil.rmtree(other.parent)
        served.eventually(lambda: served.file("es/w/class/Item.html") is None)
        assert_as_built(served, tmp_path / "site", folder)
        assert "error" not in served.problems()


def test_where_an_extension_must_see_every_page_all_are_built(project):
    publish_shelf(project)
    project.configure(
        extensions=["sphinx_versa", "sphinxext.opengraph"],
        html_theme="classic",
        ogp_social_cards={"enable": False},
    )
    with serving(project.source) as served:
        project.write("shelf.md", SHELF.replace("Someone who writes.", "A human."))
        served.shows("shelf/class/Person.html", '"og:description" content="A human."')
        assert_as_built(served, project.root / "site", project.source)


def test_a_theme_that_adds_scripts_to_each_page_keeps_none_of_an_earlier_build(project):
    publish_shelf(project)
    project.configure(html_theme="pydata_sphinx_theme")
    with serving(project.source) as served:
        project.write("shelf.md", SHELF.replace("Someone who writes.", "A human."))
        served.shows("shelf.html", "A human.")
        assert served.file("shelf/class/Book.html").count(b"OPTIONS.pagename") == 1


def test_it_answers_only_for_loopback_and_only_with_the_site(tmp_path):
    source = write(tmp_path / "v.md", HEADER + "# Work\n* refines: Nothing\n")
    with serving(source, "-W", folder=tmp_path) as served:
        assert served.ask("/", Host=f"localhost:{served.port}").status == 200
        for host in ("example.org", f"localhost.example.org:{served.port}", ""):
            assert served.ask("/", Host=host).status == 403
        outside = ["/v.md", "/../docs/conf.py", "/%2e%2e/en/docs/conf.py", f"/{source}", "/%00"]
        for path in [*outside, "/.buildinfo", "/_static/", "/_static/../../en/docs/conf.py"]:
            assert served.ask(path).status == 404, path
        refusal = run("serve", source, "--port", served.port)
        assert (refusal.status, "choose another --port" in refusal.err) == (2, True)
        served.process.terminate()
        assert served.process.wait() == 1
    assert list(tmp_path.iterdir()) == [source]
