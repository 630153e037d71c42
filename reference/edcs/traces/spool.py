"""The updates so far, on disk: standard input cannot be read twice, and memory stays flat."""

import marshal
import tempfile
from collections.abc import Iterable, Iterator
from typing import IO

from edcs.traces.update import Update

_BATCH = 4096


class Spool:
    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._batches = 0
        self._recent: list[tuple[object, ...]] = []

    def keeping(self, updates: Iterable[Update]) -> Iterator[Update]:
        for update in updates:
            if len(self._recent) == _BATCH:
                self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
                marshal.dump(self._recent, self._file)
                self._batches, self._recent = self._batches + 1, []
            self._recent.append(tuple(update))
            yield update

    def __iter__(self) -> Iterator[Update]:
        if self._file is not None:
            self._file.seek(0)
            for _ in range(self._batches):
                yield from map(Update._make, marshal.load(self._file))
        yield from map(Update._make, self._recent)

    def close(self) -> None:
        if self._file is not None:
            self._file.close()
