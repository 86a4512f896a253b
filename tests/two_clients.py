"""A server with two clients that use every feature, and the requests with which one of them tries every route."""

import hashlib
import html
import io
import re
import sqlite3
import subprocess
import zipfile
from contextlib import closing, suppress
from datetime import date, timedelta
from pathlib import Path

from PIL import Image

from samples import ROOT, bare_tank, program, pump, tank, write
from tankcert.services import people
from tankcert.web.access import PUBLIC, least_role

PASSWORD = "correct horse battery"
ASPEN, BRAVO, NOBODY = "Aspen", "Bravo", "Xenon"
"""Every name and free text of a client holds its word. Nothing that exists holds the last."""
CERTIFICATE = "numbers?|certificates?"
SOON = str(date.today() + timedelta(20))
_WEB = ROOT / "engine" / "tankcert" / "web"


def picture_of(word):
    """Return a picture that holds the word, after its end, so that a search of any answer finds it."""
    Image.new("RGB", (4, 4)).save(written := io.BytesIO(), "PNG")
    return written.getvalue() + word.encode()


def _as_upload(word, name):
    return io.BytesIO(picture_of(word)), name


def records_of(word, mistyped):
    def own(name):
        return {"id": f"{word}-{name}", "owner": f"{word} Gases", "site": f"{word} Works", "remarks": f"{word} remark"}

    figures = {"disk_fitted_on": "2015-06-07", "serial_number": f"{word}-4711", "pumps": [f"{word}-pump"]}
    figures["sources"] = [{"field": "mawp", "source": "data plate", "file": f"{word}-plate.png"}]
    return [
        pump(f"{word}-pump", (20, 19, 15)),
        tank(own("good") | figures),
        bare_tank(own("bare") | {"owner": f" {word.upper()}  gases"}),
        tank(own("doubted") | {"relief_line.rupture_disk.kr": 0.24}),
        tank(own("mistyped") | {"pumps": [f"{mistyped[:-1]}-pump"]}),
        {"kind": "cryogenic-tank", "id": f"{word}-broken"},
    ]


def add_client(webapp, word, mistyped, *, with_assets=True):
    """One of its tanks misspells the pump of the client `mistyped`, which invites a suggestion.

    Without its assets, the same scans are run, so that runs have the same numbers.
    """
    for role in people.ROLES:
        people.add_account(webapp.settings.register, "test", f"{word} {role}", role, PASSWORD, [f"{word} gases"])
    if not with_assets:
        for _ in range(3):
            webapp.scan()
        return
    Path(f"fleet/{word}-plate.png").write_bytes(picture_of(word))
    write(Path(f"fleet/{word}-tanks.yaml"), *records_of(word, mistyped))
    webapp.scan()
    staff, good, doubted = webapp.browser("First approver"), f"{word}-good", f"{word}-doubted"
    about = {"asset": doubted, "rule": "refill.slip.disk.kr", "reason": f"{word} reason", "until": SOON}
    staff.post("/decide", decision="accept", reviewed=staff.field(f"/assets/{doubted}", "reviewed"), **about)
    assigning = f"/actions/assign?asset={word}-bare"
    staff.post(assigning, to=f"{word} fitter", due=SOON, note=f"{word} note", seen=staff.field(assigning, "seen"))
    engineer = webapp.browser(f"{word} engineer")
    # Both clients attach the same picture, each under a name of its own.
    engineer.post("/evidence/attach", asset=good, figure="fill_line", file=_as_upload("", f"{word}-sheet.png"))
    staff.post("/issue", reviewed=f"{staff.get(f'/api/v1/assets/{good}').json['inputs']} {good}")
    engineer.post("/account/tokens", label=f"{word} program")
    upload = write(Path("upload.yaml"), tank({"id": f"{word}-new", "owner": f"{word} Gases"})).read_bytes()
    shown = engineer.get(f"/api/v1/assets/{doubted}").json
    engineer.post("/submit", asset=doubted, reviewed=shown["inputs"], state=shown["state"], reason=f"{word} plea")
    engineer.post("/upload", file=(io.BytesIO(upload), f"{word}-upload.yaml"))
    webapp.work()
    number = staff.get(f"/api/v1/assets/{good}").json["certificates"][0]["number"]
    survey = {"surveyed": str(date.today()), "reference": f"{word} report", "renewal": "yes"}
    staff.post("/endorse", number=number, file=_as_upload(f"{word} survey", f"{word}-survey.png"), **survey)
    staff.post("/suspend", number=number, reason=f"{word} leak")
    webapp.scan()


def names_of(webapp, word):
    """Return the real names of a client's things, by a pattern for the fields that take them."""
    staff, good = webapp.browser("First approver"), f"{word}-good"
    asset = staff.get(f"/api/v1/assets/{good}").json
    with webapp.settings.open_accounts_database() as accounts_db:
        tasks = [each for each in accounts_db.tasks.newest(50) if word in str(each.request) + each.account]
        token = accounts_db.accounts.tokens_of(f"{word} engineer")[0]
    upload = next(each for each in tasks if each.kind == "upload")
    return {
        "assets?|name|id|tank|words|subject": good,
        "reviewed|listed|chosen": f"{asset['inputs']} {good}",
        "inputs": asset["inputs"],
        CERTIFICATE: asset["certificates"][0]["number"],
        "task": str(upload.id),
        "token|upload": re.search("[0-9a-f]{32}", str(upload.request))[0],
        "digest": token.digest,
        "sha256": hashlib.sha256(picture_of(word)).hexdigest(),
        "file|path": f"{word}-tanks.yaml",
        "owner": f"{word} Gases",
        "site": f"{word} Works",
        "pump": f"{word}-pump",
        "person|assignee": f"{word} fitter",
    }


def unknown_like(names):
    """Return names of the same shapes, of which none exists."""
    others = str.maketrans("0123456789", "9876543210")
    changed = {field: re.sub(f"{ASPEN}|{BRAVO}", NOBODY, name.translate(others)) for field, name in names.items()}
    return changed | {"task": "987654"}


_NEUTRAL = {"until|due|day|date|surveyed": SOON, "decision": "accept", "rule": "refill.slip.disk.kr"}
_NEUTRAL |= {"figure": "mawp", "reference": "Seen"}
_NEUTRAL |= {"reason|note|comments?|to|label|text|confirmed": "Seen"}


def _value(names, field):
    return next((value for pattern, value in (names | _NEUTRAL).items() if re.fullmatch(pattern, field)), None)


def _form_fields():
    """Return the name of every field that a page has or a view reads, so that new routes are tried with theirs."""
    text = "".join(file.read_text("utf-8") for file in _WEB.rglob("*") if file.suffix in (".html", ".py"))
    return {"owner", "site", "pump", "tank", *re.findall(r'(?:name=|(?:form|args)(?:\[|\.get\w*\())"(\w+)"', text)}


def _json_body(spec, schema, names, field=""):
    if "$ref" in schema:
        schema = spec["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    if "properties" in schema:
        wanted = [key for key in schema["properties"] if key in schema.get("required", ()) or _value(names, key)]
        return {key: _json_body(spec, schema["properties"][key], names, key) for key in wanted}
    if schema.get("type") == "array":
        return [_json_body(spec, schema["items"], names, field)]
    if schema.get("type") == "object":
        return {_value(names, "asset"): _value(names, "inputs")}
    usual = {"boolean": True, "integer": 1}.get(str(schema.get("type")))
    return usual or _value(names, field) or schema.get("enum", ["Seen"])[0]


def routes(app):
    """Yield every route and method that needs an account. Signing out would end the walk."""
    for rule in app.url_map.iter_rules():
        if least_role(app, rule.endpoint) != PUBLIC and rule.rule != "/sign-out":
            yield from ((method, rule.rule) for method in sorted(rule.methods - {"HEAD", "OPTIONS"}))


def path_with(rule, names):
    def filled(found):
        converter, _, argument = found[1].rpartition(":")
        if converter.startswith("int"):
            return names["task"] if argument == "number" else "1"
        return "findings" if argument == "kind" else _value(names, argument) or names["digest"]

    return re.sub(r"<([^>]*)>", filled, rule)


class Walker:
    """Sends a route the given names in its path, its query, and its form or JSON body."""

    def __init__(self, webapp, account):
        self.app, self.browser = webapp.app, webapp.browser(account)
        self.person = people.Person(account, account.split()[-1])
        self._csrf, self._fields = self.browser.field("/account", "csrf_token"), sorted(_form_fields())
        self._spec = self.browser.get("/api/v1/openapi.json").json

    def send(self, method, rule, names):
        described = self._spec["paths"].get(re.sub(r"<(?:[^>]*:)?([^>]*)>", r"{\1}", rule), {}).get(method.lower(), {})
        fields = {field: value for field in self._fields if (value := _value(names, field))}
        request = {"query_string": fields, "headers": {"X-CSRFToken": self._csrf}}
        if rule.startswith("/api/"):
            taken = [each["name"] for each in described.get("parameters", ()) if each["in"] == "query"]
            request["query_string"] = {field: value for field in taken if (value := _value(names, field))}
        if body := described.get("requestBody", {}).get("content", {}).get("application/json"):
            request["json"] = _json_body(self._spec, body["schema"], names)
        elif method != "GET":
            request["data"] = fields
        return self.browser.client.open(path_with(rule, names), method=method, **request)

    def all_of(self, answer):
        """Return an answer's headers, its unpacked body, and what the browser's cookie holds after it."""
        cookie = self.browser.client.get_cookie("tankcert").value
        session = self.app.session_interface.get_signing_serializer(self.app).loads(cookie)
        headers = [each for each in answer.headers if each[0] != "Set-Cookie"]
        return f"{headers}\n{session}\n{text_in(answer.data)}"


def text_in(content):
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return "\n".join(f"{name}\n{text_in(archive.read(name))}" for name in archive.namelist())
    if content.startswith(b"%PDF"):
        return subprocess.run([program("pdftotext"), "-", "-"], input=content, capture_output=True).stdout.decode()
    return html.unescape(content.decode(errors="replace"))


def stored_of(word):
    """Return all that the register and the files hold of a client."""
    with closing(sqlite3.connect("register.sqlite")) as db:
        rows = [row for row in db.iterdump() if word in row]
    files = {}
    for file in Path().rglob("*"):
        with suppress(IsADirectoryError):
            if word in str(file) and file.parts[0] != "out":
                files[file] = file.read_bytes()
    return rows, files
