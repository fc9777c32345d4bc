//! Finds the next right case after a wrong one, so that missing or extra lines spoil no other case.
//!
//! Cases carry no numbers. A diff against a right output says where each would start, and a replay confirms it.

use super::instance::Script;
use super::replay::Line;
use super::simulation::right_lines;
use crate::text::diff::changes;

/// A case that is answered rightly from the line of index `start` on.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub case: usize,
    pub start: usize,
}

pub struct Anchors {
    /// The index of each case's first line in a right output, and then the number of lines.
    starts: Vec<usize>,
    /// Where each stretch that the outputs share starts, in the right one and in theirs.
    stretches: Vec<(usize, usize)>,
    /// The cases before this one have been tried in vain.
    next_case: usize,
}

impl Anchors {
    pub fn new(cases: &[Script], lines: &[Line<'_>]) -> Self {
        let (mut ours, mut starts) = (Vec::new(), vec![0]);
        for script in cases {
            ours.extend(right_lines(script));
            starts.push(ours.len());
        }
        let changes = changes(ours.iter().map(String::as_str), lines.iter().map(|line| &*line.text));
        let stretches = [(0, 0)].into_iter().chain(changes.iter().map(|(our, their)| (our.end, their.end)));
        Self { starts, stretches: stretches.collect(), next_case: 0 }
    }

    /// The first anchor from the case `from` on. Later calls must not ask for an earlier case.
    pub fn find(&mut self, from: usize, is_right: impl Fn(Anchor) -> bool) -> Option<Anchor> {
        self.next_case = self.next_case.max(from);
        while let Some(&[first, end]) = self.starts.get(self.next_case..self.next_case + 2) {
            // Among equal lines a diff may put a change too early or too late, so both ends of the case are asked.
            let starts = [first, end].into_iter().filter_map(|line| {
                let (our, their) =
                    self.stretches[self.stretches.partition_point(|&(our, _)| our <= line) - 1];
                (first + their).checked_sub(our)
            });
            let mut anchors = starts.map(|start| Anchor { case: self.next_case, start });
            if let Some(anchor) = anchors.find(|&anchor| first < end && is_right(anchor)) {
                return Some(anchor);
            }
            self.next_case += 1;
        }
        None
    }
}
