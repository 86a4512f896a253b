"""Volumes, areas and liquid levels, against `fluids`, closed forms, and a sum of vertical columns."""

from math import acos, pi, radians, sqrt, tan

import numpy as np
import pytest
from fluids.geometry import TANK

from tankcert.methods.vent.clearance import ATTITUDES, Outlet, highest_filling_limit, in_worst_attitude, liquid_height
from tankcert.methods.vent.tank_shape import Shape, Vector, bilobe_areas, starboard_volume_under, volume, volume_under

LEVEL = Vector(0, 0, 1)
HEADS = {
    "hemispherical": ("spherical", {"a": 4}),
    "ellipsoidal": ("ellipsoidal", {"a": 2}),
    "torispherical": ("torispherical", {"f": 0.8, "k": 0.154}),
}
SHAPES = [
    Shape(8),
    *(Shape(8, 20, heads, spacing) for heads in HEADS for spacing in (0, 5)),
    Shape(8, 20, lobe_spacing=1),
]


def peer(heads, length=20):
    kind, sizes = HEADS[heads]
    sides = {f"side{side}_{key}": size for side in "AB" for key, size in sizes.items()}
    return TANK(D=8, L=length, horizontal=True, sideA=kind, sideB=kind, **sides)


def head_radius(heads, depth):
    """Of a head 8 m across, at a depth into it, from the textbook's equations."""
    if heads != "torispherical":
        return 4 * np.sqrt(np.clip(1 - (depth / HEADS[heads][1]["a"]) ** 2, 0, 1))
    crown, knuckle = 6.4, 1.232
    behind = sqrt((crown - knuckle) ** 2 - (4 - knuckle) ** 2)
    on_knuckle = 4 - knuckle + np.sqrt(np.clip(knuckle**2 - depth**2, 0, None))
    on_crown = np.sqrt(np.clip(crown**2 - (depth + behind) ** 2, 0, None))
    return np.where(depth < behind * knuckle / (crown - knuckle), on_knuckle, on_crown)


def share_by_columns(shape, up, level, lobe=""):
    """Stands a column on each cell of the tank's plan, and cuts it at the surface."""
    cells = (np.arange(700) + 0.5) / 350 - 1
    x, y = np.meshgrid(cells * (shape.shell_length / 2 + 4), cells * (shape.lobe_spacing / 2 + 4))
    radius = head_radius(shape.heads, np.clip(abs(x) - shape.shell_length / 2, 0, None))
    half = np.sqrt(np.clip(radius**2 - (abs(y) - shape.lobe_spacing / 2) ** 2, 0, None))
    half *= {"": 1, "starboard": y > 0, "port": y < 0}[lobe]
    surface = (level - x * up.x - y * up.y) / up.z
    return (np.clip(surface, -half, half) + half).sum() / (2 * half).sum()


@pytest.mark.parametrize("heads", HEADS)
def test_a_level_cylinder_holds_what_fluids_gives(heads):
    shape, tank = Shape(8, 20, heads), peer(heads)
    assert volume(shape) == pytest.approx(tank.V_total, rel=1e-8)
    for depth in (0.5, 3, 6, 7.5, 7.9):
        assert volume_under(shape, LEVEL, depth - 4) == pytest.approx(tank.V_from_h(depth), abs=1e-5 * tank.V_total)


def test_a_sphere_has_the_same_level_however_it_is_tilted():
    depth = peer("hemispherical", 0).h_from_V(0.98 * pi * 8**3 / 6, "brenth")
    assert liquid_height(Shape(8), ATTITUDES[0], 0.98) == pytest.approx(depth - 4, abs=5e-4)


def test_a_bilobe_is_two_tanks_less_their_overlap():
    """With hemispherical heads: two circles less two segments, and two spheres less two caps 1.5 m high."""
    shape, angle = Shape(8, 20, "hemispherical", 5), acos(2.5 / 4)
    section = 2 * (16 * (pi - angle) + 2.5 * sqrt(16 - 2.5**2))
    ends = 2 * (4 / 3 * pi * 64 - pi * 1.5**2 * (4 - 1.5 / 3))
    assert volume(shape) == pytest.approx(20 * section + ends, rel=1e-5)
    area = 20 * 2 * 8 * (pi - angle) + 2 * (4 * pi * 16 - 2 * pi * 4 * 1.5)
    assert bilobe_areas(shape)[0] == pytest.approx(area, rel=5e-4)


@pytest.mark.parametrize("heads", HEADS)
def test_lobes_that_only_touch_have_the_area_of_two_tanks(heads):
    assert bilobe_areas(Shape(8, 20, heads, 8))[0] == pytest.approx(2 * peer(heads).A, rel=1e-8)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_a_tilted_level_agrees_with_a_sum_of_columns(shape):
    for lobe in ("", "starboard", "port") if shape.lobe_spacing else ("",):
        for attitude, share in zip(ATTITUDES, (0.1, 0.9, 0.98, 0.995), strict=True):
            level = liquid_height(shape, attitude, share, lobe)
            assert share_by_columns(shape, attitude.up, level, lobe) == pytest.approx(share, abs=1e-4)


@pytest.mark.parametrize("spacing", [0.1, 1, 5, 7.9])
def test_a_lobe_fills_steadily_from_empty_to_full(spacing):
    shape = Shape(8, 20, "ellipsoidal", spacing)
    for attitude in ATTITUDES[1:3]:
        filled = [starboard_volume_under(shape, attitude.up, level) for level in np.linspace(-6, 6, 241)]
        assert (filled[0], filled[-1]) == pytest.approx((0, volume(shape) / 2))
        assert -1e-9 <= min(np.diff(filled)) <= max(np.diff(filled)) < 0.05 * 8 * 24


def test_the_ship_is_tilted_as_the_code_says():
    low = ATTITUDES[0]
    assert low.words == "list to starboard, trim by the head"
    assert low.up.y / low.up.z == pytest.approx(-tan(radians(15)))
    assert low.up.x / sqrt(1 - low.up.x**2) == pytest.approx(-0.015)
    assert in_worst_attitude(Outlet(Shape(8, 20), Vector(3, 1, 4), 0.98)).attitude == low


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_highest_filling_limit_is_the_last_that_is_clear(shape):
    position = Vector(-1, shape.lobe_spacing / 2 + 0.8, 3.3)
    limit = highest_filling_limit(Outlet(shape, position, 0.98))
    clear, wet = (in_worst_attitude(Outlet(shape, position, each / 100)).clearance for each in (limit, limit + 0.011))
    assert clear > 0 > wet


def test_a_bilobe_takes_the_worse_of_a_bulkhead_and_none():
    def clearances(starboard):
        outlets = (Outlet(SHAPES[2], Vector(0, starboard, 4.2), 0.98, crosses) for crosses in (True, False, None))
        return [in_worst_attitude(outlet).clearance for outlet in outlets]

    free, held, unsaid = clearances(0)
    assert unsaid == held < free
    free, held, unsaid = clearances(-2.5)
    assert unsaid == free < 0 < held
