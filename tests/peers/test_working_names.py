"""After `rename --working-names`, fontmake, fontc and makeotf build what they did."""

import random

import glyphsLib
import pytest
from glyphsLib import glyphdata

import corpus
import made_sources
from judges import changed_tables, result, run
from positioning import positioning
from test_beside import hand_kept, makeotf
from test_sources import BOTH, build, glyphs

KEYWORDS = ["sub", "by", "mark", "base", "NULL", "include", "anchor", "name", "a-c", "lookup", "Attach"]


def working_names(source, *flags):
    return [glyph["working_name"] for glyph in result("list", source, *flags)["fonts"][0]["glyphs"][1:]]


def shuffling_map(source, folder, *flags):
    """Each glyph gets another's name, or a keyword."""
    old = [name for name in working_names(source, *flags) if name[0] != "."]
    new = [name for name in old if name not in KEYWORDS][: len(old) - len(KEYWORDS)] + KEYWORDS
    random.Random(1).shuffle(new)
    (folder / "map.csv").write_text("old,new\n" + "".join(f"{a},{b}\n" for a, b in zip(old, new, strict=True)))
    return folder / "map.csv"


def assert_same_font(compiler, before, after):
    assert changed_tables(before, after) <= ({"GPOS"} if compiler == "fontmake" else set())
    assert positioning(before) == positioning(after)


def with_anchors(path):
    """Marks attach by category, which is what a name implies in a Glyphs source."""
    font = glyphsLib.load(path)
    for glyph in font.glyphs:
        is_mark = glyphdata.get_glyph(glyph.name).category == "Mark"
        for layer in glyph.layers:
            layer.anchors.append(glyphsLib.GSAnchor("_top" if is_mark else "top", glyphsLib.types.Point(100, 600)))
            layer.width = layer.width or 300
    font.save(path)
    return path


@pytest.mark.parametrize("compiler", BOTH)
@pytest.mark.parametrize("kind", ["ufo", "designspace", "glyphs"])
def test_a_family_with_shuffled_names_builds_the_same(compiler, kind, tmp_path):
    designspace = made_sources.family(tmp_path / "family", glyphs=800, masters=2)
    source = {"ufo": designspace.with_name("100.ufo"), "designspace": designspace}.get(kind)
    source = source or with_anchors(made_sources.family_as_glyphs(designspace))
    before, old_names = build(compiler, source, variable=kind != "ufo"), working_names(source)
    run("rename", source, "--working-names", "--map", shuffling_map(source, tmp_path), "--in-place")
    assert set(KEYWORDS) <= set(working_names(source)) != set(old_names)
    assert_same_font(compiler, before, build(compiler, source, variable=kind != "ufo"))


@pytest.mark.parametrize("compiler", BOTH)
@pytest.mark.parametrize("version", [2, 3])
def test_a_name_does_not_make_a_mark_or_a_ligature_of_a_glyph_that_was_none(compiler, version, tmp_path):
    source = with_anchors(glyphs(tmp_path / "Test.glyphs", "a=0061 b=0062 blob acutecomb.case f_i", version))
    before = build(compiler, source)
    swaps = ["a=acutecomb", "b=f_i", "blob=gravecomb", "f_i=a", "acutecomb.case=b"]
    run("rename", source, "--working-names", *(f"--set={swap}" for swap in swaps), "--in-place")
    assert_same_font(compiler, before, build(compiler, source))


def test_a_source_made_from_a_binary_gets_readable_names(tmp_path):
    made, source = made_sources.ufo(corpus.named("NotoSansDevanagari-Regular.ttf")), tmp_path / "Test.ufo"
    made.save(source)
    run("rename", source, "--working-names", "--to", "uni", "--in-place")
    assert "uni0915" in working_names(source)
    before = build("fontmake", source)
    run("rename", source, "--working-names", "--to", "nice", "--in-place")
    assert "ka-deva" in working_names(source) and not changed_tables(before, build("fontmake", source))
    assert result("rename", source, "--working-names", "--to", "nice")["fonts"][0]["renames"] == []


def test_makeotf_builds_the_same_from_a_goadb_with_new_working_names(tmp_path):
    source, flags = tmp_path / "Test.ufo", ["--goadb", hand_kept(corpus.named("lmroman10-regular.otf"), tmp_path)]
    before, old_names = makeotf(tmp_path, "before.otf"), working_names(source, *flags)
    (tmp_path / "map.csv").write_text("".join(f"{name},new-{at}\n" for at, name in enumerate(old_names)))
    run("rename", source, *flags, "--working-names", "--map", tmp_path / "map.csv", "--in-place")
    assert not set(old_names) & set(working_names(source, *flags))
    assert changed_tables(before, makeotf(tmp_path, "after.otf")) <= {"head"}


def test_categories_are_pinned_as_glyphslib_reads_the_old_names(tmp_path):
    glyphdata.get_glyph("A")
    chance, listed = random.Random(1), sorted(glyphdata.GLYPHDATA.names)
    marks = [name for name in listed if glyphdata.GLYPHDATA.names[name]["category"] == "Mark"]
    forms = ["{}", "{}.alt", "{}_{}", "{}_{}.alt", "uni0301{}", "_{}", "one_{}", "{}_unknown"]
    names = {chance.choice(forms).format(*chance.sample(pool, 2)) for pool in (listed, marks) for _ in range(1000)}
    names = sorted(name for name in names if len(name) < 60 and name[0] != ".")
    source = glyphs(tmp_path / "Test.glyphs", " ".join(names))
    (tmp_path / "map.csv").write_text("".join(f"{name},new{at}\n" for at, name in enumerate(names)))
    run("rename", source, "--working-names", "--map", tmp_path / "map.csv", "--in-place")
    pinned = [(glyph.category, glyph.subCategory) for glyph in glyphsLib.load(source).glyphs]
    assert pinned == [(info.category, info.subCategory) for info in map(glyphdata.get_glyph, names)]
