"""What the tests of the HTML report and of the application share."""

import json
import os
import re
import shutil
import subprocess

from fontTools.ttLib import TTFont
from playwright.sync_api import expect

import corpus

FAMILY = corpus.ROOT / "fixtures/family"
STARTS = ("DejaVuSerif", "FreeSerif", "NotoSansLao-", "NotoSansBengali-", "lmroman10", "NimbusRoman-", "FiraCode-")
REAL_FAMILIES = {start: [font for font in corpus.fonts() if font.name.startswith(start)] for start in STARTS}


class Project:
    def __init__(self, page, folder, arguments="'my fonts'", is_new=True):
        self.page, self.folder, self.arguments = page, folder, arguments
        if is_new:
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
        assert self.shell(f"glyphlint check {self.arguments} -o report.html {flags}").returncode in (0, 1)
        self.page.goto((self.folder / "report.html").as_uri())
        expect(self.page.locator(".finding").first).to_be_visible()

    def card(self, label):
        return self.page.locator(".finding").filter(
            has=self.page.locator(".glyph .name", has_text=re.compile(f"^{re.escape(label)}$"))
        )

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def save(self, warning=""):
        """Does what the dialog says, and returns the table. A second run of the command must change nothing."""
        self.page.get_by_role("button", name="Save decisions").click()
        with self.page.expect_download() as download:
            self.page.get_by_role("link", name="Download the decisions").click()
        download.value.save_as(table := self.folder / self.page.inner_text(".decisions-path"))
        (command,) = self.page.inner_text(".commands pre").splitlines()
        done = self.shell(command)
        assert done.returncode in (0, 1) and done.stderr == warning, (done.stderr, command)
        after_the_first = self.contents()
        assert self.shell(command).returncode == done.returncode and self.contents() == after_the_first
        self.page.keyboard.press("Escape")
        return table.read_text()

    def left(self, flags=""):
        """The rule and glyph name of each error and warning that remains."""
        decisions = "--decisions glyphlint-decisions.csv" * (self.folder / "glyphlint-decisions.csv").exists()
        fonts = json.loads(self.shell(f"glyphlint check {self.arguments} --format json {decisions} {flags}").stdout)
        findings = (it for font in fonts["fonts"] for it in font["findings"])
        return {(it["rule"], it["name"]) for it in findings if it["severity"] != "note"}


def code_points(path):
    """By glyph name."""
    font, found = TTFont(path), {}
    for code_point, name in sorted(font.getBestCmap().items()):
        found.setdefault(name, []).append(code_point)
    return found


# Uses a card's controls as a person does.
CHOOSE = """(card, [choice, text]) => {
  card.querySelector(`[value="${choice}"]`).click();
  const field = card.querySelector(choice === "typed" ? ".typed" : ".code-points");
  if (text === null) return;
  field.value = text;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}"""


def decide_at_random(page, chance):
    """Some of the names are illegal, and some are those that other glyphs have or would get."""
    page.check("#note")
    page.fill("#search", " ")
    tempting = page.locator(".finding .name").all_inner_texts() + ["mu", "A", "uni00B5", "9", ""]
    for number, card in enumerate(page.locator(".finding").all()):
        choice = chance.choice(card.locator("[type=radio]").evaluate_all("all => all.map(it => it.value)"))
        texts = {
            "typed": [f"own{number}", f"uni{0x4E00 + number:X}", f"a.own{number}", chance.choice(tempting)],
            "cmap": [None, None, "none", f"U+{0x4E00 + number % 50:X}", "U+0041"],
        }
        card.evaluate(CHOOSE, [choice, chance.choice(texts.get(choice, [None]))])


# What each card shows, with the font and the glyph that it draws.
CARDS = """() => {
  const saved = savedFindings();
  return [...cards].map(([card, finding]) => {
    const choice = card.querySelector(":checked").value;
    const entered = {
      typed: () => card.querySelector(".typed").value,
      suggested: () => finding.fixes[0].suggestion ?? finding.name,
      swap: () => card.querySelector("[value=swap] + span code").textContent,
    };
    return {
      name: finding.name,
      path: finding.family.fonts[finding.font].path,
      style: finding.family.labels[finding.font],
      glyph: finding.glyph,
      isOnlyCard: findingsOn(finding.family, finding.name).length === 1,
      isSaved: saved.has(finding),
      choice,
      entered: entered[choice]?.() ?? null,
      codePoints: parseCodePoints(card.querySelector(".code-points")?.value ?? "")?.sort((a, b) => a - b),
      remark: card.querySelector(".consequence").textContent,
      outcome: card.querySelector(".outcome").textContent,
    };
  });
}"""


def cards_on_view(page):
    return page.evaluate(CARDS)
