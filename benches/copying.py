"""Shapes words with HarfBuzz, reads their glyph names back with fontTools, and counts those that survive."""

import functools
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import uharfbuzz
from fontTools.agl import toUnicode

# A shaped word: the text and the glyphs of each cluster.
Word = tuple[tuple[str, tuple[int, ...]], ...]


def shape(path: Path, words: Iterable[str], features: Iterable[str] = ()) -> list[Word]:
    """Leaves out the words that the font does not cover."""
    font, switched_on = uharfbuzz.Font(uharfbuzz.Face(path.read_bytes())), dict.fromkeys(features, True)
    shaped = []
    for word in words:
        buffer = uharfbuzz.Buffer()
        buffer.add_codepoints(list(map(ord, word)))
        buffer.flags = uharfbuzz.BufferFlags.REMOVE_DEFAULT_IGNORABLES
        buffer.guess_segment_properties()
        uharfbuzz.shape(font, buffer, switched_on)
        glyphs = [(info.cluster, info.codepoint) for info in buffer.glyph_infos or []]
        if buffer.direction == "rtl":
            glyphs.reverse()
        if glyphs and all(glyph for _, glyph in glyphs):
            runs = [(start, tuple(glyph for _, glyph in run)) for start, run in groupby(glyphs, lambda pair: pair[0])]
            ends = [start for start, _ in runs[1:]] + [len(word)]
            shaped.append(tuple((word[start:end], run) for (start, run), end in zip(runs, ends, strict=True)))
    return shaped


@functools.cache
def comparable(text: str) -> str:
    categories = [(c, unicodedata.category(c)) for c in unicodedata.normalize("NFKD", text)]
    if any(category.startswith("M") for _, category in categories):
        categories.sort()
    return "".join(c for c, category in categories if category != "Cf")


def copied_right(words: list[Word], names: list[str]) -> set[Word]:
    texts = [toUnicode(name) for name in names]

    def is_right(clusters: Word) -> bool:
        copied = "".join(texts[glyph] for _, glyphs in clusters for glyph in glyphs)
        return comparable("".join(typed for typed, _ in clusters)) == comparable(copied)

    return {word for word in words if is_right(word) or all(is_right((cluster,)) for cluster in word)}


def visible(text: str) -> str:
    """The text in NFC, without format characters."""
    return unicodedata.normalize("NFC", "".join(c for c in text if unicodedata.category(c) != "Cf"))


def copied_exactly(words: list[Word], names: list[str]) -> set[Word]:
    def copied(word: Word) -> str:
        return "".join(toUnicode(names[glyph]) for _, glyphs in word for glyph in glyphs)

    return {word for word in words if visible("".join(typed for typed, _ in word)) == visible(copied(word))}


def share(words: list[Word], names: list[str]) -> float:
    return 100 * len(copied_right(words, names)) / len(words)
