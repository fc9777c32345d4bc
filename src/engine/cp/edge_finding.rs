//! Edge finding on a machine (Carlier and Pinson, 1989), in the O(n²) form of Martin and Shmoys (1996), with the
//! explanations of Vilím (2005).
//!
//! If a task and a set of others cannot all end by the set's deadline, the task comes after the whole set.

use super::domains::{Conflict, Domains, Literal, Variable};

/// A task in one direction of time. Backwards, its start is the negated end.
#[derive(Clone, Copy)]
struct Task {
    /// The start is this variable plus `shift`.
    variable: Variable,
    shift: i32,
    duration: i32,
    earliest_start: i32,
    latest_end: i32,
}

impl Task {
    fn starts_from(&self, time: i32) -> Literal {
        self.variable.at_least(time - self.shift)
    }

    fn ends_by(&self, time: i32) -> Literal {
        self.variable.at_most(time - self.duration - self.shift)
    }
}

pub struct EdgeFinder {
    /// By earliest start at the last call, so that sorting them again is quick.
    tasks: Vec<Task>,
    longest: i32,
}

impl EdgeFinder {
    /// The finders for both directions of time, from each task's start and duration.
    pub fn pair(tasks: &[(Variable, i32)]) -> [Self; 2] {
        [false, true].map(|is_backward| {
            let task = |&(start, duration): &(Variable, i32)| {
                let (variable, shift) = if is_backward { (-start, -duration) } else { (start, 0) };
                Task { variable, shift, duration, earliest_start: 0, latest_end: 0 }
            };
            Self {
                tasks: tasks.iter().map(task).collect(),
                longest: tasks.iter().map(|task| task.1).max().unwrap_or(0),
            }
        })
    }

    pub fn len(&self) -> usize {
        self.tasks.len()
    }

    pub fn propagate(&mut self, domains: &mut Domains) -> Result<(), Conflict> {
        for index in 0..self.tasks.len() {
            let mut task = self.tasks[index];
            task.earliest_start = domains.lower(task.variable) + task.shift;
            task.latest_end = domains.upper(task.variable) + task.shift + task.duration;
            let mut place = index;
            while place > 0 && self.tasks[place - 1].earliest_start > task.earliest_start {
                self.tasks[place] = self.tasks[place - 1];
                place -= 1;
            }
            self.tasks[place] = task;
        }
        self.tasks.iter().try_for_each(|task| self.propagate_deadline(domains, task.latest_end))
    }

    /// The set is that of the tasks which must end by `deadline`.
    #[inline]
    fn propagate_deadline(&self, domains: &mut Domains, deadline: i32) -> Result<(), Conflict> {
        let own_work = |task: &Task| if task.latest_end <= deadline { task.duration } else { 0 };
        let (mut set_end, mut work) = (i32::MIN, 0);
        for task in &self.tasks {
            if task.latest_end <= deadline {
                set_end = set_end.max(task.earliest_start) + task.duration;
            }
            work += own_work(task);
        }
        if set_end + self.longest <= deadline {
            return Ok(());
        }
        if set_end > deadline {
            let (first, window) = (domains.stored.len(), self.busy_from(deadline, set_end));
            self.explain_set(domains, deadline, (window, window), set_end - 1);
            return domains.set_because_stored(Literal::FALSE, first);
        }
        // The latest end of the set's tasks from some start on, among the starts so far, and that start.
        let mut busiest = (i32::MIN, 0);
        for task in self.tasks.iter().take_while(|task| task.earliest_start < set_end) {
            let from_here = (task.earliest_start + work, task.earliest_start);
            work -= own_work(task);
            if task.latest_end <= deadline {
                busiest = busiest.max(from_here);
                continue;
            }
            let (end, window) = busiest.max(from_here);
            if end + task.duration > deadline && !domains.is_true(task.starts_from(set_end)) {
                let first = domains.stored.len();
                domains.stored.push(task.starts_from(window));
                let last_run = self.busy_from(deadline, set_end);
                self.explain_set(
                    domains,
                    deadline,
                    (window.min(last_run), last_run),
                    end + task.duration - 1,
                );
                domains.set_because_stored(task.starts_from(set_end), first)?;
            }
        }
        Ok(())
    }

    /// The latest start from which the set's tasks keep the machine busy until `set_end`.
    fn busy_from(&self, deadline: i32, set_end: i32) -> i32 {
        let mut start = set_end;
        for task in self.tasks.iter().rev().filter(|task| task.latest_end <= deadline) {
            start -= task.duration;
            if start <= task.earliest_start {
                break;
            }
        }
        start
    }

    /// Stores the explanation. For each task of the set that cannot start before `starts.0`, it has two literals: the
    /// task ends by `end`, and it starts no earlier than `starts.1` if that is true, or else than `starts.0`.
    fn explain_set(&self, domains: &mut Domains, deadline: i32, starts: (i32, i32), end: i32) {
        for task in
            self.tasks.iter().filter(|task| task.latest_end <= deadline && task.earliest_start >= starts.0)
        {
            let start = if task.earliest_start >= starts.1 { starts.1 } else { starts.0 };
            domains.stored.extend([task.starts_from(start), task.ends_by(end)]);
        }
    }
}
