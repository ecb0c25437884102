"""The programs that use glyph names, cmaps and maps accept what glyphlint writes."""

import subprocess

import ufo2ft
import ufoLib2
import uharfbuzz
from fontTools.ttLib import TTFont

import corpus
from judges import is_sanitary, names, run


def copied_from_pdf(font, glyph, folder):
    """Sets one glyph by name, as TeX's PostScript does, and reads the PDF's text."""
    program = f"({font}) (r) file .loadfontfile /LMRoman10-Regular findfont 20 scalefont setfont "
    (folder / "page.ps").write_text(f"{program} 72 72 moveto /{glyph} glyphshow showpage")
    ghostscript = ["gs", "-q", "-dBATCH", "-dNOPAUSE", f"--permit-file-read={font}", "-sDEVICE=pdfwrite"]
    subprocess.run([*ghostscript, "-o", folder / "page.pdf", folder / "page.ps"], check=True)
    return subprocess.run(
        ["pdftotext", folder / "page.pdf", "-"], check=True, capture_output=True, text=True
    ).stdout.strip()


def test_greek_delta_is_copied_as_greek_after_the_rename(tmp_path):
    before, after = corpus.named("lmroman10-regular.otf"), tmp_path / "renamed.otf"
    run("rename", "--to", "aglfn", before, "-o", after)
    assert [copied_from_pdf(font, TTFont(font).getBestCmap()[0x394], tmp_path) for font in (before, after)] == [
        "\u2206",
        "\u0394",
    ]


def test_harfbuzz_shapes_the_characters_that_encode_adds(tmp_path):
    def shaped(path, text):
        buffer = uharfbuzz.Buffer()
        buffer.add_str(text)
        buffer.guess_segment_properties()
        uharfbuzz.shape(uharfbuzz.Font(uharfbuzz.Face(path.read_bytes())), buffer)
        return [names(path)[info.codepoint] for info in buffer.glyph_infos]

    font, before, after = TTFont(corpus.named("DejaVuSans.ttf")), tmp_path / "a.ttf", tmp_path / "b.ttf"
    for table in font["cmap"].tables:
        table.cmap = {value: name for value, name in table.cmap.items() if value != 0x20AC and value < 0x10000}
    font.save(before)
    run("encode", before, "-o", after)
    assert (shaped(before, "€😀"), shaped(after, "A€😀")) == ([".notdef"] * 2, ["A", "Euro", "u1F600"])
    assert is_sanitary(after) and TTFont(after)["cmap"].getcmap(1, 0).cmap == font["cmap"].getcmap(1, 0).cmap


def source_and_build(folder):
    source = ufoLib2.Font()
    source.info.familyName, source.info.styleName, source.info.postscriptFontName = "Test", "Regular", "Test-Regular"
    source.info.unitsPerEm, source.info.ascender, source.info.descender = 1000, 800, -200
    source.info.versionMajor, source.info.versionMinor = 1, 0
    glyphs = {
        ".notdef": [],
        "wordspace": [0x20, 0xA0],
        "be-cy": [0x431],
        "be-cy.sc": [],
        "Delta": [0x394],
        "icon": [0xE000],
    }
    for name, values in glyphs.items():
        glyph = source.newGlyph(name)
        glyph.unicodes, glyph.width = values, 500
        pen = glyph.getPen()
        pen.moveTo((0, 0)), pen.lineTo((90, 0)), pen.lineTo((0, 90)), pen.closePath()
    source.glyphOrder = list(glyphs)
    source.save(folder / "Test.ufo")
    ufo2ft.compileOTF(source, useProductionNames=False, optimizeCFF=0).save(folder / "built.otf")
    return folder / "Test.ufo", folder / "built.otf"


CURED = [".notdef", "space", "uni0431", "uni0431.sc", "uni0394", "icon"]


def test_ufo2ft_builds_with_the_exported_names(tmp_path):
    source, built = source_and_build(tmp_path)
    run("fix", built, "--export-map", source)
    assert ufo2ft.compileTTF(ufoLib2.Font.open(source)).getGlyphOrder() == CURED


def test_makeotf_builds_with_the_exported_names(tmp_path):
    source, built = source_and_build(tmp_path)
    aliases, out = tmp_path / "GlyphOrderAndAliasDB", tmp_path / "made.otf"
    run("fix", built, "--export-map", aliases)
    subprocess.run(["makeotf", "-f", source, "-gf", aliases, "-ga", "-o", out], check=True, cwd=tmp_path)
    assert names(out) == CURED
    assert TTFont(out).getBestCmap() == {
        0x20: "space",
        0xA0: "space",
        0x394: "uni0394",
        0x431: "uni0431",
        0xE000: "icon",
    }
