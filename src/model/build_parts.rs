//! Divides a build's tasks into the parts that people write and can untie: targets, crates, packages and models.

use rustc_hash::FxHashMap;

use super::{Build, BuildTool, CMAKE, Model};
use crate::graph::{IdVec, TaskId};

/// CMake's and Meson's folders for the objects of a target, and the endings of objects elsewhere.
const OBJECT_FOLDERS: [&str; 2] = [".dir/", ".p/"];
const OBJECT_ENDINGS: [&str; 3] = [".o", ".obj", ".lo"];
/// Words in the names of ninja's rules.
const COMPILING: [&str; 11] =
    ["cc", "cxx", "cpp", "gcc", "clang", "compile", "compiler", "asm", "fc", "nvcc", "obj"];
const LINKING: [&str; 10] =
    ["link", "linker", "alink", "solink", "ld", "ar", "archive", "lib", "library", "exe"];
/// CMake's rule for the commands that belong to no target of their own.
const CUSTOM_COMMAND: &str = "CUSTOM_COMMAND";

pub struct Parts<'a> {
    model: &'a Model,
    build: &'a Build,
    /// Whether a task only serves another.
    is_accessory: IdVec<TaskId, bool>,
    /// The name of each task's part. A hook of dbt and a custom command of CMake have none.
    pub names: IdVec<TaskId, Option<&'a str>>,
}

impl<'a> Parts<'a> {
    /// O(tasks + dependencies · log inferred links).
    pub fn new(model: &'a Model, build: &'a Build) -> Self {
        let count = model.tasks.len();
        let mut parts = Self {
            model,
            build,
            is_accessory: IdVec::filled(false, count),
            names: IdVec::filled(None, count),
        };
        let name = |task: TaskId| model.tasks[task].shown_name();
        let has_targets = build.generator.as_deref() == Some(CMAKE);
        for task in model.tasks.ids() {
            parts.is_accessory[task] = match build.tool {
                BuildTool::Ninja => {
                    OBJECT_FOLDERS.iter().any(|folder| name(task).contains(folder))
                        || OBJECT_ENDINGS.iter().any(|ending| name(task).ends_with(ending))
                }
                BuildTool::Dbt => name(task).starts_with("test.") || name(task).starts_with("unit_test."),
                BuildTool::Cargo | BuildTool::Turborepo => false,
            };
            parts.names[task] = match build.tool {
                BuildTool::Ninja if parts.group(task) == Some(CUSTOM_COMMAND) => None,
                BuildTool::Ninja if !has_targets => Some(name(task)),
                BuildTool::Dbt => Some(name(task)).filter(|name| !name.starts_with("operation.")),
                _ => parts.group(task).or(Some(name(task))),
            };
        }
        if has_targets {
            return parts;
        } else if build.tool == BuildTool::Ninja {
            parts.find_objects();
        }
        for &task in model.dag.order().iter().rev() {
            if parts.is_accessory[task] {
                // A test follows its model. An object comes before its target, and a unit test before its model.
                let is_test = build.tool == BuildTool::Dbt && name(task).starts_with("test.");
                let others = if is_test { model.dag.predecessors(task) } else { model.dag.successors(task) };
                let is_given = |other: &&TaskId| {
                    !parts.is_inferred((task, **other)) && !parts.is_inferred((**other, task))
                };
                let owner = others.iter().filter(is_given).min_by_key(|&&other| parts.is_accessory[other]);
                parts.names[task] = owner.and_then(|&owner| parts.names[owner]).or(Some(name(task)));
            }
        }
        parts
    }

    fn group(&self, task: TaskId) -> Option<&'a str> {
        self.model.group_of[task].first().map(|&group| &*self.model.groups[group as usize])
    }

    /// Tells whether the name of a task's rule has one of the words.
    fn has_rule_of(&self, words: &[&str]) -> impl Fn(TaskId) -> bool + use<'a> {
        let has_word = |rule: &String| {
            let mut own = rule.split(|c: char| !c.is_ascii_alphabetic());
            own.any(|own| words.iter().any(|word| word.eq_ignore_ascii_case(own)))
        };
        let (model, by_rule) = (self.model, Vec::from_iter(self.model.groups.iter().map(has_word)));
        move |task| model.group_of[task].first().is_some_and(|&rule| by_rule[rule as usize])
    }

    /// Finds the objects whose names do not tell. They are compiled, or they go into a link, or several of one rule
    /// go only into one command of another. What is linked itself is none.
    fn find_objects(&mut self) {
        let dag = &self.model.dag;
        let (compiles, links) = (self.has_rule_of(&COMPILING), self.has_rule_of(&LINKING));
        let given = |task: TaskId| {
            dag.successors(task).iter().filter(|&&next| !self.is_inferred((task, next))).count()
        };
        let has_one_user: IdVec<TaskId, bool> = self.model.tasks.ids().map(|task| given(task) == 1).collect();
        for user in self.model.tasks.ids() {
            let is_input = |&task: &TaskId| !self.is_inferred((task, user)) && !links(task);
            let inputs: Vec<TaskId> = dag.predecessors(user).iter().copied().filter(is_input).collect();
            let mut private: FxHashMap<Option<&str>, usize> = FxHashMap::default();
            for &task in
                inputs.iter().filter(|&&task| has_one_user[task] && self.group(task) != self.group(user))
            {
                *private.entry(self.group(task)).or_default() += 1;
            }
            for task in inputs {
                self.is_accessory[task] |= compiles(task)
                    || links(user)
                    || has_one_user[task] && private.get(&self.group(task)) > Some(&1);
            }
        }
    }

    fn is_inferred(&self, edge: (TaskId, TaskId)) -> bool {
        self.build.inferred.binary_search(&edge).is_ok()
    }

    /// The two parts that a dependency from the build's files joins, if they differ. Where it runs through parts that
    /// did not run, the first is the one that the second names.
    pub fn joined_by(&self, edge: (TaskId, TaskId)) -> Option<(&'a str, &'a str)> {
        let (from, to) = self.names[edge.0].zip(self.names[edge.1])?;
        let from = self.build.through.get(&edge).map_or(from, String::as_str);
        (from != to && !from.is_empty() && !self.is_inferred(edge)).then_some((from, to))
    }

    /// The same, but only if somebody declared it. Nobody can do without an object or the order of tests.
    pub fn declared_by(&self, edge: (TaskId, TaskId)) -> Option<(&'a str, &'a str)> {
        let is_to_test = self.build.tool == BuildTool::Dbt && self.is_accessory[edge.1];
        self.joined_by(edge).filter(|_| !self.is_accessory[edge.0] && !is_to_test)
    }
}
