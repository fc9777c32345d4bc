//! States a scope of a project as variables and constraints. Start reading at [`Encoding::new`].

mod encoder;
mod machines;
mod objective;
mod resources;
mod tasks;

use self::encoder::Encoder;
use self::machines::{Succession, Visit};
use super::breaks::{BrokenTask, TwoWayCalendar};
use super::calendar_links::CalendarLink;
use super::domains::{Domains, Literal, Time, Variable};
use super::linear::Linear;
use super::precedences::{Precedence, Precedences};
use super::scope::Scope;
use super::timetable::Cumulative;
use crate::engine::project::Project;
use crate::graph::{Grouped, Id, IdVec, TaskId, ranked};
use crate::model::{Mode, Schedule};

/// With this limit on the span of a scope, no sum of times overflows 32 bits.
pub const MAX_HORIZON: i64 = 1 << 28;
/// No larger project is put to the solver as a whole.
pub const MAX_TASKS: usize = 1000;

/// The variables of a member of the scope.
struct Placement {
    task: TaskId,
    start: Time,
    end: Time,
    /// Each with whether it is chosen.
    modes: Vec<(Mode, Literal)>,
}

#[derive(Default)]
pub struct Encoding {
    pub domains: Domains,
    /// For each variable without its negation, how much a conflict counts towards deciding it.
    pub weights: Vec<u8>,
    /// The variables that are no Booleans.
    pub times: Vec<Variable>,
    pub precedences: Precedences,
    pub clauses: Vec<Vec<Literal>>,
    pub calendars: Vec<TwoWayCalendar>,
    pub broken_tasks: Vec<BrokenTask>,
    pub calendar_links: Vec<CalendarLink>,
    /// For each variable, the broken tasks and then the calendar links that read it, and whether they do so backwards.
    pub broken_by: Grouped<(u32, bool)>,
    /// The first is the value, and the second the tie-break. The solver has their limits.
    pub linears: Vec<Linear>,
    pub cumulatives: Vec<Cumulative>,
    /// For each machine that gets edge finding, the start and least duration of the tasks held to it.
    pub machines: Vec<Vec<(Variable, i32)>>,
    /// For each variable, the propagators that read it: the linears, the cumulatives, and two for each machine.
    pub readers: Grouped<u32>,
    /// The project's time at which the variables are 0.
    origin: i64,
    placements: Vec<Placement>,
    visits: Vec<Visit>,
    successions: Vec<Succession>,
    /// In a schedule, the condition of each holds if its precedence does.
    orders: Vec<Precedence>,
    /// In a schedule, a variable that these lead to is as low as they allow.
    definitions: Vec<Precedence>,
}

impl Encoding {
    /// `None` if the scope is too large.
    pub fn new(project: &Project, scope: &Scope<'_>) -> Option<Self> {
        let mut encoder = Encoder::new(project, scope)?;
        scope.members.iter().try_for_each(|member| encoder.add_task(member))?;
        encoder.add_links()?;
        encoder.add_machines()?;
        encoder.add_objective();
        encoder.add_resources();
        encoder.add_budgets();
        let Encoder { mut encoding, precedences, limited, .. } = encoder;
        encoding.linears.extend(limited);
        encoding.precedences = Precedences::new(encoding.domains.len(), &precedences);
        encoding.index_readers();
        Some(encoding)
    }

    fn index_readers(&mut self) {
        let (mut readers, mut number) = (Vec::new(), 0);
        let mut add = |variables: &mut dyn Iterator<Item = Variable>| {
            readers.extend(variables.map(|variable| (variable.index(), number)));
            number += 1;
        };
        for Linear { terms, peaks, .. } in &self.linears {
            add(&mut terms.iter().chain(peaks).map(|term| term.variable));
        }
        for Cumulative { activities, steps, .. } in &self.cumulatives {
            let ends =
                activities.iter().map(|own| own.end.0).zip(activities).filter(|(end, own)| *end != own.start);
            let times = activities.iter().map(|own| own.start).chain(ends.map(|own| own.0));
            add(&mut times.flat_map(|time| [time, -time]).chain(steps.iter().map(|step| step.1.variable)));
        }
        for tasks in self.machines.iter().flat_map(|tasks| [tasks; 2]) {
            add(&mut tasks.iter().flat_map(|&(start, _)| [start, -start]));
        }
        self.readers = Grouped::new(self.domains.len(), readers.iter().copied());
        let mut broken_by = Vec::new();
        for (index, BrokenTask { start, end, modes, .. }) in (0..).zip(&self.broken_tasks) {
            for time in [start.0, end.0].into_iter().take(1 + usize::from(start.0 != end.0)) {
                broken_by.extend([(time.index(), (index, false)), ((-time).index(), (index, true))]);
            }
            for is_out in modes.iter().map(|mode| (!mode.1).variable.index()) {
                broken_by.extend([(is_out, (index, false)), (is_out, (index, true))]);
            }
        }
        for (index, link) in (self.broken_tasks.len() as u32..).zip(&self.calendar_links) {
            broken_by.extend([(link.from.0.index(), (index, false)), ((-link.to.0).index(), (index, true))]);
        }
        self.broken_by = Grouped::new(self.domains.len(), broken_by.iter().copied());
    }

    /// What it took to make it and a solver of it.
    pub fn effort(&self) -> isize {
        (60 * self.domains.len() + 70 * self.clauses.len() + 40 * self.precedences.len()) as isize
    }

    /// The schedule in which every variable has its lower bound. The tasks outside the scope are as `around` has them.
    pub fn schedule(&self, domains: &Domains, around: &Schedule) -> Schedule {
        let Schedule { mut starts, mut ends, mut modes, .. } = around.clone();
        for &Placement { task, start, end, modes: ref choices } in &self.placements {
            [starts[task], ends[task]] =
                [start, end].map(|time| self.origin + i64::from(time.lower(domains)));
            modes[task] = choices.iter().find(|mode| domains.is_true(mode.1)).unwrap_or(&choices[0]).0;
        }
        Schedule::with_ends(starts, ends, modes)
    }

    /// The value and the tie-break, where the variables have these values.
    pub fn worth(&self, values: &[i32]) -> [i64; 2] {
        [0, 1].map(|index| self.linears[index].value(values))
    }

    /// The value of every variable and its negation in a schedule.
    pub fn values(&self, schedule: &Schedule) -> Vec<i32> {
        let mut values = vec![0; self.domains.len()];
        let set = |values: &mut [i32], Literal { variable, value }: Literal| {
            (values[variable.index()], values[(-variable).index()]) = (value, -value);
        };
        let holds = |values: &[i32], literal: Literal| values[literal.variable.index()] >= literal.value;
        let local = |time: i64| (time - self.origin).clamp(0, MAX_HORIZON) as i32;
        self.times.iter().for_each(|&time| set(&mut values, time.at_least(self.domains.lower(time))));
        for Placement { task, start, end, modes } in &self.placements {
            set(&mut values, end.at_least(local(schedule.ends[*task])));
            set(&mut values, start.at_least(local(schedule.starts[*task])));
            modes
                .iter()
                .filter(|mode| mode.0 == schedule.modes[*task])
                .for_each(|mode| set(&mut values, mode.1));
        }
        for &Precedence { from, to, offset, condition } in &self.orders {
            if values[to.index()] >= values[from.index()] + offset {
                set(&mut values, condition);
            }
        }
        self.successions_in(schedule).into_iter().for_each(|literal| set(&mut values, literal));
        for &Precedence { from, to, offset, condition } in &self.definitions {
            let least = to.at_least(values[from.index()] + offset);
            if holds(&values, condition) && !holds(&values, least) {
                set(&mut values, least);
            }
        }
        values
    }

    fn successions_in(&self, schedule: &Schedule) -> Vec<Literal> {
        let Some(machines) =
            self.successions.iter().map(|own| self.visits[own.to].mode.machine.index() + 1).max()
        else {
            return Vec::new();
        };
        let (mut last, mut previous) = (IdVec::filled(None, machines), vec![None; self.visits.len()]);
        let key = |visit: &Visit| 2 * schedule.starts[visit.task] + i64::from(visit.mode.duration > 0);
        for index in ranked::<usize>(self.visits.iter().map(key)) {
            let visit = &self.visits[index];
            if visit.covers(schedule.modes[visit.task]) && visit.mode.machine.index() < machines {
                previous[index] = Some(last[visit.mode.machine].replace(index));
            }
        }
        self.successions
            .iter()
            .filter(|own| previous[own.to] == Some(own.from))
            .map(|own| own.holds)
            .collect()
    }
}
