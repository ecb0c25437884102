"""Times glyphlint on compiled fonts, beside its peers. `benches/run` sets this up."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont

import corpus
import synthetic
import words
from timing import HEADING, Command, glyphlint, measure, row, row_as_fast, row_as_long

PEERS: Command = [sys.executable, Path(__file__).with_name("peers.py")]
FEWER_RULES = {
    "without the three rules of GSUB": ["--ignore", "gsub-mismatch,lost-text,recoverable-name"],
    "with one rule of spelling": ["--select", "invalid-start"],
}


def checking(fonts: list[Path], scratch: Path) -> None:
    text, json = glyphlint("check", *fonts), glyphlint("check", "--format", "json", *fonts)
    peers: list[Command] = [["cat", *fonts], [*PEERS, "check", *fonts]]
    ours, quiet, as_json, cat, script = measure(text, [*text, "--quiet"], json, *peers, runs=21)
    row_as_long("`check` on the corpus", ours, "`cat`", cat)
    row_as_fast("the same", ours, "fontTools script", script)
    row_as_long("the same, with `--quiet`", quiet, "`cat`", cat)
    row_as_long("the same, as JSON", as_json, "`cat`", cat)
    for work, options in FEWER_RULES.items():
        fewer, cat = measure([*text, *options], ["cat", *fonts], runs=21)
        row_as_long(f"the same, {work}", fewer, "`cat`", cat)
    report = scratch / "report.html"
    (as_html,) = measure([*text, "-o", report], runs=3)
    row("the same, as HTML", as_html, "", f"a file of {report.stat().st_size / 1e6:.1f} MB")
    singles = one_of_each_family(fonts)
    ours, cat = measure(glyphlint("check", *singles), ["cat", *singles], runs=21)
    row_as_long(f"`check` on one font of each of its {len(singles)} families", ours, "`cat`", cat)
    checks = ["-c", "valid_glyphnames", "-c", "unique_glyphnames", "--skip-network", "--no-progress", "-j"]
    ours, bakery = measure(text, [sys.executable, "-m", "fontbakery", "check-universal", *fonts, *checks], runs=1)
    row_as_fast("`check` on the corpus, one run", ours, "fontbakery's two name checks", bakery)


def one_of_each_family(fonts: list[Path]) -> list[Path]:
    """The last by path."""
    return sorted({TTFont(font, lazy=True)["name"].getBestFamilyName(): font for font in fonts}.values())


def renaming(scratch: Path) -> None:
    serif, out = corpus.named("FreeSerif.otf"), scratch / "out.otf"
    ours, ufo2ft = measure(glyphlint("rename", "--to", "uni", serif, "-o", out), [*PEERS, "rename", serif, out])
    row_as_fast("`rename --to uni`, FreeSerif.otf", ours, "ufo2ft", ufo2ft)
    web = TTFont(corpus.named("DejaVuSans.ttf"))
    web.flavor = "woff2"
    web.save(scratch / "web.woff2")
    rename = glyphlint("rename", "--to", "uni", scratch / "web.woff2", "-o")
    outputs = [scratch / "small.woff2", scratch / "draft.woff2"]
    costs = measure([*rename, outputs[0]], [*rename, outputs[1], "--fast-woff2"], runs=7)
    works = ["`rename --to uni`, DejaVu Sans as WOFF2", "the same, with `--fast-woff2`"]
    for work, cost, output in zip(works, costs, outputs, strict=True):
        row(work, cost, "", f"a file of {output.stat().st_size / 1e3:.0f} KB")


def single_fonts() -> None:
    ours, idle = measure(glyphlint("check", corpus.named("lmroman10-regular.otf")), glyphlint("--version"), runs=101)
    more = f"{ours.milliseconds - idle.milliseconds:.1f} ms more"
    row("`check`, Latin Modern Roman", ours, f"`--version`: {idle}", more)
    sans = corpus.named("DejaVuSans.ttf")
    drawn, plain = measure(glyphlint("check", "--drawings", sans), glyphlint("check", sans))
    each = 1000 * (drawn.milliseconds - plain.milliseconds) / len(TTFont(sans).getBestCmap())
    row("`check --drawings`, DejaVu Sans", drawn, f"without: {plain}", f"{each:.0f} ms more for 1,000 encoded glyphs")
    row("`check`, NotoSansCJK-Regular.ttc", measure(glyphlint("check", corpus.named("NotoSansCJK-Regular.ttc")))[0])


def proofs(scratch: Path) -> None:
    """A megabyte in which no word stands twice, which is the most work."""
    for script, file in [("Devanagari", "NotoSansDevanagari-Regular.ttf"), ("Latin", "NotoSans-Regular.ttf")]:
        sample, font, text = words.sample_texts()[script], corpus.named(file), scratch / "text.txt"
        pairs = "".join(f"{first}{second} " for first in sample for second in sample)
        text.write_text(pairs.encode()[:1_000_000].decode(errors="ignore"))
        ours, script_cost = measure(
            glyphlint("proof", font, "--text-file", text), [*PEERS, "proof", font, text], runs=7
        )
        row_as_fast(f"`proof`, 1 MB of {script} words", ours, "uharfbuzz and `fontTools.agl`", script_cost)


def many_glyphs(scratch: Path) -> None:
    for kind, pattern in [("all faulty", "bad-{}"), ("all the same", "same")]:
        pair = [
            synthetic.with_names(scratch / f"{n}.ttf", [pattern.format(g) for g in range(n)]) for n in (65000, 6500)
        ]
        out = ["-o", str(scratch / "out.ttf")]
        for command in (["check"], ["fix", *out], ["rename", "--to", "uni", *out]):
            large, small = measure(*(glyphlint(*command, font) for font in pair))
            row_as_long(f"`{command[0]}`, 65,000 names, {kind}", large, "6,500", small)


def many_fonts(fonts: list[Path], library: Path) -> None:
    """The copies are equal, so in text the large run shares more. JSON goes by path, which keeps them apart."""
    for copy in range(10):
        (folder := library / str(copy)).mkdir(parents=True)
        for font in fonts:
            shutil.copy(font, folder)
    os.sync()
    for form in ("text", "json"):
        ten, one = measure(*(glyphlint("check", "--format", form, path) for path in (library, folder)), runs=7)
        row_as_long(f"`check`, ten corpora, {form}", ten, "one", one)
    commands = [glyphlint("check", "--jobs", jobs, folder) for jobs in "21"]
    if len({subprocess.run(command, capture_output=True, check=False).stdout for command in commands}) > 1:
        raise SystemExit("one thread and two give different output")
    two, one = measure(*commands, runs=21)
    row_as_fast("`check` on two threads", two, "one", one)


def stored_files(library: Path, scratch: Path) -> None:
    baseline, plan = scratch / "baseline.json", scratch / "plan.json"
    for work, command in {
        "check --write-baseline": glyphlint("check", library, "--write-baseline", baseline),
        "check --baseline": glyphlint("check", library, "--baseline", baseline),
        "rename --to uni --export-map": glyphlint("rename", library, "--to", "uni", "--export-map", plan),
        "rename --map": glyphlint("rename", library, "--map", plan),
    }.items():
        row(f"`{work}`, ten corpora", measure(command, runs=3)[0])


def refusals(scratch: Path) -> None:
    for claim, content in synthetic.past_limits().items():
        (scratch / "claim").write_bytes(content)
        row(f"refusing {claim}", measure(glyphlint("check", scratch / "claim"), statuses=[2])[0])


def main() -> None:
    fonts = corpus.fonts()
    print(f"{len(fonts)} fonts, {sum(font.stat().st_size for font in fonts) / 1e6:.0f} MB, {os.cpu_count()} cores\n")
    print(HEADING)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        checking(fonts, scratch)
        renaming(scratch)
        single_fonts()
        proofs(scratch)
        many_glyphs(scratch)
        many_fonts(fonts, scratch / "library")
        stored_files(scratch / "library", scratch)
        refusals(scratch)


if __name__ == "__main__":
    main()
