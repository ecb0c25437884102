"""Makes real PDFs, reads them back with pdftotext, and prints the tables of docs/pdfs.md.

Beside what .ci/setup installs, it needs Debian's texlive-luatex and lcdf-typetools.
"""

import json
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import corpus
import producers
from producers import Producer, Sample, is_exact, is_whole, share
from words import BRAHMIC, glyphlint, sample_texts

# The text, the font, and the features that are switched on.
Rows = list[tuple[str, ...]]
OPENTYPE: Rows = [(script, f"NotoSans{script}-Regular.ttf") for script in [*BRAHMIC, "Khmer", "Thai", "Hebrew"]] + [
    ("Arabic", "NotoNaskhArabic-Regular.ttf"),
    ("Arabic", "Amiri-Regular.ttf"),
    ("Urdu", "NotoNastaliqUrdu-Regular.ttf"),
    ("Cyrillic", "FreeSerif.otf"),
    ("Latin", "NotoSerif-Regular.ttf", "smcp"),
]
PDFTEX: Rows = [("Cyrillic", "FreeSerif.otf"), ("Greek", "FreeSerif.otf"), ("Latin", "FreeSerif.otf")]

CHROMIUM: Rows = [("Tamil", "NotoSansTamil-Regular.ttf"), ("Cyrillic", "FreeSerif.otf")]


def fixed(font: Path, folder: Path) -> Path:
    copy = folder / f"fixed-{font.name}"
    if not copy.exists():
        glyphlint("fix", font, "-o", copy)
    return copy if copy.exists() else font


def predicted(sample: Sample, producer: str) -> tuple[float, float]:
    """The exact share that `proof` gives, as shipped and after `fix`."""
    options = [f"--text={' '.join(sample.words)}", *(f"--features={feature}" for feature in sample.features)]
    proof = json.loads(glyphlint("proof", sample.font, *options, "--producer", producer, "--format=json"))["fonts"][0]
    before, after = (100 * proof[key]["exact"] / proof[key]["total"] for key in ("words", "words_after_fix"))
    return before, after


def change(before: float, after: float) -> str:
    return f"{before:.0f}" if round(before) == round(after) else f"{before:.0f} → {after:.0f}"


@dataclass
class Bench:
    folder: Path
    comparisons: int = 0
    words_made_worse: int = 0

    def cells(self, producer: Producer, sample: Sample) -> list[str]:
        """The shares that are exact, and that are whole in any order, as shipped and after `fix`."""
        before, after = producer(sample), producer(sample.set_in(fixed(sample.font, self.folder)))
        self.comparisons += len(sample.words)
        for word, old, new in zip(sample.words, before, after, strict=True):
            if any(passes(word, old) and not passes(word, new) for passes in (is_exact, is_whole)):
                self.words_made_worse += 1
                print(f"worse after fix: {sample.font.name}, {word!a} gives {new!a}", file=sys.stderr)
        return [change(share(sample, before, passes), share(sample, after, passes)) for passes in (is_exact, is_whole)]

    def xelatex(self, sample: Sample) -> list[str]:
        actual_text = share(sample, producers.xelatex_with_actual_text(sample))
        return [*self.cells(producers.xelatex, sample), change(*predicted(sample, "xetex")), f"{actual_text:.0f}"]

    def lualatex(self, sample: Sample) -> list[str]:
        return self.cells(producers.lualatex_node, sample) + self.cells(producers.lualatex_harfbuzz, sample)

    def pdflatex(self, sample: Sample) -> list[str]:
        return [*self.cells(producers.pdflatex, sample), change(*predicted(sample, "names"))]

    def chromium(self, sample: Sample) -> list[str]:
        return self.cells(producers.chromium, sample)


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    """The arguments choose among the tables; the default is all."""
    for program, package in [
        ("xelatex", "texlive-xetex"),
        ("luaotfload-tool", "texlive-luatex"),
        ("otftotfm", "lcdf-typetools"),
    ]:
        if not shutil.which(program):
            sys.exit(f"{program} is missing: install {package}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for measure, rows, columns in [
            (bench.xelatex, OPENTYPE, ["Exact", "Any order", "Exact, by `proof`", "Exact, with ActualText"]),
            (bench.lualatex, OPENTYPE, ["Node, exact", "Node, any order", "HarfBuzz, exact", "HarfBuzz, any order"]),
            (bench.pdflatex, PDFTEX, ["Exact", "Any order", "Exact, by `proof`"]),
            (bench.chromium, CHROMIUM, ["Exact", "Any order"]),
        ]:
            if sys.argv[1:] and measure.__name__ not in sys.argv[1:]:
                continue
            print(f"\n{measure.__name__}\n")
            print_row("Text", "Font", "Words", *columns)
            print("|---" * (3 + len(columns)) + "|")
            for text, file, *features in rows:
                sample = Sample.of(corpus.named(file), sample_texts()[text], *features)
                font = sample.font.stem.removesuffix("-Regular")
                print_row(", ".join([text, *features]), font, str(len(sample.words)), *measure(sample))
        print(f"\n`fix` made {bench.words_made_worse} of {bench.comparisons:,} words worse.")


if __name__ == "__main__":
    main()
