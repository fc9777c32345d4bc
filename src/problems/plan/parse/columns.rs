//! Finds a table's delimiter, its header, and what each column holds.

use super::duration::is_duration;
use crate::problems::plan::records::{Cell, DELIMITERS, sample};
use crate::problems::plan::time::Unit;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Name,
    Id,
    Duration,
    Needs,
    /// The tasks that need this one.
    NeededBy,
}

/// Headers in small letters, without spaces and marks. Of two columns in a role, the earlier word wins.
const HEADERS: [(Role, &str); 5] = [
    (
        Role::Name,
        "task taskname tasks job jobname jobs activity activityname step stepname name target node package \
        stage rule action item title label summary",
    ),
    (Role::Id, "id taskid jobid activityid stepid uid key code no nr number taskno tasknumber wbs"),
    (
        Role::Duration,
        "duration dur runtime time elapsed elapsedtime executiontime processingtime walltime buildtime \
        estimate estimatedtime est length effort work weight cost takes",
    ),
    (
        Role::Needs,
        "dependson depends depend deps dep needs need requires require required requirements after runsafter \
        blockedby waitsfor waitfor pred preds prev previous parent parents upstream inputs follows",
    ),
    (
        Role::NeededBy,
        "successors successor succ children dependents dependants neededby requiredby blocks downstream",
    ),
];
/// Parts of a longer header that still tell its role.
const STEMS: [(Role, &str); 2] =
    [(Role::Duration, "duration runtime"), (Role::Needs, "dependenc dependson predecessor prereq")];
/// Where among the words of its role a header ranks that holds a stem, or is only a unit ("Minutes").
const STEM_RANK: usize = 1;
const UNIT_RANK: usize = 12;
/// The rows of title that a table without a header may have.
const MOST_TITLES: usize = 3;

/// Reads the columns from the first rows, and says how well they fit.
type Finder = fn(&[Vec<Cell<'_>>]) -> Option<(usize, Columns)>;

/// Columns count from 0.
#[derive(Default)]
pub struct Columns {
    pub delimiter: u8,
    /// How many rows stand above the header, or above the tasks if there is none.
    pub titles: usize,
    pub header: Header,
    pub name: usize,
    /// A second way to refer to a task.
    pub id: Option<usize>,
    pub duration: Option<usize>,
    pub unit: Option<Unit>,
    pub needs: Vec<usize>,
    pub needed_by: Vec<usize>,
    /// How many columns there are.
    pub width: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Header {
    #[default]
    Absent,
    Known,
    /// The columns are told by their places or their contents.
    Guessed,
}

impl Columns {
    pub fn find(text: &str) -> Option<Self> {
        let samples = DELIMITERS.map(|delimiter| (delimiter, sample(text, delimiter)));
        let best = |try_rows: Finder| {
            let found = samples.iter().filter_map(|(delimiter, rows)| {
                try_rows(rows).map(|(merit, columns)| (merit, Self { delimiter: *delimiter, ..columns }))
            });
            found.rev().max_by_key(|&(merit, _)| merit).map(|(_, columns)| columns)
        };
        best(by_header).or_else(|| best(by_place))
    }

    pub fn is_used(&self, column: usize) -> bool {
        [Some(self.name), self.id, self.duration].contains(&Some(column))
            || self.needs.contains(&column)
            || self.needed_by.contains(&column)
    }
}

/// The first row that names the most of a task, a duration and dependencies, and how many: two or three.
fn by_header(rows: &[Vec<Cell<'_>>]) -> Option<(usize, Columns)> {
    let headers = (0..rows.len()).filter_map(|at| header_at(rows, at));
    headers.rev().max_by_key(|&(merit, _)| merit)
}

fn header_at(rows: &[Vec<Cell<'_>>], at: usize) -> Option<(usize, Columns)> {
    let row = &rows[at];
    if row.iter().any(|cell| is_duration(&cell.text)) {
        return None;
    }
    let meanings: Vec<Option<Meaning>> = row.iter().map(|cell| meaning(&cell.text)).collect();
    let all = |role: Role| -> Vec<usize> {
        (0..row.len())
            .filter(|&column| meanings[column].is_some_and(|meaning| meaning.role == role))
            .collect()
    };
    let best = |columns: &[usize]| {
        columns.iter().copied().min_by_key(|&column| meanings[column].map(|meaning| meaning.rank))
    };
    let (names, needs, needed_by) = (all(Role::Name), all(Role::Needs), all(Role::NeededBy));
    let (name, id, duration) = (best(&names), best(&all(Role::Id)), best(&all(Role::Duration)));
    let found = [name.or(id).is_some(), duration.is_some(), needs.len() + needed_by.len() > 0];
    let merit = found.iter().filter(|&&found| found).count();
    if merit < 2 {
        return None;
    }
    let tasks = rows[at + 1..].iter().filter(|row| !is_rule(row));
    let filled = |column: usize, is_fit: fn(&str) -> bool| {
        meanings[column].is_none()
            && tasks.clone().take(2).all(|task| task.get(column).is_some_and(|cell| is_fit(&cell.text)))
    };
    let name =
        name.or(id).or_else(|| (0..row.len()).find(|&column| filled(column, |text| !text.is_empty())))?;
    let guess = || {
        (0..row.len())
            .find(|&column| column != name && !row[column].text.is_empty() && filled(column, is_duration))
    };
    // A column such as "Step" may number the tasks that another names.
    let is_numbering = |&column: &usize| {
        column != name
            && tasks
                .clone()
                .take(2)
                .all(|task| task.get(column).is_some_and(|cell| cell.text.parse::<u32>().is_ok()))
    };
    let columns = Columns {
        titles: at,
        header: if found[0] && (found[1] || guess().is_none()) { Header::Known } else { Header::Guessed },
        name,
        id: id.or(names.into_iter().find(is_numbering)).filter(|&id| id != name),
        duration: duration.or_else(guess),
        unit: duration.and_then(|column| meanings[column]?.unit),
        needs,
        needed_by,
        width: row.len(),
        ..Columns::default()
    };
    Some((merit, columns))
}

/// A task, its duration and its dependencies in that order, and the number of rows that fit that.
fn by_place(rows: &[Vec<Cell<'_>>]) -> Option<(usize, Columns)> {
    let filled = |row: &[Cell<'_>]| row.iter().filter(|cell| !cell.text.is_empty()).count();
    let is_title =
        |row: &&Vec<Cell<'_>>| filled(row) == 1 && row[row.len() - 1].text.contains(char::is_alphabetic);
    let titles = rows.iter().take(MOST_TITLES).take_while(is_title).count();
    let first = rows.get(titles)?;
    let name = first.iter().position(|cell| !cell.text.is_empty())?;
    let fits = |row: &&Vec<Cell<'_>>| row.get(name + 1).is_some_and(|cell| is_duration(&cell.text));
    let is_wordy =
        filled(first) == 3 && !first.iter().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
    let header = if is_wordy { Header::Guessed } else { Header::Absent };
    let merit = rows[titles..].iter().filter(fits).count();
    let is_table = merit > 0 && filled(first) > 1 && 2 * merit + 1 >= rows.len() - titles;
    let columns = Columns {
        titles,
        header,
        name,
        duration: Some(name + 1),
        needs: vec![name + 2],
        width: name + 3,
        ..Columns::default()
    };
    is_table.then_some((merit, columns))
}

/// Whether a row is the line under the header of a Markdown table.
pub fn is_rule(row: &[Cell<'_>]) -> bool {
    row.len() > 1 && row.iter().all(|cell| cell.text.bytes().all(|byte| b"-:".contains(&byte)))
}

#[derive(Clone, Copy)]
struct Meaning {
    role: Role,
    /// Lower is surer.
    rank: usize,
    unit: Option<Unit>,
}

/// What a header such as "Depends on", `duration_ms` or "Time (min)" stands for.
fn meaning(header: &str) -> Option<Meaning> {
    let (main, aside) = header.split_once(['(', '[']).unwrap_or((header, ""));
    let mut main = words(&main.replace('#', " id"));
    // The "s" of "Predecessor(s)" is no unit, but then only a duration's unit is ever used.
    let mut unit = words(&aside.replace("hh:", "h:")).iter().find_map(|word| Unit::named(word));
    if let Some(last) = main.last().and_then(|word| Unit::named(word)) {
        unit = Some(last);
        main.truncate(main.len() - if main.len() > 2 && main[main.len() - 2] == "in" { 2 } else { 1 });
    }
    let key = main.concat();
    let known = HEADERS
        .iter()
        .find_map(|&(role, keys)| Some((role, keys.split(' ').position(|known| known == key)?)));
    let stemmed = || {
        STEMS
            .iter()
            .find(|(_, stems)| stems.split(' ').any(|stem| key.contains(stem)))
            .map(|&(role, _)| (role, STEM_RANK))
    };
    let (role, rank) =
        known.or_else(stemmed).or(unit.filter(|_| key.is_empty()).map(|_| (Role::Duration, UNIT_RANK)))?;
    Some(Meaning { role, rank, unit })
}

/// The runs of letters in small letters, with camelCase taken apart.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in text.chars() {
        if c.is_ascii_uppercase() && spaced.ends_with(|last: char| last.is_ascii_lowercase()) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    spaced
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_ascii_lowercase)
        .collect()
}
