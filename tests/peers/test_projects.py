"""A repository's build files, found without being named. fontmake and makeotf judge."""

import os
import subprocess

import ufoLib2

from judges import changed_tables, names, run
from test_sources import built, glyphs, predicted, ufo

SAME_DATE = os.environ | {"SOURCE_DATE_EPOCH": "1"}


def glyph_data(path, **production_names):
    entries = (f'<glyph name="{name}" production="{production}"/>' for name, production in production_names.items())
    path.write_text(f"<glyphData>{''.join(entries)}</glyphData>")
    return path


def test_fontmake_builds_as_predicted_with_the_glyph_data_of_a_configuration(tmp_path):
    source = glyphs(tmp_path / "Test.glyphs", "wasla=0671 wasla.fina logo be-cy=0431")
    files = glyph_data(tmp_path / "a.xml", wasla="first", logo="orn1"), glyph_data(tmp_path / "b.xml", wasla="uni0671")
    (tmp_path / "config.yaml").write_text("sources:\n  - Test.glyphs\nglyphData:\n  - a.xml\n  - b.xml\n")

    def fontmake(name):
        flags = [word for file in files for word in ("--glyph-data", file)]
        command = ["fontmake", source, "-o", "ttf", "--output-path", tmp_path / name, *flags]
        subprocess.run(command, check=True, capture_output=True, env=SAME_DATE)
        return tmp_path / name

    before = fontmake("before.ttf")
    assert "uni0671.fina" in names(before) and built(before) == predicted(source)
    run("rename", source, "--working-names", "--replace", "wasla*=x*", "--set", "logo=y", "--in-place")
    assert "x.fina" in source.read_text() and not changed_tables(before, fontmake("after.ttf"))


def test_each_ufo_takes_the_goadb_that_makeotf_finds(tmp_path):
    (tmp_path / ".git").mkdir()
    (tmp_path / "shared.fea").write_text("feature ss01 { sub A by Ahoi; } ss01;\n")
    places = {"Upright/1/2/3/4": ("Upright", "uni1EA2"), "Upright/Italic/1": ("Upright/Italic", "A.alt")}
    sources, flags = [], []
    for place, (folder, production_name) in places.items():
        (tmp_path / place).mkdir(parents=True)
        font = ufoLib2.Font.open(ufo(tmp_path / place / "font.ufo", ".notdef A=0041 Ahoi"))
        font.info.postscriptFontName, font.features.text = "Test-Regular", f"include({tmp_path}/shared.fea);\n"
        font.save()
        sources.append(tmp_path / place / "font.ufo")
        (goadb := tmp_path / folder / "GlyphOrderAndAliasDB").write_text(
            f".notdef .notdef\nA A\n{production_name} Ahoi\n"
        )
        flags += ["--goadb", goadb]

    def makeotf(name):
        for source in sources:
            command = ["makeotf", "-f", source.name, "-ga", "-o", name]
            subprocess.run(command, check=True, cwd=source.parent, capture_output=True, env=SAME_DATE)
        return [source.with_name(name) for source in sources]

    before = makeotf("before.otf")
    assert [names(font) for font in before] == [[name for name, _ in predicted(source, *flags)] for source in sources]
    rename = ("rename", tmp_path, "--working-names", "--set", "Ahoi=Ahookabove", "--in-place")
    for too_few in ([], flags[:2]):
        assert "is not in use" in run(*rename, *too_few, statuses=(2,)).stderr
    run(*rename, *flags)
    for old, new in zip(before, makeotf("after.otf"), strict=True):
        assert not changed_tables(old, new) - {"name", "head"}
