"""The profile, in the real fontbakery."""

import json
import re
from pathlib import Path

import cmarkgfm
import pytest
from fontTools.ttLib import TTCollection, TTFont

import glyphlint
from helpers import DEMO, FAULTY, demo_with_names, demo_without_names, run


def bake(*arguments, profile="glyphlint.fontbakery"):
    """The exit status, and each check's result by file and id."""
    done = run("fontbakery", "check-profile", profile, *arguments, "--json", "baked.json", "-n", "-l", "PASS")
    assert Path("baked.json").exists(), done.stderr
    checks = [
        check for section in json.loads(Path("baked.json").read_text())["sections"] for check in section["checks"]
    ]
    return done.returncode, {(check["filename"], re.search(":(.*)>", check["key"][1])[1]): check for check in checks}


def failing(results):
    return {key: check["result"] for key, check in results.items() if check["result"] not in ("PASS", "SKIP")}


def test_each_rule_is_a_check_with_its_own_text():
    status, results = bake(FAULTY, DEMO, "Demo.glyphs", "-J", "2")
    statuses = {"error": "FAIL", "warning": "WARN", "note": "INFO"}
    findings = [finding for path in [FAULTY, DEMO, "Demo.glyphs"] for finding in glyphlint.check(path)]
    expected = {(it.path, "glyphlint/" + it.rule.replace("-", "_")): statuses[it.severity] for it in findings}
    assert (status, failing(results)) == (1, expected)
    rules = json.loads(run("glyphlint", "explain", "--format", "json").stdout)["rules"]
    assert len(results) == 3 * len(rules)
    for rule in rules:
        check = results[DEMO, "glyphlint/" + rule["id"].replace("-", "_")]
        assert check["description"] == rule["summary"] and rule["why"] in check["rationale"]
    (log,) = results[DEMO, "glyphlint/double_mapping"]["logs"]
    assert log["message"]["code"] == "double-mapping" and "rename to uni0394" in log["message"]["message"]


def test_one_check_can_be_picked_and_warnings_pass():
    status, results = bake(DEMO, "-c", "glyphlint/double-mapping")
    assert (status, list(results)) == (0, [(DEMO, "glyphlint/double_mapping")])


def test_what_was_not_looked_at_does_not_pass():
    Path("cut.ttf").write_bytes(Path(DEMO).read_bytes()[:40])
    status, results = bake(DEMO, "cut.ttf", demo_without_names("web.ttf"))
    assert status == 1 and results[DEMO, "glyphlint/off_scheme"]["result"] == "SKIP"
    assert results["web.ttf", "glyphlint/opaque_name"]["result"] == "SKIP"
    assert {check["result"] for (file, _), check in results.items() if file == "cut.ttf"} == {"ERROR"}
    assert "damaged" in results["cut.ttf", "glyphlint/opaque_name"]["logs"][0]["message"]["message"]


def test_each_face_of_a_collection_has_its_own_findings():
    both = TTCollection()
    both.fonts = [TTFont(DEMO), TTFont("family/Demo-BoldItalic.ttf")]
    both.save("both.ttc")
    assert list(failing(bake("both.ttc", "-c", "encoded_variant")[1])) == [("both.ttc#1", "glyphlint/encoded_variant")]


def test_both_configurations_count():
    Path("glyphlint.toml").write_text('ignore = ["private-use-name"]')
    overrides = '[overrides."glyphlint/double_mapping"]\ndouble-mapping = "FAIL"'
    Path("bakery.toml").write_text(f'[glyphlint]\nmax-length = 63\nignore = ["opaque-name"]\n{overrides}')
    assert failing(bake(DEMO, "--configuration", "bakery.toml")[1]) == {(DEMO, "glyphlint/double_mapping"): "FAIL"}


@pytest.mark.parametrize("fence", ["`", "``"])
def test_names_stay_text_in_its_reports(fence):
    hostile = {"Ghe": f"{fence}<img src=x> [a](b) www.c.org", "Delta": "![x](y) `a` *b* d@e.fg &lt; `<i>`"}
    bake(demo_with_names("odd.ttf", hostile), "-c", "invalid_character", "--html", "o.html", "--ghmarkdown", "o.md")
    on_github = cmarkgfm.github_flavored_markdown_to_html(Path("o.md").read_text(), cmarkgfm.Options.CMARK_OPT_UNSAFE)
    for page in [Path("o.html").read_text(), on_github]:
        listed = re.search(r"2 found.*?<ul>(.*?)</ul>", page, re.DOTALL)[1]
        assert set(re.findall(r"<(\w+)", listed)) == {"li", "code"} and "&lt;img" in listed and "&amp;lt;" in listed


def test_the_manuals_profile_includes_the_checks():
    manual = (Path(__file__).parents[2] / "docs/python.md").read_text()
    Path("foundry.py").write_text(re.search(r"```python\n([^`]*PROFILE[^`]*)```", manual)[1])
    _, results = bake(DEMO, "-c", "glyphlint/opaque_name", "-c", "unique_glyphnames", profile="foundry.py")
    assert set(results) == {(DEMO, "glyphlint/opaque_name"), (DEMO, "unique_glyphnames")}
    assert failing(results) == {(DEMO, "glyphlint/opaque_name"): "WARN"}
