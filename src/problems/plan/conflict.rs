//! Words the constraints that make a plan impossible, in the user's names and units.

use rustc_hash::FxHashSet;

use crate::engine::{Constraint, Holder};
use crate::graph::TaskId;
use crate::model::{LagClock, Link, LinkKind, Model, ResourceId};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, counted};

/// Of a longer list, the middle is left out.
const MAX_CLAUSES: usize = 14;

/// Its place is that of the first task with a deadline, or else of the first that it is about.
pub fn refusal(model: &Model, machines: u32, conflict: &[Constraint]) -> ParseError {
    let left_out = MAX_CLAUSES / 2..conflict.len().saturating_sub(MAX_CLAUSES / 2);
    let mut words = Words { model, machines, timed: FxHashSet::default() };
    let mut clauses = Vec::new();
    for (place, &constraint) in conflict.iter().enumerate() {
        if left_out.len() < 2 || !left_out.contains(&place) {
            clauses.push(words.clause(constraint));
        } else if place == left_out.start {
            clauses.push(format!("({} more)", left_out.len()));
        }
    }
    clauses.dedup();
    let with_deadline = conflict.iter().filter(|own| matches!(own, Constraint::Deadline(_)));
    let task = with_deadline.chain(conflict).find_map(|own| own.tasks().first().copied()).or_else(|| {
        model.tasks.ids().find(|&task| {
            conflict
                .iter()
                .any(|own| matches!(*own, Constraint::Budget(budget) if words.least_cost(task, budget) > 0))
        })
    });
    let reason = format!("no schedule is possible, since these conflict: {}", clauses.join("; "));
    ParseError::infeasible(model.tasks[task.unwrap_or_default()].span, reason)
}

struct Words<'a> {
    model: &'a Model,
    machines: u32,
    /// The tasks whose duration has been given.
    timed: FxHashSet<TaskId>,
}

impl Words<'_> {
    fn clause(&mut self, constraint: Constraint) -> String {
        let model = self.model;
        let limits = |word: &str, start: Option<i64>, end: Option<i64>| {
            let limit = |(verb, time): (&str, Option<i64>)| {
                let time = model.scale.nanos(time?);
                let moment =
                    if verb == "start" { model.format_start(time) } else { model.format_moment(time) };
                Some(format!("{verb} {word} {moment}"))
            };
            Vec::from_iter([("start", start), ("end", end)].into_iter().filter_map(limit))
        };
        match constraint {
            Constraint::Release(task) => {
                let window = model.side.window(task);
                let [start, end] =
                    [window.earliest_start, window.earliest_end].map(|time| (time > 0).then_some(time));
                format!("{} cannot {}", self.task(task), limits("before", start, end).join(" or "))
            }
            Constraint::Deadline(task) => {
                let window = model.side.window(task);
                format!(
                    "{} must {}",
                    self.task(task),
                    limits("by", window.latest_start, window.latest_end).join(" and ")
                )
            }
            Constraint::Link(link) => {
                // The engine has a weaker link in place of one of the calendar.
                let is_it = |own: &&Link| {
                    own.clock != LagClock::Model && (own.from, own.kind) == (link.from, link.kind)
                };
                self.link(*model.links[link.to].iter().find(is_it).unwrap_or(&link))
            }
            Constraint::BackLink(link) => self.link(link),
            Constraint::Capacity(Holder::Machine(_)) if model.machines.is_empty() => {
                format!(
                    "there {} only {}",
                    if self.machines == 1 { "is" } else { "are" },
                    counted(self.machines, "machine")
                )
            }
            Constraint::Capacity(Holder::Machine(machine)) => {
                let machine = &model.machines[machine];
                format!("{} runs {} at a time", quote(&machine.name), counted(machine.capacity, "task"))
            }
            Constraint::Capacity(Holder::Resource(resource)) => {
                let resource = &model.resources[resource];
                format!("{} has a capacity of {}", quote(&resource.name), resource.show(resource.capacity))
            }
            Constraint::Breaks(Holder::Machine(machine)) => {
                format!("{} has breaks", quote(&model.machines[machine].name))
            }
            Constraint::Breaks(Holder::Resource(resource)) if model.dates().is_some() => {
                let name = &model.resources[resource].name;
                let is_calendar = resource.0 as usize >= model.shared_resources().len();
                if is_calendar {
                    format!("{name} has time off")
                } else {
                    format!("{} is away at times", quote(name))
                }
            }
            Constraint::Breaks(Holder::Resource(resource)) => {
                format!("{} has breaks", quote(&model.resources[resource].name))
            }
            Constraint::Budget(id) => {
                let (budget, least) =
                    (&model.side.budgets[id], model.tasks.ids().map(|task| self.least_cost(task, id)).sum());
                let needed = if least > budget.capacity {
                    format!("; the tasks need at least {}", budget.show(least))
                } else {
                    String::new()
                };
                format!("the budget {} is {}{needed}", quote(&budget.name), budget.show(budget.capacity))
            }
            Constraint::Setups => "set-ups take time".into(),
            Constraint::SameOrder => "the jobs keep one order on all machines".into(),
        }
    }

    /// A lag below 0 is a limit on how late the other task may be.
    fn link(&mut self, link: Link) -> String {
        let (model, verb) = (self.model, |is_finish| if is_finish { "end" } else { "start" });
        let (from, to) = (verb(link.kind.is_from_finish()), verb(link.kind.is_to_finish()));
        let delay = match link.delay {
            0 => String::new(),
            delay => format!(", and {} later on another machine", model.format_ticks(delay)),
        };
        match link.lag {
            0 if link.kind == LinkKind::FinishToStart => {
                format!("{} comes before {}{delay}", self.task(link.from), self.task(link.to))
            }
            0 => format!(
                "{} must {from} by the time that {} {to}s{delay}",
                self.task(link.from),
                self.task(link.to)
            ),
            lag @ 1.. => format!(
                "{} must {to} at least {} after {} {from}s{delay}",
                self.task(link.to),
                model.format_ticks(lag),
                self.task(link.from)
            ),
            lag => format!(
                "{} must {from} at most {} after {} {to}s{delay}",
                self.task(link.from),
                model.format_ticks(-lag),
                self.task(link.to)
            ),
        }
    }

    /// The first time, with its duration.
    fn task(&mut self, task: TaskId) -> String {
        let (model, name) = (self.model, quote(self.model.tasks[task].shown_name()));
        let varies = model.modes[task].iter().any(|mode| mode.duration > model.durations[task]);
        match self.timed.insert(task) {
            true => format!(
                "{name} (takes {}{})",
                model.format_ticks(model.durations[task]),
                if varies { " or more" } else { "" }
            ),
            false => name,
        }
    }

    fn least_cost(&self, task: TaskId, budget: ResourceId) -> i64 {
        let cost = |variant| {
            self.model
                .costs_in(task, variant)
                .filter(|own| own.resource == budget)
                .map(|own| own.amount)
                .sum()
        };
        self.model.modes[task]
            .iter()
            .map(|mode| cost(mode.variant))
            .min()
            .unwrap_or_else(|| cost(Default::default()))
    }
}
