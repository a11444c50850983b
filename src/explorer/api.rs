//! What the page can ask for. A refusal is an ordinary answer, `{"errors": […]}`, which the page shows.

use std::path::PathBuf;

use infomod_canvas::Options;
use infomod_svg::Svg;
use kurbo::Vec2;
use serde_json::{Value, json};

use super::catalogue::catalogue;
use super::export::{self, FORMATS};
use super::followed::load_with_text;
use super::survey;
use super::viewport::{self, Viewport};
use crate::arithmetic::Element;
use crate::{Detail, Diagnostic, Error, Loader, Registry, Result, Scene, queries};

const ELEMENT_BYTES: usize = 10_000;
/// No gesture goes further from a viewport than so many times its size.
const FARTHEST: f64 = 1e6;

/// Answers the page's requests.
pub struct Engine {
    registry: Registry,
    followed: Option<PathBuf>,
}

/// An answer.
pub enum Reply {
    /// Also for a refusal.
    Json(Value),
    /// A media type, and a file's bytes.
    File(&'static str, Vec<u8>),
}

impl Engine {
    /// One that has some renderers, and may follow a file.
    pub fn new(registry: Registry, followed: Option<PathBuf>) -> Self {
        Self { registry, followed }
    }

    /// The answer to a request, if there is such a route.
    pub fn answer(&self, route: &str, body: &str) -> Option<Reply> {
        let answer = match route {
            "catalogue" => Ok(catalogue()),
            "followed" => Ok(self.followed()),
            "draw" => self.draw(body, Detail::Interactive),
            "view" => self.draw(body, Detail::Explorer),
            "info" => info(body),
            "find" => request(body).and_then(|request| find(&request)),
            "edit" => request(body).and_then(|request| edit(&request)),
            "spot" => request(body).and_then(|request| spot(&request)),
            "window" => request(body).and_then(|request| window(&request)),
            _ => {
                let (format, media_type) =
                    FORMATS.into_iter().find(|own| route.strip_prefix("export/") == Some(own.0))?;
                let renderer = self.registry.own(format)?;
                match self.scene(body).and_then(|scene| export::render(&scene, &*renderer, media_type)) {
                    Ok(bytes) => return Some(Reply::File(media_type, bytes)),
                    Err(error) => Err(error),
                }
            }
        };
        Some(Reply::Json(answer.unwrap_or_else(|error| json!({"errors": messages(error.diagnostics())}))))
    }

    /// A scene from the page is untrusted, unless it is the very text of the file that the user has named.
    fn scene(&self, text: &str) -> Result<Scene> {
        match self.followed.as_deref().map(load_with_text) {
            Some((scene, Some(own))) if own == text => scene,
            _ => Loader::new().untrusted().read("scene", text.as_bytes()),
        }
    }

    /// The name and the text of that file, if there is one.
    fn followed(&self) -> Value {
        let Some(path) = &self.followed else { return Value::Null };
        json!({"name": path.file_name().map(|name| name.to_string_lossy()), "text": load_with_text(path).1})
    }

    fn draw(&self, text: &str, detail: Detail) -> Result<Value> {
        let (scene, mut svg) = (self.scene(text)?, Vec::new());
        let figure = scene.draw(detail)?;
        figure.write(&Svg::annotated(), None, &Options::default(), &mut svg)?;
        Ok(json!({
            "svg": String::from_utf8_lossy(&svg),
            "settings": scene.to_json(),
            "notes": messages(figure.notes()),
            "labels": survey::labels(&scene.settings),
            "idle": survey::idle_keys(&scene.settings),
            "steps": figure.steps(),
        }))
    }
}

fn messages(diagnostics: &[Diagnostic]) -> Value {
    let message = |own: &Diagnostic| {
        let line = own.position().map(|(line, _)| line);
        json!({"text": own.to_string(), "message": own.message(), "help": own.help(), "line": line})
    };
    diagnostics.iter().map(message).collect()
}

fn request(body: &str) -> Result<Value> {
    serde_json::from_str(body).map_err(|error| Error::new(format!("this request is no JSON: {error}")))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn place(value: &Value) -> Vec2 {
    let [x, y] = [0, 1].map(|index| value[index].as_f64().unwrap_or(0.0).clamp(-FARTHEST, FARTHEST));
    Vec2::new(x, y)
}

fn short(text: &str) -> Result<&str> {
    let long = || Error::new("the length of this element is past the limit of 10,000 characters");
    Some(text).filter(|text| text.len() <= ELEMENT_BYTES).ok_or_else(long)
}

fn info(text: &str) -> Result<Value> {
    let element: Element = short(text)?.parse()?;
    Ok(json!({"info": request(&queries::info(&element).into_json())?, "is_form": matches!(element, Element::Form(_))}))
}

fn find(request: &Value) -> Result<Value> {
    let page: Vec<&str> = list(&request["page"]).iter().map(text).collect();
    let found = super::find::find(short(text(&request["text"]))?, text(&request["view"]), &page)?;
    let (scene, settings) = (found.scene.text(), found.scene.to_json());
    Ok(json!({"kind": found.kind, "scene": scene, "settings": settings, "is_subject": found.is_subject}))
}

/// With `tidy`, the keys that the changes leave with nothing to do are removed too, and listed as `dropped`.
fn edit(request: &Value) -> Result<Value> {
    let (before, changes) = (text(&request["scene"]), list(&request["changes"]));
    let (mut scene, mut dropped) = (super::edit::edit(before, changes)?, Vec::new());
    if request["tidy"] == true {
        dropped = survey::newly_idle(&survey::parse(before)?, &survey::parse(&scene)?);
        dropped.retain(|path| changes.iter().all(|change| list(&change["path"]) != path.as_slice()));
        scene = super::edit::edit(&scene, &Vec::from_iter(dropped.iter().map(|path| json!({"path": path}))))?;
    }
    Ok(json!({"settings": survey::parse(&scene)?.to_json(), "scene": scene, "dropped": dropped}))
}

/// `named` is the text of a label that was clicked, and `drawn` has the points and forms of the items nearby.
fn spot(request: &Value) -> Result<Value> {
    let reach = request["reach"].as_f64().unwrap_or(0.0).clamp(1.0 / FARTHEST, 0.1);
    let drawn = Vec::from_iter(list(&request["drawn"]).iter().map(text));
    let spot = match viewport::named(text(&request["named"])) {
        Some(named) => named,
        None => Viewport::read(&request["viewport"])?.click(place(&request["at"]), reach, &drawn)?,
    };
    Ok(json!({"point": spot.point, "tile": spot.tile}))
}

fn window(request: &Value) -> Result<Value> {
    Ok(
        json!({"window": Viewport::read(&request["viewport"])?.window(place(&request["low"]), place(&request["high"]))?}),
    )
}
