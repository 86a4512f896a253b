"""Outside diameters and walls of the pipe standards that `fluids` does not hold, in millimetres by DN."""

_JIS_WALLS = ("JIS Sch 5S", "JIS Sch 10S", "JIS Sch 20S", "JIS Sch 40", "JIS Sch 80", "JIS SGP")
# The schedules are those of JIS G 3459; SGP is JIS G 3452. The first figure is the outside diameter.
_JIS = {
    6: (10.5, 1.0, 1.2, 1.5, 1.7, 2.4, None),
    8: (13.8, 1.2, 1.65, 2.0, 2.2, 3.0, None),
    10: (17.3, 1.2, 1.65, 2.0, 2.3, 3.2, None),
    15: (21.7, 1.65, 2.1, 2.5, 2.8, 3.7, 2.8),
    20: (27.2, 1.65, 2.1, 2.5, 2.9, 3.9, 2.8),
    25: (34.0, 1.65, 2.8, 3.0, 3.4, 4.5, 3.2),
    32: (42.7, 1.65, 2.8, 3.0, 3.6, 4.9, 3.5),
    40: (48.6, 1.65, 2.8, 3.0, 3.7, 5.1, 3.5),
    50: (60.5, 1.65, 2.8, 3.5, 3.9, 5.5, 3.8),
    65: (76.3, 2.1, 3.0, 3.5, 5.2, 7.0, 4.2),
    80: (89.1, 2.1, 3.0, 4.0, 5.5, 7.6, 4.2),
    90: (101.6, 2.1, 3.0, 4.0, 5.7, 8.1, 4.2),
    100: (114.3, 2.1, 3.0, 4.0, 6.0, 8.6, 4.5),
    125: (139.8, 2.8, 3.4, 5.0, 6.6, 9.5, 4.5),
    150: (165.2, 2.8, 3.4, 5.0, 7.1, 11.0, 5.0),
    200: (216.3, 2.8, 4.0, 6.5, 8.2, 12.7, 5.8),
    250: (267.4, 3.4, 4.0, 6.5, 9.3, 15.1, 6.6),
    300: (318.5, 4.0, 4.5, 6.5, 10.3, 17.4, 6.9),
    350: (355.6, 4.0, 5.0, 8.0, 11.1, 19.0, 7.9),
    400: (406.4, 4.5, 5.0, 8.0, 12.7, 21.4, 7.9),
    450: (457.2, None, None, None, None, None, 7.9),
    500: (508.0, None, None, None, None, None, 7.9),
}
_EN_WALLS = ("EN 10255 M", "EN 10255 H")
_EN = {
    8: (13.5, 2.3, 2.9),
    10: (17.2, 2.3, 2.9),
    15: (21.3, 2.6, 3.2),
    20: (26.9, 2.6, 3.2),
    25: (33.7, 3.2, 4.0),
    32: (42.4, 3.2, 4.0),
    40: (48.3, 3.2, 4.0),
    50: (60.3, 3.6, 4.5),
    65: (76.1, 3.6, 4.5),
    80: (88.9, 4.0, 5.0),
    100: (114.3, 4.5, 5.4),
    125: (139.7, 5.0, 5.4),
    150: (165.1, 5.0, 5.4),
}


def metric_pipe(dn: int, wall: str) -> tuple[float, float] | None:
    """Return the outside diameter and the wall thickness, or None for a pipe that is not listed."""
    if wall in ("JIS Sch 40S", "JIS Sch 80S") and dn <= 200:  # up to here, the S says only "stainless"
        wall = wall.removesuffix("S")
    for walls, rows in ((_JIS_WALLS, _JIS), (_EN_WALLS, _EN)):
        if wall in walls and dn in rows:
            outside, thickness = rows[dn][0], rows[dn][1 + walls.index(wall)]
            return (outside, thickness) if outside and thickness else None
    return None
