//! Contestants that are programs of their own: edlib and WFA2, so that we need no `unsafe`; Sassy, so that it
//! gets its build flags; and levkit's last release.
//!
//! Such a program reads the number of pairs, and for each a line `A_LENGTH B_LENGTH` and a line with the
//! bytes of both. A `B_LENGTH` of -1 stands for the `b` of the pair before. After that, it answers each
//! line `REPEATS` with a line `SECONDS ANSWER...`.

use crate::race::Contestant;
use std::{
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::LazyLock,
};

static EDLIB: LazyLock<PathBuf> = LazyLock::new(|| compiled("edlib", &["-ledlib"]));
static WFA2: LazyLock<PathBuf> =
    LazyLock::new(|| compiled("wfa2", &["-I/usr/include/wfa2lib", "-lwfa2", "-lm", "-fopenmp"]));

static SASSY: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("sassy");
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/sassy/Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--quiet", "--locked", "--release", "--manifest-path", manifest, "--target-dir"])
        .arg(&target);
    build(cargo.env("RUSTFLAGS", "-C target-cpu=native"), "Rust 1.91 and AVX2 or NEON");
    target.join("release/sassy-runner")
});

static RELEASE: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("release-runner");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/release.py");
    build(Command::new("python3").arg(script).arg(&folder), "Python and the repository's history");
    folder.join("target/release/release-runner")
});

fn compiled(name: &str, flags: &[&str]) -> PathBuf {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let source = format!("{}/peers/{name}.c", env!("CARGO_MANIFEST_DIR"));
    let needs = format!("a C compiler and `apt-get install lib{name}-dev`");
    build(Command::new("cc").args(["-O2", &source]).args(flags).arg("-o").arg(&program), &needs);
    program
}

fn build(command: &mut Command, needs: &str) {
    if !command.status().is_ok_and(|status| status.success()) {
        crate::fail(&format!("cannot build a peer; it needs {needs}"));
    }
}

/// `edlib.c` lists the arguments.
pub fn edlib(arguments: &[&str], pairs: &[(impl AsRef<str>, impl AsRef<str>)]) -> Contestant<'static> {
    contestant("edlib", Command::new(&*EDLIB).args(arguments), pairs)
}

/// `wfa2.c` lists the arguments.
pub fn wfa2(name: &'static str, arguments: &[&str], pairs: &[(&str, &str)]) -> Contestant<'static> {
    contestant(name, Command::new(&*WFA2).args(arguments), pairs)
}

/// `sassy/src/main.rs` lists the arguments.
pub fn sassy(arguments: &[&str], pairs: &[(&str, &str)]) -> Contestant<'static> {
    contestant("Sassy", Command::new(&*SASSY).args(arguments), pairs)
}

/// `release_runner.rs` lists the arguments.
pub fn release(arguments: &[&str], pairs: &[(&str, &str)]) -> Contestant<'static> {
    contestant("release", Command::new(&*RELEASE).args(arguments), pairs)
}

struct Runner(Child);

impl Drop for Runner {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        self.0.wait().expect("the runner ends");
    }
}

fn contestant(
    name: &'static str,
    command: &mut Command,
    pairs: &[(impl AsRef<str>, impl AsRef<str>)],
) -> Contestant<'static> {
    let mut runner =
        Runner(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the runner starts"));
    let mut output = BufReader::new(runner.0.stdout.take().expect("piped"));
    let mut send = move |text: String| {
        let Runner(child) = &mut runner;
        child.stdin.as_ref().expect("piped").write_all(text.as_bytes()).expect("the runner reads");
    };
    send(format!("{}\n", pairs.len()));
    let mut before = None;
    for (a, b) in pairs.iter().map(|(a, b)| (a.as_ref(), b.as_ref())) {
        let same = before.replace(b).is_some_and(|before| std::ptr::eq(before, b));
        send(if same {
            format!("{} -1\n{a}\n", a.len())
        } else {
            format!("{} {}\n{a}{b}\n", a.len(), b.len())
        });
    }
    Contestant::self_timed(name, move |repeats| {
        send(format!("{repeats}\n"));
        let mut line = String::new();
        output.read_line(&mut line).expect("the runner answers");
        let mut numbers = line.split_whitespace().map(|number| number.parse::<f64>().expect("a number"));
        (numbers.next().expect("a time"), numbers.map(|answer| answer as usize).collect())
    })
}
