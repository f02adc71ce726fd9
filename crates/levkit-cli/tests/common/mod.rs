//! Runs the built command in a folder of its own.

use std::process::{Command, Stdio};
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
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    /// The output of a run that must succeed.
    pub fn output(&self, arguments: &[&str]) -> String {
        let (status, output, messages) = self.run(arguments);
        assert_eq!(status, 0, "{arguments:?}: {messages}");
        output
    }

    /// Checks that the run fails with status 2, no output and a message that contains `cause`.
    pub fn refuses(&self, arguments: &[&str], cause: &str) {
        let (status, output, messages) = self.run(arguments);
        assert!(
            status == 2 && output.is_empty() && messages.contains(cause),
            "{arguments:?}: {status}, {output}{messages}"
        );
    }
}
