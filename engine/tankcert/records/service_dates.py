"""A record's service dates, such as the day on which its disk was fitted. The schemas mark them with `x-service`.

They are kept outside the parts that they are about, so that a date neither makes a part exist nor replaces a model's.
They are taken out of a record before it is calculated or fingerprinted, so nothing that is judged can depend on them.
"""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import cache
from typing import NamedTuple

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fields import list_of
from tankcert.records.paths import Field, FieldPattern, value_at
from tankcert.records.schemas import Schema, expanded_schema
from tankcert.records.sources import SOURCES, with_sources
from tankcert.records.unknowns import Absence

TESTED_ON = "tested_on"
"""The field for the date in a row of a list of tests. The row's `id` names the part."""


class ServiceJob(NamedTuple):
    """One job on one part of an asset."""

    field: str
    part: str
    """The part's name, if the asset has several such parts."""
    what: str
    last: date | None
    """When the job was last done, or None if that is not recorded."""


@cache
def service_fields(kind: str) -> Mapping[str, Schema]:
    """Return what `x-service` says of each of a kind's service fields, by the field's name."""
    return {
        name: node["x-service"] for name, node in expanded_schema(kind)["properties"].items() if "x-service" in node
    }


def is_service_date(kind: str, path: FieldPath) -> bool:
    return bool(path) and path[0] in service_fields(kind)


def split_off_dates(record: Data) -> tuple[Data, Data]:
    """Return the record without its service dates and their sources, and the dates alone."""
    names = service_fields(record["kind"])
    dates = {name: record[name] for name in names if name in record}
    rest = {name: value for name, value in record.items() if name not in dates} if dates else record
    sources = list_of(record, SOURCES)
    kept = [entry for entry in sources if _first_name(value_at(entry, ("field",))) not in names]
    return rest if len(kept) == len(sources) else with_sources(rest, kept), dates


def _first_name(field: str | None) -> str:
    pattern = FieldPattern.parse(field or "")
    return pattern.names[0] if pattern else ""


def part_names(record: Data, parts: str) -> list[str]:
    """Return the ids in one of the record's lists."""
    return [row["id"] for row in list_of(record, parts) if isinstance(row, dict) and "id" in row]


def with_a_row_for_each_part(record: Data) -> Data:
    """Return the record with a row, if need be without a date, for each part that is tested by name."""
    for name, about in service_fields(record["kind"]).items():
        if "each" in about:
            tested = part_names(record, name)
            new_rows = [{"id": part} for part in part_names(record, about["each"]) if part not in tested]
            record = record | {name: [*list_of(record, name), *new_rows]}
    return record


def services_of(record: Data, dates: Data) -> Iterator[ServiceJob]:
    """Yield each job for which the asset has the part or gives a date. Of several tests, the latest counts."""
    for name, about in service_fields(record["kind"]).items():
        if "each" not in about:
            last = as_day(dates.get(name))
            if last or "part" not in about or _may_have(record, Field.in_any_row(record["kind"], about["part"])):
                yield ServiceJob(name, "", about["what"], last)
            continue
        tests = [(value_at(row, ("id",)), as_day(value_at(row, (TESTED_ON,)))) for row in list_of(dates, name)]
        for part in part_names(record, about["each"]) or [""]:
            last = max((day for tested, day in tests if tested == part and day), default=None)
            yield ServiceJob(name, part, f"{about['what']} {part}".rstrip(), last)


def as_day(value: object) -> date | None:
    return date.fromisoformat(value) if isinstance(value, str) and value != UNKNOWN else None


def _may_have(record: Data, part: Field) -> bool:
    """Return whether the asset has a part, or may have it because the record leaves that open."""
    value = value_at(record, part.path)
    if value is None:
        return part.schema["x-absent"] in (Absence.INCOMPLETE, Absence.DOUBT)
    return value not in (NONE, [])
