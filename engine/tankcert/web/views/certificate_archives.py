"""Many certificates as one zip file. The pages and programs use the same addresses, apart from /api/v1."""

import tempfile
from collections.abc import Sequence
from datetime import date
from typing import Any

from apiflask import APIBlueprint, Schema, fields
from flask import Response, abort, send_file

from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register
from tankcert.services import certificate_archive
from tankcert.services.filters import AssetFilter
from tankcert.services.people import VIEWER
from tankcert.web import schemas
from tankcert.web.access import allow
from tankcert.web.context import settings, site

blueprint = APIBlueprint("certificate_archives", __name__, tag="In bulk")
_A_ZIP: Any = {200: {"description": "The signed PDFs, and index.csv", "content": {"application/zip": {}}}}


class WordsQuerySchema(Schema):
    words = fields.String(load_default="", metadata=schemas.described_as("A part of the number, or of the asset's id."))


def _archive(register: Register, certificates: Sequence[Certificate]) -> Response:
    if not certificates:
        abort(404, "There is no certificate to download.")
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    certificate_archive.write_archive(register, certificates, file)
    file.seek(0)
    return send_file(file, "application/zip", as_attachment=True, download_name=f"certificates-{date.today()}.zip")


@blueprint.get("/api/v1/certificates.zip")
@blueprint.get("/certificates.zip")
@allow(VIEWER, clients=True)
@blueprint.input(WordsQuerySchema, location="query", arg_name="asked")
@blueprint.doc(responses=_A_ZIP)
def listed(asked: dict[str, str]) -> Response:
    """The certificates of the list of certificates. One that is not valid is marked in its name and in the index."""
    with settings().open_register() as register:
        return _archive(register, certificate_archive.matching(register, asked["words"]))


@blueprint.get("/api/v1/certificates-of-assets.zip")
@blueprint.get("/certificates-of-assets.zip")
@allow(VIEWER, clients=True)
@blueprint.input(schemas.FilterQuerySchema, location="query", arg_name="asked")
@blueprint.doc(responses=_A_ZIP)
def of_assets(asked: dict[str, Any]) -> Response:
    """The latest certificate of each asset that a filter admits."""
    names = site().fleet.latest().names(AssetFilter.of(asked))
    with settings().open_register() as register:
        return _archive(register, certificate_archive.latest_of(register, names))


@blueprint.get("/api/v1/tasks/<int(max=999999999):number>/certificates.zip")
@blueprint.get("/tasks/<int(max=999999999):number>/certificates.zip")
@allow(VIEWER, clients=True)
@blueprint.doc(responses=_A_ZIP)
def of_task(number: int) -> Response:
    """The certificates that a finished task issued."""
    with settings().open_register() as register:
        return _archive(register, certificate_archive.issued_by(settings(), register, number))
