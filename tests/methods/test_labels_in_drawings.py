"""No label of a flow sheet overlaps another label or a symbol, or leaves the picture."""

import random
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright

from samples import FLEET, load, program, ship, tank
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.options import Options
from tankcert.common import drawing
from tankcert.methods.listing import METHODS
from tankcert.records.sketches import svg_of

NAMES = ("", "", "", " port", " forward dome, starboard side", "WWWWMMMM", " 左舷安全弁", " Щит", "-" * 70)
SIZES = ("DN 150 Sch 10S", "316 mm", "unknown", "12 1/2 in nominal, to be confirmed on board", "1\n2\n3", None)


def typed_ship(rng):
    def name(stem):
        return stem + rng.choice(NAMES)

    masts = [name(f"M{i}") for i in range(rng.randint(1, 3))]
    tanks, valves, ways = (
        [name(f"T{i}") for i in range(rng.randint(1, 8))],
        [],
        [[mast, "atmosphere"] for mast in masts],
    )
    for i, each in enumerate(tanks):
        dome, header = rng.choice([[], [name(f"D{i}")]]), name(f"H{i}")
        ways += [[each, *dome], [header, rng.choice(masts)]]
        for j in range(rng.randint(1, 4)):
            valves.append(name(f"V{i}{j}"))
            inlet, outlet = ([name(f"{side}{i}{j}")] * rng.randrange(2) for side in "IO")
            ways.append([*(dome or [each]), *inlet, valves[-1], *outlet, rng.choice([header, header, *masts])])
    ends = [[way[i], way[i + 1]] for way in ways for i in range(len(way) - 1)]
    if rng.random() < 0.5:  # half typed: pipes are missing, and others lead to the wrong place
        points = [point for way in ways for point in way]
        ends = [pair for pair in ends if rng.random() < 0.8] + [rng.choices(points, k=2) for _ in range(3)]
    pipes = [{"from": start, "to": end, "pipe": rng.choice(SIZES), "length": rng.choice(SIZES)} for start, end in ends]
    return {"tanks": [{"id": each} for each in tanks], "valves": [{"id": each} for each in valves], "pipes": pipes}


def typed_tank(rng):
    def part():
        return rng.choice([None, "unknown", {key: rng.choice(SIZES) for key in ("pipe", "length", "cv")}])

    def line(*parts):
        lists = {key: [part() for _ in range(rng.randrange(5))] for key in ("segments", "valves")}
        return lists | {name: part() for name in parts}

    return {
        "id": f"T{rng.choice(NAMES)}",
        "pumps": [f"P{rng.choice(NAMES)}"],
        "relief_line": line("diverter_valve", "rupture_disk"),
        "fill_line": line("shutoff_device", "orifice", "check_valve"),
    }


def sketches(count):
    rng = random.Random(26)
    for _ in range(count):
        yield METHODS["vent-system"].sketch(typed_ship(rng))[0].drawing
        yield METHODS["cryogenic-tank"].sketch(typed_tank(rng))[0].drawing


def estimated_boxes(svg):
    """Return each label's box, the boxes of the dots and symbols, and those of the vessels."""
    labels, symbols, vessels = [], [], []
    for shape in ElementTree.fromstring(svg):
        tag, number = shape.tag.partition("}")[2], lambda name, shape=shape: float(shape.get(name))
        if tag == "text" and shape.text:
            size = number("font-size")
            width = drawing.text_width(shape.text, size)
            left = number("x") - (width / 2 if shape.get("text-anchor") == "middle" else 0)
            labels.append((left, number("y") - size, left + width, number("y") + 0.3 * size, shape.text))
        elif tag == "circle":
            symbols.append((number("cx") - 2.5, number("cy") - 2.5, number("cx") + 2.5, number("cy") + 2.5, "dot"))
        elif tag == "rect":
            x, y = number("x"), number("y")
            vessels.append((x, y, x + number("width"), y + number("height"), "vessel"))
        elif tag == "path":
            x, y = map(float, re.match(r"M([\d.]+),([\d.]+)", shape.get("d")).groups())
            is_centred, is_exit = " m" in shape.get("d"), "l6,-11" in shape.get("d")
            left, top, right, bottom = (
                (-10, -13, 11, 10) if is_centred else (0, -11, 12, 0) if is_exit else (0, 0, 16, 12)
            )
            symbols.append((x + left, y + top, x + right, y + bottom, "symbol"))
    return labels, symbols, vessels


def overlap(a, b):
    return min(a[2], b[2]) - max(a[0], b[0]) > 0.2 and min(a[3], b[3]) - max(a[1], b[1]) > 0.2


def is_within(a, b):
    return a[0] >= b[0] - 0.6 and a[1] >= b[1] - 0.6 and a[2] <= b[2] + 0.6 and a[3] <= b[3] + 0.6


def faults(svg, labels, symbols, vessels):
    frame = [float(each) for each in ElementTree.fromstring(svg).get("viewBox").split()]
    found = [pair for pair in combinations(labels, 2) if overlap(*pair)]
    found += [(label, each) for label in labels for each in symbols if overlap(label, each)]
    found += [
        (label, each) for label in labels for each in vessels if overlap(label, each) and not is_within(label, each)
    ]
    return found + [(label, "outside") for label in labels if not is_within(label, frame)]


def test_no_label_of_a_sketch_overlaps():
    for svg in sketches(100):
        assert faults(svg, *estimated_boxes(svg)) == []


@pytest.fixture(scope="module")
def flow_sheets():
    """Those of the asset's page and the certificate."""
    records = [tank({"pumps": ["typical"]}), ship(), load(FLEET / "ships" / "gull-sound.yaml")]
    results = assess_all(inventory_of(records), Options())
    figures = [each for r in results for units in ("metric", "us") for each in r.method.annex(r.worked, units).figures]
    return [each.drawing for each in figures if 'aria-label="Flow sheet' in each.drawing]


def test_no_label_of_a_calculated_flow_sheet_overlaps(flow_sheets):
    assert [faults(svg, *estimated_boxes(svg)) for svg in flow_sheets] == [[]] * 6


def test_long_names_that_differ_at_the_end_stay_different():
    port, starboard = (drawing.shortened(f"Relief valve of the forward dome, {side}", 110) for side in ("P", "S"))
    assert port != starboard
    assert drawing.text_width(port) <= 110


MEASURE = """query => [...document.querySelectorAll(query)].map(shape => {
    const box = shape.getBBox();
    return [box.x, box.y, box.x + box.width, box.y + box.height, shape.textContent];
})"""


@pytest.mark.slow
def test_chromium_measures_no_overlap_either(flow_sheets):
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=program("chromium")).new_page()
        for svg in (*flow_sheets, *sketches(15)):
            page.set_content(str(svg))
            assert faults(svg, *(page.evaluate(MEASURE, query) for query in ("text", "circle, path", "rect"))) == []
        for svg in map(svg_of, ("vent-system", "cryogenic-tank")):  # the survey forms' fixed sketches
            page.set_content(svg)
            assert faults(svg, page.evaluate(MEASURE, "text"), [], []) == []
