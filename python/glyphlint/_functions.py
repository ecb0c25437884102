"""The package's functions. Only `fix_in_place` writes a file, and none changes a font in memory that it is given."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Union

from . import _native
from ._fonts import Font, open_font, open_font_or_source, path_of
from ._options import Options, Producer, Scheme, read_options
from ._results import Finding, Kept, NewCodePoints, Plan, Proof, Rename, escaped, findings_of, proof_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

Map = Union["Mapping[str, str]", str, "os.PathLike[str]"]


class FontWarning(UserWarning):
    """What the command would print beside its results, such as that a signature is voided."""


def _warn(messages: Iterable[str]) -> None:
    """To be called by a public function, whose caller gets the blame."""
    for message in messages:
        warnings.warn(escaped(message), FontWarning, stacklevel=3)


def check(font: Font, **options: Unpack[Options]) -> list[Finding]:
    """Every finding, notes included, by file, face and glyph id. A path may also be a source or a folder."""
    chosen, path = read_options(options), path_of(font)
    audits = json.loads(open_font(font).check(chosen) if path is None else _native.check(path, chosen))
    _warn(chosen.warnings())
    for audit in audits:
        unchecked = ["it went unchecked: no glyph names"] if audit["name_source"] == "none" else []
        _warn(f"{audit['path']}: {remark}" for remark in unchecked + audit["remarks"])
    return [finding for audit in audits for finding in findings_of(audit, chosen.fail_on())]


def _plan(
    font: _native.Font | _native.Source, to: Scheme | None, map: Map | None, reverse: bool, chosen: _native.Options
) -> _native.Plan:
    if reverse and (map is None or to is not None):
        raise TypeError("`reverse` goes with `map`, and not with `to`")
    if isinstance(map, Mapping):
        if not all(isinstance(name, str) for entry in map.items() for name in entry):
            raise TypeError("the names in `map` must be strings")
        return font.plan(to, list(map.items()), reverse, chosen)
    return font.plan(to, None if map is None else os.fsdecode(map), reverse, chosen)


def _result(planned: _native.Plan, written: Iterable[os.PathLike[str]] = ()) -> Plan:
    renames, kept = [Rename(*row) for row in planned.renames()], [Kept(*row) for row in planned.kept()]
    code_points = [NewCodePoints(*row) for row in planned.code_points()]
    return Plan(renames, kept, planned.warnings(), [os.fspath(path) for path in written], code_points)


def plan(
    font: Font, to: Scheme | None = None, map: Map | None = None, *, reverse: bool = False, **options: Unpack[Options]
) -> Plan:
    """What `rename` would do, or with neither `to` nor `map`, what `fix` would. A path may also be a source."""
    chosen = read_options(options)
    planned = _plan(open_font_or_source(font, chosen), to, map, reverse, chosen)
    _warn(chosen.warnings())
    return _result(planned)


def fix(font: Font, **options: Unpack[Options]) -> bytes:
    """The font with new names for what `check` faults, in the same container, read back and verified."""
    chosen, opened = read_options(options), open_font(font)
    planned = _plan(opened, None, None, False, chosen)
    _warn(chosen.warnings() + planned.warnings())
    return opened.apply(planned)


def fix_in_place(path: str | os.PathLike[str], **options: Unpack[Options]) -> Plan:
    """Fixes a source or a font file where it is, as `glyphlint fix --in-place` does, and tells what it did."""
    if path_of(path) is None:
        raise TypeError("fix_in_place() needs a path; fix() takes a font in memory")
    chosen = read_options(options)
    opened = open_font_or_source(path, chosen)
    planned = _plan(opened, None, None, False, chosen)
    _warn(chosen.warnings() + planned.warnings())
    return _result(planned, opened.apply_in_place(planned))


def rename(
    font: Font, to: Scheme | None = None, map: Map | None = None, *, reverse: bool = False, **options: Unpack[Options]
) -> bytes:
    """As `fix`, with every name spelled in the scheme `to`, or by a map from old names to new, which wins over that."""
    if to is None and map is None:
        raise TypeError("rename() needs `to` or `map`")
    chosen, opened = read_options(options), open_font(font)
    planned = _plan(opened, to, map, reverse, chosen)
    _warn(chosen.warnings() + planned.warnings())
    return opened.apply(planned)


def proof(
    font: Font,
    text: str | None = None,
    *,
    features: str | Iterable[str] = (),
    language: str | None = None,
    producer: Producer = "names",
    face: int | None = None,
    **options: Unpack[Options],
) -> Proof:
    """Shapes the words of a text, by default one made from the font, and tells how many copy right from a PDF."""
    chosen = read_options(options)
    listed = features.split(",") if isinstance(features, str) else features
    settings = [feature for feature in listed if feature]
    proofs = json.loads(open_font(font).proof(text, settings, language, producer, chosen))
    _warn(chosen.warnings())
    wanted = [members for members in proofs if face in (None, members["face"])]
    if len(wanted) != 1:
        raise _native.Error(f"{proofs[0]['path']}: choose a `face` from 0 to {len(proofs) - 1}")
    return proof_of(wanted[0])


def decode(name: str) -> str:
    """The text that a glyph name stands for under the Adobe Glyph List Specification; empty if there is none."""
    return _native.decode(name)


def glyph_name(text: str, scheme: Scheme = "aglfn") -> str:
    """The glyph name for a character or a ligature, however long that is."""
    return _native.glyph_name(text, scheme)
