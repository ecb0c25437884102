"""The files beside the fonts lose nothing: judged by makeotf, ufo2ft, HarfBuzz and the file system."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
import ufo2ft
import ufoLib2
import uharfbuzz
from fontTools import agl
from fontTools.ttLib import TTFont

import corpus
from judges import LEGAL, is_sanitary, names, result, run


def empty_source(path, glyphs):
    source = ufoLib2.Font()
    source.info.familyName, source.info.styleName, source.info.unitsPerEm = "Test", "Regular", 1000
    source.info.postscriptFontName, source.info.versionMajor, source.info.versionMinor = "Test-Regular", 1, 0
    for name, values in glyphs.items():
        glyph = source.newGlyph(name)
        glyph.width, glyph.unicodes = 500, values
    source.glyphOrder = list(glyphs)
    source.save(path)
    return source


def hand_kept(font, folder):
    """A source with a real font's glyphs under working names, and a GOADB with third columns only where it must."""
    font, lines, working = TTFont(font), ["# Kept by hand", ".notdef\t.notdef"], [".notdef"]
    code_points = font["cmap"].buildReversed()
    for name in filter(LEGAL.fullmatch, font.getGlyphOrder()):
        values = sorted(code_points.get(name, []))
        is_known = name in agl.AGL2UV or re.fullmatch(r"uni[0-9A-F]{4}|afii\d+|ff?[il]?", name)
        is_implied = is_known and [ord(c) for c in agl.toUnicode(name)] == values
        third = "" if is_implied else ",".join(f"u{value:04X}" for value in values)
        if values or not is_known:
            working.append(f"glyph-{len(working)}")
            lines.append(f"{name}\t{working[-1]}\t{third}".rstrip() + "  # a remark" * (len(lines) % 7 == 0))
    lines += ["", "only.italic\tonly-italic", ""]
    empty_source(folder / "Test.ufo", dict.fromkeys(working, ()))
    (folder / "GlyphOrderAndAliasDB").write_bytes("\r\n".join(lines).encode())
    return folder / "GlyphOrderAndAliasDB"


def makeotf(folder, name):
    command = ["makeotf", "-f", "Test.ufo", "-gf", "GlyphOrderAndAliasDB", "-ga", "-o", name]
    subprocess.run(command, check=True, cwd=folder, capture_output=True)
    return folder / name


def unicode_cmaps(path):
    font = TTFont(path)
    tables = [table for table in font["cmap"].tables if table.isUnicode()]
    return [{code: font.getGlyphID(name) for code, name in table.cmap.items()} for table in tables]


@pytest.mark.parametrize("font", ["lmroman10-regular.otf", "DejaVuSerif.ttf", "NotoSansDevanagari-Regular.ttf"])
@pytest.mark.parametrize("command", ["fix --trust-cmap", "rename --to aglfn", "rename --to uni"])
def test_makeotf_builds_the_same_cmap_after_an_export(font, command, tmp_path):
    aliases = hand_kept(corpus.named(font), tmp_path)
    before, built = aliases.read_bytes(), makeotf(tmp_path, "before.otf")
    warnings = run(*command.split(), built, "--export-map", aliases, "--verbose", statuses=(0, 1)).stderr
    after, rebuilt = aliases.read_bytes(), makeotf(tmp_path, "after.otf")
    assert after != before and unicode_cmaps(rebuilt) == unicode_cmaps(built)

    held, expected = set(re.findall(r"(\S+) is not renamed", warnings)), names(built)
    renames = result(*command.split(), built)["fonts"][0]["renames"]
    for rename in renames:
        expected[rename["glyph_id"]] = rename["from" if rename["from"] in held else "to"]
    assert names(rebuilt) == expected and len(held) <= len(renames) / 20

    def but_for_columns_1_and_3(text):
        return re.sub(rb"(?m)^[^#\s]\S*(\t\S+)(\tu\S+)?", rb"\1", text)

    assert but_for_columns_1_and_3(after) == but_for_columns_1_and_3(before)
    run(*command.split(), built, "--export-map", aliases, statuses=(0, 1))
    assert aliases.read_bytes() == after


def test_makeotf_encodes_every_aglfn_name_and_none_outside_the_agl(tmp_path):
    """What the export takes for granted about makeotf's own list."""
    finals = [*agl.AGL2UV, "u1F600", "uFEFF", "uni00a9", "f_i", "A.sc", "uni00660069", "u01F601"]
    empty_source(tmp_path / "Test.ufo", dict.fromkeys([".notdef", *finals], ()))
    (tmp_path / "GlyphOrderAndAliasDB").write_text("".join(f"{name} {name}\n" for name in [".notdef", *finals]))
    cmap = TTFont(makeotf(tmp_path, "a.otf")).getBestCmap()
    assert cmap == agl.UV2AGL | {0x1F600: "u1F600", 0xFEFF: "uFEFF"}


def test_ufo2ft_builds_the_same_names_after_one_export_or_two(tmp_path):
    source = empty_source(tmp_path / "Test.ufo", {".notdef": [], "Delta.gr": [0x394], "increment": [0x2206]})
    source.lib["public.postscriptNames"] = {"Delta.gr": "Delta", "increment": "uni2206"}
    source.save()
    ufo2ft.compileTTF(source).save(tmp_path / "a.ttf")
    for _ in range(2):
        run("fix", tmp_path / "a.ttf", "--export-map", tmp_path / "Test.ufo")
        assert ufo2ft.compileTTF(ufoLib2.Font.open(tmp_path / "Test.ufo")).getGlyphOrder()[1:] == ["uni0394", "Delta"]


def test_harfbuzz_sees_both_kinds_of_entry_once_the_symbol_subtable_is_dropped(tmp_path):
    font = TTFont(corpus.named("NotoSansMath-Regular.ttf"))
    symbol = font["cmap"].getcmap(3, 1)
    symbol.platEncID, symbol.cmap = 0, {0xF061: font.getBestCmap()[0x3B1]}
    font["cmap"].tables, font["OS/2"].ulUnicodeRange1 = [symbol], 0
    font.save(tmp_path / "a.ttf")
    run("encode", tmp_path / "a.ttf", "--drop-symbol", "--in-place")
    shaper = uharfbuzz.Font(uharfbuzz.Face((tmp_path / "a.ttf").read_bytes()))
    assert shaper.get_nominal_glyph(0x3B1) == shaper.get_nominal_glyph(0xF061) == font.getGlyphID(symbol.cmap[0xF061])
    encoded = TTFont(tmp_path / "a.ttf")
    assert encoded["OS/2"].getUnicodeRanges() >= encoded["OS/2"].recalcUnicodeRanges(encoded)
    assert is_sanitary(tmp_path / "a.ttf")


def test_extended_attributes_survive(tmp_path):
    font = shutil.copy(corpus.named("lmroman10-regular.otf"), tmp_path)
    os.setxattr(font, "user.xdg.tags", b"final")
    assert "Renamed" in run("rename", font, "--to", "uni", "--in-place").stdout
    assert os.getxattr(font, "user.xdg.tags") == b"final"


def test_the_manuals_recipes_can_be_run_twice(tmp_path):
    pages = (corpus.ROOT / page for page in ["README.md", "docs/renaming.md", "docs/maps.md"])
    blocks = [block for page in pages for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL)]
    recipes = [line for block in blocks for line in block.splitlines() if line.startswith("glyphlint ")]
    assert len(recipes) >= 9 and not any("'" in recipe for recipe in recipes), "cmd keeps single quotes"

    aliases = hand_kept(corpus.named("lmroman10-regular.otf"), tmp_path)
    (tmp_path / "fonts").mkdir()
    first = names(makeotf(tmp_path, "fonts/Family-Regular.otf"))
    web = TTFont(corpus.named("KaTeX_Main-Regular.ttf"))
    web.flavor = "woff2"
    web.save(tmp_path / "fonts/Family-Regular.woff2")
    shutil.copytree(tmp_path / "fonts", tmp_path / "v1.0")
    source = ufoLib2.Font.open(shutil.copytree(tmp_path / "Test.ufo", tmp_path / "sources/Family-Regular.ufo"))
    source.lib["public.postscriptNames"] = dict(zip(source.glyphOrder, first, strict=True))
    source.save()

    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    rounds = []
    for _ in range(2):
        for recipe in recipes:
            for _ in range(2):
                arguments = shlex.split(recipe, comments=True)[1:]
                done = subprocess.run([corpus.BINARY, *arguments], cwd=tmp_path, capture_output=True, check=False)
                assert done.returncode in (0, 1), (recipe, done.stderr)
        rounds.append(files())
    assert rounds[0] == rounds[1]
    assert names(tmp_path / "release/Family-Regular.otf") == first
    assert set(ufoLib2.Font.open(source.path).lib["public.postscriptNames"].values()) != set(first)
    assert b"# Kept by hand" in aliases.read_bytes() and b"only-italic" in aliases.read_bytes()
