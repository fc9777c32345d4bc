//! Turns times into working time and back in a few steps, however many breaks lie between them.

use rustc_hash::FxHashMap;

use super::constraints::Constraints;
use crate::graph::{IdVec, TaskId};
use crate::model::{Break, Schedule, merged_breaks};

/// The clocks that every schedule has: one without breaks, and that of the plan's calendar.
pub const UNBROKEN: usize = 0;
pub const PLAN: usize = 1;

/// Rising numbers of 0 or more, in as many buckets of one width, so that a search looks at only a few.
struct Rising {
    /// The last lies beyond all times.
    values: Vec<i64>,
    /// The width is 2 to this power.
    shift: u32,
    /// How many values lie before each bucket. The last two have all.
    before: Vec<u32>,
}

impl Rising {
    fn new(mut values: Vec<i64>) -> Self {
        let last = values.last().copied().unwrap_or(0);
        let shift = (last / values.len().max(1) as i64).max(1).ilog2();
        let before = (0..(last >> shift) + 3)
            .map(|bucket| values.partition_point(|&own| own < bucket << shift) as u32)
            .collect();
        values.push(i64::MAX / 2);
        Self { values, shift, before }
    }

    /// How many are no more than a limit.
    #[inline(always)]
    fn count_until(&self, limit: i64) -> usize {
        let bucket = (limit >> self.shift).clamp(0, self.before.len() as i64 - 2) as usize;
        let (first, end) = (self.before[bucket] as usize, self.before[bucket + 1] as usize);
        match end - first {
            0..=2 => {
                let next = first + usize::from(self.values[first] <= limit);
                next + usize::from(self.values[next] <= limit)
            }
            _ => first + self.values[first..end].partition_point(|&own| own <= limit),
        }
    }
}

pub struct WorkClock {
    /// The time at which each break ends, and the working time then.
    ends: Rising,
    worked: Rising,
    /// The length of the breaks before each, and then of all.
    off: Vec<i64>,
}

impl WorkClock {
    /// The clocks of a schedule, and the index of each task's. They know the breaks that start before the tick `reach`,
    /// and count so many `steps` in a tick.
    pub fn of_tasks(
        constraints: &Constraints,
        schedule: &Schedule,
        reach: i64,
        steps: i64,
    ) -> (Vec<Self>, IdVec<TaskId, usize>) {
        let clock = |lists: &[&[Break]]| {
            let near = lists.iter().map(|list| &list[..list.partition_point(|own| own.start < reach)]);
            Self::new(&merged_breaks(&Vec::from_iter(near).concat()), steps)
        };
        let (mut clocks, mut known) =
            (vec![clock(&[]), clock(&[constraints.side.time_off()])], FxHashMap::default());
        let mut indices = IdVec::filled(UNBROKEN, constraints.len());
        for task in constraints.tasks().filter(|_| constraints.side.has_breaks()) {
            let lists = constraints.breaks(task, schedule.modes[task]).lists();
            let lists = Vec::from_iter(lists.filter(|list| !list.is_empty()));
            if !lists.is_empty() {
                // Tasks that keep to the same lists share a clock.
                indices[task] = *known
                    .entry(Vec::from_iter(lists.iter().map(|list| list.as_ptr())))
                    .or_insert_with(|| {
                        clocks.push(clock(&lists));
                        clocks.len() - 1
                    });
            }
        }
        (clocks, indices)
    }

    /// The breaks rise and do not touch.
    fn new(breaks: &[Break], steps: i64) -> Self {
        let (mut ends, mut worked, mut off) = (Vec::new(), Vec::new(), vec![0]);
        for (index, own) in breaks.iter().enumerate() {
            ends.push(own.end * steps);
            worked.push(own.start * steps - off[index]);
            off.push(off[index] + (own.end - own.start) * steps);
        }
        Self { ends: Rising::new(ends), worked: Rising::new(worked), off }
    }

    #[inline(always)]
    pub fn worked(&self, time: i64) -> i64 {
        let next = self.ends.count_until(time);
        self.worked.values[next].min(time - self.off[next])
    }

    /// The first time at a working time.
    #[inline(always)]
    pub fn end_at(&self, worked: i64) -> i64 {
        worked + self.off[self.worked.count_until(worked - 1)]
    }

    /// The last time at a working time.
    pub fn start_at(&self, worked: i64) -> i64 {
        self.end_at(worked + 1) - 1
    }

    /// The start and the end of some work, which starts from a time on and has `unbroken` before its first pause.
    #[inline(always)]
    pub fn run(&self, mut start: i64, unbroken: i64, work: i64) -> [i64; 2] {
        let mut next = self.ends.count_until(start);
        while self.worked.values[next] < start - self.off[next] + unbroken {
            (start, next) = (self.ends.values[next], next + 1);
        }
        [start, self.end_at(start - self.off[next] + work).max(start)]
    }
}
