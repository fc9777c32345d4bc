//! What the cells of a project plan say about progress and constraints.

use super::columns::Columns;
use super::roles::Role;
use crate::import::doubts::STARTED;
use crate::import::words::{is_among, is_filler, lowercase_words, without_accents, yes_or_no_mark};
use crate::model::Limit::{self, *};
use crate::model::time::{Nanos, ONE, decimal};
use crate::options::Settings;
use crate::text::csv_reader::{Cell, Record};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed};

pub const NOT_STARTED: &str = "todo open new backlog planned pending ready waiting blocked onhold draft upcoming \
    scheduled future unresolved notstarted notyetstarted proposed queued offen neu geplant nichtbegonnen afaire \
    pendiente porhacer pendente tedoen";
const STARTED_WORDS: &str = "inprogress started active doing ongoing wip working workingonit underway inreview \
    inarbeit inbearbeitung encours encurso enprogreso emandamento bezig";
const DONE: &str = "done complete completed closed finished resolved erledigt fertig abgeschlossen termine fait \
    completado terminado hecho concluido klaar voltooid gereed";
const EARLY: &str = "asap assoonaspossible none sofruhwiemoglich desquepossible loantesposible";
const LATE_WORDS: &str = "alap aslateaspossible sospatwiemoglich leplustardpossible lomastardeposible";
/// As Microsoft Project and Primavera name them.
const CONSTRAINTS: [(&str, &[Limit]); 6] = [
    (
        "snet startnoearlierthan startonorafter anfangnichtfruherals debutauplustotle nocomenzarantesdel",
        &[EarliestStart],
    ),
    (
        "snlt startnolaterthan startonorbefore anfangnichtspaterals debutauplustardle nocomenzardespuesdel",
        &[LatestStart],
    ),
    (
        "fnet finishnoearlierthan finishonorafter endenichtfruherals finauplustotle nofinalizarantesdel",
        &[EarliestEnd],
    ),
    (
        "fnlt finishnolaterthan finishonorbefore endenichtspaterals finauplustardle nofinalizardespuesdel",
        &[LatestEnd],
    ),
    (
        "mso muststarton starton mandatorystart mussanfangenam doitcommencerle debecomenzarel",
        &[EarliestStart, LatestStart],
    ),
    (
        "mfo mustfinishon finishon mandatoryfinish mussendenam doitfinirle debefinalizarel",
        &[EarliestEnd, LatestEnd],
    ),
];

pub fn squeezed(text: &str) -> String {
    without_accents(&lowercase_words(text).concat())
}

fn number(text: &str) -> Option<Nanos> {
    decimal(&text.trim_end_matches(['%', ' ']).replace(',', "."), ONE).filter(|&own| own <= 100 * ONE)
}

pub fn is_share(text: &str) -> bool {
    number(text).is_some() || yes_or_no_mark(text).is_some()
}

pub fn is_status(text: &str) -> bool {
    [NOT_STARTED, STARTED_WORDS, DONE].iter().any(|words| is_among(words, &squeezed(text)))
}

pub fn is_constraint(text: &str) -> bool {
    CONSTRAINTS
        .iter()
        .map(|own| own.0)
        .chain([EARLY, LATE_WORDS])
        .any(|words| is_among(words, &squeezed(text)))
}

/// Whether the bare numbers of the column of progress are percent. Otherwise they are fractions.
pub fn counts_percent(columns: &Columns, rows: &[Record<'_, '_>]) -> bool {
    let is_above_one = |cell: Cell<'_>| !cell.text.ends_with('%') && number(&cell.text) > Some(ONE);
    rows.iter().filter_map(|&row| columns.cell(row, Role::Complete)).any(is_above_one)
}

/// The share of a row that is done, in billionths.
pub fn complete(
    columns: &Columns,
    row: Record<'_, '_>,
    in_percent: bool,
    options: &Settings,
) -> Parsed<Nanos> {
    let Some(Cell { text, span }) = columns.cell(row, Role::Complete).filter(|own| !is_filler(&own.text))
    else {
        return Ok(0);
    };
    let question = || {
        format!("{} does not say how much of a task is done; how much of such tasks is left?", quote(&text))
    };
    match (number(&text), squeezed(&text)) {
        (Some(share), _) => Ok(if in_percent || text.ends_with('%') { share / 100 } else { share }),
        (_, word) if is_among(STARTED_WORDS, &word) => {
            Ok(if STARTED.settle(options, span, question)? == "half" { ONE / 2 } else { 0 })
        }
        (_, word) if is_among(DONE, &word) || yes_or_no_mark(&text) == Some(true) => Ok(ONE),
        (_, word) if is_among(NOT_STARTED, &word) || yes_or_no_mark(&text).is_some() => Ok(0),
        _ => Err(ParseError::expected(span, "a share from 0% to 100%, or a status such as done")),
    }
}

pub fn is_late(columns: &Columns, row: Record<'_, '_>) -> bool {
    columns.cell(row, Role::Constraint).is_some_and(|cell| is_among(LATE_WORDS, &squeezed(&cell.text)))
}

/// The limits that a row's constraint sets, and the cell of its date.
pub fn constraint<'a>(
    columns: &Columns,
    row: Record<'_, 'a>,
) -> Parsed<Option<(&'static [Limit], Cell<'a>)>> {
    let cell = |role: Role| columns.cell(row, role).filter(|own| !is_filler(&own.text));
    let Some(Cell { text, span }) =
        cell(Role::Constraint).filter(|own| !is_among(EARLY, &squeezed(&own.text)))
    else {
        return Ok(None);
    };
    if is_late(columns, row) {
        return Ok(None);
    }
    let known = CONSTRAINTS.iter().find(|own| is_among(own.0, &squeezed(&text)));
    let (_, limits) =
        known.ok_or_else(|| ParseError::expected(span, "a constraint such as Start No Earlier Than"))?;
    let own_date =
        || cell(if matches!(limits[0], EarliestStart | LatestStart) { Role::Start } else { Role::End });
    let date = cell(Role::ConstraintDate)
        .or_else(|| own_date().filter(|_| columns.get(Role::ConstraintDate).is_none()));
    Ok(Some((*limits, date.ok_or_else(|| ParseError::new(span, "this constraint has no date"))?)))
}
