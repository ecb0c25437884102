"""`proof --producer xetex` predicts real PDFs from XeLaTeX, and the remedies that it prints work in them."""

import re
import zlib

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.unicodedata import script_horizontal_direction

import copying
import corpus
import producers
from judges import result, run
from pdfs import fixed
from producers import Sample, is_exact, share
from words import sample_texts

POINTED = "بِسْمِ كَتَبَ مُحَمَّدٌ قَلَمٌ يَوْمِ رَبِّ مَدْرَسَةٌ عَلَيْهِمْ نَعْبُدُ شُكْرًا".split()


def proof(sample):
    options = [f"--text={' '.join(sample.words)}", *(f"--features={feature}" for feature in sample.features)]
    return result("proof", sample.font, "--producer", "xetex", *options)["fonts"][0]


def clusters(proof):
    return proof["wrong_clusters"] + proof["inexact_clusters"]


def to_unicode(pdf):
    """The text of each glyph id, by the ToUnicode map of the PDF's only font."""
    streams = (
        zlib.decompressobj().decompress(it) for it in re.findall(rb"(?s)stream\n(x.*?)endstream", pdf.read_bytes())
    )
    cmap, texts = next(stream for stream in streams if b"begincmap" in stream).decode(), {}
    for block in re.findall(r"(?s)beginbf(?:char|range)\n(.*?)endbf", cmap):
        for *glyphs, start in (re.findall(r"<(\w*)>", line) for line in block.splitlines()):
            text = bytes.fromhex(start).decode("utf-16-be")
            for step, glyph in enumerate(range(int(glyphs[0], 16), int(glyphs[-1], 16) + 1)):
                texts[glyph] = text[:-1] + chr(ord(text[-1]) + step)
    return texts


def inexact_clusters(sample, texts):
    """What is typed and what the map gives, for each cluster where the two differ."""
    step = -1 if script_horizontal_direction(sample.script) == "RTL" else 1
    found = set()
    for word in copying.shape(sample.font, sample.words, sample.features):
        pairs = [(typed, "".join(texts.get(glyph, "")[::step] for glyph in glyphs)) for typed, glyphs in word]
        if not is_exact(*map("".join, zip(*pairs, strict=True))):
            found |= {pair for pair in pairs if not is_exact(*pair)}
    return found


@pytest.mark.parametrize(
    "file, text, features",
    [
        ("NotoSansDevanagari-Regular.ttf", "Devanagari", []),
        ("NotoSerifKannada-Regular.ttf", "Kannada", []),
        ("NotoSansMyanmar-Regular.ttf", "Myanmar", []),
        ("NotoSerifKhmer-Regular.ttf", "Khmer", []),
        ("NotoNaskhArabic-Regular.ttf", "Arabic", []),
        ("NotoNastaliqUrdu-Regular.ttf", "Urdu", []),
        ("Amiri-Regular.ttf", "pointed", []),
        ("DejaVuSans.ttf", "Hebrew", []),
        ("FreeSerif.otf", "Bengali", []),
        ("FreeSerif.otf", "Cyrillic", []),
        ("NotoSerif-Regular.ttf", "Latin", ["smcp"]),
    ],
)
def test_proof_has_the_pdfs_map_and_comes_within_four_points(file, text, features, tmp_path):
    shipped = Sample.of(corpus.named(file), POINTED if text == "pointed" else sample_texts()[text], *features)
    promised = proof(shipped)["words_after_fix"]
    for sample in shipped, shipped.set_in(fixed(shipped.font, tmp_path)):
        pdf = producers.make_pdf(tmp_path, sample, "xelatex", producers.xetex_font(sample))
        predicted = proof(sample)
        assert 100 * predicted["words"]["exact"] / len(sample.words) == pytest.approx(
            share(sample, producers.read_back(pdf)), abs=4
        )
        told = {
            (it["typed"], it["copied"])
            for it in clusters(predicted)
            if it["cause"] != "position" and not it["after_fix"]
        }
        assert told == inexact_clusters(sample, to_unicode(pdf))
    assert predicted["words"] == promised


def small_font(path, rows, features):
    """Rows such as `a=0061 a.sc`. A glyph whose name ends in `.mark` has no advance."""
    glyphs = dict(row.partition("=")[::2] for row in [".notdef", *rows.split()])
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0)), pen.lineTo((0, 400)), pen.lineTo((400, 0)), pen.closePath()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({int(it, 16): name for name, points in glyphs.items() for it in points.split(",") if it})
    builder.setupGlyf(dict.fromkeys(glyphs, pen.glyph()))
    builder.setupHorizontalMetrics({name: (0 if name.endswith(".mark") else 700, 0) for name in glyphs})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Small", "styleName": "Regular", "psName": "Small"})
    builder.setupOS2()
    builder.setupPost()
    systems = "".join(f"languagesystem {tag} dflt;" for tag in ("DFLT", "arab", "hebr", "latn"))
    rules = (rule.split(": ") for rule in features)
    builder.addOpenTypeFeatures(systems + "".join(f"feature {tag} {{ {rule}; }} {tag};" for tag, rule in rules))
    builder.save(path)
    return path


def attached(base, mark, x, y):
    return f"mark: markClass {mark} <anchor 0 0> @marks; pos base {base} <anchor {x} {y}> mark @marks"


AB = "a=0061 b=0062"
ARABIC = "uni0644=0644 uni0627=0627"
HEBREW = "uni05D0=05D0 uni05B7.mark=05B7"
# The cause, the word, the font, and the font once the remedy is followed; None if only ActualText is offered.
REMEDIES = [
    ("shared-glyph", "Δ", ("uni0394=0394,2206", []), ("uni0394=0394 uni2206=2206", [])),
    ("untyped-code-point", "لا", (f"{ARABIC},FE8D", []), (f"{ARABIC} uniFE8D=FE8D", [])),
    (
        "small-capital",
        "a",
        ("a=0061 A=0041 a.sc", ["c2sc: sub A by a.sc", "liga: sub a by a.sc"]),
        ("a=0061 A=0041 a.sc A.sc", ["c2sc: sub A by A.sc", "liga: sub a by a.sc"]),
    ),
    (
        "first-lookup",
        "a",
        (f"{AB} a.alt", ["hist: sub b by a.alt", "liga: sub a by a.alt"]),
        (f"{AB} a.alt b.alt", ["hist: sub b by b.alt", "liga: sub a by a.alt"]),
    ),
    ("borrowed-glyph", "aa", (AB, ["calt: sub a a' by b"]), (f"{AB} a.alt", ["calt: sub a a' by a.alt"])),
    (
        "reversed-ligature",
        "لا",
        (f"{ARABIC} uni06440627", ["rlig: sub uni0644 uni0627 by uni06440627"]),
        (
            f"{ARABIC} uni0644.a uni0627.a",
            ["rlig: sub uni0644' uni0627 by uni0644.a; sub uni0644.a uni0627' by uni0627.a"],
        ),
    ),
    (
        "position",
        "\u05d0\u05b7",
        (HEBREW, [attached("uni05D0", "uni05B7.mark", 350, 0)]),
        (HEBREW, [attached("uni05D0", "uni05B7.mark", 0, 0)]),
    ),
    ("position", "b\u0301", (f"{AB} acutecomb.mark=0301", [attached("b", "acutecomb.mark", 350, 700)]), None),
    ("split-vowel", "កើ", ("uni1780=1780 uni17C1=17C1 uni17BE=17BE", []), None),
    ("no-text-of-its-own", "ab", (f"{AB} body dot1 dot2", ["ccmp: sub a by body dot1; sub b by body dot2"]), None),
    ("order", "कि", ("uni0915=0915 uni093F=093F", []), None),
]


def copies(sample, producer=producers.xelatex):
    return share(sample, producer(sample)) == 100


@pytest.mark.parametrize("cause, word, faulty, mended", REMEDIES, ids=[case[0] for case in REMEDIES])
def test_each_remedy_works_in_a_pdf(cause, word, faulty, mended, tmp_path):
    sample = Sample(small_font(tmp_path / "a.ttf", *faulty), (word,))
    told = clusters(proof(sample))[0]
    assert told["cause"] == cause and not copies(sample)
    assert ("actualtext" in told["remedy"]) == copies(sample, producers.xelatex_with_actual_text)
    if mended:
        assert copies(sample.set_in(small_font(tmp_path / "b.ttf", *mended)))
    else:
        assert "actualtext" in told["remedy"]


def test_the_suggested_rename_works_in_a_pdf(tmp_path):
    rules = ["calt: sub a a' by b.alt", "salt: sub b.x by b.alt", "ss01: sub b by b.x"]
    sample = Sample(small_font(tmp_path / "a.ttf", f"{AB} b.x b.alt", rules), ("aa",))
    command = re.search("`(rename --set .*)`", clusters(proof(sample))[0]["remedy"])[1]
    run(*command.split(), sample.font, "-o", tmp_path / "b.ttf")
    assert not copies(sample) and copies(sample.set_in(tmp_path / "b.ttf"))
