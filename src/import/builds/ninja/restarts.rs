//! Finds where ninja was started again in a log, even if no pause and no repeated output shows it.
//!
//! A line's times count from the start of its build, and its stamp is absolute. So each line tells when its build
//! began, and a new build is one that began after all earlier lines had ended. All times are in milliseconds.

use super::run::{Run, STAMP_TOLERANCE};

/// By this much, the stamps may put the start of a build before the end of the one before it.
const CLOCK_TICK: i64 = 5;
/// A command ends this soon after it has written its output, and a script starts ninja again this soon.
const AT_ONCE: i64 = 100;

/// What the stamps of some lines of one build say.
#[derive(Clone, Copy)]
struct Lines {
    /// When the build began, if its lines have the stamps of their starts, and if they have those of their ends.
    by_starts: i64,
    by_ends: i64,
    first_start: i64,
    last_end: i64,
}

impl Lines {
    fn of(run: &Run<'_>) -> Option<Self> {
        let stamp = run.stamp?;
        Some(Self {
            by_starts: stamp - run.start,
            by_ends: stamp - run.end,
            first_start: run.start,
            last_end: run.end,
        })
    }

    fn and(self, other: Self) -> Self {
        Self {
            by_starts: self.by_starts.min(other.by_starts),
            by_ends: self.by_ends.max(other.by_ends),
            first_start: self.first_start.min(other.first_start),
            last_end: self.last_end.max(other.last_end),
        }
    }

    /// Whether they are of the same build as the `earlier` ones, and only have the stamps of their ends. A command
    /// with `restat` has that in every version, and so have all after `ninja -t restat`.
    fn are_stamped_late(self, earlier: Self) -> bool {
        let began_at = |time: i64| (-AT_ONCE..=STAMP_TOLERANCE).contains(&(self.by_ends - time));
        let follows_at_once = self.by_starts - earlier.by_starts - earlier.last_end < AT_ONCE;
        began_at(earlier.by_ends) || began_at(earlier.by_starts) && !follows_at_once
    }
}

/// The index of the first run of each such build, in O(runs).
pub fn find(runs: &[Run<'_>], has_stamps_of_starts: bool) -> Vec<usize> {
    let own: Vec<(usize, Lines)> =
        runs.iter().enumerate().filter_map(|(at, run)| Some((at, Lines::of(run)?))).collect();
    let mut rests: Vec<Lines> = own.iter().map(|&(_, line)| line).collect();
    for at in (1..rests.len()).rev() {
        rests[at - 1] = rests[at - 1].and(rests[at]);
    }
    // Before this line, the log may have been rewritten in no order, with lines of older builds still to come.
    let rising_from = runs.windows(2).rposition(|pair| pair[0].end > pair[1].end).map_or(0, |at| at + 1);
    let began = |lines: Lines| if has_stamps_of_starts { lines.by_starts } else { lines.by_ends };
    // `finished` is the end of all that came before the `current` lines, whose ends rise.
    let (mut restarts, mut current, mut finished) = (Vec::new(), None::<Lines>, i64::MIN);
    for ((at, line), rest) in own.into_iter().zip(rests) {
        let Some(earlier) = current.replace(line) else { continue };
        let (start, end) =
            (began(if has_stamps_of_starts { rest } else { line }), began(earlier) + earlier.last_end);
        let is_restart = start + CLOCK_TICK >= end.max(finished)
            && start > began(earlier) + STAMP_TOLERANCE
            && (at >= rising_from || rest.by_starts + CLOCK_TICK >= end)
            && rest.first_start < earlier.last_end
            && !(has_stamps_of_starts && rest.are_stamped_late(earlier));
        restarts.extend(is_restart.then_some(at));
        if is_restart || line.last_end < earlier.last_end {
            finished = finished.max(end);
        } else {
            current = Some(earlier.and(line));
        }
    }
    restarts
}
