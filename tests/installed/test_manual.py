"""The scripts in docs/python.md, with the real fontmake."""

import re
import sys
from pathlib import Path

from fontTools.ttLib import TTFont

from helpers import ROOT, run


def run_script_with(word):
    script = re.search(rf"```python\n([^`]*{word}[^`]*)```", (ROOT / "docs/python.md").read_text())[1]
    assert len(script.splitlines()) <= 10
    return run(Path(sys.executable).name, "-c", script)


def build():
    return run_script_with("fontmake")


def test_a_source_is_fixed_once():
    Path("sources").mkdir()
    Path("Demo.glyphs").rename("sources/Family.glyphs")
    first, second = (run_script_with("fix_in_place").stdout for _ in range(2))
    assert "Ghe -> uni0413\n" in first and first.endswith("['sources/Family.glyphs']\n")
    assert second == "[]\n"


def test_it_fixes_the_fonts_and_fails_on_what_is_left():
    Path("sources").mkdir()
    source = Path("Demo.glyphs").rename("sources/Family.glyphs")
    done = build()
    assert done.returncode == 0, done.stderr
    (font,) = Path("fonts").iterdir()
    assert {"f_i", "uni0413"} <= set(TTFont(font).getGlyphOrder())

    # Only a person can say whether the name or the code point is wrong.
    source.write_text(source.read_text().replace("production = Ghe;", "production = uni0414;"))
    done = build()
    assert done.returncode == 1 and "error cmap-mismatch: uni0414" in done.stderr
