"""Real kills, signals and failures, at exact system calls. strace injects them."""

import os
import shutil
import signal
import subprocess

import pytest
from fontTools import designspaceLib

import corpus
import made_sources
from judges import run
from test_sources import files, glyphs, ufo


def many_masters(folder):
    document = designspaceLib.DesignSpaceDocument()
    document.addAxisDescriptor(name="Weight", tag="wght", minimum=0, default=0, maximum=99)
    for weight in range(30):
        path = ufo(folder / f"{weight}.ufo", "Ghe=0413", {"padding": "x" * 300 * weight})
        document.addSourceDescriptor(path=str(path), location={"Weight": weight})
    document.write(folder / "Test.designspace")
    return folder / "Test.designspace"


def injected(fault, *arguments, **options):
    strace = ["strace", "-f", "-o", os.devnull, "-e", f"inject={fault}"]
    return subprocess.run([*strace, corpus.BINARY, *arguments], capture_output=True, text=True, timeout=120, **options)


def old_and_fixed(tmp_path):
    (first := tmp_path / "first").mkdir()
    many_masters(first)
    run("fix", shutil.copytree(first, tmp_path / "fixed") / "Test.designspace", "--in-place")
    return first, [files(first), files(tmp_path / "fixed")]


# The 32nd fsync is the commit's.
BEFORE_COMMIT = [("fsync", 1), ("fsync", 9), ("linkat", 20)]
AFTER_COMMIT = [("fsync", 32), ("/^rename", 1), ("/^rename", 15), ("/^unlink", 9)]


def test_after_a_kill_check_writes_nothing_and_recover_makes_it_whole(tmp_path):
    first, states = old_and_fixed(tmp_path)
    for call, count in BEFORE_COMMIT + AFTER_COMMIT:
        copy, is_committed = shutil.copytree(first, tmp_path / f"{call[-4:]}{count}"), (call, count) in AFTER_COMMIT
        injected(f"{call}:signal=KILL:when={count}", "fix", copy / "Test.designspace", "--in-place")
        left = files(copy)
        run("check", copy / "Test.designspace", statuses=(2,) if is_committed else (0,))
        assert "glyphlint recover" in run("fix", copy / "Test.designspace", "--in-place", statuses=(2,)).stderr
        assert files(copy) == left and left not in states
        run("recover", copy / "7.ufo")
        assert files(copy) == states[is_committed]


def test_so_it_does_where_threads_share_the_files(tmp_path):
    first = made_sources.family(tmp_path / "first", glyphs=150, masters=2).parent

    def command(folder):
        return ["rename", folder / "Family.designspace", "--working-names", "--map", first / "map.csv", "--in-place"]

    run(*command(shutil.copytree(first, tmp_path / "renamed")))
    states, seen = [files(first), files(tmp_path / "renamed")], []
    # Each thread has its own count.
    kills = [("fsync", 1), ("linkat", 1), ("linkat", 100), ("syncfs", 1), ("/^rename", 1), ("/^rename", 100)]
    for at, (call, count) in enumerate([*kills, ("/^unlink", 1), ("/^unlink", 100)]):
        copy = shutil.copytree(first, tmp_path / str(at))
        injected(f"{call}:signal=KILL:when={count}", *command(copy))
        assert files(copy) not in states
        run("recover", copy)
        seen.append(states.index(files(copy)))
    assert seen == [0, 0, 0, 0, 1, 1, 1, 1]


@pytest.mark.parametrize("flags", [[], ["--undo"]])
def test_a_copy_that_was_killed_is_recovered_and_can_be_made_again(flags, tmp_path):
    first, (_, fixed) = old_and_fixed(tmp_path)
    command = ["fix", first / "Test.designspace", "--out-dir", out := tmp_path / "out"]
    injected("/^rename:signal=KILL:when=40", *command)
    assert "glyphlint recover" in run(*command, statuses=(2,)).stderr
    run("recover", out, *flags)
    assert list(out.iterdir()) == [] if flags else files(out) == fixed
    run(*command)
    assert files(out) == fixed


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_it_whole_and_says_how(number, tmp_path):
    first, states = old_and_fixed(tmp_path)
    for call, count in BEFORE_COMMIT + AFTER_COMMIT:
        copy, is_committed = shutil.copytree(first, tmp_path / f"{call[-4:]}{count}"), (call, count) in AFTER_COMMIT
        fault, command = f"{call}:signal={number.name}:when={count}", ["fix", "Test.designspace", "--in-place"]
        done = injected(fault, *command, cwd=copy, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
        line = "Test.designspace was written in full" if is_committed else "nothing was written"
        assert (done.returncode, files(copy)) == (-number, states[is_committed])
        assert done.stderr.startswith(f"error: interrupted; {line}") and done.stderr.count("\n") == 1


def test_a_signal_that_the_caller_ignores_stops_nothing(tmp_path):
    command = ["fix", many_masters(tmp_path), "--in-place"]
    done = injected("fsync:signal=HUP", *command, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
    assert (done.returncode, done.stderr) == (0, "")


def test_a_signal_or_recover_removes_the_temporary_file_of_one_source(tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", "Ghe=0413>Ghe")
    before = files(tmp_path)
    injected("/^rename:signal=KILL", "fix", source, "--in-place")
    assert len(files(tmp_path)) == 2
    run("recover", source)
    assert files(tmp_path) == before
    assert "written in full" in injected("linkat:signal=TERM", "fix", source, "--in-place").stderr
    assert list(tmp_path.iterdir()) == [source] and "uni0413" in source.read_text()


@pytest.mark.parametrize("error, status, message", [("ENOLCK", 0, "has no locks"), ("EIO", 2, "Input/output error")])
def test_a_lock_that_fails_is_reported(error, status, message, tmp_path):
    first, states = old_and_fixed(tmp_path)
    done = injected(f"flock:error={error}", "fix", first / "Test.designspace", "--in-place")
    assert (done.returncode, done.stderr.count(message), files(first)) == (status, 1, states[status == 0])


@pytest.mark.parametrize("call, count", [("fsync", 20), ("write", 20), ("/^rename", 15)])
def test_a_full_disk_leaves_every_master_as_it_was(call, count, tmp_path):
    source = many_masters(tmp_path)
    before = files(tmp_path)
    done = injected(f"{call}:error=ENOSPC:when={count}", "fix", source, "--in-place")
    assert done.returncode == 2 and "No space left" in done.stderr and files(tmp_path) == before
