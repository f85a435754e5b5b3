"""Importing this does what every Sphinx build starts with, for the processes that are forked."""

import gc
import importlib
import os
from functools import partialmethod
from pkgutil import walk_packages

from babel import Locale
from docutils.core import publish_doctree
from jinja2 import Environment, FileSystemBytecodeCache
from jinja2.sandbox import SandboxedEnvironment
from pygments.lexers import get_lexer_by_name
from pygments.plugin import find_plugin_styles
from sphinx.application import builtin_extensions

from sphinx_versa import cli, readers
from sphinx_versa.views.form.subtags import registered_subtags

for module in (
    *builtin_extensions,
    "sphinx.cmd.build",
    "filelock",
    "furo",
    "jinja2.ext",
    "xlsxwriter",
    "processes",
    "sphinx_versa.extension.registration",
    *(f"sphinx_versa.cli.{command}" for command in cli.COMMANDS),
    *(each.name for each in walk_packages(readers.__path__, f"{readers.__name__}.")),
):
    importlib.import_module(module)
publish_doctree("Title\n=====\n\n* A *text*.\n")
list(find_plugin_styles())
get_lexer_by_name("turtle")
registered_subtags()
_ = Locale("en").text_direction

# Compiling templates is half of a small build. Jinja notices when one changes.
for kind in (SandboxedEnvironment, Environment):
    compiled = FileSystemBytecodeCache(os.environ["COMPILED_TEMPLATES"], kind.__name__ + "%s")
    kind.__init__ = partialmethod(kind.__init__, bytecode_cache=compiled)
# The processes end before their garbage matters.
gc.disable()
