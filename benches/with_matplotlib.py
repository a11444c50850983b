"""The sunburst with matplotlib, one collection of polygons for each ring: with_matplotlib.py DEPTH FILE."""

import sys

import numpy
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from sunburst import BORDER, DPI, SIDE, rings


def main(depth: int, file: str) -> None:
    """Draw into a file in the format of its extension."""
    figure = Figure(figsize=(SIDE / 72, SIDE / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-SIDE / 2, SIDE / 2), ylim=(-SIDE / 2, SIDE / 2))
    axes.set_axis_off()
    for ring in rings(depth):
        count = len(ring.colours)
        angles = (numpy.arange(count)[:, None] + numpy.linspace(0, 1, 2 + 256 // count)) * 2 * numpy.pi / count
        arcs = numpy.stack([numpy.sin(angles), numpy.cos(angles)], axis=2)
        outlines = numpy.concatenate([ring.outer * arcs, ring.inner * arcs[:, ::-1]], axis=1)
        cells = PolyCollection(list(outlines), facecolors=ring.colours, edgecolors=BORDER, linewidths=ring.border)
        axes.add_collection(cells, autolim=False)
    figure.savefig(file, dpi=DPI)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
