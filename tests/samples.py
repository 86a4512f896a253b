"""Sample records, and short ways to assess them."""

import copy
import os
import shutil
import socket
import sys
from datetime import date, timedelta
from functools import cache
from pathlib import Path

import openpyxl
import pypdf
import pytest
import yaml

import tankcert
from tankcert.assessment.evaluation import assess_again
from tankcert.assessment.options import Options
from tankcert.records.schemas import expanded_schema

ROOT = Path(__file__).resolve().parents[1]
FLEET = ROOT / "fleet-data"
WORKED = FLEET / "worked-examples"
DATA = ROOT / "tests" / "data"
INPUTS = DATA / "inputs"
COMMAND = [sys.executable, "-m", "tankcert"]


@cache
def _documents(path):
    return list(yaml.safe_load_all(path.read_text(encoding="utf-8")))


def load(path):
    return copy.deepcopy(_documents(path)[0])


def changed(record, changes):
    """`changes` maps paths such as "valves.0.type" to values. `*` is every item, and None takes a field out."""

    def put(holder, steps, value):
        step, *rest = steps
        for key in range(len(holder)) if step == "*" else [int(step) if isinstance(holder, list) else step]:
            if rest:
                put(holder[key] if isinstance(holder, list) else holder.setdefault(key, {}), rest, value)
            elif value is None:
                del holder[key]
            else:
                holder[key] = copy.deepcopy(value)

    record = copy.deepcopy(record)
    for path, value in changes.items():
        put(record, path.split("."), value)
    return record


def bare_tank(changes=()):
    """Sample B of AIGA 075/11, which needs an orifice and has none."""
    return changed(load(WORKED / "aiga-075-sample-b.yaml"), dict(changes))


def tank(changes=()):
    """Sample B with the orifice that makes it compliant."""
    return changed(bare_tank({"fill_line.orifice": "0.45 in"}), dict(changes))


def ship(changes=()):
    """The compliant example of A.829(19) Annex 2."""
    return changed(load(WORKED / "a829-annex-2.yaml"), dict(changes))


def pump(name="P1", rises=(28, 26, 18), **fields):
    points = [{"flow": f"{100 + 300 * i} L/min", "rise": f"{rise} bar"} for i, rise in enumerate(rises)]
    return {"kind": "pump", "id": name, "curves": {"oxygen": points}, **fields}


def assess(*records, **options):
    (assessment,) = tankcert.check_records(records, **options)
    return assessment


def evaluated(*records):
    """The first record's evaluation, which has the working that its assessment leaves out."""
    return assess_again(records, "a.yaml", Options(), ())


def quantities(*records, **options):
    return assess(*records, **options).cases[0].quantities


def statuses(assessment, rule):
    return {finding.status for finding in assessment.findings if finding.rule == rule}


def write(path, *records):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(yaml.safe_dump_all(records, sort_keys=False, allow_unicode=True), encoding="utf-8")
    return path


def workbook_of(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def numbers(assessment):
    """Every computed quantity, flat, for `pytest.approx`."""
    return {
        (*sorted(case.subject.items()), name): value
        for case in assessment.cases
        for name, value in case.quantities.items()
    }


def assert_same_result(one, other, rel=1e-7):
    assert one.errors == other.errors == ()
    assert one.verdict == other.verdict
    assert {f.key: f.status for f in one.findings} == {f.key: f.status for f in other.findings}
    assert numbers(one) == pytest.approx(numbers(other), rel=rel, abs=1e-9)


def leaves(value, path=()):
    """The path of every field and item below `value`, as `changed` takes it."""
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        yield ".".join(map(str, (*path, key))), child
        yield from leaves(child, (*path, key))


def schema_fields(kind):
    """Yield the name and the schema of every field that a kind of record has. A row's name ends in `*`."""

    def below(node, names):
        for name, child in {"*": node["items"]}.items() if "items" in node else node.get("properties", {}).items():
            yield ".".join((*names, name)), child
            yield from below(child, (*names, name))

    return below(expanded_schema(kind), ())


def need(present, what):
    """Skips on a developer's machine, but never in CI."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
    return present


def program(name):
    return need(shutil.which(name), name)


def page_texts(pdf):
    """The text of each page of a PDF, without its line wrapping."""
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(pdf).pages]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def days_later(days):
    """A replacement for a module's `date`, whose today is so many days ahead."""

    class Later(date):
        @classmethod
        def today(cls):
            return date.today() + timedelta(days)

    return Later
