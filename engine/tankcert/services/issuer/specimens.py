"""Makes a specimen of the issuer's settings in a worker. Nothing is stored, and nothing is signed."""

from datetime import date
from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.documents.issuer import Issuer
from tankcert.documents.specimen import render_specimen
from tankcert.services.issuer.proposals import ProposedSettings
from tankcert.services.issuer.saving import InvalidSettings
from tankcert.workers.jobs import Job
from tankcert.workers.local import run_alone


class _Request(NamedTuple):
    issuer: Issuer
    key_name: str | None
    account: str


def specimen_of(proposal: ProposedSettings, account: str) -> bytes:
    if proposal.faults:
        raise InvalidSettings(proposal)
    key_name = (proposal.key.name if proposal.key else "not opened") if proposal.has_own_key else None
    made = run_alone(_render, None, Job(_Request(proposal.issuer(), key_name, account), proposal.settings.time_limit))
    if not isinstance(made, bytes):
        raise TankcertError(f"No specimen could be made: {made if isinstance(made, str) else made.reason}.")
    return made


def _render(context: None, request: _Request) -> bytes | str:
    try:
        return render_specimen(request.issuer, date.today(), key_name=request.key_name, issued_by=request.account)
    except TankcertError as error:
        return str(error)
