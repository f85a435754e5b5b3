"""A profile in SHACL goes to pySHACL as it is, and the results come back in our form."""

import re

import pytest
from commands import run, write
from validating import PREFIXES, field, judge, template, write_profile


def shape(constraints, more=""):
    return f""":S a sh:NodeShape; rdfs:label "Book"; sh:targetClass :Work;
        sh:property [sh:path :p; {constraints}] {more} ."""


@pytest.mark.parametrize(
    ("constraints", "good", "bad", "message"),
    [
        ('sh:name "Title"; sh:minCount 1', ":p 1", ":q 1", "Title is mandatory and missing"),
        (
            "sh:datatype xsd:date",
            ":q 1",
            ':p "x"^^xsd:date',
            'p must be a valid xsd:date, but is "x',
        ),
        ("sh:class :C", ":p [a :C]", ":p :link", "p must have the class <C>, but is <link>"),
        ('sh:in ("a" "b")', ':p "a"', ':p "c"', 'p must be "a" or "b", but is "c"'),
        ("sh:uniqueLang true", ':p "a"@en', ':p "a"@en, "b"@en', "at most one text in each"),
        ("sh:lessThan :q", ":p 1; :q 2", ":p 3; :q 2", "p must be less than <q>"),
        ("sh:not [sh:datatype xsd:integer]", ":p 1.5", ":p 1", "not conform to [sh:datatype xsd:"),
        ('sh:maxCount 1; sh:message "One will do."', ":p 1", ":p 1, 2", "p: One will do"),
        (
            "sh:node [sh:property [sh:path :n; sh:minCount 1]]",
            ":p [:n 1]",
            ":p [:m 1]",
            "n is mandatory and missing, in the <p> of <b>",
        ),
        (
            'sh:sparql [sh:select "SELECT $this WHERE { $this $PATH 13 }"; sh:message "Unlucky"]',
            ":p 12",
            ":p 13",
            "p: Unlucky",
        ),
    ],
)
def test_each_constraint(tmp_path, constraints, good, bad, message):
    assert judge(tmp_path, shape(constraints), f":b a :Work; {good} .") == (0, [], {"b": "S"})
    status, [fault], _ = judge(tmp_path, shape(constraints), f"\n:b a :Work; {bad} .")
    assert status == 1
    assert fault.startswith("3: error: ")
    assert message in fault


def test_every_shape_of_a_class_applies_beside_a_profile_of_another_format(tmp_path):
    second = "[] sh:targetClass :Work; sh:property [sh:path :q; sh:minCount 1] ."
    other = write_profile(tmp_path, [template("T", "Work", field("r", mandatory=True))], "other")
    profile = f"{shape('sh:minCount 1')}\n{second}"
    assert len(judge(tmp_path, profile, "[] a :Work .", "--profile", other).faults) == 3
    whole = "[] a :Work; :p 1; :q 1; :r 1 ."
    assert judge(tmp_path, profile, whole, "--profile", other, "--strict")[:2] == (0, [])


def test_severities_subclasses_and_strictness_work_as_for_other_profiles(tmp_path):
    profile = shape("sh:minCount 1; sh:severity sh:Warning")
    words = write(tmp_path / "v.ttl", PREFIXES + ":Novel a rdfs:Class; rdfs:subClassOf :Work .")
    judged = judge(tmp_path, profile, ":b a :Novel .", "--profile", words, "--allow-warnings")
    assert judged[:2] == (0, ["2: warning: Book: p is recommended and missing, in <b>"])
    assert "nothing was checked" in judge(tmp_path, profile, ":b a :Novel .").faults[0]
    strict = judge(tmp_path, profile, ":b a :Work; :p 1; :q 1 .", "--strict")
    assert strict.faults == ["2: error: Book: no field covers <q>, in <b>"]


def test_a_shape_without_a_target_can_be_picked(tmp_path):
    profile = ":S a sh:NodeShape; sh:property [sh:path :p; sh:minCount 1] ."
    assert judge(tmp_path, profile, "[] :p 1 .", "--template", "S").status == 0
    assert "p is mandatory" in judge(tmp_path, profile, "[] :q 1 .", "--template", "S").faults[0]


def test_the_shapes_of_an_ontology_are_applied(tmp_path):
    ontology = ':Work a rdfs:Class, sh:NodeShape; rdfs:label "W"; sh:property :P .\n'
    ontology += ":P sh:path :p; sh:minCount 1 ."
    assert "p is mandatory" in judge(tmp_path, ontology, ":b a :Work .").faults[0]


def test_shapes_that_pyshacl_refuses_give_no_verdict(tmp_path):
    status, [fault], _ = judge(tmp_path, shape('sh:pattern "("'), ':b a :Work; :p "x" .')
    assert (status, "pySHACL cannot apply these shapes" in fault) == (2, True)


@pytest.mark.parametrize("clause", ["FROM <{}> WHERE {{}}", "WHERE {{ service <{}> {{}} }}"])
def test_a_query_that_would_fetch_something_is_refused(tmp_path, clause):
    query = "SELECT $this " + clause.format(write(tmp_path / "more.ttl", "").as_uri())
    profile = write_profile(tmp_path, shape(f'sh:sparql [sh:select "{query}"]'))
    record = write(tmp_path / "r.ttl", PREFIXES + ":b a :Work .")
    status, _, err = run("validate", record, "--profile", profile)
    assert (status, "nothing is fetched" in err) == (2, True)


def test_what_pyshacl_leaves_alone_is_said(tmp_path):
    profile = write_profile(tmp_path, shape("sh:minCount 0", "; sh:target [a sh:SPARQLTarget]"))
    record = write(tmp_path / "r.ttl", PREFIXES + ":b a :Work .")
    assert "beyond standard SHACL: sh:target" in run("validate", record, "--profile", profile).out


def test_dcat_ap(tmp_path, corpus):
    record = (
        '<urn:x:d> a <http://www.w3.org/ns/dcat#Dataset>; <http://purl.org/dc/terms/title> "T".'
    )
    path = write(tmp_path / "r.ttl", record)
    status, out, _ = run("validate", path, "--profile", corpus / "shacl")
    [fault] = (line for line in out.splitlines() if "error" in line)
    assert (status, "description is mandatory and missing" in fault) == (1, True)


def test_a_message_quotes_the_blank_node_of_its_own_record(tmp_path):
    profile = write_profile(tmp_path, shape("sh:not [sh:nodeKind sh:BlankNode], [sh:class :C]"))
    (records := tmp_path / "records").mkdir()
    for number in range(300):
        write(records / f"{number}.ttl", f'{PREFIXES}:b a :Work; :p [:n "is {number}"] .')
    printed = run("validate", records, "--profile", profile).out
    quoted = re.findall(r'(\d+)\.ttl:\d+: error: .*"is (\d+)"', printed)
    assert len(quoted) == 300
    assert [each for each in quoted if each[0] != each[1]] == []
