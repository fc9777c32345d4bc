//! `topolane extract`: prints the table that is read from a build's files, a workbook or a project file, or any plan as JSON.

use super::args::Extract;
use super::console::{eprint_line, print};
use super::error::CommandResult;
use super::inputs::read_input;
use super::link::scenario_to_share;
use crate::import::with_guards;
use crate::session::project_table;
use crate::share::plain_fields;
use crate::text::diagnostic::with_visible_controls;
use crate::text::normalize::normalize;
use crate::{Model, Problem};

pub fn run(arguments: &Extract) -> CommandResult {
    let input = read_input(Problem::Plan, &arguments.files, &arguments.reading)?;
    if arguments.json {
        let model = Model::of_session(&input.open(Problem::Plan, &arguments.reading, None)?)?;
        return print(&with_visible_controls(model.to_json())).map(|()| true);
    }
    let settings = arguments.reading.options().settings();
    if let Some(table) = project_table(&input.text, &settings, None).map_err(|error| input.refusal(&error))? {
        return print(&with_visible_controls(table)).map(|()| true);
    }
    let scenario = scenario_to_share(Problem::Plan, input.text, &arguments.reading, &arguments.sharing);
    let (text, options) = (normalize(&scenario.input), scenario.settings.unwrap_or_default());
    let mut flags: Vec<String> =
        plain_fields(options.clone()).iter().map(|(flag, _)| format!("--{flag}")).collect();
    flags.dedup();
    if !flags.is_empty() {
        eprint_line(format_args!(
            "warning: a table holds no flags, so give {} again when you read it, or extract with --json",
            flags.join(" and ")
        ));
    }
    print(&with_visible_controls(with_guards(&text, &options).unwrap_or(text.into_owned())))?;
    Ok(true)
}
