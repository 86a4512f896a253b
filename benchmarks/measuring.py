"""Times a command, and watches the memory of it and all its children together."""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

BIN = Path(sys.executable).parent
ROOT = Path(__file__).resolve().parents[1]


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float
    """Of the command and of the workers that it waited for."""


def measure(command: Sequence[object], statuses: Sequence[int] = (0, 1), folder: Path | None = None) -> Measure:
    started, used_before, peak = time.perf_counter(), _processor_seconds_of_children(), 0
    process = psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, cwd=folder)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        with suppress(psutil.TimeoutExpired):
            status = process.wait(0.2)
            break
    if status not in statuses:
        raise SystemExit(f"{command[0]} ended with status {status}, so its time means nothing")
    return Measure(time.perf_counter() - started, peak / 1e6, _processor_seconds_of_children() - used_before)


def _processor_seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def machine() -> str:
    return f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
