//! edlib as a contestant, through the program in `edlib.c`.

use crate::{race::Contestant, workloads::Pair};
use std::{
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::LazyLock,
};

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("edlib");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/edlib.c");
    let built = Command::new("cc").args(["-O2", source, "-ledlib", "-o"]).arg(&program).status();
    if !built.is_ok_and(|status| status.success()) {
        crate::fail(
            "cannot build the edlib runner; it needs a C compiler and `apt-get install libedlib-dev`",
        );
    }
    program
});

struct Runner(Child);

impl Drop for Runner {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        self.0.wait().expect("the edlib runner ends");
    }
}

/// `task` is `distance` or `path`.
pub fn contestant(task: &str, pairs: &[Pair]) -> Contestant<'static> {
    let child = Command::new(&*PROGRAM).arg(task).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut runner = Runner(child.expect("the edlib runner starts"));
    let mut output = BufReader::new(runner.0.stdout.take().expect("piped"));
    let mut send = move |text: String| {
        let Runner(child) = &mut runner;
        child.stdin.as_ref().expect("piped").write_all(text.as_bytes()).expect("the edlib runner reads");
    };
    send(format!("{}\n", pairs.len()));
    pairs.iter().for_each(|(a, b)| send(format!("{} {}\n{a}{b}\n", a.len(), b.len())));
    Contestant::self_timed("edlib", move |repeats| {
        send(format!("{repeats}\n"));
        let mut line = String::new();
        output.read_line(&mut line).expect("the edlib runner answers");
        let mut numbers = line.split_whitespace().map(|number| number.parse::<f64>().expect("a number"));
        (numbers.next().expect("a time"), numbers.map(|distance| distance as usize).collect())
    })
}
