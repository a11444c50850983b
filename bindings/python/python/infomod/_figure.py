"""Figures, which show themselves in a notebook."""

import os
import warnings
from collections.abc import Iterable, Mapping

from ._native import Scene
from ._writing import operand, to_toml, toml_value


class Figure:
    """A drawn scene. `draw`, `render` and the `plot_…` methods make one."""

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
        data, messages = self._scene.render(format, dpi)
        _warn(messages, 3)
        return data

    def save(self, path: str | os.PathLike[str], *, dpi: float = 600) -> None:
        """Write a file in the format of its extension. After an error any old file is as it was."""
        _warn(self._scene.save(path, dpi), 3)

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
    return _figure(drawn, 4)


def draw(kind: str, /, subject: object = None, **keys: object) -> Figure:
    """Draw one figure, as the command `draw` does: `draw("cark", [-14, 2, 1], width="84mm")`.

    The subject is the kind's operand. Keys are the figure's or the page's, with `_` for `-`.
    """
    return plot(kind, subject, keys)


def plot(kind: str, subject: object, keys: Mapping[str, object]) -> Figure:
    """Do the work of `draw`, with warnings that point at the line which called our caller."""
    arguments = [] if subject is None else [operand(subject)]
    arguments += [f"{key}={toml_value(value)}" for key, value in keys.items() if value is not None]
    return _figure(Scene.of_arguments(kind, arguments), 5)


def _figure(scene: Scene, level: int) -> Figure:
    _warn((text for text, is_warning in scene.notes() if is_warning), level)
    return Figure(scene)


def _warn(messages: Iterable[str], level: int) -> None:
    for text in messages:
        warnings.warn(text.removeprefix("warning: "), stacklevel=level)
