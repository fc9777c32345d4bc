//! Tests the schedule builder's verdicts and figures against the plain reading of an example.

use proptest::prelude::*;

use crate::engine::project::Direction;
use crate::engine::testing::{seeded, wide_examples};
use crate::search::Rng;
use crate::timing::{Builder, SerialScheme};

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_builder_confirms_and_scores_just_the_valid_schedules(example in wide_examples(4), seed: u64) {
        let (constraints, rng) = (example.constraints(), &mut Rng::new(seed));
        let mut schedule = example.best().unwrap_or_else(|| Builder::new(&constraints).schedule);
        // A walk from the best schedule, which keeps to the edge of what is valid.
        let mut tried = schedule.clone();
        for _ in 0..40 {
            let is_valid = example.is_valid(&tried);
            prop_assert_eq!(Builder::confirms(&constraints, &tried), is_valid, "{:?}", tried);
            if is_valid {
                prop_assert_eq!(constraints.score(&tried), example.score(&tried), "{:?}", tried);
                schedule = tried;
            }
            let (mut starts, mut modes, task) = (schedule.starts.clone(), schedule.modes.clone(), rng.pick(&Vec::from_iter(constraints.tasks())));
            starts[task] = (starts[task] + rng.within(-3..=3)).max(0);
            if rng.chance(0.3) {
                modes[task] = rng.pick(&example.modes(task));
            }
            tried = example.timed(starts.to_vec(), &modes);
        }
    }

    #[test]
    fn a_schedule_of_the_serial_scheme_is_valid_just_if_it_has_no_excess(example in wide_examples(7), seed: u64) {
        let constraints = example.constraints();
        let list = example.project().list_by(Direction::Forward, &|task| Rng::new(seed ^ u64::from(task.0)).within(0..=99));
        let schedule = SerialScheme::new(&constraints).generate(&constraints, &list, &|_| None).clone();
        prop_assert!(example.meets_lower_limits(&schedule), "{:?}", schedule);
        prop_assert_eq!(constraints.excess(&schedule) == 0, example.is_valid(&schedule), "{:?}", schedule);
        prop_assert_eq!(constraints.score(&schedule), example.score(&schedule));
    }
}
