"""Verdicts from the drawings of real fonts, none of which gave a reference shape."""

from collections import Counter

import glyphsLib
import pytest
import ufo2ft
import ufoLib2
from fontTools.ttLib import TTFont

import corpus
import drawings
from judges import result, run

# TrueType with composites, an italic, CFF and a variable font.
FONTS = [
    "LiberationSerif-Regular.ttf",
    "DejaVuSans-Bold.ttf",
    "LiberationMono-Italic.ttf",
    "lmroman10-regular.otf",
    "FreeSans.otf",
    "Inter-roman.var.ttf",
]


@pytest.mark.parametrize(("are_neighbours", "least_right", "most_wrong"), [(False, 0.8, 0), (True, 0.6, 1)])
def test_most_disputes_are_settled_and_hardly_any_wrongly(are_neighbours, least_right, most_wrong):
    """The wrong one is U+1434 in FreeSans, whose dot is lower than Noto's."""
    verdicts = sum((drawings.judge(corpus.named(name), are_neighbours) for name in FONTS), Counter())
    assert verdicts.total() > 100
    assert verdicts["right"] >= least_right * verdicts.total() and verdicts["wrong"] <= most_wrong


def findings(rule, *arguments):
    found = [finding for font in result("check", *arguments)["fonts"] for finding in font["findings"]]
    return {finding["name"]: finding for finding in found if finding["rule"] == rule}


def swap_outlines(path, pairs, out):
    font = TTFont(path)
    for one, other in pairs:
        font["glyf"][one], font["glyf"][other] = font["glyf"][other], font["glyf"][one]
    font.save(out)


@pytest.mark.parametrize("name", ["LiberationSans-Regular.ttf", "LiberationSerif-Bold.ttf"])
def test_swapped_outlines_are_found_and_the_commands_mend_them(name, tmp_path):
    pairs, font = [("less", "greater"), ("spade", "club"), ("arrowup", "arrowdown")], tmp_path / name
    assert findings("swapped-glyphs", corpus.named(name), "--drawings") == {}
    swap_outlines(corpus.named(name), pairs, font)
    found = findings("swapped-glyphs", font, "--drawings")
    # The modifier letters are components of the first pair.
    assert set(found) - {"uni02C2", "uni02C3"} == {name for pair in pairs for name in pair}
    for one, _ in pairs:
        for command in found[one]["message"].split("`")[1::2]:
            run(*command.split(), font, "--in-place")
    mended, original = TTFont(font), TTFont(corpus.named(name))
    assert mended.getBestCmap() == original.getBestCmap()
    assert all(mended["glyf"][name] == original["glyf"][name] for pair in pairs for name in pair)


def test_an_icon_font_gets_no_verdict(tmp_path):
    icons = corpus.named("fontawesome-webfont.ttf")
    names = [name for name in TTFont(icons).getBestCmap().values() if name.isalpha() and len(name) > 6][:26]
    letters, encoded = "abcdefghijklmnopqrstuvwxyz", tmp_path / "icons.ttf"
    run(
        "encode",
        icons,
        *(f"--set={name}=U+{ord(c):04X}" for name, c in zip(names, letters, strict=True)),
        "-o",
        encoded,
    )
    run(
        "rename",
        encoded,
        *(f"--set={name}={c.upper()}" for name, c in zip(names, letters[::-1], strict=True)),
        "--in-place",
    )
    found = findings("cmap-mismatch", encoded).values()
    assert Counter(finding["wrong_side"] for finding in found)[None] == len(found) >= 26


def test_cff2_and_a_glyphs_file_are_judged_as_the_ufo_that_they_come_from(tmp_path):

    font, ufo = TTFont(corpus.named("lmsans10-regular.otf")), ufoLib2.Font()
    ufo.info.unitsPerEm, ufo.info.familyName, ufo.info.styleName = 1000, "Demo", "Regular"
    for name, drawn, character in [("R", "ampersand", "&"), ("W", "W", "5"), ("g", "g", "g")]:
        glyph = ufo.newGlyph(name)
        glyph.unicode, glyph.width = ord(character), 700
        font.getGlyphSet()[drawn].draw(glyph.getPen())
    ufo.save(tmp_path / "a.ufo")
    ufo2ft.compileOTF(ufo, cffVersion=2).save(tmp_path / "a.otf")
    glyphsLib.to_glyphs([ufo]).save(tmp_path / "a.glyphs")
    for path in ("a.ufo", "a.otf", "a.glyphs"):
        found = findings("cmap-mismatch", tmp_path / path)
        assert {name: finding["wrong_side"] for name, finding in found.items()} == {"R": "name", "W": "cmap"}, path


def test_the_report_shows_the_verdict_beside_the_glyph(tmp_path, page):
    font, report = tmp_path / "a.ttf", tmp_path / "report.html"
    run("encode", corpus.named("LiberationSerif-Regular.ttf"), "--set=R=U+0026", "--set=ampersand=none", "-o", font)
    run("check", font, "-o", report, statuses=(1,))
    page.goto(report.as_uri())
    card = page.locator(".finding", has=page.locator(".verdict", has_text="it is drawn like R, not &"))
    assert card.locator(".verdict").inner_text().startswith("The cmap is wrong")
    card.locator("label:has([value=cmap])").click()
    assert card.locator(".code-points").input_value() == "U+0052"
    assert card.locator("svg path").first.get_attribute("d")
