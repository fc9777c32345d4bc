//! Writes a model's JSON with each task and link on a line, so that an error's excerpt shows the whole of it.

use std::io::{Result, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::Model;

impl Model {
    /// The model as an input of `plan`, for a file, the command line, the playground or JavaScript.
    pub fn to_json(&self) -> String {
        let mut json = Vec::new();
        self.serialize(&mut Serializer::with_formatter(&mut json, ItemPerLine::default()))
            .expect("a model has no maps, and a vector takes all that is written");
        String::from_utf8(json).expect("JSON is UTF-8") + "\n"
    }
}

#[derive(Default)]
struct ItemPerLine {
    /// The objects that are open, the model among them.
    depth: usize,
}

impl ItemPerLine {
    fn separate<W: ?Sized + Write>(&self, writer: &mut W, is_first: bool, indent: &str) -> Result<()> {
        let (comma, space) = if is_first { ("", "") } else { (",", " ") };
        write!(writer, "{comma}{}", if self.depth == 1 { indent } else { space })
    }
}

impl Formatter for ItemPerLine {
    fn write_f64<W: ?Sized + Write>(&mut self, writer: &mut W, value: f64) -> Result<()> {
        write!(writer, "{}", value + 0.0)
    }

    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, is_first: bool) -> Result<()> {
        self.separate(writer, is_first, "\n  ")
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> Result<()> {
        writer.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, writer: &mut W, is_first: bool) -> Result<()> {
        self.separate(writer, is_first, "\n    ")
    }

    fn end_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> Result<()> {
        writer.write_all(if self.depth == 1 { b"\n  ]" } else { b"]" })
    }
}
