//! Tests the searches that take side constraints, against brute force.

use proptest::prelude::*;

use crate::engine::methods::Method::{self, GeneticSearch, ListAnnealing, SequenceAnnealing};
use crate::engine::portfolio::heuristic_for;
use crate::engine::testing::{Example, examples_among, seeded, wide_examples};
use crate::model::Feature::{self, *};
use crate::model::{LinkKind, Schedule, Score};
use crate::search::Rng;

/// The best score that a method finds, if it takes the example. Every schedule on the way must be valid.
fn searched(example: &Example, method: Method, steps: u32, goal: Option<Score>) -> Option<Option<Score>> {
    let (project, mut rng) = (&example.project(), Rng::new(1));
    let first = project.first_schedule();
    let (_, mut search) =
        heuristic_for(project, &[method], &first).filter(|_| example.methods().contains(&method))?;
    let mut best = Some(first).filter(|first| project.excess(first) == 0);
    let score = |schedule: &Schedule| {
        let schedule = schedule.with_times(&|time| time * project.unit);
        assert!(example.is_valid(&schedule), "{method:?} gave {schedule:?}");
        example.score(&schedule)
    };
    for step in 0..steps {
        if goal.is_some() && best.as_ref().map(score) == goal {
            break;
        }
        let to_beat = best.as_ref().map_or(Score::WORST, |best| project.score(best));
        if let Some(found) = search.step(project, f64::from(step) / f64::from(steps), to_beat, &mut rng) {
            score(&found);
            assert!(project.score(&found) < to_beat);
            best = Some(found);
        }
    }
    Some(best.as_ref().map(score))
}

/// With a lead, a task may have to go before its predecessor, and only the exact search finds that.
fn strict_examples(features: &'static [Feature]) -> impl Strategy<Value = Example> {
    examples_among(4, features).prop_map(|mut example| {
        for link in &mut example.links {
            (link.kind, link.lag) = (LinkKind::FinishToStart, link.lag.abs());
        }
        example
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The annealers also assert that their running sums are those of their schedules.
    #[test]
    fn every_schedule_is_valid_whatever_the_mix(example in wide_examples(9)) {
        let found = [GeneticSearch, SequenceAnnealing, ListAnnealing].map(|method| searched(&example, method, 2, None));
        prop_assert!(found[2].is_some());
    }

    #[test]
    fn both_annealers_find_the_least_value(
        example in strict_examples(&[NamedMachines, Resources, Releases, Deadlines, Breaks, Variants, Budgets, OtherObjective])
    ) {
        let best = example.best_score();
        for method in [SequenceAnnealing, ListAnnealing] {
            let found = searched(&example, method, if best.is_some() { 100 } else { 1 }, best).unwrap();
            prop_assert_eq!(found.map(|score| score.value), best.map(|score| score.value), "{:?}", method);
        }
    }

    #[test]
    fn the_sequences_find_the_least_value_with_set_ups(
        example in strict_examples(&[NamedMachines, Releases, Setups, OtherObjective, SetupObjective])
    ) {
        let best = example.best_score();
        let found = searched(&example, SequenceAnnealing, 12, best).unwrap();
        prop_assert_eq!(found.map(|score| score.value), best.map(|score| score.value));
    }

    #[test]
    fn the_genetic_search_finds_the_best_modes_within_budgets(
        example in strict_examples(&[Resources, Releases, Breaks, Variants, Budgets])
    ) {
        let best = example.best_score();
        let found = searched(&example, GeneticSearch, if best.is_some() { 12 } else { 1 }, best);
        prop_assume!(found.is_some());
        prop_assert_eq!(found, Some(best));
    }
}
