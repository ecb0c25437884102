"""Debian's NamesList.txt, as glyphlint reads it, against the UnicodeData.txt of the same version."""

import json
import subprocess
from pathlib import Path

import corpus

DATA = Path("/usr/share/unicode")


def unicode_data():
    """Each graphic or format character's name; None where it is derived by rule."""
    assigned, first = {}, 0
    for line in (DATA / "UnicodeData.txt").read_text().splitlines():
        code, name, category, *_ = line.split(";")
        value = int(code, 16)
        if name.endswith("First>"):
            first = value
        elif category not in ("Cc", "Co", "Cs"):
            assigned |= dict.fromkeys(range(first, value + 1)) if name.endswith("Last>") else {value: name}
    return assigned


def test_the_same_characters_have_the_same_names():
    query = ["char", "U+0000..U+3FFFF", "U+E0000..U+E0FFF", "--names-list", DATA / "NamesList.txt", "--format", "json"]
    done = subprocess.run([corpus.BINARY, *query], capture_output=True, check=True)
    assert done.stderr == b"", "no line is malformed"
    characters = json.loads(done.stdout)["characters"]
    listed = {int(c["code_point"][2:], 16): c["name"] for c in characters if c["type"] in ("graphic", "format")}
    expected = unicode_data()
    assert listed.keys() ^ expected.keys() == set()
    assert [value for value, name in expected.items() if name not in (None, listed[value])] == []
    assert [name for name in listed.values() if name.startswith("<")] == []
