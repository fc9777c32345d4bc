//! What a column of a table can hold, and the names by which a user gives a column its role.

use std::collections::BTreeMap;

/// The headers or the numbers of columns, one on a line, by the name of their role.
pub type Choices = BTreeMap<String, String>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Name,
    /// A second way to refer to a task.
    Id,
    Duration,
    Predecessors,
    Successors,
    Start,
    End,
    Optimistic,
    Likely,
    Pessimistic,
    /// The depth in an outline.
    Level,
    /// The place in an outline, such as `2.1`.
    Outline,
    /// The summary task.
    Parent,
    Group,
    Job,
    /// The two events of an activity on an arrow.
    From,
    To,
    RunsOn,
    Uses,
    Assignee,
    /// How much of its people's time the task takes.
    Allocation,
    /// The kind and the lag of the row's links.
    LinkKind,
    Lag,
    /// The longest wait on the row's links.
    MaxLag,
    Release,
    LatestEnd,
    Due,
    Weight,
    /// The share that is done, or a status.
    Complete,
    /// What is left of its duration, and the dates on which it really started and ended.
    Remaining,
    ActualStart,
    ActualEnd,
    /// A kind of constraint such as "Start No Earlier Than", and its date.
    Constraint,
    ConstraintDate,
    /// The name of a calendar of the task's own.
    Calendar,
    /// Tasks of one family need no set-up between them.
    Family,
    Setup,
    /// Rows of one task are the ways to do it.
    Mode,
    /// What the task takes from budgets.
    Spends,
    Breaks,
    /// Whether the task pauses over breaks.
    Pauses,
    /// The time on the machine that the header names. The row visits all such machines in turn.
    Route,
    /// The same, where the row runs on one of them.
    TimeOn,
    /// The unit of the row's duration.
    Unit,
    /// The time that a task's result takes to reach another machine.
    Delay,
    RecordedStart,
    Ignored,
}

/// In the order of the variants.
pub const ROLES: [(Role, &str); 47] = [
    (Role::Name, "task"),
    (Role::Id, "id"),
    (Role::Duration, "duration"),
    (Role::Predecessors, "depends_on"),
    (Role::Successors, "successors"),
    (Role::Start, "start"),
    (Role::End, "end"),
    (Role::Optimistic, "optimistic"),
    (Role::Likely, "likely"),
    (Role::Pessimistic, "pessimistic"),
    (Role::Level, "level"),
    (Role::Outline, "outline"),
    (Role::Parent, "parent"),
    (Role::Group, "group"),
    (Role::Job, "job"),
    (Role::From, "from"),
    (Role::To, "to"),
    (Role::RunsOn, "runs_on"),
    (Role::Uses, "uses"),
    (Role::Assignee, "assignee"),
    (Role::Allocation, "allocation"),
    (Role::LinkKind, "link"),
    (Role::Lag, "lag"),
    (Role::MaxLag, "max_lag"),
    (Role::Release, "release"),
    (Role::LatestEnd, "latest_end"),
    (Role::Due, "due"),
    (Role::Weight, "weight"),
    (Role::Complete, "complete"),
    (Role::Remaining, "remaining"),
    (Role::ActualStart, "actual_start"),
    (Role::ActualEnd, "actual_end"),
    (Role::Constraint, "constraint"),
    (Role::ConstraintDate, "constraint_date"),
    (Role::Calendar, "calendar"),
    (Role::Family, "family"),
    (Role::Setup, "setup"),
    (Role::Mode, "mode"),
    (Role::Spends, "spends"),
    (Role::Breaks, "breaks"),
    (Role::Pauses, "pauses"),
    (Role::Route, "route"),
    (Role::TimeOn, "time_on"),
    (Role::Unit, "unit"),
    (Role::Delay, "delay"),
    (Role::RecordedStart, "recorded_start"),
    (Role::Ignored, "ignore"),
];
pub const ESTIMATES: [Role; 3] = [Role::Optimistic, Role::Likely, Role::Pessimistic];
const SYNONYMS: [(Role, &str); 9] = [
    (Role::Name, "name"),
    (Role::Predecessors, "predecessors"),
    (Role::Predecessors, "dependencies"),
    (Role::Predecessors, "deps"),
    (Role::End, "finish"),
    (Role::Outline, "wbs"),
    (Role::Due, "due_date"),
    (Role::Due, "deadline"),
    (Role::Release, "release_date"),
];

impl Role {
    pub fn lists_tasks(self) -> bool {
        matches!(self, Self::Predecessors | Self::Successors)
    }

    pub fn name(self) -> &'static str {
        ROLES[self as usize].1
    }

    /// Whether a table may have several columns in this role.
    pub fn is_for_several(self) -> bool {
        matches!(
            self,
            Self::Predecessors
                | Self::Successors
                | Self::Uses
                | Self::Assignee
                | Self::Spends
                | Self::Route
                | Self::TimeOn
                | Self::Ignored
        )
    }

    /// In any case, and with `-` or a space for `_`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase().replace(['-', ' '], "_");
        ROLES.iter().chain(&SYNONYMS).find(|(_, known)| *known == name).map(|&(role, _)| role)
    }
}

/// Whether several columns may have the role of this name.
pub fn is_role_for_several(name: &str) -> bool {
    Role::named(name).is_some_and(Role::is_for_several)
}

pub fn role_names() -> Vec<&'static str> {
    ROLES.iter().map(|&(_, name)| name).collect()
}
