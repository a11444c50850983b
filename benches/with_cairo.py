"""The sunburst with pycairo, one fill for each colour of a ring: with_cairo.py DEPTH FILE."""

import math
import sys

import cairo
from sunburst import BORDER, DPI, SIDE, Ring, rings


def set_colour(context: cairo.Context, colour: str) -> None:
    """Take a colour that is written as #rrggbb."""
    context.set_source_rgb(*(part / 255 for part in bytes.fromhex(colour[1:])))


def paint(context: cairo.Context, ring: Ring) -> None:
    """Fill a ring's cells, and stroke its borders."""
    step = math.tau / len(ring.colours)
    for colour in sorted(set(ring.colours)):
        for index, own in enumerate(ring.colours):
            if own == colour:
                context.new_sub_path()
                context.arc(0, 0, ring.outer, index * step, (index + 1) * step)
                context.arc_negative(0, 0, ring.inner, (index + 1) * step, index * step)
                context.close_path()
        set_colour(context, colour)
        context.fill()
    if ring.border:
        context.arc(0, 0, ring.inner, 0, math.tau)
        for index in range(len(ring.colours)):
            x, y = math.cos(index * step), math.sin(index * step)
            context.move_to(ring.inner * x, ring.inner * y)
            context.line_to(ring.outer * x, ring.outer * y)
        set_colour(context, BORDER)
        context.set_line_width(ring.border)
        context.stroke()


def main(depth: int, file: str) -> None:
    """Draw into a file in the format of its extension."""
    scale = DPI / 72 if file.endswith(".png") else 1
    surface: cairo.Surface
    if file.endswith(".png"):
        surface = cairo.ImageSurface(cairo.FORMAT_RGB24, round(SIDE * scale), round(SIDE * scale))
    else:
        surface = (cairo.SVGSurface if file.endswith(".svg") else cairo.PDFSurface)(file, SIDE, SIDE)
    context = cairo.Context(surface)
    context.set_source_rgb(1, 1, 1)
    context.paint()
    context.scale(scale, scale)
    context.translate(SIDE / 2, SIDE / 2)
    context.rotate(-math.pi / 2)
    for ring in rings(depth):
        paint(context, ring)
    if file.endswith(".png"):
        surface.write_to_png(file)
    surface.finish()


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
