//! The checker's own simulation of what each command prints, by the statement or a misreading.
//!
//! Unlike the solver, it finds what changes by depth-first search, and orders it afterwards.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::instance::{Action, Command, Script};
use super::interpretation::{Interpretation, ListOrder, Order, Tie, statement};
use super::reply::Kind;
use crate::graph::{Adjacency, Id, IdVec, TaskId, ranked_by_name, sorted_by};
use crate::problems::Dialect;

#[derive(Clone, Copy, Default)]
struct State {
    declared: bool,
    installed: bool,
    explicit: bool,
    dependants: u32,
    /// Its latest place in the history.
    installed_at: usize,
    /// Its index among the components being ordered.
    local_id: usize,
}

pub struct Simulation<'a> {
    script: &'a Script,
    interpretation: Interpretation,
    states: IdVec<TaskId, State>,
    /// What the last LIST showed, and every install since.
    history: Vec<TaskId>,
}

/// Each command, and what it prints by the statement.
pub fn replies(script: &Script) -> impl Iterator<Item = (&Command, Kind, Vec<TaskId>)> {
    let mut simulation = Simulation::new(script, statement(script.dialect));
    script.commands.iter().map(move |command| {
        let (kind, components) = simulation.run(command.action);
        if kind == Kind::Installing {
            simulation.record_installs(&components);
        }
        (command, kind, components)
    })
}

/// The lines of one right answer, with single spaces between their words.
pub fn right_lines(script: &Script) -> impl Iterator<Item = String> {
    replies(script).flat_map(move |(command, kind, components)| {
        let echo = (script.dialect == Dialect::English)
            .then(|| command.text.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
        echo.into_iter().chain(components.into_iter().map(move |id| kind.of(id).pieces(script).concat()))
    })
}

impl<'a> Simulation<'a> {
    pub fn new(script: &'a Script, interpretation: Interpretation) -> Self {
        Self {
            script,
            interpretation,
            states: IdVec::filled(State::default(), script.names.len()),
            history: Vec::new(),
        }
    }

    /// Carries out a command. It prints a line of one kind for each of the components.
    pub fn run(&mut self, action: Action) -> (Kind, Vec<TaskId>) {
        match action {
            Action::Install(component) if self.states[component].installed => {
                self.states[component].explicit |= self.interpretation.promotes;
                (Kind::AlreadyInstalled, vec![component])
            }
            Action::Install(component) => (Kind::Installing, self.install(component)),
            Action::Remove(component) => match self.states[component] {
                State { installed: false, .. } => (Kind::NotInstalled, vec![component]),
                State { dependants: 1.., .. } => (Kind::StillNeeded, vec![component]),
                _ => (Kind::Removing, self.remove(component)),
            },
            Action::List => (Kind::Listed, self.list()),
            Action::Depend(component) => {
                self.states[component].declared = true;
                (Kind::Listed, Vec::new())
            }
            Action::End => (Kind::Listed, Vec::new()),
        }
    }

    /// Notes the order that an output installed components in, which a later LIST may depend on.
    pub fn record_installs(&mut self, components: &[TaskId]) {
        for &component in components {
            self.states[component].installed_at = self.history.len();
            self.history.push(component);
        }
    }

    pub fn needs(&self, component: TaskId) -> &'a [TaskId] {
        if self.states[component].declared { self.script.dag.predecessors(component) } else { &[] }
    }

    /// Why the last command, which installed or removed others, left this component as it is.
    pub fn why_unchanged(&self, kind: Kind, component: TaskId) -> &'static str {
        match (kind, self.states[component]) {
            (Kind::Installing, State { installed: true, .. }) => "is already installed",
            (Kind::Installing, _) => "is not needed",
            (_, State { installed: false, .. }) => "is not installed",
            (_, State { dependants: 1.., .. }) => "is still needed",
            _ => "was installed explicitly, so only a REMOVE of its own removes it",
        }
    }

    fn install(&mut self, wanted: TaskId) -> Vec<TaskId> {
        let order = self.interpretation.installs;
        let mut done = Vec::new();
        let mut stack = vec![(wanted, false)];
        while let Some((component, explored)) = stack.pop() {
            let needs = self.needs(component).iter().copied();
            if explored {
                needs.for_each(|need| self.states[need].dependants += 1);
                done.push(component);
            } else if !std::mem::replace(&mut self.states[component].installed, true) {
                stack.push((component, true));
                let missing = needs.filter(|&need| !self.states[need].installed);
                stack.extend(push_order(missing, order).into_iter().map(|need| (need, false)));
            }
        }
        self.states[wanted].explicit = true;
        if order == Order::Smallest { self.smallest_sequence(&done, Kind::Installing) } else { done }
    }

    fn remove(&mut self, unwanted: TaskId) -> Vec<TaskId> {
        let Interpretation { removals: order, releases_late, stays_explicit, .. } = self.interpretation;
        let mut done = Vec::new();
        let mut stack = vec![unwanted];
        while let Some(component) = stack.pop() {
            let state = &mut self.states[component];
            state.dependants -= u32::from(releases_late && component != unwanted);
            if component == unwanted || (state.installed && state.dependants == 0 && !state.explicit) {
                (state.installed, state.explicit) = (false, state.explicit && stays_explicit);
                let needs = self.needs(component).iter().copied();
                needs.clone().for_each(|need| self.states[need].dependants -= u32::from(!releases_late));
                let candidates = needs.filter(|&need| {
                    releases_late || self.states[need].dependants == 0 && !self.states[need].explicit
                });
                stack.extend(push_order(candidates, order));
                done.push(component);
            }
        }
        if order == Order::Smallest { self.smallest_sequence(&done, Kind::Removing) } else { done }
    }

    /// The smallest order of `members` that installs needs first, or removes them last.
    fn smallest_sequence(&mut self, members: &[TaskId], kind: Kind) -> Vec<TaskId> {
        if members.len() == 1 {
            return members.to_vec();
        }
        members.iter().enumerate().for_each(|(local_id, &member)| self.states[member].local_id = local_id);
        let local_id = |component: TaskId| TaskId::new(self.states[component].local_id);
        let mut edges = Vec::new();
        for &member in members {
            for &need in
                self.needs(member).iter().filter(|&need| members.get(local_id(*need).index()) == Some(need))
            {
                edges.push(if kind == Kind::Installing {
                    (local_id(need), local_id(member))
                } else {
                    (local_id(member), local_id(need))
                });
            }
        }
        let mut blockers = IdVec::filled(0_u32, members.len());
        edges.iter().for_each(|&(_, later)| blockers[later] += 1);
        let followers = Adjacency::new(members.len(), edges.iter().copied());
        let mut free: BinaryHeap<_> =
            members.iter().copied().filter(|&member| blockers[local_id(member)] == 0).map(Reverse).collect();
        let mut sequence = Vec::with_capacity(members.len());
        while let Some(Reverse(member)) = free.pop() {
            sequence.push(member);
            for &later in &followers[local_id(member)] {
                blockers[later] -= 1;
                if blockers[later] == 0 {
                    free.push(Reverse(members[later.index()]));
                }
            }
        }
        sequence
    }

    fn list(&mut self) -> Vec<TaskId> {
        let is_current = |&(place, component): &(usize, TaskId)| {
            self.states[component].installed && self.states[component].installed_at == place
        };
        let mut listed: Vec<TaskId> =
            self.history.drain(..).enumerate().filter(is_current).map(|(_, component)| component).collect();
        self.record_installs(&listed);
        if !matches!(
            self.interpretation.list_order,
            ListOrder::Installation | ListOrder::Folded { tie: Tie::Installation, .. }
        ) {
            listed = sorted_by(&listed, &|component| component.0.into());
        }
        let ListOrder::Folded { upper, tie } = self.interpretation.list_order else { return listed };
        if tie == Tie::CapitalLast {
            listed.reverse();
        }
        let fold = if upper { str::to_ascii_uppercase } else { str::to_ascii_lowercase };
        let folded: Vec<String> =
            listed.iter().map(|&component| fold(&self.script.names[component])).collect();
        ranked_by_name(folded.iter().map(String::as_str)).iter().map(|&place: &usize| listed[place]).collect()
    }
}

/// Arranges needs so that a stack pops them in `order`.
fn push_order(needs: impl Iterator<Item = TaskId>, order: Order) -> Vec<TaskId> {
    let mut needs: Vec<TaskId> = needs.collect();
    if order == Order::Sorted {
        needs = sorted_by(&needs, &|need| need.0.into());
    }
    if order != Order::Reversed {
        needs.reverse();
    }
    needs
}
