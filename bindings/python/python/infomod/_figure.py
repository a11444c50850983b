"""Figures, which show themselves in a notebook."""

import html
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from ._native import Scene
from ._panels import joined
from ._writing import operand, to_toml, toml_value


class Figure:
    """A drawn scene. `draw`, `render` and the `plot_…` methods make one."""

    def __init__(self, scene: Scene, folder: str = "") -> None:
        """Wrap a scene of the library, whose paths start from a folder."""
        self._scene = scene
        self._text = scene.text()
        self._notes = [text for text, _ in scene.notes()]
        self._paths = {key: Path(folder, path).absolute() for key, path in scene.paths()}

    def __getstate__(self) -> dict[str, object]:
        """Pickle the scene's text, and not the drawing."""
        return {name: value for name, value in vars(self).items() if name != "_scene"}

    def __copy__(self) -> "Figure":
        """Return the figure itself, since it never changes."""
        return self

    def __deepcopy__(self, memo: object) -> "Figure":
        """Return the figure itself, since it never changes."""
        return self

    @cached_property
    def _scene(self) -> Scene:
        # This waits for the first use, because an error while unpickling makes a `multiprocessing.Pool` hang.
        return Scene.parse(self._text, [f"{key}={toml_value(path)}" for key, path in self._paths.items()])

    def _settings(self) -> dict[str, Any]:
        """Return the scene's keys and values, with paths that hold from any folder."""
        return {**json.loads(self._scene.settings()), **self._paths}

    @property
    def scene(self) -> str:
        """The scene as TOML, which the command line draws to the same bytes."""
        return self._text

    @property
    def notes(self) -> list[str]:
        """What the command line would print: warnings, and how many labels were left out."""
        return list(self._notes)

    @property
    def steps(self) -> int:
        """How many steps it has, which is 1 for a still figure."""
        return self._scene.steps()

    def to_bytes(self, format: str = "svg", *, dpi: float | None = None, step: int | None = None) -> bytes:
        """Return a file's bytes: svg, pdf, png, eps, tikz, html, gif, json or a plugin's format.

        With `step`, from 1, it holds only that step. `dpi` is 600 by default, and 150 for a GIF.
        """
        data, messages = self._scene.render(format, dpi, step)
        _warn(messages, 3)
        return data

    def save(self, path: str | os.PathLike[str], *, dpi: float | None = None, step: int | None = None) -> None:
        """Write a file in the format of its extension, or one for each step if its name has `{step}`.

        After an error any old files are as they were.
        """
        _warn(self._scene.save(path, dpi, step), 3)

    def _repr_html_(self) -> str | None:
        """Return the player, if there are steps. A frame keeps its keys and its styles from the notebook's."""
        if self.steps == 1:
            return None
        (width, height), page = self._scene.size(), html.escape(self.to_bytes("html").decode())
        style = f"width: {width + 20:.0f}pt; max-width: 100%; height: {height + 60:.0f}pt; border: 0"
        return f'<iframe title="A figure in {self.steps} steps" style="{style}" srcdoc="{page}"></iframe>'

    def _repr_svg_(self) -> str:
        return self.to_bytes().decode()


def render(scene: Mapping[str, object] | str | os.PathLike[str]) -> Figure:
    """Draw a scene, given as a dictionary, as TOML text or as the path of a file.

    A string is a path if a file has that name, or if it holds neither `[` nor `=`.
    """
    if isinstance(scene, Mapping):
        return _figure(Scene.parse(to_toml(scene), []), 4)
    if isinstance(scene, str) and ("[" in scene or "=" in scene) and not os.path.isfile(scene):
        return _figure(Scene.parse(scene, []), 4)
    return _figure(Scene.load(scene), 4, os.path.dirname(scene))


def draw(kind: str, /, subject: object = None, **keys: object) -> Figure:
    """Draw one figure, as the command `draw` does: `draw("cark", [-14, 2, 1], width="84mm")`.

    The subject is the kind's operand. Keys are the figure's or the page's, with `_` for `-`.
    """
    return plot(kind, subject, keys)


def panels(figures: Iterable[Figure], /, captions: Iterable[str | None] | None = None, **keys: object) -> Figure:
    """Set figures side by side, as the panels of one scene: `panels([first, second], width="174mm")`.

    There is a caption, or None, for each panel. Keys are the page's, such as `columns`, with `_` for `-`.
    """
    scenes = []
    for figure in figures:
        if not isinstance(figure, Figure):
            raise TypeError(f"a panel must be a Figure, not {type(figure).__name__}")
        scenes.append(figure._settings())
    return _figure(Scene.parse(to_toml(joined(scenes, captions, keys)), []), 4)


def plot(kind: str, subject: object, keys: Mapping[str, object]) -> Figure:
    """Do the work of `draw`, with warnings that point at the line which called our caller."""
    arguments = [] if subject is None else [operand(subject)]
    arguments += [f"{key}={toml_value(value)}" for key, value in keys.items() if value is not None]
    return _figure(Scene.of_arguments(kind, arguments), 5)


def _figure(scene: Scene, level: int, folder: str = "") -> Figure:
    _warn((text for text, is_warning in scene.notes() if is_warning), level)
    return Figure(scene, folder)


def _warn(messages: Iterable[str], level: int) -> None:
    for text in messages:
        warnings.warn(text.removeprefix("warning: "), stacklevel=level)
