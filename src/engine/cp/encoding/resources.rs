//! Renewable resources and budgets.

use super::encoder::Encoder;
use crate::engine::cp::domains::Literal;
use crate::engine::cp::linear::{Linear, Term};
use crate::engine::cp::timetable::{Activity, Cumulative};
use crate::graph::{Id, IdVec, sorted_by};
use crate::model::{Mode, ResourceId, Schedule};

/// How much a conflict counts towards deciding a time, where a Boolean has 1. Only the times on a cumulative resource
/// are decided, since Booleans settle the rest.
const TIME_WEIGHT: u8 = 2;
/// The work of a resource is summed only if its capacity is no higher, so that the sum fits.
const MAX_SUMMED_CAPACITY: i64 = 1 << 20;

impl Encoder<'_> {
    pub fn add_resources(&mut self) {
        let (project, members) = (self.project, &self.scope.members);
        let mut users: IdVec<ResourceId, Vec<usize>> = IdVec::filled(Vec::new(), project.capacities.len());
        for (index, member) in members.iter().enumerate() {
            for &mode in member.modes.iter().filter(|mode| mode.duration > 0) {
                for held in project.holdings(member.task, mode).filter(|held| held.amount > 0) {
                    if users[held.resource].last() != Some(&index) {
                        users[held.resource].push(index);
                    }
                }
            }
        }
        users.entries().for_each(|(resource, users)| self.add_resource(resource, users));
    }

    fn add_resource(&mut self, resource: ResourceId, users: &[usize]) {
        let (project, members) = (self.project, &self.scope.members);
        let (capacity, amount) = (project.capacities[resource], |user: usize, mode| {
            project.amount(members[user].task, mode, resource)
        });
        let amounts = |user: usize| members[user].modes.iter().map(move |&mode| amount(user, mode));
        let most = |user: usize| amounts(user).max().unwrap_or(0);
        if users.iter().map(|&user| most(user)).sum::<i64>() <= capacity {
            return;
        }
        let is_machine = capacity == 1 && resource.index() >= project.first_machine;
        if !is_machine {
            self.hand_on(resource, users);
        }
        let exclusive = users.iter().filter(|&&user| amounts(user).all(|amount| 2 * amount > capacity));
        let shortest = |user: usize| self.span(project.durations[members[user].task]);
        let exclusive = Vec::from_iter(exclusive.map(|&user| (self.times(user).0.0, shortest(user))));
        // Then a Boolean orders each pair.
        if is_machine || exclusive.len() == users.len() {
            if exclusive.len() > 2 && self.scope.around.is_none() {
                self.encoding.machines.push(exclusive);
            }
            return;
        }
        let free = users.iter().map(|&user| &members[user]).filter(|member| member.is_free);
        let Some((from, to)) =
            free.map(|own| (own.earliest_start, own.latest_end)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        else {
            return;
        };
        let mut cumulative = Cumulative { capacity, activities: Vec::new(), steps: Vec::new() };
        for user in sorted_by(users, &|user| -most(user)) {
            if members[user].earliest_start < to && from < members[user].latest_end {
                let ((start, end), (least, steps)) =
                    (self.times(user), self.steps(user, &|mode| amount(user, mode)));
                let first = cumulative.steps.len() as u32;
                cumulative.steps.extend(steps);
                let steps = (first, cumulative.steps.len() as u32);
                cumulative.activities.push(Activity { start: start.0, end, least, most: most(user), steps });
                [start, end].iter().for_each(|time| self.encoding.weights[time.0.index() / 2] = TIME_WEIGHT);
            }
        }
        // The timetable sees little until the modes are chosen, so all the work must fit before the makespan too.
        if !cumulative.steps.is_empty() && capacity <= MAX_SUMMED_CAPACITY {
            let (least, mut terms) =
                self.sum_over_modes(users, &|user, mode| amount(user, mode) * mode.duration);
            terms.push(Term { weight: capacity, variable: -self.makespan, base: 0 });
            self.limited.push(Linear::new(terms, -least));
        }
        self.encoding.cumulatives.extend((!cumulative.activities.is_empty()).then_some(cumulative));
    }

    /// Each user that is not free takes its amount from others that have ended in the schedule, and must follow
    /// those: a partial order schedule (Policella et al., 2004). So they never overload the resource by themselves.
    fn hand_on(&mut self, resource: ResourceId, users: &[usize]) {
        let (project, members, Some(around)) = (self.project, &self.scope.members, self.scope.around) else {
            return;
        };
        let (mut unused, mut holders) = (project.capacities[resource], Vec::<(usize, i64)>::new());
        for &user in users.iter().filter(|&&user| !members[user].is_free) {
            let task = members[user].task;
            let amount = project.amount(task, around.modes[task], resource);
            let mut needed = amount - unused.min(amount);
            unused -= amount - needed;
            while needed > 0
                && let Some(place) =
                    (0..holders.len()).min_by_key(|&place| around.ends[members[holders[place].0].task])
            {
                let (giver, held) = holders[place];
                self.require(self.times(giver).1, 0, self.times(user).0, Literal::TRUE);
                if held > needed {
                    holders[place].1 -= needed
                } else {
                    _ = holders.swap_remove(place)
                }
                needed -= held;
            }
            holders.push((user, amount));
        }
    }

    pub fn add_budgets(&mut self) {
        let (project, members) = (self.project, &self.scope.members);
        let mut left = project.unspent(self.scope.around.map_or(&IdVec::default(), |around| &around.modes));
        let all = Vec::from_iter(0..members.len());
        for budget in left.ids() {
            let spent = |around: &Schedule| {
                members.iter().map(|own| project.cost(around.modes[own.task], budget)).sum()
            };
            left[budget] =
                if self.scope.is_frugal { 0 } else { left[budget] } + self.scope.around.map_or(0, spent);
            let (least, terms) = self.sum_over_modes(&all, &|_, mode| project.cost(mode, budget));
            self.limited.push(Linear::new(terms, left[budget] - least));
        }
        // Their sum is a surrogate constraint (Glover, 1968). It sees that a mode which saves on one spends another.
        if left.len() > 1 {
            let (least, terms) = self
                .sum_over_modes(&all, &|_, mode| left.ids().map(|budget| project.cost(mode, budget)).sum());
            self.limited.push(Linear::new(terms, left.iter().sum::<i64>() - least));
        }
    }

    /// The sum of a figure of the members' modes: its least, and the terms that add to that.
    pub fn sum_over_modes(
        &mut self,
        members: &[usize],
        figure: &dyn Fn(usize, Mode) -> i64,
    ) -> (i64, Vec<Term>) {
        let (mut sum, mut terms) = (0, Vec::new());
        for &member in members {
            let (mut level, steps) = self.steps(member, &|mode| figure(member, mode));
            sum += level;
            terms.extend(
                steps
                    .into_iter()
                    .map(|(next, holds)| Term::of(next - std::mem::replace(&mut level, next), holds)),
            );
        }
        (sum, terms)
    }
}
