//! The `levkit` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(levkit_cli::main(std::env::args_os().collect()))
}
