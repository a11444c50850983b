//! Controls change a scene's text in place.

use infomod_render::Scene;
use serde_json::{Value, json};

use super::Server;

impl Server {
    fn edit(&self, text: &str, change: Value) -> Value {
        self.post("edit", json!({"scene": text, "changes": [change]}))
    }

    #[track_caller]
    fn edited(&self, text: &str, change: Value) -> String {
        let answer = self.edit(text, change);
        let text = answer["scene"].as_str().unwrap_or_else(|| panic!("{answer}"));
        text.parse::<Scene>().unwrap();
        text.into()
    }
}

#[test]
fn a_change_touches_only_its_value_however_the_rest_is_typed() {
    let server = Server::start(&[]);
    let text = "# Mine\nwidth = 8,4 cm\n\n[Çark]  # it\nform = [−1, 0, 100000000000000000000000]\nDepth  =  2 # low\n";
    assert_eq!(server.edited(text, json!({"path": ["cark", "depth"], "set": "3"})), text.replace("=  2", "=  3"));
    let labels = json!({"path": ["cark", "labels"], "set": "faces,forms"});
    assert_eq!(server.edited(text, labels), format!("{text}labels = [\"faces\", \"forms\"]\n"));
    let theme = json!({"path": ["theme"], "set": "mono"});
    assert_eq!(server.edited(text, theme), text.replace("cm\n", "cm\ntheme = \"mono\"\n"));
    assert_eq!(server.edited(text, json!({"path": ["cark", "annotate", 0]})), text);
}

#[test]
fn comments_outlive_what_they_stood_with() {
    let server = Server::start(&[]);
    let text = "[cark]\n# above\ndepth = 2 # beside\nlabels = [\n  'faces', # inside\n]\nword = 'LS'\n";
    let removed = server.edited(text, json!({"path": ["cark", "depth"]}));
    assert_eq!(removed, text.replace("depth = 2 ", ""));
    let replaced = server.edited(text, json!({"path": ["cark", "labels"], "set": "none"}));
    assert_eq!(replaced, "[cark]\n# above\ndepth = 2 # beside\n# inside\nlabels = \"none\"\nword = 'LS'\n");
}

#[test]
fn every_way_to_write_a_table_takes_the_same_changes() {
    let server = Server::start(&[]);
    let spellings = [
        "[plane]\npoints = { at = 0 } # c",
        "[plane]\npoints = [{ at = 0 }] # c",
        "[plane]\npoints = [\n  { at = 0 } # c\n]",
        "[plane]\npoints.at = 0 # c",
        "[plane.points] # c\nat = 0",
        "[[plane.points]] # c\nat = 0",
        "plane = { points = { at = 0 } } # c",
        "plane.points.at = 0 # c",
    ];
    let changes = [
        (json!({"path": ["plane", "points"], "push": "{at=1/2}"}), json!({"points": [{"at": "0"}, {"at": "1/2"}]})),
        (json!({"path": ["plane", "points"], "set": "{at=1}"}), json!({"points": {"at": "1"}})),
    ];
    for text in spellings {
        for (change, plane) in &changes {
            let scene: Scene = server.edited(text, change.clone()).parse().unwrap();
            assert_eq!((&scene.to_json()["plane"], scene.text().matches("# c").count()), (plane, 1), "{text}");
        }
        let labelled = server.edited(text, json!({"path": ["plane", "points", 0, "label"], "set": "A"}));
        assert!(labelled.parse::<Scene>().unwrap().to_json().to_string().contains(r#"{"at":"0","label":"A"}"#));
    }
}

#[test]
fn a_list_grows_by_one_entry() {
    let server = Server::start(&[]);
    let point = || json!({"path": ["plane", "points"], "push": "{ at = 1 }"});
    assert_eq!(server.edited("[plane]\n", point()), "[plane]\npoints = [{ at = 1 }]\n");
    assert_eq!(
        server.edited("[plane]\npoints = [\n  { at = 0 }, # first\n]\n", point()),
        "[plane]\npoints = [\n  { at = 0 }, # first\n  { at = 1 },\n]\n"
    );
    let tile = json!({"path": ["plane", "tiles"], "push": "T"});
    assert_eq!(server.edited("[plane]\ntiles = [[1,0],[0,1]]\n", tile), "[plane]\ntiles = [[[1,0],[0,1]], \"T\"]\n");
    let edge = json!({"path": ["flip", "edges"], "push": "1,inf"});
    assert_eq!(server.edited("[flip]\nedges = [[0, 1]]\n", edge), "[flip]\nedges = [[0, 1], [1, inf]]\n");
}

#[test]
fn what_can_not_be_changed_is_refused() {
    let server = Server::start(&[]);
    let message = |text: &str, change: Value| server.edit(text, change)["errors"][0]["message"].to_string();
    assert!(message("[cark", json!({"path": ["width"], "set": "1in"})).contains("not valid TOML"));
    assert!(message("cark = 3", json!({"path": ["cark", "depth"], "set": "1"})).contains("no place for `cark.depth`"));
    assert!(message("[cark]", json!({"path": ["cark", "depth"], "push": "1"})).contains("no place"));
    assert!(message("[cark]", json!({"set": "1"})).contains("no place"));
}

#[test]
fn a_heading_stays_first_and_a_removed_entry_takes_its_own_comment() {
    let server = Server::start(&[]);
    let wide = server.edited("#:schema scene.json\n\n[tree]\n", json!({"path": ["width"], "set": "84mm"}));
    assert!(wide.starts_with("#:schema scene.json\n") && wide.contains("width = \"84mm\""), "{wide}");
    let emptied = server.edited("plane.model = 'D'\n", json!({"path": ["plane", "model"]}));
    assert_eq!(emptied.parse::<Scene>().unwrap().to_json(), json!({"plane": {}}));
    let text = "[plane]\npoints = [\n  { at = 0 }, # zero\n  { at = 1 }, # one\n]\n";
    for (index, gone) in ["  { at = 0 }, # zero\n", "  { at = 1 }, # one\n"].into_iter().enumerate() {
        assert_eq!(server.edited(text, json!({"path": ["plane", "points", index]})), text.replace(gone, ""));
    }
}

#[test]
fn tidying_removes_only_what_the_change_has_made_idle() {
    let server = Server::start(&[]);
    let text = "[plane]\nwindow = { x = [0, 1] }\nlayers = 'none'\n";
    let idle = server.json("POST /api/view", text)["idle"].clone();
    assert!(idle.as_array().unwrap().contains(&json!(["plane", "turn"])), "{idle}");
    let changes = json!([{"path": ["plane", "model"], "set": "D"}]);
    let tidied = server.post("edit", json!({"scene": text, "changes": changes, "tidy": true}));
    assert_eq!(tidied["dropped"], json!([["plane", "window"]]));
    assert_eq!(tidied["scene"], "[plane]\nlayers = 'none'\nmodel = \"D\"\n");
    assert_eq!(server.post("edit", json!({"scene": text, "changes": changes}))["dropped"], json!([]));
}
