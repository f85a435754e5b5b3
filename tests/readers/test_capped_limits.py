"""Each limit, and inputs that could blow up below one, under a cap on memory and CPU time."""

import subprocess
import sys
import zipfile

import pytest
from reading import BASE, HEADER, PREFIXES, RDF_ROOT, codes, read_text
from samples import DCTAP, SAMPLES, VERSA

from sphinx_versa.model.limits import Limits

pytest.importorskip("resource", reason="caps on a process need a Unix")

LOAD_UNDER_CAP = """
import os, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from pathlib import Path
from sphinx_versa.garbage_collector import collecting_seldom
from sphinx_versa.model.catalog import Catalog
from sphinx_versa.model.diagnostics import Report
from sphinx_versa.model.limits import Limits
from sphinx_versa.model.paths import page_paths
from sphinx_versa.readers.loading import Loader, Request
from sphinx_versa.readers.source import Options
report, limits = Report(), Limits(*map(int, sys.argv[2:]))
request = Request((Path(sys.argv[1]),), options=Options(limits))
with collecting_seldom():
    catalog = Catalog(Loader(report).load(request), report, limits)
    page_paths(catalog)
errors = (each.message for each in report.diagnostics if each.is_error)
print(len(catalog.documents), *errors, flush=True)
os._exit(0)
"""


def load_under_cap(path, max_terms=Limits.max_terms):
    arguments = map(str, (path, Limits.max_file_size, max_terms))
    done = subprocess.run([sys.executable, "-c", LOAD_UNDER_CAP, *arguments], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode().strip()


def lines(pattern, count):
    return "".join(pattern.format(n=n, next=n + 1) + "\n" for n in range(count))


def nested_list(depth):
    return HEADER + "# A\n" + "".join("  " * n + "* k: v\n" for n in range(depth))


def nested_json(depth):
    return '{"id": "t", "propertyTemplates": [], "x": ' + "[" * depth + "1" + "]" * depth + "}"


def nested_json_ld(depth):
    node = f'{{"@id": "{BASE}A", "@type": "{BASE}B", '
    return node + '"urn:p": {' * depth + '"urn:p": 1' + "}" * (depth + 1)


def nested_turtle(depth):
    return PREFIXES + ":A a owl:Class ; :p " + "[ :p " * depth + "1" + "]" * depth + " ."


def nested_xml(depth):
    inner = '<rdf:value rdf:parseType="Resource">' * depth + "</rdf:value>" * depth
    return f'{RDF_ROOT}<rdfs:Class rdf:about="{BASE}A">{inner}</rdfs:Class></rdf:RDF>'


def chain(depth):
    return HEADER + lines("# C{n}\n* refines: C{next}", depth - 1) + f"# C{depth - 1}"


def entities(declared, used):
    body = f'<rdfs:Class rdf:about="{BASE}A"><rdfs:label>{used}</rdfs:label></rdfs:Class>'
    return f"<!DOCTYPE r [{declared}]>{RDF_ROOT}{body}</rdf:RDF>"


NESTINGS = {
    "v.md": nested_list,
    "p.json": nested_json,
    "v.jsonld": nested_json_ld,
    "v.ttl": nested_turtle,
    "v.rdf": nested_xml,
}
LAUGHS = lines('<!ENTITY e{n} "' + "&e{next};" * 10 + '">', 12) + '<!ENTITY e12 "ha">'
REFUSED = {
    "terms.md": ("max_terms", lambda: HEADER + lines("# C{n}", 1_000_000)),
    "terms.ttl": ("max_terms", lambda: PREFIXES + lines(":C{n} a owl:Class .", 1_000_000)),
    "terms.csv": ("max_terms", lambda: "propertyID\n" + lines("dct:p{n}", 1_000_000)),
    "depth.md": ("max_depth", lambda: chain(201)),
    "long-cycle.md": ("max_depth", lambda: chain(5000) + "\n* refines: C0"),
    "blank-chain.ttl": (
        "max_nesting",
        lambda: PREFIXES + ":A a owl:Class ; :p _:b0 .\n" + lines("_:b{n} :p _:b{next} .", 5000),
    ),
    "laughs.rdf": ("max_entity_expansion", lambda: entities(LAUGHS, "&e0;")),
    "repeats.rdf": (
        "max_entity_expansion",
        lambda: entities(f'<!ENTITY e "{"a" * 50_000}">', "&e;" * 50_000),
    ),
}
READ = {
    "depth.md": lambda: chain(200),
    "diamonds.md": lambda: (
        HEADER
        + lines("# A{n}\n* refines: A{next} B{next}\n# B{n}\n* refines: A{next} B{next}", 150)
    ),
    "mistakes.md": lambda: HEADER + lines("# Class{n}\n* refines: Clas{n}", 5000),
    "one-class.md": lambda: (
        HEADER + "# A\n" + lines("* properties: p{n}\n* synonyms: s{n}", 20_000)
    ),
    "dashes.md": lambda: "<!-- " + "-" * 400_000 + " -->\n" + HEADER + "# A\n",
    "long-line.md": lambda: HEADER + "# A" + " [" * 200_000 + "\n* label: " + ': "<' * 200_000,
    "shared-blanks.ttl": lambda: (
        PREFIXES
        + ":A a owl:Class ; :p _:b0 .\n"
        + lines("_:b{n} :p _:b{next} ; :q _:b{next} .", 90)
    ),
    "long-list.ttl": lambda: PREFIXES + ":A a owl:Class ; :p (" + lines(":m{n}", 20_000) + ") .",
    "open-quotes.csv": lambda: "propertyID,note\n" + lines('dct:p{n},"open', 20_000),
}


@pytest.mark.parametrize("name", REFUSED)
def test_past_a_limit_the_file_is_refused(tmp_path, name):
    limit, make = REFUSED[name]
    (tmp_path / name).write_text(make())
    # A lower limit on terms keeps this quick; reading all of them would still break the cap.
    outcome = load_under_cap(tmp_path / name, max_terms=10_000)
    assert outcome.startswith("0 more than")
    assert f"versa_{limit}" in outcome


@pytest.mark.parametrize("name", READ)
def test_below_the_limits_nothing_blows_up(tmp_path, name):
    (tmp_path / name).write_text(READ[name]())
    assert load_under_cap(tmp_path / name) == "1"


@pytest.mark.parametrize("name", NESTINGS)
def test_nesting(tmp_path, name):
    assert read_text(name, NESTINGS[name](97))[1] == []
    (tmp_path / name).write_text(NESTINGS[name](3000))
    assert "versa_max_nesting" in load_under_cap(tmp_path / name)


@pytest.mark.parametrize("name", NESTINGS)
def test_a_raised_nesting_limit_does_not_end_in_a_traceback(name):
    documents, diagnostics = read_text(name, NESTINGS[name](700), limits=Limits(max_nesting=1000))
    assert documents or codes(diagnostics) == [("limit", 1)]


def test_file_size(tmp_path):
    with (tmp_path / "v.md").open("wb") as file:
        file.truncate(2**30)
    assert "versa_max_file_size" in load_under_cap(tmp_path / "v.md")


def test_a_workbook_counts_as_its_unpacked_size(tmp_path):
    with zipfile.ZipFile(tmp_path / "p.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/sharedStrings.xml", bytes(100_000_001))
    assert "versa_max_file_size" in load_under_cap(tmp_path / "p.xlsx")


@pytest.mark.parametrize(
    ("name", "text", "count"),
    [("v.md", VERSA, 3), ("p.csv", DCTAP, 3), *((n, SAMPLES[n], 1) for n in ("p.json", "v.ttl"))],
)
def test_the_limit_on_terms_is_exact(name, text, count):
    assert read_text(name, text, limits=Limits(max_terms=count))[1] == []
    documents, (error,) = read_text(name, text, limits=Limits(max_terms=count - 1))
    assert (documents, str(error.code)) == ([], "limit")
