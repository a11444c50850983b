//! The values that time a figure: the steps on which something shows, and the pause between two.

use infomod_canvas::Steps;

use super::Value;
use crate::arithmetic::notation::parse_rational;
use crate::error::{Error, Result, brief};
use crate::geometry::to_float;
use crate::limits;
use crate::source::plain;

/// In seconds. Browsers slow down a quicker GIF, and the format holds little more than the longer.
const PAUSES: std::ops::RangeInclusive<f64> = 0.02..=600.0;

impl Value {
    /// Steps as beamer writes them, or a list of such, and the greatest number among them.
    pub fn steps(&self) -> Result<(Steps, usize)> {
        let mut ranges = Vec::new();
        for item in self.items() {
            let text = item.text().map_err(|_| item.expected("steps, as in `2` or `\"2-\"`"))?;
            let text: String = text.chars().map(plain).filter(|character| !character.is_whitespace()).collect();
            let bare = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(&text);
            bare.split(',')
                .try_for_each(|part| range(part).map(|own| ranges.push(own)))
                .map_err(|error| error.at(&item.place))?;
        }
        let union = |(all, greatest): (Steps, usize), (own, last): (Steps, usize)| (all | own, greatest.max(last));
        ranges.into_iter().reduce(union).ok_or_else(|| unreadable("this list has no step"))
    }

    /// A time in seconds.
    pub fn pause(&self) -> Result<f64> {
        let text = self.text().map_err(|_| self.expected("a time such as `\"1s\"`"))?.trim().to_lowercase();
        let (number, unit) = text.strip_suffix("ms").map_or((text.trim_end_matches('s'), 1.0), |number| (number, 1e-3));
        let help = "write seconds or milliseconds, as in \"1.5s\" or \"400ms\"";
        let number = parse_rational(&number.replace(',', "."))
            .map_err(|_| Error::new(format!("`{}` is not a time", brief(&text))).with_help(help))?;
        Some(to_float(&number) * unit)
            .filter(|pause| PAUSES.contains(pause))
            .ok_or_else(|| Error::new("a pause must lie between 20 ms and 600 s").with_help(help))
    }
}

fn unreadable(cause: impl Into<String>) -> Error {
    Error::new(cause).with_help("write steps as beamer does: `2`, `\"2-\"` for 2 and all after it, or `\"1,3-4\"`")
}

/// One step, or two with a dash between them, of which one may be left out.
fn range(text: &str) -> Result<(Steps, usize)> {
    let no_steps = || unreadable(format!("`{}` is neither a step nor a range of steps", brief(text)));
    let end = |digits: &str| match digits.trim_end_matches(".0") {
        "" => Ok(None),
        digits if !digits.bytes().all(|digit| digit.is_ascii_digit()) => Err(no_steps()),
        digits => match digits.parse().unwrap_or(usize::MAX) {
            0 => Err(unreadable("steps count from 1")),
            step => limits::STEPS.check(step, || format!("the step {}", brief(digits))).map(|()| Some(step)),
        },
    };
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (end(first)?, end(last)?) {
        (None, None) => Err(no_steps()),
        (Some(first), Some(last)) if last < first => Err(unreadable(format!("the steps `{text}` run backwards"))),
        (first, last) => {
            let later = last.map_or(Steps::NONE, |last| Steps::starting(last + 1));
            Ok((Steps::starting(first.unwrap_or(1)) & !later, last.or(first).unwrap_or(1)))
        }
    }
}
