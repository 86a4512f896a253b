"""What to fit or measure for each open action, and how many parts of each size that takes."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from tankcert.assessment.answers import errors_in_words
from tankcert.common.results import Assessment, PartToFit, Status
from tankcert.documents.columns import WIDE, ReportColumn, TitledTable
from tankcert.register.actions import MISSING, OTHER_OPTIONS, Action
from tankcert.register.opening import Register

_REMARKS = {
    MISSING: "The last scan did not find this asset. This is the work that it needed when it was assigned.",
    OTHER_OPTIONS: "The last scan used other options. This is the work that the asset needed when it was assigned.",
}


class WorkItem(NamedTuple):
    action: Action
    steps: list[str]
    parts: tuple[PartToFit, ...]


@dataclass(frozen=True, slots=True)
class WorkList:
    jobs: list[WorkItem]

    @property
    def parts(self) -> list[tuple[PartToFit, int]]:
        """Each part with the number that is needed, the largest size first."""
        counts = Counter(part for job in self.jobs for part in job.parts)
        return sorted(counts.items(), key=lambda each: (-(each[0].size_mm or 0), each[0].text))

    def tables(self) -> list[TitledTable[Any]]:
        """Return the table of the jobs, and that of the parts."""
        jobs: list[ReportColumn[WorkItem]] = [
            ReportColumn("Site or ship", lambda job: job.action.site),
            ReportColumn("Asset", lambda job: job.action.asset),
            ReportColumn("Person", lambda job: job.action.to),
            ReportColumn("Due", lambda job: str(job.action.due)),
            ReportColumn("Part", lambda job: "; ".join(part.text for part in job.parts)),
            ReportColumn("What to fit or measure", lambda job: "\n".join(job.steps), width=WIDE),
            ReportColumn("Note", lambda job: job.action.note, width=WIDE),
        ]
        parts: list[ReportColumn[tuple[PartToFit, int]]] = [
            ReportColumn("Part", lambda each: each[0].text, width=40),
            ReportColumn("Count", lambda each: each[1]),
        ]
        return [TitledTable("Work list", jobs, self.jobs), TitledTable("Parts by size", parts, self.parts)]

    def to_dict(self) -> dict[str, Any]:
        jobs = [
            {"asset": action.asset, "site": action.site, "to": action.to, "due": str(action.due), "note": action.note}
            | {"steps": steps, "parts": list(map(_as_json, parts))}
            for action, steps, parts in self.jobs
        ]
        return {"jobs": jobs, "parts": [_as_json(part) | {"count": count} for part, count in self.parts]}


def _as_json(part: PartToFit) -> dict[str, Any]:
    return {"part": part.text, "size_mm": part.size_mm}


def work_list(register: Register, actions: Iterable[Action]) -> WorkList:
    """Return the work of the open actions, by site and asset."""
    run, jobs = register.runs.last(), []
    for action in sorted(actions, key=lambda each: (each.site.casefold(), each.asset)):
        assignment = register.actions.assignment(action.asset)
        if assignment is None or action.closed:
            continue
        found, remark = assignment.assessment, _REMARKS.get(action.found)
        is_scanned_since = run and run.number > assignment.after_run and not remark
        if run and is_scanned_since and (state := register.states.at(action.asset, run.number)):
            found = state.assessment
        jobs.append(WorkItem(action, [*filter(None, [remark]), *_steps(found)], found.parts))
    return WorkList(jobs)


def _steps(found: Assessment) -> list[str]:
    """Return the steps to take. A part to fit replaces the remedies that would each give a size for one cause only."""
    settled = {rule for part in found.parts for rule in part.rules}
    steps = [f"Correct the record: {error}" for error in errors_in_words(found)]
    steps += [f"Fit, and enter in the record: {part.text}." for part in found.parts]
    for answer in found.answers:
        is_settled = answer.status is not Status.UNKNOWN and settled.issuperset(answer.rules)
        steps.append(answer.wrong if is_settled else answer.text)
    return steps
