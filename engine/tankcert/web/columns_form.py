"""The page on which a person says what the columns of an owner's list mean, and the mapping that its form gives."""

from flask import abort, render_template
from werkzeug.datastructures import MultiDict

from tankcert.common.units import UNKNOWN
from tankcert.records.importing.mapping import IGNORE
from tankcert.records.importing.unlisted import MOST_ID_COLUMNS
from tankcert.records.importing.vocabulary import PUMPS
from tankcert.records.name_lists import split_at_any_sign
from tankcert.services.uploads import columns
from tankcert.services.uploads.preview import Plain, UploadPreview
from tankcert.services.uploads.staging import StagedFile

_EMPTY_ROWS = 2
"""How many empty rows the page offers for further values that apply to all tanks."""


def page(staged: StagedFile, preview: UploadPreview) -> str:
    """Render the page with the proposed meaning of each column."""
    assert preview.proposal is not None
    mapping, choices = preview.proposal["mapping"], preview.proposal["choices"]
    values, id_from = columns.for_all_tanks(mapping), mapping.get("id_from", [])
    pumps = values.pop(PUMPS).value if PUMPS in values else ()
    product = values.pop("product", None)
    return render_template(
        "upload-columns.html",
        staged=staged,
        preview=preview,
        described=columns.column_settings,
        overruled_unit=columns.overruled_unit,
        words_to_settle=columns.unresolved_products,
        id_from=[*id_from, *[""] * (MOST_ID_COLUMNS - len(id_from))],
        product=product,
        pumps=split_at_any_sign(pumps) if isinstance(pumps, str) else pumps,
        other_fields=[each for each in choices if each.get("for_all") and each["field"] not in ("product", PUMPS)],
        other_values=[*((name, each.value) for name, each in values.items()), *[("", "")] * _EMPTY_ROWS],
    )


def mapping_in(form: MultiDict[str, str], proposal: Plain) -> Plain:
    """Return the proposal's mapping with the form's answers. A part that the form does not hold stays as it is."""
    mapping, names = proposal["mapping"], [column["name"] for column in proposal["columns"]]
    meanings = {each["name"]: _meaning(form, number, each, mapping) for number, each in enumerate(proposal["columns"])}
    mapping = columns.with_column_choices(mapping, meanings)
    if "id-part-0" in form:
        by_number = {str(number): name for number, name in enumerate(names)}
        picked = (by_number.get(form[key]) for key in form if key.startswith("id-part-"))
        mapping["id_from"] = list(dict.fromkeys(filter(None, picked)))
    if "all-product" in form:
        confirmed = ["product"] if "all-product-confirmed" in form else []
        mapping = columns.with_values_for_all(mapping, _values_for_all(form), confirmed)
    return mapping


def _meaning(form: MultiDict[str, str], number: int, column: Plain, mapping: Plain) -> columns.ColumnChoice:
    field, values = form[f"field-{number}"], {}
    for i, (word, before) in enumerate(
        columns.unresolved_products(mapping, column).items() if field == "product" else ()
    ):
        picked = form.get(f"word-{number}-{i}", before or IGNORE)
        if picked != IGNORE or before:
            values[word] = UNKNOWN if picked == IGNORE else picked
    leave_out = [word.strip() for word in form.get(f"leave-{number}", "").split(";") if word.strip()]
    unit = form.get(f"unit-{number}", "").strip()
    return columns.ColumnChoice(field, unit, leave_out, f"confirmed-{number}" in form, values)


def _values_for_all(form: MultiDict[str, str]) -> Plain:
    product = form["all-product"]
    values: Plain = {"product": "" if product == IGNORE else product, PUMPS: form.getlist("all-pumps")}
    for key in (key for key in form if key.startswith("all-field-")):
        name, value = form[key], form.get(key.replace("field", "value"), "").strip()
        if value and name == IGNORE:
            abort(400, f"Go back, and choose what the value {value} is for all tanks. Or empty that box.")
        if value and values.get(name, value) != value:
            abort(400, "Two values for all tanks are given for the same thing. Go back, and take one out.")
        if value:
            values[name] = value
    return values
