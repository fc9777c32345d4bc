//! Runs the user's program once, within limits, and leaves none of its processes behind.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::console::interrupted;
use crate::stress::{Ending, Outcome};

/// Output that is allowed on top of what the input could ask for.
const OUTPUT_ALLOWANCE: usize = 8 << 20;
/// A `LIST` of five bytes can print every name, so the output may far outgrow the input.
const OUTPUT_PER_INPUT_BYTE: usize = 1000;
/// The end of standard error that is kept, to show with a crash.
const KEPT_ERROR_BYTES: usize = 2000;
const POLL: Duration = Duration::from_micros(200);
/// How long the pipes may stay open after the program has ended, if a process outside its group holds them.
const DRAIN: Duration = Duration::from_millis(500);

/// A thread that reads a pipe to its end.
struct Tap {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

/// The outcome, or `None` if Ctrl-C cut the run short. No shell is involved.
pub fn run(command: &[OsString], input: &str, timeout: Duration) -> io::Result<Option<Outcome>> {
    let mut child = spawn(command)?;
    let limit =
        (OUTPUT_ALLOWANCE + input.len().saturating_mul(OUTPUT_PER_INPUT_BYTE)).min(crate::text::MAX_BYTES);
    let (stdin, input) = (child.stdin.take(), input.to_owned());
    // A program may end without reading its input, and that is for the checker to judge.
    thread::spawn(move || stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
    let output = Tap::new(child.stdout.take(), move |bytes| bytes.len() <= limit);
    let errors = Tap::new(child.stderr.take(), |bytes| {
        bytes.drain(..bytes.len().saturating_sub(KEPT_ERROR_BYTES));
        true
    });

    let started = Instant::now();
    let status = loop {
        let status = child.try_wait();
        if !matches!(status, Ok(None)) || started.elapsed() > timeout || output.len() > limit || interrupted()
        {
            break status;
        }
        thread::sleep(POLL.max(started.elapsed() / 20));
    };
    end_all(&mut child);
    let (status, output, errors) = (status?, output.finish(), errors.finish());
    let (ending, detail) = match status {
        _ if interrupted() => return Ok(None),
        _ if output.len() > limit => (Ending::Flooded, format!("more than {} MiB", limit >> 20)),
        None => (Ending::TimedOut, format!("no end after {} s", timeout.as_secs_f64())),
        Some(status) if status.success() => (Ending::Answered, String::new()),
        Some(status) => {
            (Ending::Crashed, format!("{status}\n{}", String::from_utf8_lossy(&errors)).trim_end().into())
        }
    };
    let kept = if ending == Ending::Answered { output.len() } else { output.len().min(KEPT_ERROR_BYTES) };
    Ok(Some(Outcome { ending, output: String::from_utf8_lossy(&output[..kept]).into_owned(), detail }))
}

fn spawn(command: &[OsString]) -> io::Result<Child> {
    let (program, arguments) =
        command.split_first().ok_or_else(|| io::Error::other("there is no command"))?;
    let mut process = Command::new(program);
    process.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut process, 0);
    #[cfg(target_os = "linux")]
    super::strays::adopt_orphans();
    process.spawn()
}

/// Ends the program and whatever it started.
fn end_all(child: &mut Child) {
    #[cfg(unix)]
    // SAFETY: `killpg` touches no memory, and the group is the one that `spawn` made for this child.
    unsafe {
        libc::killpg(child.id() as libc::pid_t, libc::SIGKILL);
    }
    #[cfg(windows)]
    let _ = Command::new("taskkill").args(["/T", "/F", "/PID", &child.id().to_string()]).output();
    let _ = child.kill();
    let _ = child.wait();
    #[cfg(target_os = "linux")]
    super::strays::end_orphans();
}

impl Tap {
    /// `go_on` sees the bytes after each read, may trim them, and says whether to read more.
    fn new(
        pipe: Option<impl Read + Send + 'static>,
        go_on: impl Fn(&mut Vec<u8>) -> bool + Send + 'static,
    ) -> Self {
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let shared = bytes.clone();
        let reader = thread::spawn(move || {
            let Some(mut pipe) = pipe else { return };
            let mut chunk = vec![0; 1 << 16];
            while let Ok(length @ 1..) = pipe.read(&mut chunk) {
                let mut bytes = shared.lock().unwrap_or_else(PoisonError::into_inner);
                bytes.extend_from_slice(&chunk[..length]);
                if !go_on(&mut bytes) {
                    return;
                }
            }
        });
        Self { bytes, reader }
    }

    fn len(&self) -> usize {
        self.bytes.lock().unwrap_or_else(PoisonError::into_inner).len()
    }

    fn finish(self) -> Vec<u8> {
        let started = Instant::now();
        while !self.reader.is_finished() && started.elapsed() < DRAIN {
            thread::sleep(POLL);
        }
        std::mem::take(&mut self.bytes.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
