"""The log, to read and to save."""

from apiflask import APIBlueprint
from flask import render_template, request
from flask.typing import ResponseReturnValue

from tankcert.services.log_text import with_details_in_words
from tankcert.services.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import Page, page_number, person, settings
from tankcert.web.downloads import csv_file

blueprint = APIBlueprint("log", __name__, tag="Pages")
_ON_A_PAGE = 100
_TITLES = ("Entry", "At", "Who", "Action", "Subject", "Detail", "Seal", "Detail in words")


@blueprint.get("/log")
@allow(VIEWER, clients=True)
def entries() -> ResponseReturnValue:
    """Every action, the latest first. With format=csv, all of them, the oldest first."""
    if request.args.get("format") == "csv":
        settings().log(person().name, "saved the log")
        with settings().open_accounts_database() as accounts_db:
            worded = with_details_in_words(settings(), accounts_db.log.oldest_first())
            return csv_file("log", [_TITLES, *((*entry, detail) for entry, detail in worded)])
    with settings().open_accounts_database() as accounts_db:
        number = page_number(total := accounts_db.log.count(), _ON_A_PAGE)
        shown = with_details_in_words(settings(), accounts_db.log.newest(_ON_A_PAGE, (number - 1) * _ON_A_PAGE))
        page = Page(list(shown), number, _ON_A_PAGE, total)
        return render_template("log.html", page=page, broken=accounts_db.log.first_broken())
