"""The whole corpus: audited, renamed, fixed and restored."""

import unicodedata
from collections import defaultdict

import pytest
from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

import corpus
import recovery
from judges import (
    FONTS,
    HOUSEKEEPING,
    LEGAL,
    NAMED,
    changed_tables,
    is_sanitary,
    names,
    outlines,
    result,
    run,
    same_files,
)


@pytest.fixture(scope="module", params=["aglfn", "uni"])
def renamed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    run(
        "rename",
        "-q",
        "--to",
        request.param,
        "--trust-cmap",
        "--out-dir",
        folder / "fonts",
        "--export-map",
        folder / "plan.json",
        *NAMED,
    )
    return request.param, folder / "fonts", folder / "plan.json"


def test_every_font_file_of_every_package_is_read():
    files = corpus.installed(".ttf", ".otf", ".ttc", ".woff", ".woff2", ".pfb", ".t1")
    report = result("check", *files)
    assert not report["failures"] and not any(font["remarks"] for font in report["fonts"])
    assert {font["name_source"] for font in report["fonts"]} == {"post", "cff", "type1", "none"}
    for font in report["fonts"]:
        if font["name_source"] == "type1":
            listed = result("list", font["path"])["fonts"][0]["glyphs"]
            assert [glyph["name"] for glyph in listed] == names(font["path"])


@pytest.mark.parametrize("command", ["check", "fix", "rename --to uni", "proof --text office"])
def test_fonts_get_the_same_together_as_alone(command):
    together = result(*command.split(), *NAMED)["fonts"]
    assert len(together) == len(NAMED)
    assert all(font == result(*command.split(), font["path"])["fonts"][0] for font in together)


def is_evidence(character, name):
    """Private use says nothing about a name, and a control nothing against one that has other text."""
    category = unicodedata.category(character)
    return name not in HOUSEKEEPING and category != "Co" and (category != "Cc" or toUnicode(name) in ("", character))


@pytest.mark.parametrize("font", NAMED, ids=lambda font: font.name)
def test_renamed_fonts_have_right_names_and_nothing_else_changed(font, renamed):
    out = renamed[1] / font.name
    new = names(out)
    assert len(set(new)) == len(new) and all(name in HOUSEKEEPING or LEGAL.fullmatch(name) for name in new)
    mapped = defaultdict(set)
    for value, name in (TTFont(out, lazy=True).getBestCmap() or {}).items():
        if is_evidence(chr(value), name):
            mapped[name].add(unicodedata.normalize("NFKD", chr(value)))
    assert [name for name in mapped if unicodedata.normalize("NFKD", toUnicode(name)) not in mapped[name]] == []
    changed = changed_tables(font, out)
    assert changed <= {"post", "CFF ", "DSIG"}
    assert "CFF " not in changed or outlines(out) == outlines(font)
    assert is_sanitary(out) or not is_sanitary(font)


def test_a_second_rename_changes_nothing(renamed, tmp_path):
    scheme, folder, _ = renamed
    run("rename", "-q", "--to", scheme, folder, "--out-dir", tmp_path)
    assert same_files(folder, tmp_path)
    assert result("check", folder)["summary"]["errors"] == 0


def test_undo_gives_back_every_name(renamed, tmp_path):
    _, folder, plan = renamed
    run("rename", "-q", "--map", plan, "--reverse", folder, "--out-dir", tmp_path)
    assert [font.name for font in NAMED if names(tmp_path / font.name) != names(font)] == []


def test_diff_sees_renames_and_nothing_else(renamed, tmp_path):
    for font in NAMED:
        (tmp_path / font.name).symlink_to(font)
    summary = result("diff", tmp_path, renamed[1])["summary"]
    assert summary["renamed"] > 0 and summary["removed"] == summary["added"] == summary["reencoded"] == 0


def test_fix_converges_and_fixes_what_check_says(tmp_path):
    def serious(report, is_wanted=lambda found: found["severity"] != "note"):
        findings = ((font["path"].split("/")[-1], found) for font in report["fonts"] for found in font["findings"])
        return {(file, found["glyph_id"], found["rule"]) for file, found in findings if is_wanted(found)}

    before = result("check", *FONTS)
    run("fix", "-q", *FONTS, "--out-dir", tmp_path / "once", statuses=(1,))
    run("fix", "-q", tmp_path / "once", "--out-dir", tmp_path / "twice", statuses=(1,))
    assert same_files(tmp_path / "once", tmp_path / "twice")
    after = result("check", tmp_path / "once")
    promised = serious(before, lambda found: found["fixable"])
    assert serious(before) - serious(after) == promised
    assert (before["summary"]["fixable"], after["summary"]["fixable"]) == (len(promised), 0)
    # A fix causes no new finding.
    assert [it for it in serious(after) - serious(before) if it[2] in ("gsub-mismatch", "cmap-mismatch")] == []


def test_gsub_shows_the_wrong_name_in_dejavu():
    findings = result("check", corpus.named("DejaVuSans.ttf"), "--select", "gsub-mismatch")["fonts"][0]["findings"]
    assert ("uni064E0651", "uni06500651") in [(found["name"], found["suggestion"]) for found in findings]


def test_most_text_comes_back_after_stripping():
    total = recovery.measure()
    assert total.recovered >= 0.70 * total.candidates and total.differing <= 0.15 * total.recovered
