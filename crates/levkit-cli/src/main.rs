//! The `levkit` command: arguments, files and rendering. The algorithms are in the library.

mod commands;
mod measure;
mod operands;
mod output;
mod parallel;
mod progress;
mod render;
mod search;
mod spelling;
mod unit;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser, Subcommand};
use commands::{Outcome, Unwritable};
use levkit::Backend;
use levkit_cli::{input, terminal};
use std::{
    io::{self, BufWriter, Write},
    num::NonZeroUsize,
    process::ExitCode,
};

/// Exact edit distance, fast at every length.
#[derive(Parser)]
#[command(
    name = "levkit",
    version = format!("{} ({})", env!("CARGO_PKG_VERSION"), Backend::current()),
    after_help = "Example:
  levkit distance kitten sitting

Exit status: 0 for a result, 1 for nothing within --max, 2 for an error.
LEVKIT_BACKEND=avx512, avx2, neon or portable selects the instructions; --version names those in use."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Use at most this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 100)]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    Distance(commands::distance::Arguments),
    Align(commands::align::Arguments),
    Explain(commands::explain::Arguments),
    Suggest(commands::suggest::Arguments),
    Check(commands::check::Arguments),
    Join(commands::join::Arguments),
    Search(commands::search::Arguments),
    Learn(commands::learn::Arguments),
    Completions(commands::manual::Completions),
    Man(commands::manual::ManPage),
}

fn main() -> ExitCode {
    let outcome = run().unwrap_or_else(|mut error| {
        if is_closed_pipe(&error) {
            return Outcome::Found;
        }
        // Every other I/O error comes with the name of its file.
        if error.is::<io::Error>() && error.chain().len() == 1 {
            error = error.context(Unwritable);
        }
        terminal::notice(&format!("{error:#}"));
        Outcome::Failed
    });
    ExitCode::from(outcome as u8)
}

fn run() -> Result<Outcome> {
    Backend::from_env().context("LEVKIT_BACKEND")?;
    let arguments = Arguments::parse();
    if let Some(threads) = arguments.threads {
        let cores = std::thread::available_parallelism().unwrap_or(threads);
        rayon::ThreadPoolBuilder::new().num_threads(threads.min(cores).get()).build_global()?;
    }
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match arguments.command {
        Command::Distance(arguments) => arguments.run(&mut out)?.into(),
        Command::Align(arguments) => arguments.run(&mut out)?.into(),
        Command::Explain(arguments) => arguments.run(&mut out)?.into(),
        Command::Suggest(arguments) => arguments.run(&mut out)?.into(),
        Command::Check(arguments) => arguments.run(&mut out)?.into(),
        Command::Join(arguments) => arguments.run(&mut out)?.into(),
        Command::Search(arguments) => arguments.run(&mut out)?,
        Command::Learn(arguments) => arguments.run(&mut out)?.into(),
        Command::Completions(arguments) => arguments.run(Arguments::command(), &mut out)?.into(),
        Command::Man(arguments) => arguments.run(Arguments::command(), &mut out)?.into(),
    };
    out.flush()?;
    Ok(outcome)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
