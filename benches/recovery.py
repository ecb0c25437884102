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
    candidates: int = 0
    recovered: int = 0
    differing: int = 0


def folded(name: str) -> str:
    # fontTools tells duplicate names apart with "#1".
    return unicodedata.normalize("NFKD", toUnicode(name.split("#")[0])).casefold()


def is_whole(name: str) -> bool:
    return all(folded(part) for part in name.split(".")[0].split("_"))


def measure() -> tuple[Recovery, Recovery]:
    """Counts the unencoded glyphs of the corpus's TrueType fonts: those whose own names have text in every part, and
    those whose names have any. A name with only a fragment of text, which `partial-ligature` faults, is no standard."""
    fonts, whole, every = corpus.installed(".ttf"), Recovery(), Recovery()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([corpus.BINARY, "rename", "-q", "--strip-names", "--out-dir", folder, *fonts], check=True)
        subprocess.run([corpus.BINARY, "rename", "-q", "--add-names", "--in-place", folder], check=True)
        for path in fonts:
            before, after = TTFont(path, lazy=True), TTFont(Path(folder, path.name), lazy=True)
            if before["post"].formatType == 3:
                continue
            encoded = set((before.getBestCmap() or {}).values())
            for old, new in zip(before.getGlyphOrder(), after.getGlyphOrder(), strict=True):
                if old not in encoded and folded(old):
                    for total in (whole, every) if is_whole(old) else (every,):
                        total.candidates += 1
                        total.recovered += bool(folded(new))
                        total.differing += folded(new) not in ("", folded(old))
    return whole, every


def of_glyphs(part: int, whole: int) -> str:
    return f"{part:,} of {whole:,} ({100 * part / whole:.1f}%)"


if __name__ == "__main__":
    for title, result in zip(("text in every part", "any text"), measure(), strict=True):
        print(f"Old names with {title}: recovered {of_glyphs(result.recovered, result.candidates)},", end=" ")
        print(f"differing {of_glyphs(result.differing, result.recovered)}")
