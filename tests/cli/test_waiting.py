"""What is shown while the solver is compiled."""

import io
import os
import sys
import threading

import pytest

from optins.cli import waiting
from optins.core import compiling

NOTICE = "Compiling the solver for houses. This takes a few seconds, once.\n"


class Stream(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.isatty = lambda: is_terminal
        self._written = threading.Condition()

    def write(self, text):
        with self._written:
            self._written.notify_all()
            return super().write(text)

    def wait_for(self, text):
        with self._written:
            assert self._written.wait_for(lambda: text in self.getvalue(), timeout=30)


@pytest.fixture
def errors(monkeypatch):
    def replace(*, is_terminal):
        stream = Stream(is_terminal)
        monkeypatch.setattr(sys, "stderr", stream)
        monkeypatch.setattr(sys, "__stderr__", stream)
        monkeypatch.setattr(waiting, "_TICK_S", 0.005)
        return stream

    return replace


def test_a_terminal_gets_a_clock_that_is_wiped_even_by_ctrl_c(errors):
    stream = errors(is_terminal=True)
    with pytest.raises(KeyboardInterrupt), waiting.shown_compiling("houses"):
        stream.wait_for("s so far")
        raise KeyboardInterrupt
    first, *_, clock, blank, rest = stream.getvalue().split("\r")
    assert (first, blank.strip(), rest) == (NOTICE, "", "")
    assert len(blank) >= len(clock)


def test_a_workers_compiling_is_shown_in_plain_lines_when_piped(errors):
    stream = errors(is_terminal=False)
    with waiting.watching_workers():
        with compiling._quietly("houses"):
            stream.wait_for(NOTICE)
        stream.wait_for("Compiled in")
    assert (stream.getvalue().count("\n"), "\r" in stream.getvalue()) == (2, False)
    assert compiling.FOLDER_VARIABLE not in os.environ


def test_nothing_is_shown_without_compiling_or_to_a_program(errors, monkeypatch, tmp_path):
    stream = errors(is_terminal=True)
    with waiting.watching_workers():
        pass
    monkeypatch.setenv(compiling.FOLDER_VARIABLE, str(tmp_path / "gone"))
    with compiling._quietly("houses"):
        pass
    assert stream.getvalue() == ""
