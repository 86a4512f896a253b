"""A few rounds of benchmarks/fuzzing.py."""

import random

import pytest

import fuzzing
from tankcert.records import normaliser


@pytest.mark.parametrize("target", fuzzing.TARGETS, ids=lambda target: target.__name__)
def test_damaged_input_crashes_no_parser(target):
    crashes = {}
    for seed in range(25):
        try:
            target(random.Random(seed))
        except Exception as error:
            crashes[seed] = error
    assert crashes == {}


def test_a_crash_would_be_seen(monkeypatch):
    monkeypatch.setattr(normaliser, "read_quantity", lambda *_: 1 / 0)
    with pytest.raises((ZeroDivisionError, RuntimeError)):
        for seed in range(25):
            fuzzing.typed_values(random.Random(seed + 1000))
