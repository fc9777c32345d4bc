//! What each command prints under a reading. The checker's own simulation: it finds what changes depth
//! first, and orders it afterwards.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::readings::{Listing, Order, Reading, Tie};
use super::reply::Kind;
use super::{Action, Script};
use crate::graph::{Adjacency, Id, IdVec, TaskId};

#[derive(Clone, Copy, Default)]
struct State {
    declared: bool,
    installed: bool,
    explicit: bool,
    holders: u32,
    /// Its latest place in the history.
    arrival: usize,
    /// Its index among the components being ordered.
    slot: usize,
}

pub struct Model<'a> {
    script: &'a Script,
    reading: Reading,
    states: IdVec<TaskId, State>,
    /// What the last LIST showed, and every install since.
    history: Vec<TaskId>,
}

impl<'a> Model<'a> {
    pub fn new(script: &'a Script, reading: Reading) -> Self {
        Self {
            script,
            reading,
            states: IdVec::filled(State::default(), script.names.len()),
            history: Vec::new(),
        }
    }

    /// Carries out a command. It prints a line of one kind for each of the components.
    pub fn run(&mut self, action: Action) -> (Kind, Vec<TaskId>) {
        match action {
            Action::Install(component) if self.states[component].installed => {
                self.states[component].explicit |= self.reading.promotes;
                (Kind::AlreadyInstalled, vec![component])
            }
            Action::Install(component) => (Kind::Installing, self.install(component)),
            Action::Remove(component) => match self.states[component] {
                State { installed: false, .. } => (Kind::NotInstalled, vec![component]),
                State { holders: 1.., .. } => (Kind::StillNeeded, vec![component]),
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
    pub fn arrive(&mut self, components: &[TaskId]) {
        for &component in components {
            self.states[component].arrival = self.history.len();
            self.history.push(component);
        }
    }

    pub fn needs(&self, component: TaskId) -> &'a [TaskId] {
        if self.states[component].declared { self.script.dag.predecessors(component) } else { &[] }
    }

    /// The needs in the order that a walk pops them.
    fn stacked(&self, component: TaskId, order: Order) -> Vec<TaskId> {
        let mut needs = self.needs(component).to_vec();
        if order == Order::Sorted {
            needs.sort_unstable();
        }
        if order != Order::Reversed {
            needs.reverse();
        }
        needs
    }

    fn install(&mut self, wanted: TaskId) -> Vec<TaskId> {
        let order = self.reading.installs;
        let mut done = Vec::new();
        let mut stack = vec![(wanted, false)];
        while let Some((component, explored)) = stack.pop() {
            if explored {
                self.needs(component).iter().for_each(|&need| self.states[need].holders += 1);
                done.push(component);
            } else if !std::mem::replace(&mut self.states[component].installed, true) {
                stack.push((component, true));
                stack.extend(self.stacked(component, order).into_iter().map(|need| (need, false)));
            }
        }
        self.states[wanted].explicit = true;
        if order == Order::Smallest { self.smallest_sequence(&done, Kind::Installing) } else { done }
    }

    fn remove(&mut self, unwanted: TaskId) -> Vec<TaskId> {
        let Reading { removals: order, releases_late, keeps_mark, .. } = self.reading;
        let mut done = Vec::new();
        let mut stack = vec![unwanted];
        while let Some(component) = stack.pop() {
            let state = &mut self.states[component];
            state.holders -= u32::from(releases_late && component != unwanted);
            if component == unwanted || (state.installed && state.holders == 0 && !state.explicit) {
                (state.installed, state.explicit) = (false, state.explicit && keeps_mark);
                self.needs(component)
                    .iter()
                    .for_each(|&need| self.states[need].holders -= u32::from(!releases_late));
                stack.extend(self.stacked(component, order));
                done.push(component);
            }
        }
        if order == Order::Smallest { self.smallest_sequence(&done, Kind::Removing) } else { done }
    }

    /// The smallest order of `members` that installs needs first, or removes them last.
    fn smallest_sequence(&mut self, members: &[TaskId], kind: Kind) -> Vec<TaskId> {
        members.iter().enumerate().for_each(|(slot, &member)| self.states[member].slot = slot);
        let slot = |component: TaskId| TaskId::new(self.states[component].slot);
        let mut edges = Vec::new();
        for &member in members {
            for &need in
                self.needs(member).iter().filter(|&need| members.get(slot(*need).index()) == Some(need))
            {
                edges.push(if kind == Kind::Installing {
                    (slot(need), slot(member))
                } else {
                    (slot(member), slot(need))
                });
            }
        }
        let mut blockers = IdVec::filled(0_u32, members.len());
        edges.iter().for_each(|&(_, later)| blockers[later] += 1);
        let followers = Adjacency::new(members.len(), edges.iter().copied());
        let mut free: BinaryHeap<_> =
            members.iter().copied().filter(|&member| blockers[slot(member)] == 0).map(Reverse).collect();
        let mut sequence = Vec::with_capacity(members.len());
        while let Some(Reverse(member)) = free.pop() {
            sequence.push(member);
            for &later in &followers[slot(member)] {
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
            self.states[component].installed && self.states[component].arrival == place
        };
        let mut listed: Vec<TaskId> =
            self.history.drain(..).enumerate().filter(is_current).map(|(_, component)| component).collect();
        self.arrive(&listed);
        if !matches!(
            self.reading.listing,
            Listing::Installation | Listing::Folded { tie: Tie::Installation, .. }
        ) {
            listed.sort_unstable();
        }
        let Listing::Folded { upper, tie } = self.reading.listing else { return listed };
        if tie == Tie::CapitalLast {
            listed.reverse();
        }
        let fold = if upper { str::to_ascii_uppercase } else { str::to_ascii_lowercase };
        let folded: Vec<String> =
            listed.iter().map(|&component| fold(&self.script.names[component])).collect();
        let mut keys: Vec<(&str, u32)> = folded.iter().map(String::as_str).zip(0..).collect();
        keys.sort_unstable();
        keys.iter().map(|&(_, place)| listed[place as usize]).collect()
    }
}
