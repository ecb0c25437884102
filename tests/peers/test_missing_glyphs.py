"""`missing-glyph` is a warning where fontmake, fontc or makeotf stops or loses a part, and a note where none does."""

import pytest
from fontTools import designspaceLib
from fontTools.ttLib import TTFont

from judges import result
from test_sources import BOTH
from tiny_sources import COMPILERS, compiled, drawn_ufo, flags_for

SKIPPED = "public.skipExportGlyphs"


def missing(path, *flags):
    findings = result("check", path, "--select", "missing-glyph", *flags)["fonts"][0]["findings"]
    return [(finding["severity"], finding["working_name"]) for finding in findings]


@pytest.mark.parametrize("compiler", COMPILERS)
@pytest.mark.parametrize(
    "code",
    [
        "feature ss01 { sub a by b; } ss01;",
        "feature kern { pos a b 5; } kern;",
        "@unused = [a b];",
        "feature ss01 { sub [a - c] by a; } ss01;",
        "table GDEF { GlyphClassDef [a b],,,; } GDEF;",
    ],
)
def test_feature_code_stops_every_compiler(compiler, code, tmp_path):
    source = drawn_ufo(tmp_path, "a c", code)
    assert missing(source.path, *flags_for(compiler, source)) == [("warning", "b")]
    assert not compiled(compiler, source.path)


@pytest.mark.parametrize("compiler", COMPILERS)
def test_only_makeotf_builds_with_a_skipped_glyph_or_a_production_name(compiler, tmp_path):
    source = drawn_ufo(tmp_path, "a b c", "feature ss01 { sub a by b; sub c by c.alt; } ss01;")
    source.lib.update({SKIPPED: ["b"], "public.postscriptNames": {"c": "c.alt"}})
    source.save()
    if flags := flags_for(compiler, source):
        flags[1].write_text(".notdef .notdef\na a\nb b\nc.alt c\n")
    assert missing(source.path, *flags) == ([] if flags else [("warning", "b"), ("warning", "c.alt")])
    assert bool(compiled(compiler, source.path)) == bool(flags)


@pytest.mark.parametrize("compiler", COMPILERS)
def test_a_missing_component_is_lost_and_one_that_is_not_exported_is_not(compiler, tmp_path):
    source = drawn_ufo(tmp_path, "a part b=a+gone c=a+part")
    source.lib[SKIPPED] = ["part"]
    source.save()
    assert missing(source.path, *flags_for(compiler, source)) == [("warning", "gone")]
    font = compiled(compiler, source.path)
    if compiler == "makeotf":
        assert not font
    else:
        outlines = TTFont(font)["glyf"]
        assert [len(outlines[name].getCoordinates(outlines)[1]) for name in "bc"] == [1, 2]


@pytest.mark.parametrize("compiler", COMPILERS)
def test_kerning_and_groups_are_passed_over(compiler, tmp_path):
    source = drawn_ufo(tmp_path, "a b")
    source.groups["public.kern1.a"] = ["a", "q"]
    source.kerning.update({("public.kern1.a", "b"): 5, ("b", "r"): 5, ("b", "public.kern2.s"): 5})
    source.newLayer("public.background").newGlyph("a").getPen().addComponent("unbuilt", (1, 0, 0, 1, 0, 0))
    source.save()
    assert sorted(missing(source.path, *flags_for(compiler, source))) == [
        ("note", name) for name in ["public.kern2.s", "q", "r"]
    ]
    assert compiled(compiler, source.path)


@pytest.mark.parametrize("compiler", BOTH)
@pytest.mark.parametrize(
    ("substitute", "bold_code", "names"),
    [("b", "", []), ("q", "", ["q"]), ("x", "", ["x"]), ("b", "@a = [q];", ["q"])],
)
def test_a_variable_font_stops_at_a_rule_or_at_any_masters_code(compiler, substitute, bold_code, names, tmp_path):
    document = designspaceLib.DesignSpaceDocument()
    document.addAxisDescriptor(name="Weight", tag="wght", minimum=300, default=300, maximum=700)
    for style, weight, line in [("Light", 300, "a b x c=a"), ("Sparse", 500, "c=a"), ("Bold", 700, "a b x c=a")]:
        drawn_ufo(tmp_path, line, bold_code if style == "Bold" else "", style)
        document.addSourceDescriptor(filename=f"{style}.ufo", designLocation={"Weight": weight})
    heavy = [{"name": "Weight", "minimum": 500, "maximum": 700}]
    document.addRuleDescriptor(name="heavy", conditionSets=[heavy], subs=[("a", substitute)])
    document.lib[SKIPPED] = ["x"]
    document.write(path := tmp_path / "Test.designspace")
    assert missing(path) == [("warning", name) for name in names]
    assert bool(compiled(compiler, path)) == (not names)
