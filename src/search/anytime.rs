//! The `Anytime` trait: an algorithm that improves its answer and its bound in small steps.

/// A search that can be paused after any step.
///
/// It never reads a clock, so a seed and a number of steps give one answer everywhere. For that it
/// also avoids `f64::ln`, `exp` and `powf`, the order of hash tables, and unstable sorts with ties.
pub trait Anytime: Send {
    /// One iteration: typically well under a millisecond, and a few tens on the largest inputs.
    /// `progress` runs from 0 to 1 over the budget.
    fn step(&mut self, progress: f64);

    /// The value of the best answer so far, if there is an answer and the problem values them.
    fn objective(&self) -> Option<f64>;

    /// A value that no answer can beat, as it was proven. Never clamp it to the objective: the session
    /// compares the two to notice a false bound. After an exhaustive search it is the objective.
    fn bound(&self) -> Option<f64>;

    /// Whether more steps can change nothing. An optimal answer may still lose a tie, and an input may have none.
    fn is_finished(&self) -> bool {
        self.objective() == self.bound()
    }
}
