import json
import subprocess
import sysconfig
from pathlib import Path

from fontTools.ttLib import TTFont

ROOT = Path(__file__).parents[2]
SCRIPTS = Path(sysconfig.get_path("scripts"))
DEMO, FAULTY = "Demo-Regular.ttf", "Faulty-Regular.otf"


def run(program, *arguments, **how):
    return subprocess.run([SCRIPTS / program, *arguments], capture_output=True, encoding="utf-8", check=False, **how)


def fonts_in_json(*arguments):
    return json.loads(run("glyphlint", *arguments, "--format", "json").stdout)["fonts"]


def demo_with_names(path, renames):
    """With names that glyphlint would refuse to give."""
    font = TTFont(DEMO)
    font["post"].mapping = renames
    font.save(path)
    return path


def demo_without_names(path):
    font = TTFont(DEMO)
    font["post"].formatType = 3
    font.save(path)
    return path
