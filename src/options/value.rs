//! The types that an option may have, and how each is read from text and from data.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::de::DeserializeOwned;

use super::UNLIMITED;
use super::roles::Role;
use crate::model::WhatIf;
use crate::model::time::figure;
use crate::text::lower_case;

const WHOLE: &str = "a whole number from 0 to 2^53 - 1, or a bigint below 2^64";
const SMALL: &str = "a whole number from 1 to 2^32 - 1";

/// How many values a flag takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arity {
    Switch,
    Once,
    Repeated,
}

/// Options as data, such as an object of JavaScript.
pub trait Source {
    /// `name` is the field's, unless its declaration gives another.
    fn value<T: Value>(&self, name: &str) -> Result<T, String>;
}

/// The type of an option. Its default stands for an option that is not given.
pub trait Value: Default + PartialEq {
    type Data: DeserializeOwned;
    /// What the data must be, in words.
    const EXPECTED: &str;
    const ARITY: Arity = Arity::Once;
    const NAMES: &[&str] = &[];

    fn from_data(data: Self::Data) -> Result<Self, String>;
    /// Takes one value of a flag.
    fn add(&mut self, text: &str) -> Result<(), String>;
    /// What `add` makes this value of.
    fn texts(&self) -> Vec<String>;

    fn is_absent(&self) -> bool {
        *self == Self::default()
    }
}

/// Types that Rust reads and writes as a flag has them.
macro_rules! plain_values {
    ($($type:ty: $data:expr, $text:expr, $read:expr;)+) => {$(
        impl Value for Option<$type> {
            type Data = $type;
            const EXPECTED: &str = $data;

            fn from_data(data: $type) -> Result<Self, String> {
                Ok(Some(data))
            }

            fn add(&mut self, text: &str) -> Result<(), String> {
                *self = Some($read(text).ok_or(concat!("expected ", $text))?);
                Ok(())
            }

            fn texts(&self) -> Vec<String> {
                self.iter().map(ToString::to_string).collect()
            }
        }
    )+};
}

plain_values! {
    String: "a string", "a text", |text: &str| Some(text.into());
    f64: "a number", "a number", figure;
    u32: SMALL, "a whole number of 1 or more", |text: &str| text.parse().ok().filter(|&count| count > 0);
    u64: WHOLE, "a whole number", |text: &str| text.parse().ok();
    usize: SMALL, "a whole number", |text: &str| text.parse().ok();
}

impl Value for u64 {
    type Data = Self;
    const EXPECTED: &str = WHOLE;

    fn from_data(data: Self) -> Result<Self, String> {
        Ok(data)
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        text.parse().map(|number| *self = number).map_err(|_| "expected a whole number".into())
    }

    fn texts(&self) -> Vec<String> {
        Some(*self).filter(|&number| number > 0).texts()
    }
}

impl Value for bool {
    type Data = Self;
    const EXPECTED: &str = "true or false";
    const ARITY: Arity = Arity::Switch;

    fn from_data(data: Self) -> Result<Self, String> {
        Ok(data)
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        *self = text != "0" && text != "false";
        Ok(())
    }

    fn texts(&self) -> Vec<String> {
        self.then(|| "true".to_owned()).texts()
    }
}

/// Milliseconds as data, and seconds as text.
impl Value for Option<Duration> {
    type Data = f64;
    const EXPECTED: &str = "a number";

    fn from_data(ms: f64) -> Result<Self, String> {
        let time = Duration::try_from_secs_f64(ms / 1000.0);
        time.map(Some).map_err(|_| "timeLimitMs must be finite, and 0 or more".into())
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        let time = figure(text).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        *self = Some(time.ok_or("expected a number of seconds, such as 15 or 0.5")?);
        Ok(())
    }

    fn texts(&self) -> Vec<String> {
        self.map(|time| time.as_secs_f64()).texts()
    }
}

impl Value for BTreeMap<String, u32> {
    type Data = Self;
    const EXPECTED: &str = "an object of whole numbers from 1 to 2^32 - 1";
    const ARITY: Arity = Arity::Repeated;

    fn from_data(data: Self) -> Result<Self, String> {
        Ok(data)
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        let pair =
            text.rsplit_once('=').and_then(|(name, size)| Some((name.trim(), size.trim().parse().ok()?)));
        let (name, size) = pair
            .filter(|&(name, size)| !name.is_empty() && size > 0)
            .ok_or("expected a name and a whole number of 1 or more, such as crew=4")?;
        self.insert(name.into(), size);
        Ok(())
    }

    fn texts(&self) -> Vec<String> {
        self.iter().map(|(name, size)| format!("{name}={size}")).collect()
    }
}

/// A value of several lines is one pair for each.
impl Value for BTreeMap<String, String> {
    type Data = Self;
    const EXPECTED: &str = "an object of strings";
    const ARITY: Arity = Arity::Repeated;

    fn from_data(data: Self) -> Result<Self, String> {
        Ok(data)
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        pair(text).map(|(name, value)| drop(self.insert(name, value)))
    }

    fn texts(&self) -> Vec<String> {
        let mut texts = Vec::new();
        for (name, lines) in self {
            texts.extend(lines.split('\n').map(|line| format!("{name}={line}")));
        }
        texts
    }
}

impl Value for Vec<String> {
    type Data = Self;
    const EXPECTED: &str = "a list of strings";
    const ARITY: Arity = Arity::Repeated;

    fn from_data(data: Self) -> Result<Self, String> {
        Ok(data)
    }

    fn add(&mut self, text: &str) -> Result<(), String> {
        self.push(text.into());
        Ok(())
    }

    fn texts(&self) -> Vec<String> {
        self.clone()
    }
}

impl Value for Vec<WhatIf> {
    type Data = Self;
    const EXPECTED: &str = "a list of what-ifs";

    fn from_data(data: Self) -> Result<Self, String> {
        Ok(data)
    }

    fn add(&mut self, _: &str) -> Result<(), String> {
        Err("a what-if cannot be given as text".into())
    }

    fn texts(&self) -> Vec<String> {
        Vec::new()
    }
}

fn pair(text: &str) -> Result<(String, String), String> {
    let (name, value) =
        text.split_once('=').ok_or("expected a name, \"=\" and a value, such as duration=Effort")?;
    Ok((lower_case(name.trim()), value.trim().into()))
}

pub fn add_machines(machines: &mut Option<u32>, text: &str) -> Result<(), String> {
    if text.eq_ignore_ascii_case("unlimited") {
        *machines = Some(UNLIMITED);
        return Ok(());
    }
    machines.add(text).map_err(|expected| expected + ", or unlimited")
}

pub fn add_role(columns: &mut BTreeMap<String, String>, text: &str) -> Result<(), String> {
    pair(text).map(|choice| add_column(columns, choice))
}

/// Gives a column a role. A role that several columns may have keeps the others.
pub fn add_column(columns: &mut BTreeMap<String, String>, (role, header): (String, String)) {
    let is_added = Role::named(&role).is_some_and(Role::is_for_several) && !header.is_empty();
    let headers = columns.entry(role).or_default();
    let others = headers.lines().filter(|other| is_added && *other != header);
    *headers = others.chain([header.as_str()]).collect::<Vec<_>>().join("\n");
}
