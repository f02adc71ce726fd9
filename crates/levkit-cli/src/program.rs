//! The command line, and which subcommand runs.

use crate::{
    commands::{
        self,
        outcome::{Outcome, Unwritable},
    },
    output::Output,
    terminal,
};
use anyhow::{Context, Result};
use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand};
use levkit::Backend;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::{
    ffi::OsString,
    io::{self, Write},
    num::NonZeroUsize,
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
    Wer(commands::wer::Arguments),
    Search(commands::search::Arguments),
    Learn(commands::learn::Arguments),
    Completions(commands::manual::Completions),
    Man(commands::manual::ManPage),
}

/// Runs the command with these `arguments`, of which the first is its name, and returns its exit status.
pub fn main(arguments: Vec<OsString>) -> u8 {
    let outcome = run(arguments).unwrap_or_else(|mut error| {
        // Every other I/O error comes with the name of its file.
        if error.is::<io::Error>() && error.chain().len() == 1 {
            error = error.context(Unwritable);
        }
        terminal::notice(&format!("{error:#}"));
        Outcome::Failed
    });
    outcome as u8
}

fn run(arguments: Vec<OsString>) -> Result<Outcome> {
    Backend::from_env().context("LEVKIT_BACKEND")?;
    let arguments = Arguments::from_arg_matches(&command().get_matches_from(arguments))
        .unwrap_or_else(|error| error.exit());
    pool(arguments.threads)?.install(|| run_command(arguments.command))
}

/// The command line, with a help for each command that lists only what matters there.
fn command() -> clap::Command {
    let threads = Arg::new("threads")
        .long("threads")
        .global(true)
        .value_parser(clap::value_parser!(NonZeroUsize))
        .hide(true);
    let single_threaded = ["explain", "suggest", "check", "wer", "learn", "completions", "man"];
    let command = single_threaded.iter().fold(Arguments::command(), |command, name| {
        command.mut_subcommand(name, |subcommand| subcommand.arg(threads.clone()))
    });
    let osa = |metric: Arg| metric.help("Which edits are allowed [default: osa]");
    ["suggest", "check"].iter().fold(command, |command, name| {
        command.mut_subcommand(name, |subcommand| subcommand.mut_arg("metric", osa))
    })
}

/// Where the system allows no more threads, the pool is this one alone.
fn pool(threads: Option<NonZeroUsize>) -> Result<ThreadPool> {
    let threads = threads.map(|threads| threads.min(std::thread::available_parallelism().unwrap_or(threads)));
    let alone = |_| ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
    Ok(ThreadPoolBuilder::new().num_threads(threads.map_or(0, NonZeroUsize::get)).build().or_else(alone)?)
}

fn run_command(chosen: Command) -> Result<Outcome> {
    let mut out = Output::new();
    let outcome = match chosen {
        Command::Distance(arguments) => arguments.run(&mut out)?.into(),
        Command::Align(arguments) => arguments.run(&mut out)?.into(),
        Command::Explain(arguments) => arguments.run(&mut out)?.into(),
        Command::Suggest(arguments) => arguments.run(&mut out)?.into(),
        Command::Check(arguments) => arguments.run(&mut out)?.into(),
        Command::Join(arguments) => arguments.run(&mut out)?.into(),
        Command::Wer(arguments) => arguments.run(&mut out)?.into(),
        Command::Search(arguments) => arguments.run(&mut out)?,
        Command::Learn(arguments) => arguments.run(&mut out)?.into(),
        Command::Completions(arguments) => arguments.run(command(), &mut out)?.into(),
        Command::Man(arguments) => arguments.run(command(), &mut out)?.into(),
    };
    out.flush()?;
    Ok(outcome)
}
