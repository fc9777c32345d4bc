//! Words a share for the findings.

use crate::model::time::Nanos;

/// In whole percent, but never 0% for more than nothing, nor 100% for less than all.
pub fn percent(part: Nanos, whole: Nanos) -> String {
    match (200 * part / whole.max(1) + 1) / 2 {
        0 if part > 0 => "under 1%".into(),
        100 if part < whole => "over 99%".into(),
        share => format!("{share}%"),
    }
}
