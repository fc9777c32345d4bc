//! The calendars of a levelled plan, and when each of its tasks can work.

use std::collections::BTreeMap;

use crate::export::levelled::{Calendar, Levelled, Row};
use crate::model::date_time::{DAY, day_of};
use crate::model::week::{Hours, Week};
use crate::model::{Exception, WorkCalendar};

/// In the order of the plan's.
pub struct Calendars {
    pub without_leave: Vec<WorkCalendar>,
    pub with_leave: Vec<WorkCalendar>,
}

impl Calendars {
    /// `None` for a plan without dates.
    pub fn of(plan: &Levelled) -> Option<Self> {
        let usual = plan.calendars.first()?;
        let whole = |own: &Calendar| {
            let Calendar { week, exceptions, .. } = if own.week.is_empty() { usual } else { own };
            let exceptions =
                exceptions.iter().map(|(day, hours)| Exception { day: *day, hours: hours.clone() });
            WorkCalendar::new(Week(std::array::from_fn(|day| week[day].clone())), &Vec::from_iter(exceptions))
        };
        let without_leave: Vec<WorkCalendar> = plan.calendars.iter().map(whole).collect();
        let pairs = without_leave.iter().zip(&plan.calendars);
        let with_leave = pairs.map(|(calendar, own)| without(calendar, &own.away)).collect();
        Some(Self { without_leave, with_leave })
    }

    pub fn usual(&self) -> &WorkCalendar {
        &self.with_leave[0]
    }

    /// The indices of those that a task keeps to, each once: its own and its people's, or else the plan's.
    pub fn heeded_by(plan: &Levelled, row: &Row) -> Vec<usize> {
        let of_people = row.people.iter().map(|&(person, _)| plan.people[person].calendar.unwrap_or(0));
        let mut all: Vec<usize> = row.calendar.into_iter().chain(of_people).collect();
        all.extend(all.is_empty().then_some(0));
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The times at which all of some calendars work. Where no week has any, it is the first of them.
    pub fn common(&self, indices: &[usize]) -> WorkCalendar {
        let both = |first: WorkCalendar, second: &WorkCalendar| {
            let week = Week(std::array::from_fn(|day| overlap(&first.week.0[day], &second.week.0[day])));
            let on = |&Exception { day, .. }: &Exception| Exception {
                day,
                hours: overlap(first.hours_on(day), second.hours_on(day)),
            };
            let exceptions: Vec<Exception> =
                first.exceptions().iter().chain(second.exceptions()).map(on).collect();
            if week.length() > 0 { WorkCalendar::new(week, &exceptions) } else { first }
        };
        indices[1..].iter().map(|&at| &self.with_leave[at]).fold(self.with_leave[indices[0]].clone(), both)
    }
}

fn overlap(first: &[(i64, i64)], second: &[(i64, i64)]) -> Hours {
    let pairs = first.iter().flat_map(|a| second.iter().map(|b| (a.0.max(b.0), a.1.min(b.1))));
    pairs.filter(|(from, to)| from < to).collect()
}

fn without(calendar: &WorkCalendar, leave: &[(i64, i64)]) -> WorkCalendar {
    let mut days: BTreeMap<i64, Hours> = BTreeMap::new();
    for &(start, end) in leave {
        for day in day_of(start)..=day_of(end - 1) {
            let hours = days.entry(day).or_insert_with(|| calendar.hours_on(day).clone());
            *hours = overlap(hours, &[(0, start - day * DAY), (end - day * DAY, DAY)]);
        }
    }
    let on_leave = days.into_iter().map(|(day, hours)| Exception { day, hours });
    let exceptions: Vec<Exception> = calendar.exceptions().iter().cloned().chain(on_leave).collect();
    WorkCalendar::new(calendar.week.clone(), &exceptions)
}
