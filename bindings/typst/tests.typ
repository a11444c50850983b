// `check` compiles this with a copy of the gallery at its root.

#import "@preview/infomod:0.1.0": draw, scene

#let picture(figure) = if figure.func() == image { figure } else { figure.children.last() }
#let same(first, second) = assert(picture(first).source == picture(second).source)

// A figure has the command's bytes, and its true size.
#for name in ("cark", "sunburst", "domain-polygon", "flip-intervals", "talk-point") {
  let figure = scene(read("/gallery/" + name + ".toml"))
  assert(picture(figure).source == read("/gallery/figures/" + name + ".svg", encoding: none), message: name)
  figure
}
#context assert(calc.abs(measure(draw("cark", (-14, 2, 1), width: 84mm)).width - 84mm) < 0.01pt)
#context assert(calc.abs(measure(draw("sunburst", width: 50% + 1cm), width: 100mm).width - 60mm) < 0.01pt)

// Typst's values mean what a scene's do.
#same(draw("cark", (-14, 2, 1), width: 84mm), draw("cark", "-14,2,1", width: "84mm"))
#same(draw("cark", (-14, 2, 1), depth: auto), draw("cark", (-14, 2, 1)))
#same(
  draw(
    "plane",
    model: "D",
    turn: -90deg,
    legend: false,
    points: ((at: "2i", label: "$\\tau$", colour: rgb("#ff0000"), nudge: (1.5, -2)),),
  ),
  scene(```toml
  legend = false
  [plane]
  model = "D"
  turn = -90
  points = [{ at = "2i", label = '$\tau$', colour = "#ff0000", nudge = [1.5, -2] }]
  ```),
)

// Steps differ, and share a page.
#let (first, second) = (1, 2).map(step => picture(scene(read("/gallery/talk-point.toml"), step: step)))
#assert(first.source != second.source and (first.width, first.height) == (second.width, second.height))
