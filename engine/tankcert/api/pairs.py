"""The functions behind the commands for the matrix of assets and partners, and for labels."""

from contextlib import nullcontext
from datetime import date
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import Paths, issuer_path, read_inventory, register_path
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.certificates.pair_rows import pair_matrix
from tankcert.common.errors import TankcertError
from tankcert.common.pairs import EVERYTHING, PairFilter, PairMatrix
from tankcert.common.safe_files import write_whole
from tankcert.documents import pair_tables
from tankcert.documents.issuer import read_issuer
from tankcert.documents.labels import labels_pdf
from tankcert.records.reading import StrPath
from tankcert.register.opening import open_register
from tankcert.register.rollback_guard import rollback_record_path


def _matrix(
    paths: Paths, register: StrPath | None, only: PairFilter, units: str | None, judging: Judging, *others: Paths | None
) -> PairMatrix:
    options, where = options_of(judging), register_path(register)
    inventory = read_inventory(paths, rule_paths(judging), where, *others)
    # A register that was named or has been here must open. Without it, its doubts and revocations would not show.
    has_register = (
        where != Path("tankcert-register.sqlite") or register or where.exists() or rollback_record_path(where).exists()
    )
    with open_register(where) if has_register else nullcontext() as opened:
        return pair_matrix(inventory, options, opened, date.today(), units, only)


@takes_judging
def matrix(
    paths: Paths,
    *,
    out: StrPath | None = None,
    register: StrPath | None = None,
    only: PairFilter = EVERYTHING,
    **judging: Unpack[Judging],
) -> PairMatrix:
    """Assess each asset with each partner alone. `out` is an .html, .xlsx, .csv or .json file for the result."""
    if out is not None:
        pair_tables.check_output_file(Path(out))
    found = _matrix(paths, register, only, None, judging, out)
    if out is not None and found.rows and found.partners:
        pair_tables.write_matrix(found, Path(out))
    return found


@takes_judging
def labels(
    paths: Paths,
    out: StrPath,
    *,
    register: StrPath | None = None,
    issuer: StrPath | None = None,
    only: PairFilter = EVERYTHING,
    **judging: Unpack[Judging],
) -> PairMatrix:
    """Write a label for each asset's fill point to one PDF, and return the answers that the labels show."""
    file, issuer = Path(out), issuer_path(issuer, register_path(register))
    if file.suffix.lower() != ".pdf":
        raise TankcertError(f"{file}: the name must end in .pdf")
    if file.is_file() and b"/ByteRange" in file.read_bytes():
        raise TankcertError(f"{file}: this is a signed document, and would be lost; choose another name")
    settings = read_issuer(issuer)
    found = _matrix(paths, register, only, settings.units, judging, out, issuer)
    if found.rows:
        write_whole(file, labels_pdf(found.rows, settings, found.day))
    return found
