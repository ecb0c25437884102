"""Sets words in real PDFs, one to a page, and reads them back with pdftotext."""

import base64
import functools
import hashlib
import os
import shutil
import subprocess
import tempfile
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import uharfbuzz
from fontTools.ttLib import TTFont
from fontTools.unicodedata import ot_tags_from_script, script, script_horizontal_direction
from playwright.sync_api import sync_playwright

from copying import visible

MOST_WORDS = 150


@dataclass(frozen=True)
class Sample:
    font: Path
    words: tuple[str, ...]
    features: tuple[str, ...] = ()

    @classmethod
    def of(cls, font: Path, text: list[str], *features: str) -> "Sample":
        """Evenly spaced words of the text that the font covers, of letters and marks only."""
        cmap = uharfbuzz.Face(font.read_bytes()).unicodes
        words = [word for word in text if all(ord(c) in cmap and unicodedata.category(c)[0] in "LM" for c in word)]
        return cls(font, tuple(words[:: len(words) // MOST_WORDS + 1]), features)

    def set_in(self, font: Path) -> "Sample":
        return replace(self, font=font)

    @property
    def script(self) -> str:
        return str(script(self.words[len(self.words) // 2][0]))

    @property
    def script_tag(self) -> str:
        """The newest of the script's tags that the font has, such as `dev2`."""
        font, tags = TTFont(self.font, lazy=True), ot_tags_from_script(self.script)
        records = font["GSUB"].table.ScriptList.ScriptRecord if "GSUB" in font else []
        return str(next((tag for tag in tags if any(record.ScriptTag == tag for record in records)), tags[-1])).strip()

    @functools.cached_property
    def file_name(self) -> str:
        """luaotfload caches a font by its file's name, so a font with other glyph names must get another."""
        return "f" + hashlib.sha256(self.font.read_bytes()).hexdigest()[:12] + self.font.suffix

    @property
    def options(self) -> str:
        return ";".join([f"script={self.script_tag}", *(f"+{feature}" for feature in self.features)])


# Gives what is copied for each word.
Producer = Callable[[Sample], list[str]]


@functools.cache
def luaotfload_cache() -> tempfile.TemporaryDirectory[str]:
    """One for the whole run, as filling it takes seconds."""
    return tempfile.TemporaryDirectory()


def make_pdf(folder: Path, sample: Sample, engine: str, preamble: str) -> Path:
    """The preamble must define `\\sample`, which selects the font."""
    size = "page" if engine == "lualatex" else "pdfpage"
    start = rf"\documentclass{{minimal}}\{size}width=2000pt\{size}height=60pt\hoffset=-1in\voffset=-1in"
    pages = "\n".join(rf"\shipout\hbox{{\vrule width0pt height30pt\kern20pt{{\sample {it}}}}}" for it in sample.words)
    shutil.copy(sample.font, folder / sample.file_name)
    (folder / "a.tex").write_text(f"{start}\n{preamble}\n\\begin{{document}}\n{pages}\n\\end{{document}}\n")
    run(folder, engine, "-halt-on-error", "a.tex")
    return folder / "a.pdf"


def read_back(pdf: Path) -> list[str]:
    return run(pdf.parent, "pdftotext", pdf.name, "-").split("\f")[:-1]


def copied(sample: Sample, engine: str, preamble: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        return read_back(make_pdf(Path(folder), sample, engine, preamble))


def run(folder: Path, *command: str) -> str:
    environment = os.environ | {"TEXMFVAR": luaotfload_cache().name}
    done = subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed: {(done.stdout + done.stderr)[-1000:]!r}")
    return done.stdout.decode(errors="replace")


def xetex_font(sample: Sample) -> str:
    return rf'\font\sample="[./{sample.file_name}]:{sample.options}" at 12pt'


def xelatex(sample: Sample) -> list[str]:
    return copied(sample, "xelatex", xetex_font(sample))


def xelatex_with_actual_text(sample: Sample) -> list[str]:
    return copied(sample, "xelatex", r"\XeTeXgenerateactualtext=1 " + xetex_font(sample))


def lualatex(sample: Sample, mode: str) -> list[str]:
    direction = r"\textdir TRT" if script_horizontal_direction(sample.script) == "RTL" else ""
    font = rf'\font\x="[./{sample.file_name}]:mode={mode};{sample.options}" at 12pt'
    return copied(sample, "lualatex", rf"{font} \def\sample{{{direction}\x}}")


def lualatex_node(sample: Sample) -> list[str]:
    return lualatex(sample, "node")


def lualatex_harfbuzz(sample: Sample) -> list[str]:
    return lualatex(sample, "harf")


def pdflatex(sample: Sample) -> list[str]:
    """For a CFF font and an alphabet. otftotfm installs the sample's letters, in the slots from 128 up."""
    slots = dict(zip(sorted(set("".join(sample.words))), range(128, 256), strict=False))
    names = [".notdef"] * 128 + [f"uni{ord(c):04X}" for c in slots] + [".notdef"] * (128 - len(slots))
    options = [f"--script={sample.script_tag}", *(f"-f{feature}" for feature in ("liga", *sample.features))]
    in_slots = replace(sample, words=tuple("".join(rf"\char{slots[c]} " for c in word) for word in sample.words))
    preamble = r"\input{glyphtounicode}\pdfgentounicode=1\pdfmapfile{=sample.map}\font\sample=sample at 12pt"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "letters.enc").write_text("/Letters [\n" + "".join(f"/{name}\n" for name in names) + "] def\n")
        map_line = run(folder, "otftotfm", "-eletters.enc", *options, str(sample.font), "sample")
        (folder / "sample.map").write_text(map_line)
        return read_back(make_pdf(folder, in_slots, "pdflatex", preamble))


def chromium(sample: Sample) -> list[str]:
    data = base64.b64encode(sample.font.read_bytes()).decode()
    style = f"@font-face {{ font-family: Sample; src: url(data:;base64,{data}) }}"
    style += "p { font: 12pt Sample; break-after: page }"
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page()
        page.set_content(f"<style>{style}</style>" + "".join(f"<p>{word}</p>" for word in sample.words))
        page.evaluate("document.fonts.load('12pt Sample')")
        page.pdf(path=Path(folder, "a.pdf"), width="10in", height="1in")
        return read_back(Path(folder, "a.pdf"))


def plain(text: str) -> str:
    """In NFC, without white space and format characters, which pdftotext adds by its own guesses."""
    return visible("".join(text.split()))


def is_exact(typed: str, got: str) -> bool:
    return plain(typed) == plain(got)


def is_whole(typed: str, got: str) -> bool:
    """No character is lost or added, whatever their order. A compatibility form such as ﬁ counts as its letters."""
    return sorted(unicodedata.normalize("NFKD", plain(typed))) == sorted(unicodedata.normalize("NFKD", plain(got)))


def share(sample: Sample, got: list[str], passes: Callable[[str, str], bool] = is_exact) -> float:
    return 100 * sum(passes(*pair) for pair in zip(sample.words, got, strict=True)) / len(got)
