//! The order of tasks that exclude each other, with the set-ups between them and the one order of lots.
//!
//! A Boolean orders each pair. That is enough where no detour over other tasks is shorter than a set-up. Where one
//! is, or the set-ups are part of the objective, further Booleans say which task directly follows which.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::encoder::Encoder;
use crate::engine::bounds::Exclusions;
use crate::engine::cp::domains::{Literal, Time, Variable};
use crate::engine::cp::linear::{Linear, Term};
use crate::engine::cp::precedences::Precedence;
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::model::{Demand, Mode};

/// Detours are looked for among at most this many tasks of a machine. It takes cubic time.
const MAX_DETOUR_TASKS: usize = 250;

/// A member's place in the sequence of a machine, in any of its modes there that take time, or in any that take none.
#[derive(Clone, Copy)]
pub struct Visit {
    pub task: TaskId,
    pub member: usize,
    /// The shortest of those.
    pub mode: Mode,
    pub is_there: Literal,
    /// Its number on the machine, from 1.
    number: usize,
}

impl Visit {
    pub fn covers(&self, mode: Mode) -> bool {
        mode.machine == self.mode.machine && (mode.duration > 0) == (self.mode.duration > 0)
    }
}

/// One visit directly follows another, or is the first of its machine.
#[derive(Clone, Copy)]
pub struct Succession {
    pub from: Option<usize>,
    pub to: usize,
    pub holds: Literal,
}

#[derive(Clone, Default)]
struct Machine {
    visits: Vec<usize>,
    /// By the numbers of two visits, the least time between them if some detour is shorter than a set-up. Number 0
    /// is the start of time.
    distances: Vec<i32>,
    has_successions: bool,
}

#[derive(Default)]
struct Sequences {
    machines: IdVec<MachineId, Machine>,
    /// By member: its visits, and what it holds in every mode.
    visits: Vec<Range<usize>>,
    certain: Vec<Vec<Demand>>,
    /// The place of each lot in the one order.
    ranks: Vec<Option<Variable>>,
    /// Whether the lower of two lots comes first.
    lot_orders: FxHashMap<(u32, u32), Literal>,
}

impl Encoder<'_> {
    pub fn add_machines(&mut self) -> Option<()> {
        let (project, members) = (self.project, &self.scope.members);
        let all = &mut Sequences {
            machines: IdVec::filled(Machine::default(), project.machine_count()),
            ranks: vec![None; project.side.lots.len()],
            ..Sequences::default()
        };
        (0..members.len()).for_each(|member| self.add_visits(all, member));
        all.machines.ids().try_for_each(|machine| self.add_sequence(all, machine))?;
        let exclusions = self.scope.around.is_none().then(|| Exclusions::new(project)).flatten();
        let free = Vec::from_iter((0..members.len()).filter(|&member| members[member].is_free));
        for second in 0..members.len() {
            let count =
                if members[second].is_free { second } else { free.partition_point(|&own| own < second) };
            for first in (0..count).map(|index| if members[second].is_free { index } else { free[index] }) {
                // Two tasks that take no time can be at one time in either order.
                let takes_time =
                    project.durations[members[first].task] + project.durations[members[second].task] > 0;
                let leads = |a: usize, b: usize| {
                    let is_linked =
                        exclusions.as_ref().is_some_and(|own| own.follows(members[b].task, members[a].task));
                    let is_sure = is_linked || self.is_sure(self.times(a).1, 0, self.times(b).0);
                    is_sure && (takes_time || !project.side.instants_count)
                };
                match (leads(first, second), leads(second, first)) {
                    (false, false) => self.add_pair(all, first, second, None),
                    _ if !project.side.has_sequences() => {}
                    (is_before, _) => self.add_pair(all, first, second, Some(is_before)),
                }
            }
            self.is_small_enough()?;
        }
        self.link_successions(all.machines.len());
        self.is_small_enough()
    }

    fn add_visits(&mut self, all: &mut Sequences, member: usize) {
        let (project, first) = (self.project, self.encoding.visits.len());
        let (task, modes) = (self.scope.members[member].task, &self.scope.members[member].modes);
        let is_alone =
            |mode: &&Mode| project.capacities.get(project.first_machine + mode.machine.index()) == Some(&1);
        for &mode in modes.iter().filter(is_alone).filter(|&&mode| project.takes_part(mode)) {
            if let Some(known) = self.encoding.visits[first..].iter_mut().find(|visit| visit.covers(mode)) {
                known.mode.duration = known.mode.duration.min(mode.duration);
                continue;
            }
            let visits = &mut all.machines[mode.machine].visits;
            visits.push(self.encoding.visits.len());
            let visit = Visit { task, member, mode, is_there: Literal::TRUE, number: visits.len() };
            let is_there = self.has_mode(member, &|mode| visit.covers(mode));
            self.encoding.visits.push(Visit { is_there, ..visit });
        }
        all.visits.push(first..self.encoding.visits.len());
        let least = |held: Demand| {
            let amounts = modes.iter().map(|&mode| project.amount(task, mode, held.resource));
            Some(Demand { amount: amounts.min()?, ..held }).filter(|held| held.amount > 0)
        };
        all.certain.push(project.holdings(task, modes[0]).filter_map(least).collect());
    }

    /// The set-up of a machine's first task, and the order of the visits that are not free.
    fn add_sequence(&mut self, all: &mut Sequences, id: MachineId) -> Option<()> {
        let (project, machine) = (self.project, &mut all.machines[id]);
        let has_setups = !project.side.setups.is_empty();
        // In a neighbourhood it is quicker to leave out the schedules that need a detour.
        if has_setups && self.scope.around.is_none() {
            machine.distances = self.distances(&machine.visits)?;
        }
        machine.has_successions =
            !machine.distances.is_empty() || (has_setups && project.objective.setup_time > 0);
        let mut last_held: Option<usize> = None;
        for index in machine.visits.clone() {
            let visit = self.encoding.visits[index];
            let is_free = self.scope.members[visit.member].is_free;
            if let Some(before) = last_held.filter(|_| !is_free) {
                self.add_pair(all, self.encoding.visits[before].member, visit.member, Some(true));
            } else if has_setups {
                let least = self.least_gap(all, None, index) - self.encoding.origin;
                self.require(Time::ZERO, least, self.times(visit.member).0, visit.is_there);
                self.add_succession(all, None, index, Literal::TRUE);
            }
            last_held = if is_free { last_held } else { Some(index) };
        }
        Some(())
    }

    /// The least time from the end of a visit, or from time 0, to the start of the next on its machine.
    fn gap(&self, before: Option<usize>, index: usize) -> i64 {
        let Visit { task, mode, .. } = self.encoding.visits[index];
        match before.map(|before| self.encoding.visits[before]) {
            _ if !self.project.side.has_sequences() => 0,
            Some(before) => self.project.gap((before.task, before.mode), (task, mode)),
            None => self.project.side.setups.time(mode.machine, None, task),
        }
    }

    /// The same to any later one.
    fn least_gap(&self, all: &Sequences, before: Option<usize>, index: usize) -> i64 {
        let visits = &self.encoding.visits;
        let machine = &all.machines[visits[index].mode.machine];
        let place =
            before.map_or(0, |own| visits[own].number) * (machine.visits.len() + 1) + visits[index].number;
        machine.distances.get(place).map_or_else(|| self.gap(before, index), |&least| least.into())
    }

    /// By the method of Floyd (1962). Empty if no detour is shorter than a set-up.
    fn distances(&self, visits: &[usize]) -> Option<Vec<i32>> {
        let size = Some(visits.len() + 1).filter(|&size| size <= MAX_DETOUR_TASKS)?;
        let mut direct = Vec::new();
        for before in [None].into_iter().chain(visits.iter().copied().map(Some)) {
            direct.push(0);
            direct.extend(
                visits
                    .iter()
                    .map(|&own| if before == Some(own) { 0 } else { self.span(self.gap(before, own)) }),
            );
        }
        let mut least = direct.clone();
        for (via, &visit) in (1..).zip(visits) {
            let (onwards, duration) =
                (least[via * size..][..size].to_vec(), self.span(self.encoding.visits[visit].mode.duration));
            for row in least.chunks_mut(size) {
                let there = row[via] + duration;
                row.iter_mut().zip(&onwards).for_each(|(own, rest)| *own = (there + rest).min(*own));
            }
        }
        Some(if least == direct { Vec::new() } else { least })
    }

    /// One of two members goes first: always if they need too much of a resource, and else if they share a machine.
    /// `known` says whether that is the first, if it is settled.
    fn add_pair(&mut self, all: &mut Sequences, first: usize, second: usize, known: Option<bool>) {
        let (project, visits, mut shared) = (self.project, &self.encoding.visits, Vec::new());
        for a in all.visits[first].clone() {
            let there =
                all.visits[second].clone().filter(|&b| visits[a].mode.machine == visits[b].mode.machine);
            shared.extend(there.map(|b| ([a, b], [!visits[a].is_there, !visits[b].is_there])));
        }
        let exceeds = |a: &Demand, b: &Demand| {
            a.resource == b.resource && a.amount + b.amount > project.capacities[a.resource]
        };
        let compete = all.certain[first].iter().any(|a| all.certain[second].iter().any(|b| exceeds(a, b)));
        if shared.is_empty() && (!compete || known.is_some()) {
            return;
        }
        let are_together = matches!(shared[..], [(_, [Literal::FALSE, Literal::FALSE])]);
        let lot_order = if shared.is_empty() { None } else { self.lot_order(all, first, second) };
        let is_settled = compete || are_together || known.is_some();
        let is_before = match (known, lot_order) {
            (Some(true), _) => Literal::TRUE,
            (Some(false), _) => Literal::FALSE,
            (None, Some(order)) if are_together => order,
            _ => self.boolean(),
        };
        let is_after = if is_settled { !is_before } else { self.boolean() };
        shared
            .iter()
            .filter(|_| !is_settled)
            .for_each(|&(_, [a, b])| self.clause(&[is_before, is_after, a, b]));
        for (side, holds) in
            [is_before, is_after].into_iter().enumerate().filter(|own| own.1 != Literal::FALSE)
        {
            let (end, start) = (self.times([first, second][side]).1, self.times([second, first][side]).0);
            let gap_of =
                |encoder: &Self, pair: [usize; 2]| encoder.least_gap(all, Some(pair[side]), pair[1 - side]);
            let gaps = shared.iter().filter(|_| are_together || !is_settled).map(|own| gap_of(self, own.0));
            let least = gaps.min().unwrap_or(0);
            self.add_order(end, least, start, holds);
            for &(pair, [a, b]) in shared.iter().filter(|_| project.side.has_sequences()) {
                let gap = gap_of(self, pair);
                if gap > least && !self.is_sure(end, gap, start) {
                    let is_far = self.boolean();
                    self.add_order(end, gap, start, is_far);
                    self.clause(&[is_far, !holds, a, b]);
                }
                if let Some(order) = lot_order.filter(|&order| order != is_before) {
                    let order = if side == 0 { order } else { !order };
                    self.clause(&[order, !holds, a, b]);
                    self.encoding.orders.push(self.precedence(end, 0, start, order));
                }
                self.add_succession(all, Some(pair[side]), pair[1 - side], holds);
            }
        }
    }

    fn add_order(&mut self, end: Time, gap: i64, start: Time, holds: Literal) {
        self.require(end, gap, start, holds);
        if holds != Literal::TRUE {
            self.encoding.orders.push(self.precedence(end, gap, start, holds));
        }
    }

    /// Whether the lot of the first member comes before that of the second, if those are two lots.
    fn lot_order(&mut self, all: &mut Sequences, first: usize, second: usize) -> Option<Literal> {
        let lot = |member: usize| self.project.side.lot(self.scope.members[member].task);
        let (a, b) = lot(first).zip(lot(second)).filter(|(a, b)| a != b)?;
        let order = *all.lot_orders.entry((a.min(b), a.max(b))).or_insert_with(|| {
            let last = self.scope.members.len() as i32;
            let rank = |lot: u32| *all.ranks[lot as usize].get_or_insert_with(|| self.integer(0, last));
            let ([lower, higher], order) = ([a.min(b), a.max(b)].map(rank), self.boolean());
            for (from, to, condition) in [(lower, higher, order), (higher, lower, !order)] {
                self.precedences.push(Precedence { from, to, offset: 1, condition });
            }
            order
        });
        Some(if a < b { order } else { !order })
    }

    fn add_succession(&mut self, all: &Sequences, from: Option<usize>, to: usize, is_before: Literal) {
        let (before, visit) = (from.map(|from| self.encoding.visits[from]), self.encoding.visits[to]);
        if !all.machines[visit.mode.machine].has_successions {
            return;
        }
        let holds = self.boolean();
        for needed in [is_before, visit.is_there, before.map_or(Literal::TRUE, |own| own.is_there)] {
            self.clause(&[!holds, needed]);
        }
        let (end, since) =
            before.map_or((Time::ZERO, self.encoding.origin), |own| (self.times(own.member).1, 0));
        self.require(end, self.gap(from, to) - since, self.times(visit.member).0, holds);
        self.encoding.successions.push(Succession { from, to, holds });
    }

    /// Each visit follows exactly one, and is followed by one at most. Time rules out circles.
    fn link_successions(&mut self, machines: usize) {
        if self.encoding.successions.is_empty() {
            return;
        }
        let count = self.encoding.visits.len();
        let mut groups = vec![Vec::new(); 2 * count + machines];
        for &Succession { from, to, holds } in &self.encoding.successions {
            groups[to].push(holds);
            groups[count + from.unwrap_or(count + self.encoding.visits[to].mode.machine.index())].push(holds);
        }
        for (index, mut group) in groups.into_iter().enumerate().filter(|group| !group.1.is_empty()) {
            self.limited.push(Linear::new(group.iter().map(|&holds| Term::of(1, holds)).collect(), 1));
            if let Some(visit) = self.encoding.visits.get(index) {
                group.push(!visit.is_there);
                self.clause(&group);
            }
        }
    }
}
