"""Checking a tank's PDF on a warm server, against the second release. Each checks a certificate that it issued."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.request import Request, urlopen

import yaml

import first_release
import fleet_generator
import tankcert
from measuring import BIN, machine

RELEASE, TARGET, REQUESTS = "d07b453", 4, 7


def compliant_tank() -> list[dict]:
    records = list(fleet_generator.fleet(20, 0, seed=1))
    passing = next(each.id for each in tankcert.check_records(records) if each.verdict == "compliant")
    return [record for record in records if record["kind"] != "cryogenic-tank" or record["id"] == passing]


@contextmanager
def served(command: Path, records: list[dict]) -> Iterator[tuple[str, bytes]]:
    """Issue a certificate and start a public server. Give the address that checks a PDF, and the PDF."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "fleet.yaml").write_text(yaml.safe_dump_all(records, sort_keys=False), encoding="utf-8")
        subprocess.run([command, "certify", "fleet.yaml", "--out", "out"], cwd=folder, check=True, capture_output=True)
        serve = [command, "serve", "--public-only", "--port", "0"]
        with subprocess.Popen(serve, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = server.stdout.readline().split()[-1].replace("/verify", "/api/v1/verify")
                yield address, next(folder.glob("out/*_TC-*.pdf")).read_bytes()
            finally:
                server.terminate()


def seconds(address: str, pdf: bytes, is_genuine: bool) -> float:
    started = time.perf_counter()
    with urlopen(Request(address, pdf if is_genuine else pdf + b"\n%", {"Content-Type": "application/pdf"})) as answer:
        if json.load(answer)["genuine"] is not is_genuine:
            raise SystemExit(f"{address} gave a wrong answer, so its time means nothing")
    return time.perf_counter() - started


def main(today: Path, release: Path) -> int:
    print(machine())
    records, ratios = compliant_tank(), []
    with ExitStack() as stack:
        servers = [stack.enter_context(served(command, records)) for command in (today, release)]
        for title, is_genuine in (("A genuine PDF", True), ("An altered PDF", False)):
            # The requests follow each other without a pause. The first warms the server, and is not counted.
            times = [[seconds(*server, is_genuine) for _ in range(REQUESTS + 1)][1:] for server in servers]
            now, then = map(statistics.mean, times)
            ratios.append(then / now)
            print(f"{title}: {now:.2f} s, {RELEASE} {then:.2f} s, {then / now:.1f} times as fast (at least {TARGET})")
    return int(min(ratios) < TARGET)


if __name__ == "__main__":
    sys.exit(main(BIN / "tankcert", first_release.command(RELEASE)))
