"""How long the application takes in Chromium, and whether it gives the command's bytes for the whole corpus."""

import shutil
import statistics
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import corpus

APPLICATION = corpus.ROOT / "target/web/glyphlint.html"
READY = ".has-report main[aria-busy=false]"
PATIENCE_MS = 600_000
ROUNDS = 3


def timed_visit(page: Page, fonts: list[Path]) -> tuple[float, float, Path]:
    """Seconds until every card has its planned name, seconds for the download, and the download."""
    page.goto(APPLICATION.as_uri())
    start = time.perf_counter()
    page.set_input_files("#files", fonts)
    page.wait_for_selector(READY, timeout=PATIENCE_MS)
    ready = time.perf_counter()
    with page.expect_download(timeout=PATIENCE_MS) as download:
        page.click("#download")
    return ready - start, time.perf_counter() - ready, download.value.path()


def count_equal(archive: Path, fonts: list[Path]) -> int:
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(archive) as downloaded:
        subprocess.run([corpus.BINARY, "fix", "--no-config", "--quiet", *fonts, "--out-dir", folder], check=False)
        return sum(font.read_bytes() == downloaded.read(font.name) for font in Path(folder).iterdir())


def main() -> None:
    everything = [Path(font) for font in corpus.fonts()]
    sets = {
        "Noto Sans Devanagari": [font for font in everything if font.name.startswith("NotoSansDevanagari-")],
        "Latin Modern Roman": [font for font in everything if font.name.startswith("lmroman")][:20],
        "The corpus": everything,
    }
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page()
        print("| Input | Fonts | Ready | Download | The command's bytes |\n|---|---|---|---|---|")
        for title, fonts in sets.items():
            visits = [timed_visit(page, fonts) for _ in range(ROUNDS)]
            ready, download = (statistics.median(times) for times in list(zip(*visits, strict=True))[:2])
            print(
                f"| {title} | {len(fonts)} | {ready:.1f} s | {download:.1f} s | {count_equal(visits[-1][2], fonts)} |"
            )


if __name__ == "__main__":
    main()
