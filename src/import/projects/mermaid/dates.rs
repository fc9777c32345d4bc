//! Dates the bars of a Gantt chart as Mermaid does. Its days have 24 hours, and an end is the moment after the work.

use std::collections::{BTreeMap, BTreeSet};

use super::syntax::{Bar, Chart, words};
use crate::import::projects::date_format;
use crate::import::projects::plan::{DayBudget, Plan};
use crate::import::projects::source::{DATES, Read, Source, expected, quote, refusal};
use crate::model::date_time::{
    DAY, DateTime, HOUR, MINUTE, WEEKDAYS, date, day_of, midnight, read_iso, weekday,
};

const ISO: &str = "YYYY-MM-DD";

/// A bar on the calendar.
#[derive(Clone, Default)]
pub struct Dated {
    pub start: DateTime,
    pub end: DateTime,
    /// The bars that it starts after. With none, its start is a date.
    pub after: Vec<usize>,
    /// The bars before whose start it ends.
    pub until: Vec<usize>,
    /// Whether its end is given as a duration.
    pub has_duration: bool,
}

pub struct Dating<'c, 'a> {
    source: Source<'a>,
    chart: &'c Chart<'a>,
    /// The day of a date that names none.
    today: DateTime,
    /// From Monday.
    pub is_off: [bool; 7],
    pub excluded: BTreeSet<i64>,
    pub included: BTreeSet<i64>,
}

impl<'c, 'a> Dating<'c, 'a> {
    pub fn new(source: Source<'a>, chart: &'c Chart<'a>, plan: &mut Plan) -> Self {
        let today = source.start().unwrap_or(0);
        let mut own = Self {
            source,
            chart,
            today,
            is_off: [false; 7],
            excluded: BTreeSet::new(),
            included: BTreeSet::new(),
        };
        for (index, &word) in chart.excludes.iter().chain(&chart.includes).enumerate() {
            let is_excluded = index < chart.excludes.len();
            let named =
                WEEKDAYS.iter().position(|name| name.eq_ignore_ascii_case(word)).filter(|_| is_excluded);
            if let Some(day) = own.date(word).map(day_of) {
                (if is_excluded { &mut own.excluded } else { &mut own.included }).insert(day);
            } else if let Some(day) = named {
                own.is_off[day] = true;
            } else if is_excluded && word.eq_ignore_ascii_case("weekends") {
                own.is_off[if chart.weekend_starts_on_friday { 4..6 } else { 5..7 }].fill(true);
            } else {
                plan.note(
                    source.place(word),
                    word,
                    "is nothing that Mermaid excludes or includes, so it has no effect",
                );
            }
        }
        own
    }

    pub fn is_excluded(&self, day: i64) -> bool {
        !self.included.contains(&day) && (self.is_off[weekday(day)] || self.excluded.contains(&day))
    }

    fn format(&self) -> &'a str {
        self.chart.date_format.unwrap_or(ISO)
    }

    /// In the chart's format, or else as ISO 8601 has it.
    fn date(&self, text: &str) -> Option<DateTime> {
        let today = date(self.today);
        date_format::read(text, self.format(), (today.year(), today.month(), today.day())).or_else(|| {
            read_iso(text).map(|(day, time)| day + time.unwrap_or(0)).filter(|date| DATES.contains(date))
        })
    }

    /// Whether dates are counted from a day that the chart does not name.
    pub fn lacks_year(&self) -> bool {
        !self.format().contains(['Y', 'X', 'x']) && self.source.start().is_none()
    }

    pub fn bars(&self) -> Read<Vec<Dated>> {
        let (bars, mut ids, mut unnamed) = (&self.chart.bars, BTreeMap::new(), 0);
        for (index, bar) in bars.iter().enumerate() {
            unnamed += usize::from(bar.id.is_none());
            ids.insert(bar.id.map_or_else(|| format!("task{unnamed}"), String::from), index);
        }
        let listed = |field: &str, keyword: &str| -> Read<Vec<usize>> {
            let list =
                field.strip_prefix(keyword).filter(|list| list.starts_with([' ', '\t'])).unwrap_or_default();
            let unknown = |id| refusal(self.source.place(id), format!("no task has the id {}", quote(id)));
            words(list).map(|id| ids.get(id).copied().ok_or_else(|| unknown(id))).collect()
        };
        let mut dated = Vec::new();
        for (index, bar) in bars.iter().enumerate() {
            let after =
                bar.start.map_or(Ok(Vec::from_iter(index.checked_sub(1))), |start| listed(start, "after"))?;
            dated.push(Dated { after, until: listed(bar.end, "until")?, ..Dated::default() });
        }
        // Kahn's order of the moments: 2n is the start of bar n, and 2n + 1 its end.
        let (mut waiting, mut later) = (vec![0; 2 * bars.len()], vec![Vec::new(); 2 * bars.len()]);
        for (index, own) in dated.iter().enumerate() {
            let of_end = own.until.iter().chain([&index]).map(|other| (2 * other, 2 * index + 1));
            for (first, second) in own.after.iter().map(|other| (2 * other + 1, 2 * index)).chain(of_end) {
                waiting[second] += 1;
                later[first].push(second);
            }
        }
        let (mut ready, mut budget) =
            (Vec::from_iter((0..waiting.len()).rev().filter(|&at| waiting[at] == 0)), DayBudget::default());
        while let Some(moment) = ready.pop() {
            let (index, bar) = (moment / 2, &bars[moment / 2]);
            if moment % 2 == 0 {
                let latest = dated[index].after.iter().map(|&other| dated[other].end).max();
                dated[index].start = latest.map_or_else(|| self.start(bar), Ok)?;
            } else {
                let earliest = dated[index].until.iter().map(|&other| dated[other].start).min();
                self.set_end(bar, earliest, &mut dated[index], &mut budget)?;
            }
            for &next in &later[moment] {
                waiting[next] -= 1;
                ready.extend((waiting[next] == 0).then_some(next));
            }
        }
        let Some(mut moment) = waiting.iter().position(|&count| count > 0) else { return Ok(dated) };
        // What waits leads back to a circle.
        let mut is_seen = vec![false; waiting.len()];
        while !std::mem::replace(&mut is_seen[moment], true) {
            let (index, own) = (moment / 2, &dated[moment / 2]);
            let earlier: Vec<usize> = match moment % 2 {
                0 => own.after.iter().map(|other| 2 * other + 1).collect(),
                _ => own.until.iter().chain([&index]).map(|other| 2 * other).collect(),
            };
            moment = earlier.into_iter().find(|&other| waiting[other] > 0).unwrap_or(moment);
        }
        let name = bars[moment / 2].name;
        Err(refusal(
            self.source.place(name),
            format!("the dates of {} depend on themselves, in a cycle", quote(name)),
        ))
    }

    fn start(&self, bar: &Bar<'_>) -> Read<DateTime> {
        let Some(text) = bar.start else { return Ok(self.today) };
        self.date(text).ok_or_else(|| {
            let hint = if bar.id.is_none() { " (an id needs a start after it)" } else { "" };
            expected(
                self.source.place(text),
                &format!("a start as {}, or \"after\" and an id{hint}", self.format()),
                text,
            )
        })
    }

    /// Each excluded day after the first puts the end off by a day, unless that is a date of ISO 8601.
    fn set_end(
        &self,
        bar: &Bar<'_>,
        until: Option<DateTime>,
        own: &mut Dated,
        budget: &mut DayBudget,
    ) -> Read<()> {
        let (place, extra) =
            (self.source.place(bar.end), if self.chart.has_inclusive_ends { DAY } else { 0 });
        let stated = until.or_else(|| self.date(bar.end).map(|end| end + extra));
        own.has_duration = stated.is_none();
        own.end = stated.or_else(|| after(own.start, bar.end)).ok_or_else(|| {
            expected(
                place,
                &format!(
                    "a duration such as 3d, 2w or 12h, an end as {}, or \"until\" and an id",
                    self.format()
                ),
                bar.end,
            )
        })?;
        if own.end < own.start {
            return Err(refusal(place, format!("{} ends before it starts", quote(bar.name))));
        }
        let is_fixed =
            self.chart.excludes.is_empty() || date_format::read(bar.end, ISO, (1970, 1, 1)).is_some();
        let mut checked = own.start + DAY;
        while !is_fixed && checked <= own.end && DATES.contains(&own.end) {
            own.end += if self.is_excluded(day_of(checked)) { DAY } else { 0 };
            checked += DAY;
        }
        budget.spend(((checked - own.start) / DAY / 32) as usize, place)?;
        if DATES.contains(&own.end) {
            Ok(())
        } else {
            Err(refusal(place, format!("{} would end after the year 2199", quote(bar.name))))
        }
    }
}

/// The moment that lies a duration after another. Mermaid counts whole days, months and years.
fn after(start: DateTime, duration: &str) -> Option<DateTime> {
    let (number, unit) =
        duration.split_at(duration.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(duration.len()));
    let count = number.parse::<f64>().ok().filter(|&count| (0.0..1e13).contains(&count))?;
    let size = match unit {
        "" if count == 0.0 => 0,
        "ms" => 1,
        "s" => 1000,
        "m" => MINUTE,
        "h" => HOUR,
        "d" | "w" => {
            return Some(start + (count * if unit == "w" { 7.0 } else { 1.0 }).round().min(1e6) as i64 * DAY);
        }
        "M" | "y" => {
            let (own, months) = (date(start), count.min(3600.0) as i64 * if unit == "y" { 12 } else { 1 });
            let month = i64::from(own.month()) - 1 + months;
            let first = midnight(own.year() + (month / 12) as i16, (month % 12) as i8 + 1, 1)?;
            let day = own.day().min(date(first).days_in_month());
            return Some(first + i64::from(day - 1) * DAY + start.rem_euclid(DAY));
        }
        _ => return None,
    };
    Some(start + (count * size as f64).min(1e15).round() as i64)
}
