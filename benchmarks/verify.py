"""Times the check of a tank's PDF by a running server, against `tankcert verify` of the same file."""

import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.request import Request, urlopen

import yaml

import fleet_generator
import tankcert
from measuring import BIN, machine, measure

COMMAND, REQUESTS = BIN / "tankcert", 7


def compliant_tank() -> list[dict]:
    records = list(fleet_generator.fleet(20, 0, seed=1))
    passing = next(each.id for each in tankcert.check_records(records) if each.verdict == "compliant")
    return [record for record in records if record["kind"] != "cryogenic-tank" or record["id"] == passing]


@contextmanager
def served(records: list[dict]) -> Iterator[tuple[str, Path]]:
    """Issue a certificate and start a public server. Yield the address that checks a PDF, and the PDF."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "fleet.yaml").write_text(yaml.safe_dump_all(records, sort_keys=False), encoding="utf-8")
        subprocess.run([COMMAND, "certify", "fleet.yaml", "--out", "out"], cwd=folder, check=True, capture_output=True)
        serve = [COMMAND, "serve", "--public-only", "--port", "0"]
        with subprocess.Popen(serve, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = server.stdout.readline().split()[-1].replace("/verify", "/api/v1/verify")
                yield address, next(folder.glob("out/*_TC-*.pdf"))
            finally:
                server.terminate()


def seconds(address: str, pdf: bytes, is_genuine: bool) -> float:
    started = time.perf_counter()
    with urlopen(Request(address, pdf if is_genuine else pdf + b"\n%", {"Content-Type": "application/pdf"})) as answer:
        if json.load(answer)["genuine"] is not is_genuine:
            raise SystemExit(f"{address} gave a wrong answer, so its time means nothing")
    return time.perf_counter() - started


def main() -> None:
    print(machine())
    with served(compliant_tank()) as (address, pdf):
        command = measure([COMMAND, "verify", pdf], (0,), pdf.parents[1]).seconds
        for title, is_genuine in (("A genuine PDF", True), ("An altered PDF", False)):
            # The requests follow each other without a pause. The first starts a worker, and is not counted.
            mean = statistics.mean([seconds(address, pdf.read_bytes(), is_genuine) for _ in range(REQUESTS + 1)][1:])
            print(f"{title}: {mean:.2f} s, {command / mean:.1f} times as fast as the command")


if __name__ == "__main__":
    main()
