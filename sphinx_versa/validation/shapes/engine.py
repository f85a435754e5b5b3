"""The one place that speaks to pySHACL and rdflib."""

from __future__ import annotations

import logging
import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple, cast
from unittest.mock import patch

import pyshacl
import rdflib
from pyshacl.constraints import CONSTRAINT_PARAMETERS_MAP
from pyshacl.constraints.constraint_component import ConstraintComponent
from pyshacl.constraints.core.string_based_constraints import PatternConstraintComponent
from pyshacl.graph_abstraction import DataGraph
from pyshacl.pytypes import SHACLExecutor
from pyshacl.rdfutil.stringify import stringify_blank_node
from rdflib.namespace import SH
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.term import Node as RdflibNode

from sphinx_versa.garbage_collector import take_apart
from sphinx_versa.model.diagnostics import Code, Location, Unreadable
from sphinx_versa.model.rules.data import Pattern, ValueConstraint
from sphinx_versa.model.rules.patterns import SlowPattern, is_found
from sphinx_versa.model.triples import Literal, Node, Triple, is_blank

#: Where our code for the same fault is not SHACL's name with dashes.
_CODES = {"in": ValueConstraint.CHOICE, "language-in": ValueConstraint.LANGUAGE}
_QUERIES = {str(SH.select), str(SH.ask), str(SH.construct)}
#: pySHACL's own limit, 15, is met by five descriptions that embed each other in a row.
_DEEPEST = 100

_FocusNodes = dict[pyshacl.Shape, set[Any]]
#: What is said of one of pySHACL's results and of its details, by subject and predicate.
_Said = defaultdict[tuple[RdflibNode, RdflibNode], list[RdflibNode]]


class Result(NamedTuple):
    focus: Node
    #: Empty unless the path is one property.
    predicate: str
    value: Node | None
    shape: Node
    component: str
    severity: Node
    #: The author's, else pySHACL's.
    message: str

    @property
    def name(self) -> str:
        """Of the component, such as `MinCount`."""
        return re.split("[#/:]", self.component)[-1].removesuffix("ConstraintComponent")

    @property
    def code(self) -> str:
        dashed = re.sub("(?<=[a-z])(?=[A-Z])", "-", self.name).lower()
        return str(_CODES.get(dashed, dashed))


class Engine:
    def __init__(self, shapes: list[Triple], location: Location) -> None:
        self._location = location
        for _, predicate, node in shapes:
            if predicate in _QUERIES and isinstance(node, Literal) and _is_remote(node.value):
                message = "a SPARQL query of these shapes has SERVICE or FROM; nothing is fetched"
                raise Unreadable(Code.REMOTE, message, location)
        with _quiet():
            self._shapes = pyshacl.ShapesGraph(_graph(shapes))

    def validate(
        self, record: Iterable[Triple], asked: Iterable[tuple[str, str]]
    ) -> tuple[list[Result], bool]:
        """Return the results, and whether any shape had a target in the record.

        *asked* has further targets, each as a shape and a node.
        """
        with _quiet(), _adapted():
            data = _graph(record)
            try:
                focuses = self._focus_nodes(data, asked)
                results = [*self._results(DataGraph.from_rdflib(data), focuses)]
            except SlowPattern as error:
                raise Unreadable(Code.LIMIT, str(error), self._location) from None
            # Beside its own errors, pySHACL lets through those of `re` and of SPARQL's parser.
            except Exception as error:
                reason = str(getattr(error, "message", error)).partition("\n")[0]
                message = f"pySHACL cannot apply these shapes: {reason}"
                raise Unreadable(Code.SYNTAX, message, self._location) from None
            # `sh:targetNode` may name what the record never mentions.
            nodes = (node for each in focuses.values() for node in each)
            is_mentioned = ((e, None, None) in data or (None, None, e) in data for e in nodes)
            has_target = bool(results) or any(is_mentioned)
            take_apart([data.store])
            return results, has_target

    def _focus_nodes(self, data: rdflib.Graph, asked: Iterable[tuple[str, str]]) -> _FocusNodes:
        """Find the targets, of only those shapes that name something in the record."""
        terms = {None, *data.predicates(), *data.objects()}
        shapes = {shape for term in terms for shape in self._by_target.get(term, ())}
        focuses = {shape: shape.focus_nodes(data) for shape in shapes}
        for shape, node in asked:
            focuses.setdefault(self._shape(_to_rdflib(shape)), set()).add(_to_rdflib(node))
        return {shape: nodes for shape, nodes in focuses.items() if not shape.deactivated}

    def _results(self, data: DataGraph, focuses: _FocusNodes) -> Iterator[Result]:
        """Do what `pyshacl.validate` does, without reading the shapes anew or making a report."""
        executor = SHACLExecutor(max_validation_depth=_DEEPEST)
        for shape in sorted(focuses, key=lambda each: str(each.node)):
            for _, top, triples in shape.validate(executor, data, focus=list(focuses[shape]))[1]:
                said: _Said = defaultdict(list)
                for subject, predicate, node in triples:
                    # A node of the record or of the shapes comes paired with its graph.
                    said[subject, predicate].append(node[1] if isinstance(node, tuple) else node)
                yield from _innermost(said, top, top)

    @cached_property
    def _by_target(self) -> dict[RdflibNode | None, list[Any]]:
        """The shapes for each class and property. Those for given nodes are under None."""
        found = defaultdict(list)
        for shape in self._shapes.shapes:
            nodes, *classes_and_properties = shape.target()
            for term in chain(*classes_and_properties, [None] if list(nodes) else []):
                found[term].append(shape)
        return found

    def _shape(self, node: RdflibNode) -> pyshacl.Shape:
        """pySHACL does not list a shape that has no type, target, field or referrer."""
        try:
            return self._shapes.lookup_shape_from_node(node)
        except KeyError:
            path: Any = self._shapes.graph.value(node, SH.path)
            return pyshacl.Shape(self._shapes, cast("rdflib.URIRef", node), bool(path), path)


@dataclass
class _TimedPattern:
    """Stands in for a compiled pattern, which could otherwise backtrack for years."""

    compiled: re.Pattern[str]

    def search(self, text: str) -> bool:
        flags = "".join(name for name in "im" if self.compiled.flags & re.RegexFlag[name.upper()])
        return is_found(Pattern(self.compiled.pattern, flags, self.compiled.pattern), text)

    match = search


class _TimedPatternComponent(PatternConstraintComponent):
    def __init__(self, shape: pyshacl.Shape) -> None:
        super().__init__(shape)
        timed: dict[Any, Any] = {key: _TimedPattern(e) for key, e in self.compiled_cache.items()}
        self.compiled_cache = timed


@contextmanager
def _adapted() -> Iterator[None]:
    """Give pySHACL's patterns a time limit and its messages a fresh cache, and skip its report.

    Nobody reads that text, which takes a quarter of the time. None of these has an option.
    """
    describe = "make_v_result_description"
    with (
        patch.dict(CONSTRAINT_PARAMETERS_MAP, {SH.pattern: _TimedPatternComponent}),
        patch.object(ConstraintComponent, describe, lambda *_, **__: ""),
        # It knows a graph by its address in memory, which the next record's may get.
        patch.object(stringify_blank_node, "dict_cache", {}),
    ):
        yield


def _innermost(report: _Said, node: RdflibNode, top: RdflibNode) -> Iterator[Result]:
    """Yield a result, or its details instead, which say why a value fails its `sh:node`."""

    def said(predicate: rdflib.URIRef, subject: RdflibNode = node) -> Node | None:
        return next(map(_from_rdflib, report[subject, predicate]), None)

    details = report[node, SH.detail]
    if details and not isinstance(said(SH.value), Literal):
        yield from (found for each in details for found in _innermost(report, each, top))
        return
    path = said(SH.resultPath)
    messages = [_from_rdflib(each) for each in report[node, SH.resultMessage]]
    texts = [each for each in messages if isinstance(each, Literal)]
    texts.sort(key=lambda each: (each.language.partition("-")[0] not in ("", "en"), each))
    yield Result(
        said(SH.focusNode) or "",
        path if isinstance(path, str) and not is_blank(path) else "",
        said(SH.value),
        said(SH.sourceShape) or "",
        str(said(SH.sourceConstraintComponent)),
        said(SH.resultSeverity, top) or "",
        " ".join(texts[0].value.split()) if texts else "",
    )


def _is_remote(query: str) -> bool:
    # A query that cannot be parsed is not run either, and pySHACL says why.
    with suppress(Exception):
        return bool(re.search("ServiceGraphPattern|DatasetClause", repr(parseQuery(query))))
    return bool(re.search(r"\b(?:service|from)\b", query, re.I))


@contextmanager
def _quiet() -> Iterator[None]:
    """rdflib logs a traceback for each ill-formed literal, which is a finding here."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logging.disable(before)


def _graph(triples: Iterable[Triple]) -> rdflib.Graph:
    graph = rdflib.Graph()
    for subject, predicate, node in triples:
        graph.add((_to_rdflib(subject), rdflib.URIRef(predicate), _to_rdflib(node)))
    return graph


def _to_rdflib(node: Node) -> RdflibNode:
    if isinstance(node, Literal):
        return rdflib.Literal(node.value, node.language or None, node.datatype or None, False)
    return rdflib.BNode(node[2:]) if is_blank(node) else rdflib.URIRef(node)


def _from_rdflib(node: RdflibNode) -> Node:
    if isinstance(node, rdflib.Literal):
        return Literal(str(node), node.language or "", str(node.datatype or ""))
    return f"_:{node}" if isinstance(node, rdflib.BNode) else str(node)
