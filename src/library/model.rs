//! The fields of a model. They give its JSON and its TypeScript types; `crate::import::model_json` reads them.

use serde::Serialize;

use crate::options::TimeUnit;

/// Declares structs whose fields after the `;` may be absent, and are left out of the JSON at their defaults.
macro_rules! objects {
    ($(
        $(#[$attribute:meta])* $vis:vis struct $name:ident {
            $($(#[$required_attribute:meta])* $required:ident: $required_type:ty),*;
            $($(#[$optional_attribute:meta])* $optional:ident: $optional_type:ty,)*
        }
    )+) => {$(
        #[derive(Clone, Debug, Default, PartialEq, Serialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        $(#[$attribute])*
        $vis struct $name {
            $($(#[$required_attribute])* pub(super) $required: $required_type,)*
            $(
                $(#[$optional_attribute])*
                #[serde(default, skip_serializing_if = "is_default")]
                pub(super) $optional: $optional_type,
            )*
        }
    )+};
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// It is written as its number.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Version(u32);

impl Default for Version {
    fn default() -> Self {
        Self(crate::import::model_json::VERSION)
    }
}

/// A number in the model's unit; or a date such as `2027-03-01T08:00`, or an elapsed time such as `7 edays`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
pub(super) enum Time {
    Number(f64),
    Text(String),
}

impl Default for Time {
    fn default() -> Self {
        Self::Number(0.0)
    }
}

objects! {
    /// A plan: tasks, what they wait for, and the machines, resources and people that they need.
    pub struct Model {
        /// The version of the format.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        topolane_model: Version,
        tasks: Vec<Task>;
        /// What every time is in.
        unit: Option<TimeUnit>,
        /// The hours of a working day; 8 if absent.
        hours_per_day: Option<f64>,
        /// The date on which the plan starts, such as `2027-03-01`. With it, times count working time.
        start: Option<String>,
        /// Such as `mon-sat` or `mon-thu 9-17, fri 9-13`; Monday to Friday if absent.
        workdays: Option<String>,
        /// Each is a date, or two as in `2027-12-24..2027-12-26`.
        holidays: Vec<String>,
        /// Days with hours of their own, as in `2027-03-06 08:00-12:00`.
        special_days: Vec<String>,
        /// The weeks and the leave of people, of machines, and of the tasks that name them.
        calendars: Vec<Calendar>,
        /// Whether work that is done and has no dates lies before the start. Otherwise it is laid out from there.
        done_before_start: bool,
        /// The number of identical machines. Without this and `machines`, they are unlimited.
        machine_count: Option<u32>,
        /// Machines that have names. One with a capacity above 1 is a pool.
        machines: Vec<Resource>,
        /// What tasks share while they run. A person is a resource of capacity 1.
        resources: Vec<Resource>,
        /// Whether the resources are people, so that the plan is shown as a project.
        has_people: bool,
        /// Sets of tasks that are done when the last of them is. Without any, the objective counts each task.
        jobs: Vec<Job>,
        /// Set-up times between pairs of tasks. They add to those by family.
        setups: Vec<SetupTime>,
        /// What to keep low. If absent it is the tardiness where there are due dates, and else the makespan.
        objective: Option<Weights>,
        /// Every machine takes the jobs in the same order.
        same_order: bool,
        /// A job's tasks follow each other without a wait. Without jobs, all linked tasks do.
        no_wait: bool,
        /// A task that takes no time still has a place on its machine, and starts in no break.
        instants_count: bool,
        /// The names of points in time that links may join. A schedule leaves them out.
        junctions: Vec<String>,
        links: Vec<Link>,
        /// Every task in the order in which it is shown, among its summaries. It does not change a schedule.
        outline: Vec<Row>,
        /// A run that really took place.
        recorded: Option<Recorded>,
        /// It is there if the plan was extracted from a build.
        build: Option<Build>,
    }

    pub(super) struct Task {
        /// No other task has it.
        name: String;
        /// It may be absent if every mode has its own.
        duration: Option<Time>,
        /// The tasks that end before it starts.
        depends_on: Vec<String>,
        /// The ways to run it, of which one is chosen. Without any it may run on any machine.
        modes: Vec<Mode>,
        /// What it holds from its start to its end.
        uses: Vec<Demand>,
        /// It starts no earlier.
        release: Option<Time>,
        latest_start: Option<Time>,
        earliest_end: Option<Time>,
        latest_end: Option<Time>,
        /// When it should end. With this or a weight, it is a job of its own.
        due: Option<Time>,
        weight: Option<f64>,
        /// It needs no set-up after a task of the same family.
        family: Option<String>,
        /// How long its machine is set up before it.
        setup: Option<f64>,
        /// Whether it pauses over breaks. Otherwise it avoids them.
        pauses: bool,
        /// Every machine takes the lots in the same order.
        lot: Option<String>,
        /// The report sums tasks up by it. It does not change a schedule.
        group: Option<String>,
        /// Another name, which a schedule may use too.
        id: Option<String>,
        /// What pictures and findings call it.
        label: Option<String>,
        /// When it started in the recorded run.
        recorded_start: Option<f64>,
        /// Whether it is put off as far as the finish and the due dates allow.
        as_late_as_possible: bool,
        /// The share that is done, from 0 to 1.
        complete: f64,
        /// The optimistic, the most likely and the pessimistic duration, in the unit of its duration.
        estimate: Option<[f64; 3]>,
        /// The name of the calendar that it keeps to.
        calendar: Option<String>,
        /// The dates that its file shows. They only hold for work that has begun.
        start_date: Option<String>,
        end_date: Option<String>,
    }

    pub(super) struct Calendar {
        /// That of a person or a machine, or else one that tasks give.
        name: String;
        /// The plan's, if absent.
        workdays: Option<String>,
        /// Beside those of the plan.
        holidays: Vec<String>,
        special_days: Vec<String>,
        /// Leave, over which tasks pause. Each is a date, or two, which may have times.
        away: Vec<String>,
    }

    /// A summary if the next row has a higher level, and else a task.
    pub(super) struct Row {
        name: String,
        /// From 1.
        level: u32;
        /// Those into it that have a summary at one end. The model's `links` make them hold.
        links: Vec<RowLink>,
        /// The dates that its file shows for a summary.
        start_date: Option<String>,
        end_date: Option<String>,
    }

    pub(super) struct RowLink {
        /// The number of a row, from 1.
        from: u32;
        #[cfg_attr(target_arch = "wasm32", tsify(type = r#""FS" | "SS" | "FF" | "SF""#))]
        kind: Option<&'static str>,
        lag: Time,
    }

    pub(super) struct Resource {
        name: String;
        /// 1 if absent. Somebody who works half the time has 0.5.
        capacity: Option<f64>,
        /// When it does not work: each from a start until an end.
        breaks: Vec<(f64, f64)>,
        /// Whether a resource is a budget: what a task takes of it does not come back.
        used_up: bool,
    }

    pub(super) struct Mode {
        ;
        /// Any, if absent.
        machine: Option<String>,
        /// The task's own, if absent.
        duration: Option<f64>,
        /// What the task holds in this mode, beside what it holds in all.
        uses: Vec<Demand>,
        /// What a schedule calls it; its place in the list, from 1, if absent.
        number: Option<u32>,
    }

    /// Tasks that are done when the last of them is.
    pub struct Job {
        name: String,
        tasks: Vec<String>;
        /// None of its tasks starts earlier, and its flow time counts from here.
        release: Option<f64>,
        /// None of its tasks ends later.
        latest_end: Option<f64>,
        /// When it should end.
        due: Option<Time>,
        /// How much it counts in the objective; 1 if absent.
        weight: Option<f64>,
    }

    /// How long a machine is set up when `to` follows `from` directly.
    pub(super) struct SetupTime {
        from: String,
        to: String,
        duration: f64;
        /// Every named machine, if absent.
        machine: Option<String>,
    }

    /// The weight of each term of a sum. Each is 0 if absent.
    pub(super) struct Weights {
        ;
        makespan: f64,
        tardiness: f64,
        max_tardiness: f64,
        late_jobs: f64,
        flow_time: f64,
        setup_time: f64,
    }

    pub(super) struct Demand {
        resource: String;
        /// 1 if absent. Half of a person is 0.5.
        amount: Option<f64>,
    }

    /// The start or the end of one task, which comes no later than the start or the end of another.
    pub struct Link {
        from: String,
        to: String;
        /// Which end of `from` and which of `to`, each its start or its finish; `FS` if absent.
        #[cfg_attr(target_arch = "wasm32", tsify(type = r#""FS" | "SS" | "FF" | "SF""#))]
        kind: Option<&'static str>,
        /// The least time between the two. It may be negative.
        lag: Time,
        /// The longest time between the two.
        max_lag: Option<f64>,
        /// Added to the lag if the two tasks run on different machines.
        delay: f64,
        /// Whether it was chosen among several links of which any one would do, so that a bound may not rest on it.
        chosen: bool,
        /// Whether it stands for a wait in a build's recorded run, and no file gave it.
        inferred: bool,
        /// In a build, the part that did not run and that it passes through. It is empty if there are several ways.
        through: Option<String>,
        /// Whether it stands for a link of a summary in the outline.
        of_summary: bool,
    }

    pub(super) struct Recorded {
        makespan: f64;
        /// How many tasks could run at once.
        machine_count: Option<u32>,
    }

    pub(super) struct Build {
        ;
        /// `ninja`, `cargo`, `dbt` or `Turborepo`.
        tool: Option<&'static str>,
        /// How the tool chooses among the tasks that are ready. Each breaks the ties of those before it.
        order: Vec<&'static str>,
        /// Whether its files are known to lack dependencies.
        partial: bool,
        /// By how much the recorded run was longer than its replay.
        overhead: f64,
        /// `failed` or `unfinished`, if the recorded run is not one of the whole build.
        shortfall: Option<&'static str>,
        /// What wrote its build.ninja.
        generator: Option<String>,
        /// How many tasks ran at once, if none waited for a job.
        least_jobs: Option<u32>,
    }
}
