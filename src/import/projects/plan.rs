//! A project plan, as every reader gives it and the table is written from it.

use std::rc::Rc;

use super::source::{Place, Read, quote, refusal};
use crate::model::WorkCalendar;
use crate::model::date_time::{DateTime, HOUR, day_of};
use crate::model::project_words::CONSTRAINTS;
use crate::model::week::{Week, usual_hours};

pub const OFFICE_DAY: i64 = 8 * HOUR;
/// Days that repeat are listed for this long after the last date to which levelling could push the plan.
const SPARE_DAYS: i64 = 5 * 366;
const MAX_LEVELLING_DAYS: i64 = 50 * 366;
const MAX_CALENDAR_DAYS: usize = 5_000_000;

pub struct Plan {
    pub start: Option<DateTime>,
    pub calendar: Rc<WorkCalendar>,
    /// The length of a day of work.
    pub day: i64,
    /// Those that tasks name.
    pub calendars: Vec<(String, Rc<WorkCalendar>)>,
    pub people: Vec<Person>,
    /// Those under a summary come straight after it.
    pub tasks: Vec<Task>,
    pub notes: Vec<Note>,
}

pub struct Person {
    pub name: String,
    /// 1 is one person's whole time.
    pub capacity: f64,
    /// It is absent where the plan's holds.
    pub calendar: Option<Rc<WorkCalendar>>,
    pub place: Place,
}

#[derive(Clone, Default)]
pub struct Task {
    /// What the tool shows for it. Unless all have one of their own, the rows are numbered.
    pub id: String,
    pub name: String,
    /// The number of summaries above it.
    pub depth: u32,
    pub length: Length,
    pub start: Option<DateTime>,
    pub finish: Option<DateTime>,
    pub links: Vec<Link>,
    /// The index of each person, and their share.
    pub people: Vec<(usize, f64)>,
    pub constraint: Option<(Constraint, DateTime)>,
    /// Whether it is as late as possible, unless it has a constraint.
    pub is_late: bool,
    /// Its earliest start and its latest end, where it has another constraint too.
    pub release: Option<DateTime>,
    pub latest_end: Option<DateTime>,
    /// The optimistic, the most likely and the pessimistic length, in milliseconds.
    pub estimate: Option<[i64; 3]>,
    /// Its day, and its time of day unless all of that day will do.
    pub deadline: Option<(DateTime, Option<i64>)>,
    /// From 0 to 1.
    pub complete: f64,
    /// An index into `Plan::calendars`.
    pub calendar: Option<usize>,
    pub place: Place,
    /// Where the file has the duration as a word of its own.
    pub length_place: Place,
}

#[derive(Clone, Copy, Default)]
pub struct Length {
    pub millis: i64,
    /// Whether it runs through nights and days off.
    pub is_elapsed: bool,
    /// Whether the file counts it in hours or less, and not in days.
    pub is_in_hours: bool,
}

#[derive(Clone, Copy)]
pub struct Link {
    /// The index of the predecessor.
    pub from: usize,
    pub kind: LinkKind,
    pub lag: Length,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    FinishStart,
    StartStart,
    FinishFinish,
    StartFinish,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constraint {
    MustStartOn,
    MustFinishOn,
    StartNoEarlierThan,
    StartNoLaterThan,
    FinishNoEarlierThan,
    FinishNoLaterThan,
}

/// The first notice on a topic, and how many more there were.
pub struct Note {
    topic: &'static str,
    pub text: String,
    pub place: Place,
    pub more: usize,
}

/// Counts the days that calendars list, since a few bytes can name many.
#[derive(Default)]
pub struct DayBudget(usize);

impl DayBudget {
    pub fn spend(&mut self, days: usize, place: Place) -> Read<()> {
        self.0 = self.0.saturating_add(days);
        let message = || format!("the calendars list more days than the limit of {MAX_CALENDAR_DAYS}");
        if self.0 > MAX_CALENDAR_DAYS { Err(refusal(place, message())) } else { Ok(()) }
    }
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            start: None,
            calendar: Rc::new(WorkCalendar::new(Week::of(5, &usual_hours(OFFICE_DAY)), &[])),
            day: OFFICE_DAY,
            calendars: Vec::new(),
            people: Vec::new(),
            tasks: Vec::new(),
            notes: Vec::new(),
        }
    }
}

impl Plan {
    /// Notes something about a thing with a name, as `"NAME" topic`.
    pub fn note(&mut self, place: Place, name: &str, topic: &'static str) {
        match self.notes.iter_mut().find(|note| note.topic == topic) {
            Some(note) => note.more += 1,
            None => {
                let text = format!("{} {topic}", quote(name));
                self.notes.push(Note { topic, text, place, more: 0 });
            }
        }
    }

    /// A task takes no more of a person than there is.
    pub fn assign(&mut self, task: usize, person: usize, share: f64, place: Place) {
        let Person { name, capacity, .. } = &self.people[person];
        let people = &mut self.tasks[task].people;
        people.retain(|&(other, _)| other != person);
        people.push((person, share.min(*capacity)));
        if share > *capacity {
            self.note(
                place,
                &name.clone(),
                "has more work in one task than time for it, so that task takes all their time",
            );
        }
    }

    pub fn is_summary(&self, task: usize) -> bool {
        self.tasks.get(task + 1).is_some_and(|next| next.depth > self.tasks[task].depth)
    }

    /// The index of each task's summary.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut open: Vec<usize> = Vec::new();
        let parent = |(index, task): (usize, &Task)| {
            open.truncate(task.depth as usize);
            open.push(index);
            open.iter().nth_back(1).copied()
        };
        self.tasks.iter().enumerate().map(parent).collect()
    }

    /// The days for which holidays that repeat are listed. Levelling is at worst one task after the other.
    pub fn days(&self) -> std::ops::RangeInclusive<i64> {
        let dates = || {
            let own = self
                .tasks
                .iter()
                .flat_map(|task| [task.start, task.finish, task.constraint.map(|own| own.1)]);
            own.chain([self.start]).flatten().map(day_of)
        };
        let work: f64 = self.tasks.iter().map(|task| task.length.millis as f64 / self.day as f64).sum();
        let last = dates().max().unwrap_or(0) + ((2.0 * work) as i64).min(MAX_LEVELLING_DAYS);
        dates().min().unwrap_or(0) - 366..=last + SPARE_DAYS
    }
}

impl Constraint {
    /// In the order of Microsoft Project's numbers, from 2.
    pub const ALL: [Self; 6] = [
        Self::MustStartOn,
        Self::MustFinishOn,
        Self::StartNoEarlierThan,
        Self::StartNoLaterThan,
        Self::FinishNoEarlierThan,
        Self::FinishNoLaterThan,
    ];

    pub fn name(self) -> &'static str {
        CONSTRAINTS[self as usize + 2]
    }
}

impl Task {
    /// Adds a constraint to any that it has.
    pub fn constrain(&mut self, constraint: (Constraint, DateTime)) {
        match (self.constraint.replace(constraint), constraint) {
            (Some((Constraint::StartNoEarlierThan, date)), _) => self.release = Some(date),
            (first @ Some(_), (Constraint::FinishNoLaterThan, date)) => {
                (self.constraint, self.latest_end) = (first, Some(date))
            }
            _ => {}
        }
    }

    /// Keeps it from starting earlier than a date.
    pub fn hold_until(&mut self, date: DateTime) {
        self.constraint = Some((Constraint::StartNoEarlierThan, date));
    }
}

impl Length {
    pub fn working(millis: i64) -> Self {
        Self { millis, ..Self::default() }
    }
}

impl Link {
    pub fn plain(from: usize) -> Self {
        Self { from, kind: LinkKind::FinishStart, lag: Length::default() }
    }
}
