//! Shows on a terminal that long work is going on.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::{
    io::{self, IsTerminal, Write},
    ops::Deref,
    sync::mpsc::{RecvTimeoutError, Sender, channel},
    thread::JoinHandle,
    time::Duration,
};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(150);

/// Appears on standard error after a second, and is cleared when dropped.
pub struct Progress {
    bar: ProgressBar,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// For one comparison, whose end cannot be foreseen: its time follows the distance.
    pub fn of_comparison() -> Self {
        Self::new("{spinner} comparing, {elapsed}", None)
    }

    pub fn of_rows(rows: usize) -> Self {
        Self::new("{wide_bar} {human_pos}/{human_len} rows, {eta} left", Some(rows))
    }

    pub fn of_bytes() -> Self {
        Self::new("{spinner} {bytes} searched, {elapsed}", None)
    }

    fn new(template: &str, total: Option<usize>) -> Self {
        let bar =
            ProgressBar::with_draw_target(total.map(|total| total as u64), ProgressDrawTarget::hidden());
        bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
        let ticker = std::io::stderr().is_terminal().then_some(()).and_then(|()| {
            let ((stop, stopped), bar) = (channel(), bar.clone());
            let goes_on = move |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let tick = move || {
                if goes_on(DELAY) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while goes_on(TICK) {
                        bar.tick();
                    }
                }
            };
            std::thread::Builder::new().spawn(tick).ok().map(|ticker| (stop, ticker))
        });
        Self { bar, ticker }
    }
}

impl Deref for Progress {
    type Target = ProgressBar;

    fn deref(&self) -> &ProgressBar {
        &self.bar
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.ticker.take() {
            drop(stop);
            drop(ticker.join());
        }
        self.bar.finish_and_clear();
    }
}

/// Passes each write on at once, with any progress out of its way.
pub struct Beside<'a> {
    pub progress: Option<&'a Progress>,
    pub out: &'a mut dyn Write,
}

impl Write for Beside<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut write = || self.out.write_all(bytes).and_then(|()| self.out.flush());
        match self.progress {
            Some(progress) => progress.suspend(write),
            None => write(),
        }
        .map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
