"""Separates an asset's service dates from the data that is judged, and warns of what is wrong with them."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from tankcert.common.errors import suggestion
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Entry, NormalisedRecord, quoted
from tankcert.records.paths import Field, value_at
from tankcert.records.service_dates import (
    TESTED_ON,
    is_service_date,
    part_names,
    service_fields,
    services_of,
    split_off_dates,
)


def without_service_dates(entry: Entry) -> tuple[Entry, Data]:
    """Return the entry without its service dates, and the dates. What is wrong with a date is only a warning."""
    data, dates = split_off_dates(entry.data)
    doubted = [doubt for doubt in entry.doubts if is_service_date(entry.kind, doubt.path)]
    if data is entry.data and not doubted:
        return entry, {}
    warnings = list(entry.warnings)
    for doubt in doubted:
        path = doubt.path if len(doubt.path) == 1 else (*doubt.path[:2], TESTED_ON)
        place = doubt.place or entry.locator.place(doubt.path)
        warnings.append(f"{place}: {Field(entry.kind, doubt.path).title} {doubt.seen}. The date counts as not recorded")
        if value_at(dates, path) is not None:
            dates = split_off_dates(apply_edits({"kind": entry.kind} | dates, [Edit(path, None)]))[1]
    warnings += [*_tests_of_no_part(entry), *_future_dates(data, dates)]
    doubts = tuple(doubt for doubt in entry.doubts if doubt not in doubted)
    return replace(entry, data=NormalisedRecord(data), warnings=tuple(warnings), doubts=doubts), dates


def _tests_of_no_part(entry: Entry) -> Iterator[str]:
    """Yield a warning for each test date that names a part which the asset does not have."""
    for name, about in service_fields(entry.kind).items():
        parts = part_names(entry.data, about["each"]) if "each" in about else []
        for tested in part_names(entry.data, name):
            if tested not in parts:
                title = Field(entry.kind, (about["each"],)).title
                yield f"A test date is for {quoted(tested)}, which is not under {title}{suggestion(tested, parts)}"


def _future_dates(record: Data, dates: Data) -> Iterator[str]:
    """Yield a warning for each service date that is in the future."""
    for service in services_of(record, dates):
        if service.last and service.last > date.today():
            title = ", ".join(filter(None, (Field(record["kind"], (service.field,)).title, service.part)))
            yield f"{title}: {service.last} is in the future. Give the day on which the work was done"
