"""Ends a call of Python code that has run for too long.

A thread looks at the clock, so that a call which returns in time costs nothing but a timestamp.
The main thread is interrupted by a signal, which also ends a sleep or a wait. Any other thread is
sent an exception, which it sees at its next line of Python.
"""

import ctypes
import signal
import threading
from math import inf
from time import monotonic

_SIGNAL = getattr(signal, "SIGURG", None)  # test runners keep SIGALRM for their own timeouts
_GLANCE = 0.05  # seconds


class Overdue(BaseException):
    """Not an `Exception`, so that the candidate's own handlers let it through."""


class Watchdog:
    """While the thread that built it is past `deadline`, `Overdue` is raised there."""

    def __init__(self) -> None:
        self.deadline = inf
        self._watched, self.closed = threading.get_ident(), threading.Event()
        self._signal = _SIGNAL if threading.current_thread() is threading.main_thread() else None
        if self._signal:
            self._handler = signal.signal(self._signal, self._raise_if_overdue)
        threading.Thread(target=self._watch, daemon=True).start()

    def close(self) -> None:
        self.closed.set()
        if self._signal:
            signal.signal(self._signal, self._handler or signal.SIG_DFL)

    def _watch(self) -> None:
        while not self.closed.wait(_GLANCE):
            if monotonic() <= self.deadline:
                continue
            if self._signal:
                signal.pthread_kill(self._watched, self._signal)
            else:
                thread, error = ctypes.c_ulong(self._watched), ctypes.py_object(Overdue)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, error)

    def _raise_if_overdue(self, *_: object) -> None:
        if monotonic() > self.deadline:
            raise Overdue
