//! What a session offers to someone who schedules by hand: the editor, the textbook rules, and questions.

#[cfg(test)]
mod tests;

use serde::Serialize;

use super::check::prepare_output;
use super::{Answer, Error, ErrorKind, Options, Session};
use crate::moves::{Editor, Hint};
use crate::options::Rule;
use crate::problems::RuleSchedule;
use crate::search::Clock;
use crate::timing::rules::{applicable, title, unmet_need};
use crate::view::Question;

/// A textbook rule, and how it does on the input.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RuleResult {
    pub name: &'static str,
    pub title: &'static str,
    /// Absent if the input is too large for the rule.
    pub makespan: Option<f64>,
    /// The value of its schedule if that is valid, and else the first constraint that it breaks.
    pub objective: Option<f64>,
    pub fault: Option<String>,
}

impl Session {
    /// The editor for one case of an output, which may be unfinished or invalid.
    pub fn editor(&self, case: usize, output: &str) -> Result<Editor<'_>, Error> {
        let timeline = self.timeline(case, output)?;
        let mechanics = self.instance.mechanics(case, &prepare_output(output).0);
        Ok(Editor::new(
            mechanics.ok_or_else(|| Error::options(format!("{} has no editor", self.problem)))?,
            timeline,
        ))
    }

    pub fn hint(&self, case: usize, output: &str) -> Result<Hint, Error> {
        Ok(self.editor(case, output)?.hint(self.check(output).cases[case].objective))
    }

    /// The question with this index, from 0, if there are so many.
    pub fn question(&self, case: usize, index: usize) -> Result<Option<Question>, Error> {
        self.check_timeline_size(case)?;
        Ok(self.instance.question(case, index))
    }

    pub fn rule_results(&self) -> Vec<RuleResult> {
        let result = |rule: Rule| {
            let (makespan, objective, fault) = match self.instance.rule_schedule(rule, false) {
                Some(own) => (Some(own.makespan), own.objective, own.fault),
                None => (None, None, None),
            };
            RuleResult { name: rule.name(), title: title(rule), makespan, objective, fault }
        };
        let rules = self.instance.model().map(|(model, machines)| applicable(model, machines));
        rules.into_iter().flatten().map(result).collect()
    }

    /// With `explains` it has a timeline, whose bars say why the rule chose them.
    pub fn rule_schedule(&self, name: &str, explains: bool) -> Result<RuleSchedule, Error> {
        let rule = name.parse()?;
        if let Some(need) =
            self.instance.model().and_then(|(model, machines)| unmet_need(model, machines, rule))
        {
            return Err(Error::options(format!("the rule {name} needs {need}")));
        }
        if explains {
            self.check_timeline_size(0)?;
        }
        let too_large =
            || Error::new(ErrorKind::Input, format!("this input is too large for the rule {name}"));
        self.instance.rule_schedule(rule, explains).ok_or_else(too_large)
    }

    /// A rule's schedule as it stands, with the bound that the search starts from.
    pub(super) fn solve_by_rule(
        &self,
        name: &str,
        clock: &dyn Clock,
        started_ms: f64,
    ) -> Result<Answer, Error> {
        let RuleSchedule { output, schedule: source, fault, .. } = self.rule_schedule(name, false)?;
        if let Some(fault) = fault {
            let error = Error::options(format!("the rule {name} gives no valid schedule: {fault}"));
            return Err(error.hint("rule-fails", "Solve without a rule to search for one."));
        }
        let mut search =
            self.search(&Options { iterations: Some(0), ..Options::default() }, 0, clock, started_ms)?;
        // The rule may have a valid schedule where the search has none at first.
        let first =
            search.answer().or_else(|_| search.offer(&(&output).into()).and_then(|()| search.answer()))?;
        let (answer, bound) = (Answer { output, source, ..first }, first.bound);
        let objective = self.confirm(&answer.as_output())?.objective;
        Ok(Answer { objective, makespan: None, may_shorten: false, ..answer }.with_bound(bound))
    }
}
