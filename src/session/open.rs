//! Opens an input: cleans the paste, parses it, and says what else it might be when that fails.

use std::sync::Arc;

use serde::Serialize;

use super::choices::answers;
use super::options::check_settings;
use super::{Error, extract};
use crate::import::{self, builds, project_files};
use crate::problems::Problem;
use crate::problems::{Case, Instance, Reading, Settings};
use crate::text::diagnostic::Diagnostic;
use crate::text::normalize::normalize;
use crate::text::parse_error::Cause;
use crate::text::paste::{Cleaned, clean_input, clean_output, tidy};
use crate::text::{MAX_BYTES, ParseError, Parsed, Row, Scanner, Span};

/// The rows at the top of a text that tell whether it is an output.
const ROWS_TO_RECOGNISE_OUTPUT: usize = 8;
/// So much of a text tells which problem it is for.
const TOP_BYTES: usize = 1 << 17;

/// The two halves of a sample that was pasted whole.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Pasted {
    pub input: String,
    pub output: String,
}

/// What is known about an input before it is solved.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    /// What this input's objective is called, in lower case, such as "makespan" or "tardiness". The makespan of a
    /// project is its "duration".
    pub objective: &'static str,
    pub cases: Vec<Case>,
    pub warnings: Vec<Diagnostic>,
    pub pasted: Option<Pasted>,
    pub reading: Option<Reading>,
    /// The user's answers to questions about the input, in words.
    pub answers: Vec<String>,
    /// The plan that was read in place of a build tool's file. The lines of cases and warnings are its lines.
    pub extracted: Option<String>,
}

/// A parsed input. Cloning shares it.
#[derive(Clone)]
pub struct Session {
    pub problem: Problem,
    pub summary: Arc<Summary>,
    pub(super) instance: Arc<dyn Instance>,
    /// The run that the recorded one is compared with.
    pub(super) earlier: Option<Arc<dyn Instance>>,
    /// The warnings about that run, each of which says so.
    pub earlier_warnings: Vec<Diagnostic>,
    /// The text that spans point into.
    pub(super) text: Arc<str>,
}

/// An instance, and the warnings about its text.
type Opened = (Arc<dyn Instance>, Vec<ParseError>);

impl Session {
    pub fn open(problem: Problem, input: &str, settings: &Settings) -> Result<Self, Error> {
        let mut session = Self::open_alone(problem, input, settings)?;
        if let Some(earlier) =
            settings.against.as_ref().filter(|_| session.instance.recorded_model().is_some())
        {
            // Its place is in another text than the input.
            let unplaced = |error: Error| match error.place() {
                Some(_) => Error::options(format!("in the earlier run, {error}")),
                None => error,
            };
            session.compare_with(earlier, settings).map_err(unplaced)?;
        }
        Ok(session)
    }

    pub(super) fn open_alone(problem: Problem, input: &str, settings: &Settings) -> Result<Self, Error> {
        check_settings(settings)?;
        if input.len() > MAX_BYTES {
            return Err(Error::too_large());
        }
        let text = normalize(input);
        if problem == Problem::Plan && settings.input_format.is_none() && builds::is_build_file(&text) {
            let plan = extract(&[("", &text)], &|_, _| None)?;
            let mut session = Self::open_alone(problem, &plan, settings)?;
            Arc::make_mut(&mut session.summary).extracted = Some(plan);
            return Ok(session);
        }
        // The text as it stands comes first: a task may be called "Output".
        let error = match parse(problem, &text, settings) {
            Ok(opened) => return Ok(Self::new(problem, opened, &text, &text, None, settings)),
            Err(error) => error,
        };
        if problem == Problem::Plan && project_files::format_of(&text, settings).is_some() {
            return Err(Error::asked(&error, &text, settings));
        }
        let Some(Cleaned { text: data, output, skipped }) = clean_input(&text, problem.about().loose) else {
            return Err(explain(problem, settings, &error, &text));
        };
        let (instance, warnings) =
            parse(problem, &data, settings).map_err(|error| explain(problem, settings, &error, &data))?;
        let pasted = output.map(|output| Pasted { input: tidy(&data), output });
        Ok(Self::new(problem, (instance, [skipped, warnings].concat()), &data, &text, pasted, settings))
    }

    /// Opens an input that came with an output, and notices if the two are swapped.
    pub fn open_beside(
        problem: Problem,
        input: &str,
        output: &str,
        settings: &Settings,
    ) -> Result<Self, Error> {
        Self::open(problem, input, settings).map_err(|error| match Self::open(problem, output, settings) {
            Ok(_) if error.choices().is_empty() => {
                error.hint("swapped", "The input and the output seem to be swapped.")
            }
            _ => error,
        })
    }

    fn new(
        problem: Problem,
        (instance, warnings): Opened,
        data: &str,
        shown: &str,
        pasted: Option<Pasted>,
        settings: &Settings,
    ) -> Self {
        let warnings = warnings.iter().map(|error| Diagnostic::of(error, shown)).collect();
        let summary = Arc::new(Summary {
            objective: match instance.model() {
                Some((model, _)) if model.is_project() && model.objective.is_makespan() => "duration",
                Some((model, _)) => model.objective_name(),
                None => problem.about().objective,
            },
            cases: instance.cases(),
            warnings,
            pasted,
            reading: instance.reading(),
            answers: answers(settings),
            extracted: None,
        });
        Self { problem, summary, instance, earlier: None, earlier_warnings: Vec::new(), text: data.into() }
    }
}

/// The problems that can read this input.
pub fn recognise(input: &str) -> Vec<Problem> {
    recognise_except(input, None)
}

/// `refused_by` is known not to read the input, so it need not parse it again.
fn recognise_except(input: &str, refused_by: Option<Problem>) -> Vec<Problem> {
    if input.len() > MAX_BYTES {
        return Vec::new();
    }
    let text = normalize(input);
    if builds::is_build_file(&text) || project_files::format_of(&text, &Settings::default()).is_some() {
        return vec![Problem::Plan];
    }
    if let Some(only) = only_reader_of_top(&text).filter(|&only| Some(only) != refused_by) {
        return vec![only];
    }
    let reads = |problem: Problem, text: &str| {
        parse(problem, text, &Settings::default()).err().is_none_or(|error| {
            error.is_question()
                || matches!(error.cause, Cause::AmbiguousFormat(_))
                || problem.about().loose && is_foreign_plan(&error)
        })
    };
    let fitting = |loose: bool| -> Vec<Problem> {
        let group =
            Problem::ALL.iter().copied().filter(|&p| p.about().loose == loose && Some(p) != refused_by);
        let readers = |text: &str| Vec::from_iter(group.clone().filter(|&problem| reads(problem, text)));
        // The text as it stands comes first.
        match readers(&text) {
            none if none.is_empty() => clean_input(&text, loose).map_or(none, |data| readers(&data.text)),
            some => some,
        }
    };
    Some(fitting(false)).filter(|strict| !strict.is_empty()).unwrap_or_else(|| fitting(true))
}

/// The contest problem that a long text is of, if only one reads all of its top. That saves reading the text twice.
fn only_reader_of_top(text: &str) -> Option<Problem> {
    let end = text.as_bytes().get(..TOP_BYTES)?.iter().rposition(|&byte| byte == b'\n')?;
    let top = text[..end].trim_ascii_end();
    let last_row = top.rfind('\n').filter(|&at| at > TOP_BYTES / 2)?;
    let reads = |problem: &Problem| {
        let error = parse(*problem, top, &Settings::default()).err();
        error.is_none_or(|error| error.span.start > last_row)
    };
    let mut readers = Problem::ALL.iter().copied().filter(|problem| !problem.about().loose).filter(reads);
    readers.next().filter(|_| readers.next().is_none())
}

/// A refusal that names a format of plans, and says how to get its tasks in.
fn is_foreign_plan(error: &ParseError) -> bool {
    matches!(error.cause, Cause::UnsupportedFormat(_))
}

fn parse(problem: Problem, text: &str, settings: &Settings) -> Parsed<Opened> {
    let mut scanner = Scanner::new(text);
    if scanner.peek().is_none() {
        return Err(ParseError::new(Span::at(0), "the input is empty"));
    }
    import::refuse_binary(text)?;
    let instance = (problem.about().parse)(&mut scanner, settings)?;
    Ok((instance, scanner.into_warnings()))
}

/// The error for a text that `problem` cannot read, with a hint if it is another problem's input or an output.
fn explain(problem: Problem, settings: &Settings, cause: &ParseError, text: &str) -> Error {
    let error = Error::asked(cause, text, settings);
    if matches!(cause.cause, Cause::AmbiguousFormat(_) | Cause::Infeasible(_) | Cause::UnsupportedFormat(_))
        && problem.about().loose
    {
        return error;
    }
    let cleaned = clean_output(text);
    let rows: Vec<Row<'_>> = Scanner::new(cleaned.as_ref().map_or(text, |data| &data.text))
        .take(ROWS_TO_RECOGNISE_OUTPUT)
        .collect();
    let is_output = !rows.is_empty() && (problem.about().resembles_output)(&rows);
    // With other settings the problem might read the text, and that rules out the loose formats.
    let is_final = problem.about().loose || *settings == Settings::default();
    let others = recognise_except(text, is_final.then_some(problem))
        .into_iter()
        .filter(|&other| other != problem && !(is_output && other.about().loose));
    match others.map(Problem::name).collect::<Vec<_>>().join(" or ") {
        names if !names.is_empty() => {
            error.hint("other-problem", &format!("This looks like an input for {names}, not for {problem}."))
        }
        _ if is_output => {
            error.hint("output-as-input", &format!("This looks like an output of {problem}, not an input."))
        }
        _ => error,
    }
}

#[cfg(test)]
mod tests {
    use super::{Problem, TOP_BYTES, only_reader_of_top, recognise};
    use crate::Options;

    #[test]
    fn the_top_of_a_long_input_tells_its_problem() {
        for (problem, size) in
            [(Problem::Compile, 20_000), (Problem::Assign, 10_000), (Problem::Plan, 20_000)]
        {
            let input =
                crate::generate(problem, &Options { size: Some(size), ..Options::default() }).unwrap();
            assert!(input.len() > TOP_BYTES);
            assert_eq!(only_reader_of_top(&input), Some(problem).filter(|_| problem != Problem::Plan));
            assert_eq!(recognise(&input), [problem]);
        }
    }
}
