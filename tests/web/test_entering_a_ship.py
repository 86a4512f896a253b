"""A ship of two tanks and four valves, entered in Chromium, with every value counted."""

from pathlib import Path

import pytest
import yaml
from playwright.sync_api import expect

import tankcert
from browsing import PASSWORD, REGISTER, Visitor, is_idle, serving, wait_until
from tankcert.services import people

pytestmark = pytest.mark.slow

BY_HAND = """
kind: vent-system
id: TERN
ship: {name: Tern (invented), flag: Invented flag, breadth: 16 m, length: 99 m, keel_laid: "2019-05-06"}
cargoes: [propane, n-butane]
inerting_flow: none
tanks:
- &tank {id: CT1, marvs: 17.5 barg, volume: 400 m3, surface_area: 330 m2, fire_factor: 0.2, filling_limit: 98 %,
  outlet_in_vapour_space: true, design_density: 610 kg/m3}
- {<<: *tank, id: T2}
valves:
- &valve {id: PRV-1A, tank: CT1, type: pilot, orifice_area: 1840 mm2, kd: 0.85, set_pressure: 17.5 barg,
  rated_capacity: 6 m3/s, blowdown: 7 %, melting_point: 1400 degC}
- {<<: *valve, id: PRV-1B}
- {<<: *valve, id: PRV-2A, tank: T2}
- {<<: *valve, id: PRV-2B, tank: T2}
pipes:
- &inlet {from: CT1, to: PRV-1A, pipe: DN100 Sch 10S, length: 1.2 m, fittings: {square_edged_inlet: 1, bend_90_long: 1}}
- &branch {from: PRV-1A, to: J1, pipe: DN150 Sch 10S, length: 1.5 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {<<: *inlet, to: PRV-1B}
- {<<: *branch, from: PRV-1B}
- {<<: *inlet, from: T2, to: PRV-2A}
- {<<: *branch, from: PRV-2A, to: J2}
- {<<: *inlet, from: T2, to: PRV-2B}
- {<<: *branch, from: PRV-2B, to: J2}
- {from: J1, to: M1, pipe: DN200 Sch 10S, length: 6 m, fittings: {bend_90_long: 1, soft_tee: 1}}
- {from: J2, to: M1, pipe: DN250 Sch 10S, length: 19 m, fittings: {bend_90_long: 3, soft_tee: 1}}
- from: M1
  to: atmosphere
  pipe: DN350 Sch 10S
  length: 12 m
  fittings: {bend_90_long: 2, cowl_exit: 1}
  exit: {height_above_deck: 9 m, height_above_working_area: 7 m, vertical: true, distance_to_air_intakes: 26 m}
"""


class Clerk:
    """Counts each box that is typed in or picked from, and apart from those each button that is pressed."""

    def __init__(self, page):
        self.page, self.values, self.presses = page, 0, 0

    def enter(self, place, answers):
        for label, text in answers.items():
            box = place.get_by_label(label, exact=True).or_(place.get_by_label(f"{label} *", exact=True))
            box = box.locator("visible=true").first
            if box.evaluate("box => box.tagName") == "SELECT":
                box.select_option(label=text)
            else:
                box.fill(text)
            self.values += 1

    def press(self, place, words):
        with self.page.expect_navigation():
            place.get_by_role("button", name=words).first.click()
        self.presses += 1

    def row(self, name):
        return self.page.get_by_role("group", name=name, exact=True)

    def pipe(self, number, size, length, fittings):
        row = self.row(f"Pipes {number}")
        self.enter(row, {"Pipe": size, "Length": length})
        for name, count in fittings.items():
            self.enter(row, {"Fittings to add": name} | ({"How many to add": str(count)} if count > 1 else {}))
            self.press(row, "Add fittings")


def results(path):
    (found,) = tankcert.check(path)
    return found.verdict, found.findings, found.not_assessed


def test_a_ship_takes_at_most_sixty_values(chromium):
    people.add_account(REGISTER, "test", "Approver", "approver", PASSWORD)
    with serving() as address:
        wait_until(is_idle)
        visitor = Visitor(chromium, address).sign_in("Approver")
        page, clerk = visitor.page, Clerk(visitor.page)
        page.goto("/records/new")
        visitor.sees("Start from this layout")
        clerk.enter(page, {"Tanks": "2", "Valves on each tank": "2", "Masts": "1"})
        clerk.press(page, "Start from this layout")
        expect(page.get_by_label("Exit vertical").locator("visible=true")).to_have_count(1)
        expect(page.get_by_label("Keel laid")).to_have_attribute("type", "date")

        ship = {"Ship": "TERN", "Ship name": "Tern (invented)", "Flag": "Invented flag", "Breadth": "16 m"}
        clerk.enter(page, ship | {"Ship length": "99 m", "Keel laid": "2019-05-06", "Cargoes": "propane; n-butane"})
        page.get_by_text("More fields").first.click()
        clerk.presses += 1
        clerk.enter(page, {"Inerting flow": "none"})
        tank = {"Tank": "CT1", "MARVS": "17.5 barg", "Volume": "400 m3", "Surface area": "330 m2", "Fire factor": "0.2"}
        tank |= {"Filling limit": "98 %", "Outlet in vapour space": "yes", "Design density": "610 kg/m3"}
        clerk.enter(clerk.row("Cargo tanks 1"), tank)
        page.keyboard.press("Tab")
        expect(clerk.row("Pipes 1").get_by_label("From")).to_have_value("CT1", timeout=60_000)
        valve = {"Type": "pilot", "Orifice area": "1840 mm2", "Kd": "0.85", "Set pressure": "17.5 barg"}
        valve |= {"Rated capacity": "6 m3/s", "Blowdown": "7 %", "Melting point": "1400 degC"}
        clerk.enter(clerk.row("Valves 1"), valve)
        clerk.pipe(1, "DN100 Sch 10S", "1.2 m", {"Square edged inlet": 1, "Bend 90 long": 1})
        clerk.pipe(2, "DN150 Sch 10S", "1.5 m", {"Bend 90 long": 1, "Soft tee": 1})
        clerk.press(clerk.row("Valves 1"), "Copy to this tank's other valves")
        clerk.press(clerk.row("Cargo tanks 1"), "Copy to the other tanks")
        expect(page.locator("#standing")).to_have_text("incomplete")
        clerk.pipe(9, "DN200 Sch 10S", "6 m", {"Bend 90 long": 1, "Soft tee": 1})
        clerk.pipe(10, "DN250 Sch 10S", "19 m", {"Bend 90 long": 3, "Soft tee": 1})
        clerk.pipe(11, "DN350 Sch 10S", "12 m", {"Bend 90 long": 2, "Cowl exit": 1})
        heights = {"Exit height above deck": "9 m", "Exit height above working area": "7 m"}
        clerk.enter(clerk.row("Pipes 11"), heights | {"Exit vertical": "yes", "Exit distance to air intakes": "26 m"})
        page.keyboard.press("Tab")
        expect(page.locator("#standing")).to_have_text("compliant", timeout=60_000)
        visitor.sees("If saved like this")
        boxes = page.locator("#record :is(input, select, textarea)").locator("visible=true").count()
        height = page.evaluate("document.documentElement.scrollHeight")
        clerk.press(page, "Save")
        page.get_by_text("It meets every requirement").wait_for()

    print(f"{clerk.values} values, {clerk.presses} presses, {boxes} boxes, {height} pixels")
    assert clerk.values <= 60
    (saved,) = Path("fleet").glob("*.yaml")
    Path("by-hand.yaml").write_text(BY_HAND)
    assert yaml.safe_load(saved.read_text()) == yaml.safe_load(BY_HAND)
    assert results(saved) == results("by-hand.yaml")
    assert results(saved)[0] == "compliant"
