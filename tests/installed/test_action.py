"""The steps of action.yml, with the environment that GitHub gives."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from github_runner import Job
from helpers import DEMO, FAULTY, ROOT, demo_with_names


@pytest.fixture(scope="module")
def action(tmp_path_factory):
    """As GitHub fetches it: the files, without .git."""
    folder = tmp_path_factory.mktemp("action")
    listed = subprocess.check_output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT)
    for file in filter(None, listed.decode().split("\0")):
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / file, folder / file)
    return folder


@pytest.fixture(scope="module")
def first_job(action, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(shutil.copytree(ROOT / "fixtures", tmp_path_factory.mktemp("first") / "checkout"))
        Path("rust-toolchain.toml").write_text('toolchain.channel = "no-such-rust"')
        return Job(action, tmp_path_factory.mktemp("cache"))


@pytest.fixture
def job(action, first_job):
    return lambda **inputs: Job(action, first_job.cache, **{key.replace("_", "-"): it for key, it in inputs.items()})


def files_annotated(job):
    return {line.split("file=")[1].split(",")[0] for line in job.commands()}


def test_one_line_checks_the_checkout_and_keeps_everything_before_it_fails(first_job):
    assert (first_job.status, first_job.outputs["status"], first_job.sarif) == (1, "1", None), first_job.log
    assert first_job.ran[-4:] == ["Cache glyphlint", "Check glyph names", "Keep the HTML report", "Pass or fail"]
    assert any(line.startswith(f"::error file={FAULTY},title=cmap-mismatch::") for line in first_job.commands())
    assert any(line.startswith("::warning file=Demo.glyphs,line=114,") for line in first_job.commands())
    assert "4 errors" in first_job.summary and "4 errors" in first_job.log
    assert list(first_job.artifacts.values()) == [Path(first_job.outputs["report"]).read_text()]


def test_the_next_job_builds_nothing(job, first_job):
    second = job(paths="family")
    assert (second.status, "Build glyphlint" in second.ran) == (0, False), second.log
    assert second.artifacts and not second.artifacts.keys() & first_job.artifacts.keys()


def test_other_code_has_another_key(action, first_job, tmp_path):
    changed = shutil.copytree(action, tmp_path / "changed")
    (changed / "Cargo.toml").write_text("no manifest")
    unbuilt = Job(changed, first_job.cache)
    assert unbuilt.status != 0 and unbuilt.ran[-1] == "Build glyphlint"


def test_paths_are_lines_and_arguments_may_be_quoted(job):
    for name in ["My Font[wght].ttf", "My Fontw.ttf", "-x.ttf"]:
        shutil.copy(DEMO, name)
    paths = "My Font[wght].ttf\r\n\n  -x.ttf \nfamily/*Bold*.ttf\n"
    done = job(paths=paths, args="--fail-on warning\n--exclude '*Bold?talic.ttf' --force-exclude --keep '$(touch x)'")
    assert done.status == 1 and not Path("x").exists()
    assert files_annotated(done) == {"My Font[wght].ttf", "-x.ttf", "family/Demo-Bold.ttf"}


def test_sarif_is_sent_on_request_unless_a_font_was_not_read(job):
    assert json.loads(job(paths=FAULTY, upload_sarif="true").sarif)["runs"][0]["results"]
    unread = job(paths=f"{DEMO}\nabsent.ttf", upload_sarif="true")
    assert (unread.status, unread.sarif) == (2, None) and "absent.ttf" in files_annotated(unread)


def test_a_wrong_argument_fails_with_its_cause(job):
    done = job(args="--fail-on warnign")
    assert (done.status, done.artifacts) == (2, {}) and "warnign" in done.log
    assert job(args="--keep 'open").status != 0


def test_names_and_paths_give_no_commands(job):
    done = job(paths=demo_with_names("::error::path.ttf", {"Ghe": "::add-mask::x", "Delta": "##[error]name"}))
    assert done.commands() and all(" file=%3A%3Aerror%3A%3Apath.ttf," in line for line in done.commands())
