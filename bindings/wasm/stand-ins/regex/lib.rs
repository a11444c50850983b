//! What the TeX parser takes from `regex`, from the small engine that it has anyway.

pub use regex_lite::Regex;
