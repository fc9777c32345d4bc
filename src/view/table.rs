//! Figures and tables that go with a picture.

use serde::Serialize;

use crate::graph::TaskId;

/// A headline figure, such as "Makespan: 120".
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Fact {
    pub label: String,
    pub value: String,
    /// A caveat to show with it.
    pub note: Option<&'static str>,
}

impl Fact {
    /// The label gets a capital.
    pub fn new(label: &str, value: impl ToString) -> Self {
        let mut label = label.to_owned();
        label.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        Self { label, value: value.to_string(), note: None }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableRow {
    /// The task that a click on the row selects.
    pub task: Option<TaskId>,
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Table {
    pub title: &'static str,
    /// A sentence on how to read it.
    pub caption: String,
    pub columns: Vec<&'static str>,
    pub rows: Vec<TableRow>,
    /// The columns from this one on depend on the answer. Two answers give tables with the same rows,
    /// so the page sets these columns side by side, theirs against ours.
    pub compare_from: Option<usize>,
}
