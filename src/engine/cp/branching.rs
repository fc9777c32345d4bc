//! Chooses decisions: the variable most active in recent conflicts (VSIDS; Moskewicz et al., 2001), set as in the
//! best schedule (solution-based phase saving; Demirović, Chu and Stuckey, 2018).

use super::domains::{Domains, Literal, Variable};

const ABSENT: u32 = u32::MAX;
/// What an activity keeps of its weight after each conflict.
const DECAY: f64 = 0.92;
const MAX_ACTIVITY: f64 = 1e100;

/// Its vectors have an entry for each variable without its negation, except `guide`.
#[derive(Clone)]
pub struct Branching {
    /// The activity that it gains from a conflict. One that gains none is never decided.
    weights: Vec<u8>,
    activities: Vec<f64>,
    increment: f64,
    /// A binary max-heap by activity, and each variable's place in it.
    heap: Vec<u32>,
    places: Vec<u32>,
    /// The literal of each variable that was last part of a conflict.
    splits: Vec<Literal>,
    /// The preferred value of each variable and its negation.
    pub guide: Vec<i32>,
}

impl Branching {
    /// It has no candidate until they are restored.
    pub fn new(weights: &[u8], guide: Vec<i32>) -> Self {
        let count = weights.len();
        Self {
            weights: weights.into(),
            activities: vec![0.0; count],
            increment: 1.0,
            heap: Vec::new(),
            places: vec![ABSENT; count],
            splits: vec![Literal::TRUE; count],
            guide,
        }
    }

    #[inline]
    pub fn bump(&mut self, literal: Literal) {
        let index = literal.variable.index() / 2;
        self.activities[index] += self.increment * f64::from(self.weights[index]);
        self.splits[index] = literal;
        if self.places[index] != ABSENT {
            self.sift_up(self.places[index] as usize, index as u32);
        }
    }

    /// Called after each conflict, so that later ones count more.
    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > MAX_ACTIVITY {
            self.activities.iter_mut().for_each(|activity| *activity /= MAX_ACTIVITY);
            self.increment /= MAX_ACTIVITY;
        }
    }

    /// Makes a variable a candidate again.
    #[inline]
    pub fn restore(&mut self, variable: Variable) {
        let index = variable.0 / 2;
        if self.places[index as usize] == ABSENT && self.weights[index as usize] > 0 {
            self.heap.push(index);
            self.sift_up(self.heap.len() - 1, index);
        }
    }

    /// `None` when every candidate is fixed.
    pub fn decide(&mut self, domains: &Domains) -> Option<Literal> {
        loop {
            let variable = Variable(2 * self.heap.first()?);
            let (lower, upper) = (domains.lower(variable), domains.upper(variable));
            if lower == upper {
                self.pop();
                continue;
            }
            let (split, wanted) = (self.splits[variable.index() / 2], self.guide[variable.index()]);
            return Some(if !domains.is_true(split) && !domains.is_false(split) {
                if self.guide[split.variable.index()] >= split.value { split } else { !split }
            } else if wanted >= upper {
                variable.at_least(upper)
            } else {
                variable.at_most(wanted.max(lower))
            });
        }
    }

    fn put(&mut self, place: usize, index: u32) {
        (self.heap[place], self.places[index as usize]) = (index, place as u32);
    }

    fn sift_up(&mut self, mut place: usize, index: u32) {
        while place > 0
            && self.activities[self.heap[(place - 1) / 2] as usize] < self.activities[index as usize]
        {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, index);
    }

    fn pop(&mut self) {
        let top = self.heap.swap_remove(0);
        self.places[top as usize] = ABSENT;
        let Some(&moved) = self.heap.first() else { return };
        let mut place = 0;
        loop {
            let activity =
                |place: usize| self.heap.get(place).map_or(-1.0, |&index| self.activities[index as usize]);
            let child = 2 * place + 1 + usize::from(activity(2 * place + 2) > activity(2 * place + 1));
            if activity(child) <= self.activities[moved as usize] {
                return self.put(place, moved);
            }
            self.put(place, self.heap[child]);
            place = child;
        }
    }
}
