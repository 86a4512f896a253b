"""The manual's examples are run as they stand, and its links and commands lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import click
import pytest

import make_python_reference
import tankcert
from samples import FLEET, ROOT
from tankcert.api.judging import Judging
from tankcert.cli import commands

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def example(page):
    block = re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.S)
    Path("example.yaml").write_text(block[1], encoding="utf-8")
    return "example.yaml"


def test_the_example_tank():
    assert [(each.verdict, each.warnings) for each in tankcert.check(example("formats.md"))] == [("compliant", [])]


def test_the_readme_leads_from_a_tank_list_to_a_valid_certificate(run):
    shutil.copytree(ROOT / "examples", "examples")
    blocks = re.findall(r"```sh\n(.*?)```", PAGES[0].read_text(encoding="utf-8"), re.S)
    lines = re.findall(r"^tankcert (.*)", "".join(blocks), re.M)
    done = {words[0]: run(*words) for words in map(shlex.split, lines)}
    assert [name for name, each in done.items() if each.status > 1] == []
    assert ("1 non-compliant" in done["check"].text, "1 issued" in done["certify"].text) == (True, True)
    assert done["verify"].status == 0


def test_the_example_pack(run):
    assert run("rules", "test", "--rules", example("rules.md")).status == 0
    found = tankcert.check(FLEET / "worked-examples" / "a829-annex-2.yaml", rules="example.yaml")
    assert "company.melting-point" in {finding.rule for finding in found[0].findings}


def test_the_python_example_prints_what_the_page_shows(monkeypatch, capsys):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    program, output = re.search(r"```python\n(.*?)```.*?```text\n(.*?)```", page, re.S).groups()
    monkeypatch.chdir(ROOT)
    exec(program, {})
    assert capsys.readouterr().out == output


def test_the_python_reference_is_up_to_date():
    stored = make_python_reference.TARGET.read_text(encoding="utf-8")
    assert stored.splitlines() == make_python_reference.file_text().splitlines(), "run make docs"


def test_the_python_reference_has_every_public_name_and_shared_keyword():
    page = make_python_reference.TARGET.read_text(encoding="utf-8")
    assert set(re.findall(r"^### `(\w+)`", page, re.M)) == set(tankcert.__all__) - {"__version__"}
    shared = page.partition("## Shared keywords")[2].partition("## Functions")[0]
    assert re.findall(r"^- `(\w+)`", shared, re.M) == list(Judging.__annotations__)


def test_every_test_that_the_validation_page_names_exists():
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    named = re.findall(r"`(tests/[\w./]+)::(\w+)`", page)
    assert named
    for path, name in named:
        assert re.search(rf"^(def|class) {name}\b", (ROOT / path).read_text(encoding="utf-8"), re.M), f"{path}::{name}"


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_every_link_and_named_file_exists(page):
    text = page.read_text(encoding="utf-8")
    named = [page.parent / link for link in re.findall(r"\]\(([^)#]+)", text)]
    named += [ROOT / path for path in re.findall(r"`((?:examples|fleet-data|schemas|tests|rules)/[\w./-]*)`", text)]
    assert [path for path in named if not path.exists()] == []


def test_every_file_and_class_that_the_architecture_page_names_exists():
    """The page often gives only the end of a path, such as `facts.py`."""
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    folders = ("engine", "reports", "rules", "schemas", "tests", "tools")
    files = [*ROOT.glob("*.*"), *(path for folder in folders for path in (ROOT / folder).rglob("*.*"))]
    paths = [f"/{path.relative_to(ROOT).as_posix()}" for path in files if "__pycache__" not in path.parts]
    named = set(re.findall(r"([\w./-]+(?:/|\.(?:py|yaml|json|txt)))[` ]", page)) - {"tankcert.json"}  # inside a PDF
    assert [name for name in named if not any(f"/{name}" in path for path in paths)] == []
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "engine").rglob("*.py"))
    defined = set(re.findall(r"^(?:class )?(\w+)", source, re.M))
    assert set(re.findall(r"`([A-Z][a-z]\w+)[`.]", page)) - defined == set()


def anchors(page):
    """As GitHub makes them from the headings."""
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)
    headings = re.findall(r"^#+ (.*)", prose, re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_every_link_to_a_heading_finds_it(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)\)", page.read_text(encoding="utf-8")):
        assert anchor in anchors(page.parent / name if name else page), f"{name}#{anchor}"


def test_the_readme_leads_to_every_page():
    linked = re.findall(r"\]\(docs/([\w-]+\.md)", PAGES[0].read_text(encoding="utf-8"))
    assert set(linked) == {page.name for page in PAGES[1:]}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_and_option_exists(page):
    text = page.read_text(encoding="utf-8").replace("\\\n", "")
    for block in re.findall(r"```sh\n(.*?)```", text, re.S):
        for line in re.findall(r"^tankcert ([^#\n]*)", block, re.M):
            command, words = commands, line.split()
            while isinstance(command, click.Group):
                command = command.commands[words.pop(0)]
            options = {name for parameter in command.params for name in parameter.opts}
            assert set(re.findall(r" (--[\w-]+)", line)) <= options, line
