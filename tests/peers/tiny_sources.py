"""UFOs of a few glyphs that all three compilers can build."""

import subprocess
from pathlib import Path

import ufoLib2

from test_beside import makeotf
from test_sources import BOTH, build

COMPILERS = (*BOTH, "makeotf")


def drawn_ufo(folder, line, features="", style="Regular"):
    """A glyph is `name`, or `name=part+part` for a composite. The UFO is returned open, to be changed and saved."""
    source, info = ufoLib2.Font(), {"unitsPerEm": 1000, "versionMajor": 1, "versionMinor": 0, "familyName": "Test"}
    source.info = ufoLib2.objects.Info(**info, styleName=style, postscriptFontName=f"Test-{style}")
    for place, word in enumerate([".notdef", *line.split()]):
        name, _, parts = word.partition("=")
        glyph = source.newGlyph(name)
        glyph.width, glyph.unicodes, pen = 500, [ord(name)] if len(name) == 1 else [], glyph.getPen()
        for part in filter(None, parts.split("+")):
            pen.addComponent(part, (0.5, 0, 0, 1, 1 / 3, 0))
        if not parts:
            pen.moveTo((50, place))
            pen.lineTo((400, place))
            pen.curveTo((400, 100), (300, 700), (50, 700))
            pen.closePath()
    source.features.text, source.glyphOrder = features, [glyph.name for glyph in source]
    source.lib["public.postscriptNames"] = {".notdef": ".notdef"}
    source.save(folder / ("Test.ufo" if style == "Regular" else f"{style}.ufo"))
    return source


def flags_for(compiler, source):
    """What glyphlint must be told. For makeotf, this writes a GOADB."""
    if compiler != "makeotf":
        return []
    goadb = Path(source.path).with_name("GlyphOrderAndAliasDB")
    goadb.write_text("".join(f"{name}\t{name}\n" for name in source.glyphOrder))
    return ["--goadb", goadb]


def compiled(compiler, path):
    """The font, or None if the compiler stops."""
    path = Path(path)
    try:
        if compiler == "makeotf":
            return makeotf(path.parent, f"{len(list(path.parent.iterdir()))}.otf")
        return build(compiler, path)
    except subprocess.CalledProcessError:
        return None
