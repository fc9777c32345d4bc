//! Extracts a plan from the files of a build or of a project tool, and words the errors.

use super::Error;
use crate::import::builds::{self, File, FileError, Loader};
use crate::import::project_files;
use crate::options::{InputFormat, Settings};
use crate::text::MAX_BYTES;
use crate::text::normalize::normalize;

/// `files` has the name and the text of each.
pub fn extract(files: &[(&str, &str)], load: Loader<'_>) -> Result<String, Error> {
    if files.is_empty() {
        return Err(Error::options("a build needs at least one file"));
    } else if let Some((name, _)) = files.iter().find(|(_, text)| text.len() > MAX_BYTES) {
        return Err(Error::too_large().in_file(name));
    }
    let files: Vec<File<'_>> = files.iter().map(|&(name, text)| File { name, text }).collect();
    builds::extract(&files, load)
        .map_err(|FileError { name, text, error }| Error::of(&error, &text).in_file(&name))
}

/// The project table of an input, if that is the file of a project tool and its format is not the one to `except`.
pub fn project_table(
    input: &str,
    settings: &Settings,
    except: Option<InputFormat>,
) -> Result<Option<String>, Error> {
    let text = normalize(input);
    let converted = project_files::format_of(&text, settings)
        .filter(|&format| Some(format) != except)
        .map(|format| project_files::convert(format, &text, settings));
    converted
        .map(|own| own.map(|own| own.table).map_err(|error| Error::asked(&error, &text, settings)))
        .transpose()
}

/// The plan of the build among the `paths` of a folder's files, which `read` reads.
#[cfg(target_arch = "wasm32")]
pub fn extract_folder(paths: &[&str], read: &dyn Fn(&str) -> Option<String>) -> Result<String, Error> {
    let chosen = builds::folder::choose(paths).map_err(Error::options)?;
    let text = |path: &&str| read(path).ok_or_else(|| Error::options(format!("{path} cannot be read")));
    let texts = chosen.iter().map(text).collect::<Result<Vec<_>, _>>()?;
    let load = |top: &str, included: &str| {
        read(&(top[..top.rfind('/').map_or(0, |at| at + 1)].to_owned() + included))
    };
    extract(&chosen.into_iter().zip(texts.iter().map(String::as_str)).collect::<Vec<_>>(), &load)
}
