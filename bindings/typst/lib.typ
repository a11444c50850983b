// Figures of the modular group, drawn by the engine of infomod-render.

#let _engine = plugin("engine.wasm")

/// A Typst value as TOML.
#let _toml(value) = {
  let sort = type(value)
  if sort == array {
    "[" + value.map(_toml).join(", ", default: "") + "]"
  } else if sort == dictionary {
    "{ " + value.pairs().map(((key, own)) => _toml(key) + " = " + _toml(own)).join(", ", default: "") + " }"
  } else if sort == length {
    _toml(_toml(calc.round(value.mm(), digits: 9)) + "mm")
  } else if sort == angle {
    _toml(value.deg())
  } else if sort == color {
    _toml(value.to-hex())
  } else if value == auto or value == none or sort in (ratio, relative) {
    _toml(repr(value))
  } else if sort in (str, int, float, bool) {
    json.encode(value)
  } else {
    panic("a scene has no " + str(sort) + "; give text as a string, with TeX between dollars")
  }
}

/// Draws a scene at its true size.
///
/// - text (str, bytes, raw): The scene, in TOML.
/// - step (int, none): One step of a figure that has several. Without it, the last is drawn.
/// - quiet (bool): Whether to drop the figure's warnings.
#let scene(text, step: none, quiet: false) = {
  assert(step == none or (type(step) == int and step > 0), message: "`step` counts from 1")
  let source = if type(text) == content { text.text } else { text }
  let drawn = _engine.figure(bytes(source), bytes(if step == none { "" } else { str(step) }))
  let end = 4 + int.from-bytes(drawn.slice(0, 4), signed: false)
  let (width, height, title, notes) = json(drawn.slice(4, end))
  // A package can warn only by asking for a font that does not exist.
  for note in if quiet { () } else { notes } {
    let _ = std.text(font: "(not a font) infomod: " + note, "")
  }
  image(drawn.slice(end), format: "svg", width: width * 1pt, height: height * 1pt, alt: title)
}

/// Draws one figure, as the command `draw` does.
///
/// - kind (str): Such as `"cark"` or `"plane"`.
/// - keys (arguments): The subject, and then keys of the figure or of the page. `width` may be a share of the line.
#let draw(kind, step: none, quiet: false, ..keys) = {
  let spelt(value) = if type(value) == str { value } else { _toml(value) }
  let drawn(named) = {
    let arguments = keys.pos().map(spelt) + named.pairs().map(((key, value)) => key + "=" + spelt(value))
    scene(_engine.toml(bytes(kind), bytes(json.encode(arguments))), step: step, quiet: quiet)
  }
  let width = keys.named().at("width", default: none)
  if type(width) in (ratio, relative) {
    let width = width + 0pt
    layout(room => drawn(keys.named() + (width: width.ratio * room.width + width.length.to-absolute())))
  } else {
    drawn(keys.named())
  }
}
