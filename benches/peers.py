"""What people use in glyphlint's place. Run as `peers.py check FONT...`, `rename IN OUT` or `proof FONT TEXT`."""

import re
import sys
from collections import defaultdict
from pathlib import Path

from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

LEGAL = re.compile(r"\.notdef|\.null|[A-Za-z_][A-Za-z0-9._]{0,62}")


def characters_by_glyph(font: TTFont) -> dict[str, list[str]]:
    characters = defaultdict(list)
    for value, name in (font.getBestCmap() or {}).items():
        characters[name].append(chr(value))
    return characters


def check(paths: list[str]) -> None:
    """Checks spelling, and compares each name's text with the cmap."""
    for path in paths:
        font = TTFont(path, lazy=True)
        mapped, names = characters_by_glyph(font), font.getGlyphOrder()
        illegal = sum(not LEGAL.fullmatch(name) for name in names)
        wrong = sum(name in mapped and toUnicode(name) not in mapped[name] for name in names)
        print(path, illegal, wrong)


def rename(source: str, target: str) -> None:
    """Gives the encoded glyphs hex names with ufo2ft."""
    from ufo2ft.postProcessor import PostProcessor

    font = TTFont(source)
    values = {name: ord(min(characters)) for name, characters in characters_by_glyph(font).items()}
    names = {name: f"uni{value:04X}" if value <= 0xFFFF else f"u{value:X}" for name, value in values.items()}
    # The cmap was read under the old names, so it must not be compiled again.
    font = TTFont(source)
    PostProcessor.rename_glyphs(font, names)
    font.save(target)


def proof(font: str, text: str) -> None:
    """The share of the distinct words that copy right."""
    from copying import shape, share

    words = dict.fromkeys(Path(text).read_text().split())
    print(share(shape(Path(font), words), TTFont(font, lazy=True).getGlyphOrder()))


if __name__ == "__main__":
    if sys.argv[1] == "check":
        check(sys.argv[2:])
    else:
        {"rename": rename, "proof": proof}[sys.argv[1]](*sys.argv[2:])
