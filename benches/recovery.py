"""Measures how much of the old names' text `--add-names` recovers after `--strip-names`."""

import subprocess
import tempfile
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

import corpus


@dataclass
class Recovery:
    fonts: int = 0
    candidates: int = 0
    recovered: int = 0
    differing: int = 0


def folded(name: str) -> str:
    # fontTools tells duplicate names apart with "#1".
    return unicodedata.normalize("NFKD", toUnicode(name.split("#")[0])).casefold()


def measure() -> Recovery:
    """Counts the unencoded glyphs of the corpus's TrueType fonts whose own names have text."""
    fonts, total = corpus.installed(".ttf"), Recovery()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([corpus.BINARY, "rename", "-q", "--strip-names", "--out-dir", folder, *fonts], check=True)
        subprocess.run([corpus.BINARY, "rename", "-q", "--add-names", "--in-place", folder], check=True)
        for path in fonts:
            before, after = TTFont(path, lazy=True), TTFont(Path(folder, path.name), lazy=True)
            if before["post"].formatType == 3:
                continue
            total.fonts += 1
            encoded = set((before.getBestCmap() or {}).values())
            for old, new in zip(before.getGlyphOrder(), after.getGlyphOrder(), strict=True):
                if old not in encoded and folded(old):
                    total.candidates += 1
                    total.recovered += bool(folded(new))
                    total.differing += folded(new) not in ("", folded(old))
    return total


def of_glyphs(part: int, whole: int) -> str:
    return f"{part:,} of {whole:,} ({100 * part / whole:.1f}%)"


if __name__ == "__main__":
    result = measure()
    print(f"{result.fonts} fonts: recovered {of_glyphs(result.recovered, result.candidates)}")
    print(f"differing {of_glyphs(result.differing, result.recovered)}")
