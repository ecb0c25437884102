"""The stubs that ship, held to the module and tried on a user's script."""

from pathlib import Path

from helpers import run


def test_the_stubs_match_the_module():
    Path("mypy.ini").write_text("[mypy]\n[mypy-fontbakery.*]\nignore_missing_imports = true\n")
    # stubtest takes an alias of a Literal for a Union, and misses that at run time.
    Path("aliases.txt").write_text("glyphlint._options.(Producer|Scheme|Severity)\n")
    done = run("stubtest", "glyphlint", "--mypy-config-file", "mypy.ini", "--allowlist", "aliases.txt")
    assert done.returncode == 0, done.stdout


def test_a_script_is_checked_against_them():
    Path("build.py").write_text("""\
from pathlib import Path
import glyphlint
data: bytes = glyphlint.fix(Path("a.ttf"), keep=["*.liga"], max_length=63)
names: list[str] = [rename.new for rename in glyphlint.plan(data, map={"a": "b"})]
share: float = glyphlint.proof(data, "text", producer="xetex").words.percent_exact
rule: int = glyphlint.check(data)[0].rule
glyphlint.check(data, max_lenght=63)
glyphlint.rename(data, to="agl")
glyphlint.fix(7)
""")
    lines = run("mypy", "--strict", "build.py").stdout.splitlines()
    assert [line.split(":")[1] for line in lines if ": error:" in line] == ["6", "7", "8", "9"], lines
