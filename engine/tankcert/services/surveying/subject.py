"""The asset that is being surveyed, as the fleet's files have it now."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from tankcert.advice.deciding_figures import deciding_figures
from tankcert.api.surveying import MOST_FIGURES, turning_points
from tankcert.assessment.contradictions import CONTRADICTION
from tankcert.assessment.earlier_versions import GONE
from tankcert.assessment.evaluation import Evaluation, assess_entry, assessment_of, evaluate
from tankcert.assessment.inventory import Key, key_for
from tankcert.assessment.options import Options
from tankcert.assessment.resolving import Asset, with_model_and_survey
from tankcert.assessment.survey_parts import is_from_page, parts_of
from tankcert.assessment.survey_reading import read_answers
from tankcert.assessment.survey_values import SurveyAnswer
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Status
from tankcert.records.entry import Data, Entry, Invalid, quoted
from tankcert.records.fields import list_of
from tankcert.records.fingerprint import digest
from tankcert.records.kinds import ASSET_KINDS, SURVEY
from tankcert.records.reading import read_source
from tankcert.records.service_dates import with_a_row_for_each_part
from tankcert.register.states import State
from tankcert.services import assets
from tankcert.services.analysis_jobs import AnalysisJobs, require_same_engine
from tankcert.services.forms.record_locations import FleetRecords
from tankcert.services.settings import Settings
from tankcert.workers.jobs import Job


@dataclass
class Subject:
    settings: Settings
    files: FleetRecords
    entry: Entry
    scanned: State
    """The asset as the last scan found it."""

    @property
    def name(self) -> str:
        return self.entry.id

    @cached_property
    def _surveys(self) -> list[Entry]:
        found = self.files.shared.get(key_for(SURVEY, self.name))
        return parts_of(found) if found else []

    @property
    def page_survey(self) -> Entry | None:
        """The record with the answers that were given on the page before."""
        return next(filter(is_from_page, self._surveys), None)

    @property
    def page_rows(self) -> list[Data]:
        rows = list_of(self.page_survey.data, "answers") if self.page_survey else []
        return [row for row in rows if isinstance(row, dict) and "field" in row]

    @cached_property
    def page_replies(self) -> list[SurveyAnswer]:
        """The earlier answers with their places in today's record. There are none if they no longer fit it."""
        try:
            return read_answers(self.unsurveyed, self.page_survey) if self.page_survey else []
        except Invalid:
            return []

    @property
    def survey_file(self) -> Path:
        """The file that holds the page's answers, or that will hold them."""
        return Path(self.page_survey.source) if self.page_survey else self.files.new_file(SURVEY, self.name)

    @cached_property
    def unsurveyed(self) -> Data:
        """The record with its model, and without any answers. Every answer is stored as an answer to this."""
        shared = {key: entry for key, entry in self.files.shared.items() if key[0] != SURVEY}
        try:
            return with_a_row_for_each_part(with_model_and_survey(self.entry, shared).data)
        except Invalid:
            return self.entry.data

    @cached_property
    def result(self) -> Evaluation | Assessment:
        """The asset's result today.

        While its record is as it was scanned, it has the doubts that only a scan can find.
        """
        result = self._assessed(self.files.shared)
        if not (isinstance(result, Evaluation) and self.scanned.fingerprint):
            return result
        asset, provenance = result.asset, self.scanned.provenance
        doubts = [doubt for doubt in provenance.doubts if doubt.cause in (CONTRADICTION, GONE)]
        if not doubts or provenance.record != asset.data:
            return result
        return evaluate(replace(asset, doubts=(*asset.doubts, *doubts)), result.options)

    @property
    def assessment(self) -> Assessment:
        return assessment_of(self.result)

    @property
    def data(self) -> Data:
        """The record with its model and all its answers, as far as these can be used."""
        return self.result.asset.data if isinstance(self.result, Evaluation) else self.unsurveyed

    @cached_property
    def version(self) -> str:
        """A token that changes whenever the record, its model or its answers do."""
        return digest([self.unsurveyed, [each.data for each in self._surveys]])[:32]

    def result_with(self, page_survey: Entry) -> Evaluation | Assessment:
        """Assess the asset as it would be with other answers from the page."""
        other = next((each for each in self._surveys if not is_from_page(each)), None)
        survey = replace(other, page_answers=page_survey) if other else page_survey
        return self._assessed({**self.files.shared, key_for(SURVEY, self.name): survey})

    def _assessed(self, shared: Mapping[Key, Entry]) -> Evaluation | Assessment:
        return assess_entry(self.entry, shared, self.settings.options)


def subject_of(settings: Settings, name: str) -> Subject:
    """Return a scanned asset that the account may see, or raise `NoSuchAsset`."""
    with settings.open_register() as register:
        scanned = assets.state_of(register, name)
    files = FleetRecords(settings)
    sources = files.holding(ASSET_KINDS[0], name)
    if len(sources) > 1:
        raise TankcertError(f"several records have the name {quoted(name)}. Rename one of them before the survey.")
    entries = (entry for source in sources for entry in read_source(source))
    entry = next((each for each in entries if each.kind in ASSET_KINDS and each.id == name), None)
    if entry is None:
        raise assets.NoSuchAsset(f"the files hold no asset {quoted(name)}")
    return Subject(settings, files, entry, scanned)


def deciding_fields(subject: Subject, jobs: AnalysisJobs, timeout_seconds: float) -> dict[str, str] | None:
    """Return the value at which each deciding figure changes the verdict, or None if the search gives none in time."""
    result = subject.result
    if not isinstance(result, Evaluation) or any(each.status is Status.UNKNOWN for each in result.assessment.findings):
        return {}  # No figure decides while data is missing, so no worker need be started.
    key = digest(["survey", result.fingerprint, result.asset.records, result.options.stored_digest])
    job = Job((result.asset, result.options), subject.settings.time_limit)
    analysis = jobs.keyed(key, "survey", _seek_deciding_fields, job, timeout_seconds)
    found: dict[str, str] | None = analysis.outcome if analysis else None
    return found


def _seek_deciding_fields(servers_engine: str, request: tuple[Asset, Options]) -> dict[str, str]:
    """Search for the deciding figures. This runs in a worker."""
    require_same_engine(servers_engine)
    return turning_points(deciding_figures(evaluate(*request), MOST_FIGURES))
