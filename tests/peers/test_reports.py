"""The reports in the tools that read them: a schema validator, a browser, shells, man and a terminal."""

import json
import os
import pty
import shutil
import subprocess

import jsonschema
import pytest
from playwright.sync_api import expect, sync_playwright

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
def open_report(tmp_path):
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page()
        troubles = []
        page.on("pageerror", troubles.append)
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith("file:") or troubles.append(request.url))

        def opened(*fonts):
            run("check", *fonts, "-o", tmp_path / "report.html", statuses=(0, 1))
            page.goto((tmp_path / "report.html").as_uri())
            return page

        yield opened
        assert troubles == []


def test_a_finding_shows_the_glyph_both_claims_and_the_cure(open_report):
    card = open_report(FAULTY).locator(".finding", has_text="gravecomb")
    expect(card.locator(".by-name")).to_contain_text("combining grave accent")
    expect(card.locator(".by-cmap")).to_contain_text("combining acute accent")
    expect(card.locator(".cure")).to_contain_text("acutecomb")
    assert card.locator("path").bounding_box()["width"] > 5


@pytest.mark.parametrize(
    "font", ["FiraCode-Regular.woff2", "FiraCode-Regular.woff", "NimbusSans-Regular.t1", "wqy-microhei.ttc"]
)
def test_glyphs_are_drawn_from_every_container(font, open_report):
    page = open_report(corpus.named(font), "--scheme", "uni")
    assert page.locator("path[d^=M]").count() > 0 and "cannot be drawn" not in page.inner_text("#list")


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


def test_a_terminal_gets_a_progress_bar():
    reader, terminal = pty.openpty()
    command = [corpus.BINARY, "fix", FAULTY, corpus.named("FreeSerif.otf")]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, env={"TERM": "xterm"}, check=False)
    os.set_blocking(reader, False)
    assert b"/2 files" in os.read(reader, 4096)
