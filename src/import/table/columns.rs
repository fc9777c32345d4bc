//! What each column of a table holds.

use super::headers::{Certainty, Meaning, as_secondary, key_of, unit_of};
use super::roles::{ROLES, Role};
use crate::import::raw_model::RawDuration;
use crate::import::words::tidy_name;
use crate::model::time::Unit;
use crate::text::csv_reader::{Cell, Record, Records};
use crate::text::csv_writer::unguard_formula;
use crate::text::diagnostic::quote;
use crate::text::{Span, lower_case};

/// Columns count from 0.
#[derive(Default)]
pub struct Columns {
    pub delimiter: u8,
    /// How many rows stand above the header, or above the tasks if there is none.
    pub title_rows: usize,
    pub header: Header,
    /// Whether the row under the header goes on with it, as with units or the parts of a merged cell.
    pub has_second_header_row: bool,
    pub name: usize,
    /// The unit of durations that are bare numbers.
    pub unit: Option<Unit>,
    pub lag_unit: Option<Unit>,
    /// Whether every row has the same longest wait, so that it may also stand in rows without links.
    pub has_one_max_lag: bool,
    /// The columns that could hold the duration as well as the one that has that role.
    pub rivals: Vec<usize>,
    /// The column that numbers the steps of a job.
    pub step: Option<usize>,
    /// Those of people, resources and budgets, and those with the times on one machine.
    pub needs: Vec<(usize, Role)>,
    /// One for every column: its header on one line, and what that stands for.
    pub titles: Vec<String>,
    pub meanings: Vec<Option<Meaning>>,
    /// Whether the start and the end are dates, written as a spreadsheet's serial numbers.
    pub has_serial_dates: bool,
    /// The column of each role, apart from the name and the lists of tasks. One column may have two roles.
    places: Vec<Option<(usize, Certainty)>>,
    /// One for every column of the table.
    pub links: Vec<Option<Link>>,
    /// The roles that the user has taken away.
    pub disabled: Vec<Role>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Header {
    #[default]
    Absent,
    Present,
}

/// What the tasks that a column lists are to the task of the row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    Predecessors,
    Successors,
}

impl Columns {
    /// A table in which no column has a role yet.
    pub fn of_width(width: usize) -> Self {
        Self {
            places: vec![None; ROLES.len()],
            links: vec![None; width],
            titles: vec![String::new(); width],
            meanings: vec![None; width],
            ..Self::default()
        }
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        self.places[role as usize].map(|(column, _)| column)
    }

    pub fn certainty(&self, role: Role) -> Option<Certainty> {
        self.places[role as usize].map(|(_, certainty)| certainty)
    }

    pub fn set(&mut self, role: Role, place: Option<(usize, Certainty)>) {
        self.places[role as usize] = place;
    }

    /// The rows of title, the header, and the rows below it.
    pub fn split<'r, 'a>(
        &self,
        records: &'r Records<'a>,
    ) -> (Vec<Record<'r, 'a>>, Option<Record<'r, 'a>>, Vec<Record<'r, 'a>>) {
        let mut rows = records.rows();
        let titles = rows.by_ref().take(self.title_rows).collect();
        let header = if self.header == Header::Absent { None } else { rows.next() };
        (titles, header, rows.skip(usize::from(self.has_second_header_row)).collect())
    }

    /// How many columns there are.
    pub fn width(&self) -> usize {
        self.links.len()
    }

    /// What a column lists, if it lists tasks. A list that is not quoted runs on past the last column.
    pub fn link(&self, column: usize) -> Option<Link> {
        self.links[column.min(self.width() - 1)]
    }

    pub fn first_of(&self, link: Link) -> Option<usize> {
        self.links.iter().position(|&own| own == Some(link))
    }

    pub fn has_links(&self) -> bool {
        self.links.iter().any(Option::is_some)
    }

    /// Whether anything orders the tasks.
    pub fn has_order(&self) -> bool {
        self.has_links() || self.get(Role::From).or(self.get(Role::Job)).or(self.get(Role::Route)).is_some()
    }

    /// Whether the cells of a column can only be lists of tasks, which holds past the last column too.
    pub fn is_link(&self, column: usize) -> bool {
        self.links.get(column).is_none_or(Option::is_some)
    }

    /// The first role that a column has.
    pub fn role_of(&self, column: usize) -> Option<Role> {
        match self.links.get(column) {
            _ if column == self.name => Some(Role::Name),
            Some(Some(Link::Predecessors)) => Some(Role::Predecessors),
            Some(Some(Link::Successors)) => Some(Role::Successors),
            _ => {
                let need = self.needs.iter().find(|(own, _)| *own == column).map(|&(_, role)| role);
                need.or_else(|| {
                    ROLES.iter().map(|&(role, _)| role).find(|&role| self.get(role) == Some(column))
                })
            }
        }
    }

    pub fn is_used(&self, column: usize) -> bool {
        self.role_of(column).is_some() || self.is_link(column) || self.step == Some(column)
    }

    /// Whether the user has said to skip a column, or has taken away the role that its header stands for.
    pub fn is_set_aside(&self, column: usize) -> bool {
        let is_taken =
            |role: Role| self.disabled.contains(&role) || self.certainty(role) == Some(Certainty::Chosen);
        let key = key_of(&self.titles[column]);
        self.meanings[column].is_some_and(|own| own.role == Role::Ignored || is_taken(own.role))
            || self.disabled.iter().any(|&role| as_secondary(role, &key).is_some())
    }

    /// The column in a role, or else one whose header stands for it, though it is not read.
    pub fn titled(&self, role: Role) -> Option<usize> {
        let is_titled = |&at: &usize| {
            as_secondary(role, &key_of(&self.titles[at])).is_some()
                && !self.is_used(at)
                && !self.is_set_aside(at)
        };
        self.get(role).or_else(|| (0..self.width()).find(is_titled))
    }

    /// A row's cell in a role, if that holds anything.
    pub fn cell<'a>(&self, row: Record<'_, 'a>, role: Role) -> Option<Cell<'a>> {
        filled(row, self.get(role)?)
    }

    /// A time in the column of a role, which may have a sign. A bare number has the unit of the header, if that names one.
    pub fn time(&self, role: Role, text: &str, span: Span) -> RawDuration<'static> {
        let (mut time, unit) =
            (RawDuration::lag(text, span), self.get(role).and_then(|at| unit_of(&self.titles[at])));
        if let Some(unit) = unit.filter(|&unit| Some(unit) != self.unit && !time.names_unit()) {
            time.text = format!("{}{}", time.text, unit.symbol).into();
        }
        time
    }

    /// What a choice calls a column: its header, or its number where that is not unique.
    pub fn key(&self, column: usize) -> String {
        let title = &self.titles[column];
        let is_unique = !title.is_empty() && self.titles.iter().filter(|other| *other == title).count() == 1;
        if is_unique { title.clone() } else { (column + 1).to_string() }
    }

    /// The column that a choice names.
    pub fn find(&self, wanted: &str) -> Option<usize> {
        find(&self.titles, wanted)
    }

    /// A column in a sentence.
    pub fn label(&self, column: usize) -> String {
        let title = &self.titles[column];
        if title.is_empty() { format!("column {}", column + 1) } else { quote(title) }
    }

    /// The flags that give a column a role. Where several may have it, those that have it keep it.
    pub fn flags(&self, role: Role, column: usize) -> Vec<(&'static str, String)> {
        let keeps = |&at: &usize| role.is_for_several() && self.role_of(at) == Some(role);
        let all = (0..self.width()).filter(keeps).chain([column]);
        all.map(|at| ("column", format!("{}={}", role.name(), self.key(at)))).collect()
    }

    /// The column that a task's duration comes from, or the first of those.
    pub fn first_time_column(&self) -> Option<usize> {
        [Role::Duration, Role::Optimistic, Role::Route, Role::TimeOn, Role::Start]
            .into_iter()
            .filter(|&role| role != Role::Start || self.get(Role::End).is_some())
            .find_map(|role| self.get(role))
    }
}

/// The column with a header, in any case if none matches exactly; or else with a number from 1.
pub fn find(titles: &[String], wanted: &str) -> Option<usize> {
    let wanted = tidy_name(wanted);
    let by_title = titles.iter().position(|title| *title == wanted);
    by_title
        .or_else(|| titles.iter().position(|title| lower_case(title) == lower_case(&wanted)))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < titles.len()))
}

/// A cell that holds anything, without the apostrophe that keeps a spreadsheet from running it.
#[inline]
pub fn filled<'a>(row: Record<'_, 'a>, column: usize) -> Option<Cell<'a>> {
    let cell = row.get(column).filter(|cell| !cell.text.is_empty())?;
    Some(if cell.text.contains('\'') {
        Cell { text: unguard_formula(&cell.text).into_owned().into(), ..cell }
    } else {
        cell
    })
}

/// Whether a row is a line that Markdown or a database draws in a table, such as `---|---`.
pub fn is_ruled_line(row: Record<'_, '_>) -> bool {
    row.cells().all(|cell| cell.text.bytes().all(|byte| b"-:+".contains(&byte)))
        && (row.len() > 1 || row.text(0).contains("-+-"))
}
