//! Splits a cell that lists dependencies. Names may hold spaces and commas, so the known names decide how.

use super::link_suffixes::{SEPARATORS, Suffix, suffix_at};
use crate::graph::TaskId;
use crate::import::doubts::LAG_COMMA;
use crate::import::raw_model::{RawDuration, RawLink, RawTask};
use crate::import::words::{is_filler, tidy_name};
use crate::options::Settings;
use crate::text::csv_reader::Cell;
use crate::text::diagnostic::quote;
use crate::text::names::unknown;
use crate::text::{Names, ParseError, Parsed, Scanner, Span, Token};

/// "And" in other languages. These are short enough to be a mistyped name, so they count only between two names.
const CONJUNCTIONS: [&str; 5] = ["et", "y", "e", "und", "en"];
/// The search for a kind or a lag gives up after this many places in a row at which no known name ends.
const MAX_FALSE_SUFFIXES: usize = 16;
/// In a list, a name has this many words or separators at most.
const MAX_WORDS: usize = 12;
/// The bytes by which a list may spell a name longer than it is, as with doubled spaces.
const MAX_PADDING: usize = 200;

/// Finds the tasks of a table by their keys: their ids and their names.
pub struct TaskIndex<'a> {
    text: &'a str,
    keys: Names<'a>,
    /// The task of each key; none for a name that several tasks share.
    tasks: Vec<Option<TaskId>>,
    has_spaces: bool,
    /// Whether every task is referred to by one letter, so that a list needs no separators.
    are_letters: bool,
    options: &'a Settings,
    /// The job of the row that is being read. Its own tasks may be named without it.
    pub job: &'a str,
    /// No longer text can be a key. Not looking further keeps the time linear in the length of a list.
    max_key_bytes: usize,
}

impl<'a> TaskIndex<'a> {
    pub fn new(text: &'a str, raw_tasks: &'a [RawTask<'_>], options: &'a Settings) -> Parsed<Self> {
        let (mut keys, mut tasks) = (Names::with_capacity("task", raw_tasks.len()), Vec::new());
        let numbered = (0..).map(TaskId).zip(raw_tasks);
        for (task, raw) in numbered.clone() {
            keys.declare(Token { text: raw.id.as_ref().unwrap_or(&raw.name), span: raw.span })?;
            tasks.push(Some(task));
        }
        // The name of a task that has an id is a second key, unless it is another task's first.
        for (task, raw) in numbered.filter(|(_, raw)| raw.id.is_some()) {
            match keys.intern(Token { text: &raw.name, span: raw.span }) as usize {
                key if key == tasks.len() => tasks.push(Some(task)),
                key if key >= raw_tasks.len() => tasks[key] = None,
                _ => {}
            }
        }
        let all_keys = || (0..keys.len() as u32).map(|key| keys.name(key));
        let has_spaces = all_keys().any(|key| key.contains(' '));
        let max_key_bytes = all_keys().map(str::len).max().unwrap_or(0) + MAX_PADDING;
        let are_letters = all_keys()
            .take(raw_tasks.len())
            .all(|key| key.len() == 1 && key.starts_with(char::is_alphabetic));
        Ok(Self { text, keys, tasks, has_spaces, are_letters, options, job: "", max_key_bytes })
    }

    /// Replaces `tasks` with those that a cell lists, and returns the links of those that have a kind or a lag.
    /// Their `dependency` is an index into `tasks`.
    pub fn read_list(
        &self,
        scanner: &mut Scanner<'_>,
        cell: &Cell<'_>,
        tasks: &mut Vec<TaskId>,
    ) -> Parsed<Vec<RawLink<'static>>> {
        // `3FS + 2` would also pass for the names 3 and 2.
        let may_have_spaced_lag = cell.text.contains(" +") || cell.text.contains(" -");
        if may_have_spaced_lag
            && self.get(&cell.text).is_none()
            && let Ok(links) = self.read_with_suffixes(cell, false, tasks)
            && links.iter().any(|link| link.lag.is_some())
        {
            return Ok(links);
        }
        match self.read_names(scanner, cell, tasks) {
            Ok(()) => Ok(Vec::new()),
            Err(_) => self.read_with_suffixes(cell, true, tasks),
        }
    }

    /// Reads a list in which names may have a kind or a lag after them.
    fn read_with_suffixes(
        &self,
        cell: &Cell<'_>,
        allows_bare_lags: bool,
        tasks: &mut Vec<TaskId>,
    ) -> Parsed<Vec<RawLink<'static>>> {
        let (mut rest, mut links, mut names): (&str, _, _) = (&cell.text, Vec::new(), Vec::new());
        let is_comma_decimal = LAG_COMMA.assumed(self.options) == Some("decimal");
        tasks.clear();
        loop {
            let is_task = |name: &str| self.get(name).is_some();
            // Without a kind, `3+2` and `3-2` might be two tasks, or one name.
            let is_clear = |suffix: &Suffix<'_>| {
                let is_plain_number =
                    |lag: &str| lag.strip_prefix('+').is_some_and(|number| !is_task(number.trim()));
                suffix.kind.is_some()
                    || allows_bare_lags && (suffix.has_unit() || suffix.lag.is_some_and(is_plain_number))
            };
            let may_start = |&(_, c): &(usize, char)| "FSfsABCDEGIT+-−–".contains(c);
            let places = rest.char_indices().skip(1).filter(may_start).map(|(at, _)| at);
            let suffixes = places.filter_map(|at| {
                Some((&rest[..at], suffix_at(rest, at, is_comma_decimal, &is_task).filter(is_clear)?))
            });
            let mut unknown = None;
            let found = suffixes.take(MAX_FALSE_SUFFIXES).find(|&(before, _)| {
                let outcome = self.split(before.trim_end_matches([' ', '-', ':', '(', '[']), &mut names);
                unknown = unknown.or(outcome.err());
                outcome.is_ok() && !names.is_empty()
            });
            let Some((_, suffix)) = found else {
                self.split(rest, &mut names).map_err(|name| {
                    self.unknown(cell, unknown.filter(|own| name.starts_with(own)).unwrap_or(name))
                })?;
                tasks.append(&mut names);
                return Ok(links);
            };
            tasks.append(&mut names);
            if suffix.may_have_decimals() {
                let question =
                    || format!("does the comma after the lag in {} part two tasks?", quote(&cell.text));
                LAG_COMMA.settle(self.options, cell.span, question)?;
            }
            let Suffix { kind, lag, rest: after } = suffix;
            let lag =
                lag.map(|lag| RawDuration::lag(lag, Span::of_slice(self.text, lag).unwrap_or(cell.span)));
            links.push(RawLink {
                dependency: tasks.len() - 1,
                max_lag: None,
                kind: kind.unwrap_or_default(),
                lag,
                delay: None,
            });
            rest = after;
        }
    }

    /// Tries the whole cell as one name, and else splits it.
    fn read_names<'l>(
        &self,
        scanner: &mut Scanner<'_>,
        cell: &'l Cell<'_>,
        tasks: &mut Vec<TaskId>,
    ) -> Result<(), &'l str> {
        let list: &str = &cell.text;
        if let Some(task) = self.get(list) {
            if self.split_at_one_separator(list, true, tasks) && tasks.len() > 1 {
                scanner.warn("list", cell.span, || {
                    format!(
                        "{} is ambiguous: it is read as the one task of that name, not as a list",
                        quote(list)
                    )
                });
            }
            tasks.clear();
            tasks.push(task);
            return Ok(());
        }
        if without_zero_fraction(list) == "0" {
            scanner
                .warn("zero", cell.span, || "no task is called \"0\", so it is read as no dependency".into());
            tasks.clear();
            return Ok(());
        }
        self.split(list, tasks)
    }

    /// Replaces `tasks`. Tries each separator alone, then any mix of separators and quotes.
    fn split<'l>(&self, list: &'l str, tasks: &mut Vec<TaskId>) -> Result<(), &'l str> {
        // Where names hold spaces, splitting at every space could cut one into shorter names.
        if self.split_at_one_separator(list, !self.has_spaces, tasks) {
            return Ok(());
        }
        tasks.clear();
        self.split_mixed(list, tasks)
    }

    /// Returns whether some separator splits the list into known names, which then replace `tasks`.
    fn split_at_one_separator(&self, list: &str, try_space: bool, tasks: &mut Vec<TaskId>) -> bool {
        let separators = SEPARATORS.into_iter().chain(try_space.then_some(' '));
        separators.filter(|&separator| list.contains(separator)).any(|separator| {
            tasks.clear();
            let mut names = list.split(separator).map(str::trim).filter(|name| !name.is_empty());
            names.all(|name| self.get(name).inspect(|&task| tasks.push(task)).is_some())
        })
    }

    /// Reads a list with any mix of separators, spaces, quotes and brackets. The error is the unknown name.
    fn split_mixed<'l>(&self, list: &'l str, tasks: &mut Vec<TaskId>) -> Result<(), &'l str> {
        let mut rest = list.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).unwrap_or(list);
        loop {
            rest = rest.trim_start_matches(|c| c == ' ' || SEPARATORS.contains(&c));
            let Some(first) = rest.chars().next() else { return Ok(()) };
            let quoted = rest.strip_prefix(['"', '\'']).and_then(|inner| inner.split_once(first));
            if let Some((name, after)) = quoted {
                tasks.push(self.get(name).ok_or(name)?);
                rest = after;
            } else if let Some((end, task)) =
                self.longest_key(rest, self.word_ends(rest, &SEPARATORS).skip(1))
            {
                // The name holds a separator itself.
                tasks.push(task);
                rest = &rest[end..];
            } else {
                let ends_item =
                    |&(at, c): &(usize, char)| SEPARATORS.contains(&c) || rest[at..].starts_with(" \"");
                let (item, after) =
                    rest.split_at(rest.char_indices().find(ends_item).map_or(rest.len(), |(at, _)| at));
                self.split_at_spaces(item.trim_end(), tasks)?;
                rest = after;
            }
        }
    }

    /// Reads names between spaces, always taking the longest. The error is the text that is unknown.
    fn split_at_spaces<'l>(&self, item: &'l str, tasks: &mut Vec<TaskId>) -> Result<(), &'l str> {
        if let Some(task) = self.get(item) {
            tasks.push(task);
            return Ok(());
        }
        let mut rest = item;
        while let Some(word) = rest.split(' ').next().filter(|word| !word.is_empty()) {
            let ends = self.word_ends(rest, &[' ']).take(if self.has_spaces { MAX_WORDS } else { 1 });
            let (end, task) = match self.longest_key(rest, ends) {
                Some((end, task)) => (end, Some(task)),
                None if is_filler(word) => (word.len(), None),
                None if CONJUNCTIONS.contains(&word)
                    && word.len() < rest.len()
                    && rest.len() < item.len() =>
                {
                    (word.len(), None)
                }
                None => {
                    tasks.extend(self.joined_letters(word).ok_or(if self.has_spaces {
                        item
                    } else {
                        word
                    })?);
                    (word.len(), None)
                }
            };
            tasks.extend(task);
            rest = rest[end..].trim_start();
        }
        Ok(())
    }

    /// The tasks of a word such as `AB`. A letter that comes twice, as in `AFF`, is a kind of link instead.
    fn joined_letters(&self, word: &str) -> Option<Vec<TaskId>> {
        (self.are_letters && word.is_ascii()).then_some(())?;
        let task = |at: usize| self.get(&word[at..=at]).filter(|_| !word[..at].contains(&word[at..=at]));
        (0..word.len()).map(task).collect()
    }

    /// The offsets of the `separators` in a text, and its end, as far as a key can reach.
    fn word_ends(&self, text: &str, separators: &[char]) -> impl Iterator<Item = usize> {
        let is_end =
            |&at: &usize| text.as_bytes().get(at).is_none_or(|&byte| separators.contains(&byte.into()));
        (0..=text.len().min(self.max_key_bytes)).filter(is_end)
    }

    /// The last of the first few `ends` up to which the text is a key, and the task of that key.
    fn longest_key(&self, text: &str, ends: impl Iterator<Item = usize>) -> Option<(usize, TaskId)> {
        ends.take(MAX_WORDS).filter_map(|end| Some((end, self.get(text[..end].trim_end())?))).last()
    }

    pub fn get(&self, name: &str) -> Option<TaskId> {
        if name.len() > self.max_key_bytes {
            return None;
        }
        let as_number = || {
            // Project planners may spell out the usual kind of link, finish to start.
            let id =
                name.strip_suffix("FS").filter(|id| is_number(id)).unwrap_or(without_zero_fraction(name));
            self.key(Some(id).filter(|id| id.len() < name.len())?)
        };
        let tidied = || {
            let is_untidy = name.contains("  ") || name.contains(['\n', '\t']);
            is_untidy.then(|| self.key(&tidy_name(name)))?
        };
        self.tasks[self.key(name).or_else(as_number).or_else(tidied)? as usize]
    }

    #[inline]
    fn key(&self, name: &str) -> Option<u32> {
        let in_job = (!self.job.is_empty()).then(|| self.keys.get(&format!("{}.{name}", self.job)));
        in_job.flatten().or_else(|| self.keys.get(name))
    }

    /// The error for a `name` in a cell that is no task's key.
    fn unknown(&self, cell: &Cell<'_>, name: &str) -> ParseError {
        // The text of a cell with doubled quotes is a copy, so the name is then looked for in the original.
        let original = &self.text[cell.span.start..cell.span.end];
        let found = || Span::of_slice(self.text, original.matches(name).next()?);
        let span = Span::of_slice(self.text, name).or_else(found).unwrap_or(cell.span);
        let keys = (0..self.keys.len() as u32).map(|key| self.keys.name(key));
        let message = if self.keys.get(name).is_some() {
            format!("several tasks are called {}; use an id", quote(name))
        } else if is_number(name) && !keys.clone().any(is_number) {
            format!("unknown task {}; to refer to tasks by number, give them a column \"ID\"", quote(name))
        } else {
            return unknown("task", Token { text: name, span }, keys);
        };
        ParseError::new(span, message)
    }
}

fn is_number(text: &str) -> bool {
    text.parse::<u64>().is_ok()
}

/// An id without the `.0` that data frames add to a column of numbers that has empty cells.
pub fn without_zero_fraction(id: &str) -> &str {
    id.strip_suffix(".0").filter(|id| is_number(id)).unwrap_or(id)
}

/// Notion writes the address of a page after its name, as in `Design (https://…)`.
pub fn without_addresses(mut cell: Cell<'_>) -> Cell<'_> {
    const START: &str = " (https://";
    if cell.text.contains(START) {
        let mut parts = cell.text.split(START);
        let first = parts.next().unwrap_or_default().to_owned();
        cell.text =
            parts.fold(first, |kept, part| kept + part.split_once(')').map_or("", |(_, rest)| rest)).into();
    }
    cell
}
