//! Where work runs. Long work goes to a pool, while the caller's thread watches for Ctrl-C and reports progress.

use crate::invalid;
use levkit_core::{
    crew::{Crew, locked},
    interrupt::{self, Interrupt},
};
use pyo3::{exceptions::PyMemoryError, prelude::*};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::{
    ops::ControlFlow,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::{
        Mutex, OnceLock,
        atomic::{AtomicUsize, Ordering::Relaxed},
        mpsc::{RecvTimeoutError, channel},
    },
    time::Duration,
};

// Work is counted in cells of a matrix, as if none could be skipped.
/// What a pair or an entry costs beside its cells.
pub const EACH_ITEM: usize = 1 << 10;
/// Less takes too few microseconds to be worth releasing the GIL.
pub const BRIEF: usize = 1 << 20;
/// More repays waking other threads.
const SHARED: usize = 1 << 24;
/// More can take a good part of a second.
pub const LONG: usize = 1 << 29;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// The pools that no call is using. It is locked only with the GIL held, so never during a fork.
static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

struct Pool {
    threads: ThreadPool,
    interrupt: Interrupt,
    /// A child of `fork` has its parent's pools, but none of their threads.
    process: u32,
}

impl Pool {
    fn take(_: Python, size: usize) -> PyResult<Self> {
        let (mut idle, process) = (locked(&IDLE), std::process::id());
        idle.extract_if(.., |pool| pool.process != process).for_each(std::mem::forget);
        if let Some(at) = idle.iter().position(|pool| pool.threads.current_num_threads() == size) {
            return Ok(idle.swap_remove(at));
        }
        let interrupt = Interrupt::default();
        let own = interrupt.clone();
        match ThreadPoolBuilder::new().num_threads(size).start_handler(move |_| own.obey()).build() {
            Ok(threads) => Ok(Self { threads, interrupt, process }),
            Err(error) => Err(PyMemoryError::new_err(format!("cannot start {size} threads: {error}"))),
        }
    }
}

/// How a call may run.
pub struct Plan {
    /// `None` is every core.
    threads: Option<usize>,
    /// Is called with the rows that are done, and all.
    progress: Option<Py<PyAny>>,
}

/// What running work knows of its plan.
pub struct Job {
    /// `None` outside a pool.
    pool_size: Option<usize>,
    done: AtomicUsize,
}

impl Plan {
    pub const ONE_THREAD: Self = Self { threads: Some(1), progress: None };

    pub fn new(threads: Option<i64>, progress: Option<Py<PyAny>>) -> PyResult<Self> {
        match threads {
            Some(count @ ..=0) => {
                Err(invalid(format!("threads must be 1 or more, or None for every core, not {count}")))
            }
            _ => Ok(Self { threads: threads.map(|count| count as usize), progress }),
        }
    }

    /// Runs `work`, which has this `cost` and this many `rows`.
    pub fn run<T: Send>(
        &self,
        py: Python,
        cost: usize,
        rows: usize,
        work: impl FnOnce(&Job) -> T + Send,
    ) -> PyResult<T> {
        let report = |py: Python, done: usize| match &self.progress {
            Some(progress) => progress.call1(py, (done.min(rows), rows)).map(drop),
            None => Ok(()),
        };
        let alone = Job { pool_size: None, done: 0.into() };
        let result = if cost < BRIEF {
            work(&alone)
        } else if cost < if self.threads == Some(1) { LONG } else { SHARED } {
            py.detach(|| work(&alone))
        } else {
            static CORES: OnceLock<usize> = OnceLock::new();
            let cores = *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from));
            let (mut work, mut result) = (Some(work), None);
            let size = self.threads.unwrap_or(cores).min(cores);
            supervise(py, size, &mut |job| result = work.take().map(|work| work(job)), &report)?;
            result.expect("work that was not interrupted has a result")
        };
        report(py, rows).map(|()| result)
    }
}

fn supervise(
    py: Python,
    size: usize,
    work: &mut (dyn FnMut(&Job) + Send),
    report: &(dyn Fn(Python, usize) -> PyResult<()> + Sync),
) -> PyResult<()> {
    let (pool, job, mut verdict) =
        (Pool::take(py, size)?, &Job { pool_size: Some(size), done: 0.into() }, Ok(()));
    let outcome = py.detach(|| {
        pool.threads.in_place_scope(|scope| {
            let (sender, receiver) = channel();
            scope.spawn(move |_| _ = sender.send(catch_unwind(AssertUnwindSafe(|| work(job)))));
            loop {
                match receiver.recv_timeout(BETWEEN_LOOKS) {
                    Err(RecvTimeoutError::Timeout) if verdict.is_ok() => {
                        verdict = Python::attach(|py| {
                            py.check_signals().and_then(|()| report(py, job.done.load(Relaxed)))
                        });
                        pool.interrupt.set(verdict.is_err());
                    }
                    Err(RecvTimeoutError::Timeout) => {}
                    outcome => return outcome,
                }
            }
        })
    });
    pool.interrupt.set(false);
    locked(&IDLE).push(pool);
    match (verdict, outcome) {
        (Ok(()), Ok(Err(panic))) => resume_unwind(panic),
        (verdict, _) => verdict,
    }
}

impl Job {
    pub fn threads(&self) -> usize {
        self.pool_size.unwrap_or(1)
    }

    pub fn is_supervised(&self) -> bool {
        self.pool_size.is_some()
    }

    /// For a join: takes the rows that are done.
    pub fn watch(&self, done: usize) -> ControlFlow<()> {
        interrupt::check();
        self.done.fetch_max(done, Relaxed);
        ControlFlow::Continue(())
    }

    /// Has `work` fill `cells`, which are rows of this `width`, `step` rows at a time. It gets the first row's number.
    pub fn fill<T: Send>(
        &self,
        cells: &mut [T],
        width: usize,
        step: usize,
        work: &(dyn Fn(usize, &mut [T]) -> PyResult<()> + Sync),
    ) -> PyResult<()> {
        let (parts, failure) =
            (Mutex::new(cells.chunks_mut(width.max(1) * step).enumerate()), OnceLock::new());
        let next = || locked(&parts).next().filter(|_| failure.get().is_none());
        (if self.threads() > 1 { levkit::POOL } else { Crew::ONE }).0(&|| {
            while let Some((at, part)) = next() {
                interrupt::check();
                work(at * step, part).unwrap_or_else(|error| _ = failure.set(error));
                self.done.fetch_add(step, Relaxed);
            }
        });
        failure.into_inner().map_or(Ok(()), Err)
    }
}
