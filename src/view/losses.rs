//! Tables of where a valid schedule loses time against ours.

use super::{Bar, Graph, Table, TableRow, Timeline};
use crate::graph::{Id, TaskId, sorted_with};

/// A table has this many rows at most, those with the largest losses.
const MAX_ROWS: usize = 5000;

/// A row's loss, its task, and its cells after the name and the loss.
pub type Loss = (f64, Option<TaskId>, Vec<String>);

/// Without the binary noise of a difference.
fn show(value: f64) -> String {
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

/// The rows by falling loss, without those that lose nothing.
pub fn loss_rows(mut losses: Vec<Loss>, name: &dyn Fn(TaskId) -> String) -> Vec<TableRow> {
    losses.retain(|loss| loss.0.abs() >= 1e-6);
    losses = sorted_with(losses, |a, b| b.0.total_cmp(&a.0));
    let row = |(lost, task, rest): Loss| TableRow {
        task,
        cells: [vec![task.map_or("The rest".into(), name), show(lost)], rest].concat(),
    };
    losses.into_iter().take(MAX_ROWS).map(row).collect()
}

/// Its start and its end, in working days where it has dates.
fn span(bar: &Bar) -> (f64, f64) {
    bar.dates.as_ref().map_or((bar.start, bar.end), |dates| dates.days)
}

fn show_end(bar: &Bar) -> String {
    bar.dates.as_ref().map_or_else(|| show(bar.end), |dates| dates.until.clone())
}

/// Each task's bar in a timeline in which every task has one.
fn bar_indices(graph: &Graph, timeline: &Timeline) -> Vec<usize> {
    let mut indices = vec![0; graph.nodes.len()];
    timeline.bars.iter().enumerate().for_each(|(index, bar)| indices[bar.task.index()] = index);
    indices
}

/// Follows the chain of causes behind their last bar. A task loses what it ends later than in ours, less what the
/// tasks before it have lost, so the losses add up to the difference of the makespans. Where theirs is the longer,
/// a lead over ours, or a delay beyond that difference, does not last, and so does not count.
pub fn along_critical_path(graph: &Graph, ours: &Timeline, theirs: &Timeline) -> Table {
    let (our_bar, mut behind, mut losses) = (bar_indices(graph, ours), 0.0, Vec::new());
    let [their_last, our_last] = [theirs, ours]
        .map(|own| own.last_bar().map_or_else(Bar::default, |last| own.bars[last as usize].clone()));
    let difference = span(&their_last).1 - span(&our_last).1;
    for index in theirs.chain_behind(theirs.last_bar()).into_iter().rev() {
        let their = &theirs.bars[index as usize];
        let our = &ours.bars[our_bar[their.task.index()]];
        let late = span(their).1 - span(our).1;
        let lost = if difference > 0.0 { late.min(difference).max(behind) } else { late } - behind;
        let [their_length, our_length] = [their, our].map(|bar| span(bar).1 - span(bar).0);
        let longer = their_length - our_length;
        let why = if longer.abs() >= 1e-6 && longer.abs() * 2.0 >= lost.abs() {
            format!("It takes {}, and {} in ours.", show(their_length), show(our_length))
        } else {
            their.why.clone()
        };
        losses.push((lost, Some(their.task), vec![show_end(their), show_end(our), why]));
        behind += lost;
    }
    let rest = [show_end(&their_last), show_end(&our_last), "Ours ends with other tasks.".into()];
    losses.push((difference - behind, None, rest.into()));
    Table {
        title: "Time lost on the critical path",
        caption: format!(
            "Along the chain of tasks that sets this output's length: how much further each falls behind ours{}. \
            The losses add up to the difference.",
            if ours.calendar.is_some() { ", in working days" } else { "" }
        ),
        columns: vec!["Task", "Lost", "Ends", "In ours", "Why"],
        rows: loss_rows(losses, &|task| graph.nodes[task.index()].name.clone()),
        compare_from: None,
    }
}

/// For an objective that sums the ends of all tasks.
pub fn by_end(graph: &Graph, ours: &Timeline, theirs: &Timeline) -> Table {
    let our_bar = bar_indices(graph, ours);
    let losses = theirs.bars.iter().map(|their| {
        let our = &ours.bars[our_bar[their.task.index()]];
        (their.end - our.end, Some(their.task), vec![show(their.end), show(our.end), their.why.clone()])
    });
    Table {
        title: "Time lost",
        caption: "How much later each ends than in ours. The losses add up to the difference of the totals."
            .into(),
        columns: vec!["Task", "Lost", "Ends", "In ours", "Why"],
        rows: loss_rows(losses.collect(), &|task| graph.nodes[task.index()].name.clone()),
        compare_from: None,
    }
}
