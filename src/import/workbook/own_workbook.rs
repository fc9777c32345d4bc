//! Puts the project table together from a workbook that `export/writers` wrote.

use super::Sheet;

const SETTINGS_HEADER: &str = "Setting,Of,From,To,Value\n";
/// These only repeat the plan.
const DERIVED: [&str; 2] = ["People", "Floats"];

/// The sheet of settings becomes the lines above the sheet of tasks. Other workbooks stay as they are.
pub fn join(mut sheets: Vec<Sheet>) -> Vec<Sheet> {
    let Some(settings) = sheets.iter().position(|sheet| sheet.csv.starts_with(SETTINGS_HEADER)) else {
        return sheets;
    };
    let is_of_tasks =
        |sheet: &Sheet| sheet.csv.lines().next().is_some_and(|header| header.contains("Task Name"));
    let Some(tasks) =
        sheets.iter().position(|sheet| sheet.name == "Tasks").or(sheets.iter().position(is_of_tasks))
    else {
        return sheets;
    };
    let mut lines = vec!["# Topolane project\n".to_owned(), "# assume: starts=free\n".into()];
    for row in csv::ReaderBuilder::new()
        .flexible(true)
        .from_reader(sheets[settings].csv.as_bytes())
        .records()
        .flatten()
    {
        let [key, name, from, to, value] = [0, 1, 2, 3, 4].map(|at| row.get(at).unwrap_or_default().trim());
        let (owner, until) = (if name.is_empty() { "" } else { "=" }, if to.is_empty() { "" } else { ".." });
        let line =
            format!("# {}: {name}{owner}{}", key.to_lowercase(), format!("{from}{until}{to} {value}").trim());
        lines.extend((!key.is_empty()).then(|| line.replace(['\n', '\r'], " ") + "\n"));
    }
    sheets[tasks].csv.insert_str(0, &lines.concat());
    sheets[tasks].hidden_lines.iter_mut().for_each(|line| *line += lines.len() as u32);
    sheets.remove(settings);
    sheets.retain(|sheet| !DERIVED.contains(&sheet.name.as_str()));
    sheets
}
