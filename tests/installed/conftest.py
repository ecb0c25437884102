"""These tests are for the package as it is installed. `.ci/try-installs` runs them outside the checkout."""

import shutil
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    """The working folder is a checkout with the demo fonts."""
    folder = tmp_path / "project"
    shutil.copytree(FIXTURES, folder, ignore=shutil.ignore_patterns("formats"))
    (folder / ".git").mkdir()
    monkeypatch.chdir(folder)
    return folder
