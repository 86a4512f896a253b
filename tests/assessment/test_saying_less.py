"""Leaving a field or a row out, or writing unknown, earns nothing, unless the first page then names that figure."""

import random
from datetime import date
from typing import NamedTuple

import pytest

import borderline
from samples import changed, evaluated, leaves, schema_fields
from tankcert.advice.deciding_defaults import weigh_defaults
from tankcert.assessment.earlier_versions import EarlierVersion, with_doubts_on_what_has_gone
from tankcert.assessment.evaluation import Evaluation, assessment_of
from tankcert.assessment.loading_limits import loading_list
from tankcert.documents.conditions import divide_conditions
from tankcert.records.paths import FieldPattern
from tankcert.records.unknowns import Absence

KINDS = ("cryogenic-tank", "vent-system", "pump", "cargo")
MEANINGS = {(kind, name): node["x-absent"] for kind in KINDS for name, node in schema_fields(kind)}
NAMED_BY_THE_PAGE = {Absence.DEFAULT, Absence.CONDITION, Absence.NOT_ASSESSED, Absence.DOUBT}
# What each verdict allows: no certificate, one after an acceptance, or one at once.
WORTH = {"needs_review": 1, "out_of_scope": 1, "compliant": 2}
# The fields that the conditions of every tank's certificate speak of, with their words.
ALWAYS_NAMED = {
    "upper_pressure_limit": "Unless the owner declares one, the upper pressure limit",
    "relief_line.rupture_disk.state": "The rupture disk is in service",
    "relief_line.internal.bends": "the bends inside the casing",
    "fill_line.internal.bends": "the bends inside the casing",
}
# Figures that can replace each other, or that take their default from another.
SAME_FIGURE = {"kv": "cv", "roughness": "friction_factor", "mounting": "truck_k"}

# Taking back a request for a higher limit ends its review, and the limit with it.
REQUESTS = {"tanks.*.special_loading_limit"}


class Gain(NamedTuple):
    case: str
    kind: str
    field: str
    written: str | None
    is_named: bool
    is_remembered: bool | None
    """Whether a register that had seen the asset before would raise a doubt. None if that was not tried."""
    record: str
    """The kind of the record that said less."""


def limits(result):
    """The highest limit that may be used for each tank, cargo and temperature."""
    found = {}
    for row in loading_list([result], [-160, -40, -10, 15]).rows:
        key = (row.tank, row.marvs_barg, row.cargo, row.loading_temperature_c)
        found[key] = max(found.get(key, 0), row.loading_limit_pct or 0)
    return found


def general(path):
    """Return a field's name as `schema_fields` gives it."""
    return ".".join("*" if str(step).isdigit() else step for step in path)


def without_rows(name):
    return tuple(step for step in name.split(".") if step != "*")


def is_named(result, name):
    """Return whether the result has a condition, an item not assessed or a doubt on the field, or on a part of it."""
    assessment = result.assessment
    named = {without_rows(general(path)) for _, path in fields_of_conditions(result)}
    texts = (each.field.rpartition(", ")[2] for each in (*assessment.not_assessed, *assessment.doubts))
    named |= {pattern.names for pattern in map(FieldPattern.parse, texts) if pattern}
    standing = " ".join(result.rules.conditions)
    named |= {without_rows(field) for field, words in ALWAYS_NAMED.items() if words in standing}
    *group, last = without_rows(name)
    field = (*group, SAME_FIGURE.get(last, last))
    return any(each[: len(field)] == field for each in named) or (field[0] == "saturation" and field[:1] in named)


def fields_of_conditions(result):
    """Return the fields of the conditions that reach the first page, and of the defaults that it lists."""
    weighed = weigh_defaults(result)
    page = " ".join(divide_conditions(result, weighed).first_page)
    stated = {place for text, places in result.condition_fields.items() if text in page for place in places}
    return stated | {place for each in weighed.deciding if each.figure.label in page for place in each.places}


def trials(records, rng, seen):
    """Yield each field of each record whose value is not in `seen`. Of many rows, one is taken at random."""
    for i, record in enumerate(records):
        kind = records[0]["kind"] if record["kind"] == "model" else record["kind"]
        by_name = {}
        for path, value in leaves(record):
            if (key := (kind, path, repr(value))) not in seen:
                seen.add(key)
                by_name.setdefault(general(path.split(".")), []).append(path)
        for name, paths in by_name.items():
            yield from ((i, kind, name, path) for path in (paths if len(paths) <= 2 else [rng.choice(paths)]))


def is_remembered(before, after):
    asset = before.asset
    version = EarlierVersion(asset.records, date(2026, 1, 1), before.assessment.verdict, inherited=asset.inherited)
    return any(each.rule == "record.gone" for each in with_doubts_on_what_has_gone(after, [version]).assessment.doubts)


def with_every_field(rng):
    return (*borderline.tanks(rng), *borderline.ships(rng), *borderline.cargoes(rng))


def sweep(seed, cases=with_every_field, *, with_register=False):
    """Return every gain by saying less, and the fields that were tried. Each value of a field is tried once."""
    rng, gains, tried, seen = random.Random(seed), [], set(), set()
    for case, records in cases(rng):
        before = evaluated(*records)
        worth, highest = WORTH.get(before.assessment.verdict, 0), limits(before)
        assert not before.assessment.doubts, case
        assert worth < WORTH["compliant"] or highest, f"{case} has nothing to gain"
        for i, kind, name, path in trials(records, rng, seen):
            tried.add((kind, name))
            for written in (None, "unknown"):
                after = evaluated(*records[:i], changed(records[i], {path: written}), *records[i + 1 :])
                assert "engine.fault" not in {each.rule for each in assessment_of(after).findings}, (case, path)
                if not isinstance(after, Evaluation):
                    continue
                is_higher = any(limit > highest.get(key, limit) for key, limit in limits(after).items())
                if is_higher or WORTH.get(after.assessment.verdict, 0) > worth:
                    named = MEANINGS[kind, name] in NAMED_BY_THE_PAGE and is_named(after, name)
                    remembered = is_remembered(before, after) if with_register else None
                    gains.append(Gain(case, kind, name, written, named, remembered, records[i]["kind"]))
    return gains, tried


@pytest.fixture(scope="module")
def quick_sweep():
    return sweep(1)


def is_allowed(gain):
    meaning = MEANINGS[gain.kind, gain.field]
    if gain.written is None and (meaning == Absence.UNREVEALED or gain.field in REQUESTS):
        return True
    return gain.is_named and meaning in NAMED_BY_THE_PAGE


def test_saying_less_earns_nothing_that_the_first_page_does_not_name(quick_sweep):
    assert [gain for gain in quick_sweep[0] if not is_allowed(gain)] == []


@pytest.mark.slow
def test_the_same_with_other_figures_and_the_register_notices_all_that_earned_something():
    gains, _ = sweep(2, with_register=True)
    assert [gain for gain in gains if not is_allowed(gain)] == []
    assert [gain for gain in gains if not gain.is_remembered] == []


@pytest.mark.slow
def test_the_same_with_generated_tanks_ships_pumps_cargoes_and_models():
    gains, tried = sweep(3, lambda rng: borderline.generated(rng, tanks=10, ships=2), with_register=True)
    assert [gain for gain in gains if not (is_allowed(gain) and gain.is_remembered)] == []
    assert {kind for kind, _ in tried} == set(KINDS)
    assert {gain.record for gain in gains} >= {"cryogenic-tank", "vent-system", "pump", "model"}
    assert {gain.written for gain in gains} == {None, "unknown"}
    assert any(gain.field.endswith("*") for gain in gains)


@pytest.mark.slow
def test_a_milder_model_earns_nothing_for_unknown_and_the_register_notices_a_blank():
    gains, _ = sweep(4, lambda rng: borderline.over_milder_models(rng, 5), with_register=True)
    assert [gain for gain in gains if gain.written and not is_allowed(gain)] == []
    assert [gain for gain in gains if not gain.is_remembered] == []
    assert any(not is_allowed(gain) for gain in gains), "no blank fell back to the model"


def test_every_field_is_tried(quick_sweep):
    assert sorted(MEANINGS.keys() - quick_sweep[1]) == []


def test_the_assets_are_near_enough_to_their_limits_for_a_gain_to_show(quick_sweep):
    gained = {gain.field for gain in quick_sweep[0]}
    small = {"relief_line.segments.*.fittings.elbow_45", "pipes.*.fittings.bend_45", "pipes.*.heated_area"}
    assert "tanks.*.design_density" in gained
    assert small | {"tanks.*.surface_area", "highest_cargo_temperature", "inerting_flow", "pumps.*"} <= gained
