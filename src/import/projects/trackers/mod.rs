//! Reads the CSV exports of issue trackers.

mod asana;
mod issues;
mod jira;
mod sheet;

use self::sheet::Sheet;
use super::plan::Plan;
use super::source::{Read, Source};

pub fn read_jira(source: Source<'_>) -> Read<Plan> {
    issues::plan(source, &jira::read(&Sheet::read(source)?)?)
}

pub fn read_asana(source: Source<'_>) -> Read<Plan> {
    issues::plan(source, &asana::read(&Sheet::read(source)?)?)
}
