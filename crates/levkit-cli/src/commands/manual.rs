//! `levkit completions` and `levkit man`.

use anyhow::Result;
use clap::{Args, Command};
use clap_complete::Shell;
use clap_mangen::Man;
use std::io::Write;

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:
  levkit completions bash > ~/.local/share/bash-completion/completions/levkit")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(&self, mut command: Command, out: &mut impl Write) -> Result<bool> {
        // Through memory, because the generator panics if a write fails.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "levkit", &mut script);
        out.write_all(&script)?;
        Ok(true)
    }
}

/// Print the man page
#[derive(Args)]
#[command(after_help = "Example:
  levkit man > ~/.local/share/man/man1/levkit.1")]
pub struct ManPage {}

impl ManPage {
    /// One page, with a section for each command.
    pub fn run(&self, command: Command, out: &mut impl Write) -> Result<bool> {
        let mut command = command.disable_help_subcommand(true);
        command.build();
        let page = Man::new(command.clone());
        for section in [
            Man::render_title,
            Man::render_name_section,
            Man::render_synopsis_section,
            Man::render_options_section,
            Man::render_extra_section,
        ] {
            section(&page, out)?;
        }
        for subcommand in command.get_subcommands() {
            let (page, mut text) = (Man::new(subcommand.clone()), Vec::new());
            for section in [
                Man::render_description_section,
                Man::render_synopsis_section,
                Man::render_options_section,
                Man::render_extra_section,
            ] {
                section(&page, &mut text)?;
            }
            let text = String::from_utf8(text)?
                .replace(".SH DESCRIPTION\n", "")
                .replace(".SH EXTRA\n", ".PP\n.nf\n")
                .replace(".SH ", ".SS ");
            writeln!(out, ".SH \"LEVKIT {}\"\n{text}.fi", subcommand.get_name().to_uppercase())?;
        }
        Ok(true)
    }
}
