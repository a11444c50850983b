//! The image of a number or a form under Jimm.

use super::answer::{Answer, Field};
use crate::Result;
use crate::arithmetic::{Element, Surd};

const CONVENTION: &str =
    "Jimm jumps at a fraction, so this value is a convention: the rule is applied to its finite path";
const NOBLE: &str = "this number is noble, so its image is a fraction or ∞, which Jimm does not take back to it";

pub fn jimm(text: &str) -> Result<Answer<'static>> {
    let (image, is_fraction) = match (text.parse::<Surd>(), text.parse::<Element>().and_then(|element| element.form()))
    {
        (Ok(number), form) => (number.jimm()?, form.is_err()),
        (_, Ok(form)) => (form.jimm()?.fixed_points().swap_remove(0), false),
        (Err(as_number), Err(as_form)) => return Err(if text.contains(',') { as_form } else { as_number }),
    };
    let form = image.form();
    let note = form.is_none().then_some(if is_fraction { CONVENTION } else { NOBLE });
    Ok(Answer::default()
        .with("image", Field::text(image))
        .with("form", form.as_ref())
        .with("note", note.map(Field::text)))
}
