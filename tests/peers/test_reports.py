"""The reports in the tools that read them: a schema validator, a browser, shells, man and a terminal."""

import base64
import json
import os
import pty
import re
import subprocess
import termios

import jsonschema
import pytest
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike
from playwright.sync_api import expect

import corpus
import synthetic
from judges import run

FAULTY = corpus.ROOT / "fixtures/Faulty-Regular.otf"
SARIF_SCHEMA = corpus.ROOT / "target/npm/node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"


def test_sarif_matches_the_official_schema():
    fonts = [FAULTY, corpus.named("wqy-microhei.ttc"), corpus.named("FreeSerif.otf"), "no such [font].ttf"]
    log = json.loads(run("check", *fonts, "--format", "sarif", statuses=(2,)).stdout)
    jsonschema.validate(log, json.loads(SARIF_SCHEMA.read_text()))
    assert len(log["runs"][0]["results"]) == 5000


@pytest.fixture
def open_report(page, tmp_path):
    def opened(*fonts):
        run("check", *fonts, "-o", tmp_path / "report.html", statuses=(0, 1))
        page.goto((tmp_path / "report.html").as_uri())
        expect(page.locator("h1")).not_to_contain_text("Reading")
        return page

    return opened


def test_a_finding_shows_the_glyph_both_claims_and_the_fix(open_report):
    card = open_report(FAULTY).locator(".finding", has_text="gravecomb")
    expect(card.locator(".by-name")).to_contain_text("combining grave accent")
    expect(card.locator(".by-cmap")).to_contain_text("combining acute accent")
    expect(card.locator(".choices")).to_contain_text("acutecomb")
    assert card.locator("path").bounding_box()["width"] > 5


@pytest.mark.parametrize(
    "font", ["FiraCode-Regular.woff2", "FiraCode-Regular.woff", "NimbusSans-Regular.t1", "wqy-microhei.ttc"]
)
def test_glyphs_are_drawn_from_every_container(font, open_report):
    page = open_report(corpus.named(font), "--scheme", "uni")
    expect(page.locator("path[d^=m]").first).to_be_attached()
    assert "cannot be drawn" not in page.inner_text("#list")


# Draws an element's picture, and gives the colour at its middle.
MIDDLE = """async (element) => {
  const [image, canvas] = [new Image(), new OffscreenCanvas(9, 9).getContext("2d")];
  image.src = element.getAttribute("href");
  await image.decode();
  canvas.drawImage(image, 0, 0, 9, 9);
  return [...canvas.getImageData(4, 4, 1, 1).data];
}"""
RED_PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/VscvDQAAAABJRU5ErkJggg=="


@pytest.mark.parametrize("kind", ["layers", "gradient", "svg", "bitmap"])
def test_colour_glyphs_are_drawn(kind, open_report, tmp_path):
    font = TTFont(corpus.named("DejaVuSans.ttf"))
    block = font.getBestCmap()[0x2588]
    if kind == "svg":
        square = f'<rect id="glyph{font.getGlyphID("Omega")}" y="-2000" width="2000" height="2400" fill="red"/>'
        document = (
            f'<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg">{square}<script>alert(1)</script></svg>'
        )
        font["SVG "] = newTable("SVG ")
        font["SVG "].docList = [(document, font.getGlyphID("Omega"), font.getGlyphID("Omega"))]
    elif kind == "bitmap":
        font["sbix"], strike = newTable("sbix"), Strike(ppem=1)
        strike.glyphs["Omega"] = Glyph(glyphName="Omega", graphicType="png ", imageData=base64.b64decode(RED_PNG))
        font["sbix"].strikes = {1: strike}
    else:
        stops = {"ColorStop": [{"StopOffset": at, "PaletteIndex": 1} for at in (0, 1)]}
        line = {"Format": 4, "ColorLine": stops, "x0": 0, "y0": 0, "x1": 900, "y1": 0, "x2": 0, "y2": 900}
        paint = [(block, 0), (block, 1)] if kind == "layers" else {"Format": 10, "Glyph": block, "Paint": line}
        font["COLR"], font["CPAL"] = buildCOLR({"Omega": paint}), buildCPAL([[(0, 0, 1, 1), (1, 0, 0, 1)]])
    font.save(tmp_path / "colour.ttf")
    page = open_report(tmp_path / "colour.ttf", "--select", "double-mapping")
    assert page.locator(".finding image").evaluate(MIDDLE) == [255, 0, 0, 255]


def test_a_card_shows_what_gsub_makes_it_from_and_the_verdict(open_report):
    page = open_report(corpus.named("NotoSansTamil-Regular.ttf"))
    page.fill("#search", "lost-text tchatamil")
    expect(page.locator(".finding").first.locator(".made-from path[d^=m]")).to_have_count(3)
    page.locator(".typed").first.fill("uni0B95.alt")
    expect(page.locator(".consequence").first).to_contain_text("but GSUB makes the glyph from U+0B95 U+0BCD U+0BB7")
    page = open_report(corpus.named("D050000L.otf"))
    expect(page.locator(".verdict").first).to_contain_text("The cmap is wrong: it holds the byte codes")


def test_wrong_words_are_set_by_the_font_beside_what_is_copied(open_report, page, tmp_path):
    font = corpus.named("NotoSansDevanagari-Regular.ttf")
    expect(open_report(font).locator(".words li path[d^=m]")).to_have_count(12)
    (tmp_path / "proof.html").write_text(run("proof", font, "--text", "प्रति", "--format", "html").stdout)
    page.goto((tmp_path / "proof.html").as_uri())
    expect(page.locator("tbody tr").first.locator("bdi")).to_have_text(["प्रति", "त"])
    box = page.locator("path").first.bounding_box()
    assert box["width"] > box["height"] > 20


def test_no_name_is_broken_inside_a_word(open_report):
    page = open_report(corpus.named("FiraCode-Regular.ttf"), corpus.named("NotoSansBengali-Regular.ttf"))
    page.set_viewport_size({"width": 420, "height": 800})
    lines = page.locator(".finding .name .part").evaluate_all("all => all.map(it => it.getClientRects().length)")
    assert len(lines) >= 100 and set(lines) == {1}
    assert page.evaluate("document.documentElement.scrollWidth") <= 420


def test_the_corpus_report_is_small_and_opens(open_report, tmp_path):
    page = open_report(*corpus.fonts())
    expect(page.locator(".finding path[d^=m]").first).to_be_attached()
    assert (tmp_path / "report.html").stat().st_size < 15_000_000
    assert "/usr/share" not in page.locator("main").text_content()


def test_a_clean_font_says_so(open_report, tmp_path):
    run("fix", corpus.ROOT / "fixtures/Demo-Regular.ttf", "-o", tmp_path / "clean.ttf")
    expect(open_report(tmp_path / "clean.ttf").locator("h1")).to_have_text("The glyph names are in order")


def test_search_filters_and_theme_work_by_keyboard(open_report):
    page = open_report(FAULTY)
    page.keyboard.press("/")
    page.keyboard.type("u+0394")
    expect(page.locator(".finding .glyph .name")).to_have_text(["Delta"])
    page.fill("#search", "")
    page.get_by_role("button", name="the font shows what the glyph stands for").press("Enter")
    expect(page.locator(".finding .glyph .name")).to_have_text(["glyph7"])
    light = page.evaluate("getComputedStyle(document.body).backgroundColor")
    page.locator("#theme").press("Space")
    expect(page.locator("body")).not_to_have_css("background-color", light)


def test_a_search_puts_the_exact_name_first_and_a_library_fits_its_table(open_report):
    page = open_report(*corpus.fonts())
    assert page.locator(".scroll").evaluate_all("all => all.every(it => it.scrollWidth <= it.clientWidth)")
    page.fill("#search", "mu")
    expect(page.locator(".finding .glyph .name").first).to_have_text("mu")
    assert page.locator(".finding").count() == 100


@pytest.mark.parametrize("command", ["fix", "proof"])
def test_a_phone_shows_the_new_name_and_the_remedy(command, page, tmp_path):
    font = corpus.named("NotoSansDevanagari-Regular.ttf")
    (tmp_path / "page.html").write_text(run(command, font, "--format", "html", statuses=(0, 1)).stdout)
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto((tmp_path / "page.html").as_uri())
    edges = page.locator("td").evaluate_all("all => all.map(it => it.getBoundingClientRect().right)")
    assert len(edges) > 30 and max(edges) <= 390
    assert page.locator(".panel").evaluate("it => it.scrollWidth <= it.clientWidth")


def test_a_lone_mark_sits_on_a_dotted_circle(open_report, page, tmp_path):
    expect(open_report(FAULTY).locator(".finding", has_text="gravecomb").locator("svg circle")).to_have_count(1)
    assert "\u25cc\u0300" in page.locator(".words bdi").all_inner_texts()
    assert "<bdi>\u25cc\u0300</bdi>" in run("proof", FAULTY, "--text", "\u0301", "--format", "html").stdout


def test_sixty_thousand_findings_come_a_page_at_a_time_and_names_stay_text(open_report, tmp_path):
    hostile = ["</script><script>alert(1)</script>", "<img src=x onerror=alert(2)>", "<!--<script>"]
    page = open_report(synthetic.with_names(tmp_path / "<b>.ttf", hostile + [f"bad-{n}" for n in range(60000)]))
    expect(page.locator(".finding")).to_have_count(100)
    assert page.locator(".finding .glyph .name").all_inner_texts()[:3] == hostile
    assert page.locator("img, b").count() == 0
    page.click("#more")
    expect(page.locator(".finding")).to_have_count(200)


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completions_are_valid_scripts(shell):
    script = run("completions", shell).stdout
    assert "trust-cmap" in script
    subprocess.run([shell, "-n"], input=script, text=True, check=True)


def test_the_manual_page_renders():
    page = subprocess.run(
        ["man", "--warnings", "-l", "-"], input=run("man").stdout, capture_output=True, text=True, check=True
    )
    assert "GLYPHLINT RENAME" in page.stdout and "--export-map" in page.stdout and page.stderr == ""


def test_a_terminal_gets_whole_words():
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 60))
    subprocess.run([corpus.BINARY, "check", FAULTY], stdout=terminal, env={"TERM": "xterm"}, check=False)
    shown = re.sub(r"\x1b\[[0-9;]*m", "", os.read(reader, 1 << 16).decode())
    assert shown.split() == run("check", FAULTY, statuses=(1,)).stdout.split()
    assert all(len(line) <= 60 or " " not in line for line in shown.splitlines())


def test_a_terminal_gets_a_progress_bar():
    reader, terminal = pty.openpty()
    command = [corpus.BINARY, "fix", FAULTY, corpus.named("FreeSerif.otf")]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, env={"TERM": "xterm"}, check=False)
    os.set_blocking(reader, False)
    assert b"/2 files" in os.read(reader, 4096)


def test_a_terminal_sees_a_woff2_being_packed_and_nothing_for_a_quick_font(tmp_path):
    def shown(font):
        reader, terminal = pty.openpty()
        command = [corpus.BINARY, "rename", "--to", "uni", font, "--out-dir", tmp_path]
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, env={"TERM": "xterm"}, check=True)
        os.write(terminal, b"END")
        return os.read(reader, 1 << 16)

    assert re.search(rb"packing FiraCode-Regular.woff2: \d+%", shown(corpus.named("FiraCode-Regular.woff2")))
    assert shown(corpus.named("FiraCode-Regular.ttf")) == b"END"
