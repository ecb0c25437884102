"""A fontbakery profile with a check for each rule: `fontbakery check-profile glyphlint.fontbakery FONT`."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fontbakery.callable import FontBakeryCheck, condition
from fontbakery.message import Message
from fontbakery.status import ERROR, FAIL, INFO, SKIP, WARN
from fontbakery.testable import CheckRunContext, Designspace, Font, GlyphsFile, Ufo

from . import _native
from ._options import read_options
from ._results import Finding, escaped, findings_of

__all__ = ["CHECKS", "PROFILE"]

_STATUSES = {"error": FAIL, "warning": WARN, "note": INFO}
_LISTED = 10
_CODE_OR_WORD = re.compile(r"(?P<code>`[\w -]+`[,;.]?(?!\S))|\S+")
_PLAIN_WORD = re.compile(r"\(?[A-Za-z0-9][A-Za-z0-9+'-]*\)?[,;:]?")


def _inert(text: str) -> str:
    """fontbakery reads a message as Markdown, with HTML allowed. So each word that is not plain becomes code."""

    def as_code(word: re.Match[str]) -> str:
        if word["code"] or _PLAIN_WORD.fullmatch(word[0]):
            return word[0]
        ticks = max(map(len, re.findall("`+", word[0])), default=0)
        fence, padding = "`" * (ticks + 1), " " if ticks else ""
        return f"{fence}{padding}{word[0]}{padding}{fence}"

    return _CODE_OR_WORD.sub(as_code, escaped(text))


def _listing(heading: str, lines: list[str], is_full: bool) -> str:
    """Untrusted text goes in the list: the Markdown report reads a message's first line as Markdown twice."""
    shown = lines if is_full else lines[:_LISTED]
    more = [f"- and {len(lines) - len(shown)} more; --full-lists shows them"] if len(shown) < len(lines) else []
    return "\n".join([heading, "", *(f"- {_inert(line)}" for line in shown), *more])


@dataclass(frozen=True)
class _Face:
    index: int
    has_names: bool
    findings: list[Finding]


@dataclass(frozen=True)
class _Outcome:
    """Of one file."""

    faces: list[_Face]
    running_rules: list[str]
    failure: str | None = None


def _audit(path: str, config: Mapping[str, Any]) -> _Outcome:
    try:
        options = read_options(config.get("glyphlint", {}))
        audits = json.loads(_native.check(path, options))
    except (_native.Error, TypeError) as error:
        return _Outcome([], [], str(error))
    faces = [_Face(audit["face"], audit["name_source"] != "none", list(findings_of(audit, None))) for audit in audits]
    return _Outcome(faces, options.running_rules())


def glyphlint_outcomes(context: Any) -> dict[str, _Outcome]:
    """By path, as each face of a collection is a testable."""
    return {}


def glyphlint_outcome(testable: Any) -> _Outcome:
    known: dict[str, _Outcome] = testable.context.glyphlint_outcomes
    if testable.file not in known:
        known[testable.file] = _audit(testable.file, testable.context.config)
    whole, index = known[testable.file], getattr(testable, "index", None)
    return replace(whole, faces=[face for face in whole.faces if index in (None, face.index)])


def _results(rule: str, outcome: _Outcome, is_full: bool) -> Iterator[tuple[Any, Message]]:
    findings = [finding for face in outcome.faces for finding in face.findings if finding.rule == rule]
    if outcome.failure is not None:
        yield ERROR, Message("unreadable", _listing("glyphlint could not check it:", [outcome.failure], is_full))
    elif rule not in outcome.running_rules:
        yield SKIP, Message("rule-is-off", "The rule is off, or lacks the option that it needs.")
    elif not findings and not any(face.has_names for face in outcome.faces):
        yield SKIP, Message("no-glyph-names", "The font stores no glyph names.")
    for severity, status in _STATUSES.items():
        if found := [finding for finding in findings if finding.severity == severity]:
            yield status, Message(rule, _listing(_heading(found), [_line(finding) for finding in found], is_full))


def _heading(findings: list[Finding]) -> str:
    fixable = sum(finding.fixable for finding in findings)
    return f"{len(findings):,} found" + (f"; {fixable:,} fixable with `glyphlint fix`:" if fixable else ":")


def _line(finding: Finding) -> str:
    return f"{finding.location}: {finding.message}" if finding.location else finding.message


def _check_of(rule: Mapping[str, str]) -> FontBakeryCheck:
    # fontbakery passes conditions by the names of these parameters.
    def run(glyphlint_outcome: _Outcome, config: Mapping[str, Any]) -> Iterator[tuple[Any, Message]]:
        yield from _results(rule["id"], glyphlint_outcome, bool(config.get("full_lists")))

    return FontBakeryCheck(
        run,
        # Its command line turns the dashes of a check's id into underscores.
        id="glyphlint/" + rule["id"].replace("-", "_"),
        description=rule["summary"],
        rationale=f"{rule['finds']}\n\n{rule['why']}\n\nExample: {rule['example']}\n\nThe fix: {rule['cure']}",
    )


condition(CheckRunContext)(glyphlint_outcomes)
for _kind in (Font, Ufo, Designspace, GlyphsFile):
    condition(_kind)(glyphlint_outcome)

_checks = [_check_of(rule) for rule in json.loads(_native.rules())]
# fontbakery finds checks among a module's attributes.
globals().update({check.id.replace("/", "_check_"): check for check in _checks})

CHECKS: list[str] = [check.id for check in _checks]
PROFILE: dict[str, Any] = {"name": "glyphlint", "check_definitions": [__name__], "sections": {"Glyph names": CHECKS}}
