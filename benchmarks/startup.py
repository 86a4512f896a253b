"""`check` of one record, against merely importing the three libraries that any such tool needs."""

import statistics
import subprocess
import sys
import time

from measuring import BIN, ROOT, machine

ROUNDS, TARGET = 15, 4
PEER = [sys.executable, "-c", "import yaml, jsonschema, jinja2"]


def seconds(command: list[str]) -> float:
    started = time.perf_counter()
    if subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode > 1:
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - started


if __name__ == "__main__":
    print(machine())
    for record in ("aiga-075-sample-b.yaml", "a829-annex-2.yaml"):
        ours = [str(BIN / "tankcert"), "check", str(ROOT / "fleet-data" / "worked-examples" / record)]
        pairs = [(seconds(ours), seconds(PEER)) for _ in range(ROUNDS)]
        check, peer = map(statistics.median, zip(*pairs, strict=True))
        print(f"check {record}: {check:.2f} s, imports {peer:.2f} s, ratio {check / peer:.1f} (at most {TARGET})")
