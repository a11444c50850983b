//! The pages of the steps, which share their content streams, their forms and their fonts.

use infomod_canvas::Steps;
use lopdf::{Document, Object, Result};

/// Takes a document with a page for each part, and gives it a page for each of so many steps instead.
pub(crate) fn assemble(document: &mut Document, parts: &[Steps], count: usize) -> Result<()> {
    let old = Vec::from_iter(document.page_iter());
    let content = |page| document.get_dictionary(page)?.get(b"Contents").cloned();
    let contents: Vec<Object> = old.iter().copied().map(content).collect::<Result<_>>()?;
    let mut page = document.get_dictionary(old[0])?.clone();
    let (root, mut pages) = (page.get(b"Parent")?.as_reference()?, Vec::new());
    for step in 1..=count {
        let shown = contents.iter().zip(parts).filter(|(_, steps)| steps.contains(step));
        page.set("Contents", Vec::from_iter(shown.map(|(content, _)| content.clone())));
        pages.push(Object::Reference(document.add_object(page.clone())));
    }
    for content in contents {
        // A reader may join a page's streams with nothing between them.
        let stream = document.get_object_mut(content.as_reference()?)?.as_stream_mut()?;
        stream.set_content([stream.content.as_slice(), b"\n"].concat());
    }
    let root = document.get_dictionary_mut(root)?;
    root.set("Count", count as i64);
    root.set("Kids", pages);
    Ok(())
}
