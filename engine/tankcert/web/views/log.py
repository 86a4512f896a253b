"""The log, to read and to save."""

from apiflask import APIBlueprint
from flask import render_template, request
from flask.typing import ResponseReturnValue

from tankcert.office.people import VIEWER
from tankcert.web.access import allow
from tankcert.web.context import Page, page_number, person, settings
from tankcert.web.downloads import csv_file

blueprint = APIBlueprint("log", __name__, tag="Pages")
_ON_A_PAGE = 100
_TITLES = ("Entry", "At", "Who", "Action", "Subject", "Detail", "Seal")


@blueprint.get("/log")
@allow(VIEWER, clients=True)
def entries() -> ResponseReturnValue:
    """Every action, the latest first. With format=csv, all of them, the oldest first."""
    if request.args.get("format") == "csv":
        settings().log(person().name, "saved the log")
        with settings().open_books() as books:
            return csv_file("log", [_TITLES, *books.log.oldest_first()])
    with settings().open_books() as books:
        number = page_number(total := books.log.count(), _ON_A_PAGE)
        page = Page(books.log.newest(_ON_A_PAGE, (number - 1) * _ON_A_PAGE), number, _ON_A_PAGE, total)
        return render_template("log.html", page=page, broken=books.log.first_broken())
