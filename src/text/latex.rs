//! A label as LaTeX needs it. Our typesetter is the more lenient: it has more names, and wants fewer braces.

use infomod_canvas::{Piece, Typeset};

use super::math::first_token;
use super::vocabulary::{self, Command, Letters};

/// Appends a character of plain text to a label's pieces.
pub(super) fn push_plain(character: char, typeset: &mut Typeset) {
    if let Some(text) = vocabulary::in_t1(character) {
        return typeset.pieces.push(Piece::Math(format!(r"\mbox{text}")));
    }
    if !vocabulary::is_text(character) {
        typeset.beyond_latex.get_or_insert_with(|| format!("`{character}`"));
    }
    match typeset.pieces.last_mut() {
        Some(Piece::Plain(text)) => text.push(character),
        _ => typeset.pieces.push(Piece::Plain(character.into())),
    }
}

/// Appends mathematics that has been checked and typeset, and so is well formed and not deeply nested.
pub(super) fn push_math(source: &str, typeset: &mut Typeset) {
    let mut writer = Writer { rest: source, out: String::new(), lacking: &mut typeset.beyond_latex };
    writer.list(MATH, "");
    typeset.pieces.push(Piece::Math(writer.out));
}

#[derive(Clone, Copy)]
enum Mode<'a> {
    Text,
    /// With the command that chose the alphabet, and what that holds.
    Math(&'a str, Letters),
}

const MATH: Mode = Mode::Math("", Letters::All);

struct Writer<'a> {
    rest: &'a str,
    out: String,
    lacking: &'a mut Option<String>,
}

impl<'a> Writer<'a> {
    fn take(&mut self) -> &'a str {
        let token = first_token(self.rest);
        self.rest = &self.rest[token.len()..];
        token
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start();
    }

    /// Copies `token` if it comes next.
    fn copy(&mut self, token: &str) -> bool {
        let is_next = first_token(self.rest) == token;
        if is_next {
            let token = self.take();
            self.out += token;
        }
        is_next
    }

    fn lack(&mut self, what: String) {
        self.lacking.get_or_insert(what);
    }

    fn lack_character(&mut self, character: char) {
        self.out.push(character);
        self.lack(format!("`{character}` in text"));
    }

    /// Everything up to and including `end`.
    fn list(&mut self, mode: Mode<'a>, end: &str) {
        while !self.rest.is_empty() && !self.copy(end) {
            if end == r"\right" && self.copy(r"\middle") {
                self.delimiter();
            } else {
                self.atom(mode);
            }
        }
    }

    /// An argument, always in braces: without them `x_\dots` fails.
    fn argument(&mut self, mode: Mode<'a>) {
        self.skip_spaces();
        if self.copy("{") {
            return self.list(mode, "}");
        }
        self.out.push('{');
        self.atom(mode);
        self.out.push('}');
    }

    fn delimiter(&mut self) {
        self.skip_spaces();
        let token = first_token(self.rest);
        if !vocabulary::is_delimiter(token) {
            self.out.push(' ');
            self.lack(format!("`{token}` as a delimiter"));
        }
        self.atom(MATH);
    }

    /// One token with its arguments.
    fn atom(&mut self, mode: Mode<'a>) {
        let token = self.take();
        match (vocabulary::command(token), mode) {
            _ if token == "{" => {
                self.out.push('{');
                self.list(mode, "}");
            }
            // Some of babel's languages join a tilde to the next letter.
            _ if token == "~" => self.out += r"\ ",
            (Some(command @ Command::Text), _) | (Some(command), Mode::Math(..)) => self.command(token, command, mode),
            (Some(command), Mode::Text) => {
                self.out += r"\ensuremath{";
                self.command(token, command, MATH);
                self.out.push('}');
                // A space after a command's name only ends the name.
                if command == Command::Symbol && token.ends_with(char::is_alphabetic) {
                    self.skip_spaces();
                }
            }
            (None, Mode::Text) => token.chars().for_each(|character| self.text_character(character)),
            (None, Mode::Math(..)) => self.math_character(token, mode),
        }
    }

    fn text_character(&mut self, character: char) {
        match character {
            '$' => {
                self.out.push('$');
                self.list(MATH, "$");
            }
            // LaTeX's default encoding has other signs in these places.
            '<' => self.out += r"\textless{}",
            '>' => self.out += r"\textgreater{}",
            '|' => self.out += r"\textbar{}",
            '"' => self.out += r"\texttt{\char34}",
            '^' | '_' | '&' => self.lack_character(character),
            _ if vocabulary::is_text(character) => self.out.push(character),
            _ => match vocabulary::in_t1(character) {
                Some(text) => self.out += &text,
                None => self.lack_character(character),
            },
        }
    }

    fn math_character(&mut self, token: &str, mode: Mode<'a>) {
        // A space means nothing here, but would part a prime from the next superscript.
        self.out += token.trim_start();
        match token.as_bytes() {
            b"^" | b"_" => self.argument(mode),
            [b'A'..=b'Z'] => self.letter(token, Letters::Capitals, mode),
            [b'a'..=b'z' | b'0'..=b'9'] => self.letter(token, Letters::Latin, mode),
            _ => {}
        }
    }

    fn letter(&mut self, token: &str, needs: Letters, mode: Mode) {
        if let Mode::Math(alphabet, holds) = mode
            && holds < needs
        {
            self.lack(format!("`{alphabet}{{{token}}}`"));
        }
    }

    fn command(&mut self, token: &'a str, command: Command, mode: Mode<'a>) {
        self.out += if let Command::Spelt(spelling) = command { spelling } else { token };
        match command {
            Command::Spelt(_) => {}
            Command::Symbol => self.out.extend(token.ends_with(char::is_alphabetic).then_some(' ')),
            Command::Capital => {
                self.out.push(' ');
                self.letter(token, Letters::All, mode);
            }
            Command::Takes(count) => (0..count).for_each(|_| self.argument(mode)),
            Command::Indexed => self.indexed(mode),
            Command::Text => self.argument(Mode::Text),
            Command::Lacking => {
                self.out.push(' ');
                self.lack(format!("`{token}`"));
            }
            Command::Alphabet(letters) => {
                if letters == Letters::None {
                    self.lack(format!("`{token}`"));
                }
                if token == r"\operatorname" {
                    self.copy("*");
                }
                self.argument(Mode::Math(token, letters));
            }
            Command::Sized => self.delimiter(),
            Command::Structure if token == r"\left" => {
                self.delimiter();
                self.list(mode, r"\right");
                self.delimiter();
            }
            Command::Structure if token == r"\begin" => self.environment(mode),
            Command::Structure => {
                self.out.push(' ');
                self.lack(format!("`{token}` in this place"));
            }
        }
    }

    fn indexed(&mut self, mode: Mode<'a>) {
        self.skip_spaces();
        if self.copy("[") {
            // Braces hide a bracket within the index.
            self.out.push('{');
            self.list(mode, "]");
            self.out.pop();
            self.out += "}]";
        }
        self.argument(mode);
    }

    /// Copies an environment's name, and returns its most columns.
    fn name(&mut self) -> usize {
        let (name, columns) = vocabulary::environment(self.rest).unwrap_or_default();
        self.out += name;
        self.rest = &self.rest[name.len()..];
        columns
    }

    fn environment(&mut self, mode: Mode<'a>) {
        let (columns, mut column) = (self.name(), 1);
        while !self.rest.is_empty() && !self.copy(r"\end") {
            if self.copy("&") {
                column += 1;
            } else if self.copy(r"\\") {
                column = 1;
                // LaTeX looks past spaces for a star or a length, where we see the start of the next row.
                if !self.rest.starts_with('[') && self.rest.trim_start().starts_with(['[', '*']) {
                    self.out += r"\relax ";
                }
            } else {
                self.atom(mode);
            }
            if column > columns {
                self.lack(format!("more than {columns} columns"));
            }
        }
        self.name();
    }
}
