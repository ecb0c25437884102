"""Web fonts and collections, as other tools write and read them."""

import shutil
import subprocess

import pytest
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.sfnt import WOFFFlavorData

import corpus
from judges import changed_tables, is_sanitary, names, run


def decompressed(path):
    subprocess.run(["woff2_decompress", path], check=True, capture_output=True)
    return path.with_suffix(".ttf")


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
@pytest.mark.parametrize("source", ["NotoSansLao-Regular.ttf", "lmroman10-regular.otf", "Inter-roman.var.ttf"])
def test_web_fonts_keep_their_tables_and_blocks(source, flavor, tmp_path):
    font, before, after = TTFont(corpus.named(source)), tmp_path / f"a.{flavor}", tmp_path / f"b.{flavor}"
    font.flavor, font.flavorData = flavor, WOFFFlavorData()
    font.flavorData.metaData, font.flavorData.privData = b'<metadata version="1.0"/>', b"private"
    font.save(before)
    run("rename", "--to", "aglfn", before, "-o", after)
    run("rename", "--to", "aglfn", corpus.named(source), "-o", tmp_path / "plain")
    written = TTFont(after)
    assert (written.flavor, written.getGlyphOrder()) == (flavor, names(tmp_path / "plain"))
    assert (written.flavorData.metaData, written.flavorData.privData) == (font.flavorData.metaData, b"private")
    assert changed_tables(before, after) - {"DSIG"} in ({"post"}, {"CFF "}) and is_sanitary(after)
    if flavor == "woff2":
        assert names(decompressed(after)) == names(tmp_path / "plain")
        assert "glyf" not in written or written.reader.tables["glyf"].transformed


def test_a_woff2_collection(tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(corpus.named(f"NotoSansLao-{style}.ttf")) for style in ("Regular", "Bold", "Regular")]
    collection.save(tmp_path / "a.ttc")
    subprocess.run(["woff2_compress", tmp_path / "a.ttc"], check=True, capture_output=True)
    run("fix", tmp_path / "a.woff2", "-o", tmp_path / "b.woff2")
    run("fix", tmp_path / "a.woff2", "--face", "2", "-o", tmp_path / "c.woff2")
    before, after, split = (decompressed(tmp_path / f"{stem}.woff2") for stem in "abc")
    assert [changed_tables(before, after, face) for face in range(3)] == [{"post"}] * 3
    assert ["uni0E81" in names(split, face) for face in range(3)] == [False, False, True]


def test_a_collection_keeps_sharing(tmp_path):
    before, after = corpus.named("wqy-microhei.ttc"), tmp_path / "out.ttc"
    shutil.copy(before, after)
    run("rename", "--to", "aglfn", "--in-place", after)
    assert [changed_tables(before, after, face) for face in range(2)] == [{"post"}] * 2
    assert after.stat().st_size < 1.001 * before.stat().st_size
    assert len({TTFont(after, fontNumber=face).reader.tables["glyf"].offset for face in range(2)}) == 1
