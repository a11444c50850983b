"""Builds the tool, and times it beside its peers. Prints the tables of docs/performance.md.

python3 benches/compare.py [sunbursts] [growth] [dessins] [steps] [portraits] [arithmetic] [classes] [subgroups] [typst]
"""

import json
import math
import os
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from subprocess import check_call, check_output

import numpy
from matplotlib.image import imread
from timing import Command, Cost, race

HERE = Path(__file__).resolve().parent
TOOL = str(Path(os.environ.get("CARGO_TARGET_DIR", HERE.parent / "target")).resolve() / "release" / "infomod-render")


def row(*cells: object) -> None:
    """Print a row of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    """Start a table."""
    print()
    row(*cells)
    row(*["---"] * len(cells))


def ours(scene: str, file: str, *flags: str) -> Command:
    """Save a scene, and give the command that draws it."""
    Path(f"{file}.toml").write_text(scene)
    return [TOOL, f"{file}.toml", "-o", file, "--quiet", *flags]


def sunburst(depth: int) -> str:
    """Give the scene that the peers draw."""
    return f"legend = false\n[sunburst]\ndepth = {depth}\nlabels = 'none'"


def size(file: str) -> str:
    """Give a file's size."""
    return f"{Path(file).stat().st_size / 1e6:.2f} MB"


def check_same_figure(*files: str) -> None:
    """Stop unless a peer's PNG is ours, apart from seams and a pixel's shift."""
    first, *others = (imread(file)[:2800:8, :2800:8, :3] for file in files)
    for other, file in zip(others, files[1:], strict=True):
        if numpy.abs(first - other).mean() > 0.015:
            sys.exit(f"{file} is not the same figure")


def sunbursts() -> None:
    """Time the sunburst beside its peers, and a poster beside a smaller one."""
    heading("sunburst", "ours", "pycairo", "ratio", "matplotlib", "ratio", "our file", "our memory")
    for depth in (8, 14):
        for kind in ("svg", "pdf", "png"):
            peers = [[sys.executable, str(HERE / f"with_{peer}.py"), str(depth), f"{peer}.{kind}"] for peer in PEERS]
            own, *others = race(ours(sunburst(depth), f"ours.{kind}"), *peers)
            ratios = [cell for other in others for cell in (other, f"{other.seconds / own.seconds:.1f}×")]
            row(f"depth {depth}, {kind.upper()}", own, *ratios, size(f"ours.{kind}"), f"{own.megabytes:.0f} MB")
        check_same_figure("ours.png", *(f"{peer}.png" for peer in PEERS))
    heading("poster", "time", "against depth 14", "file", "memory")
    for kind in ("svg", "pdf", "png"):
        small, large = race(ours(sunburst(14), f"small.{kind}"), ours(sunburst(18), f"large.{kind}"))
        ratio = f"{large.seconds / small.seconds:.1f}×"
        row(f"depth 18, {kind.upper()}", large, ratio, size(f"large.{kind}"), f"{large.megabytes:.0f} MB")
    (fine,) = race(ours(f"width = '174mm'\n{sunburst(14)}", "fine.png", "--dpi", "1200"))
    row("depth 14, PNG, 174 mm at 1200 dpi", fine, "", size("fine.png"), f"{fine.megabytes:.0f} MB")


def geodesics(count: int) -> str:
    """Give a scene with geodesics between many rational points."""
    entries = (f"{{ from = '{n}/{count}', to = '{n * 7919 % count + 1}/{count + 1}' }}" for n in range(count))
    return f"[plane]\nlayers = 'none'\ngeodesics = [{', '.join(entries)}]"


def labels(count: int) -> str:
    """Give a scene with a grid of labelled points, on a page with room for them."""
    side = math.isqrt(count - 1) + 1
    entries = (f"{{ at = [{n % side}, {n // side + 1}], label = '$z_{{{n}}}$' }}" for n in range(count))
    return f"width = '{14 * side}mm'\n[plane]\nlayers = 'none'\npoints = [{', '.join(entries)}]"


def regions(count: int) -> str:
    """Give a scene with so many triangles, each with a label, and as many circles."""
    polygons = (f'{{ vertices = ["{k}+i", "{k + 1}+i", "inf"], label = "a" }}' for k in range(count))
    circles = (f'{{ centre = "{k}+i", radius = 0.3 }}' for k in range(count))
    return f"[plane]\nlayers = 'none'\npolygons = [{', '.join(polygons)}]\ncircles = [{', '.join(circles)}]"


def growth() -> None:
    """Time figures at two sizes."""
    figures: list[tuple[str, Callable[[int], str], tuple[int, int], str]] = [
        ("çark edges", lambda depth: f"[cark]\nform = [-14, 2, 1]\ndepth = {depth}", (13, 16), '"role": "edge"'),
        ("Farey tree edges", lambda n: f"[plane]\nmodel = 'D'\nlayers = 'farey-tree'\ndepth = {n}", (14, 17), '"edge"'),
        ("geodesics", geodesics, (1000, 10_000), '"role": "geodesic"'),
        ("labelled regions", regions, (300, 3000), '"role": "polygon"'),
        ("labels", labels, (1000, 10_000), '"$z_'),
    ]
    heading("as PDF", "count", "time", "count", "time", "time for each, large against small")
    for name, scene, sizes, mark in figures:
        counts = [
            check_output([*ours(scene(n), "count")[:2], "-q", "-o-", "--format=json"]).count(mark.encode())
            for n in sizes
        ]
        small, large = race(*(ours(scene(n), f"{n}.pdf") for n in sizes))
        ratio = large.seconds / counts[1] / (small.seconds / counts[0])
        row(name, f"{counts[0]:,}", small, f"{counts[1]:,}", large, f"{ratio:.2f}×")


def dessins() -> None:
    """Time dessins beside a default çark, and stop if one takes 30 times as long."""
    heading("dessin, as SVG", "time", "a default çark", "ratio")
    for group, key in DESSINS:
        scene = f"[dessin]\ngroup = '{group}'\n{key}"
        own, cark = race(ours(scene, "dessin.svg"), ours("[cark]\nform = [-14, 2, 1]", "cark.svg"))
        row(f"`{group}`" + (f", `{key}`" if key else ""), own, cark, f"{own.seconds / cark.seconds:.1f}×")
        if own.seconds >= 30 * cark.seconds:
            sys.exit(f"the dessin of {group} is too slow")


def steps() -> None:
    """Time ten steps as PDF beside the same figure without steps."""
    heading("ten steps, as PDF", "time", "without steps", "ratio", "file", "without steps")
    edges = ", ".join(f"[{n}, {n + 1}]" for n in range(9))
    for name, table in {
        "a reduction": "[cark]\nform = [-4334545, 19860835, -22750529]\nreduction = 'gauss'",
        "a point": "[plane]\nlayers = 'tiles'\npoints = { at = '408/985+i/1000', show = 'reduction' }",
        "convergents": "[plane]\nconvergents = { of = 'phi', terms = 10 }",
        "flips": f"[flip]\nedges = [{edges}]",
        "flips of a çark": "[cark]\nform = [1, 0, -7]\nflips = ['I', 'I', 'I', 'I', 'I', 'I', 'I', 'I', 'I']",
        "a strip": "[strip]\nof = 'sqrt(2)'\nterms = 10",
        "a sunburst": "[sunburst]\ndepth = 8\npath = '(LS)^5'",
    }.items():
        ten, one = race(ours(f"steps = true\n{table}", "ten.pdf"), ours(table, "one.pdf"))
        if b"/Count 10" not in Path("ten.pdf").read_bytes():
            sys.exit(f"{name} does not have ten steps")
        row(name, ten, one, f"{ten.seconds / one.seconds:.1f}×", size("ten.pdf"), size("one.pdf"))


def portraits() -> None:
    """Time the portrait of j beside a vectorised script."""
    heading("j, as PNG", "ours", "NumPy", "ratio", "our file")
    page = "width = '5in'\nmargin = 0\nlegend = false"
    scene = f"{page}\n[plane]\nfunction = 'j'\nresolution = 400\nticks = false\nwindow = {{ x = [-1, 1], y = [0, 2] }}"
    peer = [sys.executable, str(HERE / "with_numpy.py"), "2000", "numpy.png"]
    own, other = race(ours(scene, "j.png", "--dpi", "400"), peer)
    row("2000 × 2000 pixels", own, other, f"{other.seconds / own.seconds:.1f}×", size("j.png"))


def typst() -> None:
    """Time Typst on gallery figures beside the command. It needs `typst`, and a run of bindings/typst/build."""
    heading("gallery scene", "in Typst", "the command, as SVG", "ratio")
    shutil.copytree(Path(TOOL).parent.parent / "typst", "infomod")
    for name in ("cark", "tiling", "domain-polygon", "flip-intervals", "sunburst", "portrait-j"):
        command = ours((HERE.parent / "gallery" / f"{name}.toml").read_text(), "own.svg")
        Path("page.typ").write_text('#import "infomod/lib.typ": scene\n#scene(read("own.svg.toml"))')
        inside, alone = race(["typst", "compile", "page.typ"], command)
        row(f"`{name}`", inside, alone, f"{inside.seconds / alone.seconds:.0f}×")


def gp(program: str) -> Command:
    """Save a program, and give the command that runs it."""
    Path("program.gp").write_text(f"{program}\nquit\n")
    return ["gp", "-q", "-f", "-s", "256M", "program.gp"]


def arithmetic() -> None:
    """Time queries beside PARI/GP, and check that the two agree in one number."""
    far = check_output(gp("print(Vec(qfeval(Qfb(1,0,-3), [2,1;1,1]^11960)))"), text=True).strip()
    cycle = "f = qfbred(Qfb(1,0,-1000000000039)); g = f; until(g == f, print(g); g = qfbred(g, 1))"
    # Each has its name, our query, gp's program, and the count in our answer that gp's lines should match.
    queries = [
        ("a cycle of 532,572 forms", ["spine", "1,0,-1000000000039", "--reduced"], cycle, "reduced"),
        (
            "`reduce`, 10,000 digits",
            ["reduce", far],
            f"f = qfbredsl2(Qfb({far}))[1]; foreach(Vec(f), n, print(n))",
            "form",
        ),
        *(
            (
                f"`solve`, {name}",
                ["solve", "1,0,1", str(n)],
                f"foreach(qfbsolve(Qfb(1,0,1), {n}, 3), v, print(v))",
                "solutions",
            )
            for name, n in HARD.items()
        ),
    ]
    heading("query", "ours", "gp", "ratio")
    for name, query, program, field in queries:
        own, peer = race([TOOL, *query, "--json"], gp(program))
        if len(json.loads(Path("0.out").read_text())[field]) != len(Path("1.out").read_text().splitlines()):
            sys.exit(f"gp disagrees on {name}")
        row(name, own, peer, f"{peer.seconds / own.seconds:.2g}×")
        if query[0] == "reduce":
            own, peer = race([TOOL, *query], gp(program))
            row("the same, without `--json`", own, peer, f"{peer.seconds / own.seconds:.2g}×")


def listed(discriminant: int) -> tuple[int, Cost, Cost]:
    """Count the classes, and time their list beside gp's group alone."""
    own, peer = race([TOOL, "classes", str(discriminant), "--json"], gp(f"print(quadclassunit({discriminant}).no)"))
    with Path("0.out").open() as answer:
        _, _, _, narrow, _, _, _, wide, *_ = answer.read(100).split('"')
    if int(wide) != int(Path("1.out").read_text()):
        sys.exit(f"gp disagrees on {discriminant}")
    return int(narrow), own, peer


def classes() -> None:
    """Time the first twenty discriminants past ±10⁹, and some single ones."""
    heading("`classes`, 20 discriminants", "median time", "least ratio", "median ratio", "greatest ratio")
    for name, sign in (("from 10⁹ up", 1), ("from −10⁹ down", -1)):
        costs = [listed(sign * n) for n in range(10**9, 10**9 + 40) if sign * n % 4 < 2]
        ratios = [peer.seconds / own.seconds for _, own, peer in costs]
        median = statistics.median_low(own for _, own, _ in costs)
        row(name, median, *(f"{ratio:.2g}×" for ratio in (min(ratios), statistics.median(ratios), max(ratios))))
    heading("`classes`", "classes", "ours", "our memory", "gp", "ratio")
    for name, discriminant in DISCRIMINANTS.items():
        count, own, peer = listed(discriminant)
        row(name, f"{count:,}", own, f"{own.megabytes:.0f} MB", peer, f"{peer.seconds / own.seconds:.2g}×")


def subgroups() -> None:
    """Time Γ₀(N) beside gp's Farey symbol, and at ten times the index."""
    small, large = ([TOOL, "subgroup", f"Gamma0({level})", "--json"] for level in (30011, 300007))
    own, peer, tenfold = race(small, gp("print(#mspolygon(30011)[1])"), large)
    if len(json.loads(Path("0.out").read_text())["farey_symbol"]["pairings"]) != int(Path("1.out").read_text()):
        sys.exit("gp disagrees on the number of sides")
    heading("query", "ours", "gp", "ratio", "ours for `Gamma0(300007)`", "against the first")
    ratio, increase = peer.seconds / own.seconds, tenfold.seconds / own.seconds
    row("`subgroup 'Gamma0(30011)'`", own, peer, f"{ratio:.2g}×", tenfold, f"{increase:.1f}×")


HARD = {
    "a 40-digit prime": 10**39 + 37,
    "2¹²⁸ + 1": 2**128 + 1,
    "two primes, 55 digits": (3 * 10**26 + 13) * (7 * 10**27 + 57),
    "two primes, 60 digits": (10**29 + 481) * (10**30 + 57),
}
DISCRIMINANTS = {"10⁹ + 9": 10**9 + 9, "−10⁹ − 7": -(10**9) - 7, "−10¹² − 39": -(10**12) - 39, "10¹⁴ − 3": 10**14 - 3}
DESSINS = [
    *((group, "") for group in ("Gamma(7)", "Gamma(9)", "Gamma1(23)", "Gamma0(150)", "Gamma0(397)")),
    ("Gamma0(397)", "labels = ['cusps', 'cosets']"),
    ("<T^3, [[1,0],[3,1]]>", "depth = 5"),
    ("<LSL^2SLSL^2S, L^2SLS>", "depth = 5"),
]
PEERS = ("cairo", "matplotlib")
PARTS = {part.__name__: part for part in (sunbursts, growth, dessins, steps, portraits, arithmetic, classes, subgroups)}

if __name__ == "__main__":
    check_call(["cargo", "build", "--release", "--locked"], cwd=HERE)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or PARTS:
            (PARTS | {"typst": typst})[name]()
