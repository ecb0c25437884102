"""What the functions return. A name has `\\xNN` for each byte outside printable ASCII. Releases may add attributes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ._options import Severity

_WORST_FIRST = ("error", "warning", "note")


@dataclass(frozen=True)
class Location:
    """A line of a source's file, counted from 1."""

    path: str
    line: int

    def __str__(self) -> str:
        return f"{self.path}:{self.line}"


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong with a glyph's name, or with a font as a whole."""

    path: str
    """`-` for a font that has none."""
    face: int
    rule: str
    severity: Severity
    glyph_id: int | None
    name: str | None
    name_code_points: list[str]
    cmap_code_points: list[str]
    message: str
    suggestion: str | None
    wrong_side: Literal["name", "cmap"] | None
    fixable: bool
    fails: bool
    """Whether it would fail the command, by `fail_on`."""
    working_name: str | None = None
    location: Location | None = None

    def __hash__(self) -> int:
        return hash((self.path, self.face, self.rule, self.glyph_id))

    def __str__(self) -> str:
        return escaped(f"{self.location or self.path}: {self.severity} {self.rule}: {self.message}")


def escaped(text: str) -> str:
    """Without what could steer a terminal or break a line."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def findings_of(audit: Mapping[str, Any], fail_on: str | None) -> Iterator[Finding]:
    """Takes an item of `fonts` in the JSON of `check`."""
    failing = _WORST_FIRST[: _WORST_FIRST.index(fail_on) + 1] if fail_on else ()
    for members in audit["findings"]:
        if "location" in members:
            members = {**members, "location": Location(**members["location"])}
        yield Finding(path=audit["path"], face=audit["face"], fails=members["severity"] in failing, **members)


@dataclass(frozen=True)
class Rename:
    face: int
    glyph_id: int
    old: str
    new: str
    reason: str


@dataclass(frozen=True)
class Kept:
    """A glyph that should be renamed, and is not."""

    face: int
    glyph_id: int
    name: str
    reason: str


@dataclass(frozen=True)
class NewCodePoints:
    """A glyph whose code points a decision changes. `old` and `new` have one character for each."""

    face: int
    glyph_id: int
    name: str
    old: str
    new: str


@dataclass(frozen=True)
class Plan:
    """New names for one font or source. A loop over it gives its renames."""

    renames: list[Rename]
    kept: list[Kept]
    warnings: list[str]
    written: list[str] = field(default_factory=list)
    """The files that `fix_in_place` changed or added."""
    code_points: list[NewCodePoints] = field(default_factory=list)

    def __iter__(self) -> Iterator[Rename]:
        return iter(self.renames)

    def __len__(self) -> int:
        return len(self.renames)


@dataclass(frozen=True)
class Share:
    """The distinct words that the font covers, and how many of them copy right."""

    total: int
    right: int
    """Forgives the order of marks, and compatibility forms."""
    exact: int = 0
    """Equal in NFC and in order, format characters aside."""

    @property
    def percent(self) -> float:
        """0 of no words, as a gate that measured nothing has not been passed."""
        return 100 * self.right / self.total if self.total else 0.0

    @property
    def percent_exact(self) -> float:
        return 100 * self.exact / self.total if self.total else 0.0


@dataclass(frozen=True)
class Cluster:
    """Text that does not copy exactly, with the glyph to blame and the remedy."""

    typed: str
    copied: str
    words: int
    glyph_id: int
    name: str
    name_after_fix: str | None
    cause: str = ""
    remedy: str = ""
    after_fix: bool = False
    """Whether `copied` is what the fixed font would give."""


@dataclass(frozen=True)
class Proof:
    """How one face's words copy from a PDF."""

    path: str
    face: int
    name_source: str
    words: Share
    words_after_fix: Share
    uncovered_words: int
    wrong_cluster_count: int
    wrong_clusters: list[Cluster]
    """The commonest first; at most 1,000."""
    remarks: list[str]
    producer: str = "names"
    missing_characters: str = ""
    inexact_cluster_count: int = 0
    inexact_clusters: list[Cluster] = field(default_factory=list)
    """Those that are right but not exact, now or after a fix."""


def proof_of(members: Mapping[str, Any]) -> Proof:
    """Takes an item of `fonts` in the JSON of `proof`."""
    nested: dict[str, Any] = {
        "words": Share(**members["words"]),
        "words_after_fix": Share(**members["words_after_fix"]),
        "wrong_clusters": [Cluster(**cluster) for cluster in members["wrong_clusters"]],
        "inexact_clusters": [Cluster(**cluster) for cluster in members["inexact_clusters"]],
    }
    return Proof(**{**members, **nested})
