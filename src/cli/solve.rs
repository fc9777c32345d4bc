//! `topolane solve`: searches with a progress bar, and prints the answer.

use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};

use super::args::Solve;
use super::console::{eprint_line, print};
use super::error::{CommandResult, Refusal};
use super::files::TextFile;
use super::inputs::read_input;
use super::interrupt::{catch_interrupts, interrupted};
use crate::problems::Goal;
use crate::search::{Clock, SystemClock};
use crate::session::{Progress, Session};
use crate::{Answer, Error, Options, Status};

const BAR_STEPS: u64 = 1000;

pub fn run(arguments: &Solve) -> CommandResult {
    let started_ms = SystemClock.now_ms();
    let input = read_input(arguments.problem, &arguments.files, &arguments.reading)?;
    let from = arguments.from.as_deref().map(|path| TextFile::read(path, &arguments.reading)).transpose()?;
    catch_interrupts();
    let session = input.open(arguments.problem, &arguments.reading, from.as_ref())?;
    let options =
        Options { from: from.map(|file| file.text), ..arguments.search.onto(arguments.reading.options()) };
    // The session has its own copy.
    drop(input.text);
    print(
        &search(&session, options, started_ms).map_err(|error| Refusal::in_file(&input.name, &error))?.output,
    )?;
    Ok(true)
}

/// One thread a core, unless a count of iterations asks for the same answer everywhere.
pub fn with_default_threads(options: Options) -> Options {
    let cores = std::thread::available_parallelism().ok().filter(|_| options.iterations.is_none());
    Options { threads: options.threads.or(cores.map(|cores| cores.get().min(16))), ..options }
}

/// Solves with a progress bar, until the budget ends or Ctrl-C is pressed, and says what came of it.
pub fn search(session: &Session, options: Options, started_ms: f64) -> Result<Answer, Error> {
    let (about, options) = (session.problem.about(), with_default_threads(options));
    // The bar hides itself where standard error is no terminal.
    let bar = if about.goal == Goal::Exact { ProgressBar::hidden() } else { ProgressBar::new(BAR_STEPS) };
    if let Ok(style) = ProgressStyle::with_template("{bar:30} {elapsed:>4}  {msg}") {
        bar.set_style(style);
    }
    let best = Mutex::new(None);
    let watch = |progress: &Progress| {
        let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((value, bound)) = progress.objective.zip(progress.bound)
            && best.is_none_or(|best| about.goal.lead(value, best) > 0.0)
        {
            *best = Some(value);
            bar.set_message(format!("{} {value}, bound {bound}", session.summary.objective));
        }
        bar.set_position((progress.used * BAR_STEPS as f64) as u64);
        !interrupted()
    };
    let answer = session.solve(&options, &SystemClock, started_ms, &watch, None);
    bar.finish_and_clear();
    let answer = answer?;
    if let (Some(value), Some(bound), Some(gap)) = (answer.objective, answer.bound, answer.gap) {
        let finish = session.finish(&answer.output);
        // The times of a plan with dates mean nothing to its reader.
        let bound = if finish.is_some() { String::new() } else { format!(", bound {bound}") };
        let quality = match answer.status {
            // The proof and the gap are then of the lateness, and the line gives the finish.
            Status::Optimal if finish.is_some() && answer.may_shorten => {
                "an earlier finish is not ruled out".into()
            }
            Status::Feasible if finish.is_some() && answer.makespan.is_some() => "feasible".into(),
            Status::Optimal => "optimal".into(),
            // A gap that is larger than the bound says nothing, and above a bound of 0 it is infinite.
            Status::Feasible if gap > 1.0 => format!("feasible{bound}"),
            Status::Feasible => format!("feasible{bound}, gap {:.2}%", gap * 100.0),
        };
        let seconds = (SystemClock.now_ms() - started_ms) / 1000.0;
        let unit = session.summary.reading.as_ref().and_then(|reading| reading.unit);
        let unit = unit.map(|unit| format!("; times are in {unit}")).unwrap_or_default();
        let result = finish.unwrap_or_else(|| format!("{} {value}", session.summary.objective));
        eprint_line(format_args!(
            "{result} ({quality}); {} iterations in {seconds:.2} s{unit}",
            answer.iterations
        ));
        if let Some(odds) = session.odds(&answer.as_output(), options.seed) {
            eprint_line(format_args!("this assumes that every task takes as long as expected, but {odds}"));
        }
    }
    Ok(answer)
}
