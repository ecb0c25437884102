"""The page that `web/build` makes, in Chromium and Firefox. What it gives is compared with what the command writes."""

import functools
import http.server
import os
import random
import re
import shutil
import socket
import threading
import zipfile

import pytest
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette
from playwright.sync_api import expect

import corpus
from judges import names, result, run
from pages import FAMILY, REAL_FAMILIES, Project, cards_on_view, code_points, decide_at_random
from tiny_sources import drawn_ufo

APPLICATION = corpus.ROOT / "target/web/glyphlint.html"
DEMO = corpus.ROOT / "fixtures/Demo-Regular.ttf"
READY = ".has-report main[aria-busy=false]"


class Application(Project):
    def choose(self, files, picker="#files"):
        self.page.goto(APPLICATION.as_uri())
        self.page.set_input_files(picker, files)
        self.wait()

    def wait(self):
        self.page.wait_for_selector(READY, timeout=120_000)

    def download(self):
        with self.page.expect_download(timeout=120_000) as download:
            self.page.get_by_role("button", name="Download").click()
        return download.value.suggested_filename, download.value.path()

    def download_zip(self):
        with zipfile.ZipFile(self.download()[1]) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    def changed_by(self, command):
        """The files that the command writes, by their paths in the project."""
        before = self.contents()
        assert self.shell(command).returncode in (0, 1)
        changed = {path: content for path, content in self.contents().items() if before.get(path) != content}
        return {path.relative_to(self.folder).as_posix(): content for path, content in changed.items()}


@pytest.fixture
def application(page, tmp_path):
    return Application(page, tmp_path)


@pytest.mark.parametrize(
    "name",
    [
        "NotoSansDevanagari-Regular.ttf",
        "FreeSerif.otf",
        "FiraCode-Regular.woff2",
        "FiraCode-Regular.woff",
        "wqy-microhei.ttc",
    ],
)
def test_one_font_comes_back_as_the_command_writes_it(name, application, tmp_path):
    application.choose(corpus.named(name))
    run("fix", corpus.named(name), "-o", tmp_path / name, statuses=(0, 1))
    file, content = application.download()
    assert (file, content.read_bytes()) == (name, (tmp_path / name).read_bytes())


def test_the_report_is_that_of_the_command_with_drawings(application, page):
    (font,) = application.add(corpus.ROOT / "fixtures/Misdrawn-Regular.ttf")
    application.report("--drawings")
    expected = page.locator(".message").all_inner_texts()
    application.choose(font)
    assert len(expected) == 4 and page.locator(".message").all_inner_texts() == expected


def test_a_card_shows_what_the_planner_makes_of_the_other_decisions(application, page):
    (font,) = application.add(DEMO)
    run("encode", font, "--set", "Ghe=U+2206", "--in-place")
    application.choose(font)
    outcome = application.card("Ghe").locator(".outcome")
    expect(outcome).to_have_text("→ Delta")
    application.card("Delta").get_by_label("Accept as it is").check()
    expect(outcome).to_have_text("→ uni2206")
    application.card("Ghe").locator(".typed").fill("Delta")
    expect(application.card("Ghe").locator(".consequence")).to_contain_text("it would be a duplicate")
    page.get_by_role("button", name="Download").click()
    expect(page.locator("#delivery")).to_contain_text("Nothing was downloaded")
    page.fill("#search", "")
    application.card("Delta").get_by_label("Fix it automatically").check()
    expect(outcome).to_have_text("→ Delta")
    assert {"uni0394": [0x394], "Delta": [0x2206]}.items() <= code_points(application.download()[1]).items()


def test_words_of_both_directions_stand_as_they_do_in_the_text(application, page):
    application.choose(corpus.named("DejaVuSans.ttf"))
    page.fill("#text", "a אב גד b")
    for line in (".set", ".copied"):
        expect(words := page.locator(line).first.locator("bdi")).to_have_count(4)
        left = [word.bounding_box()["x"] for word in words.all()]
        assert left[0] < left[2] < left[1] < left[3]


def test_a_text_is_set_beside_what_is_copied_before_and_after(application, page):
    application.choose(corpus.named("NotoSansDevanagari-Regular.ttf"))
    page.fill("#text", "प्रति")
    expect(page.locator(".copied bdi")).to_have_text(["त", "प्र\u093fत"])
    box = page.locator(".set path").first.bounding_box()
    assert box["width"] > box["height"] > 20
    expect(page.locator(".sides small")).to_have_text(["0 of 1 word copy right.", "1 of 1 word copies right."])


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEEDS", 1))))
@pytest.mark.parametrize("family", REAL_FAMILIES)
def test_random_decisions_come_out_as_the_cards_say_in_the_download_and_by_the_command(family, seed, application, page):
    application.add(*REAL_FAMILIES[family])
    application.choose(application.folder / "my fonts", "#folder")
    decide_at_random(page, random.Random(f"{family} {seed}"))
    application.wait()
    while (refused := page.locator(".finding:has(.consequence.error) [value='']")).count():
        refused.evaluate_all("all => all.forEach(it => it.click())")
        application.wait()
    cards, downloaded = cards_on_view(page), application.download_zip()
    assert application.save().encode() == downloaded.pop("glyphlint-decisions.csv")
    assert downloaded.pop("glyphlint-undo.json") and len(downloaded) >= 2
    assert all((application.folder / path).read_bytes() == content for path, content in downloaded.items())
    fonts = {path: (names(application.folder / path), code_points(application.folder / path)) for path in downloaded}
    in_every_font = [card for card in cards if card["glyph"] is not None and " in " not in card["outcome"]]
    assert len(in_every_font) > 5
    for card in in_every_font:
        order, encoded = fonts[card["path"]]
        name = order[card["glyph"]]
        listed = " ".join(f"U+{value:04X}" for value in encoded.get(name, [])) or "no code point"
        if name == card["name"]:
            assert card["outcome"] in ["stays as it is", f"→ {listed}"], card
        else:
            assert card["outcome"] in [f"→ {name}", f"→ {name} at {listed}"], card


def test_a_zip_with_a_configuration_and_decisions_is_fixed_and_can_be_undone(application, page, tmp_path_factory):
    application.add(*FAMILY.iterdir())
    (application.folder / "my fonts/glyphlint.toml").write_text("exclude = '*-Bold.ttf'\ndecisions = 'ours.csv'")
    (application.folder / "my fonts/ours.csv").write_text("old,new,why\nGhe,Gee,taste\n")
    archive = shutil.make_archive(tmp_path_factory.mktemp("zip") / "Demo", "zip", application.folder, "my fonts")
    application.choose(archive)
    expect(page.locator("#remarks")).to_contain_text("my fonts/glyphlint.toml is the configuration.")
    application.card("gravecomb.case").get_by_label("The cmap is wrong").check()
    downloaded = application.download_zip()
    assert downloaded["my fonts/ours.csv"].startswith(b"old,new,why,") and "my fonts/Demo-Bold.ttf" not in downloaded
    for path, content in downloaded.items():
        (application.folder / path).write_bytes(content)
    font = application.folder / "my fonts/Demo-BoldItalic.ttf"
    assert names(font)[3:] == ["uni0394", "Gee", "gravecomb.case"] and "gravecomb.case" not in code_points(font)
    assert (
        application.shell("glyphlint rename 'my fonts' --map glyphlint-undo.json --reverse --in-place").returncode == 0
    )
    assert code_points(font) == code_points(FAMILY / font.name)


@pytest.mark.parametrize("kind", ["glyphs", "designspace"])
def test_a_source_gives_its_changed_files_and_is_offered_beside_its_fonts(kind, application, page):
    folder = application.folder / "my fonts"
    application.add(DEMO)
    if kind == "glyphs":
        application.add(corpus.ROOT / "fixtures/Demo.glyphs")
    else:
        designspace = DesignSpaceDocument()
        designspace.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=700)
        for style, weight in [("Regular", 400), ("Bold", 700)]:
            master = drawn_ufo(folder, "A Ghe", style=style)
            master["Ghe"].unicode = 0x413
            master.save()
            designspace.addSourceDescriptor(path=str(master.path), location={"Weight": weight})
        designspace.write(folder / "Test.designspace")
    application.choose(folder, "#folder")
    page.get_by_label("Take the sources").check()
    expect(page.locator("#totals")).to_contain_text("in 1 source")
    card = page.locator(".finding", has_text="Ghe").first
    card.locator(".typed").fill("afii10020")
    page.fill("#text", "Г")
    expect(page.locator(".copied bdi")).to_have_text(["nothing", "Г"])
    downloaded = application.download_zip()
    (application.folder / "d.csv").write_bytes(downloaded.pop("glyphlint-decisions.csv"))
    assert b"afii10020" in downloaded.pop("glyphlint-undo.json")
    assert downloaded == application.changed_by("glyphlint fix 'my fonts' --sources-only --decisions d.csv --in-place")


def test_a_bad_file_gets_the_message_of_the_command_and_the_others_go_on(application, page, tmp_path):
    (tmp_path / "cut.ttf").write_bytes(DEMO.read_bytes()[:40])
    (tmp_path / "<b>notes.txt").write_text("Dear client")
    (tmp_path / "cut.zip").write_bytes(b"PK\x03\x04")
    with open(tmp_path / "huge.ttf", "wb") as huge:
        huge.write(DEMO.read_bytes())
        huge.truncate(5 << 30)
    bad = [tmp_path / name for name in ("cut.ttf", "<b>notes.txt", "huge.ttf")]
    application.choose([*bad, tmp_path / "cut.zip", DEMO])
    for file in bad:
        message = result("check", file, statuses=(2,))["failures"][0]["message"].replace("`", "")
        expect(page.locator("#failures li", has_text=file.name)).to_have_text(f"{file.name}: {message}")
    expect(page.locator("#failures")).to_contain_text("cut.zip: the zip file cannot be unpacked")
    assert "uni0394" in TTFont(application.download()[1]).getGlyphOrder()


def test_a_bad_configuration_is_named_and_a_later_one_applies_to_the_open_fonts(application, page, tmp_path):
    application.choose(DEMO)
    (tmp_path / "glyphlint.toml").write_text("kep = 'Ghe'")
    page.set_input_files("#files", tmp_path / "glyphlint.toml")
    expect(page.locator("#trouble")).to_contain_text("glyphlint.toml, line 1: unknown key kep")
    (tmp_path / "glyphlint.toml").write_text("keep = 'Ghe'")
    page.set_input_files("#files", tmp_path / "glyphlint.toml")
    expect(application.card("Ghe").locator(".outcome")).to_have_text("stays as it is")


def test_a_dropped_folder_is_read(application, page):
    page.goto(APPLICATION.as_uri())
    devtools, data = page.context.new_cdp_session(page), {"items": [], "files": [str(FAMILY)], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        devtools.send("Input.dispatchDragEvent", {"type": step, "x": 300, "y": 300, "data": data})
    expect(page.locator("h1")).to_have_text("Demo has 3 findings to look at")
    assert "family/Demo-Bold.ttf" in application.download_zip()


def test_from_a_static_host_it_is_the_only_request_and_can_make_no_other(page):
    requested = []

    class Host(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            requested.append(self.path)

    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Host, directory=APPLICATION.parent)
    ) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{host.server_port}"
        page.goto(f"{address}/glyphlint.html")
        expect(page.locator(".privacy")).to_contain_text("Nothing leaves this computer")
        page.set_input_files("#files", DEMO)
        page.wait_for_selector(READY)
        for scope in [page, *page.workers]:
            assert (
                scope.evaluate("url => fetch(url).then(() => 'fetched', () => 'refused')", f"{address}/x") == "refused"
            )
        host.shutdown()
    assert requested == ["/glyphlint.html"] and len(page.workers) == 1
    assert not re.search(rb"/(home|root|Users)/", APPLICATION.read_bytes().split(b'id="core"')[0])


@pytest.fixture
def firefox(tmp_path):
    """Debian's, by its own protocol. Playwright drives only a build of its own."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    prefs = {"browser.download.folderList": 2, "browser.download.dir": str(tmp_path / "downloads")}
    (tmp_path / "downloads").mkdir()
    binary, log = shutil.which("firefox-esr"), str(tmp_path / "firefox.log")
    browser = Marionette(port=port, bin=binary, headless=True, prefs=prefs, gecko_log=log, workspace=str(tmp_path))
    browser.start_session()
    yield browser
    browser.quit(in_app=False)
    browser.cleanup()


def test_firefox_decides_sets_a_text_and_downloads_what_the_command_writes(firefox, tmp_path):
    def element(selector):
        return Wait(firefox, timeout=60).until(lambda _: firefox.find_elements(By.CSS_SELECTOR, selector))[0]

    def shows(selector, text):
        script = "return document.querySelector(arguments[0])?.textContent.includes(arguments[1])"
        return Wait(firefox, timeout=60).until(lambda _: firefox.execute_script(script, [selector, text]))

    firefox.navigate(APPLICATION.as_uri())
    element("#files").send_keys("\n".join(map(str, [*FAMILY.iterdir(), corpus.named("FreeSerif.otf")])))
    element(READY)
    element("#search").send_keys("Ghe")
    element(".finding .typed").send_keys("afii10020")
    assert shows(".finding .outcome", "afii10020")
    element("#text").send_keys(" \u0413")
    assert shows(".sides > :last-child .copied", "\u0413")
    element("#download").click()
    archive = tmp_path / "downloads/fonts-fixed.zip"
    Wait(firefox, timeout=60).until(lambda _: zipfile.is_zipfile(archive))
    shutil.unpack_archive(archive, tmp_path / "page")
    decisions = tmp_path / "page/glyphlint-decisions.csv"
    run(
        "fix",
        FAMILY,
        corpus.named("FreeSerif.otf"),
        "--decisions",
        decisions,
        "--out-dir",
        tmp_path / "command",
        statuses=(0, 1),
    )
    written = list((tmp_path / "command").iterdir())
    assert len(written) == 5 and all(
        font.read_bytes() == (tmp_path / "page" / font.name).read_bytes() for font in written
    )
    assert "afii10020" in names(tmp_path / "page/Demo-Bold.ttf")
