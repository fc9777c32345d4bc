//! `topolane link`: prints a link that opens an input in the playground.

use super::args::{InputFlags, Link, SharingFlags, SiteFlags};
use super::console::{eprint_line, print};
use super::error::{CommandResult, Refusal};
use super::inputs::read_input_and_output;
use crate::Problem;
use crate::problems::Settings;
use crate::share::Scenario;

/// Chat and mail programs cut links that are longer than about this.
const SAFE_LINK_LENGTH: usize = 2000;

/// An input that does not parse is linked all the same: the page shows where it is wrong.
pub fn run(arguments: &Link) -> CommandResult {
    let (input, expected) = read_input_and_output(arguments.problem, &arguments.files, &arguments.reading)?;
    if let Err(refusal) = input.open(arguments.problem, &arguments.reading, expected.as_ref()) {
        eprint_line(format_args!("warning: {refusal}"));
    }
    let scenario = scenario_to_share(arguments.problem, input.text, &arguments.reading, &arguments.sharing);
    if scenario.input.is_empty() {
        return Err(Refusal::Unusable(format!("nothing of {} is left to link", input.name)));
    }
    let settings = scenario.settings.unwrap_or_default();
    let link =
        link_to(&arguments.site, arguments.problem, scenario.input, expected.map(|file| file.text), settings);
    if input.is_extracted {
        eprint_line(
            "warning: the link reveals the names, paths and times in the build; topolane extract prints them",
        );
    }
    if link.len() > SAFE_LINK_LENGTH {
        eprint_line(format_args!(
            "warning: the link has {} characters; chat and mail programs may cut it",
            link.len()
        ));
    }
    print(&(link + "\n"))?;
    Ok(true)
}

/// An input with its settings, and without its skipped columns unless those are asked for.
pub fn scenario_to_share(
    problem: Problem,
    input: String,
    reading: &InputFlags,
    sharing: &SharingFlags,
) -> Scenario {
    let scenario = Scenario { settings: Some(reading.options().settings()), ..Scenario::new(problem, input) };
    let (scenario, left_out) =
        if sharing.keep_skipped { (scenario, Vec::new()) } else { scenario.redacted() };
    if !left_out.is_empty() {
        eprint_line(format_args!(
            "left out what the plan skips: {}; --keep-skipped keeps it",
            left_out.join(", ")
        ));
    }
    scenario
}

pub fn link_to(
    site: &SiteFlags,
    problem: Problem,
    input: String,
    expected: Option<String>,
    settings: Settings,
) -> String {
    let settings = Some(settings).filter(|settings| *settings != Settings::default());
    let scenario = Scenario { expected, settings, ..Scenario::new(problem, input) };
    let base = site.base_url.split('#').next().unwrap_or_default();
    format!("{base}#{}", scenario.to_fragment())
}
