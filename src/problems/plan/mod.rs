//! The problem `plan`: the least makespan of a user's own tasks, with their machines, resources, lags and delays.
//!
//! `crate::import` reads its inputs.

mod check;
mod check_side;
mod conflict;
mod edit;
mod editable;
mod generate;
mod generate_shop;
mod instance;
mod lanes;
mod levelled;
mod listing;
mod moves;
mod report;
mod rules;
mod schedule_csv;
mod shrink;
mod shrink_text;
mod size_limits;
mod solve;
mod sweep;
#[cfg(test)]
mod tests;
mod usage;
mod view;

use std::sync::Arc;

use self::instance::PlanInstance;
use super::{About, Goal};
use crate::import::schedule_header::is_header;

pub static ABOUT: About = About {
    title: "Your own task graph",
    origin: "Builds, workflows, job shops and projects",
    summary: "Tasks wait for the tasks that they depend on, and for whoever or whatever does them. \
        How long does it all take, how many hands are worth having, and what should be sped up?",
    input_format: "A table (CSV, pasted cells, .xlsx or .ods) with a task, its duration and what it depends on.\n\
        Durations look like 90, 1.5, 2m30s or 1:30:00.\n\
        A dependency may have a kind and a lag: 3FS+2, build SS, 2FF-1.\n\
        A column assignee lists people, runs_on machines (saw, or cpu=20 gpu=3), and uses resources (crew=2 crane).\n\
        Or a project file: Microsoft Project XML, GanttProject's .gan, Mermaid's gantt, or the CSV of Jira or Asana.\n\
        Or the files of a build: .ninja_log with build.ninja, cargo-timing.html, dbt's manifest and run results, or a Turborepo summary.\n\
        Or Graphviz DOT, with a duration or weight on each node.\n\
        Or a JSON model, or a job shop, open shop, flexible job shop, PSPLIB, Patterson, STG or WfFormat file.",
    output_format: "CSV with the header task,machine,start,end.\n\
        Machines have their names, or count from 1. Times are in the input's unit.",
    sample_input: include_str!("sample.in"),
    sample_output: include_str!("sample.out"),
    goal: Goal::Minimize,
    objective: "makespan",
    draws_outputs: true,
    loose: true,
    shapes: generate::SHAPES,
    max_size: generate::MAX_SIZE,
    parse: |scanner, settings| Ok(Arc::new(PlanInstance::parse(scanner, settings)?)),
    generate: |rng, size, shape, _| generate::generate(rng, size, shape),
    stress: generate::stress_spec,
    resembles_output: |rows| rows.first().is_some_and(|row| is_header(row.text)),
};
