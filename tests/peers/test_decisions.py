"""The whole loop in Chromium: decide in the report, save, apply, and check again."""

import os
import random
import shlex
import shutil
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from playwright.sync_api import expect

import corpus
import synthetic
from judges import names, result, run
from pages import FAMILY, REAL_FAMILIES, Project, cards_on_view, code_points, decide_at_random

SERIFS = [corpus.named(name) for name in ("DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf")]


@pytest.fixture
def project(page, tmp_path):
    return Project(page, tmp_path)


def test_a_family_is_decided_by_keyboard_and_comes_out_clean(project, page):
    project.add(*FAMILY.iterdir())
    project.report()
    expect(page.locator(".finding .where")).to_have_text(["only in Bold Italic", "in all 4 fonts", "in all 4 fonts"])
    for key in ["j", "ArrowRight", "j", "ArrowRight", "ArrowRight", *"uni0413", "Escape", "j", "ArrowLeft"]:
        page.keyboard.press(key)
    page.reload()
    expect(page.locator(".finding.decided")).to_have_count(3)
    expect(page.locator(".typed").nth(1)).to_have_value("uni0413")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    expect(page.locator("#save")).to_be_focused()
    page.keyboard.press("s")
    expect(page.get_by_role("link", name="Download the decisions")).to_be_focused()
    page.keyboard.press("Escape")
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
    project.report()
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
    project.save()
    expect(page.locator(".left-out")).to_be_hidden()
    assert project.left() == set()


def test_a_family_with_a_source_is_decided_there_and_its_fonts_are_left_to_the_build(project, page):
    *fonts, source = project.add(*FAMILY.iterdir(), corpus.ROOT / "fixtures/Demo.glyphs")
    before = [Path(font).read_bytes() for font in fonts]
    project.report("--sources")
    expect(project.card("Ghe (Ge-cy)")).to_contain_text("in the source, and in all 4 built fonts")
    expect(project.card("fiLig")).to_contain_text("Set its production name to f_i")
    expect(page.locator(".cause")).to_contain_text(["with names that no source gives"])
    expect(project.card("Delta").locator(".choice")).to_have_text(["Leave it to the next build", "Accept as it is"])
    project.card("Ghe (Ge-cy)").locator(".typed").fill("afii10020")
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


def test_a_wrong_cmap_is_corrected_in_its_own_family_alone(project, page):
    *_, serif = project.add(*FAMILY.iterdir(), SERIFS[0])
    run("rename", serif, "--set", "uni0394=Delta", "--set", "Delta=uni2206", "--in-place")
    run("rename", project.folder / "my fonts", "--set", "gravecomb.case=gravecomb", "--in-place")
    project.report()
    project.card("gravecomb").get_by_label("The cmap is wrong").check()
    expect(project.card("gravecomb").locator(".code-points")).to_have_value("U+0300")
    page.select_option("#font", label="Demo")
    project.card("Delta").get_by_label("The cmap is wrong").check()
    project.card("Delta").locator(".code-points").fill("A")
    expect(project.card("Delta").locator(".consequence")).to_contain_text("A has U+0041")
    project.card("Delta").locator(".code-points").fill("∆")
    project.save()
    bold_italic = code_points(project.folder / "my fonts/Demo-BoldItalic.ttf")
    assert (bold_italic["gravecomb"], bold_italic["Delta"], code_points(serif)["uni0394"]) == (
        [0x300],
        [0x2206],
        [0x394],
    )


def test_a_glyph_that_the_cmap_lacks_is_encoded_and_a_swapped_pair_exchanged(project, page):
    (font,) = project.add(corpus.ROOT / "fixtures/Misdrawn-Regular.ttf")
    run("encode", font, "--set", "K=none", "--in-place")
    project.report("--drawings")
    project.card("K").get_by_label("Add it to the cmap").check()
    project.card("logicalor").get_by_label("Exchange its name").check()
    expect(page.locator(".finding.decided")).to_have_count(3)
    project.save()
    assert code_points(font)["K"] == [0x4B] and project.left("--drawings") == set()


@pytest.mark.parametrize(
    ("folder", "arguments"),
    [
        ("studio", "../client/fonts"),
        ("client/docs", "../fonts"),
        ("studio", "../client/fonts --config ../client/own.toml"),
    ],
)
def test_the_command_reaches_the_fonts_and_the_configuration_of_the_report(folder, arguments, page, tmp_path):
    for name in ("studio", "client"):
        shutil.copytree(FAMILY, tmp_path / name / "fonts")
        (tmp_path / name / ".git").mkdir()
    (tmp_path / "client/docs").mkdir()
    config = (
        "own.toml" if "--config" in arguments else "glyphlint.toml" if "docs" in folder else "../studio/glyphlint.toml"
    )
    (tmp_path / "client" / config).write_text("keep = 'Ghe'")
    project = Project(page, tmp_path / folder, arguments, is_new=False)
    project.report()
    project.save()
    assert names(tmp_path / "client/fonts/Demo-Bold.ttf")[3:5] == ["uni0394", "Ghe"]
    assert (tmp_path / "studio/fonts/Demo-Bold.ttf").read_bytes() == (FAMILY / "Demo-Bold.ttf").read_bytes()
    undo = project.shell(f"glyphlint rename {shlex.split(arguments)[0]} --map glyphlint-undo.json --reverse --in-place")
    assert undo.returncode == 0 and names(tmp_path / "client/fonts/Demo-Bold.ttf") == names(FAMILY / "Demo-Bold.ttf")


def test_earlier_decisions_stay_in_the_table_with_their_notes(project, page):
    font, *_ = project.add(*FAMILY.iterdir())
    (project.folder / "glyphlint.toml").write_text("decisions = 'names.csv'")
    earlier = 'Our names;;\nWhy;Old;New;Only at;Only in family\n"taste, mostly";Ghe;Gee;U+0413;Demo\nlater;Zhe;Zhee\n'
    (project.folder / "names.csv").write_text(earlier)
    project.report()
    project.card("Ghe").locator(".typed").fill("Gamma.cy")
    project.card("Delta").get_by_label("Accept as it is").check()
    assert project.save("warning: names.csv, line 4: no glyph is named Zhe\n").splitlines() == [
        "Our names,,",
        "Why,Old,New,Only at,Only in family,only in file,new code points,accept",
        '"taste, mostly",Ghe,Gamma.cy,U+0413,Demo,,,',
        "later,Zhe,Zhee",
        ",Delta,,U+0394,Demo,,,double-mapping",
    ]
    assert names(font)[3:5] == ["Delta", "Gamma.cy"] and not (project.folder / "glyphlint-decisions.csv").exists()


def test_two_tabs_share_their_decisions(project, page):
    project.add(*FAMILY.iterdir())
    project.report()
    other = page.context.new_page()
    other.goto(page.url)
    project.card("Ghe").get_by_label("Accept as it is").check()
    expect(other.locator(".finding.decided")).to_have_count(1)
    other.locator(".finding").last.get_by_label("Accept as it is").check()
    expect(page.locator(".finding.decided")).to_have_count(2)
    page.reload()
    expect(page.locator(".finding.decided")).to_have_count(2)


def test_a_choice_for_all_replaces_every_decision_and_can_be_undone(project, page):
    project.add(corpus.named("NotoSerifYezidi-Regular.ttf"))
    project.report()
    first, second = page.locator(".finding").all()
    first.get_by_label("Accept as it is").check()
    second.locator(".typed").fill("mine")
    page.get_by_role("button", name="Use the suggested names").click()
    expect(page.locator(".finding [value=suggested]:checked")).to_have_count(2)
    expect(page.locator("#undoing")).to_contain_text("replacing 2 earlier decisions")
    page.get_by_role("button", name="Undo").click()
    expect(first.get_by_label("Accept as it is")).to_be_checked()
    expect(second.locator(".typed")).to_have_value("mine")
    expect(page.locator("#progress")).to_contain_text("2 decisions")


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEEDS", 1))))
@pytest.mark.parametrize("family", REAL_FAMILIES)
def test_random_decisions_come_out_as_the_cards_say(family, seed, project, page):
    project.add(*REAL_FAMILIES[family])
    project.report("--drawings")
    decide_at_random(page, random.Random(f"{family} {seed}"))
    cards = [card for card in cards_on_view(page) if card["isSaved"] and card["glyph"] is not None]
    project.save()
    assert len(cards) > 5
    for card in cards:
        font = project.folder / card["path"]
        name = names(font)[card["glyph"]]
        if card["choice"] == "cmap":
            assert code_points(font).get(name, []) == card["codePoints"], card
        elif card["choice"] != "accept":
            assert name == card["entered"], card
        elif not card["remark"] and card["isOnlyCard"]:
            assert name == card["name"], card


def test_what_a_baseline_accepts_is_not_renamed(project, page):
    project.add(*FAMILY.iterdir())
    project.shell("glyphlint check --select double-mapping --write-baseline known.json")
    project.report("--baseline known.json")
    project.card("Ghe").get_by_label("Use the suggested name").check()
    project.save()
    assert project.left("--no-decisions") == {("encoded-variant", "gravecomb.case"), ("double-mapping", "Delta")}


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
        expect(page.locator(".finding.decided")).to_have_count(0 if is_refused else 1)
    card.locator(".typed").fill("")
    expect(page.locator("#progress")).to_contain_text("1 choice cannot be carried out")
    assert "Ghe" not in project.save()
    rare = ["uni0041D800", "u110000", "u0041", "u00000041", "uni004a", "f__i.a_b", "dalethatafpatah", "constructor"]
    tried = rare + TTFont(corpus.named("FreeSerif.otf")).getGlyphOrder()[1::7]
    decoded = [[int(point[2:], 16) for point in it["code_points"]] for it in result("decode", *tried)["names"]]
    assert page.evaluate("names => names.map(textOfName)", tried) == decoded


def test_two_cards_stand_for_the_working_names_and_one_choice_holds_for_all(project, page):
    project.add(font := corpus.named("NotoSerifYezidi-Regular.ttf"))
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
    assert names(project.folder / "my fonts/NotoSerifYezidi-Regular.ttf") == names(font)
