"""How often one address may use the public routes. A whole port's inspectors may share one."""

import math

from flask import current_app

from tankcert.web.access import limiter

DEFAULT_REQUESTS_PER_MINUTE = 600
_REQUESTS_TO_A_PDF = 20


def _requests() -> str:
    return f"{current_app.config['PUBLIC_RATE']}/minute"


def _pdfs() -> str:
    return f"{math.ceil(current_app.config['PUBLIC_RATE'] / _REQUESTS_TO_A_PDF)}/minute"


public = limiter.shared_limit(_requests, scope="public")
pdfs = limiter.shared_limit(_pdfs, scope="pdfs")
