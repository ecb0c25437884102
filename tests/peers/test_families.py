"""A source and what fontmake and fontc build from it are reported as one family."""

import subprocess

import pytest
from glyphsLib.classes import GSAxis, GSFont, GSFontMaster, GSGlyph, GSInstance, GSLayer

from judges import run
from test_sources import BOTH, build

OUT_OF_DATE = "out of date or were changed after the build"


def variable_source(path):
    """`Ge-cy` ships as `Ghe`. One instance has a family of its own, and one glyph has a bracket layer."""
    font = GSFont()
    font.familyName, font.format_version, font.axes = "Demo", 3, [GSAxis("Weight", "wght")]
    for name, weight in [("Regular", 400), ("Bold", 700)]:
        master, instance = GSFontMaster(), GSInstance()
        master.id = master.name = instance.name = name
        master.axes, instance.axes, instance.weight = [weight], [weight], weight
        font.masters.append(master)
        font.instances.append(instance)
    font.instances[1].customParameters["familyName"] = "Poster Gothic"
    for name, code, production in [("Ge-cy", "0413", "Ghe"), ("a", "0061", None), ("a.with_a_long_suffix", None, None)]:
        glyph = GSGlyph(name)
        glyph.unicode, glyph.production = code, production
        font.glyphs.append(glyph)
        for master in font.masters:
            for is_bracket in [False, True] if "." in name else [False]:
                layer = GSLayer()
                layer.layerId, layer.associatedMasterId = master.id + "[]" * is_bracket, master.id
                layer.attributes = {"axisRules": [{"min": 600}]} if is_bracket else {}
                glyph.layers.append(layer)
    font.save(path)
    return path


def report(folder):
    return run("check", folder, "--sources").stdout


@pytest.mark.parametrize("compiler", BOTH)
def test_a_fresh_build_is_not_out_of_date_until_its_source_is_fixed(compiler, tmp_path):
    source = variable_source(tmp_path / "Demo.glyphs")
    font = build(compiler, source, variable=True)
    text = report(tmp_path)
    assert text.count("uni0413") == 1 and "in the source, and in the built font" in text and OUT_OF_DATE not in text
    assert "the build names it after a.with_a_long_suffix" in text
    run("fix", source, "--in-place")
    text = report(tmp_path)
    assert text.count(OUT_OF_DATE) == 1 and "uni0413" not in text and "glyphlint fix" not in text
    font.unlink()
    build(compiler, source, variable=True)
    assert OUT_OF_DATE not in report(tmp_path)


def test_an_instance_with_a_family_name_of_its_own_goes_with_its_source(tmp_path):
    source = variable_source(tmp_path / "Demo.glyphs")
    command = ["fontmake", source, "-i", "-o", "ttf", "--output-dir", tmp_path / "fonts"]
    subprocess.run(command, check=True, capture_output=True, cwd=tmp_path)
    assert (tmp_path / "fonts/PosterGothic-Bold.ttf").exists()
    text = run("check", source, tmp_path / "fonts").stdout
    assert text.count("uni0413") == 1 and "1 source and 2 built fonts" in text
