"""No parser may grow faster than its input: each is timed on a long text, and on one eight times as long.

Tables are timed in the same way, in each format, through the whole of `tankcert check` or `tankcert import`.
"""

import io
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

import sheet_shapes
import tankcert
from fuzzing import workbook
from tankcert import cli
from tankcert.records.reading import RecordSource, read_source

REPEATS, FACTOR, WORST_RATIO = 1500, 8, 24
"""Linear growth gives 8, and quadratic 64."""
TABLE_ROWS = 400
_TOO_QUICK_TO_TELL = 0.02
_INTERNAL_ERROR = 3
PATTERNS = ("1", "1 ", "1,", "1/", "(", "( ", "() ", "a ", "x", "-", " ", '"', "1 x ", "Sch ", "bar ")


def field(name: str) -> Callable[[str], object]:
    def read(text: str) -> object:
        segment = {"pipe": text} if name == "pipe" else {"pipe": "1 in Sch 40", "length": text}
        return tankcert.check_records([{"kind": "cryogenic-tank", "id": "T", "fill_line": {"segments": [segment]}}])

    return read


def header(text: str) -> object:
    quoted = text.replace('"', '""')
    return list(read_source(RecordSource(("Tanks.csv",)), [f'Tank,Product,"MAWP {quoted}"\nT,oxygen,1\n'.encode()]))


def mapping(text: str) -> object:
    Path("own.csv").write_text("Asset No,Gas\nA1,LOX\n")
    Path("m.yaml").write_text(
        f"tankcert_mapping: 1\nsource: own.csv\ncolumns:\n  Gas: {{field: product, unit: '{text}'}}\n"
    )
    with suppress(tankcert.TankcertError):
        return tankcert.check("m.yaml")
    return None


def sheet(suffix: str, before: str, repeated: str) -> Callable[[str], object]:
    def read(text: str) -> object:
        with zipfile.ZipFile(io.BytesIO(workbook(suffix))) as source, zipfile.ZipFile(made := io.BytesIO(), "w") as new:
            for name in source.namelist():
                new.writestr(
                    name, source.read(name).replace(before.encode(), (repeated * len(text) + before).encode(), 1)
                )
        return list(read_source(RecordSource((f"book.{suffix}",)), [made.getvalue()]))

    return read


def seconds(read: Callable[[str], object], text: str) -> float:
    started = time.process_time()
    read(text)
    return time.process_time() - started


PARSERS = {
    "typed value": (field("length"), PATTERNS),
    "pipe size": (field("pipe"), PATTERNS),
    "header": (header, PATTERNS),
    "mapping": (mapping, PATTERNS),
    "XLSX rows": (sheet("xlsx", "</sheetData>", '<row hidden="1"><c t="inlineStr"><is><t>x</t></is></c></row>'), "x"),
    "ODS rows": (sheet("ods", "</table:table>", "<table:table-row><table:table-cell/></table:table-row>"), "x"),
    "ODS text": (sheet("ods", "</text:p>", "<text:s/>x" * 20), "x"),
}


def text_ratios(read: Callable[[str], object], patterns: Iterable[str]) -> dict[str, float]:
    read("1")
    return {
        repr(pattern): _ratio(*(seconds(read, f"{pattern * count}!") for count in (REPEATS, FACTOR * REPEATS)))
        for pattern in patterns
    }


def table_seconds(shape: str, file_format: str, rows: int) -> float:
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        command = sheet_shapes.command_for(shape, file_format, rows, Path(folder))
        started = time.process_time()
        if cli.run(command) == _INTERNAL_ERROR:
            raise RuntimeError(f"{shape} as {file_format} met an internal error")
        return time.process_time() - started


def table_ratios(shape: str) -> dict[str, float]:
    ratios = {}
    for file_format in sheet_shapes.FORMATS:
        _warming, short, long = (table_seconds(shape, file_format, n) for n in (8, TABLE_ROWS, FACTOR * TABLE_ROWS))
        ratios[file_format] = _ratio(short, long)
    return ratios


def _ratio(short: float, long: float) -> float:
    return long / max(short, _TOO_QUICK_TO_TELL / FACTOR)


def report(name: str, ratios: dict[str, float]) -> bool:
    """True if it grows too steeply."""
    worst = max(ratios, key=ratios.__getitem__)
    print(f"{name}: at most {ratios[worst]:.1f} times the time for {FACTOR} times the input, with {worst}", flush=True)
    return ratios[worst] > WORST_RATIO


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        too_steep = [report(name, text_ratios(*parser)) for name, parser in PARSERS.items()]
        too_steep += [report(shape.replace("_", " "), table_ratios(shape)) for shape in sheet_shapes.SHAPES]
    sys.exit(any(too_steep))
