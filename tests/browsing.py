"""A real server on loopback, and a visitor who uses it in headless Chromium."""

import os
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

import tankcert
from samples import COMMAND
from tankcert.services.settings import Settings

PASSWORD = "correct horse battery"
REGISTER = Path("register.sqlite")
SECONDS = 120
"""Only so that a fault ends the test."""


@contextmanager
def serving(port=0):
    """Gives the address that the server prints. It ends as in a power cut: all its processes are killed at once."""
    Path("fleet").mkdir(exist_ok=True)
    command = [*COMMAND, "serve", "fleet", "--register", REGISTER, "--out", "out", "--no-browser"]
    command += ["--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True) as server:
        try:
            yield server.stdout.readline().removeprefix("tankcert is at ").strip()
        finally:
            with suppress(ProcessLookupError):
                os.killpg(server.pid, signal.SIGKILL)


class Visitor:
    def __init__(self, chromium, address, **options):
        """A visitor with a `viewport` of its own checks pages only at that width."""
        self.widths = [options["viewport"]["width"]] if "viewport" in options else [375, 1280]
        self.origin = address.partition("/enter/")[0]
        self.page, self.troubles = chromium.new_context(base_url=self.origin, **options).new_page(), []
        self.page.set_default_timeout(SECONDS * 1000)
        self.page.on("pageerror", self.troubles.append)
        self.page.on("console", self._note_message)
        self.page.on("request", self._note_request)

    def _note_message(self, message):
        if message.type == "error":
            self.troubles.append(message.text)

    def _note_request(self, request):
        if not request.url.startswith((f"{self.origin}/", "data:")):
            self.troubles.append(request.url)

    def press(self, words):
        self.page.get_by_role("button", name=words).or_(self.page.get_by_role("link", name=words)).first.click()

    def sees(self, words):
        """Waits for the words, and then checks their page at a phone's width and at a desktop's."""
        self.page.locator("main").get_by_text(words).first.wait_for()
        self.page.wait_for_load_state()
        for width in self.widths:
            self.page.set_viewport_size({"width": width, "height": 800})
            assert self.page.evaluate("document.documentElement.scrollWidth") <= width, self.page.url
            # Preloading is axe fetching the style sheets for itself, which the policy reports.
            found = Axe().run(self.page, options={"resultTypes": ["violations"], "preload": False})
            assert not found.violations_count, (self.page.url, width, found.generate_report())
        assert self.troubles == []

    def sign_in(self, name):
        self.page.goto("/")
        self.page.get_by_label("Name").fill(name)
        self.page.get_by_label("Password").fill(PASSWORD)
        self.page.get_by_role("button", name="Sign in").click()
        self.page.get_by_role("heading", name="The fleet").wait_for()
        return self


def wait_until(condition):
    deadline = time.monotonic() + SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_idle():
    with Settings([], REGISTER, Path("out")).open_accounts_database() as accounts_db:
        return not accounts_db.tasks.unfinished()


def certificates():
    return tankcert.list_certificates(register=REGISTER)
