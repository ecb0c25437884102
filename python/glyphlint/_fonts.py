"""The forms in which a font can be given. fontTools is never imported: whoever has a TTFont has done that."""

from __future__ import annotations

import io
import os
import sys
from typing import Any, Protocol, Union

from . import _native


class FontToolsFont(Protocol):
    """A TTFont or a TTCollection."""

    def save(self, file: Any) -> object: ...


Font = Union[str, "os.PathLike[str]", bytes, bytearray, memoryview, FontToolsFont]


def path_of(font: object) -> str | None:
    """`None` for a font in memory."""
    return os.fsdecode(font) if isinstance(font, (str, os.PathLike)) else None


def _saved(font: Any) -> bytes:
    """Saving would set the date in `head`, of the caller's font and in the result."""
    faces = getattr(font, "fonts", [font])
    settings = [face.recalcTimestamp for face in faces]
    try:
        for face in faces:
            face.recalcTimestamp = False
        font.save(file := io.BytesIO())
        return file.getvalue()
    finally:
        for face, setting in zip(faces, settings):
            face.recalcTimestamp = setting


def _opened_from(font: Any) -> str | None:
    reader = getattr(font, "reader", None)
    return path_of(getattr(reader.file, "name", None)) if reader else None


def open_font_or_source(font: Font, options: _native.Options) -> _native.Font | _native.Source:
    path = path_of(font)
    return _native.Source.open(path, options) if path is not None and _native.Source.is_at(path) else open_font(font)


def open_font(font: Font) -> _native.Font:
    if (path := path_of(font)) is not None:
        return _native.Font.open(path)
    if isinstance(font, (bytes, bytearray, memoryview)):
        return _native.Font.from_bytes(bytes(font), None)
    ttlib = sys.modules.get("fontTools.ttLib")
    if ttlib and isinstance(font, (ttlib.TTFont, ttlib.TTCollection)):
        return _native.Font.from_bytes(_saved(font), _opened_from(font))
    raise TypeError(f"a font is a path, bytes or a TTFont, not {type(font).__module__}.{type(font).__qualname__}")
