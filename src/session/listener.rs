//! Tells a caller of each answer that is better than those before it, whichever search found it.

use std::ops::ControlFlow;
use std::sync::Mutex;

use super::{Answer, Error};
use crate::problems::Goal;

/// It gets an answer, and says whether to search on.
pub type OnImprovement<'a> = &'a mut (dyn FnMut(Answer) -> ControlFlow<()> + Send);

pub(super) struct Listener<'a> {
    goal: Goal,
    state: Mutex<State<'a>>,
}

struct State<'a> {
    on_improvement: OnImprovement<'a>,
    /// The objective of the last answer that it got. A problem with one right answer has none.
    last: Option<Option<f64>>,
    has_stopped: bool,
}

impl<'a> Listener<'a> {
    pub fn new(goal: Goal, on_improvement: OnImprovement<'a>) -> Self {
        Self { goal, state: Mutex::new(State { on_improvement, last: None, has_stopped: false }) }
    }

    /// Returns whether to search on. An answer is only written and checked if its objective is an improvement.
    pub fn hear(
        &self,
        objective: Option<f64>,
        answer: &dyn Fn() -> Result<Option<Answer>, Error>,
    ) -> Result<bool, Error> {
        // The lock is poisoned if the callback has panicked in another thread.
        let Ok(mut state) = self.state.lock() else { return Ok(false) };
        let beats = |last: Option<f64>| {
            objective.zip(last).is_some_and(|(own, last)| self.goal.lead(own, last) > 0.0)
        };
        if !state.has_stopped
            && state.last.is_none_or(beats)
            && let Some(answer) = answer()?
        {
            state.last = Some(objective);
            state.has_stopped = (state.on_improvement)(answer).is_break();
        }
        Ok(!state.has_stopped)
    }
}
