"""Labels for assets' fill points. A label permits nothing unless the asset has a current certificate."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from tankcert.common.pairs import PairRow, Permission
from tankcert.documents.certificate import qr_code, qr_text
from tankcert.documents.issuer import Issuer
from tankcert.documents.templates import render
from tankcert.methods.listing import PAIRING, place_of


class Label(NamedTuple):
    """The label of one asset. Its lists name partners, such as the pumps that may fill a tank."""

    row: PairRow
    place: str
    must_not: Sequence[str]
    covered: Sequence[str] = ()
    calculated: Sequence[str] = ()
    """The partners that pass, but are not on the certificate."""
    not_known: Sequence[str] = ()
    not_assessed: Sequence[str] = ()
    qr_code: str = ""
    """Empty unless the asset has a current certificate."""


def label_of(row: PairRow, issuer: Issuer) -> Label:
    certificate, place, must_not = row.certificate, place_of(row.identity), row.partners(Permission.MUST_NOT_FILL)
    if certificate is None or not certificate.is_current:
        return Label(row, place, must_not)
    not_known = row.partners(Permission.NOT_KNOWN)
    yeses = [pair for pair in row.pairs if pair.answer is Permission.MAY_FILL]
    return Label(
        row,
        place,
        must_not,
        covered=[name for name in row.listed if name not in (*must_not, *not_known)],
        calculated=[pair.partner for pair in yeses if pair.partner not in row.listed],
        not_known=not_known,
        not_assessed=sorted({*certificate.not_assessed, *(text for pair in yeses for text in pair.in_brief)}),
        qr_code=qr_code(
            qr_text(
                issuer,
                certificate.number,
                certificate.code,
                certificate.inputs_fingerprint,
                certificate.key_fingerprint,
            )
        ),
    )


def labels_pdf(rows: Sequence[PairRow], issuer: Issuer, day: date) -> bytes:
    """Return the labels on the issuer's paper, in the order of their sites."""
    from tankcert.documents.pdf import engine  # slow to load

    labels = sorted((label_of(row, issuer) for row in rows), key=lambda label: (label.place, label.row.asset))
    html = render("labels.html", {}, labels=labels, issuer=issuer, day=day, partner=PAIRING.kind)
    return engine.as_pdf(engine.lay_out(html))
