"""Sample texts, and the share of their words that copy right. Run this file to print the last table of docs/pdfs.md."""

import functools
import json
import subprocess
import tempfile
from pathlib import Path

import freetype
import gflanguages

import corpus
from copying import shape, share

# Each script's languages in gflanguages, whose sample texts are from the Universal Declaration of Human Rights.
LANGUAGES = {
    "Devanagari": "hi_Deva mr_Deva ne_Deva sa_Deva",
    "Bengali": "bn_Beng",
    "Gujarati": "gu_Gujr",
    "Tamil": "ta_Taml",
    "Telugu": "te_Telu",
    "Kannada": "kn_Knda",
    "Malayalam": "ml_Mlym",
    "Sinhala": "si_Sinh",
    "Myanmar": "my_Mymr",
    "Khmer": "km_Khmr",
    "Thai": "th_Thai",
    "Arabic": "ar_Arab fa_Arab",
    "Urdu": "ur_Arab",
    "Hebrew": "he_Hebr yi_Hebr",
    "Latin": "en_Latn fr_Latn de_Latn pl_Latn tr_Latn vi_Latn",
    "Greek": "el_Grek",
    "Cyrillic": "ru_Cyrl uk_Cyrl sr_Cyrl",
}
BRAHMIC = list(LANGUAGES)[:9]
TABLE = [(script, f"NotoSans{script}-Regular.ttf") for script in [*BRAHMIC, "Khmer"]] + [
    ("Arabic", "NotoNaskhArabic-Regular.ttf"),
    ("Urdu", "NotoNastaliqUrdu-Regular.ttf"),
    ("Latin", "NotoSans-Regular.ttf"),
]


@functools.cache
def sample_texts() -> dict[str, list[str]]:
    """The distinct words of each script."""
    languages = gflanguages.LoadLanguages()

    def words(ids: str) -> list[str]:
        texts = (text for id in ids.split() for _, text in languages[id].sample_text.ListFields())
        return sorted({word for text in texts for word in text.split()})

    return {script: words(ids) for script, ids in LANGUAGES.items()}


def glyphlint(*arguments: str | Path) -> bytes:
    done = subprocess.run([corpus.BINARY, "--no-config", *arguments], capture_output=True, check=False)
    if done.returncode > 1:
        raise RuntimeError(done.stderr.decode())
    return done.stdout


def stored_names(path: Path, face: int = 0) -> list[str]:
    """By FreeType, which leaves duplicates and illegal names as they are."""
    font = freetype.Face(str(path), face)
    return [font.get_glyph_name(glyph, 256).decode("latin-1") for glyph in range(font.num_glyphs)]


def names_after(path: Path, *command: str) -> list[str]:
    names = stored_names(path)
    for rename in json.loads(glyphlint(*command, path, "--format", "json"))["fonts"][0]["renames"]:
        names[rename["glyph_id"]] = rename["to"]
    return names


def names_from_nothing(path: Path) -> list[str]:
    """After `--strip-names` and `--add-names`."""
    with tempfile.TemporaryDirectory() as folder:
        glyphlint("rename", path, "--strip-names", "-o", copy := Path(folder, path.name))
        glyphlint("rename", copy, "--add-names", "--in-place")
        return stored_names(copy)


def main() -> None:
    print("| Text | Font | Words | As released | `fix` | `--to aglfn` | `--add-names` |\n|---|---|---|---|---|---|---|")
    for script, file in TABLE:
        path = corpus.named(file)
        words = shape(path, sample_texts()[script])
        namings = [stored_names(path), names_after(path, "fix"), names_after(path, "rename", "--to", "aglfn")]
        cells = [f"{share(words, names):.1f}%" for names in [*namings, names_from_nothing(path)]]
        print(f"| {script} | {path.stem.removesuffix('-Regular')} | {len(words):,} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
