//! The graph of a ninja build: commands, and the files that they read and write.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::graph::{Id, IdVec, TaskId, define_id};
use crate::import::builds::{File, FileError};
use crate::model::{MAX_DEPENDENCIES, MAX_TASKS};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span};

/// About so much of a terse manifest goes to each of its paths.
const BYTES_A_PATH: usize = 64;

define_id!(
    /// A file, or the name of a phony target.
    PathId
);

#[derive(Default)]
pub struct BuildGraph {
    /// A `TaskId` is an index into these.
    pub commands: Vec<Command>,
    /// Each with its depth.
    pub pools: Vec<(String, u32)>,
    /// The rules that write the manifest itself. Their commands are no part of a build.
    pub generators: FxHashSet<String>,
    /// What a plain `ninja` builds. If there is none, it builds everything.
    pub defaults: Vec<PathId>,
    pub missing_includes: Vec<MissingInclude>,
    /// Each path with the command that writes it.
    paths: IdVec<PathId, (Rc<str>, Option<TaskId>)>,
    ids: FxHashMap<Rc<str>, PathId>,
    input_count: usize,
}

#[derive(Default)]
pub struct Command {
    pub rule: Rc<str>,
    /// Implicit ones too.
    pub outputs: Vec<PathId>,
    /// Implicit and order-only ones too.
    pub inputs: Vec<PathId>,
    /// How many of the first inputs make it run again when they change. It is 0 if that is not known.
    pub triggers: usize,
    /// Whether it may leave its outputs as they were.
    pub is_restat: bool,
    /// Its own, or else its rule's.
    pub pool: Option<String>,
    /// The file with more of its inputs and outputs, until that is read.
    pub dyndep: Option<PathId>,
}

pub struct MissingInclude {
    pub path: String,
    /// The name of the file that includes it, that file's text up to there, and the place of the path.
    pub place: (String, String, Span),
}

impl MissingInclude {
    pub fn error(&self) -> FileError {
        let (name, text, span) = &self.place;
        let message = format!(
            "the file {} is missing; add it, or give the output of ninja -t graph instead",
            quote(&self.path)
        );
        File { name, text }.error(ParseError::new(*span, message))
    }
}

impl BuildGraph {
    /// For manifests of so many bytes. Each has the pool `console`, of one command at a time.
    pub fn of_manifests(bytes: usize) -> Self {
        let ids = FxHashMap::with_capacity_and_hasher(bytes / BYTES_A_PATH, FxBuildHasher);
        Self { pools: vec![("console".into(), 1)], ids, ..Self::default() }
    }

    pub fn intern(&mut self, path: &str) -> PathId {
        let path = canonical(path);
        self.ids.get(&*path).copied().unwrap_or_else(|| {
            let path: Rc<str> = path.into();
            let id = self.paths.push((path.clone(), None));
            self.ids.insert(path, id);
            id
        })
    }

    /// Of two commands with one output, the first counts, as in ninja. The command is written at `span`.
    pub fn add(&mut self, command: Command, span: Span) -> Parsed<()> {
        for &output in &command.outputs {
            self.paths[output].1.get_or_insert(TaskId::new(self.commands.len()));
        }
        self.input_count += command.inputs.len() + command.outputs.len();
        self.commands.push(command);
        MAX_DEPENDENCIES.check(self.input_count, span)?;
        MAX_TASKS.check(self.commands.len(), span)
    }

    /// Adds what a command's dyndep file says of it.
    pub fn complete(&mut self, id: TaskId, outputs: &[PathId], inputs: &[PathId]) {
        for &output in outputs {
            self.paths[output].1.get_or_insert(id);
        }
        let command = &mut self.commands[id.index()];
        command.outputs.extend(outputs);
        command.inputs.extend(inputs);
        command.dyndep = None;
    }

    /// Puts each command in the pool that it has in another graph of the same build.
    pub fn take_pools(&mut self, other: &Self) {
        for command in &mut self.commands {
            let twin = command.outputs.first().and_then(|&output| other.producer(&self.paths[output].0));
            command.pool = twin.and_then(|twin| other.commands[twin.index()].pool.clone());
        }
        self.pools.clone_from(&other.pools);
    }

    pub fn path(&self, id: PathId) -> &str {
        &self.paths[id].0
    }

    pub fn producer_of(&self, id: PathId) -> Option<TaskId> {
        self.paths[id].1
    }

    /// `path` is canonical.
    pub fn producer(&self, path: &str) -> Option<TaskId> {
        self.producer_of(*self.ids.get(path)?)
    }

    pub fn does_work(&self, command: &Command) -> bool {
        let writes_manifest = || command.outputs.iter().any(|&output| self.path(output).ends_with(".ninja"));
        &*command.rule != "phony" && !(self.generators.contains(&*command.rule) && writes_manifest())
    }

    /// For each command, whether a plain `ninja` needs it.
    pub fn needed_by_default(&self) -> Vec<bool> {
        let (mut is_needed, mut open) =
            (vec![self.defaults.is_empty(); self.commands.len()], self.defaults.clone());
        while let Some(path) = open.pop() {
            if let Some(id) =
                self.producer_of(path).filter(|id| !std::mem::replace(&mut is_needed[id.index()], true))
            {
                open.extend(&self.commands[id.index()].inputs);
            }
        }
        is_needed
    }

    pub fn pool_of(&self, command: &Command) -> Option<usize> {
        let name = command.pool.as_ref()?;
        self.pools.iter().position(|(own, _)| own == name)
    }
}

/// A path with `/` between its parts, and without the parts `.` and `x/..`, as ninja compares them.
pub fn canonical(path: &str) -> Cow<'_, str> {
    let mut before = 0;
    let is_odd =
        |byte: u8| matches!((std::mem::replace(&mut before, byte), byte), (b'.' | b'/', b'/') | (_, b'\\'));
    if !path.bytes().chain([b'/']).any(is_odd) {
        return path.into();
    }
    let mut parts: Vec<&str> = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
        match parts.last() {
            Some(&last) if part == ".." && last != ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    let root = if path.starts_with(['/', '\\']) {
        "/"
    } else if parts.is_empty() {
        "."
    } else {
        ""
    };
    format!("{root}{}", parts.join("/")).into()
}
