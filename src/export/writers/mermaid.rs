//! Writes Mermaid's `gantt`. Its bars have the levelled dates, and comments under them hold the project table, since
//! Mermaid knows no people, lags or leave. A checksum of the bars tells our reader whether the two still agree.

use super::calendars::Calendars;
use super::table::{Cell, Setting, Table};
use crate::export::levelled::{Levelled, Row};
use crate::model::WorkCalendar;
use crate::model::date_time::{DAY, DateTime, MINUTE, WEEKDAYS, day_of, iso, iso_day};
use crate::text::checksum::checksum;

/// Mermaid's lexer takes a line that starts with one of these for a statement, in any case.
const KEYWORDS: &str = "accdescr accdescription acctitle axisformat call click dateformat displaymode excludes gantt \
    href includes inclusiveenddates section tickinterval title todaymarker topaxis weekday weekend";
/// The section of the tasks that are under no summary, once there has been one.
const OTHER_TASKS: &str = "Other tasks";

struct Bar {
    name: String,
    /// A date, or `after` and some ids.
    start: String,
    /// A date or a duration.
    end: String,
    /// Where Mermaid starts a bar that comes after it.
    next: DateTime,
}

pub fn write(plan: &Levelled, calendars: &Calendars) -> String {
    let (usual, is_in_days) = (calendars.usual(), plan.is_in_whole_days(calendars));
    let has_seconds =
        plan.rows.iter().flat_map(|row| [row.start, row.end]).any(|at| at % MINUTE as f64 != 0.0);
    let time = if is_in_days {
        ""
    } else if has_seconds {
        " HH:mm:ss.SSS"
    } else {
        " HH:mm"
    };
    let format = format!("YYYY-MM-DD{time}");
    // Mermaid puts an end with a time off for each day that is excluded, so such a chart excludes none.
    let [excludes, includes] = if is_in_days { days_off(usual) } else { Default::default() };
    let mut lines = vec![format!("dateFormat {format}")];
    for (key, days) in [("excludes", &excludes), ("includes", &includes)] {
        lines.extend((!days.is_empty()).then(|| format!("{key} {}", days.join(", "))));
    }

    let (mut bars, mut section) = (Vec::<Option<Bar>>::new(), None);
    for (index, row) in plan.rows.iter().enumerate() {
        let bar = (!row.is_summary).then(|| match is_in_days {
            true => bar_of_days(plan, usual, row, &bars),
            false => bar_of_times(plan, format.len(), row, &bars),
        });
        if let Some(Bar { name, start, end, .. }) = &bar {
            if std::mem::replace(&mut section, row.parent) != row.parent {
                lines.push(format!("section {}", escaped(&section_of(plan, row))));
            }
            lines.push(format!("{name} :{}t{}, {start}, {end}", tags(row), index + 1));
        }
        bars.push(bar);
    }

    let of_bars = plan.rows.iter().zip(&bars).filter_map(|(row, bar)| Some((row, bar.as_ref()?)));
    let of_bars = of_bars.flat_map(|(row, bar)| {
        [bar.name.as_str(), &bar.start, &bar.end, if row.complete == 1.0 { "done" } else { "" }]
    });
    let sum = checksum(excludes.iter().chain(&includes).map(String::as_str).chain(of_bars));
    lines.extend([String::new(), format!("%% # Topolane project, for the chart {sum}")]);
    // Mermaid finds its directives even within a comment.
    lines.extend(
        table_lines(plan, calendars).iter().map(|line| format!("%% {}", line.replace("%%{", "%% {"))),
    );
    let indented =
        lines.iter().map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") });
    "gantt\n".to_owned() + &String::from_iter(indented)
}

/// What Mermaid `excludes`, and what it `includes` all the same.
fn days_off(calendar: &WorkCalendar) -> [Vec<String>; 2] {
    let is_off = |day: usize| calendar.week.0[day].is_empty();
    let weekend = if is_off(5) && is_off(6) { 5 } else { 7 };
    let mut excludes: Vec<String> =
        (0..weekend).filter(|&day| is_off(day)).map(|day| WEEKDAYS[day].to_lowercase()).collect();
    excludes.extend((weekend == 5).then(|| "weekends".into()));
    let days = |is_off: bool| {
        calendar
            .exceptions()
            .iter()
            .filter(move |own| own.hours.is_empty() == is_off)
            .map(|own| iso_day(own.day * DAY))
    };
    excludes.extend(days(true));
    [excludes, days(false).collect()]
}

/// Mermaid's days have 24 hours. It counts those that are not excluded, and ends a bar on the next of them.
fn bar_of_days(plan: &Levelled, calendar: &WorkCalendar, row: &Row, earlier: &[Option<Bar>]) -> Bar {
    let is_workday = |day: &i64| !calendar.hours_on(*day).is_empty();
    let next_workday = |day: i64| day_of(calendar.start_at(calendar.worked(day * DAY)));
    // The midnight that stands for a moment: the one before it, unless that day's work has been done.
    let midnight =
        |at: DateTime| day_of(at) + i64::from(calendar.worked(at) > calendar.worked(day_of(at) * DAY));
    let (first, last) = (midnight(row.start as i64), plan.true_end(row));
    let end = if row.is_milestone() {
        first
    } else {
        midnight(last).max(day_of(last - 1) + i64::from(!is_workday(&day_of(last - 1))))
    };
    let after = after(row, earlier).filter(|&(_, at)| at == first * DAY);
    let (end, next) = match first..end {
        days if days.is_empty() => ("0d".into(), first),
        days if [first, end - 1].iter().all(is_workday) => {
            (format!("{}d", days.filter(is_workday).count()), next_workday(end))
        }
        _ => (iso_day(end * DAY), end),
    };
    Bar {
        name: escaped(&row.name),
        start: after.map_or(iso_day(first * DAY), |(text, _)| text),
        end,
        next: next * DAY,
    }
}

/// A date has so many characters.
fn bar_of_times(plan: &Levelled, length: usize, row: &Row, earlier: &[Option<Bar>]) -> Bar {
    let text = |at: DateTime| {
        let (minutes, rest) = (iso(at - at.rem_euclid(MINUTE)).replace('T', " "), at.rem_euclid(MINUTE));
        format!("{minutes}:{:02}.{:03}", rest / 1000, rest % 1000).chars().take(length).collect()
    };
    let next = plan.true_end(row);
    let start = if row.is_milestone() { next } else { row.start as i64 };
    Bar {
        name: escaped(&row.name),
        start: after(row, earlier)
            .filter(|&(_, at)| at == start)
            .map_or_else(|| text(start), |(text, _)| text),
        end: if start == next { "0d".into() } else { text(next) },
        next,
    }
}

/// The row's links as Mermaid says them, if it can, and the start that they give.
fn after(row: &Row, earlier: &[Option<Bar>]) -> Option<(String, DateTime)> {
    let (mut text, mut start) = (String::from("after"), None);
    for link in &row.links {
        let before = earlier.get(link.from)?.as_ref().filter(|_| link.kind == "FS" && link.lag == 0.0)?;
        text += &format!(" t{}", link.from + 1);
        start = start.max(Some(before.next));
    }
    Some((text, start?))
}

/// Mermaid's sections do not nest, so one is named after all the summaries above its tasks.
fn section_of(plan: &Levelled, row: &Row) -> String {
    let above = std::iter::successors(row.parent, |&at| plan.rows[at].parent);
    let mut names: Vec<&str> = above.map(|at| plan.rows[at].name.as_str()).collect();
    names.reverse();
    if names.is_empty() { OTHER_TASKS.into() } else { names.join(" / ") }
}

fn tags(row: &Row) -> String {
    let tags = [
        ("done, ", row.complete == 1.0),
        ("active, ", 0.0 < row.complete && row.complete < 1.0),
        ("crit, ", row.is_critical),
        ("milestone, ", row.is_milestone()),
    ];
    tags.iter().filter(|(_, holds)| *holds).map(|(tag, _)| *tag).collect()
}

/// With codes such as `#58;` for the characters that mean something to Mermaid, or to the Markdown round it.
fn escaped(name: &str) -> String {
    let word = name.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default().to_ascii_lowercase();
    let is_date =
        name.get(..10).is_some_and(|head| head.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-'));
    let is_statement =
        KEYWORDS.split(' ').any(|keyword| keyword == word) || is_date || name.starts_with(['`', '~', '-']);
    let code = |(at, c): (usize, char)| match at == 0 && is_statement || ":;#%<".contains(c) {
        true => format!("#{};", u32::from(c)),
        false => c.into(),
    };
    name.char_indices().map(code).collect()
}

fn table_lines(plan: &Levelled, calendars: &Calendars) -> Vec<String> {
    let table = Table::new(plan, Some(calendars));
    let mut lines = vec![format!("# start: {}", iso(plan.start as i64))];
    lines.extend(table.settings().into_iter().map(|Setting { key, name, period, value }| {
        let (owner, days) =
            (if name.is_empty() { "" } else { "=" }, period.map_or(String::new(), |own| own.text() + " "));
        format!("# {key}: {name}{owner}{days}{value}").trim_end().into()
    }));
    let (titles, rows) = table.tasks();
    lines.extend(["# assume: starts=free".into(), titles.join(",")]);
    let text = |cell: &Cell<'_>| match *cell {
        Cell::Empty => String::new(),
        Cell::Text(ref text) if text.contains([',', ';', '|', '"']) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        Cell::Text(ref text) => text.clone(),
        Cell::Number(number, unit @ ("" | "%")) => format!("{number}{unit}"),
        Cell::Number(number, unit) => format!("{number} {unit}"),
        Cell::Date(at, _) if at % DAY as f64 == 0.0 => iso_day(at as i64),
        Cell::Date(at, _) => iso(at as i64),
    };
    lines.extend(rows.iter().map(|row| Vec::from_iter(row.iter().map(text)).join(",")));
    lines
}
