"""Prints glyphdata.txt: what naming needs of the GlyphData that glyphsLib ships."""

from collections.abc import Iterator
from importlib.resources import files
from itertools import groupby
from xml.etree import ElementTree


def fields(glyph: ElementTree.Element, *keys: str) -> str:
    return ";".join(glyph.get(key, "") for key in keys).rstrip(";")


def traits(glyph: ElementTree.Element) -> str:
    return ":" + fields(glyph, "category", "subCategory", "script")


def record(glyph: ElementTree.Element) -> str:
    return fields(glyph, "name", "production", "unicode", "altNames", "unicodeLegacy").replace(" ", "")


def is_bare(line: str) -> bool:
    """Whether the record says only that a character is known by its `uni` or `u` name."""
    code = line.rpartition(";")[2]
    return line == f"{'uni' if len(code) == 4 else 'u'}{code};;{code}"


def ranges(bare_lines: list[str]) -> Iterator[str]:
    code_points = sorted({int(line.rpartition(";")[2], 16) for line in bare_lines})
    for _, run in groupby(enumerate(code_points), lambda pair: pair[1] - pair[0]):
        codes = [code for _, code in run]
        yield f"={codes[0]:04X};{codes[-1]:04X}"


def main() -> None:
    names = ("GlyphData.xml", "GlyphData_Ideographs.xml")
    lists = [ElementTree.fromstring(files("glyphsLib.data").joinpath(name).read_bytes()) for name in names]
    # The order stays, as of two records for one name or code point the later counts.
    for heading, run in groupby((glyph for glyphs in lists for glyph in glyphs), traits):
        lines = [record(glyph) for glyph in run]
        named = [line for line in lines if not is_bare(line)]
        print(heading, *named, *ranges([line for line in lines if is_bare(line)]), sep="\n")


if __name__ == "__main__":
    main()
