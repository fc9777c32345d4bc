//! Describes a plan and a valid schedule for the writers of project files. Machines become people there.

use super::check::Checker;
use super::listing::Listing;
use super::view;
use crate::export::levelled::{Calendar, Levelled, Link, Person, Row};
use crate::graph::{Id, TaskId};
use crate::model::date_time::{DateTime, Period};
use crate::model::time::ONE;
use crate::model::{Feature, MILLISECOND, Model, Project, Resource, Schedule, WhatIf, WorkCalendar};
use crate::problems::UNLIMITED;
use crate::timing::Floats;

/// The words for a feature, if no project file holds it. `note_the_rest` speaks of those that one holds in part.
fn not_held(feature: Feature) -> Option<&'static str> {
    use Feature::*;
    match feature {
        Delays => Some("communication delays"),
        LongestWaits => Some("longest waits"),
        Setups => Some("set-ups"),
        Breaks => Some("breaks"),
        Budgets => Some("budgets"),
        SameOrder => Some("the common order of its jobs"),
        NamedMachines | Resources | Lags | Leads | LinkKinds | CalendarLinks | Releases | EarliestEnds
        | Deadlines | Variants | Instants | OtherObjective | SetupObjective => None,
    }
}

struct Describer<'m> {
    model: &'m Model,
    /// The plan as its input has it.
    written: &'m Model,
    project: Option<&'m Project>,
    schedule: Schedule,
    /// The index of each task's row.
    row_of: Vec<usize>,
    plan: Levelled,
}

/// `model` is `unchanged` with the `what_ifs` made.
pub fn levelled(
    model: &Model,
    (unchanged, what_ifs): (&Model, &[WhatIf]),
    machines: u32,
    listing: &Listing,
) -> Levelled {
    let project = model.project.as_deref();
    let written = project.map_or(model, |project| &project.written);
    let plan = Levelled {
        unit: written.unit.map_or("", |unit| unit.name).into(),
        unit_length: written.unit_length() as f64 / MILLISECOND as f64,
        day_length: (written.working_time.day / MILLISECOND) as f64,
        ..Levelled::default()
    };
    let mut describer =
        Describer { model, written, project, schedule: listing.schedule(model), row_of: Vec::new(), plan };
    describer.add_rows();
    describer.add_people(machines);
    describer.add_calendars();
    describer.add_times(
        listing,
        view::floats_in_schedule(model, machines, listing, &Checker::new(model, machines, listing)),
    );
    describer.add_deadlines();
    describer.note_the_rest();
    if project.is_some() && !what_ifs.is_empty() {
        describer.make_what_ifs(unchanged, what_ifs);
    }
    describer.plan
}

/// The start of work that has begun on no known date. A file must give it one, and it goes on at that start plus the
/// part that is done. That part lies before a chosen start, unless a link ties it to the rest of its task and its
/// people are free just before that.
fn began(model: &Model, task: TaskId, row: &Row, rows: &[Row]) -> Option<DateTime> {
    let (project, dates, network) = (model.project.as_ref()?, model.dates()?, model.network());
    let own = project.row(task).filter(|own| own.complete > 0 && own.began.is_none())?;
    let calendar = own.calendar.and_then(|at| dates.others[at as usize].calendar.as_ref());
    let calendar = calendar.unwrap_or(&dates.calendar);
    let before = |until: DateTime, length: i64| match own.is_elapsed {
        true => until - length,
        false => calendar.start_at(calendar.worked(until) - length).min(until),
    };
    let whole = project.written.millis(project.written.durations[task]);
    if own.complete == ONE {
        return Some(before(row.end as i64, whole));
    }
    let done = (whole as f64 * row.complete).round() as i64;
    let unbroken = before(row.resumes as i64, done);
    let mut later = model.dag.successors(task).iter().flat_map(|&next| network.links_into(next));
    let is_tied = network.links_into(task).any(|link| !link.kind.is_to_finish())
        || later.any(|link| link.from == task && !link.kind.is_from_finish());
    let is_in_the_way = |other: &Row| {
        other.resumes < row.resumes.min(other.end)
            && other.end > unbroken as f64
            && other.people.iter().any(|its| row.people.iter().any(|own| own.0 == its.0))
    };
    let stays = is_tied && !rows.iter().any(is_in_the_way);
    Some(if stays { unbroken } else { before(dates.start, done) })
}

impl Describer<'_> {
    /// Without an outline, junctions are milestones.
    fn add_rows(&mut self) {
        let Self { written, project, row_of, plan: Levelled { rows, .. }, .. } = self;
        let link = |from: usize, kind: crate::model::LinkKind, lag: i64, is_elapsed: bool| Link {
            from,
            kind: kind.code().into(),
            lag: written.scale.value(lag),
            is_elapsed,
        };
        for own in project.iter().flat_map(|project| &project.rows) {
            rows.push(Row {
                name: own.name.clone(),
                parent: own.parent.map(|parent| parent as usize),
                is_summary: own.task.is_none(),
                deadline: own.deadline.map(|at| at as f64),
                is_elapsed: own.is_elapsed,
                is_late: own.is_late && own.task.is_some(),
                complete: own.task.map_or(0.0, |_| own.complete as f64 / ONE as f64),
                estimate: own.estimate.filter(|_| own.task.is_some()),
                calendar: own.calendar.filter(|_| own.task.is_some()).map(|at| at as usize + 1),
                ..Row::default()
            });
        }
        row_of.extend(project.iter().flat_map(|project| project.row_of.iter()).map(|&row| row as usize));
        if let Some(project) = project.filter(|_| rows.iter().any(|row| row.is_summary)) {
            for own in &project.links {
                rows[own.to as usize].links.push(link(own.from as usize, own.kind, own.lag, own.is_elapsed));
            }
            return;
        }
        for task in written.tasks.iter().skip(row_of.len()) {
            row_of.push(rows.len());
            rows.push(Row { name: task.shown_name().into(), ..Row::default() });
        }
        for own in written.network().all_links() {
            let is_elapsed = own.clock == crate::model::LagClock::Elapsed;
            rows[row_of[own.to.index()]].links.push(link(
                row_of[own.from.index()],
                own.kind,
                own.lag,
                is_elapsed,
            ));
        }
    }

    /// The machines come first, and then the resources.
    fn add_people(&mut self, machines: u32) {
        let Self { model, written, schedule, row_of, plan: Levelled { rows, people, .. }, .. } = self;
        let is_counted = model.machines.is_empty() && machines != UNLIMITED;
        // Lists of people are parted by semicolons.
        let person = |own: &Resource| Person {
            name: own.name.replace(';', ","),
            capacity: own.units(own.capacity),
            calendar: None,
        };
        people.extend(is_counted.then(|| Person {
            name: "Machines".into(),
            capacity: machines.into(),
            calendar: None,
        }));
        people.extend(model.machines.iter().map(person));
        let first_resource = people.len();
        people.extend(model.shared_resources().iter().map(person));
        for (task, &row) in (0..).map(TaskId).zip(&*row_of) {
            let (row, mode) = (&mut rows[row], schedule.modes[task]);
            let as_written = written.modes_on(task, mode.machine).find(|own| own.variant == mode.variant);
            row.duration =
                written.scale.value(as_written.map_or(written.durations[task], |own| own.duration));
            if first_resource > 0 && row.duration > 0.0 {
                row.people.push((if is_counted { 0 } else { mode.machine.index() }, 1.0));
                row.machine = is_counted.then_some(mode.machine.0 + 1);
            }
            for demand in written.demands_in(task, mode.variant).filter(|own| own.amount > 0) {
                let share = written.resources[demand.resource].units(demand.amount);
                row.people.push((first_resource + demand.resource.index(), share));
            }
        }
    }

    fn add_calendars(&mut self) {
        let (Some(dates), plan) = (self.model.dates(), &mut self.plan) else { return };
        let describe = |own: &WorkCalendar| Calendar {
            week: own.week.0.to_vec(),
            exceptions: own.exceptions().iter().map(|own| (own.day, own.hours.clone())).collect(),
            ..Calendar::default()
        };
        plan.start = dates.start as f64;
        plan.calendars.push(describe(&dates.calendar));
        let first_resource = plan.people.len() - self.model.shared_resources().len();
        for other in &dates.others {
            let owner =
                other.resource.map(|own| first_resource + own.index()).or(other.machine.map(Id::index));
            let mut name = &other.name;
            if let Some(person) = owner.and_then(|at| plan.people.get_mut(at)) {
                person.calendar = Some(plan.calendars.len());
                name = &person.name;
            }
            plan.calendars.push(Calendar {
                name: name.clone(),
                away: other.away.iter().map(|own| (own.start, own.end)).collect(),
                ..other.calendar.as_ref().map(describe).unwrap_or_default()
            });
        }
    }

    fn add_times(&mut self, listing: &Listing, here: Option<Floats>) {
        let Self { model, written, project, schedule, row_of, plan: Levelled { rows, .. } } = self;
        let moment = |ticks: i64, is_end: bool| match model.dates() {
            Some(dates) if is_end => dates.end_date(model.scale.nanos(ticks)) as f64,
            Some(dates) => dates.start_date(model.scale.nanos(ticks)) as f64,
            None => model.scale.value(ticks),
        };
        let float = |ticks: i64| model.work_days(ticks) as f64 / ONE as f64;
        let (dates, free) = (listing.dates(model), model.floats());
        for (task, &row) in (0..).map(TaskId).zip(&*row_of) {
            let (row, own_dates) = (&mut rows[row], dates.as_ref().and_then(|dates| dates[task]));
            row.resumes = moment(schedule.starts[task], false);
            (row.start, row.end) = own_dates
                .map_or((row.resumes, moment(schedule.end(task), true)), |own| (own.0 as f64, own.1 as f64));
            row.limits = match project.filter(|_| dates.is_some()) {
                Some(project) => project.limits(task).map(|limit| limit.map(|at| at as f64)),
                None => {
                    written.side.window(task).limits().map(|limit| limit.map(|at| written.scale.value(at)))
                }
            };
            if row.complete < 1.0 {
                let [length, start, end, late_start, late_end, total, free] = free.times(task);
                let [start, late_start] = [start, late_start].map(|ticks| moment(ticks, length == 0));
                row.times = Some([
                    start,
                    moment(end, true),
                    late_start,
                    moment(late_end, true),
                    float(total),
                    float(free),
                ]);
                row.float = here.as_ref().map(|here| float(here.total(task)));
                row.is_critical = row.float.unwrap_or(float(total)) <= 0.0;
            }
        }
        for (task, &at) in (0..).map(TaskId).zip(&*row_of) {
            rows[at].start = began(model, task, &rows[at], rows).map_or(rows[at].start, |date| date as f64);
        }
        rows.iter_mut()
            .filter(|row| row.is_summary)
            .for_each(|row| (row.start, row.end) = (f64::MAX, f64::MIN));
        for index in (0..rows.len()).rev() {
            let Row { parent: Some(parent), start, end, is_critical, .. } = rows[index] else { continue };
            let summary = &mut rows[parent];
            (summary.start, summary.end) = (summary.start.min(start), summary.end.max(end));
            summary.is_critical |= is_critical;
        }
    }

    /// The due date of a job is the deadline of its summary, or else of the task with which it ends.
    fn add_deadlines(&mut self) {
        let Self { written, project, schedule, row_of, plan: Levelled { rows, .. }, .. } = self;
        for (index, job) in written.side.jobs.iter().enumerate() {
            let Some(due) = job.due else { continue };
            let date = project.and_then(|project| project.due_dates[index].or(project.date_of(due, true)));
            let last = job
                .tasks
                .iter()
                .max_by_key(|&&task| schedule.end(task))
                .map_or(0, |task| row_of[task.index()]);
            let mut above = std::iter::successors(rows[last].parent, |&at| rows[at].parent);
            let row = above.find(|&at| rows[at].name == job.name);
            if row.is_none() {
                job.tasks.iter().for_each(|task| rows[row_of[task.index()]].deadline = None);
            }
            rows[row.unwrap_or(last)].deadline = Some(date.map_or(written.scale.value(due), |at| at as f64));
        }
    }

    /// What-ifs change a project's model, and not the plan as it is written.
    fn make_what_ifs(&mut self, unchanged: &Model, what_ifs: &[WhatIf]) {
        let Self { model, written, row_of, plan, .. } = self;
        let in_unit = model.unit_length() as f64 / written.unit_length() as f64;
        for (task, &at) in (0..).map(TaskId).zip(&*row_of) {
            let [now, before] = [*model, unchanged].map(|own| own.scale.value(own.durations[task]));
            let row = &mut plan.rows[at];
            if now != before {
                let done = row.duration * row.complete;
                row.duration += (now - before) * in_unit;
                row.complete = done / row.duration;
            }
            let is_cut = |from: &&TaskId| !model.dag.predecessors(task).contains(from);
            for from in unchanged.dag.predecessors(task).iter().filter(is_cut) {
                row.links.retain(|link| Some(&link.from) != row_of.get(from.index()));
            }
        }
        let mut is_held = true;
        for what_if in what_ifs {
            match what_if {
                WhatIf::Away { who, when } => {
                    let person =
                        plan.people.iter_mut().find(|own| own.name == *who && !plan.calendars.is_empty());
                    let Some((person, leave)) = person.zip(Period::read(when).ok()) else { continue };
                    let at = *person.calendar.get_or_insert(plan.calendars.len());
                    plan.calendars.extend(
                        (at == plan.calendars.len())
                            .then(|| Calendar { name: who.clone(), ..Calendar::default() }),
                    );
                    plan.calendars[at].away.push((leave.start, leave.end));
                }
                WhatIf::FasterTask { .. } | WhatIf::FasterGroup { .. } | WhatIf::LateTask { .. } => {}
                WhatIf::Cut { .. } => is_held &= plan.rows.iter().all(|row| !row.is_summary),
                _ => is_held = false,
            }
        }
        plan.left_out.extend((!is_held).then(|| "some of its what-ifs".into()));
    }

    fn note_the_rest(&mut self) {
        let Self { written, plan, .. } = self;
        let (features, jobs) = (written.features(), &written.side.jobs);
        let has_due_dates = jobs.iter().any(|job| job.due.is_some());
        let is_limited = |row: &Row| match plan.calendars.is_empty() {
            true => row.limits[1].or(row.limits[2]).is_some(),
            false => row.limits[1].and(row.limits[2]).is_some(),
        };
        let others = [
            (
                written.tasks.ids().any(|task| written.modes[task].len() > 1),
                "the choice among machines and modes",
            ),
            (
                jobs.iter().any(|job| job.due.is_some() && job.weight != written.objective.job_parts),
                "weights",
            ),
            (
                written.objective_name() != if has_due_dates { "tardiness" } else { "makespan" },
                "its objective",
            ),
            (plan.rows.iter().any(is_limited), "latest starts and earliest ends"),
        ];
        plan.left_out.clear();
        plan.left_out.extend(features.iter().filter_map(not_held).map(String::from));
        plan.left_out.extend(others.into_iter().filter(|own| own.0).map(|own| own.1.into()));
    }
}

#[cfg(test)]
mod tests {
    use crate::model::WhatIf;
    use crate::problems::{Problem, Settings};
    use crate::session::Session;

    #[test]
    fn the_what_ifs_are_part_of_the_plan() {
        let input = "# Topolane project\n# start: 2027-03-01\nTask,Duration,Predecessors,Assignee\na,2 d,,Ann\nb,4 d,a,Bo\n";
        let what_ifs = vec![
            WhatIf::LateTask { task: "a".into() },
            WhatIf::FasterTask { task: "b".into() },
            WhatIf::Cut { from: "a".into(), to: "b".into() },
            WhatIf::Away { who: "Bo".into(), when: "2027-03-01".into() },
        ];
        let session =
            Session::open(Problem::Plan, input, &Settings { what_ifs, ..Settings::default() }).unwrap();
        let plan = session.levelled(&"task,machine,start,end\na,1,0,7\nb,2,1,3\n".into()).unwrap();
        assert_eq!([plan.rows[0].duration, plan.rows[1].duration], [7.0, 2.0]);
        assert!(plan.rows[1].links.is_empty() && plan.left_out.is_empty());
        assert_eq!((plan.people[1].calendar, plan.calendars[1].away.len()), (Some(1), 1));
    }
}
