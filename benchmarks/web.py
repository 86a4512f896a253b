"""The web application on loopback, with a real server: pages of a large fleet, and verification during a scan.

The large register is not scanned. It holds the small one's results many times over, under other names. Both get
a year of runs, and most of their compliant assets get an entry for a certificate.
"""

import argparse
import re
import secrets
import shutil
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from datetime import date, datetime, timedelta
from pathlib import Path

import requests

import tankcert
from fleet_generator import write_fleet
from measuring import machine
from tankcert.assessment.options import Options
from tankcert.common.results import Verdict
from tankcert.register.compression import packed, unpacked
from tankcert.register.opening import open_register
from tankcert.scans.indexing import Indexer
from tankcert.services import people
from tankcert.services.settings import Settings
from tankcert.services.tasks import runner_lock

COMMAND = (sys.executable, "-m", "tankcert")
FLEET_PAGES = ("/", "/assets", "/assets?verdict=non_compliant&page=2", "/triage", "/api/v1/assets")
OTHER_PAGES = ("/assets?words=TK-000001", "/assets?sort=owner", "/assets?protection=protected", "/queue")
"""These go through every asset, and have no target."""
TARGET = 3.0
IDENTITY = 6
"""Where a stored summary has the asset's owner and site."""


@contextmanager
def served(register: Path, *options: object) -> Iterator[str]:
    command = [*COMMAND, "serve", "--port", "0", "--register", register, *options]
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield server.stdout.readline().split()[-1].removesuffix("/verify")
        finally:
            server.terminate()


def client() -> requests.Session:
    session = requests.Session()
    session.trust_env = False  # no proxy
    return session


def multiply(register: Path, times: int) -> None:
    """Copy each asset to sites of its own, certify the compliant ones, and index the fleet as a scan does."""
    columns = "first_run, verdict, outcome, first_seen, grounds, result"
    with closing(sqlite3.connect(register)) as db, db:
        for state, name, summary in db.execute("SELECT id, name, summary FROM states").fetchall():
            stored = unpacked(summary)
            site = stored[IDENTITY].get("site")
            for copy in range(1, times):
                stored[0], stored[IDENTITY]["site"] = f"{name}-{copy}", f"{site}-{copy}"
                db.execute(
                    f"INSERT INTO states (name, summary, {columns}) SELECT ?, ?, {columns} FROM states WHERE id = ?",
                    (stored[0], packed(stored), state),
                )
        db.execute(
            "INSERT INTO certificates (number, asset, kind, issuer, issued, expires, standing, fingerprint, inputs,"
            " grounds, decisions, html) SELECT 'COPY-' || id, name, '', '', date(),"
            " date('now', (id % 1826) || ' days'), 'current', '', '', '', '[]', '' FROM states"
            " WHERE verdict = 'compliant' AND id % 5 AND name NOT IN (SELECT asset FROM certificates)"
        )
    with open_register(register) as opened, opened.transaction():
        Indexer(opened, {}, Options(), date.today()).build(opened.fleet, 1)
    add_runs(register, range(365, 0, -1))


def add_runs(register: Path, days_ago: Iterable[int]) -> None:
    """Record runs in which nothing changed. To a server, they are scans by another process."""
    with open_register(register) as opened, opened.transaction():
        counts = opened.states.counts()
        for days in days_ago:
            run = opened.runs.add((datetime.now().astimezone() - timedelta(days)).isoformat(timespec="seconds"), [])
            opened.runs.set_counts(run, counts)
            opened.fleet.mark_as_of(run)
            opened.fleet.store_run_totals(run, date.today())


def seconds(browser: requests.Session, address: str) -> float:
    started = time.perf_counter()
    answer = browser.get(address, allow_redirects=False)
    if answer.status_code != 200:
        raise SystemExit(f"{address} gave {answer.status_code}, so its time means nothing")
    return time.perf_counter() - started


@contextmanager
def signed_in(register: Path, fleet: Path) -> Iterator[tuple[requests.Session, str]]:
    """The scan that a server starts is held back, since it would replace the copies."""
    password = secrets.token_hex()
    people.add_account(register, "benchmark", "Reader", "approver", password)
    with runner_lock(Settings([], register, fleet)), served(register, fleet) as address, client() as browser:
        (token,) = re.findall(r'name="csrf_token" value="([^"]+)"', browser.get(f"{address}/sign-in").text)
        form = {"csrf_token": token, "name": "Reader", "password": password}
        browser.post(f"{address}/sign-in", form, allow_redirects=False)
        yield browser, address


def pages(scratch: Path, small: int, times: int) -> bool:
    registers = [scratch / "small.sqlite", scratch / "large.sqlite"]
    for each in registers:
        shutil.copy(scratch / "r.sqlite", each)
    for each, copies in zip(registers, (1, times), strict=True):
        multiply(each, copies)
    print(f"{f'Assets ({times} copies of each scanned one)':46}{small:>10,}{small * times:>13,}")
    with signed_in(registers[0], scratch / "fleet") as few, signed_in(registers[1], scratch / "fleet") as many:

        def compared(title: str, path: str, repeats: int, remark: str, after_a_scan: bool = False) -> float:
            taken = []
            for _ in range(repeats):  # In turns, so that whatever else the machine does weighs on both alike.
                for register in registers if after_a_scan else ():
                    add_runs(register, [0])
                taken.append([seconds(browser, address + path) for browser, address in (few, many)])
            one, other = (1000 * statistics.median(each) for each in zip(*taken, strict=True))
            print(f"{title:46}{one:7.0f} ms{other:10.0f} ms{other / one:7.1f} times {remark}", flush=True)
            return other / one

        at_most = f"(at most {TARGET:g})"
        ratios = [
            compared("/, as a server's first page", "/", 1, at_most),
            compared("/, as the first page after a scan", "/", 9, at_most, after_a_scan=True),
        ]
        compared("/triage, for the first time after a scan", "/triage", 1, "(goes through every asset)")
        ratios += [compared(path, path, 21, at_most) for path in FLEET_PAGES]
        for path in OTHER_PAGES:
            compared(path, path, 3, "(goes through every asset)")
    return max(ratios) <= TARGET


def verify_until(end: float, address: str, numbers: list[str]) -> list[tuple[str, float]]:
    """Each request's outcome and time."""
    outcomes: list[tuple[str, float]] = []
    with client() as inspector:
        while (started := time.monotonic()) < end:
            number = numbers[len(outcomes) % len(numbers)]
            # Without its code, the page calls a current number "Not confirmed".
            path, wanted = ("verify", "Not confirmed") if len(outcomes) % 2 else ("api/v1/verify", '"current":true')
            try:
                answer = inspector.get(f"{address}/{path}/{number}", timeout=30)
                outcome = "right" if answer.ok and wanted in answer.text else f"wrong, status {answer.status_code}"
            except requests.RequestException as error:
                outcome = type(error).__name__
            outcomes.append((outcome, time.monotonic() - started))
    return outcomes


def verification(scratch: Path, clients: int, duration: float) -> bool:
    """Scans follow one another for the whole time. None may reuse a result, so each has all to write."""
    register, fleet = scratch / "r.sqlite", scratch / "fleet"
    numbers = [each.number for each in tankcert.list_certificates(register=register)]
    scan = list(map(str, [*COMMAND, "scan", fleet, "--register", register, "--out", scratch / "out"]))
    with served(register, "--public-only", "--public-rate", 10**7) as address, ThreadPoolExecutor(clients) as threads:
        end, scans = time.monotonic() + duration, 0
        running = [threads.submit(verify_until, end, address, numbers) for _ in range(clients)]
        while time.monotonic() < end:
            with closing(sqlite3.connect(register, timeout=600)) as db, db:
                db.execute("UPDATE states SET reuse_key = NULL")
            if subprocess.run(scan, stdout=subprocess.DEVNULL, check=False).returncode not in (0, 1):
                raise SystemExit("the scan failed")
            scans += 1
        outcomes = [outcome for each in running for outcome in each.result()]
    errors = Counter(outcome for outcome, _ in outcomes if outcome != "right")
    taken = [time_taken for _, time_taken in outcomes]
    print(
        f"{clients} clients for {duration:g} s, during {scans} full scans: {len(outcomes):,} answers, "
        f"{errors.total()} errors (none allowed); median {statistics.median(taken):.2f} s, longest {max(taken):.1f} s"
    )
    for outcome, count in errors.items():
        print(f"  {count:,} {outcome}")
    return not errors


def main(scratch: Path, assets: int, times: int, clients: int, duration: float) -> bool:
    print(machine())
    fleet, register = scratch / "fleet", scratch / "r.sqlite"
    write_fleet(fleet, assets, 0, seed=1)
    tankcert.scan(fleet, scratch / "out", register=register)
    with open_register(register) as opened:
        passing = [each for each in opened.states.current() if each.assessment.verdict is Verdict.COMPLIANT]
    files = [fleet / "pump", *(each.assessment.source for each in passing[:3])]
    tankcert.certify(files, scratch / "certificates", register=register)
    return all([pages(scratch, assets, times), verification(scratch, clients, duration)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--assets", type=int, default=1000, help="in the small fleet")
    parser.add_argument("--times", type=int, default=100, help="how much larger the large one is")
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--duration", type=float, default=60, help="in seconds")
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if main(Path(folder), **vars(parser.parse_args())) else 1)
