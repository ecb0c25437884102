"""The wheel's command starts in Python, and must behave as the binary does."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from helpers import DEMO, FAULTY, ROOT, SCRIPTS, run

COMMAND = SCRIPTS / "glyphlint"


@pytest.mark.parametrize(
    "arguments",
    [["check", "family"], [FAULTY], ["fix", "absent.ttf"], ["--help"], ["chek"], ["char", "é"], ["man"], [b"\xff.ttf"]],
)
def test_it_prints_and_exits_as_the_binary(arguments):
    programs = [[ROOT / "target/release/glyphlint"], [COMMAND], [sys.executable, "-m", "glyphlint"]]
    runs = [subprocess.run([*program, *arguments], capture_output=True, check=False) for program in programs]
    assert len({(done.returncode, done.stdout, done.stderr) for done in runs}) == 1


def test_it_does_not_wait_for_the_library():
    imports = run("glyphlint", "--version", env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "glyphlint._native" in imports and "dataclasses" not in imports


def test_ctrl_c_stops_it_at_once():
    os.mkfifo("pipe.ttf")
    waiting = subprocess.Popen(
        [COMMAND, "check", "pipe.ttf"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    # This returns once the command has the pipe open, and it then waits for a font.
    with open("pipe.ttf", "wb"):
        waiting.send_signal(signal.SIGINT)
        assert (waiting.wait(timeout=60), waiting.stderr.read()) == (-signal.SIGINT, b"")


def test_closed_streams_do_not_end_up_in_a_file():
    for name, closing in [("open", ""), ("closed", "<&- >&- 2>&-")]:
        line = f"$0 check {DEMO} absent.ttf --report json={name}.json {closing}"
        assert subprocess.run(["sh", "-c", line, COMMAND], check=False).returncode == 2
    assert Path("closed.json").read_text() == Path("open.json").read_text()
