"""How often the drawing settles a dispute, and how often wrongly: `python benches/drawings.py FONT...`.

Disputes are made in real fonts, so the right verdict is known. Glyphs are taken in pairs. One leaves the cmap, and the
other gets either its name or its code point.
"""

import json
import random
import subprocess
import sys
import tempfile
import unicodedata
from collections import Counter
from pathlib import Path
from typing import Any

import corpus

PAIRS_IN_A_FONT = 20
Glyph = tuple[int, str]


def result(*arguments: str | Path) -> Any:
    command = [corpus.BINARY, "--no-config", *arguments, "--format", "json"]
    return json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout or "{}")


def is_drawn_and_no_ideograph(code_point: int) -> bool:
    is_syllable_or_ideograph = 0x3190 <= code_point < 0xA000 or 0xAC00 <= code_point < 0xFB00 or code_point > 0x1FFFF
    return unicodedata.category(chr(code_point))[0] not in "CZ" and not is_syllable_or_ideograph


def rightly_named(font: Path) -> list[Glyph]:
    """Each glyph whose name means its only code point, in order of code points."""
    glyphs = [glyph for face in result("list", font).get("fonts", [])[:1] for glyph in face["glyphs"]]
    agreeing = [glyph for glyph in glyphs if len(glyph["cmap_code_points"]) == 1]
    agreeing = [glyph for glyph in agreeing if glyph["cmap_code_points"] == glyph["name_code_points"]]
    found = sorted((int(glyph["cmap_code_points"][0][2:], 16), glyph["name"]) for glyph in agreeing)
    return [glyph for glyph in found if is_drawn_and_no_ideograph(glyph[0])]


def pairs(glyphs: list[Glyph], are_neighbours: bool, seed: str) -> list[tuple[Glyph, Glyph]]:
    chance = random.Random(seed)
    order = glyphs if are_neighbours else chance.sample(glyphs, len(glyphs))
    every = list(zip(order[::2], order[1::2], strict=False))
    return [
        (one, other) if chance.random() < 0.5 else (other, one) for one, other in chance.sample(every, PAIRS_IN_A_FONT)
    ]


def judge(font: Path, are_neighbours: bool) -> Counter[str]:
    """Counts the verdicts as right, wrong or none. Counts nothing for a font that is too small or cannot be changed."""
    glyphs = rightly_named(font)
    if len(glyphs) < 4 * PAIRS_IN_A_FONT:
        return Counter()
    names, code_points, wrong_sides = [], [], {}
    for number, ((_, name), (other_code_point, other_name)) in enumerate(pairs(glyphs, are_neighbours, font.name)):
        code_points.append(f"--set={other_name}=none")
        names.append(f"--set={other_name}=spare{number}")
        if number % 2:
            names.append(f"--set={name}={other_name}")
            wrong_sides[other_name] = "name"
        else:
            code_points.append(f"--set={name}=U+{other_code_point:04X}")
            wrong_sides[name] = "cmap"
    with tempfile.TemporaryDirectory() as folder:
        encoded, spoilt = (Path(folder, f"{step}{font.suffix}") for step in ("encoded", "spoilt"))
        result("encode", font, *code_points, "-o", encoded)
        result("rename", encoded, *names, "-o", spoilt)
        audits = result("check", spoilt, "--select", "cmap-mismatch").get("fonts", [])
    found = [(finding["name"], finding["wrong_side"]) for audit in audits for finding in audit["findings"]]
    return Counter(
        "none" if side is None else "right" if side == wrong_sides[name] else "wrong"
        for name, side in found
        if name in wrong_sides
    )


def main() -> None:
    print("| The other character | Fonts | Disputes | Settled rightly | Wrongly |\n|---|---|---|---|---|")
    for title, are_neighbours in (("Any in the font", False), ("The next or the one before", True)):
        fonts = [verdicts for font in sys.argv[1:] if (verdicts := judge(Path(font), are_neighbours))]
        verdicts = sum(fonts, Counter[str]())
        total = verdicts.total()
        print(f"| {title} | {len(fonts)} | {total:,} | {verdicts['right'] / total:.0%} | {verdicts['wrong']} |")


if __name__ == "__main__":
    main()
