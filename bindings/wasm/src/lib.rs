//! The engine as WebAssembly. Its functions take and return bytes by Typst's protocol, which the site's worker speaks too.

#[cfg(feature = "site")]
mod site;
#[cfg(feature = "typst")]
mod typst;

wasm_minimal_protocol::initiate_protocol!();
