//! The state of an encoding that is being made, and the variables and constraints that all its parts are made of.

use super::{Encoding, MAX_HORIZON, Placement};
use crate::engine::cp::domains::{Literal, Time, Variable};
use crate::engine::cp::linear::Linear;
use crate::engine::cp::precedences::Precedence;
use crate::engine::cp::scope::Scope;
use crate::engine::project::Project;
use crate::graph::{IdVec, TaskId};
use crate::model::{Break, Mode};

/// A scope that needs more precedences and clauses than this is too large for the method.
const MAX_CONSTRAINTS: usize = 60_000;

pub struct Encoder<'a> {
    pub project: &'a Project,
    pub scope: &'a Scope<'a>,
    pub encoding: Encoding,
    pub precedences: Vec<Precedence>,
    /// No time is later. It counts from the origin.
    pub horizon: i32,
    /// The index of each task that is a member.
    pub members: IdVec<TaskId, Option<u32>>,
    /// For each calendar, the lists of breaks that it merges.
    pub calendar_sources: Vec<Vec<*const Break>>,
    pub makespan: Variable,
    /// The sums that have a limit of their own.
    pub limited: Vec<Linear>,
}

impl<'a> Encoder<'a> {
    pub fn new(project: &'a Project, scope: &'a Scope<'a>) -> Option<Self> {
        let origin = scope.members.iter().map(|member| member.earliest_start).min().unwrap_or(0);
        let horizon = scope.members.iter().map(|member| member.latest_end - origin).max().unwrap_or(0);
        let mut members = IdVec::filled(None, project.len());
        (0..).zip(&scope.members).for_each(|(index, member)| members[member.task] = Some(index));
        (horizon <= MAX_HORIZON).then(|| Self {
            project,
            scope,
            encoding: Encoding { origin, weights: vec![0], ..Encoding::default() },
            precedences: Vec::new(),
            horizon: horizon as i32,
            members,
            calendar_sources: Vec::new(),
            makespan: Variable::ZERO,
            limited: Vec::new(),
        })
    }

    pub fn is_small_enough(&self) -> Option<()> {
        (self.precedences.len() + self.encoding.clauses.len() <= MAX_CONSTRAINTS).then_some(())
    }

    /// A span that is longer than the horizon is as good as any other such.
    pub fn span(&self, length: i64) -> i32 {
        length.clamp((-self.horizon - 1).into(), (self.horizon + 1).into()) as i32
    }

    /// A time of the project, as the variables count it.
    pub fn local(&self, time: i64) -> i32 {
        self.span(time - self.encoding.origin)
    }

    pub fn boolean(&mut self) -> Literal {
        self.encoding.weights.push(1);
        self.encoding.domains.add(0, 1).at_least(1)
    }

    /// One that is not decided, unless it is given a weight. Its lower bound then serves as its value.
    pub fn integer(&mut self, lower: i32, upper: i32) -> Variable {
        if lower > upper {
            self.clause(&[]);
        }
        let variable = self.encoding.domains.add(lower.min(upper), upper);
        self.encoding.weights.push(0);
        self.encoding.times.push(variable);
        variable
    }

    pub fn clause(&mut self, literals: &[Literal]) {
        if !literals.iter().any(|&literal| self.encoding.domains.is_true(literal)) {
            self.encoding.clauses.push(literals.into());
        }
    }

    pub fn precedence(&self, from: Time, lag: i64, to: Time, condition: Literal) -> Precedence {
        Precedence { from: from.0, to: to.0, offset: from.1 + self.span(lag) - to.1, condition }
    }

    /// Whether the domains alone put `to` at least `lag` after `from`.
    pub fn is_sure(&self, from: Time, lag: i64, to: Time) -> bool {
        i64::from(to.lower(&self.encoding.domains) - from.upper(&self.encoding.domains)) >= lag
    }

    /// If the condition holds, `to` is at least `lag` after `from`.
    pub fn require(&mut self, from: Time, lag: i64, to: Time, condition: Literal) {
        if condition == Literal::FALSE || self.is_sure(from, lag, to) {
            return;
        }
        match self.precedence(from, lag, to, condition) {
            Precedence { from: Variable::ZERO, to, offset, .. } => {
                self.clause(&[!condition, to.at_least(offset)])
            }
            Precedence { from, to: Variable::ZERO, offset, .. } => {
                self.clause(&[!condition, from.at_most(-offset)])
            }
            precedence => self.precedences.push(precedence),
        }
    }

    /// The same for a variable that has no other reason to be above its lower bound.
    pub fn define(&mut self, from: Time, lag: i64, to: Variable, condition: Literal) {
        self.require(from, lag, Time(to, 0), condition);
        self.encoding.definitions.push(self.precedence(from, lag, Time(to, 0), condition));
    }

    /// Whether the mode of a member passes a test.
    pub fn has_mode(&mut self, member: usize, test: &dyn Fn(Mode) -> bool) -> Literal {
        let modes = &self.encoding.placements[member].modes;
        let those = |passes: bool| modes.iter().filter(move |mode| test(mode.0) == passes).map(|mode| mode.1);
        match (those(true).count(), those(true).next(), those(false).next()) {
            (_, None, _) => return Literal::FALSE,
            (_, _, None) => return Literal::TRUE,
            (1, Some(only), _) => return only,
            (count, _, Some(only)) if count + 1 == modes.len() => return !only,
            _ => {}
        }
        let (sides, passes) = ([true, false].map(|side| Vec::from_iter(those(side))), self.boolean());
        for (mut modes, outcome) in sides.into_iter().zip([passes, !passes]) {
            for &is_chosen in &modes {
                self.clause(&[!is_chosen, outcome]);
                if outcome == passes {
                    self.encoding.definitions.push(Precedence::implication(is_chosen, passes));
                }
            }
            modes.push(!outcome);
            self.clause(&modes);
        }
        passes
    }

    /// The least of a figure over a member's modes, and each greater one with whether the figure is as high.
    pub fn steps(&mut self, member: usize, figure: &dyn Fn(Mode) -> i64) -> (i64, Vec<(i64, Literal)>) {
        let modes = &self.scope.members[member].modes;
        let above = |floor: i64| modes.iter().map(|&mode| figure(mode)).filter(|&own| own > floor).min();
        let least = above(i64::MIN).unwrap_or(0);
        let step = |level: i64| (level, self.has_mode(member, &|mode| figure(mode) >= level));
        (least, std::iter::successors(above(least), |&level| above(level)).map(step).collect())
    }

    pub fn placement(&self, task: TaskId) -> Option<&Placement> {
        self.members[task].map(|index| &self.encoding.placements[index as usize])
    }

    /// The start and the end of a member.
    pub fn times(&self, member: usize) -> (Time, Time) {
        let Placement { start, end, .. } = self.encoding.placements[member];
        (start, end)
    }
}
