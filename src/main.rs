//! The `topolane` command.

fn main() -> std::process::ExitCode {
    topolane::cli::main()
}
