"""The benchmark's figure for the peers: the 120 mm sunburst, coloured by type, without labels or legend."""

import math
from collections.abc import Iterator
from typing import NamedTuple

SIDE = 120 * 72 / 25.4
RADIUS = SIDE / 2 - 2
DPI = 600
IDENTITY, ELLIPTIC, PARABOLIC, HYPERBOLIC = "#f8f8f6", "#f7c65a", "#5db8a5", "#dbe8f5"
BORDER = "#4d5866"

Matrix = tuple[int, int, int, int]


class Ring(NamedTuple):
    """Radii in points, the colour of each cell clockwise from the top, and the width of its borders, if they fit."""

    inner: float
    outer: float
    colours: list[str]
    border: float


def colour(matrix: Matrix) -> str:
    """Tell an element's type from its trace."""
    p, q, r, s = matrix
    trace = abs(p + s)
    if trace == 2:
        return PARABOLIC if q or r else IDENTITY
    return ELLIPTIC if trace < 2 else HYPERBOLIC


def rings(depth: int) -> Iterator[Ring]:
    """Yield the rings from the centre outwards."""
    radii = [0.0, 1.75]
    for ring in range(1, 2 * depth):
        radii.append(radii[-1] + 0.885**ring)
    radii = [radius * RADIUS / radii[-1] for radius in radii]
    cells: list[Matrix] = [(1, 0, 0, 1), (1, -1, 1, 0), (0, -1, 1, -1)]
    for ring in range(2 * depth):
        if ring % 2:
            cells = [(q, -p, s, -r) for p, q, r, s in cells]
        elif ring:
            cells = [child for p, q, r, s in cells for child in ((p + q, -p, r + s, -r), (q, -p - q, s, -r - s))]
        inner, outer = radii[ring : ring + 2]
        room = min(outer - inner, math.tau * outer / len(cells))
        yield Ring(inner, outer, list(map(colour, cells)), min(0.35, max(0.3, room / 10)) if room > 1.6 else 0)
