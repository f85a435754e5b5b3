"""`sphinx-versa check`."""

from __future__ import annotations

import argparse
import sys

from sphinx_versa.checks.lint import lint
from sphinx_versa.cli.inputs import (
    add_previous_option,
    add_reading_options,
    as_originals,
    load_catalog,
    note,
)
from sphinx_versa.cli.outputs import add_output_option, print_json, prints_to_output_file
from sphinx_versa.model.diagnostics import Code, Diagnostic, Report, counted
from sphinx_versa.model.suggestions import Suggester

SUMMARY = "Report mistakes in vocabularies, translations and profiles, without building."
EXAMPLE = """\
sphinx-versa check vocabs/ --ignore unused-property
# Exits with 0 if all is well, 1 on warnings, 2 on errors."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a file, folder or glob")
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="the form of the report"
    )
    add_output_option(parser)
    add_ignore_option(parser)
    add_previous_option(parser)
    add_reading_options(parser)


def add_ignore_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--ignore",
        action="extend",
        default=[],
        type=_codes,
        metavar="CODE",
        help="leave out the warnings with this code (repeatable, or with commas)",
    )


def _codes(text: str) -> list[Code]:
    known = {str(code): code for code in Code}
    names = [name.strip().lower().removeprefix("versa.") for name in text.split(",")]
    for name in names:
        if name not in known:
            hint = Suggester((each, each) for each in known).hint(name)
            hint = hint or f"; the codes are {', '.join(known)}"
            raise argparse.ArgumentTypeError(f"there is no code {name!r}{hint}")
    return [known[name] for name in names]


@prints_to_output_file
def run(arguments: argparse.Namespace) -> int:
    report = Report()
    catalog = load_catalog(as_originals(arguments.files), arguments, report)
    report.add(*lint(catalog))
    for each in report.diagnostics:
        # Programs take all that is on standard output for a problem.
        if each.is_note and each.code not in arguments.ignore:
            print(each, file=sys.stderr)
    found = [each for each in report.problems if each.is_error or each.code not in arguments.ignore]
    errors = sum(diagnostic.is_error for diagnostic in found)
    if arguments.format == "json":
        print_json([_as_json(diagnostic) for diagnostic in found])
    else:
        for diagnostic in found:
            print(diagnostic, flush=diagnostic is found[-1])
        vocabularies = counted(len(catalog.vocabularies), "vocabulary", "vocabularies")
        note(
            f"checked {vocabularies} and {counted(len(catalog.profiles), 'profile')}: "
            f"{counted(errors, 'error')}, {counted(len(found) - errors, 'warning')}"
        )
    return 2 if errors else 1 if found else 0


def _as_json(diagnostic: Diagnostic) -> dict[str, object]:
    return {
        "file": diagnostic.location.path,
        "line": diagnostic.location.line,
        "column": diagnostic.location.column or None,
        "severity": diagnostic.severity,
        "code": str(diagnostic.code),
        "message": diagnostic.message,
    }
