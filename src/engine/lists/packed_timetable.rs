//! What is free of every resource in each unit of time, packed into one 64-bit word (SIMD within a register).
//!
//! Each resource has a field with a guard bit above it. Subtracting a task's demands clears a guard bit exactly
//! where too little is free, so one subtraction tests all resources.

use crate::engine::project::Project;
use crate::graph::{IdVec, TaskId};
use crate::model::{Demand, Mode, ResourceId};

/// With longer durations on average, or a longer horizon, step functions are quicker.
const MAX_MEAN_DURATION: i64 = 64;
const MAX_HORIZON: i64 = 1 << 15;

pub struct PackedTimetable {
    free: Vec<u64>,
    /// The word of a time at which nothing runs.
    idle: u64,
    guards: u64,
    shifts: IdVec<ResourceId, u32>,
    used_until: usize,
}

impl PackedTimetable {
    /// `None` if the capacities do not fit in a word, or the times are too long. It covers so many horizons.
    pub fn new(project: &Project, horizons: usize) -> Option<Self> {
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
        let free = vec![idle | guards; horizons * horizon as usize + 1];
        Some(Self { free, idle: idle | guards, guards, shifts, used_until: 0 })
    }

    /// What a task holds in a mode, as one word.
    pub fn packed(&self, project: &Project, task: TaskId, mode: Mode) -> u64 {
        project
            .holdings(task, mode)
            .map(|held: Demand| (held.amount as u64) << self.shifts[held.resource])
            .sum()
    }

    #[inline]
    pub fn used_until(&self) -> i64 {
        self.used_until as i64
    }

    pub fn clear(&mut self) {
        self.free[..self.used_until].fill(self.idle);
        self.used_until = 0;
    }

    #[inline(always)]
    fn fits(&self, time: usize, demand: u64) -> bool {
        self.free[time].wrapping_sub(demand) & self.guards == self.guards
    }

    /// The start and the end of the first room from `earliest` on.
    #[inline(always)]
    pub fn first_room(&self, demand: u64, earliest: i64, duration: i64) -> (i64, i64) {
        let (mut end, mut free_for) = (earliest as usize, 0);
        // A mask in place of a branch, which would be mispredicted at every change of load.
        while free_for < duration as usize {
            free_for = (free_for + 1) & usize::from(self.fits(end, demand)).wrapping_neg();
            end += 1;
        }
        (end as i64 - duration, end as i64)
    }

    /// The same for a task that cannot work at a time at which `closed` has one of the bits that it heeds.
    #[inline(always)]
    pub fn first_open_room(
        &self,
        demand: u64,
        earliest: i64,
        duration: i64,
        (closed, heeded): (&[u64], u64),
        pauses: bool,
    ) -> (i64, i64) {
        let (mut start, mut end, mut worked) = (earliest as usize, earliest as usize, 0);
        while worked < duration as usize {
            let is_open = closed[end] & heeded == 0;
            worked = (worked + usize::from(is_open))
                & usize::from(self.fits(end, demand) & (is_open | pauses)).wrapping_neg();
            end += 1;
            start = if worked == 0 { end } else { start };
        }
        (start as i64, end as i64)
    }

    /// The negation of a demand gives it back.
    #[inline(always)]
    pub fn take(&mut self, (start, end): (i64, i64), demand: u64) {
        self.free[start as usize..end as usize].iter_mut().for_each(|free| *free = free.wrapping_sub(demand));
        self.used_until = self.used_until.max(end as usize);
    }
}
