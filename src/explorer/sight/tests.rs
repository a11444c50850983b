use kurbo::Shape;
use serde_json::json;

use super::*;
use crate::{Detail, Scene};

/// Draws a dot, and clicks on it.
fn click_on(point: &str, keys: &str) -> Spot {
    let scene: Scene = format!("[plane]\nlayers = 'none'\npoints.at = '{point}'\n{keys}").parse().unwrap();
    let (figure, mut json) = (scene.draw(Detail::Explorer).unwrap(), Vec::new());
    crate::Registry::default().find("json").unwrap().render(figure.canvas(), &Default::default(), &mut json).unwrap();
    let page: Value = serde_json::from_slice(&json).unwrap();
    let item = |role: &str| page["items"].as_array().unwrap().iter().find(|item| item["role"] == role).unwrap();
    let bounds = |role: &str| kurbo::BezPath::from_svg(item(role)["d"].as_str().unwrap()).unwrap().bounding_box();
    let (frame, dot, mut viewport) = (bounds("viewport"), bounds("point").center(), item("viewport")["data"].clone());
    viewport["turn"] = viewport["turn"].to_string().into();
    let place = Vec2::new((dot.x - frame.x0) / frame.width(), (frame.y1 - dot.y) / frame.height());
    Sight::read(&viewport).unwrap().spot(place, 0.006).unwrap()
}

#[test]
fn a_click_on_a_dot_finds_its_point_in_every_view() {
    let (half, disc) = ("window = { x = [-2, 2], y = [0, 2] }", "model = 'D'\nturn = 70");
    for keys in [half, disc, "model = 'D'\ncentre = '1/2+i/2'"] {
        for point in ["0", "-1", "2/3", "sqrt(-1)", "(1+sqrt(-3))/2", "(1+sqrt(-1))/2", "0.3+0.7i"] {
            assert_eq!(click_on(point, keys).point, point, "{keys}");
        }
    }
    for (keys, point) in [half, disc].into_iter().flat_map(|keys| ["0", "-3/2", "2/5", "1"].map(|own| (keys, own))) {
        assert_eq!(click_on(point, &format!("{keys}\nspacing = 'even'")).point, point, "{keys}");
    }
    assert_eq!(click_on("inf", disc).point, "inf");
    let far = "window = { x = ['10^30', '10^30+1/10^20'] }";
    assert_eq!(
        click_on("10^30+(3+4i)/10^21", far).point,
        format!("1{}.{zeros}3+0.{zeros}4i", "0".repeat(30), zeros = "0".repeat(20))
    );
}

#[test]
fn a_click_finds_the_tile_that_holds_it() {
    for (point, tile) in [("3i/2", "I"), ("-1+3i/2", "T^-1"), ("2i/3", "S"), ("1+2i/3", "TS")] {
        assert_eq!(click_on(point, "window = { x = [-2, 2], y = [0, 2] }").tile.as_deref(), Some(tile));
    }
}

#[test]
fn a_window_has_round_sides_and_stays_above_the_axis() {
    let window = |spacing: &str, low: (f64, f64), high: (f64, f64)| {
        let viewport = json!({"model": "H", "sides": ["0", "1", "0", "1/2"], "spacing": spacing});
        Sight::read(&viewport).unwrap().window(low.into(), high.into()).unwrap()
    };
    assert_eq!(window("true", (0.25001, 0.2), (0.75, 0.7)), "{ x = [0.25, 0.75], y = [0.1, 0.35] }");
    assert_eq!(window("true", (-0.5, -0.5), (1.5, 1.5)), "{ x = [-0.5, 1.5], y = [0, 1] }");
    assert_eq!(window("even", (0.25, 0.0), (0.75, 0.5)), "{ x = [1/3, 2/3], y = [0, 0.25] }");
}
