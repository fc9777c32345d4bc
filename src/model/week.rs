//! The working hours of a week, and their text: `mon-thu 08:00-12:00 13:00-17:00, fri 08:00-12:00`.

use super::date_time::{DAY, HOUR, WEEKDAYS, clock, read_clock};

/// The stretches of work in one day, in milliseconds from its midnight. They rise, and do not touch.
pub type Hours = Vec<(i64, i64)>;

const OPENS: i64 = 8 * HOUR;
const LUNCH: (i64, i64) = (12 * HOUR, 13 * HOUR);
const MAX_STRETCHES: usize = 24;

/// Monday comes first. Some day has hours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Week(pub [Hours; 7]);

/// A working day of some length. It starts at 8:00 and has an hour for lunch, if that fits.
pub fn usual_hours(length: i64) -> Hours {
    match length - (LUNCH.0 - OPENS) {
        ..=0 => vec![(OPENS, OPENS + length)],
        rest if LUNCH.1 + rest < DAY => vec![(OPENS, LUNCH.0), (LUNCH.1, LUNCH.1 + rest)],
        _ => vec![(0, length)],
    }
}

pub fn length_of(hours: &[(i64, i64)]) -> i64 {
    hours.iter().map(|(from, to)| to - from).sum()
}

/// Such as `8-12 13:00-17:00`. Work that goes on past midnight is written for each of its two days.
pub fn read_hours(text: &str) -> Result<Hours, String> {
    let mut hours = Hours::new();
    for word in text.split_whitespace() {
        let stretch = word.split_once('-').and_then(|(from, to)| read_clock(from).zip(read_clock(to)));
        let last = hours.last().map_or(0, |last| last.1);
        let (from, to) = stretch
            .filter(|&(from, to)| last <= from && from < to && hours.len() < MAX_STRETCHES)
            .ok_or("expected hours that rise within a day, such as 08:00-12:00 13:00-17:00")?;
        match hours.last_mut() {
            Some(before) if last == from => before.1 = to,
            _ => hours.push((from, to)),
        }
    }
    Ok(hours)
}

pub fn hours_text(hours: &[(i64, i64)]) -> String {
    hours.iter().map(|&(from, to)| format!("{}-{}", clock(from), clock(to))).collect::<Vec<_>>().join(" ")
}

impl Week {
    /// The same hours on its first days.
    pub fn of(days: usize, hours: &Hours) -> Self {
        Self(std::array::from_fn(|day| if day < days { hours.clone() } else { Hours::new() }))
    }

    /// Days that name no hours have those of the next that do, or else the `usual` ones.
    pub fn read(text: &str, usual: &Hours) -> Result<Self, String> {
        let expected =
            || "expected days such as mon-fri, mon,wed,fri or \"mon-thu 9-17, fri 9-13\"".to_owned();
        let day = |word: &str| {
            let starts =
                |name: &&str| name.get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word));
            WEEKDAYS.iter().position(starts).filter(|_| word.len() > 1).ok_or_else(expected)
        };
        let (text, mut week, mut hours) =
            (text.replace(" - ", "-").replace('–', "-"), Self::of(0, usual), usual.clone());
        for part in text.rsplit([',', ';']) {
            let (days, own) = part.split_at(part.find(|c: char| c.is_ascii_digit()).unwrap_or(part.len()));
            if !own.is_empty() {
                hours = read_hours(own)?;
            }
            days.split_whitespace().next().ok_or_else(expected)?;
            for word in days.split_whitespace() {
                let (first, last) = word.split_once('-').unwrap_or((word, word));
                let (first, last) = (day(first)?, day(last)?);
                for day in first..=first + (last + 7 - first) % 7 {
                    // They are read from the last, which counts.
                    if week.0[day % 7].is_empty() {
                        week.0[day % 7].clone_from(&hours);
                    }
                }
            }
        }
        Ok(week)
    }

    /// What `read` makes it of.
    pub fn text(&self) -> String {
        let (mut parts, mut first) = (Vec::new(), 0);
        let name = |day: usize| WEEKDAYS[day][..3].to_ascii_lowercase();
        for days in self.0.chunk_by(|a, b| a == b) {
            let last =
                if days.len() > 1 { format!("-{}", name(first + days.len() - 1)) } else { String::new() };
            parts.extend(
                (!days[0].is_empty()).then(|| format!("{}{last} {}", name(first), hours_text(&days[0]))),
            );
            first += days.len();
        }
        parts.join(", ")
    }

    pub fn length(&self) -> i64 {
        self.0.iter().map(|hours| length_of(hours)).sum()
    }

    pub fn longest_day(&self) -> i64 {
        self.0.iter().map(|hours| length_of(hours)).max().unwrap_or(0)
    }

    /// The earliest time of day at which work starts, and the latest at which it ends.
    pub fn span(&self) -> (i64, i64) {
        self.0
            .iter()
            .flatten()
            .fold((DAY, 0), |(opens, closes), &(from, to)| (opens.min(from), closes.max(to)))
    }
}
