//! The bounds of all variables, and the trail of their changes with the reason for each.
//!
//! Every variable has a negated twin, so that an upper bound is the twin's lower bound. A Boolean is a variable
//! from 0 to 1.

use std::ops::{Neg, Not};

/// A variable, or its negation.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Variable(pub u32);

impl Variable {
    /// The constant.
    pub const ZERO: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn at_least(self, value: i32) -> Literal {
        Literal { variable: self, value }
    }

    #[inline]
    pub fn at_most(self, value: i32) -> Literal {
        (-self).at_least(-value)
    }
}

impl Neg for Variable {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The claim that a variable is at least a value.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Literal {
    pub variable: Variable,
    pub value: i32,
}

impl Literal {
    pub const TRUE: Self = Self { variable: Variable::ZERO, value: 0 };
    pub const FALSE: Self = Self { variable: Variable(1), value: 1 };
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self.variable.at_most(self.value - 1)
    }
}

/// A variable plus a constant.
#[derive(Clone, Copy)]
pub struct Time(pub Variable, pub i32);

impl Time {
    pub const ZERO: Self = Self(Variable::ZERO, 0);

    #[inline]
    pub fn at_least(self, value: i32) -> Literal {
        self.0.at_least(value - self.1)
    }

    #[inline]
    pub fn at_most(self, value: i32) -> Literal {
        self.0.at_most(value - self.1)
    }

    #[inline]
    pub fn lower(self, domains: &Domains) -> i32 {
        domains.lower(self.0) + self.1
    }

    #[inline]
    pub fn upper(self, domains: &Domains) -> i32 {
        domains.upper(self.0) + self.1
    }
}

impl Neg for Time {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

#[derive(Clone, Copy)]
pub enum Reason {
    /// A decision, or a fact before the first decision.
    None,
    /// The clause of this index, whose other literals are false.
    Clause(u32),
    /// The precedence of this index.
    Precedence(u32),
    /// This range of the stored literals.
    Stored(u32, u32),
}

/// A literal that must hold for a reason, and is false.
pub struct Conflict(pub Literal, pub Reason);

/// A rise of a lower bound.
#[derive(Clone, Copy)]
pub struct Event {
    pub literal: Literal,
    pub old_value: i32,
    /// The variable's event before this one.
    previous: u32,
    /// The number of decisions up to here.
    pub level: u32,
    pub reason: Reason,
}

const NO_EVENT: u32 = u32::MAX;

#[derive(Clone)]
pub struct Domains {
    lower: Vec<i32>,
    last_event: Vec<u32>,
    pub trail: Vec<Event>,
    /// The literals of the reasons that propagators give.
    pub stored: Vec<Literal>,
    /// The lengths of the trail and of the stored literals before each decision.
    levels: Vec<(usize, usize)>,
}

impl Default for Domains {
    fn default() -> Self {
        Self {
            lower: vec![0; 2],
            last_event: vec![NO_EVENT; 2],
            trail: Vec::new(),
            stored: Vec::new(),
            levels: Vec::new(),
        }
    }
}

impl Domains {
    pub fn add(&mut self, lower: i32, upper: i32) -> Variable {
        self.lower.extend([lower, -upper]);
        self.last_event.extend([NO_EVENT; 2]);
        Variable(self.lower.len() as u32 - 2)
    }

    /// The number of variables, with their negations.
    pub fn len(&self) -> usize {
        self.lower.len()
    }

    #[inline]
    pub fn lower(&self, variable: Variable) -> i32 {
        self.lower[variable.index()]
    }

    #[inline]
    pub fn upper(&self, variable: Variable) -> i32 {
        -self.lower(-variable)
    }

    #[inline]
    pub fn is_true(&self, literal: Literal) -> bool {
        self.lower(literal.variable) >= literal.value
    }

    #[inline]
    pub fn is_false(&self, literal: Literal) -> bool {
        self.upper(literal.variable) < literal.value
    }

    pub fn level(&self) -> u32 {
        self.levels.len() as u32
    }

    #[inline]
    pub fn set(&mut self, literal: Literal, reason: Reason) -> Result<(), Conflict> {
        if self.is_false(literal) {
            return Err(Conflict(literal, reason));
        }
        if !self.is_true(literal) {
            let index = literal.variable.index();
            let old_value = std::mem::replace(&mut self.lower[index], literal.value);
            let previous = std::mem::replace(&mut self.last_event[index], self.trail.len() as u32);
            self.trail.push(Event { literal, old_value, previous, level: self.level(), reason });
        }
        Ok(())
    }

    /// Sets a literal because of the literals that have been stored from index `first` on.
    #[inline]
    pub fn set_because_stored(&mut self, literal: Literal, first: usize) -> Result<(), Conflict> {
        debug_assert!(
            self.stored[first..].iter().all(|&cause| self.is_true(cause)),
            "a reason does not hold"
        );
        self.set(literal, Reason::Stored(first as u32, self.stored.len() as u32))
    }

    /// The literal must be neither true nor false.
    pub fn decide(&mut self, literal: Literal) {
        debug_assert!(!self.is_true(literal) && !self.is_false(literal));
        self.levels.push((self.trail.len(), self.stored.len()));
        let _ = self.set(literal, Reason::None);
    }

    /// Undoes the events above a level, last first.
    pub fn backtrack(&mut self, level: u32, mut undone: impl FnMut(Literal)) {
        let Some(&(events, stored)) = self.levels.get(level as usize) else { return };
        for event in self.trail.drain(events..).rev() {
            let index = event.literal.variable.index();
            (self.lower[index], self.last_event[index]) = (event.old_value, event.previous);
            undone(event.literal);
        }
        self.stored.truncate(stored);
        self.levels.truncate(level as usize);
    }

    /// Drops the events of level 0, which no conflict needs.
    pub fn forget_facts(&mut self) {
        debug_assert_eq!(self.level(), 0);
        self.trail.drain(..).for_each(|event| self.last_event[event.literal.variable.index()] = NO_EVENT);
        self.stored.clear();
    }

    /// Why a variable has its lower bound.
    pub fn last_reason(&self, variable: Variable) -> Reason {
        self.trail.get(self.last_event[variable.index()] as usize).map_or(Reason::None, |event| event.reason)
    }

    /// The index of the event that made a true literal true, unless it is a fact of level 0.
    #[inline]
    pub fn event_of(&self, literal: Literal) -> Option<usize> {
        debug_assert!(self.is_true(literal));
        let mut index = self.last_event[literal.variable.index()] as usize;
        loop {
            let event = self.trail.get(index).filter(|event| event.level > 0)?;
            if event.old_value < literal.value {
                return Some(index);
            }
            index = event.previous as usize;
        }
    }
}
