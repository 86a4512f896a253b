"""A small part of the sweep in benchmarks/searches.py: every search ends within its bound, without a fault."""

import pytest

import searches

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("tanks", "ships", "seed"), [(6, 0, 7), pytest.param(40, 2, 8, marks=pytest.mark.slow)])
def test_every_search_ends_within_its_bound(tanks, ships, seed):
    counts, faults = searches.sweep(tanks, ships, seed)
    assert faults == []
    assert len(counts["deciding figures", "tank"]) == tanks
    assert max(counts["deciding figures", "tank"]) > 0


def test_the_sweep_reports_a_search_that_passes_its_bound(monkeypatch):
    monkeypatch.setattr(searches, "MOST_ASSESSMENTS", 5)
    assert "more than 5 assessments" in " ".join(searches.sweep(2, 0, 7)[1])
