"""A server without a socket, whose background tasks run when a test says so."""

import re
from pathlib import Path

import pytest
from argon2 import PasswordHasher
from playwright.sync_api import sync_playwright

from samples import bare_tank, program, tank, write
from tankcert.register.opening import open_register
from tankcert.services import people, task_runner, tasks
from tankcert.services.settings import Settings
from tankcert.web.app import create_app

PASSWORD = "correct horse battery"
TEAM = {"First approver": "approver", "Second approver": "approver", "Engineer": "engineer", "Viewer": "viewer"}


class Browser:
    """It sends the CSRF token with each form, as a page does."""

    def __init__(self, app):
        self.client = app.test_client()
        self.get = self.client.get
        self._page_with_a_form = "/sign-in"

    def post(self, path, follow=False, **fields):
        page = self.get(self._page_with_a_form).text
        token = re.search(r'name="csrf_token" value="([^"]+)"', page)[1]
        return self.client.post(path, data={"csrf_token": token, **fields}, follow_redirects=follow)

    def sign_in(self, name):
        assert self.post("/sign-in", name=name, password=PASSWORD).status_code == 302
        self._page_with_a_form = "/account"
        return self

    def field(self, path, name):
        """The value of a page's first field of that name."""
        return re.search(rf'name="{name}" value="([^"]*)"', self.get(path).text)[1]


class WebApp:
    def __init__(self):
        Path("fleet").mkdir()
        self.settings = Settings(["fleet"], Path("register.sqlite"), Path("out"))
        with open_register(self.settings.register, create=True):
            self.app = create_app(self.settings)

    def add_team(self):
        for name, role in TEAM.items():
            people.add_account(self.settings.register, "test", name, role, PASSWORD)

    def browser(self, name=None):
        return Browser(self.app).sign_in(name) if name else Browser(self.app)

    def work(self):
        """Runs the tasks that wait, and gives the latest ones, oldest first."""
        task_runner.run_queued_tasks(self.settings)
        with self.settings.open_accounts_database() as accounts_db:
            return accounts_db.tasks.newest(20)[::-1]

    def scan(self):
        tasks.enqueue(self.settings, "test", "scan")
        return self.work()


@pytest.fixture
def empty_webapp(monkeypatch):
    """No accounts and no records."""
    monkeypatch.setattr(tasks, "resume", lambda settings: None)
    monkeypatch.setattr(people, "_HASHER", PasswordHasher(time_cost=1, memory_cost=8, parallelism=1))
    return WebApp()


@pytest.fixture
def webapp(empty_webapp):
    """A team, and three tanks in fleet/tanks.yaml: GOOD, BARE, and DOUBTED. They are not scanned yet."""
    empty_webapp.add_team()
    doubted = tank({"id": "DOUBTED", "relief_line.rupture_disk.kr": 0.24})
    write(Path("fleet/tanks.yaml"), tank({"id": "GOOD"}), bare_tank({"id": "BARE"}), doubted)
    return empty_webapp


@pytest.fixture
def chromium():
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program("chromium"))
        yield browser
        browser.close()
