"""Issuers' templates for tests."""

from pathlib import Path

from samples import ROOT, write

EXTENDS = '{% extends "shipped/certificate.html" %}\n'
GERMAN = """<meta charset="utf-8"><h1>Bescheinigung {{ particulars.number }}</h1>
{% if particulars.self_issued %}<p>Selbst ausgestellt, ohne Prüfung durch eine Behörde.</p>{% endif %}
<p>Behälter {{ assessment.id }}, gültig bis {{ particulars.expires.strftime("%d.%m.%Y") }}</p>
{% for row in page.results %}<p>Wert {{ row.value|replace(".", ",") }}, Grenze {{ row.limit|replace(".", ",") }}</p>
{% endfor %}
{% for each in page.conditions %}<p>{{ each|replace("Valid only for the", "Gilt nur für")
  |replace("calls for a new assessment", "verlangt eine neue Bewertung") }}</p>{% endfor %}
<p>Prüfcode {{ particulars.code }}. Schlüssel: {{ particulars.signer }}</p>
"""


def shipped(name, old="", new=""):
    """The text of a shipped template, with one change."""
    text = (ROOT / "reports" / name).read_text(encoding="utf-8")
    assert old in text
    return text.replace(old, new, 1)


def block(name, content=""):
    """A certificate's template that replaces one block, on its second line."""
    return {"certificate.html": f"{EXTENDS}{{% block {name} %}}{content}{{% endblock %}}"}


def issuer_with(templates, **settings):
    """The settings file of an issuer who has these templates, and no others."""
    folder = Path("issuer/own")
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.iterdir():
        old.unlink()
    for name, text in templates.items():
        (folder / name).write_text(text, encoding="utf-8")
    return write(Path("issuer/issuer.yaml"), {"name": "Invented Register", "templates": "own"} | settings)
