//! Which of a portfolio's searches takes each step.

use super::cp::Aim;

/// The steps in one cycle. Each search takes its own consecutively, for cache locality.
const CYCLE: u64 = 20;
/// The exact search's steps in a cycle, by project size. Each entry is: the most tasks; the first parallel search's
/// steps for `Aim::RaiseBound` and for `Aim::BeatBest`; every other search's steps for `Aim::BeatBest`.
const EXACT_STEPS: [(usize, (u64, u64), u64); 3] = [(100, (6, 3), 8), (250, (3, 1), 2), (1000, (3, 0), 0)];

#[derive(Clone, Copy)]
pub enum Turn {
    Heuristic,
    Neighbourhoods,
    Exact(Aim),
}

/// Which searches can take a step, and how things stand.
pub struct Situation {
    pub has_heuristic: bool,
    pub has_neighbourhoods: bool,
    pub has_exact: bool,
    /// From the bound to the best value, as a share of that value. Absent while there is no schedule.
    pub gap: Option<f64>,
}

pub struct Shares {
    tasks: usize,
    /// Of searches that run side by side, the first works on the bound.
    is_first: bool,
    pub steps: u64,
    knobs: [u64; 2],
}

impl Shares {
    pub fn new(tasks: usize, is_first: bool) -> Self {
        Self {
            tasks,
            is_first,
            steps: 0,
            knobs: [super::cp::knob("LNS", 6.0) as u64, super::cp::knob("EXACT", 1.0) as u64],
        }
    }

    pub fn next(&mut self, now: &Situation) -> Turn {
        let (step, left) = (self.steps, CYCLE - 1 - self.steps % CYCLE);
        self.steps += 1;
        if !now.has_heuristic && !now.has_neighbourhoods {
            let raises = self.is_first && now.gap.is_some() && !step.is_multiple_of(3);
            return Turn::Exact(if raises { Aim::RaiseBound } else { Aim::BeatBest });
        }
        let tier = EXACT_STEPS.iter().find(|&&(tasks, ..)| self.tasks <= tasks);
        let (raising, beating) = match tier.filter(|_| now.has_exact && self.knobs[1] > 0) {
            None => (0, 0),
            Some(_) if now.gap.is_none() => (0, CYCLE / 2),
            Some(&(_, first, _)) if self.is_first => first,
            Some(&(.., others)) => (0, others),
        };
        match left {
            _ if left < raising => Turn::Exact(Aim::RaiseBound),
            _ if left < raising + beating => Turn::Exact(Aim::BeatBest),
            _ if !now.has_heuristic
                || (now.has_neighbourhoods && left < raising + beating + self.knobs[0]) =>
            {
                Turn::Neighbourhoods
            }
            _ => Turn::Heuristic,
        }
    }
}
