//! Finds the single move that improves a schedule most, by trying them: one round of steepest descent.

use super::{Editor, Hint, Move, MoveKind, PickedStep, Place};
use crate::graph::{TaskId, sorted_by};

/// The steps and dependencies that all the moves that are tried may look at.
const MAX_WORK: usize = 6_000_000;
/// Where not all moves can be tried, a step tries this many places, the nearest to where it is.
const NEAR_PLACES: usize = 16;

impl Editor<'_> {
    /// `objective` is the checker's for the output, if that is valid.
    pub fn hint(&self, objective: Option<f64>) -> Hint {
        let (ready, _) = self.tray();
        let is_scored = self.mechanics.allows_copies();
        // An unfinished schedule is improved by any task that it gains.
        let is_unfinished = !is_scored && !ready.is_empty();
        let cost = |objective: f64| if is_scored { -objective } else { objective };
        let fallback = if is_scored { 0.0 } else { f64::INFINITY };
        let (mut least, mut best) = (objective.filter(|_| !is_unfinished).map_or(fallback, cost), None);
        let mut despite_fault = None;

        let size =
            (self.mechanics.dag().task_count() + self.steps.len() + self.mechanics.dag().edges().count())
                * self.mechanics.effort();
        let (picks, lanes) = (self.picks(&ready, is_unfinished), self.timeline.lanes.len());
        let is_exhaustive = (picks.len() * size).saturating_mul(self.steps.len() + 2 * lanes) <= MAX_WORK;
        let (mut work, mut tried) = (0, 0);
        for pick in picks {
            if work > MAX_WORK {
                break;
            }
            let mut places: Vec<Place> =
                self.places(pick).into_iter().filter(|place| place.is_allowed).collect();
            if !is_exhaustive {
                let ready_at = pick.bar.map_or(0.0, |bar| self.timeline.bars[bar as usize].ready);
                places = sorted_by(&places, &|place| (place.time - ready_at).abs().to_bits() as i64);
                places.truncate(NEAR_PLACES);
            }
            let disks = (0..self.disks.len() as u32).map(MoveKind::Disk);
            let modes = self.mechanics.modes(TaskId(pick.task)).into_iter().map(|own| MoveKind::Mode(own.0));
            let others = disks
                .chain(modes)
                .chain(is_scored.then_some(MoveKind::Remove))
                .filter(|_| pick.bar.is_some());
            work += size * lanes / 2;
            for kind in places.into_iter().map(MoveKind::To).chain(others) {
                (work, tried) = (work + size, tried + 1);
                let Ok((steps, _)) = self.steps_after(Move { pick, kind }) else { continue };
                let timed = self.mechanics.time(&steps);
                if cost(timed.objective) >= least - 1e-9 {
                    continue;
                }
                if self.mechanics.fault(&steps, &timed).is_none() {
                    (least, best) = (cost(timed.objective), Some(Move { pick, kind }));
                } else if is_unfinished {
                    despite_fault.get_or_insert(Move { pick, kind });
                }
            }
        }
        let best = best.or(despite_fault);
        let text = match best {
            Some(best) => self.describe(best),
            None if is_scored && least == 0.0 && !ready.is_empty() => format!(
                "No single move scores yet: a target needs its dependencies first. Add those from the tray, where {} \
                is ready.",
                self.mechanics.name(ready[0])
            ),
            None if least == f64::INFINITY && ready.is_empty() && is_exhaustive => {
                "No single move makes this schedule valid.".into()
            }
            None if is_exhaustive => {
                "No single move improves this schedule. Unless it is optimal, several together do.".into()
            }
            None => format!("None of the {tried} moves that were tried improves this schedule."),
        };
        Hint { text, suggested: best }
    }

    /// The steps to try moving. The critical chain comes first, since only a change to it can lower the makespan.
    fn picks(&self, ready: &[TaskId], is_unfinished: bool) -> Vec<PickedStep> {
        let (bars, new) = (&self.timeline.bars, |task: TaskId| PickedStep { task: task.0, bar: None });
        let mut picks = Vec::new();
        if is_unfinished {
            let tails = self.mechanics.dag().tails_from_start(|_| 1);
            return ready
                .iter()
                .min_by_key(|&&task| -tails[task])
                .map(|&task| new(task))
                .into_iter()
                .collect();
        }
        let mut is_listed = vec![false; bars.len()];
        for bar in
            self.timeline.chain_behind(self.timeline.last_bar()).into_iter().chain(0..bars.len() as u32)
        {
            if !std::mem::replace(&mut is_listed[bar as usize], true) {
                picks.push(PickedStep { task: bars[bar as usize].task.0, bar: Some(bar) });
                picks.extend(self.mechanics.allows_copies().then(|| new(bars[bar as usize].task)));
            }
        }
        picks.extend(ready.iter().copied().map(new));
        picks
    }

    fn describe(&self, Move { pick, kind }: Move) -> String {
        let (name, (own, others)) = (self.mechanics.name(TaskId(pick.task)), self.take(pick));
        match kind {
            MoveKind::To(Place { lane, position, .. }) => {
                let is_copy = others.iter().any(|step| step.task.0 == pick.task);
                let verb = if own.is_some() {
                    "Move"
                } else if is_copy {
                    "Copy"
                } else {
                    "Add"
                };
                let queue: Vec<_> = others.iter().filter(|step| step.lane == lane).collect();
                let neighbour = match (queue.get(position as usize), queue.last()) {
                    (Some(next), _) => format!(", before {}", self.mechanics.name(next.task)),
                    (None, Some(last)) => format!(", after {}", self.mechanics.name(last.task)),
                    (None, None) => String::new(),
                };
                format!("{verb} {name} to {}{neighbour}.", self.lane_name(lane))
            }
            MoveKind::Disk(disk) => format!("Put the data of {name} on {}.", self.disks[disk as usize].name),
            MoveKind::Mode(mode) => format!("Do {name} in mode {mode}."),
            MoveKind::Remove | MoveKind::Clear => {
                format!("Drop {name} from {}.", self.lane_name(own.map_or(0, |own| own.lane)))
            }
        }
    }
}
