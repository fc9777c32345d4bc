//! The use of one resource over time, as a step function.

#[derive(Clone)]
pub struct Profile {
    capacity: i64,
    /// The time and the load from then on. The first time is 0, and the last load is 0.
    steps: Vec<(i64, i64)>,
    /// The time of the last step.
    busy_until: i64,
    /// A task goes no further back than this many steps from the end.
    lookback: usize,
}

impl Profile {
    pub fn new(capacity: i64, lookback: usize) -> Self {
        Self { capacity, steps: vec![(0, 0)], busy_until: 0, lookback }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.steps.truncate(1);
        (self.steps[0], self.busy_until) = ((0, 0), 0);
    }

    #[inline]
    pub fn busy_until(&self) -> i64 {
        self.busy_until
    }

    /// How many steps have begun by a time, which is 0 or more.
    #[inline]
    pub fn steps_until(&self, time: i64) -> usize {
        self.steps.partition_point(|step| step.0 <= time)
    }

    pub fn has_room(&self, time: i64, amount: i64) -> bool {
        self.steps[self.steps_until(time) - 1].1 + amount <= self.capacity
    }

    /// The first start from `earliest` on at which `amount` is free for `duration`, which is above 0.
    #[inline]
    pub fn earliest_fit(&self, earliest: i64, duration: i64, amount: i64) -> i64 {
        if earliest >= self.busy_until {
            return earliest;
        }
        let recent = &self.steps[self.steps.len().saturating_sub(self.lookback)..];
        let mut start = earliest.max(recent[0].0);
        for pair in recent[recent.partition_point(|step| step.0 <= start) - 1..].windows(2) {
            let ((time, load), (until, _)) = (pair[0], pair[1]);
            if time >= start + duration {
                break;
            }
            if load + amount > self.capacity {
                start = until;
            }
        }
        start
    }

    /// `start` if `amount` is free from then for `duration`, and else the end of the last step in the way.
    pub fn past_obstacle(&self, start: i64, duration: i64, amount: i64) -> i64 {
        let within = self.steps_until(start) - 1..self.steps_until(start + duration - 1);
        let oldest = self.steps[self.steps.len().saturating_sub(self.lookback)].0;
        let last = within.rev().find(|&step| self.steps[step].1 + amount > self.capacity);
        last.map_or(start, |step| self.steps[step + 1].0).max(oldest)
    }

    /// An amount below 0 gives back.
    #[inline]
    pub fn reserve(&mut self, start: i64, end: i64, amount: i64) {
        let (first, last) = (self.split_at(start), self.split_at(end));
        self.steps[first..last].iter_mut().for_each(|step| step.1 += amount);
        debug_assert!(self.steps[first..last].iter().all(|step| step.1 <= self.capacity));
        // Merging equal steps lets the lookback reach further.
        for step in [last, first] {
            if step > 0 && self.steps[step - 1].1 == self.steps[step].1 {
                self.steps.remove(step);
            }
        }
        self.busy_until = self.steps[self.steps.len() - 1].0;
    }

    /// The index of the step that begins at a time, which is added if there is none.
    fn split_at(&mut self, time: i64) -> usize {
        let after = self.steps_until(time);
        let (begins, load) = self.steps[after - 1];
        if begins == time {
            return after - 1;
        }
        self.steps.insert(after, (time, load));
        after
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_task_takes_the_first_gap_that_is_long_and_wide_enough() {
        let mut profile = Profile::new(3, usize::MAX);
        [(0, 2, 3), (4, 6, 2), (9, 10, 3)]
            .into_iter()
            .for_each(|(start, end, amount)| profile.reserve(start, end, amount));
        let fits = [(2, 2), (3, 2), (7, 1), (8, 1)]
            .map(|(duration, amount)| profile.earliest_fit(0, duration, amount));
        assert_eq!(fits, [2, 6, 2, 10]);
    }
}
