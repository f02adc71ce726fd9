//! The `levkit` command: arguments, files and rendering. The algorithms are in the library.

mod commands;
mod cost_file;
mod decimal;
mod dictionary;
mod input;
mod matcher;
mod measure;
mod operands;
mod output;
mod render;
mod terminal;
mod units;
mod words;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};
use std::{
    io::{self, BufWriter, Write},
    num::NonZeroUsize,
    process::ExitCode,
};

/// Exact edit distance, fast at every length.
#[derive(Parser)]
#[command(
    name = "levkit",
    version,
    after_help = "Exit status: 0 for a result, 1 for nothing within --max, 2 for an error."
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
    Learn(commands::learn::Arguments),
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(found) => ExitCode::from(u8::from(!found)),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::notice(&format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

/// Returns whether there was a result.
fn run(arguments: Arguments) -> Result<bool> {
    levkit::Backend::from_env().context("LEVKIT_BACKEND")?;
    if let Some(threads) = arguments.threads {
        let cores = std::thread::available_parallelism().unwrap_or(threads);
        rayon::ThreadPoolBuilder::new().num_threads(threads.min(cores).get()).build_global()?;
    }
    let mut out = BufWriter::new(io::stdout().lock());
    let found = match arguments.command {
        Command::Distance(arguments) => arguments.run(&mut out)?,
        Command::Align(arguments) => arguments.run(&mut out)?,
        Command::Suggest(arguments) => arguments.run(&mut out)?,
        Command::Check(arguments) => arguments.run(&mut out)?,
        Command::Join(arguments) => arguments.run(&mut out)?,
        Command::Learn(arguments) => arguments.run(&mut out)?,
        Command::Explain(arguments) => arguments.run(&mut out)?,
    };
    out.flush().context("cannot write the output")?;
    Ok(found)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
