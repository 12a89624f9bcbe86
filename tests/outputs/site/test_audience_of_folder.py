"""Whenever a build may be killed, a public site's folder holds no page for classifiers."""

import sys
from pathlib import Path

import pytest

import renderer
from renderer.system import safe_write
from tests.support import files_of, load

RECORD = "153 ##$a100$jBoats\n683 0#$iXYZZY"


def build(audience, **options):
    renderer.build_site(load(RECORD), "site", renderer.Settings(audience=audience), **options)


def holds_staff_text():
    return any(b"XYZZY" in content for content in files_of(Path("site")).values())


def test_while_a_classifiers_site_is_built_over_a_public_one():
    build("public")
    seen = []
    build("classifier", progress=lambda *step: seen.append(holds_staff_text()))
    assert (set(seen), holds_staff_text()) == ({False}, True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's moves between folders")
def test_while_the_classifiers_site_that_a_public_one_replaced_is_removed(monkeypatch):
    build("classifier")
    monkeypatch.setattr(safe_write, "remove_folder", lambda folder: None)
    monkeypatch.setattr("tempfile.tempdir", str(Path.cwd()))
    build("public")
    assert not holds_staff_text()
