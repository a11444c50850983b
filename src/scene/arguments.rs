//! A scene from a kind, an operand and some `KEY=VALUE`, for a picture with no file.

use super::keys::{SCENE, kind_named, page_keys};
use super::spelling::{self, shape_at};
use crate::arithmetic::notation::{parse_element, parse_entries, parse_number};
use crate::arithmetic::{Element, looks_like_group};
use crate::document::{Key, Shape, canonical};
use crate::error::{Error, Result, brief};
use crate::figures::Kind;
use crate::source::Place;

/// The TOML of a scene with one figure.
///
/// An argument with `=` sets a key of the figure or of the page, and its value needs no quotes. One without is the
/// operand: the figure's subject. A plane's entry takes its own keys too. The keys are checked here, and their
/// values when the scene is read.
///
/// ```
/// let text = infomod_render::scene_text("cark", &["-14,2,1", "width=84mm"])?;
/// assert_eq!(text, "width = \"84mm\"\n\n[cark]\nform = [-14, 2, 1]\ndepth = \"auto\"\n");
/// # Ok::<(), infomod_render::Error>(())
/// ```
pub fn scene_text(kind: &str, arguments: &[impl AsRef<str>]) -> Result<String> {
    let kind = kind_named(kind)?;
    let mut lines: Vec<Line> = Vec::new();
    let operand = arguments.iter().map(AsRef::as_ref).find(|argument| setting(argument).is_none());
    let list = subject_list(kind, operand);
    for argument in arguments.iter().map(AsRef::as_ref) {
        let here = |error: Error| error.inside(&Place::whole("argument", argument), argument);
        let line = Line::read(kind, list, argument).map_err(here)?;
        lines.iter().try_for_each(|earlier| line.check_against(earlier)).map_err(here)?;
        lines.push(line);
    }
    lines.sort_by_key(|line| !line.is_operand);
    let (figure, page): (Vec<Line>, Vec<Line>) = lines.into_iter().partition(|line| line.is_in_figure);
    let mut text: String = page.iter().map(Line::to_toml).collect();
    text += &format!("{}[{}]\n", if page.is_empty() { "" } else { "\n" }, kind.name);
    text.extend(figure.iter().map(Line::to_toml));
    for key in kind.keys.iter().filter(|key| figure.iter().all(|line| line.path[0] != key.name)) {
        text.extend(key.quick.map(|value| format!("{} = {value}\n", key.name)));
    }
    Ok(text)
}

/// What one argument adds to the scene.
struct Line<'a> {
    argument: &'a str,
    is_operand: bool,
    is_in_figure: bool,
    /// The parts of a dotted key, of which there is at least one.
    path: Vec<String>,
    /// As TOML.
    value: String,
}

impl<'a> Line<'a> {
    fn read(kind: &Kind, list: Option<&Key>, argument: &'a str) -> Result<Self> {
        let Some((key, value)) = setting(argument) else {
            return Self::operand(kind, argument);
        };
        let mut path = path_of(key);
        if path.len() > 1 && path[0] == kind.name {
            path.remove(0);
        }
        let has_key = |table: Shape| spelling::shape_of(table, &path[0]).is_some();
        let is_in_figure = has_key(Shape::Table(kind.keys)) || page_keys().all(|own| own.name != path[0]);
        let table = Shape::Table(if is_in_figure { kind.keys } else { SCENE });
        if !has_key(table) {
            let Some(list) = list.filter(|list| has_key(list.shape)) else {
                let names = kind.keys.iter().chain(page_keys()).map(|own| own.name);
                let error = Error::new(format!("neither `{}` nor the page has a key `{}`", kind.name, brief(&path[0])));
                return Err(error.suggest(&path[0], names).within(0..key.len()));
            };
            path.insert(0, list.name.into());
        }
        let value = spelling::value(value, shape_at(table, &path));
        Ok(Self { argument, is_operand: false, is_in_figure, path, value })
    }

    fn operand(kind: &Kind, argument: &'a str) -> Result<Self> {
        let Some(key) = operand_key(kind, argument) else {
            return Err(Error::new(format!("`{}` takes no operand", kind.name)).with_help("set its keys as KEY=VALUE"));
        };
        let value = spelling::operand(argument, shape_at(Shape::Table(kind.keys), &path_of(key)));
        Ok(Self { argument, is_operand: true, is_in_figure: true, path: path_of(key), value })
    }

    fn check_against(&self, earlier: &Self) -> Result<()> {
        let (first, second) = (brief(earlier.argument), brief(self.argument));
        if self.is_operand && earlier.is_operand {
            return Err(Error::new(format!("`{second}` is a second operand, after `{first}`"))
                .with_help("set a key as KEY=VALUE, name an output with -o, and quote an operand that has spaces"));
        }
        let overlaps = self.path.iter().zip(&earlier.path).all(|(own, other)| own == other);
        if overlaps && self.is_in_figure == earlier.is_in_figure {
            let error = Error::new(format!("`{first}` and `{second}` both give `{}`", self.path[0]));
            return Err(error.with_help("keep one of them"));
        }
        Ok(())
    }

    fn to_toml(&self) -> String {
        let parts: Vec<String> = self.path.iter().map(|part| spelling::key(part)).collect();
        format!("{} = {}\n", parts.join("."), self.value)
    }
}

/// The key and the value of an argument that is no operand.
fn setting(argument: &str) -> Option<(&str, &str)> {
    argument.split_once('=').filter(|(key, _)| !is_in_operand(key))
}

/// Whether what stands before an `=` is no key, as in `S=(1,2); L=()`, `Poly(x*y, x, y, domain='ZZ')` and `%1 = 2`.
fn is_in_operand(text: &str) -> bool {
    let last =
        text.trim_end().trim_end_matches([':', ' ']).rsplit(|own: char| !own.is_alphanumeric() && own != '.').next();
    matches!(last, Some("S" | "L" | "T" | "S2" | "S3" | "R")) || text.contains(['(', '%'])
}

fn path_of(key: &str) -> Vec<String> {
    key.split('.').map(canonical).collect()
}

fn operand_key(kind: &Kind, operand: &str) -> Option<&'static str> {
    let is_suited = |key: &&&str| suits(operand, key, shape_at(Shape::Table(kind.keys), &path_of(key)));
    kind.operand.iter().find(is_suited).or(kind.operand.last()).copied()
}

/// The list of which the operand is an entry, as a form is one of a plane's `geodesics`; or else of which one may be.
fn subject_list(kind: &Kind, operand: Option<&str>) -> Option<&'static Key> {
    let own = operand.and_then(|operand| operand_key(kind, operand)?.split_once('.'));
    let (name, _) = own.or_else(|| kind.operand.last()?.split_once('.'))?;
    kind.keys.iter().find(|key| key.name == name)
}

/// Whether an operand is what a key is for. A misspelt name suits a choice, whose error then has the right one.
fn suits(operand: &str, key: &str, shape: Option<Shape>) -> bool {
    let is_matrix = || matches!(parse_element(operand), Ok(Element::Matrix(_)));
    let has_matrix_shape = || operand.replace(' ', "").starts_with("[[") || parse_entries(operand).is_some();
    let has_rows = operand.contains([',', ';', '[', '⎡', '&']);
    match (key.rsplit('.').next(), shape) {
        (Some("word"), _) => !has_rows && is_matrix(),
        (Some("of"), _) => {
            !is_matrix() && parse_number(operand).is_ok_and(|own| own.cusp().is_some_and(|own| !own.is_infinite()))
        }
        (Some("group"), _) => looks_like_group(operand),
        (Some("matrix"), _) => parse_element(operand).map_or_else(|_| has_matrix_shape(), |_| is_matrix()),
        (_, Some(Shape::Choice(_))) => {
            operand.chars().all(|own| own.is_alphabetic() || "-–_ ".contains(own))
                && parse_number(operand).is_err()
                && !is_matrix()
        }
        _ => false,
    }
}
