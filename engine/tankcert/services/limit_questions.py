"""Answers questions about one loading limit of a scanned ship. This is quick, so it needs no analysis job."""

from datetime import date

from tankcert.assessment.limit_questions import CoveredNames, answer_from, covered_by, read_temperature
from tankcert.assessment.loading_limits import loading_list
from tankcert.common.errors import TankcertError
from tankcert.common.loading_answer import LimitAnswer, LimitQuestion
from tankcert.common.loading_list import with_warnings
from tankcert.services.assets import ScannedAsset
from tankcert.services.settings import Settings


def choices_of(asset: ScannedAsset) -> CoveredNames:
    """Return the names that a question may have. They are the same at any temperature."""
    return covered_by(loading_list([asset.result], [0.0]), asset.assessment.id)


def answer(
    settings: Settings, asset: ScannedAsset, question: LimitQuestion, *, needs_unit: bool = False
) -> LimitAnswer:
    """Answer a question, using the acceptances in force and warning of a suspended or revoked certificate."""
    asset.require_working()
    celsius = read_temperature(question.temperature, needs_unit=needs_unit)
    with settings.open_register() as register:
        warnings = register.certificates.warning_texts(date.today(), asset.name)
    listed = with_warnings(loading_list([asset.result], [celsius]), warnings)
    if not listed.assessments:
        raise TankcertError(f"{asset.name} is not a ship, so it has no loading limits")
    return answer_from(listed, asset.assessment, question, celsius)
