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


def measure() -> Recovery:
    """Counts the unencoded glyphs of the corpus's TrueType fonts whose own names have text in every part."""
    fonts, total = corpus.installed(".ttf"), Recovery()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([corpus.BINARY, "rename", "-q", "--strip-names", "--out-dir", folder, *fonts], check=True)
        subprocess.run([corpus.BINARY, "rename", "-q", "--add-names", "--in-place", folder], check=True)
        for path in fonts:
            before, after = TTFont(path, lazy=True), TTFont(Path(folder, path.name), lazy=True)
            if before["post"].formatType == 3:
                continue
            encoded = set((before.getBestCmap() or {}).values())
            for old, new in zip(before.getGlyphOrder(), after.getGlyphOrder(), strict=True):
                if old not in encoded and is_whole(old):
                    total.candidates += 1
                    total.recovered += bool(folded(new))
                    total.differing += folded(new) not in ("", folded(old))
    return total
