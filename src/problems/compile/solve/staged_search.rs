//! The solver: starts from greedy schedules, and runs each search stage in turn on a share of the budget.

use std::fmt::Write;
use std::sync::Arc;

use super::bounds::TimeIndexedBound;
use super::dispatch::FixedPrefix;
use super::stages::{BranchAndBound, SearchState, Stage};
use super::stages::{order_annealing, policy_annealing, rolling_horizon, step_annealing, target_packing};
use super::state::{ReducedInstance, Step};
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::problems::compile::check::Replay;
use crate::problems::compile::instance::Build;
use crate::problems::{Output, Solver};
use crate::search::{Anytime, Rng};

/// Starts a stage, unless it does not apply to the instance.
type Begin = fn(&ReducedInstance, &mut SearchState) -> Option<Box<dyn Stage>>;

/// The share that a stage gets of the budget that is left.
type Share = fn(&SearchState) -> f64;

/// A short rolling-horizon pass decides whether that stage or the policy stage gets the main share.
const STAGES: &[(Begin, Share)] = &[
    (target_packing::begin, |_| 0.3),
    (order_annealing::begin, |_| 0.12),
    (policy_annealing::begin, |_| 0.15),
    (rolling_horizon::begin, |_| 0.03),
    (policy_annealing::begin, |state| if state.prefers_rolling_horizon { 0.0 } else { main_share(state) }),
    (rolling_horizon::begin, |state| if state.prefers_rolling_horizon { main_share(state) } else { 0.0 }),
    (step_annealing::begin, |_| 1.0),
];

/// At this many steps, the main stage and the last stage get equal shares. Annealing single steps works well
/// on short schedules, and gains almost nothing on long ones.
const SHORT_SCHEDULE: f64 = 60.0;

fn main_share(state: &SearchState) -> f64 {
    let steps = state.best.len() as f64;
    (steps / (steps + SHORT_SCHEDULE)).min(0.95)
}

/// The running stage, the progress at which it began, and its share of the whole budget.
struct ActiveStage {
    stage: Box<dyn Stage>,
    from: f64,
    share: f64,
}

pub struct StagedSearch {
    build: Arc<Build>,
    instance: Arc<ReducedInstance>,
    state: SearchState,
    active: Option<ActiveStage>,
    next_stage: usize,
    /// On a tiny instance, this runs one iteration before each iteration of a stage.
    branch_and_bound: Option<BranchAndBound>,
    /// Until it ends, this runs one iteration in each step too.
    relaxation: Option<TimeIndexedBound>,
    /// No submission scores more. It falls to the optimum when the branch and bound ends.
    bound: i64,
}

impl StagedSearch {
    /// Of searches that run side by side, only `worker` 0 improves the bound.
    pub fn new(build: Arc<Build>, instance: Arc<ReducedInstance>, rng: Rng, worker: usize) -> Self {
        let mut state = SearchState::new(&instance, rng);
        state.try_greedy_policies(&instance, &FixedPrefix::default());
        let branch_and_bound = BranchAndBound::new(&instance);
        let search = Self {
            bound: instance.score_bound,
            relaxation: (worker == 0 && state.best_score < instance.score_bound)
                .then(|| TimeIndexedBound::new(&instance, build.servers))
                .flatten(),
            build,
            instance,
            state,
            active: None,
            next_stage: 0,
            branch_and_bound,
        };
        search.assert_within_bound(search.state.best_score);
        search
    }

    /// What is compiled while the best schedule is empty, since a submission needs a step. Its id is the input's.
    fn fallback_file(&self) -> TaskId {
        self.build.dag.order()[0]
    }

    fn assert_within_bound(&self, score: i64) {
        debug_assert!(score <= self.bound, "a valid answer scores {score}, above the bound {}", self.bound);
    }
}

impl Anytime for StagedSearch {
    fn step(&mut self, progress: f64) {
        if self.branch_and_bound.take_if(|search| !search.step(&self.instance, &mut self.state)).is_some() {
            self.assert_within_bound(self.state.best_score);
            self.bound = self.state.best_score;
        }
        match self.relaxation.as_mut().and_then(TimeIndexedBound::step) {
            Some(bound) => self.bound = self.bound.min(bound),
            None => self.relaxation = None,
        }
        while self.active.is_none() && progress < 1.0 {
            let (begin, share) = STAGES[self.next_stage % STAGES.len()];
            let share = share(&self.state) * (1.0 - progress);
            let stage = if share > 0.0 { begin(&self.instance, &mut self.state) } else { None };
            self.active = stage.map(|stage| ActiveStage { stage, from: progress, share });
            self.next_stage += 1;
        }
        let ended = self.active.take_if(|ActiveStage { stage, from, share }| {
            let used = (progress - *from) / *share;
            !(used < 1.0 && stage.step(&self.instance, &mut self.state, used))
        });
        if let Some(mut active) = ended {
            active.stage.finish(&self.instance, &mut self.state);
        }
        self.assert_within_bound(self.state.best_score);
    }

    fn objective(&self) -> Option<f64> {
        if self.state.best.is_empty() {
            // The fallback file may be a target. Preprocessing keeps it first, if it keeps it at all.
            let fallback = self.instance.tasks.first().filter(|task| task.original == self.fallback_file());
            return Some(fallback.map_or(0, |task| task.points(task.compile)) as f64);
        }
        Some(self.state.best_score as f64)
    }

    fn bound(&self) -> Option<f64> {
        Some(self.bound as f64)
    }
}

impl StagedSearch {
    fn text(&self) -> String {
        let (files, steps) = (&self.build.files, &self.state.best);
        if steps.is_empty() {
            return format!("1\n{} 0\n", files[self.fallback_file()].name);
        }
        let mut text = format!("{}\n", steps.len());
        for step in steps {
            let _ =
                writeln!(text, "{} {}", files[self.instance.tasks[step.file].original].name, step.server.0);
        }
        text
    }

    fn start_from(&mut self, output: &str) {
        let mut renumbered = IdVec::filled(None, self.build.files.len());
        self.instance.tasks.entries().for_each(|(file, task)| renumbered[task.original] = Some(file));
        let replay = Replay::of(&self.build, output);
        self.assert_within_bound(replay.score(&self.build));
        // Servers are renumbered as they first compile a useful file, since the output may use more than the
        // search does.
        let mut servers = IdVec::filled(None, replay.servers.len());
        let mut unused = MachineId::range(self.instance.servers);
        let steps = replay.runs.iter().filter_map(|run| {
            let file = renumbered[run.file]?;
            servers[run.server] = servers[run.server].or_else(|| unused.next());
            Some(Step { file, server: servers[run.server]? })
        });
        self.state.offer(&self.instance, &steps.collect::<Vec<_>>());
    }
}

impl Solver for StagedSearch {
    fn output(&self) -> Option<Output<'static>> {
        Some(self.text().into())
    }

    fn adopt(&mut self, output: &Output<'_>) {
        self.start_from(&output.text);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::problems::compile::solve::testing::{Example, examples, seeded};
    use crate::search::Rng;
    use crate::{Options, Problem};

    fn search(example: Example, seed: u64) -> StagedSearch {
        StagedSearch::new(Arc::new(example.build), Arc::new(example.instance), Rng::new(seed), 0)
    }

    /// Runs every stage, whose debug assertions compare the state after each move with one computed from scratch.
    fn assert_stages_agree_with_the_checker(mut search: StagedSearch) {
        const STEPS: u32 = 12;
        for step in 0..STEPS {
            search.step(f64::from(step) / f64::from(STEPS));
            let replay = Replay::of(&search.build, &search.text());
            assert_eq!(replay.violation, None);
            assert_eq!(Some(replay.score(&search.build) as f64), search.objective());
        }
    }

    /// The bounds allow 18 points, but the targets cannot both be first.
    fn two_targets() -> Example {
        Example::new(1, "a 2 1, b 2 1", "a 10 1, b 10 1")
    }

    #[test]
    fn the_bound_falls_to_the_score_only_when_the_branch_and_bound_ends() {
        let mut search = search(two_targets(), 1);
        assert_eq!((search.objective(), search.bound()), (Some(16.0), Some(18.0)));
        search.step(0.0);
        assert_eq!((search.objective(), search.bound()), (Some(16.0), Some(16.0)));
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "scores 16, above the bound 15")]
    fn a_bound_that_the_search_beats_fails() {
        StagedSearch { bound: 15, branch_and_bound: None, ..search(two_targets(), 1) }.step(0.0);
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "scores 9, above the bound 8")]
    fn a_bound_that_an_offered_answer_beats_fails() {
        StagedSearch { bound: 8, ..search(two_targets(), 1) }.start_from("1\na 0\n");
    }

    #[test]
    fn an_adopted_answer_loses_its_useless_steps_and_its_server_numbers() {
        let mut search = search(Example::new(9, "x 5 1, a 2 1, t 1 1 a", "t 20 1"), 1);
        search.state = SearchState::new(&search.instance, Rng::new(1));
        search.start_from("4\nx 3\na 8\na 8\nt 8\n");
        assert_eq!((search.text().as_str(), search.objective()), ("2\na 0\nt 0\n", Some(18.0)));
    }

    #[test]
    fn the_objective_counts_the_fallback_step_when_every_greedy_policy_misses() {
        let files = "a 5 0, b 5 0, c 5 4, d 4 2 c, f 0 0 b c d";
        let search = search(Example::new(2, files, "a 5 1, f 12 1"), 1);
        assert!(search.state.best.is_empty());
        assert_eq!((search.text().as_str(), search.objective()), ("1\na 0\n", Some(1.0)));
    }

    #[test]
    fn a_false_bound_is_reported_as_it_is() {
        assert_eq!(StagedSearch { bound: 15, ..search(two_targets(), 1) }.bound(), Some(15.0));
    }

    proptest! {
        #![proptest_config(seeded(20))]

        #[test]
        fn every_stage_is_consistent_on_generated_inputs(seed: u64, size in 13..50_usize) {
            let options = Options { seed, size: Some(size), ..Options::default() };
            let text = crate::generate(Problem::Compile, &options).unwrap();
            assert_stages_agree_with_the_checker(search(Example::parse(text), seed));
        }

        #[test]
        fn every_stage_is_consistent_when_times_may_be_zero(example in examples(16, 3, 0..40), seed: u64) {
            assert_stages_agree_with_the_checker(search(example, seed));
        }
    }
}
