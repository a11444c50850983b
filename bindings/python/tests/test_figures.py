import copy
import doctest
import pickle
import shutil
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


@pytest.mark.parametrize(
    ("figure", "arguments"),
    [
        (lambda: infomod.draw("cark", Form(-14, 2, 1), width="84mm"), "cark -14,2,1 width=84mm"),
        (lambda: infomod.draw("cark", [[2, 1], [1, 1]], min_text=9), "cark LSL^2S min-text=9"),
        (lambda: infomod.draw("sunburst", depth=2, colour_by="trace"), "sunburst depth=2 colour-by=trace"),
        (lambda: infomod.draw("flip", (0, Fraction(1, 2)), depth=3), "flip 0,1/2 depth=3"),
        (lambda: infomod.draw("tree", Fraction(5, 7), kind="farey"), "tree 5/7 kind=farey"),
        (lambda: infomod.draw("classes", subject=-23), "classes -23"),
        (lambda: infomod.draw("dessin", infomod.Subgroup("S=(1,2); L=()")), "dessin S=(1,2);L=()"),
        (lambda: Form(1, 1, -1).plot_cark(depth=None), "cark 1,1,-1 depth=3"),
        (lambda: Form(1, 1, -1).plot_geodesic(geodesics={"form": [1, 0, -2]}), "plane 1,0,-2"),
        (lambda: Form(1, 0, -3).plot_topograph(dots=False), "topograph 1,0,-3 dots=false"),
        (lambda: Form(1, 1, -1).plot_geodesic(dash=[2, 1], triangles=True), "plane 1,1,-1 dash=2,1 triangles=true"),
        (lambda: infomod.Subgroup("Gamma0(11)").plot_domain(model="D"), "plane Gamma0(11) model=D"),
        (lambda: infomod.Subgroup("<T^2>").plot_domain(), "plane <T^2> shape=polygon"),
        (lambda: infomod.Subgroup("Gamma0(6)").plot_dessin(theme="mono"), "dessin Gamma0(6) theme=mono"),
    ],
)
def test_a_drawing_is_that_of_the_command_draw(figure, arguments):
    command = ["infomod-render", "draw", *arguments.split(), "-o", "-"]
    assert figure().to_bytes() == subprocess.run(command, capture_output=True, check=True).stdout


def test_panels_are_those_of_a_scene():
    cark = Form(1, 1, -1).plot_cark(depth=1, dots=False, theme="mono", width="60mm")
    lattice = pickle.loads(pickle.dumps(infomod.draw("lattice", Form(1, 0, 2), torsion=2, min_text=9)))
    figure = infomod.panels(iter([cark, lattice]), captions=["$a$", None], width="174mm", min_text=8)
    scene = "theme = 'mono'\nwidth = '174mm'\nmin-text = 8\n"
    scene += "[[panel]]\ncaption = '$a$'\ncark = { form = [1, 1, -1], depth = 1, dots = false }\n"
    scene += "[[panel]]\nlattice = { tau = 'sqrt(-2)', torsion = 2 }\n"
    assert figure.to_bytes() == command_line(scene, "svg") == command_line(figure.scene, "svg")
    more = infomod.panels([figure, cark], columns=1, width="60mm")
    assert more.to_bytes() == command_line(
        "columns = 1\n" + scene.replace("174mm", "60mm") + "[[panel]]\n" + scene.splitlines()[5], "svg"
    )


def test_panels_find_the_theme_of_a_file(tmp_path):
    (tmp_path / "own.toml").write_text("background = '#123456'")
    (tmp_path / "scene.toml").write_text("theme = 'own.toml'\nlattice.tau = 'i'")
    assert b"#123456" in infomod.panels([infomod.render(tmp_path / "scene.toml")] * 2).to_bytes()


def test_panels_that_cannot_be_set():
    mono, slides = (infomod.draw("lattice", "i", theme=theme) for theme in ["mono", "slides"])
    infomod.panels([mono, slides], theme="paper")
    for figures, keys, message in [
        ([mono, slides], {}, "differ in `theme`"),
        ([mono, mono], {"captions": "ab"}, "an entry for each panel"),
        ([mono], {"colums": 2}, "did you mean `columns`"),
        ([], {}, "empty"),
    ]:
        with pytest.raises(infomod.InfomodError, match=message):
            infomod.panels(figures, **keys)
    with pytest.raises(TypeError, match="must be a Figure"):
        infomod.panels(["[sunburst]"])


def test_a_figure_is_pickled_and_copied():
    figure = Form(-14, 2, 1).plot_cark(depth=2, theme="Mono")
    for other in [pickle.loads(pickle.dumps(figure)), copy.copy(figure), copy.deepcopy(figure)]:
        assert (other.scene, other.notes, other.to_bytes("pdf")) == (figure.scene, figure.notes, figure.to_bytes("pdf"))


@pytest.mark.parametrize("is_file", [True, False])
def test_a_pickled_figure_finds_its_theme_and_font_from_any_folder(project, tmp_path, monkeypatch, is_file):
    folder, text = tmp_path / "figures", "theme = 'own.toml'\nfont = 'own.ttf'\ncark = { form = [1, 1, -1], depth = 1 }"
    folder.mkdir()
    (folder / "own.toml").write_text("background = '#123456'")
    (folder / "scene.toml").write_text(text)
    shutil.copy(project / "themes" / "fonts" / "KaTeX_Main-Bold.ttf", folder / "own.ttf")
    monkeypatch.chdir(tmp_path if is_file else folder)
    figure = infomod.render("figures/scene.toml" if is_file else text)
    monkeypatch.chdir(project)
    (folder / "scene.toml").unlink()
    pickled = pickle.dumps(figure)
    assert b"#123456" in figure.to_bytes() == pickle.loads(pickled).to_bytes()
    (folder / "own.toml").unlink()
    orphan = pickle.loads(pickled)
    with pytest.raises(infomod.InfomodError, match=r"own\.toml"):
        orphan.to_bytes()


def test_values_that_a_scene_cannot_hold():
    endless = []
    endless.append(endless)
    for wrong in [endless, object()]:
        with pytest.raises(TypeError):
            infomod.draw("cark", form=wrong)


def test_warnings_point_at_the_callers_line():
    with pytest.warns(UserWarning) as caught:
        Form(1, 1, -1).plot_cark(annotate={"at": "I", "label": "too long " * 50})
        infomod.render("[sunburst]\ndepth = 1\npath = 'LSLSLS'")
        Form(1, 1, -1).plot_geodesic(label=r"$\mathscr{A}$").to_bytes("tikz")
    assert [warning.filename for warning in caught] == [__file__] * 3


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


def test_steps_are_counted_saved_and_played(tmp_path):
    figure = infomod.draw("strip", "67/24", steps=True)
    assert figure.steps == 5
    assert infomod.draw("strip", "67/24").steps == 1
    figure.save(tmp_path / "a-{step}.svg")
    figure.save(tmp_path / "second.svg", step=2)
    steps = [figure.to_bytes(step=step) for step in range(1, 6)]
    assert [(tmp_path / f"a-{step}.svg").read_bytes() for step in range(1, 6)] == steps
    assert len(set(steps)) == 5
    assert (tmp_path / "second.svg").read_bytes() == steps[1]
    assert figure.to_bytes() == steps[4]
    assert figure.to_bytes("gif").startswith(b"GIF89a")
    assert "Next step" in figure._repr_html_()
    assert infomod.draw("strip", "67/24")._repr_html_() is None
    for step in (0, -1, 6):
        with pytest.raises(infomod.InfomodError, match=f"there is no step {step}"):
            figure.to_bytes(step=step)
