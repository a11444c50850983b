//! Gives printpdf's document its exact size and metadata that is the same on every run, and writes it.

use std::io::{self, Write};

use infomod_canvas::{Canvas, Decimal};
use lopdf::{Dictionary, Document, Object, StringFormat};

pub(crate) fn write(mut document: Document, canvas: &Canvas, mut out: &mut dyn Write) -> io::Result<()> {
    document.version = "1.4".into();
    let size = [0.0, 0.0, canvas.width, canvas.height].map(|length| Decimal(length, 3).units() as f32 / 1000.0);
    for id in document.get_pages().into_values() {
        let page = document.get_dictionary_mut(id).map_err(io::Error::other)?;
        for name in ["MediaBox", "CropBox", "TrimBox"] {
            page.set(name, size.map(Object::Real).to_vec());
        }
        page.remove(b"Annots");
    }
    let mut info = Dictionary::from_iter([("Producer", Object::string_literal("infomod-render"))]);
    if let Some(title) = &canvas.title {
        info.set("Title", Object::String(text_string(title), StringFormat::Hexadecimal));
    }
    let info = document.add_object(info);
    document.trailer.set("Info", info);
    document.prune_objects();
    document.renumber_objects();
    document.compress();
    let streams = document.objects.values().filter_map(|object| object.as_stream().ok());
    let id = checksum(streams.map(|stream| stream.content.as_slice())).to_be_bytes().repeat(4);
    document.trailer.set("ID", vec![Object::String(id, StringFormat::Hexadecimal); 2]);
    document.save_to(&mut out)
}

/// Unicode as PDF 1.4 holds it: UTF-16, after a byte order mark.
pub(crate) fn text_string(text: &str) -> Vec<u8> {
    std::iter::once(0xfeff).chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect()
}

pub(crate) fn checksum<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> u32 {
    let mut crc = flate2::Crc::new();
    parts.into_iter().for_each(|part| crc.update(part));
    crc.sum()
}
