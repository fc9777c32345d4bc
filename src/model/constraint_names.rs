//! What Microsoft Project calls the limits of a task. The readers and the writers of project files share this.

/// In the order of its numbers.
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
