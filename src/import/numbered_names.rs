//! The names of machines, resources, groups and families, with their numbers.

use rustc_hash::FxHashMap;

use super::words::folded;
use crate::model::MAX_RESOURCES;
use crate::text::{Parsed, Span};

/// Names, numbered from 0 in the order they were first seen.
#[derive(Default)]
pub struct NameList {
    pub names: Vec<String>,
    numbers: FxHashMap<String, u32>,
    /// By their folded names, for those that `intern_alike` added.
    alike: FxHashMap<String, u32>,
}

impl NameList {
    pub fn get(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// Like `intern`, where `Crew` and `crew` are one.
    pub fn intern_alike(&mut self, name: &str, span: Span) -> Parsed<u32> {
        match self.get(name).or_else(|| self.alike.get(&folded(name)).copied()) {
            Some(known) => Ok(known),
            None => self.intern(name, span).inspect(|&new| _ = self.alike.insert(folded(name), new)),
        }
    }

    /// The number of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str, span: Span) -> Parsed<u32> {
        if let Some(known) = self.get(name) {
            return Ok(known);
        }
        MAX_RESOURCES.check(self.names.len() + 1, span)?;
        self.numbers.insert(name.into(), self.names.len() as u32);
        self.names.push(name.into());
        Ok(self.names.len() as u32 - 1)
    }
}
