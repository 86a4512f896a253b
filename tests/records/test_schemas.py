"""The schemas, as any standard validator or editor sees them."""

import re

import pytest
import yaml
from jsonschema import Draft202012Validator

import make_model_schema
from samples import FLEET, ROOT, leaves, schema_fields
from tankcert.common.units import UNITS
from tankcert.records.schemas import ASSET_KINDS, RECORD_KINDS, expanded_schema, schema
from tankcert.records.unknowns import Absence

NAMES = sorted(file.name.split(".")[0] for file in (ROOT / "schemas").glob("*.json"))


@pytest.mark.parametrize("name", NAMES)
def test_a_schema_is_valid_and_describes_every_field(name):
    Draft202012Validator.check_schema(schema(name))
    in_conditions = re.compile(r"(^|\.)(if|then|else|not|allOf|anyOf|oneOf)\.")
    bare = [
        f"{path}.{field}"
        for path, fields in leaves(schema(name))
        if path.endswith("properties") and not in_conditions.search(path)
        for field, node in fields.items()
        if not node.get("description")
    ]
    assert bare == []


@pytest.mark.parametrize("name", [kind for kind in RECORD_KINDS if kind != "survey"])
def test_each_pattern_takes_every_unit_and_no_bare_number(name):
    quantities = [node for node in schema(name)["$defs"].values() if "x-quantity" in node]
    assert quantities
    for node in quantities:
        assert all(re.search(node["pattern"], f"1.5 {unit}") for unit in UNITS[node["x-quantity"]])
        assert not re.search(node["pattern"], "1.5")


@pytest.mark.parametrize("kind", [kind for kind in RECORD_KINDS if kind != "survey"])
def test_every_field_and_row_declares_what_its_absence_means(kind):
    declared = {name: node.get("x-absent") for name, node in schema_fields(kind)}
    assert len(declared) > 10
    assert [name for name, meaning in declared.items() if meaning not in tuple(Absence)] == []


def test_the_models_schema_is_current():
    stored = make_model_schema.TARGET.read_text(encoding="utf-8")
    assert stored.splitlines() == make_model_schema.file_text().splitlines(), "run make schemas"


@pytest.mark.parametrize("kind", ASSET_KINDS)
def test_a_model_has_the_fields_of_each_asset(kind):
    for name, node in expanded_schema(kind)["properties"].items():
        if name not in ("kind", "id", "model", "remarks"):
            own, models = (dict(leaves(each)) for each in (node, expanded_schema("model")["properties"][name]))
            telling = [path for path in own if path.endswith((".description", ".pattern", ".enum", ".x-usual"))]
            assert {path: models.get(path) for path in telling} == {path: own[path] for path in telling}


@pytest.mark.parametrize("file", sorted(FLEET.rglob("*.yaml")), ids=lambda file: file.name)
def test_the_sample_fleet_passes_a_standard_validator(file):
    for record in yaml.safe_load_all(file.read_text(encoding="utf-8")):
        assert list(Draft202012Validator(schema(record["kind"])).iter_errors(record)) == []


def test_results_fit_their_schema(run):
    validator = Draft202012Validator(schema("results"))
    for arguments in (["check", FLEET, "missing.yaml"], ["scan", FLEET / "tanks", "missing.yaml", "--out", "out"]):
        results = run(*arguments, "--format", "json").json
        assert len(results["assets"]) > 20
        assert list(validator.iter_errors(results)) == []
