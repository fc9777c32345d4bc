//! Tests that every problem reads text as people paste and save it.

mod mistakes;

use topolane::Problem;

use crate::support::{check, generate, solve};

type Variant = (&'static str, fn(&str) -> String);

/// Changes that nobody can see, and that need no word.
const INVISIBLE: &[Variant] = &[
    ("byte-order mark", |text| format!("\u{feff}{text}")),
    ("CRLF", |text| text.replace('\n', "\r\n")),
    ("CR", |text| text.replace('\n', "\r")),
    ("blank lines", |text| format!("\n{}", text.replace('\n', "\n\n"))),
    ("trailing spaces", |text| text.replace('\n', "  \n")),
    ("non-breaking spaces", |text| text.replace(' ', "\u{a0}")),
    ("zero-width spaces", |text| text.replace('\n', "\u{200b}\n\u{200b}")),
    ("no final newline", |text| text.trim_end().into()),
    ("Ctrl-Z", |text| format!("{text}\u{1a}")),
];

/// The same for the formats whose fields are parted by white space.
const SPACING: &[Variant] =
    &[("tabs", |text| text.replace(' ', "\t")), ("runs of spaces", |text| text.replace(' ', "   "))];

const WRAPPED: &[Variant] = &[
    ("Input", |text| format!("Input\n{text}")),
    ("Sample Input", |text| format!("Sample Input 1:\n\n{text}")),
    ("Invoer", |text| format!("Voorbeeld\nInvoer\n{text}")),
    ("Příklad vstupu", |text| format!("Příklad vstupu\n{text}")),
    ("Copy", |text| format!("inputCopy\n{text}")),
    ("Copy code", |text| format!("Copy code\n{text}")),
    ("The example", |text| format!("The example below is the one in the figure.\nInput\n{text}")),
    ("```", |text| format!("```text\n{text}```\n")),
];

fn examples() -> impl Iterator<Item = (Problem, String, String)> {
    Problem::ALL.iter().flat_map(|&problem| {
        (0..4).map(move |seed| {
            let input = generate(problem, seed, 6);
            (problem, solve(problem, &input, 0).output, input)
        })
    })
}

#[test]
fn invisible_differences_change_nothing() {
    for (problem, output, input) in examples() {
        let spacing = if problem == Problem::Plan { &[] } else { SPACING };
        for (name, vary) in INVISIBLE.iter().chain(spacing) {
            let answer = solve(problem, &vary(&input), 0);
            assert_eq!((&answer.output, answer.warnings), (&output, vec![]), "{problem}: {name}");
            let rule = check(problem, &input, &vary(&output)).violation.map(|violation| violation.rule);
            let is_forbidden = problem == Problem::Install
                && (name.ends_with("spaces") || ["blank lines", "tabs"].contains(name));
            assert_eq!(rule, is_forbidden.then_some("white-space"), "{problem}: {name}");
        }
    }
}

#[test]
fn headings_and_fences_are_skipped_and_named() {
    for (problem, output, input) in examples() {
        for (name, wrap) in WRAPPED {
            let answer = solve(problem, &wrap(&input), 0);
            assert_eq!(answer.output, output, "{problem}: {name}");
            assert!(
                answer.warnings.iter().any(|warning| warning.message.contains(name)),
                "{problem}: {name}"
            );
        }
        let verdict = check(problem, &input, &format!("Sample Output\nCopy\n```\n{output}```"));
        assert_eq!(verdict.violation, None, "{problem}");
        assert!(verdict.output_warnings[0].message.contains("Sample Output"));
    }
}

#[test]
fn a_sample_pasted_with_its_output_is_taken_apart() {
    for (problem, output, input) in examples() {
        for (above, between) in
            [("Sample Input", "Sample Output"), ("Příklad vstupu", "Příklad výstupu"), ("", "Uitvoer")]
        {
            let paste = format!("{above}\n{input}\n{between}\n{output}");
            let answer = solve(problem, &paste, 0);
            assert_eq!(answer.output, output, "{problem}: {between}");
            assert!(
                answer.warnings.iter().any(|warning| warning.message.contains("is an output")),
                "{problem}"
            );
            // In an output, a heading below the data could be a name, unless another heading opens the text.
            assert_eq!(check(problem, &paste, &paste).accepted, !above.is_empty(), "{problem}: {between}");
        }
    }
}

#[test]
fn a_task_may_be_called_like_a_heading() {
    assert_eq!(solve(Problem::Install, "1\n2\n1\nInput 2\nOutput 3\n", 0).output, "1 5\n");
}

#[test]
fn a_second_fenced_block_is_the_output() {
    for (problem, output, input) in examples() {
        let answer = solve(problem, &format!("```\n{input}```\n\n```\n{output}```\n"), 0);
        assert_eq!(answer.output, output, "{problem}");
        assert!(answer.warnings.iter().any(|warning| warning.message.contains("is an output")), "{problem}");
    }
}
