//! Finds the columns of release and due dates, weights, progress, constraints, set-ups, modes, budgets and breaks.
//!
//! A header gives such a role only if the first values fit it. Where they do not, `skipped_columns` asks.

use super::breaks::is_list_of_breaks;
use super::columns::Columns;
use super::header_row::HeaderRow;
use super::headers::{
    Certainty, Meaning, as_secondary, estimate_columns, key_without_unit, unit_in_brackets, unit_of,
};
use super::machine_columns::{MachineTitle, machine_title};
use super::project_cells;
use super::roles::Role;
use crate::import::dates::{from_serial, is_date, is_plain_time, may_be_time};
use crate::import::duration::{self, Convention, is_duration};
use crate::import::words::{is_among, yes_or_no_mark};
use crate::model::time::DAYS;

/// The textbooks' letter for a processing time, and LEKIN's header.
const PROCESSING_KEYS: &str = "p pj pi pij pt prtm proctime";
/// Alone they are units of time, and beside a duration a due date, a weight and a set-up.
const LETTERS: &str = "d w s";
/// With one of these, the earliest and latest times are results of the critical path method, and no limits.
pub const RESULT_KEYS: &str = "slack float totalfloat totalslack earliestfinish earlyfinish ef";
pub const TIME_ROLES: [Role; 5] = [Role::Release, Role::LatestEnd, Role::Due, Role::Setup, Role::MaxLag];

impl HeaderRow<'_, '_> {
    /// Settles which headers mean a duration, among letters and the names of machines.
    pub(super) fn read_shop_headers(&mut self) {
        let (width, is_own) = (self.keys.len(), |own: &Option<Meaning>| {
            own.is_some_and(|own| own.certainty == Certainty::Chosen)
        });
        let open: Vec<usize> = (0..width).filter(|&at| !is_own(&self.meanings[at])).collect();
        let has_times = |at: usize| self.first_value(at).is_some() && self.mostly(at, &is_duration);
        let (machines, others): (Vec<usize>, Vec<usize>) =
            open.iter().partition(|&&at| machine_title(&self.titles[at]).is_some() && has_times(at));
        let is_letter = |at: usize| is_among(LETTERS, &self.titles[at]);
        let is_strong = |at: usize| {
            self.meanings[at].is_some_and(|own| own.role == Role::Duration && own.certainty < Certainty::Weak)
                && !is_letter(at)
                && (machines.len() < 2 || !machines.contains(&at))
        };
        let has_machine_role = self.best(Role::Route).or(self.best(Role::TimeOn)).is_some();
        let mut has_duration = has_machine_role || (0..width).any(is_strong);
        let is_processing = |&at: &usize| {
            is_among(PROCESSING_KEYS, &self.keys[at])
                && has_times(at)
                && estimate_columns(&self.keys).is_none()
        };
        let mut changes: Vec<(usize, Role, Certainty)> = Vec::new();
        if !has_duration && machines.len() > 1 {
            let has_links = self.best(Role::Predecessors).or(self.best(Role::Successors)).is_some();
            let is_flow_shop = !has_links
                && others.iter().any(|&at| as_secondary(Role::Job, &self.keys[at]).is_some())
                && machines.iter().all(|&at| machine_title(&self.titles[at]) == Some(MachineTitle::Clear))
                && machines.iter().map(|&at| (self.titles[at].len(), &self.titles[at])).is_sorted();
            let (role, certainty) = if is_flow_shop {
                (Role::Route, Certainty::Inferred)
            } else {
                (Role::Duration, Certainty::Guessed)
            };
            changes.extend(machines.iter().map(|&at| (at, role, certainty)));
        } else if let Some(at) = open.iter().copied().find(is_processing).filter(|_| !has_duration) {
            // In `D,P` they may be a duration and the predecessors, unless there are more of the textbooks' letters.
            let is_textbook = |&other: &usize| {
                self.rank_as(Role::Release, other).or(self.rank_as(Role::Weight, other)).is_some()
            };
            let rival = (0..at).find(|&own| is_letter(own)).filter(|_| !open.iter().any(is_textbook));
            let certainty = if rival.is_some() { Certainty::Guessed } else { Certainty::Exact };
            changes.extend([at].into_iter().chain(rival).map(|at| (at, Role::Duration, certainty)));
        }
        has_duration |= !changes.is_empty();
        // Textbooks number their jobs under an index.
        let has_index = others.first() == Some(&0) && is_among("j i jj ji", &self.keys[0]);
        if has_index && !changes.is_empty() && self.best(Role::Name).is_none() {
            changes.push((0, Role::Name, Certainty::Inferred));
        }
        self.drop_weights(&others, has_duration);
        for (at, role, certainty) in changes {
            let unit = unit_in_brackets(&self.titles[at]);
            self.meanings[at] = Some(Meaning { role, rank: 0, certainty, unit });
        }
    }

    /// Takes the meaning of a duration from those of the `columns` that are a weight or a textbook's letter.
    fn drop_weights(&mut self, columns: &[usize], has_duration: bool) {
        let is_due = |&at: &usize| {
            self.keys[at].len() > 1
                && self.rank_as(Role::Due, at).is_some()
                && self.first_value(at).is_some_and(|text| is_plain_time(&text))
        };
        let has_due = columns.iter().any(is_due);
        for &at in columns {
            let is_weight = self.keys[at] == "weight" && (has_duration || has_due);
            if is_weight || is_among(LETTERS, &self.titles[at]) && has_duration {
                self.meanings[at] = None;
            }
        }
    }

    /// Whether half of a column's first values fit. A slip among them is then an error at its place.
    fn mostly(&self, column: usize, fits: &dyn Fn(&str) -> bool) -> bool {
        self.values(column).map(|text| if fits(&text) { 1 } else { -1 }).sum::<i32>() >= 0
    }

    fn rank_as(&self, role: Role, column: usize) -> Option<(usize, Certainty)> {
        let has_digits = self.titles[column].contains(|c: char| c.is_ascii_digit());
        as_secondary(role, &key_without_unit(&self.titles[column])).filter(|_| !has_digits)
    }

    pub(super) fn find_shop_columns(&self, columns: &mut Columns) {
        let durations_have = |mark: char| {
            columns.first_time_column().is_some_and(|at| self.values(at).any(|text| text.contains(mark)))
        };
        let has_results = self.keys.iter().any(|key| is_among(RESULT_KEYS, key));
        let (has_clocks, has_fractions) = (durations_have(':'), durations_have('.'));
        let (has_serials, unit) = (columns.has_serial_dates, columns.unit);
        let is_calendar_date =
            |text: &str| is_date(text) && !is_plain_time(text) || has_serials && from_serial(text).is_some();
        let fits = |role: Role, at: usize| {
            let (key, all) =
                (&self.keys[at], |fits: &dyn Fn(&str) -> bool| self.values(at).all(|text| fits(&text)));
            match role {
                Role::Weight => self.mostly(at, &|text| {
                    duration::read(text, Convention::default()).is_some_and(|own| !own.has_unit)
                }),
                Role::Pauses => all(&|text| yes_or_no_mark(text).is_some()),
                Role::Breaks => all(&is_list_of_breaks),
                Role::Mode => all(&|text| text == "1") || self.repeats_tasks(at),
                Role::Family | Role::Spends | Role::ConstraintDate => true,
                Role::Complete => {
                    let is_status = self.rank_as(role, at).is_some_and(|own| own.1 == Certainty::Weak);
                    all(&|text| project_cells::is_status(text) || !is_status && project_cells::is_share(text))
                }
                Role::Remaining => {
                    all(&is_duration) && unit_of(&self.titles[at]).is_none_or(|own| Some(own) == unit)
                }
                Role::ActualStart | Role::ActualEnd => all(&is_calendar_date),
                Role::Allocation => all(&|text| text.ends_with('%') || text.starts_with("0.") || text == "1"),
                Role::Constraint => all(&project_cells::is_constraint),
                _ if has_results && (key.starts_with("earl") || key.starts_with("late")) => false,
                Role::Release | Role::LatestEnd | Role::Due
                    if self.first_value(at).is_some() && self.mostly(at, &is_calendar_date) =>
                {
                    true
                }
                // Trackers call a version of a product a release.
                _ if key == "release" && !has_fractions && self.may_be_versions(at) => false,
                _ => {
                    let is_time = |text: &str| may_be_time(text) && (has_clocks || !text.contains(':'));
                    // 43200 may be a spreadsheet's date, unless the unit or the other values say that it is a time.
                    let are_no_dates = all(&|text| is_plain_time(text) || !may_be_time(text))
                        || unit_of(&self.titles[at]).is_some_and(|unit| unit.nanos < DAYS.nanos)
                        || self.mostly(at, &|text| is_plain_time(text) && text != "0");
                    are_no_dates
                        && self.mostly(at, &is_time)
                        && all(&|text| is_time(text) || !is_duration(text) && !is_date(text))
                }
            }
        };
        let others = [Role::Weight, Role::Family, Role::Mode, Role::Breaks, Role::Pauses, Role::Spends];
        for role in TIME_ROLES.into_iter().chain(others).chain([
            Role::Allocation,
            Role::Complete,
            Role::Remaining,
            Role::ActualStart,
            Role::ActualEnd,
            Role::Constraint,
            Role::ConstraintDate,
        ]) {
            let may_have = match role {
                Role::MaxLag => columns.has_order(),
                Role::Family => columns.get(Role::Setup).is_some(),
                Role::ConstraintDate => columns.get(Role::Constraint).is_some(),
                Role::Remaining => columns.get(Role::Duration).is_some(),
                Role::Allocation => columns.get(Role::Assignee).is_some(),
                Role::Mode => self.best(Role::Route).is_none(),
                _ => true,
            };
            let open =
                (0..columns.width()).filter(|&at| may_have && self.is_open(role, at) && !columns.is_used(at));
            let found =
                open.filter_map(|at| Some((self.rank_as(role, at).filter(|_| fits(role, at))?, at))).min();
            let found =
                found.map(|((_, certainty), at)| (at, certainty)).filter(|_| self.best(role).is_none());
            columns.set(role, self.best(role).or(found));
            columns.needs.extend(found.filter(|_| role == Role::Spends).map(|(at, _)| (at, role)));
        }
    }

    /// Numbers such as 1.2 may be, but not with a unit, beside a 0, or if they are all halves and quarters.
    fn may_be_versions(&self, column: usize) -> bool {
        let is_odd = |text: &str| text.split_once('.').is_some_and(|(_, part)| !is_among("5 25 75", part));
        unit_of(&self.titles[column]).is_none()
            && self.values(column).all(|text| text != "0")
            && self.values(column).any(|text| is_odd(&text))
    }

    /// Whether a row names no task, or that of the row above, and another mode.
    fn repeats_tasks(&self, column: usize) -> bool {
        let name = self.best(Role::Name).or(self.best(Role::Id)).map_or(0, |(at, _)| at);
        self.below.windows(2).any(|pair| {
            let is_same = pair[1].text(name).is_empty() || pair[0].text(name) == pair[1].text(name);
            is_same && !pair[1].text(column).is_empty() && pair[0].text(column) != pair[1].text(column)
        })
    }
}
