"""Times `check` on sources beside the libraries that load them, and renaming. Takes real sources as arguments."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import glyphsLib
import ufoLib2

import corpus
import made_sources
from timing import HEADING, Cost, glyphlint, measure, medians, peak_megabytes, row, row_as_long, run


def against_peer(title: str, path: Path) -> None:
    """The peer runs inside this process, so the time that Python takes to start does not count."""
    is_ufo, check = path.suffix == ".ufo", glyphlint("check", path)
    load = partial(ufoLib2.Font.open, path, lazy=False) if is_ufo else partial(glyphsLib.load, path)
    peak = peak_megabytes(check)
    ours, theirs = medians([partial(run, check), load], runs=7)
    peer = "ufoLib2's full load" if is_ufo else "glyphsLib's load"
    row(f"`check`, {title}", Cost(ours, peak), f"{peer}: {theirs:,.1f} ms", f"{theirs / ours:.1f} times as fast")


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


def tiny_source(path: Path, name: str, code_point: int, code: str = "") -> Path:
    """It has `a`, and a glyph that keeps its poor name in a build."""
    glyphs = f"{{glyphname = a; unicode = 97;}}, {{glyphname = {name}; production = {name}; unicode = {code_point};}}"
    features = f'features = ({{tag = salt; code = "{code}";}});'
    path.parent.mkdir(exist_ok=True)
    path.write_text(
        f"{{.formatVersion = 3; familyName = A; {features} fontMaster = ({{id = m;}}); glyphs = ({glyphs});}}"
    )
    return path


def large_family(folder: Path) -> None:
    small, large = folder / "small", folder / "large"
    for family, sources in ((small, 1000), (large, 4000)):
        for number in range(sources):
            tiny_source(family / f"{number}.glyphs", f"g{number}", 0x4E00 + number)
    costs = measure(glyphlint("fix", large), glyphlint("fix", small), runs=5)
    row_as_long("`fix`, 4,000 sources of one family, each with its own finding", costs[0], "1,000", costs[1])


def repeated_include(folder: Path) -> None:
    (folder / "rules.fea").write_text("sub a by g1;\n" * 460)
    source = tiny_source(folder / "includes.glyphs", "g1", 0x4E00, "include(rules.fea);" * 9000)
    (cost,) = measure(glyphlint("rename", source, "--working-names", "--set", "g1=g2"), runs=3, statuses=[2])
    row("refusing a file of 6 KB that is included 9,000 times", cost)


def main() -> None:
    print(HEADING)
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
            row_as_long("the same, ten times the glyphs", large, "once", small)
        large_family(Path(folder))
        repeated_include(Path(folder))
        working_names(Path(folder))


if __name__ == "__main__":
    main()
