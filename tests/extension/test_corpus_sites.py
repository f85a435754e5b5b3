import re

from lxml import html
from sites import broken_links


def count(site, folder):
    return len(list((site.folder / folder).glob("*.html")))


def counts(site, *prefixes):
    return [(count(site, f"{each}/class"), count(site, f"{each}/property")) for each in prefixes]


def test_vocabularies_of_2015(project, corpus):
    folder = corpus / "versa/2015"
    project.publish(lite=folder / "bflite.md", archive=folder / "bfarchive.md")
    project.publish(":prefix: micro", micro=folder / "bfmicro.md")
    site = project.build()
    assert counts(site, "lite", "micro", "archive") == [(19, 46), (5, 15), (10, 7)]
    lines = {
        "bflite": [236],
        "bfmicro": [87, 126, 152],
        "bfarchive": [132, 137, 143, 144, 178, 203],
    }
    for name, numbers in lines.items():
        assert [n for n in numbers if f"{name}.md:{n}: WARNING" not in site.warnings] == []
    assert not (site.folder / "archive/property/donor.html").exists()
    assert "<eadid>" in site.text("archive/property/eadId")
    assert broken_links(site.folder) == []


def test_vocabularies_of_2022_from_one_glob(project, corpus):
    project.publish(all=corpus / "versa/2022/*.md")
    site = project.build()
    found = counts(site, "lite", "archive", "marc", "relation")
    assert found == [(29, 72), (7, 13), (42, 229), (0, 352)]
    assert "bfrel.md:150: WARNING" in site.warnings
    assert "bfmarc.md:1335: WARNING" in site.warnings
    assert broken_links(site.folder) == []


def test_lite_in_spanish(project, corpus):
    project.publish(lite=corpus / "versa/2022/bflite.md")
    site, english = project.build("-D", "language=es"), project.build(out="english")
    pages = [name[:-5] for name in site.files() if re.fullmatch(r"lite/.*\.html", name)]
    assert pages == [name[:-5] for name in english.files() if re.fullmatch(r"lite/.*\.html", name)]
    assert site.text("lite/class/Resource", "article h1") == "Recurso"
    assert "etiqueta" in site.text("lite/class/Work", "#properties")
    assert sum(bool(site.page(name).select("h1 .versa-fallback[lang=en]")) for name in pages) == 27
    assert re.search(r'bflite\.es\.md:\d+: WARNING: .*"annotator"', site.warnings)
    assert re.search(r'bflite\.es\.md:\d+: WARNING: .*"provision"', site.warnings)


def test_the_untouched_template_translates_nothing(project, corpus, tmp_path):
    folder = corpus / "versa/2015"
    (project.source / "lite.de.md").write_bytes((folder / "bflite-i18n.md").read_bytes())
    project.publish(":translations: lite.de.md", lite=folder / "bflite.md")
    site = project.build("-D", "language=de")
    pages = [name[:-5] for name in site.files() if re.fullmatch(r"lite.*\.html", name)]
    assert [name for name in pages if re.search("[{}]", site.text(name))] == []
    assert "Deutsch 0%" in site.text("lite")


def test_bibframe_with_the_profiles_of_2020(project, corpus):
    project.publish(bf=corpus / "rdf/bibframe.rdf")
    project.publish(directive="bf-profile", lc=corpus / "profiles/lc-2020/*.json")
    site = project.build()
    assert counts(site, "bf") == [(214, 224)]
    assert rows_of_templates(site) == (254, 1405)
    assert site.warnings.count("[versa.unknown-template]") == 1
    serial = "profile/lc-profile-bf2-Serial/lc-RT-bf2-Serial-Instance"
    assert site.page(serial).select("#fields a[href$='bf/property/title.html']")
    assert site.page("bf/property/title").select(f"#profiles a[href$='{serial}.html']")
    assert broken_links(site.folder) == []


def rows_of_templates(site):
    template = re.compile(r"profile/.*(?<!/index)(?<!/check)(?<!/form)\.html")
    pages = [
        html.fromstring(data) for name, data in site.files().items() if template.fullmatch(name)
    ]
    return len(pages), sum(len(page.xpath("//*[@id='fields']//tbody/tr")) for page in pages)


def test_profiles_of_2014(project, corpus):
    project.publish(directive="bf-profile", lc=corpus / "profiles/lc-2014/*.json")
    site = project.build()
    assert rows_of_templates(site) == (32, 460)
    assert broken_links(site.folder) == []


def test_dctap(project, corpus):
    project.publish(directive="bf-profile", tap=corpus / "dctap/*.tsv")
    site = project.build()
    assert len(site.page("tap").select("tbody tr")) == 4
    assert broken_links(site.folder) == []


def test_the_vra_profile_of_the_specification(project, figure):
    project.publish(directive="bf-profile", vra=project.write("vra.json", figure("6.3")))
    site = project.build()
    assert rows_of_templates(site)[0] == 9
    assert re.search(r'vra\.json:\d+: WARNING: .*"bfp:ULAN:Agent".*unknown-template', site.warnings)
    assert broken_links(site.folder) == []


def test_schema_org(project, corpus):
    project.publish(schema=corpus / "rdf/schemaorg-30.0.ttl")
    site = project.build()
    assert counts(site, "schema") == [(933, 1521)]
    assert count(site, "schema/individual") == 533
    book = site.text("schema/class/Book")
    assert "Inherited from CreativeWork" in book
    assert "Inherited from Thing" in book
    assert "Subclass of Organization, Place" in site.text("schema/class/LocalBusiness")
    assert broken_links(site.folder) == []
