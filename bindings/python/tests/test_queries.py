import json
import pickle
import re
import subprocess
from fractions import Fraction
from importlib.metadata import version

import infomod
import numpy
import pytest
from infomod import BinaryQuadraticForm as Form
from infomod import InfomodError, Subgroup


def printed(*arguments):
    return subprocess.run(["infomod-render", *arguments], capture_output=True, check=True, text=True).stdout


def query(*arguments):
    return json.loads(printed(*arguments, "--json"))


def as_json(value):
    """Write an answer as the command line does. A number that was left as a string fails."""
    if isinstance(value, dict):
        return {key: as_json(own) for key, own in value.items()}
    if isinstance(value, list | Form):
        return [as_json(own) for own in value]
    assert not (isinstance(value, str) and re.fullmatch(r"[-\d/]+", value))
    return str(value) if type(value) in (int, Fraction, Subgroup) else value


@pytest.mark.parametrize(
    ("ask", "arguments"),
    [
        (lambda: Form(1, 0, -991).info(), ["info", "1,0,-991"]),
        (lambda: Form(2, 1, 3).info(), ["info", "2,1,3"]),
        (lambda: infomod.fraction(Fraction(355, 113)), ["fraction", "355/113"]),
        (lambda: infomod.fraction("sqrt(7)", terms=3), ["fraction", "sqrt(7)", "--terms", "3"]),
        (lambda: infomod.jimm("sqrt(11)"), ["jimm", "sqrt(11)"]),
        (lambda: infomod.jimm(Form(-14, 2, 1)), ["jimm", "-14,2,1"]),
        (lambda: infomod.jimm(3), ["jimm", "3"]),
        (lambda: infomod.class_group(-84), ["classes", "-84"]),
        (lambda: infomod.class_group(49), ["classes", "49"]),
        (lambda: infomod.subgroups(7), ["subgroups", "7"]),
        (lambda: Subgroup("Gamma0(11)").info(), ["subgroup", "Gamma0(11)"]),
        (lambda: Subgroup("<T^3>").info(), ["subgroup", "<T^3>"]),
        (lambda: Subgroup("Gamma(2)").membership("T^2"), ["subgroup", "Gamma(2)", "--contains", "T^2"]),
        (lambda: Subgroup("Gamma0(6)").cusp(Fraction(5, 9)), ["subgroup", "Gamma0(6)", "--cusp", "5/9"]),
    ],
)
def test_an_answer_is_that_of_the_command_line(ask, arguments):
    assert as_json(ask()) == query(*arguments)


def test_zagiers_cycle_and_the_steps_of_a_reduction():
    form = Form(-359, -570, -226)
    assert as_json(form.cycle(zagier=True)) == query("spine", "-359,-570,-226", "--zagier")["reduced"]
    assert as_json(form.reduction_steps("cark")) == query("reduce", "-359,-570,-226", "--method=cark")["steps"]


def test_known_values():
    assert infomod.fraction("[3;7,16]")["convergents"] == [3, Fraction(22, 7), Fraction(355, 113)]
    assert Form(1, 0, -991).info()["pell"][0] == 2 * 379516400906811930638014896080
    assert [infomod.subgroups(n)["count"] for n in range(1, 8)] == [1, 1, 4, 8, 5, 22, 42]
    group = infomod.class_group(-23)
    assert group["structure"] == [3] and group["generators"][0] ** 3 == group["classes"][0]


def test_integers_pass_pythons_limit_on_digits():
    assert Form([1, 1, 10**5000]).info()["discriminant"] == 1 - 4 * 10**5000


def test_a_subgroup():
    group = pickle.loads(pickle.dumps(Subgroup("Gamma0(11)")))
    assert (group.index, group.genus, group.level, group.congruence) == (12, 1, 11, True)
    assert sorted(own["width"] for own in group.cusps) == [1, 11] and "farey_symbol" in dir(group)
    assert [[1, 0], [11, 1]] in group and numpy.array([[1, 5], [0, 1]]) in group and "S" not in group
    assert all(generator in group for generator in group.generators)
    assert Subgroup("<T>").index is None and not hasattr(group, "nonsense")


def test_subgroups_are_equal_if_their_members_are():
    group = Subgroup("Gamma0(2)")
    assert len({group, Subgroup(group), Subgroup(group.generators), Subgroup(["T", [[1, 0], [2, 1]]])}) == 1
    assert group != Subgroup("Gamma^0(2)") and Subgroup(["T"]) != Subgroup(["T^2"]) and Subgroup([]).index is None


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: Subgroup("Gamma7(2)"), "Gamma"),
        (lambda: [[2, 0], [0, 1]] in Subgroup("Gamma(2)"), "determinant 2"),
        (lambda: infomod.class_group(7), "no discriminant"),
        (lambda: infomod.fraction("sqrt(2)", -1), "negative"),
        (lambda: infomod.subgroups(10**30), "past the limit"),
        (lambda: Form(2, 2, 2).order(), "not primitive"),
    ],
)
def test_refusals(ask, words):
    with pytest.raises(InfomodError, match=words):
        ask()


def test_the_version_is_that_of_the_wheel_and_of_the_command():
    assert infomod.__version__ == version("infomod") == printed("--version").split()[-1]


def test_the_wheel_optimises_each_crate_as_the_command_does(project):
    def levels(folder):
        profile = (folder / "Cargo.toml").read_text().split("[profile.release.package]")[1]
        return dict(re.findall(r"(\S+)\.opt-level = (\d)", profile))

    wheel = project / "bindings" / "python"
    crates = re.findall(r'name = "(.*)"', (wheel / "Cargo.lock").read_text())
    assert levels(wheel) == {name: level for name, level in levels(project).items() if name in crates}
