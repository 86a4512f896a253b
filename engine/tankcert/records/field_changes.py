"""What differs between two versions of a record, field by field, in the words that people know."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from tankcert.common.terms import Terms, in_terms
from tankcert.records.entry import Data, Entry
from tankcert.records.field_titles import title_of
from tankcert.records.fields import list_of
from tankcert.records.fingerprint import brief, changed_fields
from tankcert.records.kinds import SURVEY
from tankcert.records.paths import Field, is_table
from tankcert.records.sources import SOURCES, estimated_fields

ENTERED, CHANGED, TAKEN_OUT = "entered", "changed", "taken out"
NOT_GIVEN = brief(None)


class FieldChange(NamedTuple):
    """One field with its old and its new value, in words."""

    path: str
    """The field's path, as a user would type it."""
    title: str
    old: str
    new: str


class RecordChange(NamedTuple):
    """A record that was entered, changed or taken out, as `event` says."""

    kind: str
    id: str
    event: str
    fields: list[FieldChange]

    @classmethod
    def read(cls, stored: list[Any]) -> "RecordChange":
        """Rebuild a change from the list that was stored as JSON."""
        kind, name, event, fields = stored
        return cls(kind, name, event, [FieldChange(*each) for each in fields])


def record_changes(before: Iterable[Entry], after: Iterable[Entry]) -> list[RecordChange]:
    """Compare two versions of a file. A new record lists no fields, but a new survey lists its answers."""
    old, new = ({(e.kind, e.id): e.data for e in side if e.kind != "unreadable"} for side in (before, after))
    changes = []
    for kind, name in new | old:
        was, now = old.get((kind, name)), new.get((kind, name))
        if was == now:
            continue
        if kind == SURVEY:
            fields = _text_changes(_answers(was or {}), _answers(now or {}))
        else:
            fields = field_changes(was, now) + _source_and_remark_changes(was, now) if was and now else []
        event = ENTERED if was is None else TAKEN_OUT if now is None else CHANGED
        changes.append(RecordChange(kind, name, event, fields))
    return changes


def field_changes(old: Data, new: Data, terms: Terms | None = None) -> list[FieldChange]:
    """List the fields whose meaning differs. The same figure in another unit is no change."""
    terms = terms or {}
    return [
        FieldChange(path, title_of(field.kind, path, terms), _in_words(field, was, terms), _in_words(field, now, terms))
        for path, field, was, now in changed_fields(old, new)
    ]


def differences(old: Data, new: Data, terms: Terms | None = None) -> list[str]:
    """Describe each field whose meaning differs, as in "Relief line, segment 2, Length: 3 m to 4 m"."""
    if old["kind"] != new["kind"]:
        return [f"Kind of record: {old['kind']} to {new['kind']}"]
    found = [f"{each.title}: {each.old} to {each.new}" for each in field_changes(old, new, terms)]
    estimated = [estimated_fields(old), estimated_fields(new)]
    if estimated[0] != estimated[1]:
        before, after = (" and ".join(title_of(new["kind"], each, terms) for each in side) for side in estimated)
        found.append(f"Estimated figures: {before or 'none'} to {after or 'none'}")
    return found


def record_differences(old: list[Data], new: list[Data], terms: Terms) -> list[str]:
    """Describe each changed field of an asset, which is first in both lists, and of the records that it names."""
    found = differences(old[0], new[0], terms)
    before, after = (
        {f"{in_terms(each['kind'], terms)} {each['id']}": each for each in side[1:]} for side in (old, new)
    )
    for name in before | after:
        if name in before and name in after:
            found += [f"{name}, {change}" for change in differences(before[name], after[name], terms)]
        elif not found:
            found.append(f"the record of {name} is {'new' if name in after else 'gone'}")
    return found


def _in_words(field: Field, value: Any, terms: Terms) -> str:
    if isinstance(value, dict):
        children = ((field.child(name), child) for name, child in value.items())
        return ", ".join(f"{in_terms(each.title, terms)} {_in_words(each, child, terms)}" for each, child in children)
    if isinstance(value, list):
        rows = (_in_words(field.child(i), row, terms) for i, row in enumerate(value))
        return ("; " if is_table(field.schema) else ", ").join(rows) or "none"
    return brief(value).replace("_", " ") if "enum" in field.schema else brief(value)


def _answers(survey: Data) -> dict[str, str]:
    rows = (row for row in _rows(survey, "answers") if row.get("answer"))
    return {row["field"]: _with_unit(str(row["answer"]), row.get("unit", "")) for row in rows}


def _with_unit(answer: str, unit: str) -> str:
    return answer if any(map(str.isalpha, answer)) else f"{answer} {unit}".rstrip()


def _rows(record: Data, name: str) -> Iterator[Data]:
    return (row for row in list_of(record, name) if isinstance(row, dict) and "field" in row)


def _text_changes(old: dict[str, str], new: dict[str, str]) -> list[FieldChange]:
    pairs = ((path, old.get(path, NOT_GIVEN), new.get(path, NOT_GIVEN)) for path in new | old)
    return [FieldChange(path, path, was, now) for path, was, now in pairs if was != now]


def _source_and_remark_changes(old: Data, new: Data) -> list[FieldChange]:
    """List the changes to the sources and to the record's remarks."""

    def texts(record: Data) -> dict[str, str]:
        found = {"Remarks": str(record["remarks"])} if "remarks" in record else {}
        for row in _rows(record, SOURCES):
            stated = (brief(value).replace("_", " ") if key == "source" else brief(value) for key, value in row.items())
            words = ", ".join(text for key, text in zip(row, stated, strict=True) if key != "field")
            title = f"Source of {title_of(record['kind'], row['field'])}"
            found[title] = f"{found[title]}; {words}" if title in found else words
        return found

    return [each._replace(path="") for each in _text_changes(texts(old), texts(new))]
