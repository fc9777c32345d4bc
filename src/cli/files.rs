//! Reads the files that arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::args::InputFlags;
use super::console::{eprint_line, warn_about};
use super::error::Refusal;
use crate::import::decode::decode;
use crate::options::FIELDS;
use crate::session::Session;
use crate::text::MAX_BYTES;
use crate::{Error, Problem};

static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);

pub struct RawFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub struct TextFile {
    pub name: String,
    pub text: String,
    /// Whether it was made of a build's files, so that its lines mean nothing to the user.
    pub is_extracted: bool,
}

impl RawFile {
    /// No path, or `-`, is standard input.
    pub fn read(path: Option<&Path>) -> Result<Self, Refusal> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let name = path.map_or("standard input".into(), |path| path.display().to_string());
        if path.is_none() && STDIN_TAKEN.swap(true, Ordering::Relaxed) {
            return Err(Refusal::Unusable("only one file can come from standard input".into()));
        }
        let bytes =
            read_bytes(path).map_err(|error| Refusal::Unusable(format!("cannot read {name}: {error}")))?;
        Ok(Self { name, bytes })
    }

    pub fn decode(self, reading: &InputFlags) -> TextFile {
        let (text, encoding) = decode(self.bytes, reading.encoding);
        if reading.encoding.is_none() && !encoding.name().starts_with("UTF") {
            let (name, guess) = (&self.name, encoding.name());
            eprint_line(format_args!(
                "warning: {name} is not UTF-8, and is read as {guess}; --encoding names another code page"
            ));
        }
        TextFile { name: self.name, text, is_extracted: false }
    }
}

impl TextFile {
    pub fn read(path: &Path, reading: &InputFlags) -> Result<Self, Refusal> {
        Ok(RawFile::read(Some(path))?.decode(reading))
    }

    /// Parses this as an input, and prints its warnings. `output` is the file that came with it, if any.
    pub fn open(
        &self,
        problem: Problem,
        reading: &InputFlags,
        output: Option<&Self>,
    ) -> Result<Session, Refusal> {
        let output = output.map_or("", |file| &file.text);
        let options = reading.options();
        for field in FIELDS.iter().filter(|field| !(field.texts)(&options).is_empty()) {
            if let Some(owner) = field.flag.problem.filter(|&owner| owner != problem.name()) {
                let flag = field.flag.name;
                eprint_line(format_args!(
                    "warning: --{flag} is for {owner} only, and has no effect on {problem}"
                ));
            }
        }
        let session = Session::open_beside(problem, &self.text, output, &options.settings());
        let session = session.map_err(|error| self.refusal(&error))?;
        if self.is_extracted {
            session
                .summary
                .warnings
                .iter()
                .for_each(|warning| eprint_line(format_args!("warning: {}", warning.message)));
        } else {
            warn_about(&self.name, &session.summary.warnings);
        }
        Ok(session)
    }

    pub fn refusal(&self, error: &Error) -> Refusal {
        Refusal::in_file(&self.name, error)
    }
}

fn read_bytes(path: Option<&Path>) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("it is larger than the limit of {} MiB", MAX_BYTES >> 20));
    let limit = MAX_BYTES as u64;
    let mut bytes = Vec::new();
    match path {
        None => io::stdin().take(limit + 1).read_to_end(&mut bytes)?,
        Some(path) => {
            let file = File::open(path)?;
            let length = file.metadata()?.len();
            if length > limit {
                return Err(too_large());
            }
            bytes.reserve(length as usize);
            file.take(limit + 1).read_to_end(&mut bytes)?
        }
    };
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}
