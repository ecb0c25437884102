"""Sources with a real font's outlines and substitutions, under the working names that Glyphs would give them."""

import re
from pathlib import Path
from typing import Any

import glyphsLib
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from glyphsLib import glyphdata

import corpus


def working_names(font: TTFont) -> dict[str, str]:
    """An encoded glyph gets GlyphData's name for its character, and any other keeps its own."""
    glyphdata.get_glyph("A")  # This loads the data.
    names = {name: name for name in font.getGlyphOrder()}
    taken = set(names)
    for value, name in font.getBestCmap().items():
        nice = glyphdata.GLYPHDATA.unicodes.get(f"{value:04X}", {}).get("name")
        if nice and nice not in taken and names[name] == name:
            names[name] = nice
            taken.add(nice)
    return names


def rules(subtable: Any) -> list[tuple[list[str], list[str]]]:
    """The inputs and outputs of a single, multiple or ligature substitution."""
    subtable = getattr(subtable, "ExtSubTable", subtable)
    mapping, ligatures = getattr(subtable, "mapping", {}), getattr(subtable, "ligatures", {})
    found = [([old], [new] if isinstance(new, str) else new) for old, new in mapping.items() if new]
    return found + [([first, *one.Component], [one.LigGlyph]) for first, group in ligatures.items() for one in group]


def feature_code(font: TTFont, names: dict[str, str], ending: str) -> str:
    gsub, code = font["GSUB"].table, []
    tags = {at: record.FeatureTag for record in gsub.FeatureList.FeatureRecord for at in record.Feature.LookupListIndex}
    for at, tag in sorted(tags.items()):
        pairs = {tuple(old): new for table in gsub.LookupList.Lookup[at].SubTable for old, new in rules(table)}
        if pairs and tag != "aalt":
            code += [f"feature {tag} {{"]
            for old, new in pairs.items():
                before, after = (" ".join(f"\\{names[name]}{ending}" for name in side) for side in (old, new))
                code += [f"  sub {before} by {after};"]
            code += [f"}} {tag};"]
    return "\n".join(code) + "\n"


def ufo(path: Path, copies: int = 1) -> ufoLib2.Font:
    """Further copies of the glyphs have suffixes, and no code points."""
    font, source = TTFont(path), ufoLib2.Font()
    names, drawn, code_points = working_names(font), font.getGlyphSet(), font["cmap"].buildReversed()
    source.info.familyName, source.info.styleName = font["name"].getBestFamilyName(), "Regular"
    source.info.unitsPerEm, source.info.ascender, source.info.descender = font["head"].unitsPerEm, 800, -200
    for ending in ["", *(f".c{copy}" for copy in range(1, copies))]:
        for name in font.getGlyphOrder():
            glyph = source.newGlyph(names[name] + ending)
            drawn[name].draw(glyph.getPen())
            glyph.width, glyph.unicodes = drawn[name].width, [] if ending else sorted(code_points.get(name, []))
            for component in glyph.components:
                component.baseGlyph = names[component.baseGlyph] + ending
            source.lib.setdefault("public.postscriptNames", {})[glyph.name] = name + ending
        source.features.text += feature_code(font, names, ending)
    source.glyphOrder = list(source.keys())
    return source


def save_as_glyphs(source: ufoLib2.Font, path: Path, version: int = 3) -> Path:
    font = glyphsLib.to_glyphs([source])
    font.format_version = version
    font.save(path)
    return path


def family(folder: Path, glyphs: int, masters: int) -> Path:
    """A designspace with Noto Sans's outlines and substitutions, and some kerning. Its names come in `map.csv`."""
    source = ufo(corpus.named("NotoSans-Regular.ttf"), copies=1 + glyphs // 3300)
    kept = set(source.glyphOrder[:glyphs])
    for name in source.glyphOrder[glyphs:]:
        del source[name]
    for glyph in source:
        glyph.components = [component for component in glyph.components if component.baseGlyph in kept]
    names = source.glyphOrder = source.glyphOrder[:glyphs]
    entries = source.lib["public.postscriptNames"]
    source.lib["public.postscriptNames"] = {name: entries[name] for name in names if entries[name] != name}
    code = source.features.text.splitlines(keepends=True)
    source.features.text = "".join(line for line in code if set(re.findall(r"\\([^ ;]+)", line)) <= kept)
    source.groups = {f"public.kern1.{names[at]}": names[at : at + 10] for at in range(1, glyphs, 10)}
    source.kerning = {(group, name): -10 for group in source.groups for name in names[1:21]}
    folder.mkdir()
    document = DesignSpaceDocument()
    document.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=100 * masters)
    for weight in range(100, 100 * masters + 1, 100):
        source.info.styleName = f"W{weight}"
        source.save(folder / f"{weight}.ufo")
        document.addSourceDescriptor(path=str(folder / f"{weight}.ufo"), location={"Weight": weight})
    document.write(folder / "Family.designspace")
    (folder / "map.csv").write_text("".join(f"{name},new{at}\n" for at, name in enumerate(names[1:])))
    return folder / "Family.designspace"


def family_as_glyphs(designspace: Path) -> Path:
    font = glyphsLib.to_glyphs(DesignSpaceDocument.fromfile(designspace))
    font.format_version = 3
    font.save(designspace.with_suffix(".glyphs"))
    return designspace.with_suffix(".glyphs")
