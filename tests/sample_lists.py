"""Compares what `import` proposes for the invented lists in ten languages with what each column means."""

from pathlib import Path

import yaml

from tankcert.api.importing import propose_mapping

FOLDER = Path(__file__).parent / "data" / "lists-in-ten-languages"


def lists_in(name):
    return yaml.safe_load((FOLDER / f"{name}.yaml").read_bytes())


def outcomes(sample, folder):
    """Return for each column "right", "asked", "missed" (not used, and no question) or "wrong"."""
    file = folder / "list.csv"
    file.write_text(sample["text"], encoding="utf-8")
    proposal, found = propose_mapping(file), {}
    for column, right in zip(proposal["columns"], sample["right"].split("; "), strict=True):
        said = f"{column['field']} {column['unit']}".strip().replace("ignore", "-")
        said = "status" if column["name"] in proposal["mapping"]["leave_out"] else said
        unused = "asked" if column["perhaps"] else "missed"
        found[column["name"]] = "right" if said == right else unused if said == "-" else "wrong"
    return found
