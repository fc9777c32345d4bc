//! The words of the project table, which are Microsoft Project's. The readers and the writers of project files share them.

/// The limits of a task, in the order of their numbers.
pub const CONSTRAINTS: [&str; 8] = [
    "As Soon As Possible",
    "As Late As Possible",
    "Must Start On",
    "Must Finish On",
    "Start No Earlier Than",
    "Start No Later Than",
    "Finish No Earlier Than",
    "Finish No Later Than",
];

/// The columns. A table leaves out those of the last that are empty.
pub const TITLES: [&str; 18] = [
    "ID",
    "Task Name",
    "Outline Level",
    "Duration",
    "Start",
    "Finish",
    "Predecessors",
    "Resource Names",
    "Constraint Type",
    "Constraint Date",
    "Release",
    "Latest End",
    "Deadline",
    "% Complete",
    "Calendar",
    "Optimistic",
    "Most Likely",
    "Pessimistic",
];
