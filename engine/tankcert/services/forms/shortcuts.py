"""The boxes of a form that are not fields: a part's former name, a fitting to add, and rows to paste.

They take effect whichever button is pressed, so that Save does not lose what was typed in them.
"""

from collections.abc import Mapping

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Problem
from tankcert.records.name_lists import split_names
from tankcert.records.schemas import expanded_schema
from tankcert.services.forms.copying import form_help
from tankcert.services.forms.drafts import FormDraft, input_name, is_counted, parts_of, texts_of
from tankcert.services.forms.editing import FormSession
from tankcert.services.forms.pasting import CannotPaste, paste


def apply_shortcuts(form: FormSession, sent: Mapping[str, str]) -> None:
    _follow_new_names(form, sent)
    for path, part, node in parts_of(form.draft, expanded_schema(form.kind)):
        if is_counted(node):
            name = input_name(path)
            _add_counted(part, sent.get(f"{name}:add", ""), sent.get(f"{name}:count", "").strip() or "1")
    for key in form_help(form.kind).table_columns:
        name = input_name((key,))
        form.further_names[key] = split_names(sent.get(f"{name}:names", ""))
        if (text := sent.get(f"{name}:paste", "")).strip():
            try:
                paste(form.draft, form.kind, key, text)
            except CannotPaste as refusal:
                form.rejected_pastes[key] = text, Problem((key,), f"were not pasted. {refusal}")


def _add_counted(group: FormDraft, key: str, count: str) -> None:
    if key in (NONE, UNKNOWN):
        group.text = key
    elif key in group.fields:
        counts = [group.fields[key].text or "0", count]
        if all(each.isdecimal() and len(each) < 9 for each in counts):
            count = str(sum(map(int, counts)))
        elif group.fields[key].text:
            count = " + ".join(counts)  # Both are kept, and the form asks for one number.
        group.text, group.fields[key].text = "", count


def _follow_new_names(form: FormSession, sent: Mapping[str, str]) -> None:
    """Update the fields that refer to a part whose name was changed."""
    references = form_help(form.kind).name_choices(texts_of(form.draft))
    names = [
        (sent.get(f"{input_name((key, i, 'id'))}:was", ""), row.fields["id"].text)
        for key, part in form.draft.fields.items()
        for i, row in enumerate(part.rows)
        if "id" in row.fields and (key, "id") not in references
    ]
    before, after = [old for old, _ in names], [new for _, new in names]
    renamed = {old: new for old, new in names if old and new and before.count(old) == after.count(new) == 1}
    for key, field in references:
        for row in form.draft.fields[key].rows:
            row.fields[field].text = renamed.get(row.fields[field].text, row.fields[field].text)
