"""Seeded damage for each parser that the project wrote. Each target raises if its parser crashes.

python benchmarks/fuzzing.py --rounds 2000     many rounds of each; the tests run a few
"""

import argparse
import copy
import io
import random
import re
import sys
import tempfile
import zipfile
from collections.abc import Callable
from contextlib import chdir, suppress
from functools import cache
from pathlib import Path

import yaml

import tankcert
from measuring import ROOT
from tankcert.assessment.evaluation import FAULT_RULE
from tankcert.records.reading import RecordSource, read_source

WORKED = ROOT / "fleet-data" / "worked-examples"
PIECES = [
    *[
        "0",
        "1",
        "9",
        ",",
        ".",
        "/",
        "-",
        "+",
        "e",
        "E",
        "%",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ":",
        ";",
        "'",
        '"',
        "<",
        ">",
        "&",
        "#",
        "*",
        "?",
        "\\",
        "x",
        "×",
        "½",
        "²",
        "°",
        "″",
        "±",
        "~",
        "=",
        "|",
        "٣",
        "\xa0",
        "\u202e",
        "\t",
    ],
    *[
        "bar",
        "psi",
        "barg",
        "(g)",
        "mm",
        "in",
        "Sch",
        "DN",
        "NPS",
        "OD",
        "1e999",
        "nan",
        "-0",
        "1/0",
        "1.000,5",
        "none",
        "unknown",
        "&amp;",
        "&#0;",
        "<a>",
        "</a>",
    ],
    *(" ", "\n", "\x00", "9" * 400),
]
_XML_NUMBER = re.compile(r'(?<=")\d+(?=")|(?<=>)[\d.]+(?=<)|(?<=r=")[A-Z]+\d+')
_ODD_NUMBERS = ("0", "-1", "99999999999", "1e400", "", "x", "XFE9999999", "1.5")


def damaged(rng: random.Random, text: str) -> str:
    for _ in range(rng.randint(1, 3)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(["", *PIECES]) * rng.choice([1, 1, 1, 3]) + text[at + rng.choice([0, 0, 1, 4]) :]
    return text


@cache
def _samples() -> list[dict]:
    return [yaml.safe_load((WORKED / name).read_bytes()) for name in ("aiga-075-sample-b.yaml", "a829-annex-2.yaml")]


def _leaves(holder: dict | list) -> list[tuple[dict | list, str | int]]:
    found = []
    for key in holder if isinstance(holder, dict) else range(len(holder)):
        found += _leaves(holder[key]) if isinstance(holder[key], dict | list) else [(holder, key)]
    return found


def _without_fault(assessments: list[tankcert.Assessment]) -> None:
    for each in assessments:
        faults = [finding.reason for finding in each.findings if finding.rule == FAULT_RULE]
        if faults := faults + [error for error in each.errors if "internal error" in error]:
            raise RuntimeError(faults[0])


def _damage_field(rng: random.Random, wanted: Callable[[str | int], bool], written: str | None = None) -> None:
    record = copy.deepcopy(rng.choice(_samples()))
    holder, key = rng.choice([(holder, key) for holder, key in _leaves(record) if wanted(key)])
    holder[key] = damaged(rng, written or str(holder[key]))
    _without_fault(tankcert.check_records([record]))


def typed_values(rng: random.Random) -> None:
    _damage_field(rng, lambda key: key != "kind")


def pipe_sizes(rng: random.Random) -> None:
    written = rng.choice(['1-1/2" Sch 40', "DN200 Sch 10S", "OD 33.7 x 2.6 mm", "25A Sch 10S", "1 in type K", "3/4 NB"])
    _damage_field(rng, lambda key: key in ("pipe", "diameter"), written)


def _read(name: str, content: bytes) -> None:
    for entry in read_source(RecordSource((name,)), [content]):
        if any("internal error" in error for error in entry.errors):
            raise RuntimeError(entry.errors[0])


def headers(rng: random.Random) -> None:
    columns = ["Tank", "Product", "Capacity (L)", "MAWP [psig]", "Orifice, mm *", "Height (m) (as built)"]
    at = rng.randrange(len(columns))
    columns[at] = damaged(rng, columns[at])
    header = ",".join('"{}"'.format(each.replace('"', '""')) for each in columns)
    _read("Tanks.csv", f"{header}\nT1,oxygen,11000,250,12,7\n".encode())


def mappings(rng: random.Random) -> None:
    Path("own.csv").write_text("Asset No,Gas,Litres,MAWP bar,Status\nA1,LOX,5000,17,In service\nA2,N2,?,12,Scrapped\n")
    mapping = (
        "tankcert_mapping: 1\nsource: own.csv\ncolumns:\n  Asset No: id\n"
        "  Gas: {field: product, values: {N2: nitrogen}}\n"
        "  Litres: {field: capacity, unit: L}\n  MAWP bar: {field: mawp, unit: bar}\nleave_out: {Status: [Scrapped]}\n"
    )
    Path("own.mapping.yaml").write_text(damaged(rng, mapping), encoding="utf-8")
    with suppress(tankcert.TankcertError):
        _without_fault(tankcert.check("own.mapping.yaml"))


def _damaged_package(rng: random.Random, content: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(made := io.BytesIO(), "w") as target:
        names = [name for name in source.namelist() if name.endswith((".xml", ".rels")) and "theme" not in name]
        chosen = rng.choices(names, [source.getinfo(name).file_size ** 0.5 for name in names])[0]
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, _damaged_xml(rng, part.decode()) if name == chosen else part)
    return made.getvalue()


def _damaged_xml(rng: random.Random, text: str) -> str:
    """Mostly so that it stays well formed, and gets past the XML parser."""
    pattern, new = rng.choice([(_XML_NUMBER, rng.choice(_ODD_NUMBERS))] * 3 + [(re.compile(r' [\w:-]+="[^"]*"'), "")])
    spots = list(pattern.finditer(text))
    if not spots or rng.random() < 0.15:
        return damaged(rng, text)
    spot = rng.choice(spots)
    return text[: spot.start()] + new + text[spot.end() :]


@cache
def workbook(suffix: str) -> bytes:
    sys.path.append(str(ROOT / "tests"))
    import kept_workbooks

    book, path = kept_workbooks.sound_book(), Path(f"sound.{suffix}")
    book.save(path) if suffix == "xlsx" else kept_workbooks.save_ods(book, path)
    return path.read_bytes()


def xlsx(rng: random.Random) -> None:
    _read("book.xlsx", _damaged_package(rng, workbook("xlsx")))


def ods(rng: random.Random) -> None:
    _read("book.ods", _damaged_package(rng, workbook("ods")))


TARGETS = (typed_values, pipe_sizes, headers, mappings, xlsx, ods)

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=2000)
    rounds, crashes = parser.parse_args().rounds, 0
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for target in TARGETS:
            for seed in range(rounds):
                try:
                    target(random.Random(seed))
                except Exception as error:
                    crashes += 1
                    print(f"{target.__name__}, seed {seed}: {error!r:.200}", flush=True)
            print(f"{target.__name__}: {rounds:,} rounds", flush=True)
    sys.exit(bool(crashes))
