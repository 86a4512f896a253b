"""Every route, tried by one client with the names of another's things."""

import hashlib
import os
import re
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

import pytest

from samples import ROOT
from tankcert.services import analysis_jobs, people
from tankcert.services.task_handlers import survey
from tankcert.web.access import PUBLIC, is_open_to_clients, least_role
from tankcert.web.app import create_app
from two_clients import (
    ASPEN,
    BRAVO,
    CERTIFICATE,
    NOBODY,
    Walker,
    add_client,
    names_of,
    path_with,
    picture_of,
    routes,
    stored_of,
    unknown_like,
)

pytestmark = pytest.mark.slow

QUERIES = ("format=csv", "format=xlsx", "format=ics", "field=owner", "state=all")
NO_TEXT = (b"PK", b"%PDF", b"\x89PNG", b"\xff\xd8")
PARTS = ("findings", "inputs", "history", "pairs", "evidence")


@pytest.fixture(autouse=True)
def studies_at_once(monkeypatch):
    """A study is waited for, so that its outcome is looked at and not the page that waits for it."""
    monkeypatch.setattr(analysis_jobs, "run_alone", lambda task, context, job: task(context, job.item))
    keyed = analysis_jobs.AnalysisJobs.keyed
    monkeypatch.setattr(analysis_jobs.AnalysisJobs, "keyed", lambda *given: keyed(*given[:-1], None))


@pytest.fixture(autouse=True)
def no_survey(monkeypatch):
    """A survey takes longer than the whole walk. `test_client_writes.py` looks at what a client's holds."""
    monkeypatch.setattr(survey, "run", lambda *_: {"summary": "Left out."})


def set_up(webapp, *, with_bravo=True, aspen_mistypes=BRAVO):
    webapp.add_team()
    intervals = str(ROOT / "examples" / "rules" / "tank-intervals.yaml")
    Path("issuer.yaml").write_text("name: Invented Society\nannual_survey: true\n")
    webapp.settings = replace(webapp.settings, issuer="issuer.yaml", judging={"rules": [intervals]})
    webapp.app = create_app(webapp.settings)
    add_client(webapp, ASPEN, aspen_mistypes)
    add_client(webapp, BRAVO, ASPEN, with_assets=with_bravo)
    return webapp


def own_pages(walker, word, names):
    """Yield every page, with the client's own names, and each list as every kind of file that it offers."""
    for rule in (rule for method, rule in routes(walker.app) if method == "GET"):
        path = path_with(rule, names)
        yield path, (answer := walker.browser.get(path))
        for query in (each for each in QUERIES if each.encode() in answer.data):
            yield f"{path}?{query}", walker.browser.get(f"{path}?{query}")
    same_for_both = hashlib.sha256(picture_of("")).hexdigest()
    for path in (f"/evidence/{kind}/{same_for_both}/{word}-good" for kind in ("file", "thumbnail")):
        yield path, walker.browser.get(path)
    for path in (f"/assets/{word}-{name}" for name in ("bare", "doubted")):
        yield path, walker.browser.get(path)
    for path in (f"/assets/{word}-{name}?show={part}" for name in ("good", "mistyped") for part in PARTS):
        yield path, walker.browser.get(path)


def walk(webapp, word, other, roles):
    """All pages are read before anything is sent, since a client's own log may repeat a name that it sent."""
    walkers, before = [Walker(webapp, f"{word} {role}") for role in roles], stored_of(other)
    own, real = names_of(webapp, word), names_of(webapp, other)
    marker = re.compile(f"{other}|{real[CERTIFICATE]}", re.IGNORECASE)
    for walker in walkers:
        read_every_page(walker, word, own, marker)
    for walker in walkers:
        send_to_every_route(walker, real, marker)
    webapp.work()
    assert stored_of(other) == before


def closed_offers(walker, path, text):
    """Return the links and forms of a page that would answer this account with 403."""
    offers = {("GET", link) for link in re.findall(r'href="(/[^"?#]*)', text)}
    for tag, inside in re.findall(r'(<form [^>]*method="post"[^>]*>)(.*?)</form>', text, re.DOTALL):
        if "<button" in inside:
            action = re.search(r'action="([^"?#]*)', tag)
            offers.add(("POST", action[1] if action else path.partition("?")[0]))
    addresses, closed = walker.app.url_map.bind("localhost"), []
    for method, address in sorted(offers):
        endpoint, _ = addresses.match(address, method)
        role = least_role(walker.app, endpoint)
        if role != PUBLIC and not (walker.person.may_act_as(role) and is_open_to_clients(walker.app, endpoint)):
            closed.append(address)
    return closed


def read_every_page(walker, word, names, marker):
    seen = ""
    for path, answer in own_pages(walker, word, names):
        text = walker.all_of(answer)
        assert answer.status_code < 500, path
        assert not marker.search(text), (path, re.findall(f".{{0,80}}(?:{marker.pattern}).{{0,80}}", text, re.I))
        assert closed_offers(walker, path, text) == [], path
        seen += text
    own = ("-good", "-broken", "-pump", " reason", " note", " plea", " fitter", " Works", "-tanks.yaml")
    own += ("-plate.png", "-sheet.png", "-survey.png", " report", " leak")
    assert [each for each in own if word + each not in seen] == []


def send_to_every_route(walker, real, marker):
    unknown = unknown_like(real)
    for method, rule in routes(walker.app):
        answer, for_unknown = walker.send(method, rule, real), walker.send(method, rule, unknown)
        assert answer.status_code == for_unknown.status_code < 500, (method, rule)
        # What was sent may be repeated, but only as often as a name that does not exist is.
        repeated = re.findall(f"{NOBODY}|{unknown[CERTIFICATE]}", walker.all_of(for_unknown), re.I)
        assert len(marker.findall(walker.all_of(answer))) <= len(repeated), (method, rule)


def test_a_clients_approver_finds_nothing_of_another_client(empty_webapp):
    walk(set_up(empty_webapp), ASPEN, BRAVO, ["approver"])


@pytest.mark.parametrize(("word", "other"), [(ASPEN, BRAVO), (BRAVO, ASPEN)])
def test_no_role_of_either_client_finds_anything_of_the_other(empty_webapp, word, other):
    walk(set_up(empty_webapp), word, other, people.ROLES)


def _without_chance(text):
    """Take out what differs between any two servers: times, secrets, and digests of files that hold such."""
    text = re.sub(r'name="(csrf_token|shown_to|signer)" value="[^"]*"|fingerprint [0-9a-f]{16}', "", text)
    text = re.sub(r"<svg .*?</svg>", lambda chart: re.sub(r' (c?x\d?|points)="[^"]*"', "", chart[0]), text)  # by time
    return re.sub(r"\d\d:\d\d(:\d\d)?|\dT\d{6}Z|[0-9a-f]{32,}|/upload/waiting/[\w-]+", "", text)


def _without_numbers(path, text):
    """Take out the numbers of tasks and of the log's entries, which all clients draw from one series."""
    return re.sub(r"\d+", "", text) if "/log" in path or "/tasks" in path else text


def test_a_clients_pages_are_the_same_with_and_without_another_clients_assets(empty_webapp):
    shown = []
    for with_bravo in (True, False):
        Path(str(with_bravo)).mkdir()
        os.chdir(str(with_bravo))
        webapp = set_up(type(empty_webapp)(), with_bravo=with_bravo, aspen_mistypes=ASPEN)
        pages = own_pages(Walker(webapp, f"{ASPEN} approver"), ASPEN, names_of(webapp, ASPEN))
        texts = {path: answer.text for path, answer in pages if not answer.data.startswith(NO_TEXT)}
        shown.append({_without_chance(path): _without_numbers(path, _without_chance(texts[path])) for path in texts})
        os.chdir("..")
    assert shown[0].keys() == shown[1].keys()
    lines = [(path, shown[0][path].splitlines(), shown[1][path].splitlines()) for path in shown[0]]
    different = [(path, *pair) for path, *both in lines for pair in zip_longest(*both) if pair[0] != pair[1]]
    assert not different, "\n".join(map(str, different[:20]))


def test_a_route_is_closed_to_clients_unless_it_says_otherwise(webapp):
    people.add_account(webapp.settings.register, "test", "Client", "approver", "correct horse battery", ["Aspen"])
    browser = webapp.browser("Client")
    for rule in webapp.app.url_map.iter_rules():
        is_open = is_open_to_clients(webapp.app, rule.endpoint)
        may_administer = re.match(r"(/api/v1)?/(accounts|issuer|rule-packs?/|uploads/rule-pack)", rule.rule)
        assert not (is_open and may_administer), rule
        if not is_open:
            path = re.sub(r"<[^>]*>", "1", rule.rule)
            answer = browser.post(path) if "POST" in rule.methods else browser.get(path)
            assert (answer.status_code, "limited to some owners" in answer.text) == (403, True), path
