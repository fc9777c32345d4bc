//! Follows one case of an output command by command, under one interpretation, up to the first broken constraint.

use std::borrow::Cow;

use super::instance::{Action, Command, Script};
use super::interpretation::Interpretation;
use super::reply::Kind;
use super::simulation::Simulation;
use crate::graph::{Id, IdVec, TaskId};
use crate::problems::Dialect;
use crate::problems::Violation;
use crate::text::Row;
use crate::text::diagnostic::quote;

/// A line of an output that is not blank.
pub struct Line<'a> {
    /// With single spaces between its words, and none around them.
    pub text: Cow<'a, str>,
    pub number: u32,
    pub indented: bool,
}

impl<'a> Line<'a> {
    pub fn of(row: Row<'a>) -> Self {
        let trimmed = row.text.trim_ascii();
        let is_tidy = !trimmed.as_bytes().windows(2).any(|pair| pair[0] == b'\t' || pair == b"  ");
        let text = if is_tidy {
            trimmed.into()
        } else {
            row.map(|word| word.text).collect::<Vec<_>>().join(" ").into()
        };
        Self { text, number: row.line, indented: row.text.starts_with([' ', '\t']) }
    }
}

/// How many of the `lines` the case takes, if they start with a right answer to it.
pub fn replay(
    script: &Script,
    interpretation: Interpretation,
    lines: &[Line<'_>],
) -> Result<usize, Violation> {
    let places = IdVec::filled(Place::Outside, script.names.len());
    let mut replay =
        Replay { script, simulation: Simulation::new(script, interpretation), lines, taken: 0, places };
    for (index, command) in script.commands.iter().enumerate() {
        if script.dialect == Dialect::English {
            let is_optional = script.unfinished && index + 1 == script.commands.len();
            replay.echo(command, is_optional).map_err(|violation| {
                script.commands[..index]
                    .last()
                    .and_then(|last| replay.extra_action(last))
                    .unwrap_or(violation)
            })?;
        }
        replay.answer(command)?;
    }
    Ok(replay.taken)
}

/// Where a component stands among the actions of one command.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Outside,
    Due,
    Line(u32),
}

struct Replay<'a> {
    script: &'a Script,
    simulation: Simulation<'a>,
    lines: &'a [Line<'a>],
    taken: usize,
    places: IdVec<TaskId, Place>,
}

impl Replay<'_> {
    fn echo(&mut self, command: &Command, optional: bool) -> Result<(), Violation> {
        let echoes = |line: &Line<'_>| {
            let (mut typed, mut echoed) = (command.text.split_ascii_whitespace(), line.text.split(' '));
            typed.next().zip(echoed.next()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
                && typed.eq(echoed)
        };
        match self.lines.get(self.taken) {
            Some(line) if echoes(line) => self.taken += 1,
            None if optional => {}
            line => {
                let expected =
                    format!("the echo of input line {}, {}", command.line, quote(command.text.trim()));
                return Err(unexpected("echo", &expected, line));
            }
        }
        Ok(())
    }

    /// The violation, if the next line is no echo because it installs or removes one component too many.
    fn extra_action(&self, command: &Command) -> Option<Violation> {
        let kind = match command.action {
            Action::Install(_) => Kind::Installing,
            Action::Remove(_) => Kind::Removing,
            _ => return None,
        };
        let line = self.lines.get(self.taken)?;
        let name = kind.subject(self.script.dialect, &line.text)?;
        let reason = self.simulation.why_unchanged(kind, self.component(name)?);
        let message = format!(
            "{}: {} is a line too many, since {} {reason}",
            context(command),
            quote(&line.text),
            quote(name)
        );
        Some(Violation::new("echo", line.number, message).involving([name]))
    }

    fn component(&self, name: &str) -> Option<TaskId> {
        self.script.names.binary_search_by(|known| known.as_str().cmp(name)).ok().map(TaskId::new)
    }

    fn answer(&mut self, command: &Command) -> Result<(), Violation> {
        let (kind, due) = self.simulation.run(command.action);
        let is_action = matches!(kind, Kind::Installing | Kind::Removing);
        let lines = &self.lines[self.taken..];
        let subject = |index: usize| kind.subject(self.script.dialect, &lines.get(index)?.text);
        let agreed =
            (0..due.len()).take_while(|&at| subject(at) == Some(&self.script.names[due[at]])).count();
        let mut printed = Cow::Borrowed(&due[..]);
        if agreed < due.len() {
            if !is_action {
                return Err(self.wrong_line(command, kind, due[agreed], lines.get(agreed)));
            }
            printed = self.legal_order(command, kind, &due)?.into();
            if self.script.dialect == Dialect::Czech {
                let (theirs, ours) = (&self.script.names[printed[agreed]], &self.script.names[due[agreed]]);
                let message = format!(
                    "{}: {} comes before {} in the lexicographically smallest sequence",
                    context(command),
                    quote(ours),
                    quote(theirs)
                );
                return Err(
                    Violation::new("not-smallest", lines[agreed].number, message).involving([theirs, ours])
                );
            }
        }
        if kind == Kind::Installing {
            self.simulation.record_installs(&printed);
        }
        self.taken += due.len();
        Ok(())
    }

    /// The order that the next lines act on the `due` components in, if it never leaves a need unmet.
    fn legal_order(
        &mut self,
        command: &Command,
        kind: Kind,
        due: &[TaskId],
    ) -> Result<Vec<TaskId>, Violation> {
        let Script { names, dialect, .. } = self.script;
        due.iter().for_each(|&component| self.places[component] = Place::Due);
        let mut printed = Vec::with_capacity(due.len());
        for line in self.lines[self.taken..].iter().take(due.len()) {
            let found = kind.subject(*dialect, &line.text).and_then(|name| self.component(name));
            let Some(component) = found.filter(|&id| self.places[id] == Place::Due) else {
                break;
            };
            self.places[component] = Place::Line(line.number);
            printed.push(component);
        }
        let line_of = |component: TaskId| match self.places[component] {
            Place::Outside => None,
            Place::Due => Some(u32::MAX),
            Place::Line(number) => Some(number),
        };
        let pairs =
            due.iter().flat_map(|&user| self.simulation.needs(user).iter().map(move |&need| (user, need)));
        let too_early = pairs.filter_map(|(user, need)| {
            let (first, second) = if kind == Kind::Installing { (need, user) } else { (user, need) };
            let line = line_of(second)?;
            (line < line_of(first)?).then_some((line, user, need))
        });
        if let Some((line, user, need)) = too_early.min() {
            let (user, need) = (&names[user], &names[need]);
            let what = match kind {
                Kind::Installing => {
                    format!("{} is installed before {}, which it needs", quote(user), quote(need))
                }
                _ => format!("{} is removed while {} still needs it", quote(need), quote(user)),
            };
            return Err(Violation::new("dependency", line, format!("{}: {what}", context(command)))
                .involving([user, need]));
        }
        if let Some(&left) = due.iter().find(|&&component| self.places[component] == Place::Due) {
            return Err(self.wrong_line(command, kind, left, self.lines.get(self.taken + printed.len())));
        }
        due.iter().for_each(|&component| self.places[component] = Place::Outside);
        Ok(printed)
    }

    fn wrong_line(
        &self,
        command: &Command,
        kind: Kind,
        component: TaskId,
        line: Option<&Line<'_>>,
    ) -> Violation {
        let constraint = if command.action == Action::List { "wrong-list" } else { "wrong-reply" };
        let expected = quote(&kind.of(component).pieces(self.script).concat());
        unexpected(constraint, &format!("{expected} for {}", context(command)), line)
            .involving([&self.script.names[component]])
    }
}

fn context(command: &Command) -> String {
    format!("{} on input line {}", quote(command.text.trim()), command.line)
}

fn unexpected(constraint: &'static str, expected: &str, found: Option<&Line<'_>>) -> Violation {
    match found {
        Some(line) => Violation::new(
            constraint,
            line.number,
            format!("expected {expected}, found {}", quote(&line.text)),
        ),
        None => Violation::new("missing-output", None, format!("the output ends before {expected}")),
    }
}
