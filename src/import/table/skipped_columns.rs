//! Looks at the columns that have no role. One that could change the answer is a question.

use std::borrow::Cow;
use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::breaks;
use super::columns::{Columns, Header};
use super::dependency_lists::without_zero_fraction;
use super::headers::{Certainty, as_secondary, key_of};
use super::link_columns::kinds_in;
use super::link_suffixes::SEPARATORS;
use super::machine_columns::{self, machine_title};
use super::project_cells::{NOT_STARTED, is_status, squeezed};
use super::roles::Role;
use super::shop_columns::RESULT_KEYS;
use crate::import::dates::{is_date, is_plain_time};
use crate::import::doubts::{DELAYS, about_unread_delays};
use crate::import::duration::{self, Convention, is_duration};
use crate::import::name_lists::whole_number;
use crate::import::terms::{Term, term_of};
use crate::import::words::{
    MAX_LISTED, folded, is_among, is_filler, lowercase_words, quote_all, yes_or_no, yes_or_no_mark,
};
use crate::model::date_time::{DateTime, iso_day, spoken_day};
use crate::options::Settings;
use crate::text::csv_reader::Record;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Reply, Scanner, Span};

/// The different values of a column that are looked at.
const MAX_VALUES: usize = 200;
/// Cells that limit nothing, without their spaces.
const NEUTRAL: &str = "no false nein non asap assoonaspossible notstarted standard autoscheduled manuallyscheduled auto \
    manual sofruhwiemoglich desquepossible loantesposible";
const WEIGHT_STEMS: &str = "prio weight importan urgen penalt";
/// A header with a word of each is what lateness costs.
const LATE_FEE_WORDS: [&str; 2] = [
    "late lateness tardy tardiness delay overdue liquidated",
    "cost costs fee fees fine fines charge charges price rate damages loss per",
];
const FAMILY_STEMS: &str =
    "famil color colour farbe couleur product type material tool mould mold recipe grade sku flavo";

/// Why a column may matter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Concern {
    NamesTasks,
    /// It looks like a column in this role.
    Role(Role),
    /// It holds this, which the model does not have.
    NotModelled(&'static str),
    /// Its header has a role, but the cell in this row does not have this form.
    Misfit(usize, &'static str),
}

/// A column without a role that holds something.
pub struct Skipped {
    pub column: usize,
    /// Of its header, or else of its first cell.
    span: Span,
    is_harmless: bool,
    pub concern: Option<Concern>,
    /// Whether it may be a rough size, such as story points, in a table that has no durations.
    may_be_size: bool,
}

#[derive(Default)]
struct Values<'a> {
    /// The first few different ones, each with its first row.
    first: Vec<(Cow<'a, str>, usize)>,
    seen: FxHashSet<Cow<'a, str>>,
    has_repeats: bool,
    count: usize,
}

impl Values<'_> {
    fn misfit(&self, fits: &dyn Fn(&str) -> bool, form: &'static str) -> Option<Concern> {
        self.first.iter().find(|(text, _)| !fits(text)).map(|&(_, row)| Concern::Misfit(row, form))
    }
}

pub fn survey<'a>(
    columns: &Columns,
    header: Option<Record<'_, '_>>,
    rows: &[Record<'_, 'a>],
) -> Vec<Skipped> {
    let mut values: Vec<Option<Values<'a>>> =
        (0..columns.width()).map(|column| (!columns.is_used(column)).then(Values::default)).collect();
    for (at, row) in
        rows.iter().enumerate().take(if values.iter().any(Option::is_some) { rows.len() } else { 0 })
    {
        for (column, cell) in row.filled_cells().filter(|(_, cell)| !is_filler(&cell.text)) {
            let Some(Some(own)) = values.get_mut(column) else { continue };
            own.count += 1;
            if own.seen.contains(&cell.text) {
                own.has_repeats = true;
            } else if own.first.len() < MAX_VALUES {
                own.seen.insert(cell.text.clone());
                own.first.push((cell.text, at));
            }
        }
    }
    let keys: Vec<String> = columns.titles.iter().map(|title| key_of(title)).collect();
    let judge = Judge {
        columns,
        rows,
        has_results: keys.iter().any(|key| is_among(RESULT_KEYS, key)),
        has_start: keys.iter().any(|key| as_secondary(Role::Start, key).is_some()),
    };
    let task_keys = LazyCell::new(|| judge.task_keys());
    let skipped = |(column, values): (usize, Option<Values<'a>>)| {
        let values = values.filter(|own| own.count > 0)?;
        let cell = header.and_then(|row| row.get(column)).filter(|cell| !cell.text.is_empty());
        let span = cell.or_else(|| rows[values.first[0].1].get(column))?.span;
        let term = term_of(&columns.titles[column]);
        let is_harmless = term == Some(Term::Harmless) || columns.is_set_aside(column);
        let hint =
            (!columns.is_set_aside(column)).then(|| judge.beside_shop_roles(column, &keys[column], &values));
        let concern = match is_harmless {
            _ if hint.flatten().is_some() => hint.flatten(),
            true => None,
            false if judge.names_tasks(&values, &task_keys) => Some(Concern::NamesTasks),
            false => judge.concern(column, &keys[column], term, &values),
        };
        let is_size = ["points", "size", "complexity"].iter().any(|word| keys[column].contains(word));
        let has_digits = || values.first.iter().any(|(text, _)| text.contains(|c: char| c.is_ascii_digit()));
        let may_be_size = !columns.is_set_aside(column)
            && (is_size
                || !is_harmless
                    && term.is_none()
                    && columns.titled(Role::Start) != Some(column)
                    && has_digits());
        Some(Skipped { column, span, is_harmless, concern, may_be_size })
    };
    values.into_iter().enumerate().filter_map(skipped).collect()
}

struct Judge<'j, 'r, 'a> {
    columns: &'j Columns,
    rows: &'j [Record<'r, 'a>],
    has_results: bool,
    has_start: bool,
}

impl<'a> Judge<'_, '_, 'a> {
    /// What the row at an index may be called. Without ids or links, that includes its number.
    fn keys_of(&self, at: usize) -> impl Iterator<Item = Cow<'a, str>> {
        let (row, id) = (self.rows[at], self.columns.get(Role::Id));
        let number = (id.is_none() && !self.columns.has_links()).then(|| (at + 1).to_string().into());
        [Some(row.text(self.columns.name)), id.map(|column| row.text(column)), number].into_iter().flatten()
    }

    fn task_keys(&self) -> FxHashSet<Cow<'a, str>> {
        (0..self.rows.len()).flat_map(|at| self.keys_of(at)).collect()
    }

    /// Half of the cells must name other tasks. Numbers fit by chance, so all of them must, and some row has none.
    fn names_tasks(&self, values: &Values<'_>, keys: &FxHashSet<Cow<'a, str>>) -> bool {
        let key_in = |item: &str| {
            let item = without_zero_fraction(item.trim_matches([' ', '"', '\'', '[', ']']));
            let unlinked = ["FS", "SS", "FF", "SF"]
                .iter()
                .filter_map(|kind| Some(item.split_once(kind)?.0.trim_end_matches([' ', ':', '-'])));
            [item].into_iter().chain(unlinked).find_map(|name| keys.get(name))
        };
        let named_in = |cell: &str| -> Option<Vec<&Cow<'a, str>>> {
            let all_of = |items: &mut dyn Iterator<Item = &str>| {
                items
                    .filter(|item| !item.trim().is_empty() && !is_filler(item))
                    .map(key_in)
                    .collect::<Option<Vec<_>>>()
            };
            let letters = || {
                all_of(&mut cell.matches(|c: char| c.is_ascii_uppercase()))
                    .filter(|all| all.len() == cell.len())
            };
            all_of(&mut [cell].into_iter())
                .or_else(|| all_of(&mut cell.trim_start_matches("after ").split(SEPARATORS)))
                .or_else(|| all_of(&mut cell.split(|c| c == ' ' || c == '/' || SEPARATORS.contains(&c))))
                .or_else(letters)
        };
        let has_zero = values.seen.contains("0") && !keys.contains("0");
        let cells = || values.first.iter().filter(|(text, _)| !(has_zero && text == "0"));
        let (mut naming, mut name_themselves) = (0, false);
        for (named, at) in cells().filter_map(|(text, at)| Some((named_in(text)?, *at))) {
            naming += usize::from(!named.is_empty());
            name_themselves |= self.keys_of(at).any(|own| named.contains(&&own));
        }
        let is_enough = match cells().all(|(text, _)| whole_number(text).is_some()) {
            true => naming == cells().count() && (has_zero || values.count < self.rows.len()),
            false => 2 * naming >= cells().count(),
        };
        naming > 0 && is_enough && !name_themselves
    }

    fn repeats_names(&self) -> bool {
        let mut seen = FxHashSet::default();
        !self.rows.iter().all(|row| seen.insert(row.text(self.columns.name)))
    }

    /// Whether a value is also in the column of people.
    fn names_people(&self, values: &Values<'_>) -> bool {
        self.columns
            .get(Role::Assignee)
            .is_some_and(|at| self.rows.iter().any(|row| values.seen.contains(&row.text(at))))
    }

    /// Beside due dates a priority may be a weight, and beside set-ups a colour or a product may be their family.
    fn beside_shop_roles(&self, column: usize, key: &str, values: &Values<'_>) -> Option<Concern> {
        let (columns, is_one_of) =
            (self.columns, |stems: &str| stems.split(' ').any(|stem| key.contains(stem)));
        let lacks = |role: Role, beside: Role| {
            let has_time = |&row: &Record<'_, '_>| {
                columns.cell(row, beside).is_some_and(|cell| cell.text.contains(|c| ('1'..='9').contains(&c)))
            };
            columns.get(role).is_none() && !columns.disabled.contains(&role) && self.rows.iter().any(has_time)
        };
        let words = lowercase_words(&columns.titles[column]);
        let is_fee = LATE_FEE_WORDS.iter().all(|list| words.iter().any(|word| is_among(list, word)))
            || is_among("fine fines damages", key);
        if (is_fee || is_one_of(WEIGHT_STEMS)) && values.first.len() > 1 && lacks(Role::Weight, Role::Due) {
            let misfit = values.misfit(&is_duration, "weights as plain numbers, such as 100 or 0.5");
            return misfit.or(Some(Concern::Role(Role::Weight)));
        }
        (is_one_of(FAMILY_STEMS) && values.has_repeats && lacks(Role::Family, Role::Setup))
            .then_some(Concern::Role(Role::Family))
    }

    fn concern(&self, column: usize, key: &str, term: Option<Term>, values: &Values<'_>) -> Option<Concern> {
        let columns = self.columns;
        let time = |text: &str| duration::read(text.trim_end_matches('%'), Convention::default());
        let is_neutral =
            |text: &str| is_among(NEUTRAL, &squeezed(text)) || time(text).is_some_and(|own| own.nanos == 0);
        let cells: Vec<&str> =
            values.first.iter().map(|(text, _)| &**text).filter(|text| !is_neutral(text)).collect();
        let all = |fits: &dyn Fn(&str) -> bool| cells.iter().all(|text| fits(text));
        let (meaning, is_header_of) = (columns.meanings[column], |role| as_secondary(role, key).is_some());
        let if_shared =
            |role| (values.has_repeats || self.names_people(values)).then_some(Concern::Role(role));
        let says = |answer: bool| {
            values
                .first
                .iter()
                .any(|(text, _)| yes_or_no(text).unwrap_or(text != "0" && text != "N") == answer)
        };
        let is_like_duration = |at: usize| self.rows.iter().all(|row| row.text(column) == row.text(at));
        let may_have = |role: Role| {
            columns.get(role).is_none()
                && (all(&|text| is_plain_time(text) && !text.contains(':'))
                    || [Role::Release, Role::Due].contains(&role) && all(&is_date))
        };
        let misfit = match is_header_of(Role::Pauses) {
            true => values.misfit(&|text| yes_or_no_mark(text).is_some(), "yes or no"),
            false if is_header_of(Role::Breaks) => {
                values.misfit(&breaks::is_list_of_breaks, breaks::EXPECTED)
            }
            false => None,
        };
        let what = match term {
            Some(Term::Included) if says(false) => "which tasks are left out",
            Some(Term::Excluded) if says(true) => "which tasks are left out",
            Some(Term::Included | Term::Excluded) => return None,
            _ if cells.is_empty() => return None,
            _ if misfit.is_some() => return misfit,
            _ if all(&|text| kinds_in(text).is_some()) => return Some(Concern::Role(Role::LinkKind)),
            _ if is_header_of(Role::LinkKind) => return Some(Concern::Role(Role::LinkKind)),
            _ if meaning.is_some_and(|own| own.role == Role::RunsOn) => return if_shared(Role::Assignee),
            _ if meaning.is_some_and(|own| own.role == Role::Assignee) => {
                return if_shared(Role::Assignee)
                    .filter(|_| meaning.is_some_and(|own| own.certainty != Certainty::Weak));
            }
            _ if is_header_of(Role::Job) && !columns.has_links() && columns.get(Role::Job).is_none() => {
                return if_shared(Role::Job);
            }
            _ if is_header_of(Role::Delay) => return Some(Concern::Role(Role::Delay)),
            _ if is_header_of(Role::Start)
                || self.has_start && is_header_of(Role::End) && term != Some(Term::Due) =>
            {
                return None;
            }
            Some(Term::Release | Term::Due)
                if self.has_results && ["earl", "late"].iter().any(|start| key.starts_with(start)) =>
            {
                return None;
            }
            // Trackers call a version of a product a release.
            Some(Term::Release) if key == "release" && all(&|text| !is_date(text) && !is_duration(text)) => {
                return None;
            }
            Some(Term::Release) if may_have(Role::Release) => return Some(Concern::Role(Role::Release)),
            Some(Term::Due)
                if !key.contains("start") && (may_have(Role::Due) || may_have(Role::LatestEnd)) =>
            {
                return Some(Concern::Role(Role::Due));
            }
            Some(Term::Setup) if may_have(Role::Setup) => return Some(Concern::Role(Role::Setup)),
            Some(Term::Lag | Term::Wait)
                if key.contains("max") && columns.has_order() && may_have(Role::MaxLag) =>
            {
                return Some(Concern::Role(Role::MaxLag));
            }
            Some(Term::Mode) if columns.get(Role::Mode).is_none() && self.repeats_names() => {
                return Some(Concern::Role(Role::Mode));
            }
            Some(Term::Release) => "release dates",
            Some(Term::Due) if key.contains("start") => "limits on the starts",
            Some(Term::Due) => "due dates",
            Some(Term::Setup) => "set-up times",
            Some(Term::Lag | Term::Wait) if key.contains("max") => "longest waits",
            Some(Term::Lag) if columns.has_order() => return Some(Concern::Role(Role::Lag)),
            Some(Term::Lag | Term::Wait) => "times between tasks",
            Some(Term::Shared) if key == "lead" && all(&is_duration) => "times between tasks",
            Some(Term::Constraint) => "constraints",
            Some(Term::Mode) => "modes",
            Some(Term::Status) if all(&|text| is_among(NOT_STARTED, &squeezed(text))) => return None,
            Some(Term::Progress) if columns.get(Role::Duration).is_some_and(is_like_duration) => return None,
            Some(Term::Progress | Term::Status)
                if columns.get(Role::Complete).or(columns.get(Role::Remaining)).is_some() =>
            {
                return None;
            }
            Some(Term::Category) if cells.iter().any(|text| squeezed(text).starts_with("summary")) => {
                "which rows are summaries, without their outline levels"
            }
            Some(Term::Status) if !all(&is_status) => {
                return values.misfit(&is_status, "states such as to do, in progress or done");
            }
            Some(Term::Progress | Term::Status) => "progress",
            Some(Term::Quantity)
                if key.starts_with(['q', 'c'])
                    && [Role::RunsOn, Role::Job, Role::Route, Role::TimeOn]
                        .iter()
                        .all(|&role| columns.get(role).is_none()) =>
            {
                return None;
            }
            Some(Term::Quantity) => "quantities",
            Some(Term::Amount) if all(&|text| text == "100%") => return None,
            Some(Term::Amount) if all(&|text| whole_number(text).is_some()) => {
                return Some(Concern::Role(Role::Uses));
            }
            Some(Term::Amount) if all(&|text| time(text).is_some()) => "shares of people",
            Some(Term::Amount | Term::Shared) => return if_shared(Role::Assignee),
            None if is_header_of(Role::End) && may_have(Role::Due) => return Some(Concern::Role(Role::Due)),
            None if is_header_of(Role::End) => "due dates",
            None if is_header_of(Role::Breaks) || is_header_of(Role::Pauses) => "breaks",
            None if all(&is_date) => "dates",
            None if all(&|text| text.ends_with('%')) => "percentages",
            None if meaning.is_none() && all(&|text| time(text).is_some_and(|own| own.has_unit)) => "times",
            None if meaning.is_none() && !columns.titles[column].is_empty() && all(&is_proper_name) => {
                let may_be_job = columns.get(Role::RunsOn).is_some() && !columns.has_order();
                return if_shared(if may_be_job { Role::Job } else { Role::Assignee });
            }
            None | Some(Term::Harmless | Term::Category) => return None,
        };
        Some(Concern::NotModelled(what))
    }
}

/// Whether a cell looks like the name of a person, a machine or an order, and not like a word or a sentence.
fn is_proper_name(text: &str) -> bool {
    const MAX_WORDS: usize = 4;
    text.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
        && text.split(' ').count() <= MAX_WORDS
        && !is_among("yes true y x low medium high", text)
}

/// Asks about the first column that could have a role, or else about all that are not modelled. Without a question,
/// it names the columns that are skipped and not known to be harmless.
pub fn settle(
    scanner: &mut Scanner<'_>,
    columns: &Columns,
    options: &Settings,
    skipped: &[Skipped],
    rows: &[Record<'_, '_>],
) -> Parsed<()> {
    let has_capacity = |own: &&Skipped| {
        let title = folded(&columns.titles[own.column]);
        !columns.is_set_aside(own.column) && options.capacities.keys().any(|name| folded(name) == title)
    };
    if let Some(own) = skipped.iter().find(has_capacity) {
        return Err(about_role(columns, options, own, Concern::Role(Role::Spends)));
    }
    let is_settled =
        |own: &&Skipped| own.concern == Some(Concern::Role(Role::Delay)) && DELAYS.assumed(options).is_some();
    let open = || skipped.iter().filter(|own| !is_settled(own)).filter_map(|own| Some((own, own.concern?)));
    if let Some((own, concern)) = open().find(|(_, concern)| !matches!(concern, Concern::NotModelled(_))) {
        let Concern::Misfit(row, form) = concern else {
            return Err(about_role(columns, options, own, concern));
        };
        let question = format!(
            "{} holds {}, but is read only with {form}; rewrite it, or plan without that column?",
            columns.label(own.column),
            quote(&rows[row].text(own.column))
        );
        let reply = Reply::new("Plan without that column", columns.flags(Role::Ignored, own.column));
        let span = rows[row].get(own.column).map_or(own.span, |cell| cell.span);
        return Err(ParseError::question(span, question, vec![reply]));
    }
    if let Some((first, _)) = open().next() {
        let describe = |(own, concern): (&Skipped, Concern)| match concern {
            Concern::NotModelled(what) => format!("{} holds {what}", columns.label(own.column)),
            _ => String::new(),
        };
        let all: Vec<String> = open().map(describe).take(MAX_LISTED).collect();
        let them = if all.len() == 1 { "that column" } else { "those columns" };
        let question = format!(
            "{}, which could change the answer and cannot be planned with yet; plan without {them}?",
            all.join(", and ")
        );
        let flags = open().flat_map(|(own, _)| columns.flags(Role::Ignored, own.column));
        return Err(ParseError::question(
            first.span,
            question,
            vec![Reply::new(format!("Plan without {them}"), flags)],
        ));
    }
    let has_no_times = columns.first_time_column().or(columns.get(Role::RunsOn)).is_none()
        && !columns.disabled.contains(&Role::Duration);
    if let Some(size) = skipped.iter().find(|own| has_no_times && own.may_be_size) {
        return Err(about_duration(columns, size.span, &[size.column], rows));
    }
    let unknown = || skipped.iter().filter(|own| !own.is_harmless);
    if let Some(first) = unknown().next() {
        let hint = if columns.has_order() {
            ""
        } else {
            "; no column is called \"depends on\", so the tasks are independent"
        };
        let titles = quote_all(unknown().map(|own| columns.key(own.column)));
        scanner.notice(first.span, format!("skipped these columns: {titles}{hint}"));
    }
    Ok(())
}

fn about_role(columns: &Columns, options: &Settings, own: &Skipped, concern: Concern) -> ParseError {
    const SHARED: &str = "Each does one thing at a time";
    let (column, label) = (own.column, columns.label(own.column));
    let (question, mut roles) = match concern {
        Concern::Role(Role::LinkKind) => {
            ("the kinds of the links, such as FS and SS", vec![(Role::LinkKind, "The kinds of links")])
        }
        Concern::Role(Role::Lag | Role::Delay) => {
            ("waits between tasks", vec![(Role::Lag, "The wait before its task")])
        }
        Concern::Role(Role::Job) => {
            ("jobs, whose rows follow each other", vec![(Role::Job, "Jobs"), (Role::Assignee, SHARED)])
        }
        Concern::Role(Role::Release) => {
            ("release dates", vec![(Role::Release, "No task starts before its time")])
        }
        Concern::Role(Role::Due) => (
            "due dates",
            vec![(Role::Due, "Due dates, which may be missed"), (Role::LatestEnd, "Hard limits on the ends")],
        ),
        Concern::Role(Role::Setup) => {
            ("set-up times", vec![(Role::Setup, "The machine is set up before the task")])
        }
        Concern::Role(Role::MaxLag) => {
            ("longest waits", vec![(Role::MaxLag, "The longest wait before its task")])
        }
        Concern::Role(Role::Mode) => ("modes", vec![(Role::Mode, "The rows of a task are alternatives")]),
        Concern::Role(Role::Weight) => {
            ("how much lateness matters", vec![(Role::Weight, "Weights: more matters more")])
        }
        Concern::Role(Role::Family) => {
            ("families", vec![(Role::Family, "No set-up between tasks that agree in it")])
        }
        Concern::Role(Role::Spends) => (
            "amounts of something that has a capacity",
            vec![(Role::Spends, "It is used up"), (Role::Uses, "It is held while the task runs")],
        ),
        Concern::Role(Role::Uses) => {
            ("how many of something a task needs", vec![(Role::Uses, "Amounts of a resource")])
        }
        Concern::Role(_) => ("people or things that tasks share", vec![(Role::Assignee, SHARED)]),
        _ => (
            "the names of other tasks",
            vec![
                (Role::Predecessors, "Those come first"),
                (Role::Successors, "Those come after"),
                (Role::Parent, "Those are summaries"),
            ],
        ),
    };
    if concern == Concern::NamesTasks
        && as_secondary(Role::Parent, &key_of(&columns.titles[column])).is_some()
    {
        roles.rotate_right(1);
    }
    roles.retain(|&(role, _)| {
        role.is_for_several() || columns.get(role).is_none() && (role != Role::Lag || columns.has_order())
    });
    roles.push((Role::Ignored, "Plan without it"));
    let mut replies: Vec<Reply> =
        roles.into_iter().map(|(role, words)| Reply::new(words, columns.flags(role, column))).collect();
    if concern == Concern::Role(Role::Delay)
        && let Err(delays) = about_unread_delays(options, own.span, "")
    {
        replies.insert(0, delays.replies[0].clone());
    }
    ParseError::question(own.span, format!("{label} seems to hold {question}; what does it mean?"), replies)
}

/// The question for a date in a plan that has no start. `likely` is a date on which it may start.
pub fn about_dates(columns: &Columns, role: Role, span: Span, likely: Option<DateTime>) -> ParseError {
    let column = columns.get(role).unwrap_or_default();
    let question = format!(
        "{} holds dates, so on which date does the plan start? Set the option \"start\"",
        columns.label(column)
    );
    let flags =
        [("column", format!("{}=", role.name()))].into_iter().chain(columns.flags(Role::Ignored, column));
    let start =
        likely.map(|date| Reply::new(format!("Start on {}", spoken_day(date)), [("start", iso_day(date))]));
    ParseError::question(
        span,
        question,
        start.into_iter().chain([Reply::new("Plan without that column", flags)]).collect(),
    )
}

/// Asks where a column was taken for the duration for want of a better one, or has a rival.
pub fn settle_duration(columns: &Columns, header: Record<'_, '_>, rows: &[Record<'_, '_>]) -> Parsed<()> {
    let Some(column) = columns.get(Role::Duration).filter(|_| columns.header != Header::Absent) else {
        return Ok(());
    };
    if columns.certainty(Role::Duration) != Some(Certainty::Guessed) && columns.rivals.is_empty() {
        return Ok(());
    }
    let span = header.get(column).map_or(header.span(), |cell| cell.span);
    Err(about_duration(columns, span, &[&[column], &columns.rivals[..]].concat(), rows))
}

fn about_duration(
    columns: &Columns,
    span: Span,
    candidates: &[usize],
    rows: &[Record<'_, '_>],
) -> ParseError {
    let reply = |&at: &usize| {
        Reply::new(format!("{} is the duration", columns.label(at)), columns.flags(Role::Duration, at))
    };
    let mut replies: Vec<Reply> = candidates.iter().map(reply).collect();
    let of_machines = machine_columns::replies(columns, rows);
    if !of_machines.is_empty() && candidates.iter().all(|&at| machine_title(&columns.titles[at]).is_some()) {
        let question = format!(
            "{} and the columns like it seem to hold times on machines; what do they mean?",
            columns.label(candidates[0])
        );
        return ParseError::question(span, question, [of_machines, replies].concat());
    }
    replies.extend(of_machines);
    replies.push(Reply::new("Every task takes 1", [("column", "duration=".to_owned())]));
    let hint = match candidates {
        [_] => "",
        _ => {
            " A row has one duration, so add up its parts, or give each operation a row with its job, machine and time"
        }
    };
    ParseError::question(
        span,
        format!("is {} how long each task takes?{hint}", columns.label(candidates[0])),
        replies,
    )
}
