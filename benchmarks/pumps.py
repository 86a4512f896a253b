"""Twelve pumps against one `check` of the same fleet. They may take three times as long.

Every pump has a curve for every product, and each pair that fails has its orifice found and proved.
"""

import json
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from fleet_generator import fleet, write_fleet
from measuring import machine

MOST = 3.0


def timed(command: str, path: Path) -> tuple[float, bytes]:
    """Return the processor's seconds and the output. Both commands work in one process."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    arguments = [sys.executable, "-m", "tankcert", command, str(path), "--format", "json"]
    done = subprocess.run(arguments, capture_output=True, cwd=path.parent, check=False)
    if done.returncode > 1:
        raise SystemExit(f"{command} ended with status {done.returncode}, so its time means nothing")
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, done.stdout


if __name__ == "__main__":
    print(machine())
    count, ratios = int(sys.argv[1]) if sys.argv[1:] else 2000, []
    with tempfile.TemporaryDirectory() as folder:
        write_fleet(files := Path(folder, "fleet"), count, 0, seed=1)
        (one_file := Path(folder, "fleet.json")).write_text(json.dumps(list(fleet(count, 0, seed=1))))
        for name, path in {"a YAML file each": files, "one JSON file": one_file}.items():
            (check, _), (pumps, written) = timed("check", path), timed("pumps", path)
            answers = Counter(each for tank in json.loads(written)["tanks"] for each in tank["pumps"].values())
            ratios.append(pumps / check)
            print(f"{count:,} tanks, {name}: {pumps:.1f} s, {ratios[-1]:.2f} times what check takes; {dict(answers)}")
    sys.exit(max(ratios) > MOST)
