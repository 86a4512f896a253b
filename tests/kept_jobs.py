"""A job for the tests of kept workers, in a module that a worker can import."""

import os
import time
from pathlib import Path

SEEN = []


def act(context, order):
    if order == "crash":
        os._exit(3)
    if order == "hang":
        Path("part").write_text(f"{os.getpid()} {os.getppid()}")
        Path("part").rename("pids")
        time.sleep(600)
    SEEN.append(order)
    return SEEN, os.getppid()
