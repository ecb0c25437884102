"""Real text, shaped by HarfBuzz, copies right after a fix, and none copies worse."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

import copying
import corpus
import words
from judges import NAMED, result

CODE = "a->b x=>y a==b a===b a!=b a<=b a>=b p&&q p||q n++ a::b x:=y <!-- --> /* */ a..b ... a>>=b </p> a+b".split()
FOLLOWS_THE_CMAP = "the name contradicted the cmap"


def names_after_each_command(font):
    return {"fix": words.names_after(font, "fix"), "aglfn": words.names_after(font, "rename", "--to", "aglfn")}


@pytest.mark.parametrize("script", words.BRAHMIC)
def test_nineteen_words_in_twenty_copy_right_after_each_fix(script):
    font = corpus.named(f"NotoSans{script}-Regular.ttf")
    shaped = copying.shape(font, words.sample_texts()[script])
    namings = names_after_each_command(font) | {"added": words.names_from_nothing(font)}
    shares = {command: copying.share(shaped, names) for command, names in namings.items()}
    assert len(shaped) > 100 and copying.share(shaped, words.stored_names(font)) < 95 <= min(shares.values()), shares


@pytest.mark.parametrize("file", ["firacode/FiraCode-Regular.ttf", "jetbrains-mono/JetBrainsMono-Regular.ttf"])
def test_a_coding_fonts_ligatures_get_their_text_from_nothing(file):
    font = Path("/usr/share/fonts/truetype", file)
    assert copying.share(copying.shape(font, CODE), words.names_from_nothing(font)) >= 95


def one_of_each_family():
    return list(
        {
            re.match(r"[A-Za-z]+", font.name)[0]: font for font in sorted(NAMED, key=lambda font: "egular" in font.name)
        }.values()
    )


@pytest.mark.parametrize("font", one_of_each_family(), ids=lambda font: font.name)
def test_no_word_copies_worse(font):
    cmap = TTFont(font, lazy=True).getBestCmap() or {}
    shaped = copying.shape(font, CODE)
    for script, text in words.sample_texts().items():
        if sum(ord(word[0]) in cmap for word in text) > len(text) / 2:
            for features in [[], ["smcp"], ["dlig", "onum"], ["salt"]] if script == "Latin" else [[]]:
                shaped += copying.shape(font, text, features)
    old = words.stored_names(font)
    right = list(copying.copied_right(shaped, old))
    renames = result("rename", "--to", "aglfn", font)["fonts"][0]["renames"]
    warned_of = {"fix": set(), "aglfn": {it["glyph_id"] for it in renames if it["reason"] == FOLLOWS_THE_CMAP}}
    for command, new in names_after_each_command(font).items():
        spoilt = set(right) - copying.copied_right(right, new)
        glyphs = {glyph for word in spoilt for _, glyphs in word for glyph in glyphs} - warned_of[command]
        changed = [
            (old[it], new[it])
            for it in glyphs
            if copying.comparable(toUnicode(old[it])) != copying.comparable(toUnicode(new[it]))
        ]
        assert changed == [], command


@pytest.mark.parametrize(
    "file, script, features",
    [
        ("NotoSansDevanagari-Regular.ttf", "Devanagari", []),
        ("NotoSansKhmer-Regular.ttf", "Khmer", []),
        ("NotoNastaliqUrdu-Regular.ttf", "Urdu", []),
        ("FreeSerif.otf", "Hebrew", []),
        ("Inter.var.ttf", "Latin", ["ss01", "ss02"]),
    ],
)
def test_proof_counts_as_harfbuzz_does(file, script, features, tmp_path):
    font, text = corpus.named(file), words.sample_texts()[script]
    (tmp_path / "text.txt").write_text("\n".join(text))
    document = result("proof", font, "--text-file", tmp_path / "text.txt", *(f"--features={it}" for it in features))
    jsonschema.validate(document, json.loads((corpus.ROOT / "schemas/proof.schema.json").read_text()))
    shaped, proof = copying.shape(font, text, features), document["fonts"][0]
    for key, names in [("words", words.stored_names(font)), ("words_after_fix", words.names_after(font, "fix"))]:
        right, exact = copying.copied_right(shaped, names), copying.copied_exactly(shaped, names)
        assert proof[key] == {"total": len(shaped), "right": len(right), "exact": len(exact)}


def test_proof_makes_text_for_every_font_and_fix_loses_none_of_it():
    document = result("proof", *NAMED)
    assert not document["failures"] and not any(font["remarks"] for font in document["fonts"])
    assert all(0 < font["words"]["total"] for font in document["fonts"])
    assert [
        font["path"] for font in document["fonts"] if font["words_after_fix"]["right"] < font["words"]["right"]
    ] == []
