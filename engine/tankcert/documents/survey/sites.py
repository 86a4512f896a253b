"""The survey forms of each site as one PDF. A ship is a site of its own."""

from collections.abc import Iterable
from typing import NamedTuple

from tankcert.common.errors import TankcertError
from tankcert.common.owners import owner_key
from tankcert.common.safe_files import file_stem
from tankcert.documents.pdf import to_pdf
from tankcert.documents.survey.form import Form, forms_html
from tankcert.methods.listing import place_of


class Site(NamedTuple):
    """A site and its owner. Both names are empty for the assets that have no site."""

    name: str
    owner: str

    @property
    def title(self) -> str:
        return ", ".join(filter(None, self)) or "assets without a site"


def by_site(forms: Iterable[Form]) -> dict[Site, list[Form]]:
    """Group the forms. Names that differ only in case or spaces are the same, and two owners never share a site."""
    first_spellings: dict[tuple[str, ...], Site] = {}
    sites: dict[Site, list[Form]] = {}
    for form in forms:
        identity = form.assessment.identity
        name = place_of(identity).strip()
        site = Site(name, identity.get("owner", "") if name else "")
        sites.setdefault(first_spellings.setdefault(tuple(map(owner_key, site)), site), []).append(form)
    return sites


def site_pdfs(forms: Iterable[Form]) -> tuple[dict[str, bytes], list[str]]:
    """Return each site's PDF by its file's name, and a note for each that cannot be printed."""
    pdfs, notes, taken = {}, [], set[str]()
    for site, own in by_site(forms).items():
        stem = file_stem("-".join(["forms", *site.title.replace(",", " ").split()]), taken)
        try:
            pdfs[f"{stem}.pdf"] = to_pdf(forms_html(site.title, own, with_list=True), {})
        except TankcertError as error:  # a missing font must not cost the other sites their forms
            notes.append(f"There is no PDF for {site.title}: {error}. Until then, print its assets' HTML forms.")
    return pdfs, notes
