//! The commands and their flags.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;

use super::flags::Flags;
use crate::options::Value;
use crate::options::groups::{BUDGET, GENERATOR, SEARCH, SETTINGS, SPACING, VARIANT};
use crate::{Options, Problem};

const EXAMPLES: &str = "\
Examples:
  topolane solve install sample.in
  topolane solve compile b_narrow.in --time 15 --threads 2 > b.out
  topolane check compile b_narrow.in b.out --json
  topolane solve plan tasks.csv --machines 8
  topolane solve plan project.csv --capacity crew=4 --capacity crane=1
  topolane report build/.ninja_log build/build.ninja
  topolane sweep tasks.csv
  topolane export assign input.txt --format trace > trace.json
  topolane generate depend --seed 7 --size 30
  topolane stress install -- python3 solution.py
  topolane link install sample.in mine.out

Exit status: 0 fine, 1 wrong answer, 2 unusable input or arguments.";

const STRESS_HELP: &str = "\
The sample comes first, then saved inputs, then generated ones up to the ends of every range.
A failing input is shrunk and printed on standard output.

Examples:
  topolane stress depend --time 30 -- ./solution > failing.in
  topolane stress depend --dialect english -- python3 uva506.py
  topolane stress partition --input failing.in --keep-going --strict -- ./solution";

/// Solves, checks and stress-tests scheduling and dependency problems.
#[derive(Parser)]
#[command(name = "topolane", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the answer in the judge's format. Ctrl-C prints the best so far
    #[command(
        after_help = "Example:\n  topolane solve assign input.txt --time 14 --from mine.out > better.out"
    )]
    Solve(Solve),
    /// Judge anybody's output
    #[command(after_help = "Example:\n  ./solution < input.txt | topolane check partition input.txt -")]
    Check(Check),
    /// Say how long a build or a project takes, what limits it, and what to change
    #[command(
        after_help = "Examples:\n  topolane report build/.ninja_log build/build.ninja\n  topolane report project.xlsx --machines 3"
    )]
    Report(Report),
    /// Print the table that is read from a build's files, a workbook or a project file, or any plan as JSON
    #[command(
        after_help = "Example:\n  topolane extract target/manifest.json target/run_results.json > plan.csv"
    )]
    Extract(Extract),
    /// Print a task graph's makespan against the number of machines
    #[command(after_help = "Example:\n  topolane sweep workflow.json --time 10")]
    Sweep(Sweep),
    /// Write a schedule as CSV or a trace, its graph as DOT, or a plan as a workbook, Project XML or Mermaid
    #[command(
        after_help = "Examples:\n  topolane export install sample.in --format dot | dot -Tsvg > graph.svg\n  topolane export plan tasks.csv --start 2027-03-01 --format xlsx > levelled.xlsx"
    )]
    Export(Export),
    /// Print a random input within the statement's ranges
    #[command(after_help = "Example:\n  topolane generate install --seed 7 --size 12 --shape ties")]
    Generate(Generate),
    /// Find and shrink an input that a program gets wrong
    #[command(after_help = STRESS_HELP)]
    Stress(Stress),
    /// Print a link that opens an input in the playground
    #[command(
        after_help = "Example:\n  topolane link install sample.in mine.out --base-url https://example.org/topolane/"
    )]
    Link(Link),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(topolane completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Solve {
    #[arg(value_parser = problem())]
    pub problem: Problem,
    /// The input, or the files or the folder of a build; standard input if absent or -
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub search: Flags<{ BUDGET | SEARCH }>,
    /// Start from this answer; the result is never worse
    #[arg(long, value_name = "FILE", conflicts_with = "rule")]
    pub from: Option<PathBuf>,
    #[command(flatten)]
    pub reading: InputFlags,
}

#[derive(Args)]
pub struct Check {
    #[arg(value_parser = problem())]
    pub problem: Problem,
    /// The input, or the files or the folder of a build; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The output to judge; - is standard input
    pub output: PathBuf,
    /// Print the verdict as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub spacing: Flags<SPACING>,
    #[command(flatten)]
    pub reading: InputFlags,
}

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    pub plan: Sweep,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Print the report as Markdown, as for a comment on a pull request
    #[arg(long, conflicts_with = "json")]
    pub markdown: bool,
    /// Compare with an earlier run: its folder, its extracted plan, or each of its files
    #[arg(long, value_name = "FILE")]
    pub against: Vec<PathBuf>,
    /// Print each task's earliest and latest start and finish, and its floats, as CSV
    #[arg(long, conflicts_with_all = ["json", "markdown", "against"])]
    pub floats: bool,
}

#[derive(Args)]
pub struct Extract {
    /// An input of plan, or the files or the folder of a build; standard input if absent or -
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print the plan as a JSON model, which holds what the other flags say too
    #[arg(long, conflicts_with = "keep_skipped")]
    pub json: bool,
    #[command(flatten)]
    pub reading: InputFlags,
    #[command(flatten)]
    pub sharing: SharingFlags,
}

#[derive(Args)]
pub struct Sweep {
    /// An input of plan, or the files or the folder of a build; standard input if absent or -
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub budget: Flags<BUDGET>,
    #[command(flatten)]
    pub reading: InputFlags,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The schedule, safe in a spreadsheet
    Csv,
    /// The graph, for Graphviz
    Dot,
    /// The schedule as Chrome trace JSON, for Perfetto
    Trace,
    /// A plan as a workbook, with its people and floats
    Xlsx,
    /// A plan with dates as Microsoft Project XML
    Mspdi,
    /// A plan with dates as a Gantt chart for Mermaid
    Mermaid,
}

#[derive(Args)]
pub struct Export {
    #[arg(value_parser = problem())]
    pub problem: Problem,
    /// The input or the files of a build, and then the answer to export [default: standard input, and our answer]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[arg(long, default_value = "csv")]
    pub format: Format,
    /// The case, from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    pub case: u32,
    #[command(flatten)]
    pub budget: Flags<BUDGET>,
    #[command(flatten)]
    pub reading: InputFlags,
}

#[derive(Args)]
pub struct Generate {
    #[arg(value_parser = problem())]
    pub problem: Problem,
    #[command(flatten)]
    generator: Flags<GENERATOR>,
    #[command(flatten)]
    variant: Flags<VARIANT>,
}

#[derive(Args)]
pub struct Stress {
    #[command(flatten)]
    pub inputs: Generate,
    /// How long to look for a failure [default: 10, or no limit with --runs]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time: Option<Duration>,
    /// Stop after this many inputs
    #[arg(long, value_name = "N")]
    pub runs: Option<u32>,
    /// The time that one run of the program may take [default: 3; 16 for compile, assign and plan]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The memory that one run of the program may hold [default: no limit]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(1..))]
    pub memory: Option<u32>,
    /// A saved input, tried after the sample and before generated ones; may be repeated
    #[arg(long = "input", value_name = "FILE")]
    pub saved: Vec<PathBuf>,
    /// Go on after a failure, and print one shrunk input for each distinct failure
    #[arg(long)]
    pub keep_going: bool,
    #[command(flatten)]
    pub spacing: Flags<SPACING>,
    #[command(flatten)]
    pub site: SiteFlags,
    /// The program and its arguments. It reads standard input and writes standard output
    #[arg(last = true, required = true, value_name = "COMMAND")]
    pub command: Vec<OsString>,
}

#[derive(Args)]
pub struct Link {
    #[arg(value_parser = problem())]
    pub problem: Problem,
    /// The input or the files of a build, and then perhaps an output to compare with ours; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub site: SiteFlags,
    #[command(flatten)]
    pub reading: InputFlags,
    #[command(flatten)]
    pub sharing: SharingFlags,
}

#[derive(Args)]
pub struct SharingFlags {
    /// plan: keep the columns of a table that are skipped, such as notes and costs
    #[arg(long)]
    pub keep_skipped: bool,
}

#[derive(Args, Clone, Default)]
pub struct InputFlags {
    #[command(flatten)]
    settings: Flags<SETTINGS>,
    /// plan: the sheet of a workbook, by its name or number [default: the first that has dependencies, or else tasks]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The code page of files that are not Unicode [default: recognised from the file]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
pub struct SiteFlags {
    /// Where the playground is served
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:4173/")]
    pub base_url: String,
}

impl InputFlags {
    pub fn options(&self) -> Options {
        self.settings.onto(Options::default())
    }
}

impl Generate {
    /// How to read a file that holds an input like the generated ones.
    pub fn reading(&self) -> InputFlags {
        InputFlags { settings: self.variant.regrouped(), ..InputFlags::default() }
    }

    pub fn options(&self) -> Options {
        self.generator.onto(self.reading().options())
    }
}

fn problem() -> impl TypedValueParser<Value = Problem> {
    PossibleValuesParser::new(Problem::ALL.iter().map(|problem| problem.name())).try_map(|name| name.parse())
}

fn seconds(text: &str) -> Result<Duration, String> {
    let mut time: Option<Duration> = None;
    time.add(text).map(|()| time.unwrap_or_default())
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected a name such as windows-1250 or shift_jis")
}
