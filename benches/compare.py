"""Times glyphlint beside its peers, and prints each figure with its target. `benches/run` sets this up."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import corpus
import synthetic
import words

Command = Sequence[str | Path]
PEERS: Command = [sys.executable, Path(__file__).with_name("peers.py")]


@dataclass
class Cost:
    milliseconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.milliseconds:,.1f} ms, {self.megabytes:.0f} MB"


def peak_megabytes(command: Command) -> float:
    # A child of this process would count this process's memory as its own, so GNU time starts it.
    timed: Command = ["time", "-f", "%M", *command]
    report = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False).stderr
    return int(report.split()[-1]) / 1000


def measure(*commands: Command, runs: int = 15, statuses: Sequence[int] = (0, 1)) -> list[Cost]:
    """The best times, as other work on a shared machine only ever adds. The commands take turns."""
    peaks = [peak_megabytes(command) for command in commands]
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(runs):
        for command, own in zip(commands, times, strict=True):
            start = time.perf_counter()
            done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
            own.append(1000 * (time.perf_counter() - start))
            if done.returncode not in statuses:
                raise SystemExit(f"{command[:3]} exits {done.returncode}")
    return [Cost(min(own), peak) for own, peak in zip(times, peaks, strict=True)]


def glyphlint(*arguments: str | Path) -> Command:
    return [corpus.BINARY, *arguments]


def row(work: str, ours: Cost, against: str = "", result: str = "", target: str = "") -> None:
    print(f"| {work} | {ours} | {against} | {result} | {target} |", flush=True)


def ratio(slow: Cost, fast: Cost) -> str:
    return f"{slow.milliseconds / fast.milliseconds:.1f} times"


def against_peers(fonts: list[Path], scratch: Path) -> None:
    ours, cat = measure(glyphlint("check", *fonts), ["cat", *fonts], runs=31)
    row("`check` on the corpus", ours, f"`cat`: {cat}", f"{ratio(ours, cat)} as long", "at most 3")
    (script,) = measure([*PEERS, "check", *fonts], runs=7)
    row("the same", ours, f"fontTools script: {script}", f"{ratio(script, ours)} as fast", "at least 30")
    checks = ["-c", "valid_glyphnames", "-c", "unique_glyphnames", "--skip-network", "--no-progress", "-j"]
    (bakery,) = measure([sys.executable, "-m", "fontbakery", "check-universal", *fonts, *checks], runs=1)
    row("the same", ours, f"fontbakery, two name checks: {bakery}", f"{ratio(bakery, ours)} as fast")
    report = scratch / "report.html"
    (ours,) = measure(glyphlint("check", *fonts, "-o", report), runs=3)
    row("the same, as HTML", ours, "", f"a file of {report.stat().st_size / 1e6:.1f} MB", "under 15 MB")
    serif, out = corpus.named("FreeSerif.otf"), scratch / "out.otf"
    (ours,) = measure(glyphlint("rename", "--to", "uni", serif, "-o", out))
    (ufo2ft,) = measure([*PEERS, "rename", serif, out], runs=7)
    row("`rename --to uni`, FreeSerif.otf", ours, f"ufo2ft: {ufo2ft}", f"{ratio(ufo2ft, ours)} as fast", "at least 60")


def single_fonts() -> None:
    ours, idle = measure(glyphlint("check", corpus.named("lmroman10-regular.otf")), glyphlint("--version"), runs=101)
    more = f"{ours.milliseconds - idle.milliseconds:.1f} ms more"
    row("`check`, Latin Modern Roman", ours, f"`--version`: {idle}", more, "at most 2 ms")
    row(
        "`check`, NotoSansCJK-Regular.ttc",
        measure(glyphlint("check", corpus.named("NotoSansCJK-Regular.ttc")))[0],
        target="under 30 MB",
    )


def proofs(scratch: Path) -> None:
    """A megabyte in which no word stands twice, which is the most work."""
    for script, file in [("Devanagari", "NotoSansDevanagari-Regular.ttf"), ("Latin", "NotoSans-Regular.ttf")]:
        sample = words.sample_texts()[script]
        pairs = "".join(f"{first}{second} " for first in sample for second in sample)
        (scratch / "text.txt").write_text(pairs.encode()[:1_000_000].decode(errors="ignore"))
        command = glyphlint("proof", corpus.named(file), "--text-file", scratch / "text.txt")
        row(f"`proof`, 1 MB of distinct {script} words", measure(command, runs=5)[0], target="about 1 s")


def many_glyphs(scratch: Path) -> None:
    for kind, pattern in [("all faulty", "bad-{}"), ("all the same", "same")]:
        pair = [
            synthetic.with_names(scratch / f"{n}.ttf", [pattern.format(g) for g in range(n)]) for n in (65000, 6500)
        ]
        out = ["-o", str(scratch / "out.ttf")]
        for command in (["check"], ["fix", *out], ["rename", "--to", "uni", *out]):
            large, small = measure(*(glyphlint(*command, font) for font in pair))
            work = f"`{command[0]}`, 65,000 names, {kind}"
            row(work, large, f"6,500: {small}", f"{ratio(large, small)} as long", "at most 12")


def many_fonts(fonts: list[Path], scratch: Path) -> None:
    for copy in range(10):
        (folder := scratch / "library" / str(copy)).mkdir(parents=True)
        for font in fonts:
            shutil.copy(font, folder)
    os.sync()
    for form in ("text", "json"):
        # A short run can fall wholly into a fast spell and a long one cannot, so one corpus is timed ten times over.
        repeated: Command = ["sh", "-c", "; ".join(['"$@"'] * 10), "sh", *glyphlint("check", "--format", form, folder)]
        ten, one = measure(glyphlint("check", "--format", form, folder.parent), repeated, runs=5)
        one.milliseconds /= 10
        row(f"`check`, ten corpora, {form}", ten, f"one: {one}", f"{ratio(ten, one)} as long", "at most 11")
    commands = [glyphlint("check", "--jobs", jobs, folder) for jobs in "21"]
    if len({subprocess.run(command, capture_output=True, check=False).stdout for command in commands}) > 1:
        raise SystemExit("one thread and two give different output")
    two, one = measure(*commands, runs=31)
    row("`check` on two threads", two, f"one: {one}", f"{ratio(one, two)} as fast", "at least 1.7")


def stored_files(library: Path, scratch: Path) -> None:
    """Each command runs once beforehand, so that a write is measured over an existing file, which costs more."""
    baseline, plan = scratch / "baseline.json", scratch / "plan.json"
    for work, command in {
        "check --write-baseline": glyphlint("check", library, "--write-baseline", baseline),
        "check --baseline": glyphlint("check", library, "--baseline", baseline),
        "rename --to uni --export-map": glyphlint("rename", library, "--to", "uni", "--export-map", plan),
        "rename --map": glyphlint("rename", library, "--map", plan),
    }.items():
        subprocess.run(command, capture_output=True, check=False)
        row(f"`{work}`, ten corpora", measure(command, runs=1)[0], target="under 150 MB")


def refusals(scratch: Path) -> None:
    for claim, content in synthetic.past_limits().items():
        (scratch / "claim").write_bytes(content)
        row(f"refusing {claim}", measure(glyphlint("check", scratch / "claim"), statuses=[2])[0], target="1 s, 200 MB")


def main() -> None:
    fonts = corpus.fonts()
    print(f"{len(fonts)} fonts, {sum(font.stat().st_size for font in fonts) / 1e6:.0f} MB, {os.cpu_count()} cores\n")
    print("| Work | glyphlint | Against | Result | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        against_peers(fonts, Path(folder))
        single_fonts()
        proofs(Path(folder))
        many_glyphs(Path(folder))
        many_fonts(fonts, Path(folder))
        stored_files(Path(folder) / "library", Path(folder))
        refusals(Path(folder))


if __name__ == "__main__":
    main()
