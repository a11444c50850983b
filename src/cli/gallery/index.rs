//! The gallery's two indexes: each picture with its scene, by subject, after a table of contents.

use infomod_svg::escape;

use super::subjects::{self, Entry, Subject};

pub const FILES: [&str; 2] = ["index.html", "index.md"];

const STYLE: &str = "\
body { margin: 2rem auto; max-width: 72rem; padding: 0 1rem; color: #1d2733; font: 1rem/1.5 Georgia, serif }
section { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0 2rem;
  align-items: start; padding: 1rem 0 2rem; border-top: 1px solid #d5dbe1 }
h2 { margin-top: 3rem }
h3 { grid-column: 1 / -1; font-size: 1.1rem }
img { display: block; max-width: 100%; margin: 0 auto }
pre { margin: 0; padding: 1rem; background: #f4f6f8; font-size: 0.8rem; white-space: pre-wrap; overflow-wrap: anywhere }";

/// A relative link, with every byte that could mean something else escaped.
fn link(name: &str, format: &str) -> String {
    let escaped = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"-_./".contains(&byte) => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("{name}.{format}").bytes().map(escaped).collect()
}

fn picture(name: &str, formats: &[&str]) -> Option<String> {
    ["svg", "png"].into_iter().find(|format| formats.contains(format)).map(|format| link(name, format))
}

pub fn html(entries: &[Entry], formats: &[&str]) -> String {
    let (mut contents, mut body) = (String::new(), String::new());
    for Subject { heading, anchor, entries } in subjects::group(entries) {
        let heading = escape(&heading);
        contents += &format!("<li><a href=\"#{anchor}\">{heading}</a> ({})</li>\n", entries.len());
        body += &format!("<h2 id=\"{anchor}\">{heading}</h2>\n");
        body.extend(entries.into_iter().map(|entry| html_section(entry, formats)));
    }
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Gallery</title>\n<style>\n{STYLE}\n</style>\n<h1>Gallery</h1>\n\
         <nav><ul>\n{contents}</ul></nav>\n{body}</html>\n"
    )
}

fn html_section((name, scene): Entry, formats: &[&str]) -> String {
    let title = escape(scene.to_json()["title"].as_str().unwrap_or(name));
    let image = picture(name, formats)
        .map_or_else(String::new, |file| format!(r#"<img src="{file}" alt="{title}" loading="lazy">"#));
    let links: Vec<String> =
        formats.iter().map(|format| format!(r#"<a href="{}">{}</a>"#, link(name, format), escape(format))).collect();
    let text: Vec<String> = scene.text().lines().map(escape).collect();
    format!(
        "<section>\n<h3>{}</h3>\n{image}\n<div><pre>{}</pre>\n<p>{}</p></div>\n</section>\n",
        escape(name),
        text.join("\n"),
        links.join(" · ")
    )
}

pub fn markdown(entries: &[Entry], formats: &[&str]) -> String {
    let (mut contents, mut body) = (String::new(), String::new());
    for Subject { heading, anchor, entries } in subjects::group(entries) {
        let heading = plain(&heading);
        contents += &format!("- [{heading}](#{anchor}) ({})\n", entries.len());
        // Viewers differ in the anchors that they give to headings.
        body += &format!("\n<a id=\"{anchor}\"></a>\n\n## {heading}\n");
        body.extend(entries.into_iter().map(|entry| markdown_section(entry, formats)));
    }
    format!("# Gallery\n\n{contents}{body}")
}

fn markdown_section((name, scene): Entry, formats: &[&str]) -> String {
    let image = picture(name, formats).map_or_else(String::new, |file| format!("![{}]({file})\n\n", plain(name)));
    let links: Vec<String> =
        formats.iter().map(|format| format!("[{}]({})", plain(format), link(name, format))).collect();
    // The fence is longer than any that the scene holds.
    let fence = "`".repeat(scene.text().split(|character| character != '`').map(str::len).fold(2, usize::max) + 1);
    format!(
        "\n### {}\n\n{image}{fence}toml\n{}\n{fence}\n\n{}\n",
        plain(name),
        scene.text().trim_end(),
        links.join(" · ")
    )
}

/// Text with nothing that Markdown would take for markup.
fn plain(text: &str) -> String {
    let escaped = |character: char| {
        if r"\`*_[]<>#$&|~!".contains(character) { format!("\\{character}") } else { character.into() }
    };
    text.chars().filter(|character| !character.is_control()).map(escaped).collect()
}
