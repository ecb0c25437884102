"""Runs glyphlint, and reads its results with other people's code."""

import json
import re
import subprocess
from pathlib import Path

import freetype
import ots
from fontTools.ttLib import TTFont

import corpus
from words import stored_names

HOUSEKEEPING = {".notdef", ".null", ".ttfautohint", "NULL", "CR", "nonmarkingreturn"}
LEGAL = re.compile(r"[A-Za-z_][A-Za-z0-9._]{0,62}|\.notdef\.[A-Za-z0-9._]{1,55}")
FONTS = corpus.fonts()
NAMED = [font for font in FONTS if "CFF " in TTFont(font, lazy=True) or TTFont(font, lazy=True)["post"].formatType < 3]
names = stored_names


def run(*arguments, statuses=(0,)):
    done = subprocess.run([corpus.BINARY, "--no-config", *arguments], capture_output=True, text=True, check=False)
    assert done.returncode in statuses, done.stderr
    return done


def result(*arguments, statuses=(0, 1)):
    return json.loads(run(*arguments, "--format", "json", statuses=statuses).stdout)


def outlines(path):
    font, drawn = freetype.Face(str(path)), []
    for glyph in range(font.num_glyphs):
        font.load_glyph(glyph, freetype.FT_LOAD_NO_SCALE)
        box = font.glyph.outline.get_cbox()
        drawn.append((font.glyph.outline.n_points, box.xMin, box.yMin, box.xMax, box.yMax))
    return drawn


def changed_tables(before, after, face=0):
    def tables(path):
        reader = TTFont(path, fontNumber=face, lazy=True).reader
        stored = {tag: reader[tag] for tag in reader.keys()}
        return stored | {"head": stored["head"][:8] + stored["head"][12:]}

    old, new = tables(before), tables(after)
    return {tag for tag in old.keys() | new.keys() if old.get(tag) != new.get(tag)}


def is_sanitary(path):
    return ots.sanitize(str(path), capture_output=True).returncode == 0


def same_files(one, other):
    files = sorted(path.name for path in Path(one).iterdir())
    return files and all(Path(one, name).read_bytes() == Path(other, name).read_bytes() for name in files)
