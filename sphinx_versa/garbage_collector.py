"""A model is many small objects that stay alive, which Python's collector searches in vain."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import fields, is_dataclass

_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """Have the collector run less often, and put its setting back afterwards."""
    usual = gc.get_threshold()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def take_apart(objects: Iterable[object]) -> None:
    """Delete the attributes of objects that refer to each other, which frees them at once.

    Reference cycles are otherwise left to the collector, which takes ten times as long.
    """
    for each in objects:
        for name in [field.name for field in fields(each)] if is_dataclass(each) else [*vars(each)]:
            delattr(each, name)
