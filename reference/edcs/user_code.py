"""A user's function of the snapshot and the record: loaded from a file, and called with care."""

import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, TypeAlias

from edcs.errors import InputError
from edcs.snapshot import Snapshot
from edcs.update_record import UpdateRecord

Function: TypeAlias = Callable[[Snapshot, UpdateRecord], Any]


@dataclass(frozen=True)
class FileFunction:
    """It carries its file's text, so a worker on another machine needs no copy of the file."""

    path: str
    name: str
    source: bytes

    def __call__(self, snapshot: Snapshot, record: UpdateRecord) -> Any:
        return getattr(_module(self.path, self.source), self.name)(snapshot, record)


def load(reference: str) -> FileFunction:
    """The function that "FILE.py:NAME" names."""
    path, _, name = reference.rpartition(":")
    if not path or not name.isidentifier():
        raise InputError(f"expected FILE.py:NAME, not {reference!r}")
    try:
        source = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        module = _module(path, source)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load {path}: {_explained(error)}") from None
    if not callable(getattr(module, name, None)):
        raise InputError(f"{path} has no function {name!r}")
    return FileFunction(path, name, source)


def name_of(function: Function) -> str:
    if isinstance(function, FileFunction):
        return function.name
    return str(getattr(function, "__name__", "the function"))


def call(function: Function, snapshot: Snapshot, record: UpdateRecord) -> Any:
    """A failed `assert` means False. Any other exception is the function's fault, not a finding."""
    try:
        return function(snapshot, record)
    except AssertionError:
        return False
    except (Exception, SystemExit) as error:
        raise InputError(f"{name_of(function)} raised {_explained(error)}") from error


@cache
def _module(path: str, source: bytes) -> ModuleType:
    module = sys.modules["edcs_user_code"] = ModuleType("edcs_user_code")
    module.__file__ = path
    sys.path.append(str(Path(path).resolve().parent))  # so that it can import its neighbours
    exec(compile(source, path, "exec"), vars(module))
    return module


def _explained(error: BaseException) -> str:
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    place = f" ({frames[0].filename}, line {frames[0].lineno})" if frames else ""
    return f"{type(error).__name__}: {error}{place}"
