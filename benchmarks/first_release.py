"""The first release, installed beside today's as a peer. It needs Pango for its PDFs."""

import subprocess
import sys
from pathlib import Path

from measuring import ROOT

COMMIT = "b1bd742"


def command() -> Path:
    """Return the first release's command, and install it first if that is needed."""
    home = Path(sys.prefix) / f"release-{COMMIT}"
    tankcert, source = home / "bin" / "tankcert", home / "source"
    if not tankcert.exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", home], check=True)
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, source], check=True)
        subprocess.run(["git", "-C", source, "checkout", "--quiet", COMMIT], check=True)
        install = ["install", "--quiet", "--constraint", source / "constraints.txt", source]
        subprocess.run([home / "bin" / "pip", *install], check=True)
    return tankcert
