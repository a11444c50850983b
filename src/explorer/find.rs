//! From what is typed in the box to a scene, with the readers of the command line.

use num_traits::Zero;

use crate::arithmetic::notation::{is_vector, parse_cusp, parse_element, parse_number, parse_rational, second_reading};
use crate::arithmetic::{Element, Subgroup, looks_like_group};
use crate::document::Shape;
use crate::error::{Error, Result};
use crate::figures::Kind;
use crate::scene::keys::kind_named;
use crate::scene::spelling::shape_at;
use crate::scene::{Loader, Scene, scene_text};

pub struct Found {
    pub kind: &'static str,
    pub scene: Scene,
    /// Whether the text gave only a subject, which can take the place of another in a scene.
    pub is_subject: bool,
}

/// The text is the arguments of `draw`, or else a subject. That stays in the present view if its kind takes it, and
/// without one the view gets its starter. A new scene has the page's keys, as in `width=84mm`.
pub fn find(text: &str, view: &str, page: &[&str]) -> Result<Found> {
    let (text, present) = (text.trim(), kind_named(view));
    if let Some((kind, arguments)) = command(text)? {
        let key = |argument: &str| argument.split('=').next().map(str::to_owned);
        let page = page.iter().copied().filter(|own| arguments.iter().all(|other| key(other) != key(own)));
        let all: Vec<&str> = arguments.iter().map(String::as_str).chain(page).collect();
        return read(kind, &scene_text(kind.name, &all)?, false);
    }
    if text.is_empty() {
        let kind = present?;
        let empty = scene_text(kind.name, page)?;
        let page = &empty[..empty.rfind('[').unwrap_or(0)];
        return read(kind, &format!("{page}[{}]\n{}\n", kind.name, kind.starter), false);
    }
    let at_home = || showing(kind_named(home(text)?)?, text, page);
    let Ok(kind) = present else { return at_home() };
    // The plane can show a fraction's convergents, but its strip shows it better.
    if kind.name == "plane" && parse_element(text).is_err() && !looks_like_group(text) {
        return at_home();
    }
    // If no view takes what was meant as a number, the view that takes numbers knows why.
    let is_number = || parse_number(text).is_ok() || !(looks_like_group(text) || text.contains([',', ';', '[']));
    let takes_number =
        kind.name != "plane" && operands(kind).any(|shape| matches!(shape, Shape::Number | Shape::List(Shape::Number)));
    showing(kind, text, page)
        .or_else(|here| at_home().map_err(|there| if takes_number && is_number() { here } else { there }))
}

/// The shapes of the keys that a kind's subject may go to.
fn operands(kind: &'static Kind) -> impl Iterator<Item = Shape> {
    kind.operand.iter().filter_map(|key| shape_at(Shape::Table(kind.keys), &Vec::from_iter(key.split('.'))))
}

/// A kind and the arguments after it, if the text starts with one.
fn command(text: &str) -> Result<Option<(&'static Kind, Vec<String>)>> {
    let text = text.trim_start_matches("infomod-render ").trim_start_matches("draw ").trim_start();
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let Ok(kind) = kind_named(first) else { return Ok(None) };
    let words = shlex::split(rest).ok_or_else(|| Error::new("a quote in this command is not closed"))?;
    let is_flag = |word: &String| word == "-o" || word.starts_with("--");
    Ok(Some((kind, words.into_iter().take_while(|word| !is_flag(word)).collect())))
}

/// The kind that shows a subject best.
fn home(text: &str) -> Result<&'static str> {
    if looks_like_group(text) {
        return Ok(if text.parse::<Subgroup>()?.index().is_some() { "plane" } else { "dessin" });
    }
    let ends = text.trim_matches(['[', ']']).split_once(',');
    if ends.is_some_and(|(from, to)| parse_cusp(from).is_ok() && parse_cusp(to).is_ok()) {
        return Ok("flip");
    }
    match (parse_element(text), parse_rational(text)) {
        (Ok(_), _) => Ok("cark"),
        (_, Ok(number)) if number.is_zero() => Err(Error::new("discriminant 0 has no class group")),
        (_, Ok(number)) => Ok(if number.is_integer() && !is_vector(text) { "classes" } else { "strip" }),
        (Err(error), _) => Err(error),
    }
}

/// A kind that takes elements gets one as its word or its form, however it was typed.
fn showing(kind: &'static Kind, text: &str, page: &[&str]) -> Result<Found> {
    let takes_matrix = operands(kind).any(|shape| matches!(shape, Shape::Matrix));
    let takes_form = operands(kind).any(|shape| matches!(shape, Shape::Form));
    let operand = match parse_element(text) {
        // It stays as typed, so that the scene warns of its other reading.
        Ok(Element::Form(_)) if second_reading(text).is_some() => text.into(),
        Ok(Element::Matrix(matrix)) if takes_matrix => matrix.word().to_string(),
        Ok(element) if takes_form => element.form()?.coefficients().map(ToString::to_string).join(","),
        _ => text.into(),
    };
    read(kind, &scene_text(kind.name, &[&[operand.as_str()], page].concat())?, true)
}

fn read(kind: &Kind, text: &str, is_subject: bool) -> Result<Found> {
    Ok(Found { kind: kind.name, scene: Loader::new().untrusted().read("scene", text.as_bytes())?, is_subject })
}
