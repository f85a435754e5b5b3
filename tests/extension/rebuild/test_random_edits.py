"""Whatever is edited, a rebuild gives the site that a clean build gives."""

import os
import random
import shutil

import pytest
from sites import differences
from small_sources import header

# For a longer search: RANDOM_EDITS=40 pytest -k random_edits
SEEDS, STEPS = int(os.environ.get("RANDOM_EDITS", "3")), 2
BASE = "http://example.org/v/"


class Terms:
    """Classes are C0, C1 and so on, and properties p0, p1."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.texts = {name: f"About {name}." for name in ("C0", "C1", "C2", "p0", "p1")}
        #: A class's parent, or a property's domain.
        self.links = {"C1": "C0", "p0": "C1"}
        self.cited = "C0"

    def edit(self):
        pick, number = self.random.choice, self.random.randrange(3, 10**6)
        name = pick(sorted(self.texts))
        match pick(["reword", "add", "remove", "link", "cite"]):
            case "reword":
                self.texts[name] = f"Text {number}. See [[{pick(sorted(self.texts))}]]."
            case "add":
                self.texts[f"{name[0]}{number}"] = "New."
            case "remove" if name != "C0":
                del self.texts[name]
            case "link":
                self.links[name] = pick([each for each in sorted(self.texts) if "C" in each])
            case "cite":
                self.cited = name


def versa(terms):
    parts = [header(BASE)]
    for name, text in terms.texts.items():
        parts.append(f"{'#' if 'C' in name else '##'} {name}\n* description: {text}")
        if "C" in name and name in terms.links:
            parts.append(f"* refines: {terms.links[name]}")
        if listed := [p for p, domain in terms.links.items() if domain == name and "p" in p]:
            parts.append(f"* properties: {' '.join(listed)}")
    return {"v.md": "\n".join(parts) + "\n"}


def rdf(terms):
    lines = [f"@prefix v: <{BASE}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."]
    for name, text in terms.texts.items():
        is_class = "C" in name
        kind = "rdfs:Class" if is_class else "<http://www.w3.org/2002/07/owl#ObjectProperty>"
        lines.append(f'v:{name} a {kind}; rdfs:comment "{text}" .')
        if name in terms.links:
            link = "subClassOf" if is_class else "domain"
            lines.append(f"v:{name} rdfs:{link} v:{terms.links[name]} .")
    return {"v.ttl": "\n".join(lines)}


def table(terms):
    lines = ["Term,Type,Definition,Broader,Domain"]
    for name, text in terms.texts.items():
        link = terms.links.get(name, "")
        cells = f"Class,{text},{link}," if "C" in name else f"Property,{text},,{link}"
        lines.append(f"{BASE}{name},{cells}")
    return {"v.csv": "\n".join(lines)}


def translation(terms):
    """The source stays as it is, and its Spanish comes, changes and goes."""
    entries = (f"# {name}\n* description: ¡{text}\n" for name, text in terms.texts.items())
    spanish = header(BASE) + "".join(entries) if len(terms.texts) != 4 else None
    return {**versa(Terms(0)), "v.es.md": spanish}


def save(project, files):
    """Only what differs, since Sphinx reads a document again by its time."""
    for name, text in files.items():
        path = project.source / name
        if text is None:
            path.unlink(missing_ok=True)
        elif not path.exists() or path.read_text("utf-8") != text:
            path.write_text(text, "utf-8")


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("written", [versa, rdf, table, translation])
def test_random_edits(project, written, seed):
    terms = Terms(f"{written.__name__}{seed}")

    def files():
        return {**written(terms), "guide.rst": f"Guide\n=====\n\n:versa:term:`{terms.cited}`\n"}

    project.configure(html_theme="alabaster", language="es")
    project.publish(v=project.source / next(iter(files())))
    save(project, files())
    first = project.build().files()
    assert "v/class/C0.html" in first
    for step in range(STEPS):
        for _ in range(3):
            terms.edit()
        save(project, files())
        for name in ("clean", "clean-doctrees"):
            shutil.rmtree(project.root / name, ignore_errors=True)
        rebuilt = project.build()
        assert differences(rebuilt, project.build(out="clean")) == [], f"after step {step}"
    assert rebuilt.files() != first
