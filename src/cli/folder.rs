//! Reads the build in a folder.

use std::path::Path;

use super::args::InputFlags;
use super::console::eprint_line;
use super::error::Refusal;
use super::files::TextFile;
use crate::import::builds::folder::{MAX_DEPTH, choose, companions, is_searched};
use crate::import::builds::is_build_file;
use crate::text::normalize::normalize;

/// The times are at most this many levels below their project, as in `target/cargo-timings`.
const MAX_LEVELS_UP: usize = 2;

/// The files that the build is read from. It says which those are.
pub fn build_files(folder: &Path, reading: &InputFlags) -> Result<Vec<TextFile>, Refusal> {
    let mut paths = Vec::new();
    list(folder, "", &mut paths)
        .map_err(|error| Refusal::Unusable(format!("cannot read {}: {error}", folder.display())))?;
    paths.sort();
    let mut chosen = choose(&paths.iter().map(String::as_str).collect::<Vec<_>>())
        .map_err(|reason| Refusal::Unusable(format!("{}: {reason}", folder.display())))?;
    let is_of_build = |path: &String| {
        TextFile::read(&folder.join(path), reading).is_ok_and(|file| is_build_file(&normalize(&file.text)))
    };
    let (names, inside) = (companions(chosen[0]), chosen[0].matches('/').count());
    let levels = (1..=MAX_LEVELS_UP.saturating_sub(inside)).filter(|_| chosen.len() == 1);
    let above = levels.flat_map(|up| names.iter().map(move |name| "../".repeat(up) + name)).find(is_of_build);
    chosen.extend(above.as_deref());
    eprint_line(format_args!("reading {} in {}", chosen.join(" and "), folder.display()));
    chosen.iter().map(|path| TextFile::read(&folder.join(path), reading)).collect()
}

/// Adds the path of each file, after `prefix`. An inner folder that cannot be read holds no build of the user's.
fn list(folder: &Path, prefix: &str, paths: &mut Vec<String>) -> std::io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let Ok(name) = entry.file_name().into_string() else { continue };
        if !entry.path().is_dir() {
            paths.push(format!("{prefix}{name}"));
        } else if is_searched(&name) && prefix.matches('/').count() < MAX_DEPTH {
            let _ = list(&entry.path(), &format!("{prefix}{name}/"), paths);
        }
    }
    Ok(())
}
