//! From places on the screen back to points and windows.

use kurbo::{BezPath, Shape};
use serde_json::{Value, json};
use usvg::roxmltree::Document;

use super::Server;

impl Server {
    /// Draws a dot, and clicks on it as the page would.
    fn click_on(&self, point: &str, keys: &str) -> Value {
        let drawn = self.json("POST /api/view", &format!("[plane]\nlayers = 'none'\npoints.at = '{point}'\n{keys}"));
        let svg = Document::parse(drawn["svg"].as_str().unwrap()).unwrap();
        let item = |role: &str| svg.descendants().find(|node| node.attribute("data-role") == Some(role)).unwrap();
        let bounds = |role: &str| BezPath::from_svg(item(role).attribute("d").unwrap()).unwrap().bounding_box();
        let data =
            item("viewport").attributes().filter_map(|own| Some((own.name().strip_prefix("data-")?, own.value())));
        let mut viewport: Value = data.collect();
        viewport["sides"] = viewport["sides"].as_str().unwrap_or("null").parse().unwrap();
        let (frame, dot) = (bounds("viewport"), bounds("point").center());
        let at = [(dot.x - frame.x0) / frame.width(), (frame.y1 - dot.y) / frame.height()];
        self.post("spot", json!({"viewport": viewport, "at": at, "reach": 0.006}))
    }
}

#[test]
fn a_click_on_a_dot_finds_its_point_in_every_view() {
    let server = Server::start(&[]);
    let (half, disc) = ("window = { x = [-2, 2], y = [0, 2] }", "model = 'D'\nturn = 70");
    for keys in [half, disc, "model = 'D'\ncentre = '1/2+i/2'"] {
        for point in ["0", "-1", "2/3", "sqrt(-1)", "(1+sqrt(-3))/2", "(1+sqrt(-1))/2", "0.3+0.7i"] {
            assert_eq!(server.click_on(point, keys)["point"], point, "{keys}");
        }
    }
    for (keys, point) in [half, disc].into_iter().flat_map(|keys| ["0", "-3/2", "2/5", "1"].map(|own| (keys, own))) {
        assert_eq!(server.click_on(point, &format!("{keys}\nspacing = 'even'"))["point"], point, "{keys}");
    }
    assert_eq!(server.click_on("inf", disc)["point"], "inf");
    let far = "window = { x = ['10^30', '10^30+1/10^20'] }";
    assert_eq!(
        server.click_on("10^30+(3+4i)/10^21", far)["point"],
        format!("1{}.{zeros}3+0.{zeros}4i", "0".repeat(30), zeros = "0".repeat(20))
    );
}

#[test]
fn a_click_finds_the_tile_that_holds_it() {
    let server = Server::start(&[]);
    for (point, tile) in [("3i/2", "I"), ("-1+3i/2", "T^-1"), ("2i/3", "S"), ("1+2i/3", "TS")] {
        assert_eq!(server.click_on(point, "window = { x = [-2, 2], y = [0, 2] }")["tile"], tile);
    }
}

#[test]
fn a_window_has_round_sides_and_stays_above_the_axis() {
    let server = Server::start(&[]);
    let window = |spacing: &str, low: (f64, f64), high: (f64, f64)| {
        let viewport = json!({"model": "H", "sides": ["0", "1", "0", "1/2"], "spacing": spacing});
        server.post("window", json!({"viewport": viewport, "low": low, "high": high}))["window"].take()
    };
    assert_eq!(window("true", (0.25001, 0.2), (0.75, 0.7)), "{ x = [0.25, 0.75], y = [0.1, 0.35] }");
    assert_eq!(window("true", (-0.5, -0.5), (1.5, 1.5)), "{ x = [-0.5, 1.5], y = [0, 1] }");
    assert_eq!(window("even", (0.25, 0.0), (0.75, 0.5)), "{ x = [1/3, 2/3], y = [0, 0.25] }");
}

#[test]
fn a_click_means_what_is_printed_or_drawn_there_and_nothing_outside() {
    let server = Server::start(&[]);
    let viewport = json!({"model": "H", "sides": ["0", "1", "0", "1"]});
    let click = |at: [f64; 2], named: &str, drawn: &[&str]| {
        server.post("spot", json!({"viewport": viewport, "at": at, "reach": 0.01, "named": named, "drawn": drawn}))
    };
    assert_eq!(click([0.5, 0.0], "", &[])["point"], "1/2");
    assert_eq!(click([0.5, 0.0], "", &["3/4", "101/201"])["point"], "101/201");
    assert_eq!(click([0.71, 0.0], "", &["(2, 0, -1)"])["point"], "sqrt(2)/2");
    assert_eq!(click([0.3, -0.1], r"$\frac{5}{17}$", &[])["point"], "5/17");
    assert_eq!(click([0.3, -0.1], "", &[])["errors"][0]["message"], "this place lies outside the picture");
}
