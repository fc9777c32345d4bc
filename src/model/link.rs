//! A link between two tasks: its kind, its lag and its communication delay.

use crate::graph::TaskId;

/// Which end of the predecessor is tied to which end of the successor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LinkKind {
    #[default]
    FinishToStart,
    StartToStart,
    FinishToFinish,
    StartToFinish,
}

impl LinkKind {
    pub const ALL: [Self; 4] =
        [Self::FinishToStart, Self::StartToStart, Self::FinishToFinish, Self::StartToFinish];

    /// As project planners write it.
    pub fn code(self) -> &'static str {
        ["FS", "SS", "FF", "SF"][self as usize]
    }

    pub fn named(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.code().eq_ignore_ascii_case(code))
    }

    /// The kind that ties the same two ends, from the successor to the predecessor.
    pub fn reversed(self) -> Self {
        match self {
            Self::FinishToStart => Self::StartToFinish,
            Self::StartToFinish => Self::FinishToStart,
            symmetric => symmetric,
        }
    }

    #[inline]
    pub fn is_from_finish(self) -> bool {
        matches!(self, Self::FinishToStart | Self::FinishToFinish)
    }

    #[inline]
    pub fn is_to_finish(self) -> bool {
        matches!(self, Self::FinishToFinish | Self::StartToFinish)
    }
}

/// What a lag counts, where the model's time runs round the clock. With either of the last two, a task of the plan's
/// calendar whose finish is tied to a time off may end with the work before that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LagClock {
    /// The model's own time.
    #[default]
    Model,
    /// The time outside the breaks of `SideConstraints::plan_calendar`.
    Working,
    /// All time.
    Elapsed,
}

/// The tied end of `to` comes at least `lag` after the tied end of `from`. Times are in ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: TaskId,
    pub to: TaskId,
    pub kind: LinkKind,
    /// May be negative.
    pub lag: i64,
    /// Added to the lag if the two tasks run on different machines. 0 or more.
    pub delay: i64,
    pub clock: LagClock,
}

impl Link {
    /// `to` starts after `from` ends.
    pub fn plain(from: TaskId, to: TaskId) -> Self {
        Self { from, to, kind: LinkKind::FinishToStart, lag: 0, delay: 0, clock: LagClock::Model }
    }

    pub fn is_plain(&self) -> bool {
        *self == Self::plain(self.from, self.to)
    }

    /// The link between the same two ends in the other direction, with which the lag is exact.
    pub fn reversed(&self) -> Self {
        Self { kind: self.kind.reversed(), lag: -self.lag, ..Self::plain(self.to, self.from) }
    }

    /// The same link when time runs backwards.
    pub fn mirrored(&self) -> Self {
        let kind = match self.kind {
            LinkKind::StartToStart => LinkKind::FinishToFinish,
            LinkKind::FinishToFinish => LinkKind::StartToStart,
            symmetric => symmetric,
        };
        Self { from: self.to, to: self.from, kind, ..*self }
    }
}
