"""The first release, installed beside today's as a peer. It needs Pango for its PDFs."""

import subprocess
import sys
from pathlib import Path

from measuring import ROOT

COMMIT = "b1bd742"


def command(commit: str = COMMIT) -> Path:
    """Give the command of the first release, or of the release at another commit."""
    home = Path(sys.prefix) / f"release-{commit}"
    tankcert, source = home / "bin" / "tankcert", home / "source"
    if not tankcert.exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", home], check=True)
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, source], check=True)
        subprocess.run(["git", "-C", source, "checkout", "--quiet", commit], check=True)
        install = ["install", "--quiet", "--constraint", source / "constraints.txt", source]
        subprocess.run([home / "bin" / "pip", *install], check=True)
    return tankcert
