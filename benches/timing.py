"""How every figure is taken, and printed."""

import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import corpus

Command = Sequence[str | Path]
HEADING = "| Work | glyphlint | Against | Result |\n|---|---|---|---|"


@dataclass
class Cost:
    milliseconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.milliseconds:,.1f} ms, {self.megabytes:.0f} MB"


def glyphlint(*arguments: str | Path) -> Command:
    return [corpus.BINARY, *arguments]


def peak_megabytes(command: Command) -> float:
    # A child of this process would count this process's memory as its own, so GNU time starts it.
    timed: Command = ["time", "-f", "%M", *command]
    report = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False).stderr
    return int(report.split()[-1]) / 1000


def run(command: Command, statuses: Sequence[int] = (0, 1)) -> None:
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    if done.returncode not in statuses:
        raise SystemExit(f"{command[:3]} exits {done.returncode}")


def medians(works: Sequence[Callable[[], object]], runs: int) -> list[float]:
    """In milliseconds. The works take turns, so that a slow spell of the machine falls on all of them."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(runs):
        for work, own in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            own.append(1000 * (time.perf_counter() - start))
    return [statistics.median(own) for own in times]


def measure(*commands: Command, runs: int = 15, statuses: Sequence[int] = (0, 1)) -> list[Cost]:
    """The run that takes each command's memory also warms the file cache."""
    peaks = [peak_megabytes(command) for command in commands]
    times = medians([partial(run, command, statuses) for command in commands], runs)
    return [Cost(median, peak) for median, peak in zip(times, peaks, strict=True)]


def row(work: str, ours: Cost, against: str = "", result: str = "") -> None:
    print(f"| {work} | {ours} | {against} | {result} |", flush=True)


def ratio(slow: Cost, fast: Cost) -> str:
    return f"{slow.milliseconds / fast.milliseconds:.1f} times"


def row_as_long(work: str, ours: Cost, name: str, theirs: Cost) -> None:
    row(work, ours, f"{name}: {theirs}", f"{ratio(ours, theirs)} as long")


def row_as_fast(work: str, ours: Cost, name: str, theirs: Cost) -> None:
    row(work, ours, f"{name}: {theirs}", f"{ratio(theirs, ours)} as fast")
