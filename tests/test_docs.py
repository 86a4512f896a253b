"""The manual's examples are run as they stand, and its links and commands lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import click
import openpyxl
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


LEFT_OUT = "…"
VARYING = re.compile(r"\d{4}-\d\d-\d\d|(?<=TC-)\d{4}|(?<=key )[0-9a-f]{16}")
"""Dates, the year in a certificate's number, and the fingerprint of a new key."""


def is_shown_truly(shown, real):
    """Return whether `shown` is `real`, line for line. A line with only "…" stands for one or more lines."""
    lines = VARYING.sub("0", shown).strip("\n").split("\n")
    pattern = "".join(r"(?:.*\n)+" if line.strip() == LEFT_OUT else re.escape(line) + r"\n" for line in lines)
    return re.fullmatch(pattern, VARYING.sub("0", real).strip("\n") + "\n") is not None


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        ("a 1.5\nb\nc 2020-01-02\n", True),
        ("a 1.5\n…\n", True),
        ("…\nb\n…\n", True),
        ("a 1.6\n…\n", False),
        ("a 1.5\nb\n", False),
        ("a …\n…\n", False),
        ("a 1.5\n…\nb\n…\n", False),
        ("…\nb\na 1.5\n…\n", False),
    ],
)
def test_shown_output_may_differ_only_in_dates_and_marked_gaps(shown, expected):
    assert is_shown_truly(shown, "a 1.5\nb\nc 2026-12-31\n") == expected


def follow_tutorial(page, run):
    """Run each command of a page, and compare what it prints with the block of text that follows it."""
    shutil.copytree(ROOT / "examples", "examples")
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    steps = re.findall(r"```sh\ntankcert ([^\n]*)\n```\n\n```text\n(.*?)```", text, re.S)
    assert len(steps) == text.count("```sh") == text.count("```text") > 0
    wrong = []
    for command, shown in steps:
        done = run(*shlex.split(command))
        assert done.status <= 1, done.text
        if not is_shown_truly(shown, done.out + done.err):
            wrong.append(f"tankcert {command}\n{done.out}{done.err}")
    assert not wrong, f"{page} does not show what these commands print:\n\n" + "\n".join(wrong)


@pytest.mark.slow
def test_the_tutorial_leads_from_a_list_of_tanks_to_a_valid_certificate(run):
    follow_tutorial("tutorial.md", run)

    # The last step is done in a spreadsheet program.
    workbook = openpyxl.load_workbook("fleet.xlsx")
    headings, *rows = workbook["Tanks"].rows
    (orifice,) = (i for i, cell in enumerate(headings) if re.fullmatch(r"Orifice( \(.*\))?", cell.value or ""))
    next(row for row in rows if row[0].value == "A1018")[orifice].value = "17.78 mm"
    workbook.save("fleet.xlsx")
    verdicts = {each.id: each.verdict for each in tankcert.check(["fleet.xlsx", "examples/list/answers.xlsx"])}
    assert verdicts["A1018"] == "compliant"


def test_the_tutorial_for_a_ship_leads_to_its_loading_list_and_a_valid_certificate(run):
    follow_tutorial("tutorial-ship.md", run)


def test_every_picture_is_small_and_is_shown():
    pictures = list((ROOT / "docs" / "images").iterdir())
    shown = re.findall(r"images/([\w.-]+)\)", "".join(page.read_text(encoding="utf-8") for page in PAGES))
    assert {picture.name for picture in pictures} == set(shown)
    assert [picture.name for picture in pictures if picture.stat().st_size >= 120_000] == []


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
