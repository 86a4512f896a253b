"""Writes all that the commands give for the sample fleet and a generated one, as text that can be compared.

To show that a change alters no behaviour, run this before and after it, on the same day, and compare the folders:

    python tools/record_outputs.py before
    python tools/record_outputs.py after
    diff -r before after

What differs from run to run is masked: times, certificate codes, keys, and the fingerprint of the engine itself.
"""

import contextlib
import io
import json
import os
import re
import shlex
import shutil
import sqlite3
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl
import pypdf
import zstandard

from tankcert import cli
from tankcert.workers.engine_fingerprint import engine_fingerprint

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "benchmarks"))

from fleet_generator import write_fleet  # noqa: E402

FOR_EACH_FLEET = """
check {0} -v
check {0} --format json
check {0} --set "fill_line.orifice=0.4 in" --set "pipes[2].length=3 m" --with-cargo propane --format json
explain {0}
advise {0} --format json --out out/{0}/advised
survey {0} --most 3 --format json --out out/{0}/survey
triage {0} --all
triage {0} --format json --out out/{0}/triage.csv
triage {0} --out out/{0}/triage.xlsx
limits {0} --format csv --out out/{0}/limits.html
convert {0} --out out/{0}/records.xlsx
certify {0} --jobs 1 --out out/{0}/certificates --register {0}.sqlite
scan {0} --jobs 1 --out out/{0}/scan --register {0}.sqlite
"""
ONCE = """
import examples/list/own-list.xlsx --out out/imported.xlsx
triage out/imported.xlsx --all --out out/imported-triage.csv
survey out/imported.xlsx --most 1 --out out/imported-survey
check out/imported.xlsx examples/list/answers.xlsx -v --format json
template out/template.xlsx
"""
MASKS = {
    r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(\+00:00|Z)?": "TIME",
    r"\b[0-9A-Z]{5}-\s*[0-9A-Z]{5}-\s*[0-9A-Z]{5}\b": "CODE",
    r'class="qrline"[^>]*': "QR",
    r"tankcert-outputs-\w+": "FOLDER",
}
UNSTABLE_COLUMNS = {"keys.*", "files.*", "states.reuse_key", "certificates.pdf", "certificates.html"}
UNSTABLE_COLUMNS |= {"certificates.sha256", "certificates.signer", "certificates.grounds"}


def commands() -> Iterator[str]:
    for fleet in ("fleet-data", "generated"):
        yield from FOR_EACH_FLEET.format(fleet).strip().splitlines()
    yield from ONCE.strip().splitlines()
    yield from (f"check {path} -v --format json" for path in sorted(Path("inputs").iterdir()))


def text_of(file: Path) -> str:
    if file.suffix == ".xlsx":
        sheets = openpyxl.load_workbook(file)
        return "\n".join(f"{sheet.title}: {row}" for sheet in sheets for row in sheet.iter_rows(values_only=True))
    if file.suffix == ".pdf":
        pdf = pypdf.PdfReader(file)
        attached = [json.dumps(json.loads(each[0]), indent=1) for each in pdf.attachments.values()]
        return "\n".join([*(page.extract_text() for page in pdf.pages), *attached])
    return file.read_text(encoding="utf-8", errors="replace")


def register_lines(register: Path) -> Iterator[str]:
    database = sqlite3.connect(register)
    for (table,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name").fetchall():
        rows = database.execute(f"SELECT * FROM {table}")
        names = [f"{table}.{column[0]}" for column in rows.description]
        for row in rows if f"{table}.*" not in UNSTABLE_COLUMNS else ():
            for name, value in zip(names, row, strict=True):
                if isinstance(value, bytes) and value.startswith(zstandard.FRAME_HEADER):
                    value = zstandard.decompress(value)
                if name not in UNSTABLE_COLUMNS:
                    yield f"{name}: {value}"


def outputs() -> Iterator[tuple[str, str]]:
    for command in commands():
        with contextlib.redirect_stdout(printed := io.StringIO()), contextlib.redirect_stderr(printed):
            status = cli.run(shlex.split(command))
        yield "commands/" + re.sub(r"\W+", "-", command), f"exit status {status}\n{printed.getvalue()}"
    for file in sorted(Path("out").rglob("*")):
        if file.is_file():
            yield file.as_posix(), text_of(file)
    for register in Path().glob("*.sqlite"):
        yield register.name, "\n".join(register_lines(register))


def masked(text: str) -> str:
    keys = (sqlite3.connect(file).execute("SELECT fingerprint FROM keys") for file in Path().glob("*.sqlite"))
    for unstable in (engine_fingerprint(), *(key for rows in keys for (key,) in rows)):
        text = re.sub(rf"{unstable[:12]}[0-9a-f]*", "FINGERPRINT", text)
    for pattern, mask in MASKS.items():
        text = re.sub(pattern, mask, text)
    return text


if __name__ == "__main__":
    target = Path(sys.argv[1]).resolve()
    os.environ["COLUMNS"] = "200"
    with tempfile.TemporaryDirectory(prefix="tankcert-outputs-") as folder, contextlib.chdir(folder):
        for name, source in (("fleet-data",) * 2, ("examples",) * 2, ("inputs", "tests/data/inputs")):
            shutil.copytree(ROOT / source, name)
        write_fleet(Path("generated"), tanks=30, ships=2, seed=7)
        for name, text in list(outputs()):
            file = target / f"{name}.txt"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(masked(text), encoding="utf-8")
