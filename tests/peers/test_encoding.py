"""After `encode`, a font or a build differs only in its cmap: judged by fontTools, HarfBuzz and the three compilers."""

import shlex

import pytest
import ufoLib2
import uharfbuzz
from fontTools.ttLib import TTFont

import corpus
from judges import changed_tables, is_sanitary, names, result, run
from test_beside import empty_source, makeotf, unicode_cmaps
from test_sources import BOTH, USE_PRODUCTION_NAMES, build, built, designspace, glyphs, ufo

WRONG = "A=0041,0391 B=0043 C=0042 Rdotbelow=1E59 Euro zero=0031 grin=E000"
# 1E51 and 0030 look like decimal numbers in a Glyphs 2 file.
RIGHT = {
    "A": [0x41],
    "B": [0x42],
    "C": [0x43, 0x421],
    "Rdotbelow": [0x1E51],
    "Euro": [0x20AC],
    "zero": [0x30],
    "grin": [0x1F600],
}
SOURCES = {
    "ufo": lambda folder, line: ufo(folder / "Test.ufo", line),
    "designspace": lambda folder, line: designspace(folder, line, line, []),
    "glyphs 2": lambda folder, line: glyphs(folder / "Test.glyphs", line, version=2),
    "glyphs 3": lambda folder, line: glyphs(folder / "Test.glyphs", line),
}


def sets(wanted):
    lists = {name: ",".join(f"U+{value:04X}" for value in values) for name, values in wanted.items()}
    return [f"--set={name}={values or 'none'}" for name, values in lists.items()]


def code_points(font):
    return [values for _, values in built(font)[1:]]


def assert_only_recoded(compiler, source, wanted):
    before = build(compiler, source)
    run("encode", source, *sets(wanted), "--in-place")
    after = build(compiler, source)
    assert changed_tables(before, after) <= {"cmap", "OS/2"}
    assert code_points(after) == [sorted(values) for values in wanted.values()]


@pytest.mark.parametrize("compiler", BOTH)
@pytest.mark.parametrize("kind", SOURCES)
def test_a_build_differs_only_in_its_cmap(kind, compiler, tmp_path):
    assert_only_recoded(compiler, SOURCES[kind](tmp_path, WRONG), RIGHT)


@pytest.mark.parametrize("compiler", BOTH)
@pytest.mark.parametrize("version", [2, 3])
def test_glyph_data_renames_and_reclasses_nothing(version, compiler, tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", "mine=0431 blob=0301 logo more=0434 plain be-cy", version)
    wanted = {"mine": [0x432], "blob": [], "logo": [0x300], "more": [0x434, 0x433], "plain": [0x436], "be-cy": [0x431]}
    assert_only_recoded(compiler, source, wanted)


@pytest.mark.parametrize("compiler", BOTH)
def test_a_glyph_that_is_not_exported_may_keep_the_code_point(compiler, tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", "A.old=0041 A", hidden=["A.old"])
    assert_only_recoded(compiler, source, {"A": [0x41]})


def test_names_that_ufo2ft_makes_up_stay(tmp_path):
    source = ufo(tmp_path / "Test.ufo", "a=0061 a.sc a_a b", {USE_PRODUCTION_NAMES: True})
    assert_only_recoded("fontmake", source, {"a": [0x430], "a.sc": [], "a_a": [], "b": [0x62]})


@pytest.mark.parametrize("compiler", BOTH)
def test_a_source_builds_without_the_base_of_a_variation_sequence(compiler, tmp_path):
    sequences = {"public.unicodeVariationSequences": {"FE00": {"0030": "slashed"}}}
    source = ufo(tmp_path / "Test.ufo", "zero=0030 slashed", sequences)
    assert "variation sequence" in run("encode", source, "--set", "zero=U+004F").stdout
    assert_only_recoded(compiler, source, {"zero": [0x4F], "slashed": []})


@pytest.mark.parametrize("kind", SOURCES)
def test_without_set_a_build_gets_what_the_names_imply(kind, tmp_path):
    source = SOURCES[kind](tmp_path, "A=0041 A.sc Euro mine>uni0431")
    run("encode", source, "--in-place")
    assert code_points(build("fontc", source)) == [[0x41], [], [0x20AC], [0x431]]


def test_ufolib_would_write_the_same_files(tmp_path):
    source = ufo(tmp_path / "Test.ufo", WRONG)
    run("encode", source, *sets(RIGHT | {"A": []}), "--in-place")
    ufoLib2.Font.open(source).save(tmp_path / "Again.ufo")
    files = sorted((source / "glyphs").iterdir())
    assert [file.read_text() for file in files] == [(tmp_path / "Again.ufo/glyphs" / f.name).read_text() for f in files]


def test_makeotf_builds_the_new_third_columns(tmp_path):
    empty_source(tmp_path / "Test.ufo", dict.fromkeys([".notdef", "be-cy", "a", "c", "dotted", "z"], ()))
    goadb = tmp_path / "GlyphOrderAndAliasDB"
    goadb.write_text("uni0431 be-cy uni0432\na a\nc.alt c uE000 # for now\nRdotbelow dotted\n")
    source = [tmp_path / "Test.ufo", "--goadb", goadb]
    before = makeotf(tmp_path, "a.otf")
    run("encode", *source, *sets({"be-cy": [0x431], "a": [0x61, 0x1D41A], "c": [], "z": [0x17A]}), "--in-place")
    run("encode", *source, "--in-place")
    after = makeotf(tmp_path, "b.otf")
    assert names(after) == names(before)
    assert code_points(after) == [[0x431], [0x61, 0x1D41A], [], [0x1E5A], [0x17A]]
    assert changed_tables(before, after) <= {"cmap", "OS/2", "head"}


def mac_roman(path):
    font = TTFont(path)
    return {code: font.getGlyphID(name) for code, name in font["cmap"].getcmap(1, 0).cmap.items() if name != ".notdef"}


@pytest.mark.parametrize("name", ["DejaVuSerif.ttf", "lmroman10-regular.otf"])
def test_a_swap_reaches_every_subtable_and_can_be_undone(name, tmp_path):
    font, swapped = corpus.named(name), tmp_path / name
    plan = result("encode", font, *sets({"A": [0xC4], "Adieresis": [0x41]}), "-o", swapped)["fonts"][0]
    a, adieresis = map(TTFont(font).getGlyphID, ["A", "Adieresis"])
    assert is_sanitary(swapped) and changed_tables(font, swapped) <= {"cmap", "OS/2"}
    assert all((cmap[0x41], cmap[0xC4]) == (adieresis, a) for cmap in unicode_cmaps(swapped))
    assert mac_roman(swapped) == mac_roman(font) | {0x41: adieresis, 0x80: a}
    shaper = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(swapped)))
    assert shaper.get_nominal_glyph(0x41) == adieresis

    printed = run("encode", font, *sets({"A": [0xC4], "Adieresis": [0x41]})).stdout
    undo = shlex.split(printed.split("`")[1])
    assert undo[1::2] == plan["undo"]
    run("encode", swapped, *undo, "--in-place")
    assert built(swapped) == built(font) and mac_roman(swapped) == mac_roman(font)
