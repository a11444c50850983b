//! What the TeX parser takes from `fancy-regex`, from the small engine that it has anyway. That has no look-ahead.

use regex_lite::{Captures, Error, Match};

#[derive(Debug)]
pub struct Regex(regex_lite::Regex);

impl Regex {
    pub fn new(pattern: &str) -> Result<Self, Error> {
        regex_lite::Regex::new(pattern).map(Self)
    }

    pub fn captures<'t>(&self, text: &'t str) -> Result<Option<Captures<'t>>, Error> {
        Ok(self.0.captures(text))
    }

    pub fn find<'t>(&self, text: &'t str) -> Result<Option<Match<'t>>, Error> {
        Ok(self.0.find(text))
    }

    pub fn is_match(&self, text: &str) -> Result<bool, Error> {
        Ok(self.0.is_match(text))
    }
}
