"""A pickle holds the algorithm's inner state, so it is good only for the code that made it."""

from functools import cache
from hashlib import sha256
from importlib import metadata, resources
from importlib.resources.abc import Traversable
from typing import Any

from edcs.errors import InputError


@cache
def version() -> str:
    """The release, and a digest of its source: not every change of the code has a number."""
    source = b"".join(_source(resources.files(name)) for name in ("edcs", "edcs_contracts"))
    return f"{metadata.version('edcs')} ({sha256(source).hexdigest()[:12]})"


def blank(made_by: str, cls: type) -> Any:
    """The object into which a pickle's state is read. Every release keeps this name, to refuse."""
    if made_by != version():
        raise InputError(
            f"this pickle is from edcs {made_by}, and this is edcs {version()}. A pickle is good "
            "for one version only: to keep a run for longer, save its updates as a trace"
        )
    return object.__new__(cls)


def _source(path: Traversable) -> bytes:
    if path.is_dir():
        return b"".join(map(_source, sorted(path.iterdir(), key=lambda each: each.name)))
    return path.read_bytes() if path.name.endswith(".py") else b""
