//! Runs the built command in a folder of its own.
#![allow(dead_code, reason = "each test file uses a part of it")]

use std::process::{Command, Output, Stdio};
use tempfile::TempDir;

pub struct Folder(pub TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_levkit"));
        command.args(arguments).current_dir(&self.0).stdin(Stdio::null()).env_remove("COLUMNS");
        command
    }

    /// The status, the output and the messages.
    pub fn run(&self, arguments: &[&str]) -> (i32, String, String) {
        parts(self.command(arguments).output().unwrap())
    }

    /// The same for a line of `sh`, in which `levkit` is the command.
    pub fn shell(&self, line: &str) -> (i32, String, String) {
        let line = format!("levkit() {{ \"$0\" \"$@\"; }}; {line}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &line, env!("CARGO_BIN_EXE_levkit")]).current_dir(&self.0).stdin(Stdio::null());
        parts(shell.output().unwrap())
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Checks the output of the arguments in `line`, and that there is no message.
    #[track_caller]
    pub fn prints(&self, line: &str, expected: &str) {
        let (_, output, messages) = self.run(&words(line));
        assert_eq!((&output[..], &messages[..]), (expected, ""), "{line}");
    }

    /// Checks the output of the arguments in `line`, and that a message contains `notice`.
    #[track_caller]
    pub fn notices(&self, line: &str, expected: &str, notice: &str) {
        let (status, output, messages) = self.run(&words(line));
        assert!(status < 2 && output == expected && messages.contains(notice), "{line}: {output}{messages}");
    }

    /// The output of a run that must succeed.
    pub fn output(&self, arguments: &[&str]) -> String {
        let (status, output, messages) = self.run(arguments);
        assert_eq!(status, 0, "{arguments:?}: {messages}");
        output
    }

    /// Checks that the run fails with status 2, no output and a message that contains `cause`.
    #[track_caller]
    pub fn refuses(&self, arguments: &[&str], cause: &str) {
        let (status, output, messages) = self.run(arguments);
        assert!(
            status == 2 && output.is_empty() && messages.contains(cause),
            "{arguments:?}: {status}, {output}{messages}"
        );
    }
}

pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn parts(output: Output) -> (i32, String, String) {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap_or(-1), text(output.stdout), text(output.stderr))
}
