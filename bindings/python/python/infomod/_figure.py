"""Figures, which show themselves in a notebook."""

import os
import warnings
from collections.abc import Mapping

from ._native import Scene
from ._toml import to_toml


class Figure:
    """A drawn scene. `render`, `plot_cark` and `plot_geodesic` make one."""

    def __init__(self, scene: Scene) -> None:
        """Wrap a scene of the library."""
        self._scene = scene

    @property
    def scene(self) -> str:
        """The scene as TOML, which the command line draws to the same bytes."""
        return self._scene.text()

    @property
    def notes(self) -> list[str]:
        """What the command line would print: warnings, and how many labels were left out."""
        return [text for text, _ in self._scene.notes()]

    def to_bytes(self, format: str = "svg", *, dpi: float = 600) -> bytes:
        """Return a file's bytes: svg, pdf, png, eps, tikz, html, json or a plugin's format."""
        return self._scene.render(format, dpi)

    def save(self, path: str | os.PathLike[str], *, dpi: float = 600) -> None:
        """Write a file in the format of its extension. After an error any old file is as it was."""
        self._scene.save(path, dpi)

    def _repr_svg_(self) -> str:
        return self.to_bytes().decode()


def render(scene: Mapping[str, object] | str | os.PathLike[str]) -> Figure:
    """Draw a scene, given as a dictionary, as TOML text or as the path of a file.

    A string is a path if a file has that name, or if it holds neither `[` nor `=`.
    """
    if isinstance(scene, Mapping):
        drawn = Scene.parse(to_toml(scene))
    elif isinstance(scene, str) and ("[" in scene or "=" in scene) and not os.path.isfile(scene):
        drawn = Scene.parse(scene)
    else:
        drawn = Scene.load(scene)
    for text, is_warning in drawn.notes():
        if is_warning:
            warnings.warn(text.removeprefix("warning: "), stacklevel=2)
    return Figure(drawn)
