//! Gives each column its role, from its header, its first values and the user's choices.

use std::borrow::Cow;

use super::columns::{Columns, Header, Link, find, is_ruled_line};
use super::headers::{
    Certainty, Meaning, as_secondary, estimate_columns, is_off_topic, is_step, key_of, meaning,
    unit_in_brackets, unit_of,
};
use super::link_columns::kinds_in;
use super::machine_columns::machine_title;
use super::non_task_rows::starts_changeovers;
use super::roles::{Choices, ESTIMATES, ROLES, Role};
use super::times::unit_word;
use crate::import::dates::{RECENT_SERIALS, from_serial, is_date};
use crate::import::duration::is_duration;
use crate::import::terms::{Term, term_of};
use crate::import::words::{is_filler, lowercase_words, tidy_name, yes_or_no};
use crate::text::csv_reader::Record;

/// The rows under a header whose values show what an unknown column holds.
const PROBED_ROWS: usize = 2;
const MAX_RIVALS: usize = 4;
/// With such a column, plain numbers for a start and an end make the table a schedule.
const MACHINE_KEYS: [&str; 5] = ["machine", "lane", "worker", "server", "processor"];

pub struct HeaderRow<'r, 'a> {
    header: Option<Record<'r, 'a>>,
    has_second_row: bool,
    pub(super) below: Vec<Record<'r, 'a>>,
    /// One for each column.
    pub(super) titles: Vec<String>,
    pub(super) keys: Vec<String>,
    pub(super) meanings: Vec<Option<Meaning>>,
    disabled: Vec<Role>,
}

impl<'r, 'a> HeaderRow<'r, 'a> {
    /// `None` if a chosen column is not there.
    pub fn new(header: Option<Record<'r, 'a>>, below: &[Record<'r, 'a>], choices: &Choices) -> Option<Self> {
        let second =
            header.zip(below.first()).filter(|&(header, &next)| goes_on(header, next)).map(|(_, &next)| next);
        let below = &below[usize::from(second.is_some())..];
        let mut below: Vec<_> = below.iter().copied().filter(|&row| !is_ruled_line(row)).collect();
        below.truncate((1..below.len()).find(|&at| starts_changeovers(&below[at..])).unwrap_or(below.len()));
        let width = header.map_or_else(|| below.iter().map(|row| row.len()).max().unwrap_or(0), Record::len);
        let width = width.max(second.map_or(0, Record::len));
        // A list may run on past the last header, but cells that follow an empty list are a column without one.
        let ends_in_list =
            header.and_then(|row| meaning(&row.text(width - 1))).is_some_and(|own| own.role.lists_tasks());
        let apart = below.iter().filter(|row| ends_in_list && row.text(width - 1).is_empty());
        let width = apart.fold(width, |width, row| width.max(row.len()));
        let text_in =
            |row: Option<Record<'r, 'a>>, at: usize| row.map(|row| row.text(at)).unwrap_or_default();
        let lower = |at: usize| {
            Some(text_in(second, at)).filter(|text| *text != text_in(header, at)).unwrap_or_default()
        };
        let titles: Vec<String> =
            (0..width).map(|at| tidy_name(&[text_in(header, at), lower(at)].join(" "))).collect();
        let mut meanings: Vec<Option<Meaning>> = titles.iter().map(|title| meaning(title)).collect();
        let mut disabled = Vec::new();
        for (role, wanted) in
            choices.iter().filter_map(|(role, wanted)| Some((Role::named(role)?, wanted.trim())))
        {
            let in_row = |row, wanted| {
                find(&(0..width).map(|at| tidy_name(&text_in(row, at))).collect::<Vec<_>>(), wanted)
            };
            let column = |wanted| {
                find(&titles, wanted).or_else(|| in_row(header, wanted)).or_else(|| in_row(second, wanted))
            };
            // One header may have several lines, too.
            let chosen = match wanted {
                "" => Vec::new(),
                // What is no longer there need not be skipped.
                _ if role == Role::Ignored && column(wanted).is_none() => {
                    wanted.lines().filter_map(column).collect()
                }
                _ => column(wanted).map(|at| vec![at]).or_else(|| wanted.lines().map(column).collect())?,
            };
            disabled.extend(wanted.is_empty().then_some(role));
            for at in chosen {
                let is_machine =
                    matches!(role, Role::Route | Role::TimeOn) || machine_title(&titles[at]).is_some();
                let unit = match is_machine {
                    true => unit_in_brackets(&titles[at]),
                    false => meanings[at].and_then(|own| own.unit).or_else(|| unit_of(&titles[at])),
                };
                meanings[at] = Some(Meaning { role, rank: 0, certainty: Certainty::Chosen, unit });
            }
        }
        let mut row = Self {
            header,
            has_second_row: second.is_some(),
            below,
            keys: (0..width).map(|at| key_of(&text_in(header, at)) + &key_of(&lower(at))).collect(),
            titles,
            meanings,
            disabled,
        };
        row.prefer_link_details();
        row.read_shop_headers();
        row.drop_false_needs();
        row.find_job();
        Some(row)
    }

    /// Primavera lists each link twice, and only under "Details" with its kind and its lag.
    fn prefer_link_details(&mut self) {
        let is_link = |own: &Meaning| own.role.lists_tasks() && own.certainty != Certainty::Chosen;
        let is_detailed =
            |at: usize| self.meanings[at].as_ref().is_some_and(is_link) && self.keys[at].ends_with("details");
        let has_details = (0..self.keys.len()).any(is_detailed);
        for (meaning, key) in self.meanings.iter_mut().zip(&self.keys) {
            if let Some(plain) =
                meaning.as_mut().filter(|own| has_details && is_link(own) && !key.ends_with("details"))
            {
                plain.role = Role::Ignored;
            }
        }
    }

    /// Numbers under "People" or "Machines" are counts, and a list of people may stand beside the tasks.
    fn drop_false_needs(&mut self) {
        let Some((name, _)) = self.best(Role::Name).or(self.best(Role::Id)) else { return };
        for at in 0..self.keys.len() {
            let is_need = |own: &Meaning| {
                matches!(own.role, Role::Assignee | Role::RunsOn) && own.certainty != Certainty::Chosen
            };
            let Some(own) = self.meanings[at].filter(is_need) else { continue };
            let is_count = term_of(&self.titles[at]) == Some(Term::Amount)
                && self.first_value(at).is_some_and(|text| is_duration(&text));
            let is_beside = at > name + 1
                && self.titles[name..at].contains(&String::new())
                && self.below.iter().any(|row| row.text(name).is_empty() && !row.text(at).is_empty());
            if is_count || is_beside {
                self.meanings[at] = is_beside.then_some(Meaning { role: Role::Ignored, ..own });
            }
        }
    }

    /// A column such as "Job" holds jobs, and not the names of tasks, where its values repeat or a better one has those.
    fn find_job(&mut self) {
        let is_open = |&at: &usize| self.is_open(Role::Job, at) && self.best(Role::Job).is_none();
        let titled = (0..self.keys.len())
            .filter(is_open)
            .filter_map(|at| Some((as_secondary(Role::Job, &self.keys[at])?, at)));
        let Some(((rank, certainty), at)) = titled.min() else { return };
        let has_links = self.best(Role::Predecessors).or(self.best(Role::Successors)).is_some();
        let meaning = self.meanings[at].replace(Meaning { role: Role::Job, rank, certainty, unit: None });
        let other = self.best(Role::Name).map(|(column, _)| column);
        // With dependencies, rows that repeat a task's name list more of them.
        let repeats = self.below.iter().enumerate().any(|(index, row)| {
            let is_same_job =
                |above: &Record<'_, '_>| row.text(at).is_empty() || above.text(at) == row.text(at);
            let is_other_task =
                |above: &Record<'_, '_>| other.map_or(!has_links, |name| above.text(name) != row.text(name));
            self.below[..index]
                .iter()
                .any(|above| !above.text(at).is_empty() && is_same_job(above) && is_other_task(above))
        });
        let rank_of = |own: Option<Meaning>| own.filter(|own| own.role == Role::Name).map(|own| own.rank);
        let has_better_name = other.zip(rank_of(meaning)).is_some_and(|(name, own)| {
            rank_of(self.meanings[name]) < Some(own) || is_step(&self.keys[name]) && !has_links
        });
        let is_numbering = has_links
            && !repeats
            && self.best(Role::RunsOn).is_none()
            && self.holds(at, &|text| text.parse::<u32>().is_ok());
        let is_shop = certainty == Certainty::Exact || self.best(Role::RunsOn).is_some();
        if !(is_shop && (repeats || has_better_name)) || is_numbering {
            self.meanings[at] = meaning;
        }
    }

    /// The columns that were recognised only by their position keep their roles, unless others have them.
    pub fn with_defaults(mut self, own: &Columns) -> Self {
        let has_machines = self.best(Role::Route).or(self.best(Role::TimeOn)).is_some();
        for (column, meaning) in self.meanings.iter_mut().enumerate().filter(|(_, meaning)| meaning.is_none())
        {
            let role = own
                .role_of(column)
                .filter(|role| [Role::Name, Role::Duration, Role::Predecessors].contains(role))
                .filter(|&role| role != Role::Duration || !has_machines);
            *meaning = role.map(|role| Meaning {
                role,
                rank: usize::MAX,
                certainty: Certainty::Guessed,
                unit: None,
            });
        }
        self
    }

    /// The score is how many of a task, a duration and dependencies the row names. No columns are returned if none
    /// can hold the task.
    pub fn columns(&self) -> (usize, Option<Columns>) {
        let mut columns = Columns::of_width(self.keys.len());
        columns.disabled.clone_from(&self.disabled);
        columns.has_second_header_row = self.has_second_row;
        (columns.titles, columns.meanings) = (self.titles.clone(), self.meanings.clone());
        let roles =
            ROLES.iter().map(|&(role, _)| role).filter(|role| ![Role::Name, Role::Ignored].contains(role));
        roles.for_each(|role| columns.set(role, self.best(role)));
        for (role, (best, certainty)) in [Role::Uses, Role::Assignee, Role::Spends, Role::Route, Role::TimeOn]
            .into_iter()
            .filter_map(|role| Some((role, self.best(role)?)))
        {
            // "Resource 1" and "Resource 2" go together, and "Owner" beside "Assigned to" is a question.
            let goes_with = |&at: &usize| {
                certainty == Certainty::Chosen || role == Role::Route || self.keys[at] == self.keys[best]
            };
            columns.needs.extend(self.most_certain(role).into_iter().filter(goes_with).map(|at| (at, role)));
        }
        for (role, link) in [(Role::Predecessors, Link::Predecessors), (Role::Successors, Link::Successors)] {
            self.most_certain(role).into_iter().for_each(|column| columns.links[column] = Some(link));
        }
        let named = self
            .best(Role::Name)
            .map(|(column, _)| column)
            .or(columns.get(Role::Id))
            .or(columns.get(Role::Job));
        columns.name = named.unwrap_or(usize::MAX);
        match columns.get(Role::Route).or(columns.get(Role::TimeOn)) {
            Some(first) => {
                columns.set(Role::Duration, None);
                columns.unit = self.meanings[first].and_then(|own| own.unit);
            }
            None => self.find_times(&mut columns),
        }
        self.find_events(&mut columns);
        let has_time = columns
            .first_time_column()
            .or(columns.get(Role::RunsOn).filter(|&at| self.keys[at] == "runson" || self.has_times(at)))
            .is_some();
        let has_links = columns.has_links() || columns.get(Role::From).is_some();
        let score = [named.is_some(), has_time, has_links].into_iter().filter(|&has| has).count();

        // A name or a duration that the header lacks is looked for by its values.
        let is_filled = |&column: &usize| {
            self.is_unknown(&columns, column) && self.holds(column, &|text| !text.is_empty())
        };
        let Some(name) = named.or_else(|| (0..columns.width()).find(is_filled)).or(columns.get(Role::From))
        else {
            return (score, None);
        };
        columns.name = name;
        for role in [Role::Level, Role::Outline, Role::Parent, Role::Delay, Role::RecordedStart] {
            // "Summary" is a name in Jira, and a flag in Microsoft Project.
            let fits =
                |at: usize| self.keys[at] != "summary" || self.holds(at, &|text| yes_or_no(text).is_some());
            // A bare "Parent" may be a summary or a dependency.
            let is_clear =
                |&(_, certainty): &(usize, Certainty)| role != Role::Parent || certainty != Certainty::Weak;
            columns.set(role, self.secondary(&columns, role, &fits).filter(is_clear));
        }
        self.find_link_columns(&mut columns);
        columns.set(Role::Group, self.secondary(&columns, Role::Group, &|_| true));
        self.find_numbering(&mut columns);
        self.find_shop_columns(&mut columns);
        self.guess_duration(&mut columns);
        self.find_unit_column(&mut columns);
        columns.header = if self.header.is_some() { Header::Present } else { Header::Absent };
        (score, Some(columns))
    }

    /// The kinds of links are known by their values, under any header.
    fn find_link_columns(&self, columns: &mut Columns) {
        if !columns.has_links() && columns.get(Role::Job).is_none() {
            return;
        }
        let holds_kinds = |&at: &usize| {
            let is_free = self.is_open(Role::LinkKind, at) && self.is_unknown(columns, at);
            is_free && self.first_value(at).is_some() && self.values(at).all(|text| kinds_in(&text).is_some())
        };
        let by_values = (0..columns.width()).find(holds_kinds).map(|at| (at, Certainty::Inferred));
        columns.set(
            Role::LinkKind,
            self.best(Role::LinkKind)
                .or(by_values)
                .or_else(|| self.secondary(columns, Role::LinkKind, &|_| true)),
        );
        columns.set(Role::Lag, self.secondary(columns, Role::Lag, &|_| true));
        columns.lag_unit = columns.get(Role::Lag).and_then(|at| unit_of(&self.titles[at]));
    }

    /// "Unit" may be that of a quantity, in which `m` is metres. A column without a header must follow the duration.
    fn find_unit_column(&self, columns: &mut Columns) {
        let Some(duration) = columns.get(Role::Duration).or(columns.get(Role::Pessimistic)) else { return };
        let has_units = |at: usize| {
            self.values(at).any(|text| unit_word(&text).is_some_and(|word| word != "m" || at == duration + 1))
        };
        let next = Some(duration + 1).filter(|&at| {
            at < columns.width() && self.is_open(Role::Unit, at) && self.is_unknown(columns, at)
        });
        let next = next.filter(|&at| has_units(at) && self.values(at).all(|text| unit_word(&text).is_some()));
        let is_untitled =
            |&at: &usize| self.titles[at].is_empty() || self.values(at).all(|text| text.len() > 2);
        let found = self.secondary(columns, Role::Unit, &has_units);
        columns.set(Role::Unit, found.or(next.filter(is_untitled).map(|at| (at, Certainty::Inferred))));
    }

    /// A three-point estimate, or else a start and an end, stand in for a duration that is missing or doubtful. Beside
    /// one, estimates and dates are read too.
    fn find_times(&self, columns: &mut Columns) {
        let duration = columns.get(Role::Duration);
        let is_chosen = |role| columns.certainty(role) == Some(Certainty::Chosen);
        let (is_duration_chosen, is_other_chosen) =
            (is_chosen(Role::Duration), ESTIMATES.into_iter().chain([Role::Start, Role::End]).any(is_chosen));
        let yields_to = |others: &[usize], least: Certainty| {
            let is_doubtful = duration.is_none_or(|at| {
                others.contains(&at) || self.meanings[at].is_some_and(|own| own.certainty >= least)
            });
            !is_duration_chosen && (is_doubtful || is_other_chosen)
        };
        let by_header = estimate_columns(&self.keys);
        let estimate = |index: usize| {
            columns
                .get(ESTIMATES[index])
                .or(by_header.map(|found| found[index]).filter(|&at| self.is_open(ESTIMATES[index], at)))
        };
        let found = (|| Some([estimate(0)?, estimate(1)?, estimate(2)?]))();
        let estimates = found.filter(|found| yields_to(found, Certainty::Inferred));
        let are_times = |found: &[usize; 3]| {
            found.iter().all(|&at| Some(at) != duration && self.values(at).all(|text| is_duration(&text)))
        };

        let is_schedule = self.keys.iter().any(|key| MACHINE_KEYS.iter().any(|known| key.starts_with(known)));
        let may_be_numbers = !is_schedule && duration.is_none();
        let is_moment = |text: &str| is_date(text) || may_be_numbers && is_duration(text);
        let holds_serials = |column: usize| {
            let is_named =
                ["date", "datum", "fecha", "data"].iter().any(|word| self.keys[column].contains(word));
            let is_recent = |row: &Record<'_, '_>| {
                row.text(column).parse().is_ok_and(|day| RECENT_SERIALS.contains(&day))
            };
            (is_named || !is_schedule && self.below.iter().all(is_recent))
                && self.first_value(column).is_some_and(|text| from_serial(&text).is_some())
        };
        let holds_moments =
            |column| holds_serials(column) || self.first_value(column).is_some_and(|text| is_moment(&text));
        let [start, end] = [Role::Start, Role::End].map(|role| self.secondary(columns, role, &holds_moments));
        let dates = start.zip(end).filter(|_| estimates.is_none() && yields_to(&[], Certainty::Weak));

        for (index, role) in ESTIMATES.into_iter().enumerate() {
            columns.set(
                role,
                estimates.or(found.filter(are_times)).map(|found| (found[index], Certainty::Exact)),
            );
        }
        let holds_dates = |&(at, certainty): &(usize, Certainty)| {
            dates.is_some()
                || holds_serials(at)
                || self.first_value(at).map_or(certainty == Certainty::Chosen, |text| is_date(&text))
        };
        let is_no_due_date = |&(at, certainty): &(usize, Certainty)| {
            dates.is_some()
                || certainty == Certainty::Chosen
                || as_secondary(Role::Due, &self.keys[at]).is_none()
        };
        let start = start.filter(holds_dates);
        columns.has_serial_dates = start.is_some_and(|(start, _)| holds_serials(start));
        columns.set(Role::Start, start);
        columns.set(Role::End, end.filter(holds_dates).filter(is_no_due_date).filter(|_| start.is_some()));
        columns.unit = duration.and_then(|column| self.meanings[column]?.unit);
        if estimates.is_some() || dates.is_some() {
            columns.set(Role::Duration, None);
            columns.unit = columns.first_time_column().and_then(|column| unit_of(&self.titles[column]));
        }
    }

    /// The events of activities on arrows count only in a table that has durations and no dependencies.
    fn find_events(&self, columns: &mut Columns) {
        let has_durations = columns.get(Role::Duration).or(columns.get(Role::Optimistic)).is_some();
        let may_have_events = has_durations && !columns.has_links();
        let is_event = |text: &str| text.parse::<u32>().is_ok() || text.chars().count() == 1;
        let fits = |column| may_have_events && self.holds(column, &is_event);
        let to = self.secondary(columns, Role::To, &fits);
        let holds_pairs =
            |column| may_have_events && self.holds(column, &|text| super::arrows::events(text).is_some());
        let from = self.secondary(columns, Role::From, if to.is_some() { &fits } else { &holds_pairs });
        // Times at which tasks start and end differ by their durations.
        let are_times = |row: &Record<'_, '_>| {
            let number = |column: Option<usize>| row.text(column?).parse::<i64>().ok();
            let [from, to] = [from, to].map(|place| number(place.map(|(column, _)| column)));
            from.zip(to).and_then(|(from, to)| to.checked_sub(from))
                == number(columns.get(Role::Duration)).or(Some(-1))
        };
        let from = from
            .filter(|&(_, certainty)| certainty == Certainty::Chosen || !self.below.iter().all(are_times));
        columns.set(Role::From, from);
        columns.set(Role::To, to.filter(|_| from.is_some()));
    }

    /// Takes an unknown column of times for a duration that is missing, and finds the rivals of a doubtful one.
    fn guess_duration(&self, columns: &mut Columns) {
        let own = columns.get(Role::Duration).and_then(|at| self.meanings[at]);
        let has_other_times = columns
            .first_time_column()
            .or(columns.get(Role::RunsOn).filter(|&at| self.has_times(at)))
            .is_some();
        if self.disabled.contains(&Role::Duration)
            || own.map_or(has_other_times, |own| own.certainty == Certainty::Chosen)
        {
            return;
        }
        let is_rival = |&at: &usize| {
            let title = &self.titles[at];
            let is_as_good = match (self.meanings[at], own) {
                (Some(other), Some(own)) => {
                    other.role == Role::Duration && (other.certainty, other.rank) == (own.certainty, own.rank)
                }
                (Some(_), None) => false,
                (None, _) => {
                    own.is_none_or(|own| own.certainty >= Certainty::Weak)
                        && !title.is_empty()
                        && !is_off_topic(&lowercase_words(title))
                }
            };
            let is_other = term_of(title).is_some_and(|term| own.is_some() || term == Term::Harmless)
                && !self.keys[at].contains("points");
            is_as_good && !is_other && !columns.is_used(at) && self.holds(at, &is_duration)
        };
        let mut rivals: Vec<usize> = (0..columns.width()).filter(is_rival).take(MAX_RIVALS).collect();
        if own.is_none() && !rivals.is_empty() {
            columns.set(Role::Duration, Some((rivals.remove(0), Certainty::Guessed)));
        }
        columns.rivals = rivals;
    }

    /// Whether a column of machines has the durations on them.
    fn has_times(&self, column: usize) -> bool {
        self.below.iter().take(PROBED_ROWS).any(|row| row.text(column).contains('='))
    }

    /// A column such as "Step" may number the tasks that another column names, and so may their outline numbers.
    fn find_numbering(&self, columns: &mut Columns) {
        let is_numbering = |&column: &usize| {
            column != columns.name && self.holds(column, &|text| text.parse::<u32>().is_ok())
        };
        let numbering = self.most_certain(Role::Name).into_iter().find(is_numbering);
        if columns.get(Role::Job).is_some() && !columns.has_links() {
            let is_step = |&at: &usize| {
                is_step(&self.keys[at])
                    && Some(at) != columns.get(Role::Job)
                    && !columns.is_set_aside(at)
                    && self.holds(at, &|text| text.parse::<u32>().is_ok())
            };
            columns.step = (0..columns.width()).find(is_step);
        }
        let id = columns.get(Role::Id).or(numbering.filter(|_| !self.disabled.contains(&Role::Id)));
        columns.set(Role::Id, id.filter(|&id| id != columns.name).map(|id| (id, Certainty::Exact)));
    }

    /// The columns that have a role with the highest certainty that any has.
    fn most_certain(&self, role: Role) -> Vec<usize> {
        let certainty = |column: usize| Some(self.meanings[column].filter(|own| own.role == role)?.certainty);
        let highest =
            (0..self.keys.len()).filter_map(certainty).min().filter(|_| !self.disabled.contains(&role));
        (0..self.keys.len()).filter(|&column| highest.is_some() && certainty(column) == highest).collect()
    }

    pub(super) fn best(&self, role: Role) -> Option<(usize, Certainty)> {
        let column = self
            .most_certain(role)
            .into_iter()
            .min_by_key(|&column| self.meanings[column].map(|own| own.rank))?;
        Some((column, self.meanings[column]?.certainty))
    }

    /// The chosen column of a secondary role, or else the one with the best header of those that fit.
    fn secondary(
        &self,
        columns: &Columns,
        role: Role,
        fits: &dyn Fn(usize) -> bool,
    ) -> Option<(usize, Certainty)> {
        // A column of outline numbers may be the id too.
        let is_free = |column| match columns.role_of(column) {
            Some(Role::Id | Role::Name) if role == Role::Outline => true,
            own => own.is_none(),
        };
        let open = (0..self.keys.len()).filter(|&column| self.is_open(role, column) && is_free(column));
        let found = open.filter_map(|column| {
            Some((as_secondary(role, &self.keys[column]).filter(|_| fits(column))?, column))
        });
        self.best(role).or(found.min().map(|((_, certainty), column)| (column, certainty)))
    }

    /// Whether the user's choices leave it open that a column has a role.
    pub(super) fn is_open(&self, role: Role, column: usize) -> bool {
        !self.disabled.contains(&role)
            && self.meanings[column].is_none_or(|own| own.certainty != Certainty::Chosen)
    }

    fn is_unknown(&self, columns: &Columns, column: usize) -> bool {
        self.meanings[column].is_none() && columns.role_of(column).is_none()
    }

    pub(super) fn holds(&self, column: usize, fits: &dyn Fn(&str) -> bool) -> bool {
        self.below.iter().take(PROBED_ROWS).all(|row| fits(&row.text(column)))
    }

    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = Cow<'a, str>> {
        self.below.iter().map(move |row| row.text(column)).filter(|text| !text.is_empty() && !is_filler(text))
    }

    pub(super) fn first_value(&self, column: usize) -> Option<Cow<'a, str>> {
        self.values(column).next()
    }
}

/// Whether the `next` row is the lower half of a header: it has no digit, and nothing under the header's first cell.
/// Some cell of it must be a unit or an estimate. A row that repeats two headers, as merged cells do, is one too.
fn goes_on(header: Record<'_, '_>, next: Record<'_, '_>) -> bool {
    let keys: Vec<String> = next.cells().map(|cell| key_of(&cell.text)).collect();
    let repeated = header.filled_cells().filter(|&(at, _)| next.text(at) == header.text(at)).count();
    let has_units =
        estimate_columns(&keys).is_some() || next.cells().any(|cell| unit_of(&cell.text).is_some());
    !next.cells().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()))
        && (repeated >= 2
            || has_units
                && header.filled_cells().next().is_some_and(|(first, _)| next.text(first).is_empty()))
}
