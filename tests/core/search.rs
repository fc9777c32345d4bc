//! What holds for every generator and every search.

use topolane::{ErrorKind, Problem, Status};

use crate::support::{check, generate, options, solve};

const SEARCHED: [Problem; 3] = [Problem::Compile, Problem::Assign, Problem::Plan];

#[test]
fn generated_inputs_are_within_the_statement() {
    for &problem in Problem::ALL {
        for seed in 0..100 {
            let input = generate(problem, seed, 1 + seed as usize % 40);
            assert_eq!(solve(problem, &input, 0).warnings, [], "{problem}, seed {seed}");
        }
    }
}

#[test]
fn an_unknown_shape_lists_the_known_ones() {
    let error =
        topolane::generate(Problem::Install, &options(|o| o.shape = Some("tise".into()))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Options);
    assert!(error.message().contains("did you mean \"ties\"?); the choices are random, ties"), "{error}");
}

#[test]
fn a_seed_and_a_count_give_one_answer() {
    for problem in SEARCHED {
        let input = generate(problem, 5, 60);
        assert_eq!(solve(problem, &input, 200), solve(problem, &input, 200));
    }
}

#[test]
fn the_figures_of_an_answer_are_the_checkers() {
    for (problem, seed) in SEARCHED.into_iter().flat_map(|problem| (0..5).map(move |seed| (problem, seed))) {
        let input = generate(problem, seed, 40);
        let answer =
            topolane::solve(problem, &input, &options(|o| (o.iterations, o.threads) = (Some(50), Some(3))))
                .unwrap();
        assert_eq!(answer.objective, check(problem, &input, &answer.output).objective);
        assert_eq!(answer.status == Status::Optimal, answer.gap == Some(0.0));
    }
}

#[test]
fn an_invalid_answer_to_start_from_is_refused() {
    for problem in SEARCHED {
        let error =
            topolane::solve(problem, &generate(problem, 1, 8), &options(|o| o.from = Some("x".into())));
        assert!(error.unwrap_err().message().starts_with("the answer to start from is invalid"));
    }
}
