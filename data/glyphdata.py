"""Prints glyphdata.txt: what naming needs of the GlyphData that glyphsLib ships."""

from importlib.resources import files
from itertools import groupby
from xml.etree import ElementTree

MARKS = {"Nonspacing": "N", "Spacing Combining": "C"}


def record(glyph: ElementTree.Element) -> str:
    mark = MARKS.get(glyph.get("subCategory", ""), "M") if glyph.get("category") == "Mark" else ""
    fields = [glyph.get(key, "").replace(" ", "") for key in ("name", "production", "unicode", "altNames")]
    return ";".join([*fields, mark]).rstrip(";")


def is_bare(line: str) -> bool:
    """Whether the record says only that a character is known by its `uni` or `u` name."""
    code = line.rpartition(";")[2]
    return line == f"{'uni' if len(code) == 4 else 'u'}{code};;{code}"


def main() -> None:
    names = ("GlyphData.xml", "GlyphData_Ideographs.xml")
    lists = [ElementTree.fromstring(files("glyphsLib.data").joinpath(name).read_bytes()) for name in names]
    lines = [record(glyph) for glyphs in lists for glyph in glyphs]
    print(*(line for line in lines if not is_bare(line)), sep="\n")
    bare = sorted({int(line.rpartition(";")[2], 16) for line in lines if is_bare(line)})
    for _, run in groupby(enumerate(bare), lambda pair: pair[1] - pair[0]):
        codes = [code for _, code in run]
        print(f"={codes[0]:04X};{codes[-1]:04X}")


if __name__ == "__main__":
    main()
