//! Migrates a scenario of version 1. It gets, as settings of its own, what its plan was then read with by default.

use super::scenario::Scenario;
use crate::import::preview;
use crate::options::{Settings, TimeUnit, add_column};
use crate::session::{Choice, Session};
use crate::text::lower_case;
use crate::text::normalize::normalize;
use crate::{Error, Problem};

const MACHINES: u32 = 4;
/// What version 1 took where there now is a question, unless that is the likeliest answer. The first that is on offer
/// counts.
const READINGS: [&str; 14] = [
    "clock=m:ss",
    "m=minutes",
    "bare=s",
    "missing=1",
    "sums=skip",
    "hash=skip",
    "spans=tasks",
    "spaces=list",
    "numbers=name",
    "delays=skip",
    "depends_on=parent",
    "input-format table",
    "input-format jobshop",
    "ignore=",
];
const MAX_QUESTIONS: usize = 64;

impl Scenario {
    /// A compressed link, a scenario file or a draft shows what it showed, so that its answer still holds.
    #[must_use]
    pub fn upgraded(self) -> Self {
        self.with_settings(|scenario, mut settings| {
            skip_new_roles(&scenario.input, &mut settings);
            let session = open_as_before(scenario, &mut settings)?;
            let calendar =
                Settings { hours_per_day: settings.hours_per_day.or(Some(24.0)), ..settings.clone() };
            if times(&Session::open(Problem::Plan, &scenario.input, &calendar).ok()?) != times(&session) {
                settings = calendar;
            }
            Some(with_defaults(scenario, &session, settings))
        })
    }

    /// A plain link has no answer, and people write new ones without a version. So it is read as any input is, and only
    /// keeps its machines, and the unit of its expected output.
    #[must_use]
    pub(super) fn upgraded_plain(self) -> Self {
        self.with_settings(|scenario, settings| {
            let mut old = settings.clone();
            skip_new_roles(&scenario.input, &mut old);
            Some(with_defaults(scenario, &open_as_before(scenario, &mut old)?, settings))
        })
    }

    /// A plan that cannot be read keeps its settings.
    fn with_settings(self, upgrade: impl Fn(&Self, Settings) -> Option<Settings>) -> Self {
        let upgraded = (self.problem == Problem::Plan)
            .then(|| upgrade(&self, self.settings.clone().unwrap_or_default()));
        Self {
            settings: upgraded.flatten().filter(|own| *own != Settings::default()).or(self.settings),
            ..self
        }
    }
}

fn with_defaults(scenario: &Scenario, session: &Session, settings: Settings) -> Settings {
    let Some(reading) = &session.summary.reading else { return settings };
    let has_four = reading.resources.is_empty() && reading.machines.is_empty() && !reading.states_machines;
    let has_output = [&scenario.answer, &scenario.expected]
        .iter()
        .any(|output| output.as_ref().is_some_and(|own| !own.is_empty()));
    let is_in_seconds =
        reading.names_units && (has_output || scenario.challenge.is_some() || scenario.lesson.is_some());
    Settings {
        machines: settings.machines.or(has_four.then_some(MACHINES)),
        unit: settings.unit.or(is_in_seconds.then_some(TimeUnit::Seconds)),
        ..settings
    }
}

/// Version 1 read no people, routes, calendars, progress, set-ups or columns of lags, and machines only under `runs_on`. It took a
/// header such as `w`, `d` or `M1` for a duration's unit.
fn skip_new_roles(input: &str, settings: &mut Settings) {
    let Some(table) = preview(&normalize(input), &settings.columns) else { return };
    let duration = table.columns.iter().find(|own| own.role == "duration").map(|own| lower_case(&own.title));
    let has_duration = duration.is_some();
    let was_unknown = duration.is_none_or(|title| title.starts_with('p') && title.len() <= 3);
    let was_duration = table.columns.iter().filter(|_| was_unknown).find(|own| match own.role {
        "due" => own.title.len() == 1,
        role => role == "weight" || role == "route",
    });
    let was_duration = was_duration.map(|own| own.key.clone());
    for column in table.columns {
        if column.role == "start" && !has_duration
            || column.role == "ignore" && column.title.eq_ignore_ascii_case("start")
        {
            settings.assume.insert("starts".into(), "free".into());
        }
        let is_runs_on = || {
            settings.columns.contains_key("runs_on") || column.title.to_ascii_lowercase().starts_with("runs")
        };
        let role = match column.role {
            _ if was_duration.as_ref() == Some(&column.key) => "duration",
            "assignee" | "link" | "lag" | "unit" | "max_lag" | "release" | "latest_end" | "due"
            | "weight" | "family" | "setup" | "mode" | "spends" | "breaks" | "pauses" | "route" => "ignore",
            "allocation" | "complete" | "remaining" | "actual_start" | "actual_end" | "constraint"
            | "constraint_date" => "ignore",
            "start" | "end" | "optimistic" | "likely" | "pessimistic" if has_duration => "ignore",
            "runs_on" if !is_runs_on() => "ignore",
            "job" if !table.has_links => "group",
            _ => continue,
        };
        add_column(&mut settings.columns, (role.into(), column.key));
    }
}

/// Opens the plan, and adds the answers that this takes to the settings.
fn open_as_before(scenario: &Scenario, settings: &mut Settings) -> Option<Session> {
    let as_before = |error: Error| {
        let offers =
            |choice: &Choice, reading: &str| choice.flags.join(" ").to_ascii_lowercase().contains(reading);
        let old =
            READINGS.iter().find_map(|reading| error.choices().iter().find(|choice| offers(choice, reading)));
        old.or(error.choices().first()).map(|choice| choice.options.clone())
    };
    for _ in 0..MAX_QUESTIONS {
        match Session::open(Problem::Plan, &scenario.input, settings) {
            Ok(session) => return Some(session),
            Err(error) => *settings = as_before(error)?,
        }
        // An answer may give further columns their roles.
        skip_new_roles(&scenario.input, settings);
    }
    None
}

/// The durations and the lags.
fn times(session: &Session) -> Option<impl PartialEq + use<>> {
    let graph = session.graph(0).ok()?;
    Some((graph.nodes.iter().map(|node| node.duration).collect::<Vec<_>>(), graph.edge_attributes))
}
