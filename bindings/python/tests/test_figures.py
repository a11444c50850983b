import doctest
import subprocess
from fractions import Fraction
from importlib.resources import files

import infomod
import pytest
from infomod import BinaryQuadraticForm as Form


def command_line(scene, extension):
    arguments = ["infomod-render", "-", "--format", extension]
    return subprocess.run(arguments, input=scene.encode(), capture_output=True, check=True).stdout


@pytest.mark.parametrize("extension", ["svg", "pdf", "png", "json"])
def test_every_way_gives_the_bytes_of_the_command_line(tmp_path, extension):
    text = "[cark]\nform = [-14, 2, 1]\ndepth = 2"
    scene, target = tmp_path / "a [scene].toml", tmp_path / f'a "figure".{extension}'
    scene.write_text(text)
    ways = [text, scene, str(scene), {"cark": {"form": Form(-14, 2, 1), "depth": 2, "mark": None}}]
    for figure in [*map(infomod.render, ways), Form(-14, 2, 1).plot_cark(depth=2)]:
        figure.save(target)
        assert target.read_bytes() == command_line(text, extension)


def test_a_figure_shows_itself_in_a_notebook():
    figure = Form(-14, 2, 1).plot_geodesic("D", width="84mm", min_text=9, layers=["ford"], label="$x$")
    scene = "width = '84mm'\nmin-text = 9\n[plane]\nmodel = 'D'\nlayers = 'ford'\n"
    scene += "geodesics = { form = [-14, 2, 1], label = '$x$' }"
    assert figure._repr_svg_() == command_line(scene, "svg").decode()
    assert figure.to_bytes() == command_line(figure.scene, "svg")


def test_a_dictionary_holds_fractions_huge_integers_and_any_text():
    geodesic = {"from": Fraction(1, 3), "to": 10**30, "label": '"$\\alpha$" ğ', "ends": False}
    figure = infomod.render({"plane": {"window": {"x": (0, 1.5)}, "geodesics": [geodesic]}})
    assert f'{{"from":"1/3","to":"{10**30}"}}' in figure.to_bytes("json").decode()


def test_errors_and_warnings(tmp_path):
    with pytest.raises(infomod.InfomodError, match="did you mean `depth`"):
        Form(1, 1, -1).plot_cark(depht=2)
    with pytest.raises(infomod.InfomodError, match=r"nowhere\.toml"):
        infomod.render("nowhere.toml")
    with pytest.raises(infomod.InfomodError, match="can't write"):
        Form(1, 1, -1).plot_cark().save(tmp_path / "nowhere" / "a.svg")
    with pytest.warns(UserWarning, match="left out"):
        Form(1, 1, -1).plot_cark(annotate={"at": "I", "label": "too long " * 50})


def test_the_package_is_typed():
    assert files("infomod").joinpath("py.typed").is_file()
    assert files("infomod").joinpath("_native.pyi").is_file()


def test_the_examples_of_the_manual(project, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (project / "docs" / "bindings.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "bindings.md", None, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted > 5 and results.failed == 0
    assert doctest.testmod(infomod) == (0, 2)
