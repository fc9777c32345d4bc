//! The checker: judges each case's total, and names the misreading behind a wrong one.

use super::instance::Installation;
use super::simulation::{MISREADINGS, STATEMENT, total_minutes};
use crate::problems::numbered::{self, Section};
use crate::problems::{CaseVerdict, CheckResult, Violation};
use crate::text::diagnostic::quote;
use crate::text::{Row, Scanner, counted};

pub fn check(cases: &[Installation], output: &str) -> CheckResult {
    let sections = Scanner::new(output).map(|row| {
        let label = row.into_iter().next().filter(|_| row.take(3).count() == 2);
        Section { number: label.and_then(|label| label.text.parse().ok()), rows: vec![row] }
    });
    numbered::check(sections, cases.len(), |index, rows| check_case(&cases[index], index + 1, rows[0]))
}

fn check_case(case: &Installation, number: usize, row: Row<'_>) -> CaseVerdict {
    let (right, last) = total_minutes(case, STATEMENT);
    let words: Vec<&str> = row.take(3).map(|token| token.text).collect();
    match words[..] {
        [label, total] if label == number.to_string() && total == right.to_string() => {
            CaseVerdict::accept(None)
        }
        [label, total] if label == number.to_string() => {
            let message = format!("case {number} takes {}, not {}", counted(right, "minute"), quote(total));
            let violation = Violation::new("wrong-total", row.line, message)
                .involving(last.map(|id| &case.packages[id].name));
            let misreadings = MISREADINGS
                .iter()
                .filter(|(_, interpretation)| total_minutes(case, *interpretation).0.to_string() == total);
            CaseVerdict::reject(violation).matching(misreadings.map(|(name, _)| *name))
        }
        _ => {
            let message = format!(
                "expected the case's number and its minutes, \"{number} {right}\", found {}",
                quote(row.text)
            );
            CaseVerdict::reject(Violation::new("format", row.line, message))
        }
    }
}
