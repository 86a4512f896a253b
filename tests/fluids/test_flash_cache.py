"""The cache of mixtures on disk saves time and changes no result."""

import os
import subprocess
import sys

import pytest

from samples import ship, write
from tankcert.fluids.mixture import Mixture

FRACTIONS = (("ethane", 0.03), ("propane", 0.97))


def states(fractions=FRACTIONS, pressures=(1e5, 6e5, 15e5)):
    cargo = Mixture("blend", fractions)
    return {pressure: cargo.saturations(pressure) for pressure in pressures}


@pytest.fixture
def uncached(monkeypatch, tmp_path):
    monkeypatch.setenv("TANKCERT_CACHE", "off")
    found = states()
    assert not list(tmp_path.iterdir())
    monkeypatch.setenv("TANKCERT_CACHE", str(tmp_path / "cache"))
    return found


def test_the_second_time_needs_no_flash_whatever_the_order_of_the_first(uncached, monkeypatch):
    assert states(pressures=(15e5, 1e5, 6e5)) == uncached
    monkeypatch.delattr(Mixture, "_flash_at")
    assert states() == uncached


@pytest.mark.parametrize("damage", [lambda b: b[: len(b) // 2], lambda b: b.replace(b"[2", b"[3"), lambda b: b"\xff"])
def test_a_damaged_file_changes_nothing(uncached, tmp_path, damage):
    states()
    (file,) = (tmp_path / "cache" / "mixtures").iterdir()
    whole = file.read_bytes()
    file.write_bytes(damage(whole))
    assert states() == uncached
    assert file.read_bytes() == whole


def test_a_cache_that_cannot_be_written_changes_nothing(uncached, tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert states() == uncached


@pytest.mark.parametrize("changed", ["mixture._coolprop_version", "flash_cache._code_fingerprint"])
def test_another_composition_version_or_code_has_another_file(uncached, tmp_path, monkeypatch, changed):
    states()
    assert states((("ethane", 0.0300001), ("propane", 0.9699999))) != uncached
    monkeypatch.setattr(f"tankcert.fluids.{changed}", lambda: "another")
    states()
    assert len(list((tmp_path / "cache" / "mixtures").iterdir())) == 3


def test_a_later_check_does_not_load_coolprop(tmp_path, run):
    components = [{"name": "propane", "fraction": "91.5 %"}, {"name": "isobutane", "fraction": "8.5 %"}]
    cargo = {"kind": "cargo", "id": "blend", "fractions_by": "mole", "components": components}
    file = write(tmp_path / "ship.yaml", ship({"cargoes": ["blend"]}), cargo)
    assert run("check", file).status == 0
    script = "import sys, tankcert; print(tankcert.check(sys.argv[1])[0].verdict, 'CoolProp' in sys.modules)"
    later = subprocess.run([sys.executable, "-c", script, file], capture_output=True, text=True, env=os.environ)
    assert later.stdout.split() == ["compliant", "False"]
