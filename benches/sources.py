"""Times `check` on sources beside the libraries that load them, and renaming. Takes real sources as arguments."""

import sys
import tempfile
import time
from pathlib import Path

import glyphsLib
import ufoLib2

import corpus
import made_sources
from compare import Cost, glyphlint, measure, ratio, row


def load_milliseconds(path: Path) -> float:
    """The best of five, without the time that Python takes to start."""
    times = []
    for _ in range(5):
        start = time.perf_counter()
        ufoLib2.Font.open(path, lazy=False) if path.suffix == ".ufo" else glyphsLib.load(path)
        times.append(1000 * (time.perf_counter() - start))
    return min(times)


def against_peer(title: str, path: Path) -> None:
    peer, target = ("ufoLib2's full load", 5) if path.suffix == ".ufo" else ("glyphsLib's load", 10)
    (ours,), theirs = measure(glyphlint("check", path)), Cost(load_milliseconds(path), 0)
    against = f"{peer}: {theirs.milliseconds:,.1f} ms"
    row(f"`check`, {title}", ours, against, f"{ratio(theirs, ours)} as fast", f"at least {target}")


def renaming(source: Path) -> tuple[Cost, Cost]:
    """The plan alone, and with writing. The map takes each name to the next, so that it can be applied again."""
    names = [line.split(",")[0] for line in source.with_name("map.csv").read_text().splitlines()]
    table = source.with_name("round.csv")
    table.write_text("".join(f"{old},{new}\n" for old, new in zip(names, [*names[1:], names[0]], strict=True)))
    plan = glyphlint("rename", source, "--working-names", "--map", table, "--quiet")
    planned, written = measure(plan, [*plan, "--in-place"], runs=5, statuses=(0,))
    return planned, written


def working_names(folder: Path) -> None:
    for glyphs, masters in [(2000, 2), (2000, 4), (2000, 8), (8000, 2)]:
        designspace = made_sources.family(folder / f"{glyphs}-{masters}", glyphs, masters)
        for source in (made_sources.family_as_glyphs(designspace), designspace):
            planned, written = renaming(source)
            print(f"| {source.suffix} | {glyphs:,} | {masters} | {planned} | {written} |", flush=True)


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        against_peer(path.name, path)
    with tempfile.TemporaryDirectory() as folder:
        for copies in (1, 10):
            source = made_sources.ufo(corpus.named("NotoSans-Regular.ttf"), copies)
            source.save(Path(folder, f"{copies}.ufo"))
            made_sources.save_as_glyphs(source, Path(folder, f"{copies}.glyphs"))
        for kind in ("glyphs", "ufo"):
            one, ten = Path(folder, f"1.{kind}"), Path(folder, f"10.{kind}")
            against_peer(f"Noto Sans as a .{kind}", one)
            large, small = measure(glyphlint("check", ten), glyphlint("check", one))
            row(
                "the same, ten times the glyphs",
                large,
                f"once: {small}",
                f"{ratio(large, small)} as long",
                "at most 12",
            )
        working_names(Path(folder))


if __name__ == "__main__":
    main()
