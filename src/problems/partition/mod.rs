//! Not built yet.

use super::{About, Goal};
use crate::text::Flaw;

pub static ABOUT: About = About {
    title: "partition",
    origin: "",
    summary: "",
    input_format: "",
    output_format: "",
    sample_input: "",
    sample_output: "",
    goal: Goal::Exact,
    objective: "",
    draws_outputs: false,
    loose: false,
    shapes: &["random"],
    max_size: 10,
    parse: |scanner, _| Err(Flaw::new(scanner.end(), "not built yet")),
    generate: |_, _, _, _| String::new(),
    resembles_output: |_| false,
};
