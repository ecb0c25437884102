"""What printed through PostScript's standard encodings still prints, pixel for pixel."""

import subprocess

import pytest
from fontTools.agl import toUnicode
from fontTools.ttLib import TTFont

import corpus
from judges import run

# Sets each code of both encodings whose name is in `wanted`, each in a cell of its own.
PAGE = """
({path}) (r) file .loadfontfile
/wanted << {wanted} >> def
[StandardEncoding ISOLatin1Encoding] {{
  /encoding exch def
  /{name} findfont dup length dict copy dup /FID undef dup /Encoding encoding put
  /Encoded exch definefont 20 scalefont setfont
  0 1 255 {{
    /code exch def
    wanted encoding code get known {{
      code 16 mod 36 mul 12 add code 16 idiv 36 mul 24 add moveto 1 string dup 0 code put show
    }} if
  }} for
  showpage
}} forall
"""


def pixels(path, wanted):
    name = TTFont(path, lazy=True)["CFF "].cff.fontNames[0]
    program = PAGE.format(path=path, name=name, wanted=" ".join(f"/{it} true" for it in wanted))
    ghostscript = ["gs", "-q", "-dBATCH", "-dNOPAUSE", f"--permit-file-read={path}", "-sDEVICE=pgmraw", "-o", "-", "-"]
    return subprocess.run(ghostscript, input=program.encode(), capture_output=True, check=True).stdout


def right_names(font):
    return [name for value, name in TTFont(font, lazy=True).getBestCmap().items() if toUnicode(name) == chr(value)]


def regular_cff_fonts():
    return [
        font for font in corpus.installed(".otf") if not any(it in font.name.lower() for it in ("bold", "ital", "obli"))
    ]


@pytest.mark.parametrize("font", regular_cff_fonts(), ids=lambda font: font.name)
def test_both_encodings_print_the_same_after_a_fix(font, tmp_path):
    wanted = right_names(font)
    before = pixels(font, wanted)
    for command in (["fix"], ["rename", "--to", "aglfn"], ["rename", "--to", "uni", "--keep-postscript"]):
        run(*command, font, "-o", tmp_path / "fixed.otf", statuses=(0, 1))
        assert pixels(tmp_path / "fixed.otf", wanted) == before, command


@pytest.mark.parametrize("command", [["fix"], ["rename", "--to", "aglfn"]])
def test_a_freed_name_prints_the_glyph_that_it_means(command, tmp_path):
    font, fixed, by_hand = corpus.named("FreeSerif.otf"), tmp_path / "fixed.otf", tmp_path / "by-hand.otf"
    cmap = TTFont(font, lazy=True).getBestCmap()
    assert (cmap[0x3BC], cmap[0xB5]) == ("mu", "micro")
    run(*command, font, "-o", fixed, statuses=(0, 1))
    run("rename", font, "--set", "mu=uni03BC", "--set", "micro=mu", "-o", by_hand)
    assert pixels(fixed, ["mu"]) == pixels(by_hand, ["mu"]) != pixels(font, [])


def test_the_uni_scheme_does_stop_printing_and_says_so(tmp_path):
    font = corpus.named("NimbusRoman-Regular.otf")
    assert "--keep-postscript" in run("rename", "--to", "uni", font, "-o", tmp_path / "uni.otf").stdout
    assert pixels(tmp_path / "uni.otf", ["fi"]) != pixels(font, ["fi"]) != pixels(font, [])
