//! Writes a plan as a project table, with the place in the file that each line comes from.

use std::collections::{BTreeMap, BTreeSet};

use super::plan::{Length, Link, LinkKind, Plan, Task};
use super::source::{Place, Read, refusal};
use crate::import::conversion::Converted;
use crate::model::WorkCalendar;
use crate::model::date_time::{DAY, DateTime, HOUR, MINUTE, Period, iso, iso_day};
use crate::model::project_words::{CONSTRAINTS, TITLES};
use crate::model::week::{Hours, hours_text};
use crate::text::csv_writer::guard_formula;

/// The columns up to the duration are there even if they are empty.
const FIXED_COLUMNS: usize = 4;
const MAX_NAME_CHARS: usize = 500;

pub fn write(plan: &Plan) -> Read<Converted> {
    if plan.tasks.is_empty() {
        return Err(refusal([0, 0], "this file has no tasks"));
    }
    let mut taken = BTreeMap::new();
    let people = Vec::from_iter(plan.people.iter().map(|person| list_name(&person.name, &mut taken)));
    let calendars = Vec::from_iter(plan.calendars.iter().map(|(name, _)| list_name(name, &mut taken)));
    let mut out = Converted { table: String::new(), places: Vec::new() };
    let mut line = |text: &str, places: [Place; 2]| {
        out.table.extend([text, "\n"]);
        out.places.extend(places);
    };
    for (text, place) in preamble(plan, &people, &calendars)? {
        // A spreadsheet splits the line at its commas.
        let parts = Vec::from_iter(text.split(',').map(guard_formula));
        line(&format!("# {}", parts.join(",")), [place, [0, 0]]);
    }
    let names = Names { ids: ids(&plan.tasks), people, calendars };
    let rows = Vec::from_iter((0..plan.tasks.len()).map(|task| cells(plan, task, &names)));
    let is_used = |column: &usize| *column < FIXED_COLUMNS || rows.iter().any(|row| !row[*column].is_empty());
    let columns = Vec::from_iter((0..TITLES.len()).filter(is_used));
    line(&Vec::from_iter(columns.iter().map(|&at| TITLES[at])).join(","), [plan.tasks[0].place, [0, 0]]);
    for (row, task) in rows.iter().zip(&plan.tasks) {
        let cells = Vec::from_iter(columns.iter().map(|&at| quoted(&row[at])));
        line(&cells.join(","), [task.place, task.length_place]);
    }
    Ok(out)
}

/// As the table has them.
struct Names {
    ids: Vec<String>,
    people: Vec<String>,
    calendars: Vec<String>,
}

fn preamble(plan: &Plan, people: &[String], calendars: &[String]) -> Read<Vec<(String, Place)>> {
    let top = plan.tasks[0].place;
    let mut lines = vec!["Topolane project".to_owned()];
    if let Some(start) = plan.start {
        lines.push(format!("start: {}", iso(start)));
        lines.push(format!("workdays: {}", week(&plan.calendar, "the plan", top)?));
    }
    lines.push(format!("hours per day: {}", number(plan.day as f64 / HOUR as f64)));
    let days = plan.calendar.exceptions().iter().map(|own| (own.day, &own.hours));
    lines.extend(day_lines(&Vec::from_iter(days), "holiday", ""));
    lines.push("assume: starts=free".into());
    let mut lines = Vec::from_iter(lines.into_iter().map(|line| (line, top)));

    let mut is_used = vec![false; people.len()];
    plan.tasks.iter().flat_map(|task| &task.people).for_each(|&(person, _)| is_used[person] = true);
    for ((person, name), _) in plan.people.iter().zip(people).zip(is_used).filter(|(_, is_used)| *is_used) {
        let mut own = Vec::new();
        own.extend((person.capacity != 1.0).then(|| format!("capacity: {name}={}", number(person.capacity))));
        if let Some(calendar) = &person.calendar {
            own.extend(calendar_lines(name, calendar, &plan.calendar, false, person.place)?);
        }
        lines.extend(own.into_iter().map(|line| (line, person.place)));
    }
    let named = BTreeSet::from_iter(plan.tasks.iter().filter_map(|task| task.calendar));
    for (calendar, name) in named.into_iter().map(|at| (&plan.calendars[at].1, &calendars[at])) {
        let own = calendar_lines(name, calendar, &plan.calendar, true, top)?;
        lines.extend(own.into_iter().map(|line| (line, top)));
    }
    lines.extend(plan.notes.iter().map(|note| {
        let more = if note.more > 0 { format!(" (and {} more like it)", note.more) } else { String::new() };
        (format!("note: {}{more}", one_line(&note.text)), note.place)
    }));
    Ok(lines)
}

fn week(calendar: &WorkCalendar, owner: &str, place: Place) -> Read<String> {
    let message = || format!("the week of {owner} has no working time; give its calendar some working days");
    Some(calendar.week.text()).filter(|text| !text.is_empty()).ok_or_else(|| refusal(place, message()))
}

/// How a calendar differs from the plan's, whose holidays it has unless it says otherwise.
fn calendar_lines(
    name: &str,
    own: &WorkCalendar,
    plan: &WorkCalendar,
    is_of_tasks: bool,
    place: Place,
) -> Read<Vec<String>> {
    let days = BTreeSet::from_iter(own.exceptions().iter().chain(plan.exceptions()).map(|other| other.day));
    let with_hours = |day: &i64| (*day, own.hours_on(*day));
    let differing = days.iter().map(with_hours).filter(|&(day, hours)| hours != plan.hours_on(day));
    let mut listed = Vec::from_iter(differing);
    let has_own_week =
        is_of_tasks || own.week != plan.week || listed.iter().any(|(_, hours)| !hours.is_empty());
    if has_own_week {
        let runs = own.listed_days(Some(plan)).into_iter();
        listed = runs
            .flat_map(|(days, hours)| (days.start / DAY..days.end / DAY).map(move |day| (day, hours)))
            .collect();
    }
    let mut lines = Vec::new();
    if has_own_week {
        lines.push(format!("calendar: {name}={}", week(own, &super::source::quote(name), place)?));
    }
    lines.extend(day_lines(&listed, "away", &format!("{name}=")));
    Ok(lines)
}

/// A line for each run of days with the same hours. `off` is the key of those without any.
fn day_lines(days: &[(i64, &Hours)], off: &str, owner: &str) -> Vec<String> {
    let line = |run: &[(i64, &Hours)]| {
        let dates = Period { start: run[0].0 * DAY, end: (run[run.len() - 1].0 + 1) * DAY }.text();
        match run[0].1 {
            hours if hours.is_empty() => format!("{off}: {owner}{dates}"),
            hours => format!("workday: {owner}{dates} {}", hours_text(hours)),
        }
    };
    days.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1).map(line).collect()
}

fn cells(plan: &Plan, index: usize, names: &Names) -> [String; 18] {
    let (task, is_summary) = (&plan.tasks[index], plan.is_summary(index));
    let date = |date: Option<DateTime>| date.map(iso).unwrap_or_default();
    let link = |&Link { from, kind, lag }: &Link| {
        let code = match kind {
            LinkKind::FinishStart if lag.millis == 0 => "",
            LinkKind::FinishStart => "FS",
            LinkKind::StartStart => "SS",
            LinkKind::FinishFinish => "FF",
            LinkKind::StartFinish => "SF",
        };
        let (amount, unit) = amount(lag, plan.day);
        let sign = if lag.millis > 0 { "+" } else { "" };
        let lag = if lag.millis == 0 { String::new() } else { format!("{sign}{amount}{unit}") };
        format!("{}{code}{lag}", names.ids[from])
    };
    let person = |&(person, share): &(usize, f64)| match &names.people[person] {
        name if share == 1.0 => name.clone(),
        name => format!("{name}[{}%]", number(100.0 * share)),
    };
    let constraint = task.constraint.map(|(constraint, _)| constraint.name());
    let estimate = |at: usize| {
        let own = task
            .estimate
            .filter(|_| !is_summary)
            .map(|times| amount(Length { millis: times[at], ..task.length }, plan.day));
        own.map(|(amount, unit)| format!("{amount} {unit}")).unwrap_or_default()
    };
    let (name, (amount, unit)) = (one_line(&task.name), amount(task.length, plan.day));
    [
        names.ids[index].clone(),
        if name.is_empty() { format!("Task {}", names.ids[index]) } else { guard_formula(&name) },
        (task.depth + 1).to_string(),
        if is_summary { String::new() } else { format!("{amount} {unit}") },
        date(task.start),
        date(task.finish),
        Vec::from_iter(task.links.iter().map(link)).join(";"),
        guard_formula(&Vec::from_iter(task.people.iter().map(person)).join(";")),
        constraint.or(task.is_late.then_some(CONSTRAINTS[1])).unwrap_or_default().into(),
        date(task.constraint.map(|(_, date)| date)),
        date(task.release),
        date(task.latest_end),
        task.deadline
            .map(|(day, time)| time.map_or(iso_day(day), |time| iso(day + time)))
            .unwrap_or_default(),
        if task.complete > 0.0 && !is_summary {
            format!("{}%", number(100.0 * task.complete))
        } else {
            String::new()
        },
        task.calendar.map(|calendar| guard_formula(&names.calendars[calendar])).unwrap_or_default(),
        estimate(0),
        estimate(1),
        estimate(2),
    ]
}

/// In the largest unit that gives it exactly with two decimals.
fn amount(length: Length, day: i64) -> (String, &'static str) {
    let units = match length.is_elapsed {
        true => [(DAY, "ed"), (HOUR, "ehrs"), (MINUTE, "emin")],
        false => [(day, "d"), (HOUR, "h"), (MINUTE, "min")],
    };
    let exact =
        units.into_iter().skip(length.is_in_hours.into()).find(|(size, _)| length.millis * 100 % size == 0);
    let (size, unit) = exact.unwrap_or(if length.is_elapsed { units[2] } else { (1000, "s") });
    (number(length.millis as f64 / size as f64), unit)
}

fn number(value: f64) -> String {
    // Three decimals could be taken for thousands, so those get a fourth.
    let text = format!("{value:.7}");
    let short = text.trim_end_matches('0').trim_end_matches('.');
    if short.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        format!("{short}0")
    } else {
        short.into()
    }
}

fn ids(tasks: &[Task]) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let is_plain = |id: &str| {
        id.starts_with(|c: char| c.is_ascii_alphanumeric() && c != '0')
            && id.ends_with(|c: char| c.is_ascii_digit())
            && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    };
    let are_usable = tasks.iter().all(|task| is_plain(&task.id) && seen.insert(task.id.as_str()));
    (1..).zip(tasks).map(|(row, task)| if are_usable { task.id.clone() } else { format!("{row}") }).collect()
}

fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    Vec::from_iter(words).join(" ")
}

/// A name without the marks of a list, which no other has in any case. `taken` counts the names so far.
fn list_name(name: &str, taken: &mut BTreeMap<String, u32>) -> String {
    let plain = |c: char| match c {
        ';' | '|' => ',',
        '[' => '(',
        ']' => ')',
        '=' => '-',
        '"' => '\'',
        other => other,
    };
    let name = one_line(&String::from_iter(name.chars().take(MAX_NAME_CHARS).map(plain)));
    let mut name = match name.trim_matches([',', ' ']) {
        "" => "Unnamed".to_owned(),
        name => name.into(),
    };
    while let Some(count) = taken.get_mut(&name.to_lowercase()) {
        *count += 1;
        name = format!("{name} #{count}");
    }
    taken.insert(name.to_lowercase(), 1);
    name
}

fn quoted(cell: &str) -> String {
    if cell.contains([',', ';', '|', '"']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.into()
    }
}
