//! An option as text: a flag of the command line, a field of a plain link, or the answer to a question.

use super::{Arity, FIELDS, Options};

/// Sets of flags, as bits. Each command takes some of them.
pub mod groups {
    pub const BUDGET: u8 = 1;
    pub const SEARCH: u8 = 1 << 1;
    pub const GENERATOR: u8 = 1 << 2;
    pub const SPACING: u8 = 1 << 3;
    /// The settings that also apply to a generated input.
    pub const VARIANT: u8 = 1 << 4;
    /// The other settings.
    pub const READING: u8 = 1 << 5;
    pub const SETTINGS: u8 = VARIANT | READING;
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub struct Flag {
    /// Without its dashes.
    pub name: &'static str,
    /// What the help calls its value.
    pub value_name: &'static str,
    groups: u8,
    pub help: &'static str,
    /// The name of the only problem that it has an effect on.
    pub problem: Option<&'static str>,
}

impl Flag {
    pub const fn new(name: &'static str, value_name: &'static str, groups: u8, help: &'static str) -> Self {
        let help = if cfg!(feature = "cli") { help } else { "" };
        Self { name, value_name, groups, help, problem: None }
    }

    pub const fn only(self, problem: &'static str) -> Self {
        Self { problem: Some(problem), ..self }
    }
}

/// A flag, and the way to its field of `Options`.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub struct Field {
    pub flag: Flag,
    pub arity: Arity,
    /// Those of a choice.
    pub names: &'static [&'static str],
    /// Takes one value of the flag, or says what is wrong with it.
    pub add: fn(&mut Options, &str) -> Result<(), String>,
    /// The values that give the option as it stands. There are none if it is absent.
    pub texts: fn(&Options) -> Vec<String>,
}

impl Field {
    pub fn in_groups(groups: u8) -> impl Iterator<Item = &'static Self> {
        FIELDS.iter().filter(move |field| field.flag.groups & groups != 0)
    }

    pub fn of_setting(name: &str) -> Option<&'static Self> {
        Self::in_groups(groups::SETTINGS).find(|field| field.flag.name == name)
    }
}
