//! The value and the tie-break, as weighted sums. For a whole project they are exact; for a neighbourhood they leave
//! out what cannot change.

use super::encoder::Encoder;
use crate::engine::cp::domains::{Literal, Time};
use crate::engine::cp::linear::{Linear, Term, UNLIMITED};
use crate::engine::cp::precedences::Precedence;
use crate::engine::cp::scope::TieBreak;
use crate::graph::TaskId;
use crate::model::Job;

/// For so many of the shortest set-ups before a task, a clause says that its set-up is longer once they are ruled out.
const SETUP_LEVELS: usize = 3;

impl Encoder<'_> {
    pub fn add_objective(&mut self) {
        let (project, members) = (self.project, &self.scope.members);
        let floor = self.end_outside(&mut project.tasks());
        self.makespan = self.integer(self.local(floor).clamp(0, self.horizon), self.horizon);
        for (index, member) in members.iter().enumerate() {
            self.define(self.times(index).1, member.tail, self.makespan, Literal::TRUE);
        }
        let makespan = Time(self.makespan, 0);
        let mut value = Linear::new(Vec::new(), UNLIMITED);
        if self.scope.is_lenient {
            self.add_overdue(&mut value);
        } else {
            // The first peak is that of the tasks outside the scope.
            value.peaks.push(Term::of(0, Literal::TRUE));
            value.terms.push(self.term(project.objective.makespan, makespan, 0));
            for job in
                project.side.jobs.iter().filter(|job| project.objective.counts_jobs() && job.weight > 0)
            {
                self.add_job(job, &mut value);
            }
            if project.objective.setup_time > 0 {
                self.add_setup_times(&mut value);
            }
        }
        [&mut value.terms, &mut value.peaks]
            .into_iter()
            .for_each(|terms| terms.retain(|term| term.weight > 0));
        let free = Vec::from_iter((0..members.len()).filter(|&member| members[member].is_free));
        let tie_break = match self.scope.tie_break {
            TieBreak::Makespan => vec![self.term(1, makespan, 0)],
            TieBreak::Ends => free.iter().map(|&member| self.term(1, self.times(member).1, 0)).collect(),
            TieBreak::Prices(price) => {
                self.sum_over_modes(&free, &|member, mode| price(members[member].task, mode)).1
            }
        };
        self.encoding.linears = vec![value, Linear::new(tie_break, UNLIMITED)];
    }

    /// A weight times how long after `since` a time is.
    fn term(&self, weight: i64, Time(variable, shift): Time, since: i64) -> Term {
        Term { weight, variable, base: i64::from(shift) + self.encoding.origin - since }
    }

    /// The last end of those of the tasks that are no members.
    fn end_outside(&self, tasks: &mut dyn Iterator<Item = TaskId>) -> i64 {
        let Some(around) = self.scope.around else { return 0 };
        tasks.filter(|&task| self.members[task].is_none()).map(|task| around.ends[task]).max().unwrap_or(0)
    }

    /// The latest of some times and a time of the project.
    fn latest(&mut self, times: &[Time], floor: i64) -> Time {
        let floor = self.local(floor).clamp(0, self.horizon);
        match *times {
            [only] if only.lower(&self.encoding.domains) >= floor => only,
            _ => {
                let latest = self.integer(floor, self.horizon);
                times.iter().for_each(|&time| self.define(time, 0, latest, Literal::TRUE));
                Time(latest, 0)
            }
        }
    }

    fn add_job(&mut self, job: &Job, value: &mut Linear) {
        let (objective, outside) = (self.project.objective, self.end_outside(&mut job.tasks.iter().copied()));
        value.peaks[0].weight = value.peaks[0].weight.max(objective.peak(job, outside));
        let ends = Vec::from_iter(job.tasks.iter().filter_map(|&task| Some(self.placement(task)?.end)));
        if ends.is_empty() {
            return;
        }
        if objective.flow_time > 0 {
            let end = self.latest(&ends, outside);
            value.terms.push(self.term(objective.flow_time * job.weight, end, job.release));
        }
        let Some(due) = job.due.filter(|&due| self.local(due) < self.horizon) else { return };
        let end = self.latest(&ends, outside.max(due));
        value.terms.push(self.term(objective.tardiness * job.weight, end, due));
        value.peaks.push(self.term(objective.max_tardiness * job.weight, end, due));
        if objective.late_jobs > 0 {
            let (is_late, is_on_time) = (self.boolean(), end.at_most(self.local(due)));
            self.clause(&[is_late, is_on_time]);
            self.encoding.definitions.push(Precedence::implication(!is_on_time, is_late));
            value.terms.push(Term::of(objective.late_jobs * job.weight, is_late));
        }
    }

    fn add_setup_times(&mut self, value: &mut Linear) {
        let (visits, setups) = (&self.encoding.visits, &self.project.side.setups);
        let mut by_member = vec![Vec::new(); self.scope.members.len()];
        for own in &self.encoding.successions {
            let (before, visit) = (own.from.map(|from| visits[from].task), visits[own.to]);
            by_member[visit.member]
                .push((self.span(setups.time(visit.mode.machine, before, visit.task)), own.holds));
        }
        for (member, choices) in by_member.iter().enumerate() {
            let Some(longest) = choices.iter().map(|choice| choice.0).max() else { continue };
            let (project, setup) = (self.project, self.integer(0, longest));
            choices.iter().for_each(|&(time, holds)| self.define(Time::ZERO, time.into(), setup, holds));
            let has_none = self
                .has_mode(member, &|mode| !(project.is_sequenced(mode.machine) && project.takes_part(mode)));
            let above = |floor: i32| choices.iter().map(|choice| choice.0).filter(|&time| time > floor).min();
            for level in std::iter::successors(above(0), |&level| above(level)).take(SETUP_LEVELS) {
                let shorter = choices.iter().filter(|choice| choice.0 < level).map(|choice| choice.1);
                self.clause(&Vec::from_iter(shorter.chain([has_none, setup.at_least(level)])));
            }
            value.terms.push(Term { weight: project.objective.setup_time, variable: setup, base: 0 });
        }
    }

    fn add_overdue(&mut self, value: &mut Linear) {
        for (index, member) in self.scope.members.iter().enumerate() {
            let (window, (start, end)) = (self.project.side.window(member.task), self.times(index));
            for (time, limit) in [(start, window.latest_start), (end, window.latest_end)] {
                if let Some(limit) = limit.filter(|&limit| limit < member.latest_end) {
                    let latest = self.latest(&[time], limit);
                    value.terms.push(self.term(1, latest, limit));
                }
            }
        }
    }
}
