"""Fills in the record form and sends uploads, as a browser does."""

import html
import io
import re
from html.parser import HTMLParser
from pathlib import Path

from samples import write

REGISTER = b"""Tank no,Product,Capacity (l),MAWP (bar),Status,Keeper
T1,LIN,6000,17,In service,<b>North</b>
T2,LOX,about right,17,In service,South
T3,LAR,3000,17,Lent,South
"""


def yaml_of(*records):
    write(Path("scratch.yaml"), *records)
    return Path("scratch.yaml").read_bytes()


def text_of(answer):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", answer.text)).split())


class Uploader:
    def __init__(self, webapp, name="Engineer"):
        self.webapp, self.browser = webapp, webapp.browser(name)

    def send(self, name, content, **fields):
        return self.follow(self.browser.post("/upload", file=(io.BytesIO(content), name), **fields))

    def follow(self, started):
        """Gives the words of the page that the task leads to."""
        assert started.status_code == 302, text_of(started)
        self.webapp.work()
        self.page = self.browser.get(started.location).location
        return text_of(self.browser.get(self.page))

    def confirm(self):
        return self.browser.post(f"{self.page}/confirm", check=self.browser.field(self.page, "check"))

    def columns(self, **changes):
        page = self.browser.get(f"{self.page}?columns=1").text
        fields = dict(re.findall(r'name="((?:unit|leave)-\d+)" value="([^"]*)"', page))
        for name, options in re.findall(r'(?s)<select name="([^"]+)">(.*?)</select>', page):
            fields[name] = "".join(re.findall(r'value="([^"]+)" selected', options)) or "ignore"
        fields |= {name.replace("_", "-"): value for name, value in changes.items()}
        return self.follow(self.browser.post(f"{self.page}/columns", **fields))


class Form(HTMLParser):
    def __init__(self, browser, path, answer=None):
        super().__init__()
        self.browser, self.path, self.values, self._open = browser, path, {}, None
        answer = answer or browser.get(path)
        self.status, self.text = answer.status_code, answer.text
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag in ("input", "select", "textarea"):
            self._name = given["name"]
            self.values[self._name] = given.get("value", "")
        if "selected" in given:
            self.values[self._name] = given["value"]
        self._open = self._name if tag == "textarea" else None

    def handle_endtag(self, tag):
        self._open = None

    def handle_data(self, text):
        if self._open:
            self.values[self._open] += text.replace("\n", "\r\n")

    def send(self, action, typed=()):
        typed = {f"f.{name}": text for name, text in dict(typed).items()}
        assert typed.keys() <= self.values.keys()
        answer = self.browser.client.post(self.path, data=self.values | typed | {"action": action})
        return Form(self.browser, self.path, answer)

    def chosen(self, name):
        """The words that a list of choices shows."""
        return re.search(rf'<select id="f.{name}".*? selected[^>]*>([^<]*)', self.text)[1]

    def note(self, name):
        return self.text.partition(f'id="f.{name}:notes"')[2].partition("</div>")[0]
