//! Finds a table's delimiter, its header, and what each column holds.

use super::duration::is_duration;
use super::headers::{Certainty, Meaning, Role, is_off_topic, meaning, words};
use crate::problems::plan::records::{Cell, DELIMITERS, sample};
use crate::problems::plan::time::Unit;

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
        [Some(self.name), self.id, self.duration].contains(&Some(column)) || self.is_link(column)
    }

    /// Whether a column names other tasks. A list that is not quoted runs on past the last column.
    pub fn is_link(&self, column: usize) -> bool {
        self.needs.contains(&column) || self.needed_by.contains(&column) || column >= self.width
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
        let certainty = |column: usize| {
            meanings[column].filter(|meaning| meaning.role == role).map(|meaning| meaning.certainty)
        };
        let surest = (0..row.len()).filter_map(certainty).min();
        (0..row.len()).filter(|&column| surest.is_some() && certainty(column) == surest).collect()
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
        let could_be = |title: &str| !title.is_empty() && !is_off_topic(&words(title));
        (0..row.len())
            .find(|&column| column != name && could_be(&row[column].text) && filled(column, is_duration))
    };
    // A column such as "Step" may number the tasks that another names.
    let is_numbering = |&column: &usize| {
        column != name
            && tasks
                .clone()
                .take(2)
                .all(|task| task.get(column).is_some_and(|cell| cell.text.parse::<u32>().is_ok()))
    };
    let is = |certainty| {
        let meanings = &meanings;
        move |&column: &usize| meanings[column].is_some_and(|meaning| meaning.certainty == certainty)
    };
    let is_known = found[0]
        && (found[1] || guess().is_none())
        && !needs.iter().chain(&needed_by).chain(&duration).any(is(Certainty::Inferred))
        && !needs.iter().any(is(Certainty::Weak));
    let columns = Columns {
        titles: at,
        header: if is_known { Header::Known } else { Header::Guessed },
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
    if is_wordy && first.get(name + 1).is_some_and(|title| is_off_topic(&words(&title.text))) {
        return None;
    }
    let header = if is_wordy { Header::Guessed } else { Header::Absent };
    let merit = rows[titles..].iter().filter(fits).count();
    // Decimal commas must not be taken for the delimiter of a table that has another.
    let has_other_delimiter = rows.iter().all(|row| row[0].text.contains([';', '\t']));
    let is_table =
        merit > 0 && !has_other_delimiter && filled(first) > 1 && 2 * merit + 1 >= rows.len() - titles;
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

/// Whether a row is a line that Markdown or a database draws in a table.
pub fn is_rule(row: &[Cell<'_>]) -> bool {
    (row.len() > 1 || row.iter().any(|cell| cell.text.contains("-+-")))
        && row.iter().all(|cell| cell.text.bytes().all(|byte| b"-:+".contains(&byte)))
}
