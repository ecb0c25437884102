"""After `rename --working-names`, fontmake, fontc and makeotf build what they did."""

import random
import re
import subprocess
from pathlib import Path

import afdko
import glyphsLib
import pytest
from fontTools.feaLib import parser
from glyphsLib import glyphdata

import corpus
import made_sources
from judges import changed_tables, result, run
from positioning import positioning
from test_beside import hand_kept, makeotf
from test_sources import BOTH, build, glyphs
from tiny_sources import COMPILERS, compiled, drawn_ufo, flags_for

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


def rename(path, renames, *flags, statuses=(0,)):
    sets = [f"--set={old}={new}" for old, new in renames.items()]
    return run("rename", path, "--working-names", "--in-place", *sets, *flags, statuses=statuses)


def assert_same_build(compiler, before, after):
    """fontmake numbers classes by working name."""
    assert before and after
    assert changed_tables(before, after) <= {"makeotf": {"head"}, "fontmake": {"GPOS", "GSUB"}}.get(compiler, set())


def keywords_of_the_compilers():
    """From makeotf's lexer, which has each in quotes, and feaLib's parser, with the two that only fea-rs has."""
    library = next(Path(afdko.__file__).parent.glob("_internal*")).read_bytes()
    of_makeotf = [word.decode() for word in re.findall(rb"\0'([A-Za-z][\w.]+)'(?=\0)", library)]
    of_fealib = re.findall(r'(?:keyword_\(|token_ == )"([A-Za-z][\w.]+)"', Path(parser.__file__).read_text())
    assert {"head", "except"} <= set(of_makeotf) and "conditionset" in of_fealib
    return sorted({*of_makeotf, *of_fealib, "MarkAttachClass", "LigatureCaretByDev"})


SUBSTITUTIONS = ["sub # by a", "sub a by #", "sub # # by a", "sub a by # #", "sub # from [# a]", "sub # a' # by b"]
POSITIONING = [
    "pos a # 10",
    "pos cursive # <anchor 1 1> <anchor 2 2>",
    "pos base # <anchor 1 1> mark @marks",
    "pos ligature # <anchor 1 1> mark @marks ligComponent <anchor NULL>",
]
IGNORING = ["ignore sub # a'", "ignore pos # a'", "rsub # a' by #"]
AFTER_POS = ["pos # 10", "pos # a 10", "pos # 5 # 5", "enum pos # [a b] 5", "pos #' 10 a", "pos # a' 10 #"]


def code_with(names, rules):
    """Each name in each kind of rule, in a lookup of its own, and in GDEF."""
    lookups = [rule.replace("#", name) for name in names for rule in rules]
    lookups = "".join(f"lookup L{at} {{ {rule}; }} L{at};\n" for at, rule in enumerate(lookups))
    gdef = "".join(f"Attach {name} 1; LigatureCaretByPos {name} 100;\n" for name in names)
    return f"markClass m <anchor 0 0> @marks;\nfeature test {{\n{lookups}}} test;\ntable GDEF {{\n{gdef}}} GDEF;\n"


@pytest.mark.parametrize("compiler", COMPILERS)
def test_every_keyword_can_be_a_name_wherever_a_glyph_stands(compiler, tmp_path):
    new = [word for word in keywords_of_the_compilers() if word not in ("base", "ligature")]
    old = [f"g{at}" for at in range(len(new))]
    code = code_with(old, SUBSTITUTIONS + POSITIONING + IGNORING + AFTER_POS)
    source = drawn_ufo(tmp_path, " ".join(["a b m", *old]), code)
    source.kerning.update({pair: 5 for name in old for pair in [(name, "b"), ("b", name)]})
    source.save()
    flags, before = flags_for(compiler, source), compiled(compiler, source.path)
    rename(source.path, dict(zip(old, new, strict=True)), *flags)
    assert_same_build(compiler, before, compiled(compiler, source.path))


@pytest.mark.parametrize("compiler", COMPILERS)
def test_the_kinds_of_positioning_can_be_names_anywhere_but_after_pos(compiler, tmp_path):
    source = drawn_ufo(tmp_path, "a b m x y z", code_with("xy", SUBSTITUTIONS + POSITIONING + IGNORING))
    source.groups["public.kern1.y"] = ["y"]
    source.kerning.update({("x", "a"): 5, ("public.kern1.y", "a"): 5})
    source.save()
    flags, before = flags_for(compiler, source), compiled(compiler, source.path)
    rename(source.path, {"x": "base", "y": "ligature", "z": ".alt"}, *flags)
    assert_same_build(compiler, before, compiled(compiler, source.path))


@pytest.mark.parametrize(("compiler", "new"), [("fontc", "base"), ("fontc", "ligature"), ("fontmake", "ligature")])
def test_a_name_that_is_refused_after_pos_would_stop_the_build(compiler, new, tmp_path):
    source = drawn_ufo(tmp_path, "a x", "feature kern { pos x a 5; } kern;")
    assert f"`pos {new}`" in rename(source.path, {"x": new}, statuses=(2,)).stderr
    rename(source.path, {"x": new}, "--force")
    assert not compiled(compiler, source.path)


def test_fontmake_builds_the_same_when_a_glyph_in_a_range_of_cids_is_renamed(tmp_path):
    source = drawn_ufo(tmp_path, "a cid00999 cid01000 cid01001", r"feature ss01 { sub [\999-\1001] by a; } ss01;")
    before = compiled("fontmake", source.path)
    rename(source.path, {"cid01000": "x"})
    assert not changed_tables(before, compiled("fontmake", source.path))


def processed_ufo(folder):
    """With AFDKO's hashes, and a processed layer in which someone has moved a glyph."""
    source = drawn_ufo(folder, "a b mark.x c=a+mark.x d=c+b e=b")
    flags = flags_for("makeotf", source)
    # makeotf would reorder two glyphs if each had the other's production name as its working name.
    flags[1].write_text(re.sub(r"(?m)^(\w)\t", r"\1.shipped\t", flags[1].read_text()))
    subprocess.run(["checkoutlinesufo", "-e", source.path], check=True, capture_output=True)
    source = type(source).open(source.path)
    source.layers["com.adobe.type.processedglyphs"]["c"].move((7, 7))
    source.save()
    return source, flags


@pytest.mark.parametrize("renames", [{"mark.x": "acutecomb"}, {"a": "b", "b": "a"}, {"c": "d", "d": "c"}])
def test_makeotf_builds_from_the_processed_layer_after_a_rename(renames, tmp_path):
    source, flags = processed_ufo(tmp_path)
    hashes = Path(source.path, "data/com.adobe.type.processedHashMap")
    before, old_hashes = compiled("makeotf", source.path), hashes.read_bytes()
    rename(source.path, renames, *flags)
    assert_same_build("makeotf", before, compiled("makeotf", source.path))
    rename(source.path, renames, *flags, "--reverse")
    assert hashes.read_bytes() == old_hashes


def test_makeotf_still_stops_at_a_glyph_that_was_modified_before_the_rename(tmp_path):
    source, flags = processed_ufo(tmp_path)
    source["e"].move((1, 1))
    source.save()
    rename(source.path, {"b": "x"}, *flags)
    with pytest.raises(subprocess.CalledProcessError) as stopped:
        makeotf(tmp_path, "after.otf")
    assert re.findall(rb"Glyph (\S+) seems to have been modified", stopped.value.stdout) == [b"e"]
