"""`import glyphlint`, held to the command. It needs only fontTools, so that it can run on every system."""

import dataclasses
import io
import json
import os
import pickle
import re
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
from fontTools.ttLib import TTCollection, TTFont

import glyphlint
from helpers import DEMO, FAULTY, ROOT, demo_with_names, demo_without_names, fonts_in_json, run

pytestmark = pytest.mark.filterwarnings("error::glyphlint.FontWarning")


def rules(font, **options):
    return {finding.rule for finding in glyphlint.check(font, **options)}


def names(data):
    return TTFont(io.BytesIO(data)).getGlyphOrder()


def collection():
    both = TTCollection()
    both.fonts = [TTFont(DEMO), TTFont("family/Demo-BoldItalic.ttf")]
    return both


def test_it_is_the_installed_package():
    assert ROOT / "python" not in Path(glyphlint.__file__).parents
    assert f"glyphlint {glyphlint.__version__}" in run("glyphlint", "--version").stdout
    assert all(getattr(glyphlint, name) for name in dir(glyphlint))


@pytest.mark.parametrize("path", [DEMO, "Demo.glyphs"])
def test_plan_and_fix_in_place_do_what_the_command_does(path):
    original = Path(path).read_bytes()
    (by_command,) = fonts_in_json("fix", path, "-o", f"fixed-{path}")
    planned = glyphlint.plan(path)
    assert [(it.old, it.new) for it in planned] == [(it["from"], it["to"]) for it in by_command["renames"]] != []
    assert (Path(path).read_bytes(), planned.written) == (original, [])

    done = glyphlint.fix_in_place(Path(path))
    assert (done.renames, done.written) == (planned.renames, [path])
    assert Path(path).read_bytes() == Path(f"fixed-{path}").read_bytes()
    assert glyphlint.fix_in_place(path) == glyphlint.Plan([], done.kept, [])
    with pytest.raises(TypeError, match="needs a path"):
        glyphlint.fix_in_place(original)


def test_drawings_are_compared_on_request():
    font = ROOT / "fixtures/Misdrawn-Regular.ttf"
    assert [finding.wrong_side for finding in glyphlint.check(font)] == ["name", "cmap"]
    assert rules(font, drawings=True) - rules(font) == {"swapped-glyphs"}


def test_a_source_is_planned_by_scheme_map_and_options():
    first, *others = glyphlint.plan("Demo.glyphs")
    assert list(glyphlint.plan("Demo.glyphs", keep=[first.old])) == others
    assert [it.new for it in glyphlint.plan("Demo.glyphs", map={first.old: "other"})] == ["other"]
    assert "uni00660069" in [it.new for it in glyphlint.plan("Demo.glyphs", to="uni")]


@pytest.mark.parametrize("path", [FAULTY, "Demo.glyphs", "family"])
def test_findings_have_the_members_of_the_json(path):
    absent = {"working_name": None, "location": None}
    expected = [
        {"path": font["path"], "face": font["face"], "fails": finding["severity"] == "error", **absent, **finding}
        for font in fonts_in_json("check", path)
        for finding in font["findings"]
    ]
    assert expected and [dataclasses.asdict(finding) for finding in glyphlint.check(path)] == expected


def test_a_font_may_come_in_any_form():
    data = Path(FAULTY).read_bytes()
    forms = [Path(FAULTY), data, bytearray(data), memoryview(data), TTFont(FAULTY), TTFont(FAULTY, lazy=True)]
    expected = [finding.message for finding in glyphlint.check(FAULTY)]
    for font in forms:
        assert [finding.message for finding in glyphlint.check(font)] == expected
        assert names(glyphlint.fix(font)) == names(glyphlint.fix(FAULTY))
    assert {finding.face for finding in glyphlint.check(collection())} == {0, 1}


def test_a_ttfont_is_taken_as_it_now_is_and_keeps_its_date():
    font = TTFont(DEMO)
    font["head"].modified = date = 3_000_000_000
    for subtable in font["cmap"].tables:
        subtable.cmap = {0x2206 if name == "Delta" else code: name for code, name in subtable.cmap.items()}
    assert "double-mapping" in rules(DEMO) - rules(font)
    fixed = TTFont(io.BytesIO(glyphlint.fix(font)))
    assert (font["head"].modified, fixed["head"].modified, font.recalcTimestamp) == (date, date, True)
    assert "Ghe" in set(font.getGlyphOrder()) - set(fixed.getGlyphOrder())


def test_what_only_looks_like_a_font_is_not_saved():
    class Source:
        def save(self, path):
            raise AssertionError

    with pytest.raises(TypeError, match="a path, bytes or a TTFont, not .*Source"):
        glyphlint.check(Source())


def test_fonttools_is_not_needed():
    script = (
        f"import sys, glyphlint; glyphlint.fix({DEMO!r}); sys.exit(any('fontTools' in name for name in sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize(
    ("command", "options"),
    [
        (["fix"], {}),
        (["fix", "--trust-cmap", "--keep", "Delta"], {"trust_cmap": True, "keep": "Delta"}),
        (["fix", "--select", "double-mapping"], {"select": ["double-mapping"]}),
        (["rename", "--to", "uni"], {"to": "uni"}),
        (["rename", "--to", "uni", "--keep-postscript"], {"to": "uni", "keep_postscript": True}),
        (["rename", "--to", "aglfn", "--set", "Delta=Delta.x"], {"to": "aglfn", "map": {"Delta": "Delta.x"}}),
    ],
)
@pytest.mark.parametrize("font", [DEMO, FAULTY])
def test_bytes_and_plans_are_the_commands(font, command, options):
    (planned,) = fonts_in_json(*command, font, "-o", "out" + font)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert getattr(glyphlint, command[0])(font, **options) == Path("out" + font).read_bytes()
    assert [str(warning.message) for warning in caught] == planned["warnings"]
    plan = glyphlint.plan(font, **options)
    renames = [(it["glyph_id"], it["from"], it["to"], it["reason"]) for it in planned["renames"]]
    assert renames and [(it.glyph_id, it.old, it.new, it.reason) for it in plan] == renames
    assert [(it.name, it.reason) for it in plan.kept] == [(it["name"], it["reason"]) for it in planned["kept"]]
    assert (len(plan), plan.warnings) == (len(renames), planned["warnings"])


def test_a_select_of_notes_is_fixed_and_a_fixed_font_stays_as_it_is():
    assert "a.sc" in names(glyphlint.fix(DEMO, select="private-use-name"))
    assert "A.c2sc" in set(names(glyphlint.fix(FAULTY, select="recoverable-name"))) - set(names(glyphlint.fix(FAULTY)))
    fixed = glyphlint.fix(DEMO)
    assert (glyphlint.fix(fixed), glyphlint.rename(fixed, map={})) == (fixed, fixed)


def test_a_plan_undoes_itself_and_a_map_may_be_a_file():
    fixed, before = glyphlint.fix(FAULTY), TTFont(FAULTY).getGlyphOrder()
    pairs = {rename.old: rename.new for rename in glyphlint.plan(FAULTY)}
    with pytest.warns(glyphlint.FontWarning, match="1 illegal name"):
        assert names(glyphlint.rename(fixed, map=pairs, reverse=True)) == before
    run("glyphlint", "fix", FAULTY, "--export-map", "names.csv")
    assert names(glyphlint.rename(FAULTY, map=Path("names.csv"))) == names(fixed)
    run("glyphlint", "fix", FAULTY, "--in-place", "--export-map", "plan.json")
    with pytest.warns(glyphlint.FontWarning, match="1 illegal name"):
        assert names(glyphlint.rename(FAULTY, map="plan.json", reverse=True)) == before


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: glyphlint.check("absent.ttf"), "^absent.ttf: "),
        (lambda: glyphlint.check("-"), "-: "),
        (lambda: glyphlint.fix("cut.ttf"), "^cut.ttf: damaged"),
        (lambda: glyphlint.check("."), "^cut.ttf: damaged"),
        (lambda: glyphlint.check(b"hello"), "not a font"),
        (lambda: glyphlint.fix("Demo.glyphs"), "^Demo.glyphs: .*source"),
        (lambda: glyphlint.rename(TTFont(DEMO), map={"Ghe": "Delta"}), f"^{DEMO}: the map's entry `Ghe`"),
        (lambda: glyphlint.rename(DEMO, map={"Ghe": "a b"}), f"^{DEMO}: the map's entry `Ghe`"),
        (lambda: glyphlint.rename(DEMO, map={"uni0413": "Ghe"}), f"^{DEMO}: .*reversed"),
        (lambda: glyphlint.rename(DEMO, map="absent.csv"), "^absent.csv: "),
        (lambda: glyphlint.rename(DEMO, to="agl"), "no scheme `agl`"),
        (lambda: glyphlint.check(DEMO, ignore="opaque-nam"), "^option `ignore`: .*did you mean `opaque-name`"),
        (lambda: glyphlint.check(DEMO, max_length=40), "^option `max-length`: .*31 or 63"),
        (lambda: glyphlint.check(DEMO, baseline="absent.json"), "^option `baseline`.*absent.json"),
        (lambda: glyphlint.check(DEMO, config="absent.toml"), "^absent.toml: "),
        (lambda: glyphlint.proof(DEMO, " "), "no words"),
        (lambda: glyphlint.proof(DEMO, language="Türkçe"), "BCP 47"),
        (lambda: glyphlint.proof(DEMO, producer="word"), "names or xetex"),
        (lambda: glyphlint.proof(collection()), "`face` from 0 to 1"),
    ],
)
def test_errors_name_the_file_or_the_option(call, message):
    Path("cut.ttf").write_bytes(Path(DEMO).read_bytes()[:40])
    with pytest.raises(glyphlint.Error, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: glyphlint.check(DEMO, max_lenght=31), "did you mean `max_length`"),
        (lambda: glyphlint.check(DEMO, max_length=31.5), "`max_length` cannot hold 31.5"),
        (lambda: glyphlint.fix(DEMO, trust_cmap="no"), "True or False"),
        (lambda: glyphlint.rename(DEMO), "needs `to` or `map`"),
        (lambda: glyphlint.rename(DEMO, to="uni", reverse=True), "goes with `map`"),
        (lambda: glyphlint.rename(DEMO, map={"Ghe": None}), "must be strings"),
    ],
)
def test_a_wrong_call_is_a_type_error(call, message):
    with pytest.raises(TypeError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: glyphlint.check(demo_without_names("web.ttf")), "web.ttf: it went unchecked"),
        (lambda: glyphlint.fix(DEMO, keep=["*.lgia"]), r"`\*.lgia` in `keep` matches no glyph"),
        (lambda: glyphlint.rename(DEMO, map={"Ghe": "uni0413", "Gje": "uni0403"}), "no glyph is named Gje$"),
        (lambda: glyphlint.rename(FAULTY, to="uni"), "PostScript"),
        (lambda: glyphlint.check(DEMO, select="off-scheme"), "finds nothing without"),
    ],
)
def test_what_the_command_would_say_is_a_warning_for_the_caller(call, message):
    with pytest.warns(glyphlint.FontWarning, match=message) as caught:
        call()
    assert {warning.filename for warning in caught} == {__file__}


def test_options_are_the_keys_of_the_configuration():
    keys = json.loads((ROOT / "schemas/config.schema.json").read_text())["properties"]
    others = {"config", "keep_postscript", "rename_private", "trust_cmap"}
    assert set(glyphlint.Options.__annotations__) == {key.replace("-", "_") for key in keys} | others


def test_options_beat_the_file_as_flags_do():
    Path("glyphlint.toml").write_text('ignore = ["opaque-name"]\nkeep = ["Asmall"]\nfail-on = "note"\n')
    assert rules(DEMO) == rules(DEMO, ignore=None) == {"double-mapping", "private-use-name"}
    assert rules(DEMO, ignore=["double-mapping"]) == {"private-use-name"}
    assert rules(DEMO, select=["opaque-name"]) == rules(DEMO, config=False) - rules(DEMO) == {"opaque-name"}
    assert rules(DEMO, select=[]) == set()
    assert [kept.name for kept in glyphlint.plan(DEMO, to="aglfn", keep=["Delta"]).kept] == ["Delta", "Asmall"]
    assert [finding.fails for finding in glyphlint.check(DEMO)] == [True, True]
    raised = glyphlint.check(DEMO, fail_on="error", levels={"double-mapping": "error"})
    assert [(finding.severity, finding.fails) for finding in raised][0] == ("error", True) and not raised[1].fails
    assert not any(finding.fails for finding in glyphlint.check(FAULTY, fail_on="never"))


def test_paths_count_from_the_working_folder_of_each_call():
    Path("glyphlint.toml").write_text('[[ignores]]\nrules = "opaque-name"\nfonts = "family/*-Bold.ttf"\n')
    assert "opaque-name" in rules(DEMO) - rules("family/Demo-Bold.ttf")
    os.chdir("family")
    assert "opaque-name" in rules("Demo-Italic.ttf") - rules("Demo-Bold.ttf") - rules(TTFont("Demo-Bold.ttf"))
    assert rules("Demo-Italic.ttf", ignores=[{"fonts": ["./Demo-Italic.ttf"]}]) == set()
    assert "Ghe" in names(glyphlint.fix("Demo-Bold.ttf"))
    assert {
        finding.path for finding in glyphlint.check(".", exclude=["*Italic*", Path("Demo-Bold.ttf").absolute()])
    } == {DEMO}


def test_a_baseline_holds_for_a_font_by_its_path_or_its_family():
    run("glyphlint", "check", DEMO, "--write-baseline", "known.json")
    assert rules(DEMO, baseline="known.json") == rules(TTFont(DEMO), baseline=Path("known.json")) == set()
    assert rules(Path(DEMO).read_bytes(), baseline="known.json") == set()
    assert rules(Path(FAULTY).read_bytes(), baseline="known.json") == rules(FAULTY) != set()


def test_a_proof_has_the_members_of_the_json():
    (expected,) = fonts_in_json("proof", FAULTY, "--text", "A Δ", "--features", "c2sc,-liga", "--language", "el")
    proof = glyphlint.proof(FAULTY, "\ufeffA\r\nΔ", features=["c2sc", "-liga"], language="el")
    assert dataclasses.asdict(proof) == expected
    plain = glyphlint.proof(FAULTY, "A Δ")
    assert (proof.words.percent, plain.words.percent, plain.words_after_fix.percent) == (0, 50, 100)
    assert glyphlint.proof(DEMO, "文").words.percent == 0
    assert glyphlint.proof(collection(), face=1).face == 1


def test_a_proof_can_predict_xetex():
    (expected,) = fonts_in_json("proof", FAULTY, "--text", "A Δ", "--producer", "xetex")
    proof = glyphlint.proof(FAULTY, "A Δ", producer="xetex")
    assert dataclasses.asdict(proof) == expected
    assert (proof.words.percent_exact, glyphlint.proof(FAULTY, "A Δ").words.percent_exact) == (100, 50)


def test_names_and_text():
    assert [glyphlint.decode(name) for name in ["f_f_i.alt", "Delta", "uni20ac"]] == ["ffi", "\u2206", ""]
    assert (glyphlint.glyph_name("é"), glyphlint.glyph_name("fi", "uni")) == ("eacute", "uni00660069")


def test_results_and_errors_can_cross_to_another_process():
    results = [glyphlint.check("Demo.glyphs"), glyphlint.plan(FAULTY), glyphlint.proof(DEMO)]
    assert pickle.loads(pickle.dumps(results)) == results and len(set(results[0] * 2)) == len(results[0])
    assert isinstance(pickle.loads(pickle.dumps(glyphlint.Error("a.ttf: damaged"))), glyphlint.Error)


def test_a_finding_prints_as_one_inert_line():
    (finding,) = glyphlint.check(demo_with_names("odd.ttf", {"Ghe": "\x1b[2J\n"}), select="invalid-character")
    assert re.fullmatch(r"odd.ttf: error invalid-character: \\x1B\[2J\\x0A [ -~Г]+", str(finding))
    assert str(dataclasses.replace(finding, path="a\x1b.ttf")).startswith(r"a\x1b.ttf")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
@pytest.mark.parametrize("function", ["check", "fix", "plan", "proof"])
def test_other_threads_run_meanwhile(function):
    """The font comes through a pipe that only another thread fills, so holding the GIL would hang."""
    os.mkfifo("pipe.ttf")
    script = f"""
import glyphlint, pathlib, threading
feed = lambda: pathlib.Path("pipe.ttf").write_bytes(pathlib.Path({DEMO!r}).read_bytes())
threading.Thread(target=feed).start()
assert glyphlint.{function}("pipe.ttf")
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)


def test_decisions_give_names_and_code_points(tmp_path):
    (table := tmp_path / "decisions.csv").write_text("old,new,new code points\nGhe,Gee,U+0414\n")
    (change,) = glyphlint.plan(DEMO, decisions=table).code_points
    assert (change.name, change.old, change.new) == ("Ghe", "\u0413", "\u0414")
    fixed = glyphlint.fix(DEMO, decisions=table)
    assert TTFont(io.BytesIO(fixed)).getBestCmap()[0x414] == "Gee" and "opaque-name" not in rules(
        fixed, decisions=table
    )
