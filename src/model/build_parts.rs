//! Divides a build's tasks into the parts that people write and can untie: targets, crates, packages and models.

use super::{Build, BuildTool, Model};
use crate::graph::{IdVec, TaskId};

/// CMake's and Meson's folders for the objects of a target, and the endings of objects elsewhere.
const OBJECT_FOLDERS: [&str; 2] = [".dir/", ".p/"];
const OBJECT_ENDINGS: [&str; 3] = [".o", ".obj", ".lo"];
/// CMake's rule for the commands that belong to no target of their own.
const CUSTOM_COMMAND: &str = "CUSTOM_COMMAND";

pub struct Parts<'a> {
    model: &'a Model,
    build: &'a Build,
    /// The name of each task's part. A hook of dbt and a custom command of CMake have none.
    pub names: IdVec<TaskId, Option<&'a str>>,
}

impl<'a> Parts<'a> {
    /// O(tasks + dependencies).
    pub fn new(model: &'a Model, build: &'a Build) -> Self {
        let mut parts = Self { model, build, names: IdVec::filled(None, model.tasks.len()) };
        let name = |task: TaskId| model.tasks[task].shown_name();
        let group = |task: TaskId| model.group_of[task].first().map(|&group| &*model.groups[group as usize]);
        for task in model.tasks.ids() {
            let is_in_folder_of = |target: &&str| {
                let folder = format!("/{target}.dir/");
                model.dag.predecessors(task).iter().any(|&object| name(object).contains(&folder))
            };
            parts.names[task] = match build.tool {
                _ if parts.is_accessory(task) => None,
                BuildTool::Cargo | BuildTool::Turborepo => group(task).or(Some(name(task))),
                BuildTool::Ninja if group(task) == Some(CUSTOM_COMMAND) => None,
                BuildTool::Ninja => group(task).filter(is_in_folder_of).or(Some(name(task))),
                BuildTool::Dbt => Some(name(task)).filter(|name| !name.starts_with("operation.")),
            };
        }
        for &task in model.dag.order().iter().rev() {
            if parts.is_accessory(task) {
                // A test follows its model. An object comes before its target, and a unit test before its model.
                let is_test = build.tool == BuildTool::Dbt && name(task).starts_with("test.");
                let others = if is_test { model.dag.predecessors(task) } else { model.dag.successors(task) };
                let is_given = |other: &&TaskId| {
                    !parts.is_inferred((task, **other)) && !parts.is_inferred((**other, task))
                };
                let owner = others.iter().filter(is_given).min_by_key(|&&other| parts.is_accessory(other));
                parts.names[task] = owner.and_then(|&owner| parts.names[owner]).or(Some(name(task)));
            }
        }
        parts
    }

    /// Whether a task only serves another.
    fn is_accessory(&self, task: TaskId) -> bool {
        let name = self.model.tasks[task].shown_name();
        match self.build.tool {
            BuildTool::Ninja => {
                OBJECT_FOLDERS.iter().any(|folder| name.contains(folder))
                    || OBJECT_ENDINGS.iter().any(|ending| name.ends_with(ending))
            }
            BuildTool::Dbt => name.starts_with("test.") || name.starts_with("unit_test."),
            BuildTool::Cargo | BuildTool::Turborepo => false,
        }
    }

    fn is_inferred(&self, edge: (TaskId, TaskId)) -> bool {
        self.build.inferred.binary_search(&edge).is_ok()
    }

    /// The two parts that a dependency from the build's files joins, if they differ.
    pub fn joined_by(&self, edge: (TaskId, TaskId)) -> Option<(&'a str, &'a str)> {
        self.names[edge.0].zip(self.names[edge.1]).filter(|(from, to)| from != to && !self.is_inferred(edge))
    }

    /// The same, but only if somebody declared it. Nobody can do without an object or the order of tests.
    pub fn declared_by(&self, edge: (TaskId, TaskId)) -> Option<(&'a str, &'a str)> {
        let is_to_test = self.build.tool == BuildTool::Dbt && self.is_accessory(edge.1);
        self.joined_by(edge).filter(|_| !self.is_accessory(edge.0) && !is_to_test)
    }
}
