"""Draws j with NumPy, one sample a pixel, as a user would: python3 with_numpy.py PIXELS FILE."""

import sys

import numpy
from matplotlib.image import imsave
from numpy.typing import NDArray

TERMS = 6


def reduced(z: NDArray[numpy.complex128]) -> NDArray[numpy.complex128]:
    """Move each point into F. Only those that are not there yet are touched."""
    moving = numpy.arange(z.size)
    while moving.size:
        own = z[moving]
        own -= numpy.round(own.real)
        inside = own.real**2 + own.imag**2 < 1 - 1e-9
        own[inside] = -1 / own[inside]
        z[moving] = own
        moving = moving[inside]
    return z


def main(count: int, file: str) -> None:
    """Draw the window from -1 to 1, up to the height 2."""
    steps = (numpy.arange(count) + 0.5) * 2 / count
    z = reduced((steps[None, :] - 1 + 1j * steps[::-1, None]).ravel())
    q = numpy.exp(2j * numpy.pi * z)
    sums = [240 * sum(d**3 for d in range(1, n + 1) if n % d == 0) for n in range(TERMS, 0, -1)]
    euler = numpy.polyval([1, 0, 0, -1, -1, 1], q)
    log = numpy.log(numpy.polyval([*sums, 1], q) ** 3 / euler**24) - 2j * numpy.pi * z
    hues = 185 + 55 * numpy.cos(numpy.linspace(0, 2 * numpy.pi, 256)[:, None] - numpy.array([0, 2.1, 4.2]))
    light = 0.9 + 0.2 * (log.real / numpy.log(2) % 1)
    colours = hues[(log.imag / (2 * numpy.pi) % 1 * 255).astype(int)] * light[:, None]
    pixels = colours.clip(0, 255).astype(numpy.uint8).reshape(count, count, 3)
    imsave(file, pixels, pil_kwargs={"compress_level": 2})


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
