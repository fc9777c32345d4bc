//! Finds white space in a right answer that a judge may reject, and says what is wrong with it.

use super::{Options, Session, Verdict};
use crate::Answer;
use crate::problems::{Goal, Violation};
use crate::search::SystemClock;
use crate::text::diagnostic::{Diagnostic, quote};
use crate::text::normalize::{is_invisible, normalize};
use crate::text::{ParseError, Span, counted};

/// Which white space is a violation. The rest brings a warning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// None, as in an answer that was copied from a statement.
    Lenient,
    /// What the statement forbids.
    AsStated,
    /// All that is not the judge's.
    Strict,
}

/// A place where an output is not spaced as the judge's is.
struct SpacingFault {
    /// Both count from 0, the column in characters.
    line: usize,
    column: usize,
    cause: String,
}

const STRICT_JUDGE: &str =
    "the output differs from the judge's only in white space, which a strict judge rejects";
const THIS_JUDGE: &str = "the statement says that the judge rejects this";

impl Session {
    /// Like `check`, for the user's own output. White space that is not the judge's brings a warning, or is a
    /// violation if the statement forbids it. If `strict` it always is, and so is a heading.
    pub fn check_with_spacing(&self, output: &str, strict: bool) -> Verdict {
        if strict {
            self.check_program_output(output, true)
        } else {
            self.judge_spacing(self.check(output), output, Spacing::AsStated)
        }
    }

    /// Judges what a program printed. A heading is skipped in a paste, but here it is part of the answer.
    pub fn check_program_output(&self, output: &str, strict: bool) -> Verdict {
        let verdict = self.check(output);
        if let Some(skipped) = verdict.output_warnings.first().filter(|_| verdict.accepted) {
            let line = skipped.excerpt.lines().next().unwrap_or_default();
            let message = format!("{} is no part of an answer", quote(line.trim()));
            let violation = Violation::new("format", skipped.line as u32, message);
            return reject(verdict, [violation].into_iter());
        }
        self.judge_spacing(verdict, output, if strict { Spacing::Strict } else { Spacing::AsStated })
    }

    /// The judges of the problems with a score read an output word by word, so only the others are compared.
    pub(super) fn judge_spacing(&self, mut verdict: Verdict, output: &str, spacing: Spacing) -> Verdict {
        if verdict.accepted
            && verdict.output_warnings.is_empty()
            && self.problem.about().goal == Goal::Exact
            && let Ok(Answer { output: ours, .. }) =
                self.solve(&Options::default(), &SystemClock, 0.0, &|_| true, None)
            && ours != output
        {
            if spacing == Spacing::Strict {
                return reject(verdict, faults(&ours, output).map(|fault| fault.violation(STRICT_JUDGE)));
            }
            if spacing == Spacing::AsStated && self.instance.forbids_extra_space() {
                let printed = as_printed(output);
                verdict = reject(verdict, faults(&ours, &printed).map(|fault| fault.violation(THIS_JUDGE)));
            }
            let first = faults(&ours, output).next().filter(|_| verdict.accepted);
            verdict.output_warnings.extend(first.map(|fault| fault.warning(output)));
        }
        verdict
    }
}

/// Undoes what saving or copying does to a text: a byte-order mark, other line ends, and a lost last line end.
fn as_printed(output: &str) -> String {
    let text = output.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.ends_with('\n') { text } else { text + "\n" }
}

/// Rejects each case that a violation's line lies in or after. The violations come in the order of their lines.
fn reject(mut verdict: Verdict, violations: impl Iterator<Item = Violation>) -> Verdict {
    let starts: Vec<(u32, usize)> =
        verdict.cases.iter().enumerate().filter_map(|(index, case)| Some((case.lines?.0, index))).collect();
    for violation in violations {
        let started = starts.partition_point(|&(first, _)| Some(first) <= violation.line);
        if let Some(case) = verdict.cases.get_mut(starts[..started].last().map_or(0, |&(_, index)| index)) {
            case.accepted = false;
            case.violation.get_or_insert_with(|| violation.clone());
        }
        (verdict.accepted, verdict.objective) = (false, None);
        verdict.violation.get_or_insert(violation);
    }
    verdict
}

/// The first fault of each line. Right answers may differ in their words, but not in what stands between them.
fn faults<'a>(ours: &'a str, theirs: &'a str) -> impl Iterator<Item = SpacingFault> + 'a {
    let (mut ours, mut theirs) =
        (ours.split_inclusive('\n').peekable(), theirs.split_inclusive('\n').peekable());
    let has_words = |line: &str| line.contains(|c| !is_blank(c));
    let mut next_line = 0;
    std::iter::from_fn(move || {
        while ours.peek().or(theirs.peek()).is_some() {
            let (line, our, their) = (next_line, *ours.peek().unwrap_or(&""), *theirs.peek().unwrap_or(&""));
            if our == "\n" && (their.is_empty() || has_words(their)) {
                ours.next();
                return Some(SpacingFault { line, column: 0, cause: "a blank line is missing".into() });
            }
            next_line += 1;
            theirs.next();
            if our != "\n" && !their.is_empty() && !has_words(their) {
                return Some(SpacingFault { line, column: 0, cause: "an extra blank line".into() });
            }
            ours.next();
            if let Some((offset, cause)) = line_fault(our, their) {
                return Some(SpacingFault { line, column: their[..offset].chars().count(), cause });
            }
        }
        None
    })
}

/// The byte offset and the cause of the first difference in spacing. A line that is not there is empty.
fn line_fault(ours: &str, theirs: &str) -> Option<(usize, String)> {
    let ((start, their_gap), (_, our_gap)) = gaps(theirs).zip(gaps(ours)).find(|(a, b)| a.1 != b.1)?;
    let agreed = their_gap.bytes().zip(our_gap.bytes()).take_while(|(a, b)| a == b).count();
    let odd = their_gap.char_indices().find(|&(at, c)| at >= agreed && !matches!(c, ' ' | '\n'));
    let ends_line = start + their_gap.len() == theirs.len();
    let spaces = |gap: &str| counted(gap.len(), "space");
    let cause = match odd.filter(|&(at, _)| at == agreed || !ends_line) {
        Some((at, '\r')) => {
            return Some((start + at, "a carriage return, as in Windows line ends (CRLF)".into()));
        }
        Some((at, '\t')) => return Some((start + at, "a tab".into())),
        Some((at, c)) => {
            return Some((start + at, format!("the invisible character U+{:04X}", u32::from(c))));
        }
        None if ends_line && their_gap[agreed..].starts_with(' ') => "a space at the end of the line".into(),
        None if ends_line && !their_gap.ends_with('\n') => "no line break at the end of the output".into(),
        None if ends_line => "the spaces that end the input line are missing from its echo".into(),
        None if start == 0 => format!("an indent of {}, not {}", spaces(their_gap), our_gap.len()),
        None => format!("{} between two words, not {}", spaces(their_gap), our_gap.len()),
    };
    Some((start + agreed, cause))
}

/// What stands before the first word of a line and after each word, with its offset. Both ends may be empty.
fn gaps(line: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let word = line[start..].trim_start_matches(is_blank);
        next = (!word.is_empty()).then(|| line.len() - word.trim_start_matches(|c| !is_blank(c)).len());
        Some((start, &line[start..line.len() - word.len()]))
    })
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

impl SpacingFault {
    fn violation(self, reason: &str) -> Violation {
        let message = format!("column {}: {}; {reason}", self.column + 1, self.cause);
        Violation::new("white-space", self.line as u32 + 1, message)
    }

    fn warning(self, output: &str) -> Diagnostic {
        let text = normalize(output);
        let line_start: usize = text.split_inclusive('\n').take(self.line).map(str::len).sum();
        let before: usize = text[line_start..].chars().take(self.column).map(char::len_utf8).sum();
        let span = Span::new(line_start + before, line_start + before + 1);
        let message = format!("{}; {STRICT_JUDGE}", self.cause);
        Diagnostic::of(&ParseError::new(span, message), &text)
    }
}
