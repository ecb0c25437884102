"""The whole loop in Chromium: decide in the report, save, apply, and check again."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from playwright.sync_api import expect

import corpus
import synthetic
from judges import names, result, run

FAMILY = corpus.ROOT / "fixtures/family"
SERIFS = [corpus.named(name) for name in ("DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf")]


class Project:
    def __init__(self, page, folder):
        self.page, self.folder = page, folder
        (folder / ".git").mkdir()
        (folder / "my fonts").mkdir()
        (folder / "glyphlint.toml").touch()

    def add(self, *fonts):
        return [shutil.copy(font, self.folder / "my fonts") for font in fonts]

    def shell(self, script):
        path = f"{corpus.BINARY.parent}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(
            ["bash", "-c", script], cwd=self.folder, env={"PATH": path}, capture_output=True, text=True, check=False
        )

    def report(self, flags=""):
        assert self.shell(f"glyphlint check 'my fonts' -o report.html {flags}").returncode in (0, 1)
        self.page.goto((self.folder / "report.html").as_uri())
        expect(self.page.locator(".finding").first).to_be_visible()

    def card(self, label):
        return self.page.locator(".finding").filter(
            has=self.page.locator(".glyph .name", has_text=re.compile(f"^{re.escape(label)}$"))
        )

    def save(self):
        """Follows the steps in the dialog, and returns their text."""
        self.page.get_by_role("button", name="Save decisions").click()
        for link in self.page.locator("dialog a:visible").all():
            with self.page.expect_download() as download:
                link.click()
            download.value.save_as(self.folder / download.value.suggested_filename)
        (self.folder / "glyphlint.toml").write_text(self.page.locator(".ignores pre").text_content())
        for command in self.page.inner_text(".commands pre").splitlines():
            done = self.shell(command)
            assert done.returncode in (0, 1) and not done.stderr, done
        return (self.folder / "glyphlint-decisions.txt").read_text()

    def left(self):
        """The rule and glyph name of each error and warning that remains."""
        fonts = json.loads(self.shell("glyphlint check 'my fonts' --format json").stdout)["fonts"]
        return {(it["rule"], it["name"]) for font in fonts for it in font["findings"] if it["severity"] != "note"}


@pytest.fixture
def project(page, tmp_path):
    return Project(page, tmp_path)


def test_a_family_is_decided_by_keyboard_and_comes_out_clean(project, page):
    project.add(*FAMILY.iterdir())
    project.report()
    expect(page.locator(".finding .where")).to_have_text(["only in Bold Italic", "in all 4 fonts", "in all 4 fonts"])
    for key in ["j", "ArrowRight", "j", "Tab"]:
        page.keyboard.press(key)
    page.keyboard.type("uni0413")
    for key in ["Shift+Tab", "j", "ArrowLeft"]:
        page.keyboard.press(key)
    page.reload()
    expect(page.locator(".finding.decided")).to_have_count(3)
    expect(page.locator(".typed").nth(1)).to_have_value("uni0413")
    project.save()
    assert project.left() == set()
    for font in (project.folder / "my fonts").iterdir():
        assert names(font)[3:] == ["Delta", "uni0413", "acutecomb"]


def test_a_swap_in_one_style_leaves_the_others_alone(project, page):
    _, bold = fonts = project.add(*SERIFS)
    # The drawing tells no dash from another, so these need a person.
    run("rename", bold, "--set", "endash=emdash", "--set", "emdash=endash", "--in-place")
    project.report("--select cmap-mismatch")
    page.locator(".suggested input").first.check()
    expect(page.locator(".consequence").first).to_contain_text("Another glyph is named endash")
    page.get_by_role("button", name="Use the suggested names").click()
    expect(page.locator(".consequence").first).to_be_empty()
    project.save()
    assert all(names(font) == names(corpus.named(os.path.basename(font))) for font in fonts)


def test_a_name_that_is_another_glyph_in_each_style_gets_the_suggestion_of_each(project, page):
    fonts = project.add(*SERIFS)
    for font, name in zip(fonts, ["Tilde", "Breve"], strict=True):
        run("rename", font, "--set", f"{name}=mark", "--in-place")
    glyphs = [names(font).index("mark") for font in fonts]
    # With a baseline, nothing is left to `fix`.
    project.shell("glyphlint check --select double-mapping --write-baseline known.json")
    project.report("--baseline known.json")
    expect(project.card("mark").locator(".message")).to_contain_text("But only in")
    project.card("mark").get_by_label("Use the suggested name").check()
    project.save()
    assert [names(font)[glyph] for font, glyph in zip(fonts, glyphs, strict=True)] == ["tildecomb.ccmp", "uni0306.ccmp"]


def test_many_families_come_out_clean_from_a_choice_for_each_rule(project, page):
    project.add(*(font for font in corpus.fonts() if font.name.startswith(("DejaVu", "LiberationS", "NotoSansDeva"))))
    project.report()
    for choice in ["suggested", "accept"]:
        page.uncheck("#undecided")
        page.check("#undecided")
        for card in page.locator(f".finding input[value={choice}]").all():
            card.check()
    expect(page.locator("#progress")).to_contain_text("No error or warning needs a person")
    assert "Left out" not in project.save()
    assert project.left() == set()


def test_a_family_with_a_source_is_decided_there_and_its_fonts_are_left_to_the_build(project, page):
    *fonts, source = project.add(*FAMILY.iterdir(), corpus.ROOT / "fixtures/Demo.glyphs")
    before = [Path(font).read_bytes() for font in fonts]
    project.report("--sources")
    expect(project.card("Ghe (Ge-cy)")).to_contain_text("in the source, and in all 4 built fonts")
    expect(project.card("fiLig")).to_contain_text("fix sets its production name to f_i")
    expect(page.locator(".cause")).to_contain_text(["with names that no source gives"])
    expect(project.card("Delta").locator(".choices label")).to_have_text(
        ["Leave it to the next build", "Accept as it is"]
    )
    project.card("Ghe (Ge-cy)").get_by_role("textbox").fill("afii10020")
    project.save()
    assert all(f"production = {name};" in Path(source).read_text() for name in ("afii10020", "f_i"))
    assert [Path(font).read_bytes() for font in fonts] == before


def test_the_map_fixes_a_source_too(project, page):
    shutil.copy(corpus.ROOT / "fixtures/Demo.glyphs", project.folder / "my fonts")
    project.report("--sources")
    project.card("Ghe (Ge-cy)").locator(".typed").fill("afii10020")
    project.save()
    assert "production = afii10020;" in (project.folder / "my fonts/Demo.glyphs").read_text()
    assert project.shell("glyphlint check --sources --fail-on warning").returncode == 0


def test_a_wrong_cmap_is_listed_and_its_glyph_left_alone(project, page):
    project.add(*FAMILY.iterdir())
    run("rename", project.folder / "my fonts", "--set", "gravecomb.case=gravecomb", "--in-place")
    project.report()
    for name in ["gravecomb", "Delta"]:
        project.card(name).get_by_label("The cmap is wrong").check()
    assert "Demo, gravecomb (only in Bold Italic): map it from U+0300, not from U+0301" in project.save()
    assert project.left() == {("cmap-mismatch", "gravecomb"), ("double-mapping", "Delta")}


def test_what_a_baseline_accepts_is_not_renamed(project, page):
    project.add(*FAMILY.iterdir())
    project.shell("glyphlint check --select double-mapping --write-baseline known.json")
    project.report("--baseline known.json")
    project.card("Ghe").get_by_label("Use the suggested name").check()
    assert "glyphlint fix" not in project.save()
    assert project.left() == {("encoded-variant", "gravecomb.case"), ("double-mapping", "Delta")}


@pytest.mark.parametrize("choice", ["typed", "accept"])
def test_hostile_names_and_paths_stay_text_in_all_that_is_saved(choice, project, page):
    hostile = ["=1+1", "a,b;c|d", '"#x', "[*]{y}?", "back\\slash", "$(touch z)", "'", "\x01\\x41", " x"]
    for file, more in [("-$(touch z)'[a].ttf", []), ("b,#1.ttf", ["other-one"])]:
        synthetic.with_names(
            project.folder / "my fonts" / file, [f"u{0x20000 + n:X}" for n in range(11)] + hostile + more
        )
    project.report()
    for number, card in enumerate(page.locator(".finding").all()):
        if choice == "typed":
            card.locator(".typed").fill(f"a.n{number}")
        else:
            card.get_by_label("Accept as it is").check()
    project.save()
    assert project.left() == set() and not (project.folder / "z").exists()


def test_a_typed_name_is_judged_as_glyphlint_judges_it(project, page):
    font, *_ = project.add(*FAMILY.iterdir())
    project.report()
    card = project.card("Ghe")
    for name, words in [
        ("uni0413", "as the cmap says"),
        ("uni0414", "but the cmap says U+0413"),
        ("Ghe.x", "no text"),
        ("A", "Another glyph is named A"),
        ("ge-cy", "Only A to Z"),
        ("1st", "cannot start with a digit"),
        ("a" * 64, "at most 63"),
    ]:
        card.locator(".typed").fill(name)
        expect(card.locator(".consequence")).to_contain_text(words)
        is_refused = run("rename", font, "--set", f"Ghe={name}", statuses=(0, 2)).returncode == 2
        expect(card.locator(".typed")).to_have_attribute("aria-invalid", str(is_refused).lower())
    rare = ["uni0041D800", "u110000", "u0041", "u00000041", "uni004a", "f__i.a_b", "dalethatafpatah", "constructor"]
    tried = rare + TTFont(corpus.named("FreeSerif.otf")).getGlyphOrder()[1::7]
    decoded = [[int(point[2:], 16) for point in it["code_points"]] for it in result("decode", *tried)["names"]]
    assert page.evaluate("names => names.map(textOfName)", tried) == decoded


def test_two_cards_stand_for_the_working_names_and_one_choice_holds_for_all(project, page):
    project.add(corpus.named("NotoSerifYezidi-Regular.ttf"))
    project.report()
    names_at_fault = len(project.left())
    expect(page.locator("#working-names")).to_contain_text("--no-production-names")
    expect(page.locator(".cause")).to_have_count(1)
    expect(page.locator(".finding")).to_have_count(2)
    page.get_by_role("button", name="Accept as they are").click()
    page.get_by_role("button", name="Show them all").click()
    expect(page.locator(".finding.decided")).to_have_count(names_at_fault)
    project.save()
    assert names_at_fault > 40 and not project.left()
