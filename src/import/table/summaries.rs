//! Replaces the summary rows of an outline by groups, and passes their links on to their tasks.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::outline::Outline;
use crate::graph::{Grouped, Id, IdVec, TaskId};
use crate::import::doubts::OWN_SUMMARY;
use crate::import::duration::{self, Convention};
use crate::import::raw_model::{OpenLink, RawDuration, RawLink, RawModel, RawTask};
use crate::import::words::quote_all;
use crate::model::{DurationPlace, LinkKind, MAX_DEPENDENCIES};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner, counted};

/// Links between summaries are written out for all pairs of their tasks while that makes no more than this many for
/// each row and link. Beyond that they go through junctions, so that the cost stays linear.
const MAX_GROWTH: usize = 16;

/// An outline as a tree, whose leaves are the tasks.
pub struct Hierarchy {
    outline: Outline,
    /// In the order of a depth-first walk.
    leaves: Vec<TaskId>,
    /// All rows, in that order.
    order: Vec<TaskId>,
    /// Where in `leaves` the tasks of each row are.
    ranges: IdVec<TaskId, Range<usize>>,
    is_summary: IdVec<TaskId, bool>,
    /// What each task becomes.
    numbers: IdVec<TaskId, TaskId>,
}

impl Hierarchy {
    /// `None` if the parents form a cycle, or if the outline is a guess that the durations or the links contradict.
    pub fn new(outline: Outline, raw: &RawModel<'_>) -> Option<Self> {
        let count = outline.parents.len();
        let root = TaskId::new(count);
        let children = Grouped::new(
            count + 1,
            TaskId::range(count).map(|task| (outline.parent(task).unwrap_or(root), task)),
        );
        let (mut leaves, mut ranges, mut order) = (Vec::new(), IdVec::filled(0..0, count + 1), Vec::new());
        let mut open = vec![(root, children[root].iter())];
        while let Some((parent, remaining)) = open.last_mut() {
            let Some(&task) = remaining.next() else {
                ranges[*parent].end = leaves.len();
                open.pop();
                continue;
            };
            ranges[task].start = leaves.len();
            order.push(task);
            leaves.extend(children[task].is_empty().then_some(task));
            open.push((task, children[task].iter()));
        }
        let is_summary: IdVec<TaskId, bool> =
            TaskId::range(count).map(|task| !children[task].is_empty()).collect();
        let mut unused = (0..).map(TaskId);
        let number = |&is_summary: &bool| if is_summary { None } else { unused.next() }.unwrap_or_default();
        let numbers = is_summary.iter().map(number).collect();
        let tree = Self { outline, leaves, order, ranges, is_summary, numbers };
        (tree.order.len() == count && (tree.outline.is_certain || tree.fits(raw))).then_some(tree)
    }

    /// A summary is no shorter than one of its tasks, and has no link to one.
    fn fits(&self, raw: &RawModel<'_>) -> bool {
        let time = |task: TaskId| {
            let written = raw.tasks[task.index()].duration.as_ref()?;
            Some(duration::read(&written.text, Convention::default())?.nanos).filter(|&time| time > 0)
        };
        let is_longer = |task: TaskId| {
            self.outline.parent(task).and_then(time).is_some_and(|whole| time(task) > Some(whole))
        };
        !TaskId::range(raw.tasks.len()).any(is_longer)
            && !raw.dependencies.iter().any(|&(from, to)| self.are_nested(from, to))
    }

    /// Each summary comes just before the rows under it.
    pub fn order(&self) -> &[TaskId] {
        &self.order
    }

    /// What a row becomes once the summaries are taken out.
    pub fn task_of(&self, row: TaskId) -> Option<TaskId> {
        (!self.is_summary[row]).then(|| self.numbers[row])
    }

    pub fn are_nested(&self, first: TaskId, second: TaskId) -> bool {
        let (a, b) = (&self.ranges[first], &self.ranges[second]);
        first != second && a.start < b.end && b.start < a.end
    }

    pub fn is_summary(&self, task: TaskId) -> bool {
        self.is_summary[task]
    }

    /// The summary that a task is directly under.
    pub fn parent(&self, task: TaskId) -> Option<TaskId> {
        self.outline.parent(task)
    }

    /// The tasks under a row, by the numbers that they have once the summaries are taken out.
    pub fn tasks_under(&self, row: TaskId) -> Vec<TaskId> {
        self.leaves[self.ranges[row].clone()].iter().map(|&leaf| self.numbers[leaf]).collect()
    }

    /// Takes the summaries out of the model, and numbers the tasks anew.
    pub fn apply(&self, scanner: &mut Scanner<'_>, raw: &mut RawModel<'_>, options: &Settings) -> Parsed<()> {
        let numbers = &self.numbers;
        let junctions = self.pass_links_on(raw, numbers, options)?;
        for task in self.is_summary.ids().filter(|&task| !self.is_summary[task]) {
            let summary = self.outline.parent(task).map(|parent| raw.tasks[parent.index()].name.clone());
            raw.add_to_group(numbers[task], &summary.unwrap_or_default());
        }
        let summaries: Vec<_> =
            raw.tasks.iter().zip(self.is_summary.iter()).filter(|pair| *pair.1).map(|pair| pair.0).collect();
        // A project table says which rows are summaries.
        if !raw.is_project {
            scanner.warn("summary", summaries[0].span, || {
                let names = quote_all(summaries.iter().map(|task| &task.name));
                format!(
                    "read {} as the groups of the tasks below, and not as tasks: {names}",
                    counted(summaries.len(), "summary row")
                )
            });
        }
        let mut are_summaries = self.is_summary.iter();
        raw.tasks.retain(|_| are_summaries.next() == Some(&false));
        raw.junctions = junctions.len();
        raw.tasks.extend(junctions);
        Ok(())
    }

    /// A link from a summary's finish, or to its start, holds for all its tasks. One from its start, or to its finish,
    /// holds for one of them, which `open_links` chooses. Returns the junctions, which are numbered after the tasks.
    fn pass_links_on<'a>(
        &self,
        raw: &mut RawModel<'a>,
        numbers: &IdVec<TaskId, TaskId>,
        options: &Settings,
    ) -> Parsed<Vec<RawTask<'a>>> {
        let written = std::mem::take(&mut raw.dependencies);
        let pairs =
            written.iter().map(|&(from, to)| self.ranges[from].len().saturating_mul(self.ranges[to].len()));
        // A delay depends on the machines of two tasks, so it cannot pass through a junction.
        let has_junctions = pairs.fold(0, usize::saturating_add)
            > MAX_GROWTH * (numbers.len() + written.len())
            && !options.delays;
        raw.candidates = self.leaves.iter().map(|&leaf| numbers[leaf]).collect();
        let (mut junctions, mut junction_of) = (Vec::new(), FxHashMap::default());
        let mut typed = std::mem::take(&mut raw.links).into_iter().peekable();
        for (index, (from, to)) in written.into_iter().enumerate() {
            let (link, span) = (typed.next_if(|link| link.dependency == index), raw.tasks[to.index()].span);
            if self.are_nested(from, to) {
                let [from, to] = [from, to].map(|row| quote(&raw.tasks[row.index()].name));
                let question = || format!("{to} depends on {from}, but one is a summary of the other");
                OWN_SUMMARY.settle(options, span, question)?;
                continue;
            }
            let has_longest_wait =
                options.no_wait || link.as_ref().is_some_and(|link| link.max_lag.is_some());
            if has_longest_wait && self.ranges[from].len() + self.ranges[to].len() > 2 {
                let message = "a link of a summary cannot have a longest wait, or no wait; link its tasks";
                return Err(ParseError::new(span, message));
            }
            let kind = link.as_ref().map_or(LinkKind::default(), |link| link.kind);
            let mut ends = |row: TaskId, is_from: bool, is_for_all: bool| {
                let (range, RawModel { candidates, dependencies, tasks, .. }) =
                    (self.ranges[row].clone(), &mut *raw);
                let own = &candidates[range.clone()];
                if own.len() == 1 || is_for_all && !has_junctions {
                    return (own.to_vec(), 0..0);
                } else if !is_for_all {
                    return (vec![own[0]], range);
                }
                let junction = *junction_of.entry((row, is_from)).or_insert_with(|| {
                    let junction = TaskId::new(self.leaves.len() + junctions.len());
                    junctions.push(junction_at(&tasks[row.index()], if is_from { "end" } else { "start" }));
                    dependencies.extend(
                        own.iter().map(|&task| if is_from { (task, junction) } else { (junction, task) }),
                    );
                    junction
                });
                (vec![junction], 0..0)
            };
            let (before, open_from) = ends(from, true, kind.is_from_finish());
            let (after, open_to) = ends(to, false, !kind.is_to_finish());
            MAX_DEPENDENCIES.check(
                raw.dependencies.len().saturating_add(before.len().saturating_mul(after.len())),
                span,
            )?;
            for (&from, &to) in before.iter().flat_map(|from| after.iter().map(move |to| (from, to))) {
                let dependency = raw.dependencies.len();
                if let Some(link) = &link {
                    raw.links.push(RawLink { dependency, ..link.clone() });
                    raw.check_details(span)?;
                }
                if !open_from.is_empty() || !open_to.is_empty() {
                    raw.open_links.push(OpenLink {
                        dependency,
                        from: open_from.clone(),
                        to: open_to.clone(),
                    });
                }
                raw.dependencies.push((from, to));
            }
        }
        Ok(junctions)
    }
}

/// The start or the end of a summary.
fn junction_at<'a>(summary: &RawTask<'_>, side: &str) -> RawTask<'a> {
    RawTask {
        name: format!("{} ({side})", summary.name),
        id: summary.id.as_ref().map(|id| format!("{id} {side}")),
        span: summary.span,
        duration: Some(RawDuration::placeholder()),
        duration_place: DurationPlace::NotEditable("it is a summary; change its tasks"),
    }
}
