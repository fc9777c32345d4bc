//! The test pack: one input of many cases, for a program that the user runs elsewhere, and its first wrong case.

use serde::Serialize;

use super::generate::{generate, size_and_shape};
use super::hints::dialect_of;
use super::input::Input;
use super::judge::white_space_warning;
use super::report::{Note, NoteCode, Origin};
use crate::graph::sorted_with;
use crate::problems::EXTREMES;
use crate::search::Rng;
use crate::text::normalize::normalize;
use crate::{Dialect, Error, Options, Problem, Violation};

/// The most that the statement of `install` allows. The others set no limit.
const MAX_CASES: usize = 1000;
/// The sizes that cases are drawn in, and how many of each. Most bugs show on small cases.
const SIZES: &[(usize, usize)] =
    &[(2, 10), (3, 40), (4, 130), (5, 170), (6, 200), (8, 150), (12, 100), (20, 40), (26, 10), (50, 5)];
/// A larger boundary input would make up most of the pack.
const MAX_BOUNDARY_SIZE: usize = 60;
/// One case in this many has the shape `extremes`.
const EXTREMES_EVERY: usize = 5;

/// The verdict on an output for a test pack.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct PackResult {
    pub cases: usize,
    /// How many of the cases are wrong.
    pub wrong: usize,
    /// The first constraint that is broken, with its line in the whole output.
    pub violation: Option<Violation>,
    pub warnings: Vec<Note>,
    pub first_wrong: Option<WrongCase>,
    /// Whether the output ends at the first wrong case, as when the program crashed and its buffer was lost.
    pub is_cut_short: bool,
    /// The dialect of the output, if it is not that of the pack. Then no case is taken out.
    pub other_dialect: Option<Dialect>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WrongCase {
    /// Its number in the pack, from 1.
    pub case: usize,
    /// The case as an input of its own.
    pub input: String,
    /// Its part of the output, as it would be for that input.
    pub theirs: String,
}

/// Distinct cases, shortest first, or one long case where programs read no other. `None` if the format has no
/// cases. The options are as for a stress test.
pub fn test_pack(problem: Problem, options: &Options) -> Result<Option<String>, Error> {
    size_and_shape(problem, options)?;
    let (about, settings) = (problem.about(), options.settings());
    let spec = (about.stress)(&settings);
    let mut rng = Rng::new(options.seed);
    if let Some(pack) = spec.one_case_pack {
        return Ok(Some((pack.generate)(&mut rng)));
    }
    let Some(format) = spec.cases else { return Ok(None) };
    let sizes = SIZES.iter().flat_map(|&(size, count)| std::iter::repeat_n(size, count));
    let drawn = sizes.zip(1..).map(|(size, turn)| ((turn % EXTREMES_EVERY == 0).then_some(EXTREMES), size));
    let ends =
        spec.boundary_inputs.iter().filter(|&&(shape, size)| shape != EXTREMES && size <= MAX_BOUNDARY_SIZE);
    let ends = ends.map(|&(shape, size)| (Some(shape), size));

    let split =
        |text: &str| Ok::<_, Error>(Input::open(problem, text, &settings, Origin::Generated)?.split());
    let mut cases = split(spec.sample.unwrap_or(about.sample_input))?;
    for (shape, size) in ends.chain(drawn) {
        let shape = options.shape.clone().or(shape.map(String::from));
        let size = Some(size.min(options.size.unwrap_or(size)));
        let text = generate(problem, &Options { seed: rng.next_u64(), size, shape, ..options.clone() })?;
        cases.extend(split(&text)?.into_iter().take(1));
    }
    cases = sorted_with(cases, |one, other| (one.len(), one).cmp(&(other.len(), other)));
    cases.dedup();
    debug_assert!(cases.len() <= MAX_CASES);
    Ok(Some((format.join)(&cases)))
}

/// Judges a program's output for any input, and takes out the first wrong case.
pub fn check_test_pack(
    problem: Problem,
    pack: &str,
    output: &str,
    options: &Options,
) -> Result<PackResult, Error> {
    let input = Input::open(problem, pack, &options.settings(), Origin::Saved)?;
    let verdict = input.session.check_with_spacing(output, options.strict);
    let mut warnings = Vec::from_iter(white_space_warning(&verdict));
    if verdict.stops_after_first_case() {
        let message = "the program stops at the end of the first case, so the other cases were not tested";
        warnings.push(Note::new(NoteCode::FirstEnd, message));
    }
    let is_numbered = input.spec().cases.is_some_and(|format| format.numbered);
    let other_dialect = dialect_of(problem, output).filter(|&dialect| Some(dialect) != input.dialect());
    let line = verdict.violation.as_ref().and_then(|violation| violation.line);
    let is_at_end = line.is_none_or(|line| line as usize >= output.lines().count());
    let one_case_pack = input.spec().one_case_pack.filter(|_| input.case_count() == 1);
    let first_wrong =
        verdict.cases.iter().position(|case| !case.accepted).filter(|_| other_dialect.is_none());
    let first_wrong = first_wrong.map(|index| {
        if let Some((input, theirs)) =
            one_case_pack.and_then(|pack| (pack.excerpt)(input.text(), &normalize(output), line))
        {
            return WrongCase { case: 1, input, theirs };
        }
        let part = verdict.cases[index].lines.map(|lines| output_part(output, lines)).unwrap_or_default();
        let theirs = if is_numbered { renumbered(&part, index + 1) } else { part };
        WrongCase { case: index + 1, input: input.split().swap_remove(index), theirs }
    });
    let later = first_wrong.as_ref().map_or(&[][..], |wrong| &verdict.cases[wrong.case..]);
    // Where nothing marks the end of a case, the checker may give the last lines of one that is cut to the next.
    let ends_there = is_at_end || later.iter().all(|case| case.lines.is_none());
    let last_wrong = later.iter().rfind(|case| !case.accepted);
    Ok(PackResult {
        is_cut_short: match one_case_pack {
            Some(_) => is_at_end && first_wrong.is_some(),
            None => ends_there && last_wrong.is_some_and(|case| case.lines.is_none()),
        },
        other_dialect,
        cases: verdict.cases.len(),
        wrong: verdict.cases.iter().filter(|case| !case.accepted).count(),
        violation: verdict.violation,
        warnings,
        first_wrong,
    })
}

/// The lines from `first` to `last`, counted from 1, and the blank lines after them.
fn output_part(output: &str, (first, last): (u32, u32)) -> String {
    let output = normalize(output);
    let lines = (1..).zip(output.split_inclusive('\n')).skip(first as usize - 1);
    lines
        .take_while(|&(number, line)| number <= last || line.trim().is_empty())
        .map(|(_, line)| line)
        .collect()
}

/// With 1 for the case's number, if that is the first number in the text. A wrong number stays as it is.
fn renumbered(part: &str, number: usize) -> String {
    let start = part.find(|c: char| c.is_ascii_digit()).unwrap_or(part.len());
    let (before, digits) = part.split_at(start);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    match digits.strip_suffix(after) == Some(&number.to_string()) {
        true => format!("{before}1{after}"),
        false => part.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pack_and_answer(problem: Problem) -> (String, String) {
        let pack = test_pack(problem, &Options::default()).unwrap().unwrap();
        let answer = crate::solve(problem, &pack, &Options::default()).unwrap();
        assert_eq!(answer.warnings, []);
        (pack, answer.output)
    }

    #[test]
    fn a_pack_is_valid_and_starts_with_its_smallest_case() {
        for problem in [Problem::Install, Problem::Depend, Problem::Partition] {
            let (pack, output) = pack_and_answer(problem);
            let cases = Input::open(problem, &pack, &Default::default(), Origin::Saved).unwrap().split();
            assert!(cases.len() > 500 && cases.is_sorted_by_key(String::len), "{problem}");
            let result = check_test_pack(problem, &pack, &output, &Options::default()).unwrap();
            assert_eq!((result.cases, result.wrong, result.violation), (cases.len(), 0, None));
        }
        assert_eq!(test_pack(Problem::Compile, &Options::default()), Ok(None));
    }

    fn english_pack_and_answer() -> (String, String, Options) {
        let options = Options { dialect: Some(Dialect::English), ..Options::default() };
        let pack = test_pack(Problem::Depend, &options).unwrap().unwrap();
        let answer = crate::solve(Problem::Depend, &pack, &options).unwrap();
        assert_eq!((answer.warnings, pack.matches("\nEND").count()), (vec![], 1));
        (pack, answer.output, options)
    }

    #[test]
    fn a_slip_anywhere_in_the_english_pack_is_taken_out_as_a_short_input() {
        let (pack, output, options) = english_pack_and_answer();
        let judge = |output: &str| check_test_pack(Problem::Depend, &pack, output, &options).unwrap();
        assert_eq!(judge(&output).violation, None);
        assert!(judge(&output[..4096]).is_cut_short);
        let lines: Vec<&str> = output.split_inclusive('\n').collect();
        for at in (0..lines.len() - 9).step_by(701) {
            for (slip, taken) in [("", 1), ("   Removing nothing\n", 0), ("   Removing nothing\n", 1)] {
                let result = judge(&[&lines[..at], &[slip], &lines[at + taken..]].concat().concat());
                let WrongCase { input, theirs, .. } = result.first_wrong.unwrap();
                let alone = crate::check(Problem::Depend, &input, &theirs, &options).unwrap();
                assert!(!result.is_cut_short && input.lines().count() < 35, "{input}");
                assert_eq!(
                    alone.violation.map(|broken| broken.rule),
                    result.violation.map(|broken| broken.rule),
                    "{input}\n{theirs}"
                );
            }
        }
    }

    #[test]
    fn an_output_in_the_other_dialect_is_told_so() {
        let (czech, _) = pack_and_answer(Problem::Depend);
        let (_, english_output, _) = english_pack_and_answer();
        let result = check_test_pack(Problem::Depend, &czech, &english_output, &Options::default()).unwrap();
        assert_eq!((result.other_dialect, result.first_wrong.is_some()), (Some(Dialect::English), false));
    }

    #[test]
    fn an_answer_of_the_install_pack_depends_on_the_last_machine() {
        let (pack, output) = pack_and_answer(Problem::Install);
        let with_fewer = pack.replace("\n25\n25\n", "\n25\n24\n");
        assert_ne!(crate::solve(Problem::Install, &with_fewer, &Options::default()).unwrap().output, output);
    }

    #[test]
    fn an_output_that_just_ends_is_told_from_a_wrong_one() {
        for problem in [Problem::Install, Problem::Depend, Problem::Partition] {
            let (pack, output) = pack_and_answer(problem);
            let is_cut = |output: &str| {
                check_test_pack(problem, &pack, output, &Options::default()).unwrap().is_cut_short
            };
            for length in [1024, 4096, 8192] {
                assert!(is_cut(&output[..length.min(output.len() / 2)]), "{problem}, {length}");
            }
            assert!(!is_cut(&output) && !is_cut(&format!("9{output}")), "{problem}");
        }
    }

    #[test]
    fn the_first_wrong_case_is_wrong_on_its_own_by_the_same_rule() {
        for (problem, right, wrong, constraint) in [
            (Problem::Install, "\n37 ", "\n37 9", "wrong-total"),
            (Problem::Depend, "je stale potreba", "neni instalovan", "wrong-reply"),
            (
                Problem::Partition,
                "Case 37\nAverage turnaround time = ",
                "Case 37\nAverage turnaround time = 9",
                "wrong-average",
            ),
        ] {
            let (pack, output) = pack_and_answer(problem);
            let result =
                check_test_pack(problem, &pack, &output.replacen(right, wrong, 1), &Options::default());
            let PackResult { wrong: 1, first_wrong: Some(case), .. } = result.unwrap() else {
                panic!("{problem}")
            };
            let alone = crate::check(problem, &case.input, &case.theirs, &Options::default()).unwrap();
            assert_eq!((alone.cases.len(), alone.violation.unwrap().rule), (1, constraint));
            assert!(problem == Problem::Depend || case.case == 37);
        }
    }
}
