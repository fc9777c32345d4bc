//! The lines that the package manager prints, in both dialects.

use std::cmp::Ordering;

use super::instance::Script;
use crate::graph::TaskId;
use crate::problems::Dialect;

/// What stands before each reply in the English dialect.
pub const INDENT: &str = "   ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Installing,
    Removing,
    AlreadyInstalled,
    StillNeeded,
    NotInstalled,
    /// A bare name, in answer to LIST.
    Listed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reply {
    pub kind: Kind,
    pub component: TaskId,
}

impl Kind {
    const MESSAGES: [Self; 5] =
        [Self::Installing, Self::Removing, Self::AlreadyInstalled, Self::StillNeeded, Self::NotInstalled];

    pub fn of(self, component: TaskId) -> Reply {
        Reply { kind: self, component }
    }

    /// The name in `line`, if the line is of this kind.
    pub fn subject(self, dialect: Dialect, line: &str) -> Option<&str> {
        let (before, after) = self.frame(dialect);
        line.strip_prefix(before)?.strip_suffix(after).filter(|name| !name.is_empty() && !name.contains(' '))
    }

    /// The words before and after the name.
    fn frame(self, dialect: Dialect) -> (&'static str, &'static str) {
        match (dialect, self) {
            (_, Self::Listed) => ("", ""),
            (Dialect::Czech, Self::Installing) => ("Instaluji ", "."),
            (Dialect::Czech, Self::Removing) => ("Odstranuji ", "."),
            (Dialect::Czech, Self::AlreadyInstalled) => ("", " je jiz nainstalovan."),
            (Dialect::Czech, Self::StillNeeded) => ("", " je stale potreba."),
            (Dialect::Czech, Self::NotInstalled) => ("", " neni instalovan."),
            (Dialect::English, Self::Installing) => ("Installing ", ""),
            (Dialect::English, Self::Removing) => ("Removing ", ""),
            (Dialect::English, Self::AlreadyInstalled) => ("", " is already installed."),
            (Dialect::English, Self::StillNeeded) => ("", " is still needed."),
            (Dialect::English, Self::NotInstalled) => ("", " is not installed."),
        }
    }
}

impl Reply {
    /// The line in pieces, without its indent.
    pub fn pieces(self, script: &Script) -> [&str; 3] {
        let (before, after) = self.kind.frame(script.dialect);
        [before, &script.names[self.component], after]
    }
}

/// Whether a line is one of the messages of either dialect.
pub fn is_message(line: &str) -> bool {
    let is_in = |dialect| Kind::MESSAGES.iter().any(|kind| kind.subject(dialect, line).is_some());
    is_in(Dialect::Czech) || is_in(Dialect::English)
}

/// The dialect of most of the messages in a text. They are known by their stems, since they may be misspelt.
pub fn dialect_of(text: &str) -> Option<Dialect> {
    const CZECH: [&str; 4] = ["instaluj", "odstra", "instalov", " potreb"];
    const ENGLISH: [&str; 5] = ["installing", "removing", "already install", "still need", "not install"];
    let text = text.to_ascii_lowercase();
    let count = |stems: &[&str]| stems.iter().filter(|stem| text.contains(**stem)).count();
    match count(&CZECH).cmp(&count(&ENGLISH)) {
        Ordering::Greater => Some(Dialect::Czech),
        Ordering::Less => Some(Dialect::English),
        Ordering::Equal => None,
    }
}
