"""Reports survey answers for an asset that is not in the fleet, which no asset's result would show."""

from collections import Counter
from collections.abc import Iterator, Mapping

from tankcert.assessment.inventory import stray_survey_message
from tankcert.common.results import Assessment, Verdict
from tankcert.records.kinds import ASSET_KINDS, SURVEY
from tankcert.records.near_names import NearNames
from tankcert.register.file_cache import KnownFile
from tankcert.register.pending_results import PendingResult
from tankcert.scans.packing import pack_result
from tankcert.scans.tasks import HAS_ANSWERS


def stray_surveys(files: Mapping[str, KnownFile]) -> Iterator[PendingResult]:
    """Yield an invalid result for each asset that has survey answers but no record."""
    assets, surveys = set(), []
    for name, file in files.items():
        for listed in file.listed():
            if listed.kind in ASSET_KINDS:
                assets.add(listed.id)
            elif listed.kind == SURVEY:
                surveys.append((name, listed))
    names = NearNames(assets)
    copies = Counter((listed.id, listed.own_key) for _, listed in surveys)
    for name, listed in surveys:
        is_reported = listed.has_errors or copies[listed.id, listed.own_key] > 1
        if HAS_ANSWERS in listed.needs and not is_reported and listed.id not in assets:
            assets.add(listed.id)  # It is reported once, though a workbook and the page may both hold answers.
            error = f"{name}: {stray_survey_message(listed.id, names.near(listed.id))}"
            result = pack_result(Assessment(listed.id, SURVEY, name, Verdict.INVALID, (error,))).result
            yield PendingResult(f"{SURVEY} {listed.id}", None, result)
