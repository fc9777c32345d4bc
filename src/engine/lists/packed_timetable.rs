//! What is free of every resource in each unit of time, packed into one 64-bit word (SIMD within a register).
//!
//! Each resource has a field with a guard bit above it. Subtracting a task's demands clears a guard bit exactly
//! where too little is free, so one subtraction tests all resources.

use crate::engine::project::Project;
use crate::graph::{IdVec, TaskId};
use crate::model::{Demand, Mode};

/// With longer durations on average, or a longer horizon, step functions are quicker.
const MAX_MEAN_DURATION: i64 = 64;
const MAX_HORIZON: i64 = 1 << 15;

pub struct PackedTimetable {
    free: Vec<u64>,
    /// The word of a time at which nothing runs.
    idle: u64,
    guards: u64,
    demands: IdVec<TaskId, u64>,
    used_until: usize,
}

impl PackedTimetable {
    /// `None` if the capacities do not fit in a word, or the times are too long.
    pub fn new(project: &Project, modes: &IdVec<TaskId, Mode>) -> Option<Self> {
        let horizon = project.horizon();
        (horizon <= MAX_HORIZON.min(MAX_MEAN_DURATION * project.len() as i64)).then_some(())?;
        let (mut shifts, mut bits, mut idle, mut guards) = (IdVec::default(), 0, 0, 0);
        for &capacity in project.capacities.iter() {
            let guard = bits + (i64::BITS - capacity.leading_zeros());
            guards |= 1_u64.checked_shl(guard)?;
            idle |= (capacity as u64) << bits;
            shifts.push(bits);
            bits = guard + 1;
        }
        let packed = |held: Demand| (held.amount as u64) << shifts[held.resource];
        let demands =
            modes.entries().map(|(task, &mode)| project.holdings(task, mode).map(packed).sum()).collect();
        Some(Self {
            free: vec![idle | guards; horizon as usize + 1],
            idle: idle | guards,
            guards,
            demands,
            used_until: 0,
        })
    }

    pub fn clear(&mut self) {
        self.free[..self.used_until].fill(self.idle);
        self.used_until = 0;
    }

    /// Reserves the first room from `earliest` on, and returns its start.
    #[inline]
    pub fn place(&mut self, task: TaskId, earliest: i64, duration: i64) -> i64 {
        let (demand, duration) = (self.demands[task], duration as usize);
        let (mut end, mut free_for) = (earliest as usize, 0);
        // A mask in place of a branch, which would be mispredicted at every change of load.
        while free_for < duration {
            let fits = self.free[end].wrapping_sub(demand) & self.guards == self.guards;
            free_for = (free_for + 1) & usize::from(fits).wrapping_neg();
            end += 1;
        }
        self.free[end - duration..end].iter_mut().for_each(|free| *free -= demand);
        self.used_until = self.used_until.max(end);
        (end - duration) as i64
    }
}
