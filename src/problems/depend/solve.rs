//! The solver: a package manager that counts the installed dependants of each component (reference counting).
//!
//! A command touches only the components that it prints and their direct needs, so a run takes
//! O(log components + needs) for each line of output.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::instance::{Action, Script};
use super::reply::{INDENT, Kind, Reply};
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::problems::Dialect;

pub fn output(cases: &[Script]) -> String {
    let mut text = String::new();
    for script in cases {
        let indent = if script.dialect == Dialect::English { INDENT } else { "" };
        let mut manager = Manager::new(script);
        for command in &script.commands {
            if script.dialect == Dialect::English {
                text.extend([&command.text, "\n"]);
            }
            for reply in manager.run(command.action) {
                let [before, name, after] = reply.pieces(script);
                text.extend([indent, before, name, after, "\n"]);
            }
        }
    }
    text
}

#[derive(Clone, Default)]
struct Component {
    /// Whether its DEPEND has been read.
    declared: bool,
    /// The step that installed it, while it is installed.
    since: Option<usize>,
    explicit: bool,
    /// How many installed components need it.
    dependants: u32,
    /// Its place in the log, while it is installed.
    entry: usize,
    /// During an install: how many of its needs are still to come, and who waits for it.
    missing: u32,
    awaited_by: Vec<TaskId>,
}

pub struct Manager<'a> {
    script: &'a Script,
    components: IdVec<TaskId, Component>,
    /// Installs in order. A removal leaves `None`, and the next LIST compacts the log.
    log: Vec<Option<TaskId>>,
    step: usize,
    replies: Vec<Reply>,
    needs_visited: u64,
}

impl<'a> Manager<'a> {
    pub fn new(script: &'a Script) -> Self {
        let components = IdVec::filled(Component::default(), script.names.len());
        Self { script, components, log: Vec::new(), step: 0, replies: Vec::new(), needs_visited: 0 }
    }

    /// Carries out the next command, and returns what it prints.
    pub fn run(&mut self, action: Action) -> &[Reply] {
        self.replies.clear();
        match action {
            Action::Depend(component) => self.components[component].declared = true,
            Action::Install(component) => self.install(component),
            Action::Remove(component) => self.remove(component),
            Action::List => self.list(),
            Action::End => {}
        }
        self.step += 1;
        &self.replies
    }

    /// The index of the command that installed a component, if it is installed.
    pub fn installed_at(&self, component: TaskId) -> Option<usize> {
        self.components[component].since
    }

    /// The needs of each component, summed over all installs and removals so far.
    pub fn needs_visited(&self) -> u64 {
        self.needs_visited
    }

    pub fn is_explicit(&self, component: TaskId) -> bool {
        self.components[component].explicit
    }

    pub fn dependants(&self, component: TaskId) -> u32 {
        self.components[component].dependants
    }

    /// What a component needs, as far as the commands so far say.
    pub fn needs(&self, component: TaskId) -> &'a [TaskId] {
        if self.components[component].declared { self.script.dag.predecessors(component) } else { &[] }
    }

    fn install(&mut self, wanted: TaskId) {
        let is_czech = self.script.dialect == Dialect::Czech;
        if self.installed_at(wanted).is_some() {
            self.replies.push(Kind::AlreadyInstalled.of(wanted));
            self.components[wanted].explicit |= is_czech;
            return;
        }
        if is_czech {
            self.install_smallest_first(wanted);
        } else {
            self.install_as_listed(wanted);
        }
        self.components[wanted].explicit = true;
    }

    /// Topological sort (Kahn, 1962) with a heap, over what is missing: always taking the smallest component whose needs
    /// are met gives the smallest sequence. The reverse edges are gathered on the way down, since the
    /// graph's own would also lead to every component that is not wanted now.
    fn install_smallest_first(&mut self, wanted: TaskId) {
        let mut ready = BinaryHeap::new();
        let mut unexplored = vec![wanted];
        while let Some(component) = unexplored.pop() {
            for &need in self.needs(component) {
                if self.installed_at(need).is_none() {
                    if self.components[need].awaited_by.is_empty() {
                        unexplored.push(need);
                    }
                    self.components[need].awaited_by.push(component);
                    self.components[component].missing += 1;
                }
            }
            if self.components[component].missing == 0 {
                ready.push(Reverse(component));
            }
        }
        while let Some(Reverse(component)) = ready.pop() {
            self.add(component);
            while let Some(waiter) = self.components[component].awaited_by.pop() {
                self.components[waiter].missing -= 1;
                if self.components[waiter].missing == 0 {
                    ready.push(Reverse(waiter));
                }
            }
        }
    }

    fn install_as_listed(&mut self, wanted: TaskId) {
        let mut path = vec![(wanted, self.needs(wanted).iter())];
        while let Some((component, needs)) = path.last_mut() {
            if let Some(&need) = needs.find(|&&need| self.installed_at(need).is_none()) {
                path.push((need, self.needs(need).iter()));
            } else {
                self.add(*component);
                path.pop();
            }
        }
    }

    fn add(&mut self, component: TaskId) {
        self.components[component].since = Some(self.step);
        self.components[component].entry = self.log.len();
        self.log.push(Some(component));
        self.needs(component).iter().for_each(|&need| self.components[need].dependants += 1);
        self.needs_visited += self.needs(component).len() as u64;
        self.replies.push(Kind::Installing.of(component));
    }

    fn remove(&mut self, unwanted: TaskId) {
        if self.installed_at(unwanted).is_none() {
            return self.replies.push(Kind::NotInstalled.of(unwanted));
        }
        if self.dependants(unwanted) > 0 {
            return self.replies.push(Kind::StillNeeded.of(unwanted));
        }
        // Czech takes the smallest name first. English takes the latest, which is the reverse listed order.
        let mut idle = BinaryHeap::from([(0, Reverse(unwanted))]);
        let mut turn = 0_u32;
        while let Some((_, Reverse(component))) = idle.pop() {
            let gone = &mut self.components[component];
            (gone.since, gone.explicit, self.log[gone.entry]) = (None, false, None);
            self.replies.push(Kind::Removing.of(component));
            self.needs_visited += self.needs(component).len() as u64;
            for &need in self.needs(component) {
                self.components[need].dependants -= 1;
                if self.dependants(need) == 0 && !self.is_explicit(need) {
                    turn += u32::from(self.script.dialect == Dialect::English);
                    idle.push((turn, Reverse(need)));
                }
            }
        }
    }

    fn list(&mut self) {
        let mut installed: Vec<TaskId> = self.log.drain(..).flatten().collect();
        if self.script.dialect == Dialect::Czech {
            installed = sorted_by(&installed, &|component| component.0.into());
        }
        for component in installed {
            self.components[component].entry = self.log.len();
            self.log.push(Some(component));
            self.replies.push(Kind::Listed.of(component));
        }
    }
}
