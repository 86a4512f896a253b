"""The pages and the API say what was not assessed beside the verdict."""

import html
from pathlib import Path

import tankcert
from samples import assess, ship, write
from tankcert.register.opening import open_register


def test_the_pages_and_the_api_say_what_was_not_assessed(webapp):
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    webapp.scan()
    viewer, found = webapp.browser("Viewer"), assess(ship())
    assert found.not_assessed
    for address in (
        "/assets/S",
        "/assets/S?show=history",
        "/api/v1/history/S",
        "/assets",
        "/queue",
        "/assets?format=csv",
        "/api/v1/queue?part=to_issue",
    ):
        page = html.unescape(viewer.get(address).text)
        assert all(text in page for text in found.not_assessed_texts), address
    assert "every requirement that was assessed" in viewer.get("/assets/S").text
    listed = {each["id"]: each["not_assessed"] for each in viewer.get("/api/v1/assets").json["assets"]}
    assert listed["S"] == found.to_dict()["not_assessed"]
    assert f"{len(found.not_assessed_texts)} requirements not assessed" in viewer.get("/assets/S?show=history").text
    assert "2 with requirements not assessed" in viewer.get("/").text


def test_the_public_verification_tells_it_to_the_holder_of_the_code(webapp):
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    (done,) = tankcert.certify("fleet/ship.yaml", "out", register="register.sqlite", jobs=1)
    with open_register(Path("register.sqlite")) as register:
        asked = f"{done.certificate.number}?code={register.certificates.face(done.certificate.number).code}"
    visitor, texts = webapp.browser("Viewer"), done.assessment.not_assessed_texts
    page = html.unescape(visitor.get(f"/verify/{asked}").text)
    assert all(text in page for text in (f"{len(texts)} requirements not assessed", *texts))
    assert visitor.get(f"/api/v1/verify/{asked}").json["particulars"]["not_assessed"] == texts
