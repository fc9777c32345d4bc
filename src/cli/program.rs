//! Inspects the command that `stress` is given: says why it cannot be started, and reads its source for
//! hints.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::error::Refusal;

/// The bytes of a file that are searched for calls such as `freopen`.
const SEARCHED_BYTES: u64 = 1 << 20;

/// Refuses a script that is not there. Its interpreter would fail on every input.
pub fn refuse_missing_script(command: &[OsString]) -> Result<(), Refusal> {
    let is_script = |path: &&Path| {
        ["py", "js", "mjs", "cjs", "java", "rb"].iter().any(|own| path.extension() == Some(own.as_ref()))
    };
    let is_interpreter = ["python", "pypy", "node", "java", "ruby"].iter().any(|name| {
        Path::new(&command[0]).file_name().is_some_and(|own| own.to_string_lossy().starts_with(name))
    });
    match command.get(1).map(Path::new).filter(is_script) {
        Some(path) if is_interpreter && !path.exists() => {
            Err(Refusal::Unusable(format!("cannot run {}: there is no such file", path.display())))
        }
        _ => Ok(()),
    }
}

/// Refuses a compiler that is given in place of the program that it makes.
pub fn refuse_compiler(command: &[OsString]) -> Result<(), Refusal> {
    let name = Path::new(&command[0]).file_stem().unwrap_or_default().to_string_lossy();
    if !["gcc", "g++", "cc", "c++", "clang", "clang++", "rustc", "javac"].contains(&&*name)
        || command.len() == 1
    {
        return Ok(());
    }
    Err(Refusal::Unusable(format!(
        "cannot test {name}: it is a compiler; compile first, and end the command with the program that it makes"
    )))
}

/// Refuses a source file that is given in place of a program, and says how to run it.
/// A script with a `#!` line that may be executed is a program.
pub fn refuse_source_file(command: &[OsString]) -> Result<(), Refusal> {
    let path = Path::new(&command[0]);
    let name = path.display();
    let compiled = |compiler: &str| {
        format!("compile it with `{compiler} -o solution {name}`, and end the command with `-- ./solution`")
    };
    let interpreted = |interpreter: &str| format!("end the command with `-- {interpreter} {name}`");
    let advice = match path.extension().and_then(|extension| extension.to_str()).unwrap_or_default() {
        "cpp" | "cc" | "cxx" | "c++" | "C" => compiled("g++ -O2"),
        "c" => compiled("gcc -O2"),
        "rs" => compiled("rustc -O"),
        "go" => compiled("go build"),
        "py" => interpreted("python3"),
        "js" | "mjs" | "cjs" => interpreted("node"),
        "java" => interpreted("java"),
        "rb" => interpreted("ruby"),
        _ => return Ok(()),
    };
    if !path.is_file() || (is_executable(path) && read_start(path).starts_with("#!")) {
        return Ok(());
    }
    Err(Refusal::Unusable(format!("cannot run {name}: it is a source file, not a program; {advice}")))
}

pub fn cannot_run(command: &[OsString], error: &io::Error) -> Refusal {
    let name = command[0].to_string_lossy();
    let is_file = Path::new(&command[0]).is_file();
    let hint = match error.kind() {
        ErrorKind::NotFound if is_file && !name.contains('/') => format!(". Put ./ in front of it: ./{name}"),
        ErrorKind::NotFound if is_file => ". The interpreter on its first line is missing".into(),
        ErrorKind::NotFound if name.contains(' ') => ". No shell is involved, so leave out the quotes".into(),
        ErrorKind::PermissionDenied if is_file => {
            ". Make it executable with chmod +x, or put its interpreter in front of it".into()
        }
        _ => String::new(),
    };
    Refusal::Unusable(format!("cannot run {name}: {error}{hint}"))
}

/// The start of the last file in the command: a script, or a compiled program with the names that it imports.
pub fn source(command: &[OsString]) -> String {
    command.iter().map(Path::new).rfind(|path| path.is_file()).map(read_start).unwrap_or_default()
}

fn read_start(path: &Path) -> String {
    let mut bytes = Vec::new();
    // A file that cannot be read only means that there is no hint.
    let _ = File::open(path).and_then(|file| file.take(SEARCHED_BYTES).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|metadata| metadata.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_executable(_path: &Path) -> bool {
    false
}
