//! Makes one input of the files that a command names: a text, a sheet of a workbook, or the plan of a build.

use std::path::{Path, PathBuf};

use super::args::InputFlags;
use super::console::eprint_line;
use super::error::Refusal;
use super::files::{RawFile, TextFile};
use super::folder::build_files;
use crate::Problem;
use crate::import::builds::is_build_file;
use crate::import::quote_all;
use crate::import::workbook::{self, Sheet};
use crate::session::{extract, likeliest_sheet, visible_cells};
use crate::text::diagnostic::quote;
use crate::text::normalize::normalize;

/// No path is standard input.
pub fn read_input(problem: Problem, paths: &[PathBuf], reading: &InputFlags) -> Result<TextFile, Refusal> {
    combine(problem, read_all(paths, reading)?, reading)
}

/// The last of several files is an output, unless it belongs to a build.
pub fn read_input_and_output(
    problem: Problem,
    paths: &[PathBuf],
    reading: &InputFlags,
) -> Result<(TextFile, Option<TextFile>), Refusal> {
    let mut files = read_all(paths, reading)?;
    let has_output =
        files.len() > 1 && files.last().is_some_and(|last| problem != Problem::Plan || !is_of_build(last));
    let output = if has_output { files.pop() } else { None };
    Ok((combine(problem, files, reading)?, output))
}

fn read_all(paths: &[PathBuf], reading: &InputFlags) -> Result<Vec<TextFile>, Refusal> {
    let read = |path: Option<&Path>| match RawFile::read(path)? {
        file if workbook::is_archive(&file.bytes) => read_sheet(&file, reading),
        file => Ok(file.decode(reading)),
    };
    let mut files = if paths.is_empty() { vec![read(None)?] } else { Vec::new() };
    for path in paths {
        files.extend(if path.is_dir() { build_files(path, reading)? } else { vec![read(Some(path))?] });
    }
    Ok(files)
}

fn is_of_build(file: &TextFile) -> bool {
    is_build_file(&normalize(&file.text))
}

fn combine(problem: Problem, mut files: Vec<TextFile>, reading: &InputFlags) -> Result<TextFile, Refusal> {
    let may_be_build = problem == Problem::Plan && reading.options().input_format.is_none();
    let is_build = may_be_build && files.iter().any(is_of_build);
    if files.len() == 1 && !is_build {
        return Ok(files.remove(0));
    } else if !is_build {
        return Err(Refusal::Unusable(format!(
            "{} is one file too many: give one input, or for plan the files of one build. \
             `topolane check` judges one output at a time",
            files[1].name
        )));
    }
    // Ninja finds an included file from the build folder, where the top manifest is.
    let load = |manifest: &str, included: &str| {
        let path = Path::new(manifest).with_file_name("").join(included);
        path.is_file().then(|| Some(RawFile::read(Some(&path)).ok()?.decode(reading).text))?
    };
    let texts: Vec<(&str, &str)> =
        files.iter().map(|file| (file.name.as_str(), file.text.as_str())).collect();
    let text =
        extract(&texts, &load).map_err(|error| Refusal::in_file(error.file().unwrap_or_default(), &error))?;
    Ok(TextFile { name: "the extracted plan".into(), text, is_extracted: true })
}

fn read_sheet(file: &RawFile, reading: &InputFlags) -> Result<TextFile, Refusal> {
    let mut sheets = workbook::sheets(&file.bytes)
        .map_err(|reason| Refusal::Unusable(format!("{}: {reason}", file.name)))?;
    let names = quote_all(sheets.iter().map(|sheet| &sheet.name));
    let settings = reading.options().settings();
    let index = match &reading.sheet {
        None if sheets.len() == 1 => 0,
        None => {
            let texts: Vec<&str> = sheets.iter().map(|sheet| sheet.csv.as_str()).collect();
            let index = likeliest_sheet(&texts, &settings).ok_or_else(|| {
                Refusal::Unusable(format!(
                    "{}: the durations and the dependencies seem to be on different sheets, and one sheet is read. \
                    Put them on one, or choose with --sheet among {names}",
                    file.name
                ))
            })?;
            eprint_line(format_args!(
                "warning: {}: read the sheet {} of {names}; --sheet chooses another",
                file.name,
                quote(&sheets[index].name)
            ));
            index
        }
        Some(wanted) => {
            let by_number =
                || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
            let index = sheets
                .iter()
                .position(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase())
                .or_else(by_number);
            index.ok_or_else(|| {
                Refusal::Unusable(format!(
                    "{} has no filled sheet {}; it has {names}",
                    file.name,
                    quote(wanted)
                ))
            })?
        }
    };
    let Sheet { name, csv, hidden_lines, hidden_columns } = sheets.swap_remove(index);
    let name = format!("{}, sheet {}", file.name, quote(&name));
    let text = visible_cells(&csv, &hidden_lines, &hidden_columns, &settings)
        .map_err(|error| Refusal::in_file(&name, &error))?;
    Ok(TextFile { name, text, is_extracted: false })
}
