"""The manual's examples are run as they stand."""

import re
from pathlib import Path

import pytest

import tankcert
from samples import FLEET, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def example(page):
    block = re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.S)
    Path("example.yaml").write_text(block[1], encoding="utf-8")
    return "example.yaml"


def test_the_example_tank():
    assert [(each.verdict, each.warnings) for each in tankcert.check(example("records.md"))] == [("compliant", [])]


def test_the_example_pack(run):
    assert run("rules", "test", "--rules", example("rules.md")).status == 0
    found = tankcert.check(FLEET / "worked-examples" / "a829-annex-2.yaml", rules="example.yaml")
    assert "company.melting-point" in {finding.rule for finding in found[0].findings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_named_file_exists(page):
    text = page.read_text(encoding="utf-8")
    named = [page.parent / link for link in re.findall(r"\]\(([^)#]+)", text)]
    named += [ROOT / path for path in re.findall(r"`((?:examples|fleet-data|schemas|tests|rules)/[\w./-]*)`", text)]
    assert [path for path in named if not path.exists()] == []
