//! Greedy shrinking: take any simpler input that still fails, until a whole pass finds none.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::trial::Failure;
use crate::problems::Settings;
use crate::session::Session;

/// Candidates that are made at a time. They borrow the instance, so they cannot be kept as an iterator.
const WINDOW: usize = 32;

pub struct Shrinker {
    pub failure: Failure,
    pub session: Session,
    settings: Settings,
    /// How many of the current input's candidates have been taken from the queue.
    taken: usize,
    queue: VecDeque<String>,
    shrunk_this_pass: bool,
    tried: FxHashSet<String>,
}

impl Shrinker {
    pub fn new(failure: Failure, session: Session, settings: Settings) -> Self {
        let tried = FxHashSet::from_iter([failure.input.clone()]);
        Self { failure, session, settings, taken: 0, queue: VecDeque::new(), shrunk_this_pass: false, tried }
    }

    /// The next valid input to try, or `None` when nothing simpler fails.
    pub fn candidate(&mut self) -> Option<(String, Session)> {
        loop {
            if self.queue.is_empty() {
                self.queue.extend(self.session.simpler().skip(self.taken).take(WINDOW));
            }
            let Some(input) = self.queue.pop_front() else {
                if !std::mem::take(&mut self.shrunk_this_pass) {
                    return None;
                }
                self.taken = 0;
                continue;
            };
            self.taken += 1;
            if self.tried.insert(input.clone())
                && let Ok(session) = Session::open(self.session.problem, &input, &self.settings)
                && session.summary.warnings.len() <= self.session.summary.warnings.len()
                && session.is_feasible()
            {
                return Some((input, session));
            }
        }
    }

    /// Goes on from a candidate that failed, unless it failed in another way: that would be another bug.
    pub fn failed(&mut self, failure: Failure, session: Session) {
        if failure.ending == self.failure.ending {
            // A big cut is worth starting over for. After a small one, the cuts before it will fail again.
            let is_big = failure.input.len() * 4 < self.failure.input.len() * 3;
            self.taken = if is_big { 0 } else { self.taken - 1 };
            (self.failure, self.session, self.shrunk_this_pass) = (failure, session, true);
            self.queue.clear();
        }
    }
}
