//! The wasm functions that only the playground calls. They are not part of the stable interface.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::transfer::{JsOptions, ProblemName, Thrown, from_js, read_options, read_problem, to_js};
use crate::export::{ExportFormat, export};
use crate::import::{self, Preview};
use crate::options::{InputFormat, Settings};
use crate::problems::{About, Edit};
use crate::search::{Clock, SystemClock};
use crate::session::{self, Comparison, EarlierRun, Progress, Summary};
use crate::share::{Scenario, plain_fields};
use crate::text::normalize::normalize;
use crate::view::{Curve, Graph, Table, Timeline};
use crate::{Answer, Problem, Report, Verdict};

#[derive(Serialize, Tsify)]
pub struct Entry {
    name: Problem,
    about: &'static About,
}

/// Every problem, in the picker's order.
#[wasm_bindgen]
pub fn problems() -> Result<Vec<Ts<Entry>>, Thrown> {
    Problem::ALL.iter().map(|&name| to_js(&Entry { name, about: name.about() })).collect()
}

/// The problems that can read this input.
#[wasm_bindgen]
pub fn recognise(input: &str) -> Result<Vec<Ts<Problem>>, Thrown> {
    session::recognise(input).iter().map(to_js).collect()
}

/// Whether a build tool wrote this text, even if it makes no plan without the build's other files.
#[wasm_bindgen(js_name = isBuildFile)]
pub fn is_build_file(text: &str) -> bool {
    import::builds::is_build_file(&normalize(text))
}

/// How a table is read, if the text is one. The top of the text is enough.
#[wasm_bindgen]
pub fn preview(text: &str, options: Option<JsOptions>) -> Result<Option<Ts<Preview>>, Thrown> {
    import::preview(&normalize(text), &read_options(options)?.columns).as_ref().map(to_js).transpose()
}

/// The plan of the build in a folder. `read` gives the text at one of the `paths`, which are from the folder's top.
#[wasm_bindgen(js_name = extractFolder)]
pub fn extract_folder(
    paths: Vec<String>,
    #[wasm_bindgen(unchecked_param_type = "(path: string) => string | undefined")] read: &js_sys::Function,
) -> Result<String, Thrown> {
    let read = |path: &str| read.call1(&JsValue::NULL, &path.into()).ok()?.as_string();
    Ok(session::extract_folder(&paths.iter().map(String::as_str).collect::<Vec<_>>(), &read)?)
}

/// The project table of an input, if that is the file of a project tool. Mermaid has none, as people edit it.
#[wasm_bindgen(js_name = projectTable)]
pub fn project_table(input: &str, options: Option<JsOptions>) -> Result<Option<String>, Thrown> {
    Ok(session::project_table(input, &read_options(options)?.settings(), Some(InputFormat::Mermaid))?)
}

/// Whether two inputs of `plan` record different runs of one build.
#[wasm_bindgen(js_name = isOtherRun)]
pub fn is_other_run(earlier: &str, later: &str) -> bool {
    session::is_other_run(earlier, later).unwrap_or(false)
}

/// Which of a workbook's sheets holds the plan. Undefined if its parts seem to be on several.
#[wasm_bindgen(js_name = likeliestSheet)]
pub fn likeliest_sheet(sheets: Vec<String>) -> Option<usize> {
    session::likeliest_sheet(&sheets.iter().map(String::as_str).collect::<Vec<_>>(), &Default::default())
}

/// The CSV of a sheet without its hidden cells. It throws a question where those may matter.
#[wasm_bindgen(js_name = visibleCells)]
pub fn visible_cells(
    csv: &str,
    hidden_lines: &[u32],
    hidden_columns: &[u32],
    options: Option<JsOptions>,
) -> Result<String, Thrown> {
    Ok(session::visible_cells(csv, hidden_lines, hidden_columns, &read_options(options)?.settings())?)
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Redaction {
    scenario: Scenario,
    left_out: Vec<String>,
}

/// A scenario without the columns that its table skips, and those in words.
#[wasm_bindgen]
pub fn redact(scenario: Ts<Scenario>) -> Result<Ts<Redaction>, Thrown> {
    let (scenario, left_out) = from_js(&scenario)?.redacted();
    to_js(&Redaction { scenario, left_out })
}

/// A scenario of version 1, such as an old draft, with the settings that it was then shown with.
#[wasm_bindgen]
pub fn upgrade(scenario: Ts<Scenario>) -> Result<Ts<Scenario>, Thrown> {
    to_js(&from_js(&scenario)?.upgraded())
}

/// The compressed fragment, without its `#`.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(scenario: Ts<Scenario>) -> Result<String, Thrown> {
    Ok(from_js(&scenario)?.to_fragment())
}

/// The fields that give these settings in a plain link, each as `NAME=VALUE`.
#[wasm_bindgen(js_name = plainSettings)]
pub fn plain_settings(settings: Ts<Settings>) -> Result<Vec<String>, Thrown> {
    let encoded = |text: &str| String::from(js_sys::encode_uri_component(text));
    Ok(plain_fields(from_js(&settings)?)
        .iter()
        .map(|(name, text)| format!("{name}={}", encoded(text)))
        .collect())
}

/// Opens a compressed or plain fragment.
#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(link: &str) -> Result<Ts<Scenario>, Thrown> {
    to_js(&Scenario::from_link(link)?)
}

/// The text of a scenario file.
#[wasm_bindgen(js_name = encodeScenario)]
pub fn encode_scenario(scenario: Ts<Scenario>) -> Result<String, Thrown> {
    Ok(from_js(&scenario)?.to_file())
}

/// Opens a scenario file.
#[wasm_bindgen(js_name = decodeScenario)]
pub fn decode_scenario(text: &str) -> Result<Ts<Scenario>, Thrown> {
    to_js(&Scenario::from_file(text)?)
}

/// One case's graph.
#[derive(Serialize, Tsify)]
pub struct GraphView {
    graph: Graph,
    /// Three numbers each: from, to and kind.
    #[serde(serialize_with = "serde_wasm_bindgen::preserve::serialize")]
    #[tsify(type = "Uint32Array")]
    edges: js_sys::Uint32Array,
}

/// A parsed input. Cases count from 0.
#[wasm_bindgen]
pub struct Session(pub(super) session::Session);

#[wasm_bindgen]
impl Session {
    /// `expected` only serves to notice that the two are swapped.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &ProblemName,
        input: &str,
        options: Option<JsOptions>,
        expected: Option<String>,
    ) -> Result<Self, Thrown> {
        let (expected, settings) = (expected.unwrap_or_default(), read_options(options)?.settings());
        Ok(Self(session::Session::open_beside(read_problem(problem)?, input, &expected, &settings)?))
    }

    pub fn summary(&self) -> Result<Ts<Summary>, Thrown> {
        to_js(&self.0.summary)
    }

    /// Builds a first answer. Searches that run side by side differ in `worker`.
    pub fn search(&self, options: Option<JsOptions>, worker: usize) -> Result<Search, Thrown> {
        Ok(Search(self.0.search(&read_options(options)?, worker, &SystemClock, SystemClock.now_ms())?))
    }

    pub fn check(&self, output: &str) -> Result<Ts<Verdict>, Thrown> {
        to_js(&self.0.check(output))
    }

    pub fn compare(
        &self,
        ours: &str,
        theirs: &str,
        strict: bool,
        is_own: bool,
    ) -> Result<Ts<Comparison>, Thrown> {
        to_js(&self.0.compare(ours, theirs, strict, is_own))
    }

    #[wasm_bindgen(js_name = graphView)]
    pub fn graph_view(&self, case: usize) -> Result<Ts<GraphView>, Thrown> {
        let graph = self.0.graph(case)?;
        let mut edges = Vec::with_capacity(3 * graph.edges.len());
        for edge in &graph.edges {
            edges.extend_from_slice(&[edge.from.0, edge.to.0, edge.kind as u32]);
        }
        to_js(&GraphView { graph, edges: edges[..].into() })
    }

    pub fn timeline(&self, case: usize, output: &str) -> Result<Ts<Timeline>, Thrown> {
        to_js(&self.0.timeline(case, output)?)
    }

    pub fn losses(&self, case: usize, ours: &str, theirs: &str) -> Result<Option<Ts<Table>>, Thrown> {
        self.0.losses(case, ours, theirs)?.as_ref().map(to_js).transpose()
    }

    #[wasm_bindgen(js_name = recordedRun)]
    pub fn recorded_run(&self) -> Result<Option<Ts<Timeline>>, Thrown> {
        self.0.recorded_run().as_ref().map(to_js).transpose()
    }

    #[wasm_bindgen(js_name = earlierRun)]
    pub fn earlier_run(&self) -> Result<Option<Ts<EarlierRun>>, Thrown> {
        self.0.earlier_run().as_ref().map(to_js).transpose()
    }

    /// The report on an answer. It blocks for the whole budget at most.
    pub fn report(&self, output: &str, bound: f64, options: Option<JsOptions>) -> Result<Ts<Report>, Thrown> {
        to_js(&self.0.report_on(&output.into(), bound, &read_options(options)?, &SystemClock)?)
    }

    /// The what-ifs about a task of a project that starts at a time.
    #[wasm_bindgen(js_name = whatIfs)]
    pub fn what_ifs(&self, task: usize, start: f64) -> Result<Vec<Ts<crate::report::Offer>>, Thrown> {
        self.0.what_ifs(task, start).iter().map(to_js).collect()
    }

    /// The input with the edit made.
    pub fn edit(&self, edit: Ts<Edit>) -> Result<String, Thrown> {
        Ok(self.0.edit(&from_js(&edit)?)?)
    }

    #[wasm_bindgen(js_name = exportAs)]
    pub fn export_as(&self, format: Ts<ExportFormat>, case: usize, output: &str) -> Result<String, Thrown> {
        Ok(export(from_js(&format)?, &self.0.graph(case)?, &self.0.timeline(case, output)?))
    }

    /// The JSON that the module of the writers takes.
    pub fn levelled(&self, output: &str) -> Result<String, Thrown> {
        Ok(serde_json::to_string(&self.0.levelled(&output.into())?).unwrap_or_default())
    }

    /// The makespan against the number of machines, if the problem has that. It blocks for the whole budget.
    pub fn sweep(&self, options: Option<JsOptions>) -> Result<Option<Ts<Curve>>, Thrown> {
        self.0
            .sweep(&read_options(options)?, &SystemClock, SystemClock.now_ms())?
            .as_ref()
            .map(to_js)
            .transpose()
    }
}

/// A search that runs in slices, so that its worker can hear messages between them.
#[wasm_bindgen]
pub struct Search(session::Search);

#[wasm_bindgen]
impl Search {
    pub fn advance(&mut self, slice_ms: f64) -> Result<Ts<Progress>, Thrown> {
        to_js(&self.0.advance(&SystemClock, slice_ms))
    }

    /// Offers another worker's answer. It is taken if it is better.
    pub fn offer(&mut self, output: &str) -> Result<(), Thrown> {
        Ok(self.0.offer(&output.into())?)
    }

    /// The best answer so far, checked.
    pub fn answer(&self) -> Result<Ts<Answer>, Thrown> {
        to_js(&self.0.answer()?)
    }
}
