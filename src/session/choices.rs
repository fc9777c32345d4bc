//! The answers to a question about an input, each as the settings that give it.

use serde::Serialize;

use crate::import::doubts::DOUBTS;
use crate::options::{Field, Options, Settings};
use crate::text::Reply;
use crate::text::diagnostic::{printable, quote};

/// One answer to the question of an [`Error`](crate::Error). [`Options::choose`](crate::Options::choose) gives it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Choice {
    /// A few words, as for a button.
    pub label: String,
    /// The arguments to add on the command line.
    pub flags: Vec<String>,
    /// The settings that the question came with, and the answer.
    pub(crate) options: Settings,
}

impl Choice {
    pub(crate) fn of(reply: &Reply, settings: &Settings) -> Self {
        let (mut options, mut flags) = (settings.clone().onto(Options::default()), Vec::new());
        for (flag, value) in &reply.flags {
            let taken = Field::of_setting(flag).map(|field| (field.add)(&mut options, value));
            debug_assert_eq!(taken, Some(Ok(())), "--{flag} {value}");
            flags.extend([format!("--{flag}"), value.clone()].into_iter().filter(|part| !part.is_empty()));
        }
        Self { label: printable(&reply.label), flags, options: options.settings() }
    }
}

/// The user's answers in words: the readings that they assume, and the roles that they give to columns.
pub fn answers(settings: &Settings) -> Vec<String> {
    let assumed = DOUBTS.iter().filter_map(|doubt| {
        doubt
            .readings
            .iter()
            .find(|(reading, _)| settings.assume.get(doubt.name).is_some_and(|own| own == reading))
    });
    let of_role = |(role, headers): (&String, &String)| match role.as_str() {
        _ if headers.is_empty() => vec![format!("No column is read as {role}")],
        "ignore" => headers.lines().map(|header| format!("Without the column {}", quote(header))).collect(),
        _ => headers.lines().map(|header| format!("{} is read as {role}", quote(header))).collect(),
    };
    assumed.map(|&(_, label)| label.into()).chain(settings.columns.iter().flat_map(of_role)).collect()
}
