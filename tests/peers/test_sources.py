"""What glyphlint says that a source will build, compared with what fontmake, fontc and makeotf do build."""

import json
import os
import random
import re
import shutil
import subprocess

import glyphsLib
import pytest
import ufoLib2
from fontTools import designspaceLib
from fontTools.ttLib import TTFont
from glyphsLib import glyphdata

import corpus
import made_sources
from judges import changed_tables, names, result, run
from test_beside import empty_source, hand_kept, makeotf, unicode_cmaps

BOTH = ("fontmake", "fontc")
USE_PRODUCTION_NAMES = "com.github.googlei18n.ufo2ft.useProductionNames"
DONT_USE = "Don't use Production Names"


def build(compiler, source, variable=False, flags=()):
    out = source.with_name(f"{compiler}-{len(list(source.parent.iterdir()))}.ttf")
    form = "variable" if variable or source.suffix == ".designspace" else "ttf"
    command = {
        "fontc": ["fontc", source, "-o", out, "--build-dir", source.with_name("build")],
        "fontmake": ["fontmake", source, "-o", form, "--output-path", out, "--keep-overlaps"],
    }[compiler]
    subprocess.run([*command, *flags], check=True, capture_output=True, env=os.environ | {"SOURCE_DATE_EPOCH": "1"})
    return out


def built(font):
    code_points = TTFont(font)["cmap"].buildReversed()
    return list(
        zip(names(font), (sorted(code_points.get(name, [])) for name in TTFont(font).getGlyphOrder()), strict=True)
    )


def predicted(source, *flags, face=0):
    glyphs = result("list", source, *flags)["fonts"][face]["glyphs"]
    return [(glyph["name"], [int(value[2:], 16) for value in glyph["cmap_code_points"]]) for glyph in glyphs]


def rules(path, *flags):
    return [finding["rule"] for font in result("check", path, *flags)["fonts"] for finding in font["findings"]]


def remarks(path):
    return " ".join(remark for font in result("check", path)["fonts"] for remark in font["remarks"])


def renames(*arguments):
    return [(rename["from"], rename["to"]) for rename in result(*arguments)["fonts"][0]["renames"]]


def rows(line):
    """`name=CODE,CODE>production`, of which only the name is needed."""
    for row in line.split():
        name, codes, production = re.fullmatch(r"([^=>]+)(?:=([^>]*))?(?:>(.*))?", row).groups()
        yield name, [int(code, 16) for code in codes.split(",")] if codes else [], production


def ufo(path, line, lib=(), style="Regular"):
    source = ufoLib2.Font()
    source.info.familyName, source.info.styleName, source.info.unitsPerEm = "Test", style, 1000
    for name, values, production in rows(line):
        glyph = source.newGlyph(name)
        glyph.width, glyph.unicodes = 500, values
        if production is not None:
            source.lib.setdefault("public.postscriptNames", {})[name] = production
    source.lib.update({"public.glyphOrder": [name for name, _, _ in rows(line)]} | dict(lib))
    source.save(path)
    return path


def glyphs(path, line, version=3, parameters=(), hidden=()):
    font, master = glyphsLib.GSFont(), glyphsLib.GSFontMaster()
    font.familyName, font.format_version, master.id = "Test", version, "m01"
    font.masters.append(master)
    for name, value in dict(parameters).items():
        font.customParameters[name] = value
    for name, values, production in rows(line):
        glyph, layer = glyphsLib.GSGlyph(name), glyphsLib.GSLayer()
        glyph.unicodes, glyph.production, glyph.export = [f"{v:04X}" for v in values], production, name not in hidden
        layer.layerId, layer.width = master.id, 500
        font.glyphs.append(glyph)
        glyph.layers.append(layer)
    font.save(path)
    return path


def designspace(folder, light, bold, skipped):
    document = designspaceLib.DesignSpaceDocument()
    document.addAxisDescriptor(name="Weight", tag="wght", minimum=300, default=300, maximum=700)
    for style, weight, line in [("Bold", 700, bold), ("Light", 300, light)]:
        path = ufo(folder / f"{style}.ufo", line, {"public.skipExportGlyphs": ["a"]}, style)
        document.addSourceDescriptor(name=style, path=str(path), location={"Weight": weight})
    document.lib["public.skipExportGlyphs"] = skipped
    document.write(folder / "Test.designspace")
    return folder / "Test.designspace"


# Each with whether fontc builds the same. Where it does not, fontmake is followed.
UFOS = {
    "no map": ("a-b=0061 c=0063", {}, True),
    "one entry strips every name": ("a-b=0061 c-d=0063>c", {}, True),
    "a clash": ("Ef=0424>uni0424 Ef.alt>uni0424.alt ef.alt>uni0424.alt x>uni0424.alt", {}, True),
    "order and skips": ("z b a c", {"public.glyphOrder": ["z", "gone", "c"], "public.skipExportGlyphs": ["c"]}, True),
    "an empty map": ("a-b=0061", {"public.postscriptNames": {}}, False),
    "an empty value": ("a-b=0061> c>d", {}, False),
    "a value over 63": (f"a-b=0061>{'x' * 64}", {}, False),
    "made-up names": ("a=0061,0041 a.sc b=1F600 a_a a_b b.sc a_b.sc", {USE_PRODUCTION_NAMES: True}, False),
    "off": ("a-b=0061>a", {USE_PRODUCTION_NAMES: False}, True),
    "off, as Glyphs says it": ("a-b=0061>a", {"com.schriftgestaltung.Don't use Production Names": True}, False),
}
GLYPHS = {
    "no inheritance": ("ge-cy=0433>afii10068 ge-cy.sc ka_ssa-deva f_f_t my-logo mine=0431 _part", {}, True),
    "a clash": ("Delta=0394 uni0394 be-cy=0431 afii10066", {}, True),
    "several code points": ("mine=0432,0431 other=E000,0433", {}, False),
    "an order": ("b=0062 a=0061 .notdef c=0063", {"glyphOrder": ["c", "gone"]}, True),
    "off": ("be-cy=0431", {"Don't use Production Names": True}, True),
    "a curly apostrophe": ("be-cy=0431", {"Don\u2019t use Production Names": True}, True),
}


def assert_predicted(source, fontc_agrees):
    assert predicted(source) == built(build("fontmake", source))
    assert (predicted(source) == built(build("fontc", source))) == fontc_agrees


@pytest.mark.parametrize("trap", UFOS)
def test_a_ufo_builds_as_predicted(trap, tmp_path):
    line, lib, fontc_agrees = UFOS[trap]
    assert_predicted(ufo(tmp_path / "Test.ufo", line, lib), fontc_agrees)


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("trap", GLYPHS)
def test_a_glyphs_source_builds_as_predicted(trap, version, tmp_path):
    line, parameters, fontc_agrees = GLYPHS[trap]
    assert_predicted(glyphs(tmp_path / "Test.glyphs", line, version, parameters, ["_part"]), fontc_agrees)


def test_a_designspace_builds_with_the_default_masters_map_and_its_own_skip_list(tmp_path):
    source = designspace(tmp_path, "a=0061 b=0062 Ghe=0413>Ghe", "a=0061 b=0062 Ghe=0413>other", ["b"])
    assert_predicted(source, True)
    assert rules(source) == ["opaque-name", "masters-disagree"]
    run("fix", source, "--in-place")
    assert rules(source) == [] and [names(build(c, source)) for c in BOTH] == [[".notdef", "a", "uni0413"]] * 2


@pytest.mark.parametrize(
    "make, file, line, command",
    [
        (ufo, "Test.ufo", "Ghe=0413 a-b=0061 a-b.sc", "fix"),
        (ufo, "Test.ufo", "one=0078>x two>x", "rename --set x=uni0078"),
        (glyphs, "Test.glyphs", "ge-cy=0433 ge-cy.sc", "rename --set uni0433=afii10068"),
        (glyphs, "Test.glyphs", "Ghe=0413>Ghe Ghe.sc", "fix"),
    ],
)
def test_the_next_build_has_the_planned_names_and_no_others(make, file, line, command, tmp_path):
    source = make(tmp_path / file, line)
    before, plan = predicted(source), dict(renames(*command.split(), source, "--in-place"))
    assert plan
    for compiler in BOTH:
        assert built(build(compiler, source)) == [(plan.get(name, name), values) for name, values in before]


def test_made_up_names_outlast_the_first_entry(tmp_path):
    source = ufo(tmp_path / "Test.ufo", "a=0061 b=0062 b.sc", {USE_PRODUCTION_NAMES: True})
    run("rename", source, "--set", "uni0061=a", "--in-place")
    assert [names(build(c, source)) for c in BOTH] == [[".notdef", "a", "uni0062", "uni0062.sc"]] * 2


def test_a_shared_code_point_stops_fontmake(tmp_path):
    source = ufo(tmp_path / "Test.ufo", "A=0041 A.alt=0041")
    assert rules(source) == ["shared-code-point"]
    with pytest.raises(subprocess.CalledProcessError):
        build("fontmake", source)


def test_production_names_are_those_of_glyphslib(tmp_path):
    glyphdata.get_glyph("A")
    data, chance = glyphdata.GLYPHDATA, random.Random(1)
    known = [name for name in [*data.names, *data.alternative_names] if not re.fullmatch(r"u(ni)?[0-9A-F]+", name)]
    common = [name for name in known if not name.endswith("-ko")]
    pool = set(chance.sample(known, 15000))
    for _ in range(15000):
        first, last = chance.sample(common, 2)
        stem = chance.choice([first, f"{first}_{last}", f"{first.split('-')[0]}_{last}", f"a_{last}", "uni4E00_a"])
        pool.add(stem + chance.choice(["", ".sc", ".fina", ".fina.alt", ".init.ss01.x"]))
    pool = [".notdef", *sorted(pool - {".notdef"})]
    (source := tmp_path / "Test.glyphs").write_text(
        "{glyphs = (" + "".join(f'{{glyphname = "{n}";}},' for n in pool) + ");}"
    )
    for name, (ours, _) in zip(pool, predicted(source), strict=True):
        theirs = glyphdata.get_glyph(name).production_name or name
        theirs = re.sub(r"[^\w.]", "", theirs if len(theirs) <= 63 else name, flags=re.ASCII)
        assert re.fullmatch(re.escape(theirs) + r"(\.\d+)?", ours), name


@pytest.mark.parametrize("compiler", BOTH)
@pytest.mark.parametrize("kind", ["ufo", "glyphs"])
def test_a_real_fonts_source_is_fixed_as_its_build_would_be(compiler, kind, tmp_path):
    made, source = made_sources.ufo(corpus.named("NotoSansDevanagari-Regular.ttf")), tmp_path / f"Test.{kind}"
    made.save(source) if kind == "ufo" else made_sources.save_as_glyphs(made, source)
    before, twin = build(compiler, source), tmp_path / f"Twin.{kind}"
    (shutil.copytree if kind == "ufo" else shutil.copy)(source, twin)
    assert predicted(source) == built(before) and rules(source) == rules(before)
    plan = renames("fix", before, "-o", tmp_path / "fixed.ttf", "--export-map", twin)
    assert len(plan) > 100 and renames("fix", source, "--in-place") == plan
    after = build(compiler, source)
    assert names(after) == names(tmp_path / "fixed.ttf") and changed_tables(before, after) == {"post"}
    assert predicted(twin) == predicted(source)


@pytest.mark.parametrize("font", ["lmroman10-regular.otf", "NotoSansDevanagari-Regular.ttf"])
def test_makeotf_builds_a_goadb_as_predicted_before_and_after_a_rename(font, tmp_path):
    source, flags = tmp_path / "Test.ufo", ["--goadb", hand_kept(corpus.named(font), tmp_path)]
    before = makeotf(tmp_path, "before.otf")
    assert predicted(source, *flags) == built(before)
    assert renames("rename", source, *flags, "--to", "uni", "--in-place")
    after = makeotf(tmp_path, "after.otf")
    assert predicted(source, *flags) == built(after) and unicode_cmaps(after) == unicode_cmaps(before)


def edit_glyphs(path, edit):
    font = glyphsLib.GSFont(path)
    edit(font)
    font.save(path)
    return path


@pytest.mark.parametrize("key", [USE_PRODUCTION_NAMES, "com.github.googlei18n.ufo2ft.keepGlyphNames"])
def test_no_compiler_reads_ufo2fts_keys_in_a_fonts_user_data(key, tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", "be-cy=0431>mine")
    assert_predicted(edit_glyphs(source, lambda font: font.userData.__setitem__(key, False)), True)


def test_no_compiler_obeys_custom_naming(tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", "be-cy=0431")
    assert_predicted(edit_glyphs(source, lambda font: setattr(font, "disablesNiceNames", True)), True)
    assert "Use Custom Naming" in remarks(source)


def test_many_illegal_names_fail_in_the_source_as_in_its_build(tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", " ".join(f"alef-ar.{n}" for n in range(21)), 3, {DONT_USE: True})
    assert "Production Names" in run("check", source, statuses=(1,)).stdout
    for compiler in BOTH:
        run("check", build(compiler, source), statuses=(1,))


@pytest.mark.parametrize("as_designspace", [False, True])
def test_an_instance_with_production_names_off_ships_working_names(as_designspace, tmp_path):
    def add_instance(font):
        instance = glyphsLib.GSInstance()
        instance.name, instance.customParameters[DONT_USE] = "Plain", True
        font.instances.append(instance)

    def instance(*flags):
        out = tmp_path / "instance.ttf"
        command = ["fontmake", source, "-i", "-o", "ttf", "--output-path", out, *flags]
        subprocess.run(command, check=True, capture_output=True, cwd=tmp_path)
        return names(out)

    source = edit_glyphs(glyphs(tmp_path / "Test.glyphs", "be-cy=0431"), add_instance)
    if as_designspace:
        source = glyphsLib.build_masters(source, tmp_path / "masters").designspace_path
    assert instance() == [".notdef", "be-cy"] and "Plain" in remarks(source)
    rename = ["rename", source, "--working-names", "--set", "be-cy=mine", "--in-place"]
    assert "Plain" in run(*rename, statuses=(2,)).stderr
    before = instance("--production-names")
    run(*rename, "--production-names")
    assert instance("--production-names") == before == [".notdef", "uni0431"]


def test_the_advice_for_an_empty_map_keeps_the_names_that_were_made_up(tmp_path):
    """ufo2ft 3.7 takes an empty map as this one takes `--production-names`."""
    source = ufo(tmp_path / "Test.ufo", "A=0041 B=0042 logo", {"public.postscriptNames": {}})
    assert "makes up 2 names" in remarks(source)
    assert names(build("fontmake", source, flags=["--production-names"])) == [".notdef", "uni0041", "uni0042", "logo"]
    run("rename", source, "--production-names", "--set", "logo=mark", "--in-place")
    assert names(build("fontmake", source)) == [".notdef", "uni0041", "uni0042", "mark"]


def variable_fonts(source):
    """What fontmake builds, by the name of each variable font."""
    out = source.with_name(f"variable-{len(list(source.parent.iterdir()))}")
    command = ["fontmake", source, "-o", "variable", "--output-dir", out]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"SOURCE_DATE_EPOCH": "1"})
    return {font.stem: font for font in out.iterdir()}


def test_each_variable_font_has_the_names_of_its_default_master(tmp_path):
    document = designspaceLib.DesignSpaceDocument()
    document.addAxisDescriptor(
        name="Weight", tag="wght", minimum=400, default=400, maximum=900, map=[(400, 80), (700, 130), (900, 200)]
    )
    document.addAxisDescriptor(name="Italic", tag="ital", minimum=0, default=0, maximum=1)
    for italic in (0, 1):
        for weight in (80, 130, 200):
            line = f"a=0061>a own{weight}_{italic}" + " Ghe=0413" * italic
            path = ufo(tmp_path / f"{weight}-{italic}.ufo", line, style=f"S{weight}{italic}")
            document.addSourceDescriptor(path=str(path), location={"Weight": weight, "Italic": italic})
    span, value = designspaceLib.RangeAxisSubsetDescriptor, designspaceLib.ValueAxisSubsetDescriptor
    subsets = {
        "Roman": [span(name="Weight")],
        "Italic": [span(name="Weight"), value(name="Italic", userValue=1)],
        "Clamped": [span(name="Weight", userMinimum=700)],
        "Moved": [span(name="Weight", userDefault=900)],
    }
    for name, axis_subsets in subsets.items():
        document.addVariableFontDescriptor(name=name, filename=f"{name}.ttf", axisSubsets=axis_subsets)
    document.write(source := tmp_path / "Test.designspace")

    def assert_all_predicted():
        fonts = variable_fonts(source)
        assert [predicted(source, face=face) for face in range(4)] == [built(fonts[name]) for name in subsets]
        return fonts

    before = assert_all_predicted()
    assert rules(source) == ["opaque-name"]
    run("rename", source, "--working-names", "--set", "Ghe=ge", "--set", "a=x", "--in-place")
    assert not any(changed_tables(before[name], font) for name, font in variable_fonts(source).items())
    run("fix", source, "--in-place")
    assert "uni0413" in names(assert_all_predicted()["Italic"])


@pytest.mark.parametrize("is_last", [False, True])
def test_a_rules_glyph_is_judged_and_fixed_as_in_the_built_font(is_last, tmp_path):
    line = "dollar=0024>dollar heavy heavier"
    source = designspace(tmp_path, line, line, [])
    document = designspaceLib.DesignSpaceDocument.fromfile(source)
    for minimum, sub in [(500, ("dollar", "heavy")), (600, ("dollar", "heavier"))]:
        conditions = [{"name": "Weight", "minimum": minimum, "maximum": minimum + 90}]
        document.addRuleDescriptor(name=sub[1], conditionSets=[conditions], subs=[sub])
    document.rulesProcessingLast = is_last
    document.write(source)
    for compiler in BOTH:
        font = build(compiler, source)
        assert rules(source) == rules(font) == ["lost-text"] * 2
        assert renames("fix", source) == renames("fix", font)


@pytest.mark.parametrize("bold", ["B Euro=20AC", "B=0042 euro=20AC", "B=0042 Euro=20AC C=0043"])
def test_the_build_drops_what_another_master_says(bold, tmp_path):
    source = designspace(tmp_path, "B=0042 Euro=20AC", bold, [])
    assert rules(source) == ["masters-disagree"]
    assert_predicted(source, True)


def test_a_code_point_that_another_master_shares_stops_fontmake(tmp_path):
    source = designspace(tmp_path, "B=0042 B.alt", "B=0042 B.alt=0042", [])
    assert rules(source) == ["masters-disagree"]
    with pytest.raises(subprocess.CalledProcessError):
        build("fontmake", source)


def test_a_sparse_master_builds_and_is_no_finding(tmp_path):
    source = designspace(tmp_path, "B=0042 C=0043 Euro=20AC", "B", [])
    assert rules(source) == []
    assert_predicted(source, True)


def with_goadb(folder, goadb):
    source = empty_source(folder / "Test.ufo", dict.fromkeys([".notdef", "z", "a", "be-cy", "c", "-1"], ()))
    source.lib["public.skipExportGlyphs"] = ["c"]
    source.save()
    (folder / "GlyphOrderAndAliasDB").write_bytes(goadb if isinstance(goadb, bytes) else goadb.encode())
    return [folder / "Test.ufo", "--goadb", folder / "GlyphOrderAndAliasDB"]


# Each with the number of findings.
GOADBS = [
    ("uni0431 be-cy# Cyrillic\nb c uni0062#\na a # fine\n", 2),
    ("\ufeffuni0431 be-cy\na a\n", 1),
    ("\ufeff# Mine\r\n uni0431\vbe-cy\f\r\na\ra uni0062, #x\n\x1a", 0),
    ("uni0431 be-cy\ra a\r", 1),
    ("uni0431 be-cy # Mine\ra a\r", 1),
    ("uni0431 be-cy uni0431, uni0432\nb c U+0062\nd a 0064\nz z\n", 3),
    ("be-cy be-cy\n1a a\n.1 c\n.alt z\none -1\n", 4),
    ("uni0431\u00a0be-cy\nb\na a\nd c\x1a", 3),
    ("uni0431 be-cy uni043a\na a Latin\nuni0432 be-cy\n", 3),
    ("uni0431 other uni0432\nc gone uni0064\na a\nuni0431 be-cy\n", 1),
    ("a be-cy\nz z\nq a\n", 0),
    ("uni0431 be-cy\na a\n".encode("utf-16"), 1),
]


@pytest.mark.parametrize("goadb, findings", GOADBS)
def test_a_flawed_goadb_builds_as_predicted(goadb, findings, tmp_path):
    source = with_goadb(tmp_path, goadb)
    assert predicted(*source) == built(makeotf(tmp_path, "a.otf"))
    assert rules(*source).count("skipped-goadb-line") == findings


@pytest.mark.parametrize("goadb", ["uni0431 be-cy# Cyrillic\na a\nz z\n", "a a #\runi0431 be-cy\r", "c a\nq c\nz z\n"])
def test_an_edit_of_a_flawed_goadb_builds_as_planned_or_is_refused(goadb, tmp_path):
    source = with_goadb(tmp_path, goadb)
    expected = built(makeotf(tmp_path, "a.otf"))
    for command in ["fix", "rename --set z=zed", "rename --set a=a.x", "rename --working-names --set be-cy=be"]:
        before = files(tmp_path)
        done = run(*command.split(), *source, "--in-place", "--format", "json", statuses=(0, 1, 2))
        if done.returncode == 2:
            assert "makeotf" in done.stdout + done.stderr and files(tmp_path) == before
        elif "--working-names" not in command:
            plan = {rename["from"]: rename["to"] for rename in json.loads(done.stdout)["fonts"][0]["renames"]}
            expected = [(plan.get(name, name), values) for name, values in expected]
    assert built(makeotf(tmp_path, "b.otf")) == expected


def test_a_code_point_by_name_and_by_third_column_stops_makeotf(tmp_path):
    assert "shared-code-point" in rules(*with_goadb(tmp_path, "uni0431 be-cy uni0061\na a\n"))
    with pytest.raises(subprocess.CalledProcessError):
        makeotf(tmp_path, "a.otf")


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_git_applies_the_diff_to_the_same_effect(tmp_path):
    for copy in ("patched", "written"):
        (tmp_path / copy).mkdir()
        ufo(tmp_path / copy / "My Font.ufo", "Ghe=0413>Ghe Zhe=0416 a=0061>a")
        source = glyphs(tmp_path / copy / "Test.glyphs", "Ghe=0413>Ghe Ghe.sc Zhe=0416>Zhe")
        source.write_bytes(source.read_bytes().replace(b"\n", b"\r\n"))
    run("fix", tmp_path / "written", "--sources", "--in-place")
    diff = subprocess.run(
        [corpus.BINARY, "fix", ".", "--sources", "--diff"], cwd=tmp_path / "patched", capture_output=True
    )
    subprocess.run(["git", "apply"], input=diff.stdout, cwd=tmp_path / "patched", check=True, capture_output=True)
    assert files(tmp_path / "patched") == files(tmp_path / "written")
