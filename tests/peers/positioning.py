"""What a font's GPOS does, apart from how its kerning classes are numbered. fontmake numbers them by working name."""

from collections import defaultdict

from fontTools.misc.testTools import getXML
from fontTools.ttLib import TTFont


def spelled_out(table, font):
    return getXML(table.toXML, font) if table is not None else None


def class_pairs(subtable, font):
    firsts, seconds = defaultdict(set), defaultdict(set)
    for glyph in subtable.Coverage.glyphs:
        firsts[subtable.ClassDef1.classDefs.get(glyph, 0)].add(glyph)
    for glyph in font.getGlyphOrder():
        seconds[subtable.ClassDef2.classDefs.get(glyph, 0)].add(glyph)

    def value(record):
        sides = [getattr(record, side, None) for side in ("Value1", "Value2")]
        return [side and getXML(lambda writer, font: side.toXML(writer, font, "Value"), font) for side in sides]  # noqa: B023

    return {
        (frozenset(first), frozenset(second)): value(subtable.Class1Record[row].Class2Record[column])
        for row, first in firsts.items()
        for column, second in seconds.items()
    }


def positioning(path):
    font = TTFont(path)
    table = font["GPOS"].table

    def content(subtable):
        subtable = getattr(subtable, "ExtSubTable", subtable)
        return class_pairs(subtable, font) if hasattr(subtable, "Class1Record") else spelled_out(subtable, font)

    lookups = [
        (lookup.LookupFlag, getattr(lookup, "MarkFilteringSet", None), [content(one) for one in lookup.SubTable])
        for lookup in table.LookupList.Lookup
    ]
    return spelled_out(table.ScriptList, font), spelled_out(table.FeatureList, font), lookups
