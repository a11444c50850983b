//! A label's source as LaTeX.

use infomod_canvas::Piece;

/// The label for a node. Mathematics was checked when it was typeset; plain text is escaped here.
pub(crate) fn latex(pieces: &[Piece]) -> String {
    let mut source = String::new();
    for piece in pieces {
        match piece {
            Piece::Plain(text) => text.chars().for_each(|character| escape(character, &mut source)),
            Piece::Math(math) => source += &format!("$\\displaystyle {}$", without_amsmath(math)),
        }
    }
    source
}

/// Matrices as LaTeX's own arrays, so that a figure's automatic labels need no package.
fn without_amsmath(math: &str) -> String {
    math.replace(r"\begin{pmatrix}", r"\left(\hskip-\arraycolsep\begin{array}{*{10}c}")
        .replace(r"\end{pmatrix}", r"\end{array}\hskip-\arraycolsep\right)")
}

fn escape(character: char, out: &mut String) {
    let command = match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return out.extend(['\\', character]),
        // These would join their neighbours in a ligature.
        '-' | '`' | '\'' | '!' | '?' | ',' | '‘' | '’' | '–' => return out.extend([character, '{', '}']),
        '\\' => "textbackslash",
        '^' => "textasciicircum",
        '~' => "textasciitilde",
        '<' => "textless",
        '>' => "textgreater",
        '|' => "textbar",
        '"' => r"texttt{\char34}",
        other => return out.push(other),
    };
    *out += &format!("\\{command}{{}}");
}
