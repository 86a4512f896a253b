"""A program and the sample fleet of the first release. seen.json is what it met there, and is never made again."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from samples import ROOT

CORRECTED = {
    # Uncooled LNG is only stated to stay at -152 °C.
    "verdict of CALM-STRAIT": "needs_review",
    "open rules of CALM-STRAIT": ["vent.loading.stated"],
    # Carbon dioxide is left to an outside analysis. Uncooled, it is only stated to stay at -25 °C.
    "verdict of EMBER-SOUND": "needs_review",
    "open rules of EMBER-SOUND": ["vent.carbon-dioxide.two-phase", "vent.loading.stated"],
    # Out of scope as filled by pressure, though the record names a pump.
    "verdict of VF-06": "needs_review",
    "open rules of VF-06": ["refill.slip.filled-by"],
    # With ammonia, the remote-sensing pilots have a blowdown of 7 % where 7.36 % is needed.
    "exit status of check --with-cargo": 1,
}
ADDED_CHECKS = {"contents": "passed"}
"""What `verify` checks besides what it did then."""
NOT_MET = {"Assessment.warnings[]: str"}
"""The fleet's only warnings were on stated temperatures, which are findings."""
NOT_MET |= {  # Only the carbon dioxide carrier had findings of these two rules.
    f"Assessment.to_dict().governing.{rule}.{noun}: str"
    for rule in ("vent.back-pressure.tank-pressure", "vent.method.vent-line")
    for noun in ("valve", "cargo")
}


@pytest.mark.slow
def test_it_meets_every_field_again_and_only_wrong_results_differ():
    shutil.copytree(ROOT / "tests" / "stored" / "1-program", ".", dirs_exist_ok=True)
    seen = Path("seen.json")
    then = json.loads(seen.read_text(encoding="utf-8"))
    seen.unlink()
    subprocess.run([sys.executable, "program.py"], check=True)
    now = json.loads(seen.read_text(encoding="utf-8"))
    assert set(then["fields"]) - set(now["fields"]) == NOT_MET
    then["results"]["checks"] |= ADDED_CHECKS
    for name, result in (then["results"] | CORRECTED).items():
        expected = pytest.approx(result, rel=1e-4) if isinstance(result, float) else result
        assert now["results"].get(name) == expected, name
