import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture
def page():
    """A page of Chromium, which must meet no error, open no dialog and fetch nothing."""
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        context = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_context()
        page = context.new_page()
        troubles = []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        local = ("file:", "blob:", "http://127.0.0.1:")
        context.on("request", lambda request: request.url.startswith(local) or troubles.append(request.url))
        yield page
        assert troubles == []
