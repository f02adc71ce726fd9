//! Where work runs. Long work releases the GIL, is watched for Ctrl-C, and reports its progress.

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
        Arc, Mutex, OnceLock,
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
        match ThreadPoolBuilder::new()
            .num_threads(size)
            .start_handler(move |_| std::mem::forget(own.obey(|| true)))
            .build()
        {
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
    pub threads: usize,
    rows: usize,
    done: AtomicUsize,
    progress: Option<Py<PyAny>>,
    /// What a signal's handler or `progress` has raised.
    error: Mutex<Option<PyErr>>,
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
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores = || *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from));
        let threads = if cost < SHARED { 1 } else { self.threads.unwrap_or(usize::MAX).min(cores()) };
        let progress = self.progress.as_ref().map(|progress| progress.clone_ref(py));
        let job = Job { threads, rows, done: 0.into(), progress, error: None.into() };
        if cost < LONG && threads == 1 {
            let result = if cost < BRIEF { work(&job) } else { py.detach(|| work(&job)) };
            return job.report(py, rows).map(|()| result);
        }
        let (job, mut work, mut result) = (Arc::new(job), Some(work), None);
        supervise(py, &job, &mut || result = work.take().map(|work| work(&job)))?;
        job.report(py, rows).map(|()| result.expect("work that was not interrupted has a result"))
    }
}

/// Only the caller's thread can look for Ctrl-C. It waits and looks while a pool works. To move the work of one thread
/// would slow it, so the caller then works itself, and the pool's thread tells it when to look.
fn supervise(py: Python, job: &Arc<Job>, work: &mut (dyn FnMut() + Send)) -> PyResult<()> {
    let (pool, (sender, ended), mut outcome) = (Pool::take(py, job.threads)?, channel::<()>(), Ok(()));
    let (interrupt, slot) = (&pool.interrupt, &mut outcome);
    let work = move || (*slot, _) = (catch_unwind(AssertUnwindSafe(work)), drop(sender));
    let meanwhile = move |look: &dyn Fn()| {
        while ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
            look();
        }
    };
    py.detach(|| {
        pool.threads.in_place_scope(|scope| {
            if job.threads > 1 {
                scope.spawn(|_| work());
                return meanwhile(&|| interrupt.set(job.has_to_stop()));
            }
            scope.spawn(move |_| meanwhile(&|| interrupt.set(true)));
            let (job, own) = (job.clone(), interrupt.clone());
            let _obeying = interrupt.obey(move || {
                own.set(false);
                job.has_to_stop()
            });
            work();
        });
    });
    pool.interrupt.set(false);
    locked(&IDLE).push(pool);
    match (locked(&job.error).take(), outcome) {
        (Some(error), _) => Err(error),
        (None, outcome) => outcome.map_err(|panic| resume_unwind(panic)),
    }
}

impl Job {
    fn report(&self, py: Python, done: usize) -> PyResult<()> {
        self.progress
            .iter()
            .try_for_each(|progress| progress.call1(py, (done.min(self.rows), self.rows)).map(drop))
    }

    /// Runs the handlers of any signals, and reports progress.
    fn has_to_stop(&self) -> bool {
        let mut error = locked(&self.error);
        if error.is_none() {
            *error = Python::attach(|py| {
                py.check_signals().and_then(|()| self.report(py, self.done.load(Relaxed)))
            })
            .err();
        }
        error.is_some()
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
        (if self.threads > 1 { levkit::POOL } else { Crew::ONE }).0(&|| {
            while let Some((at, part)) = next() {
                interrupt::check();
                work(at * step, part).unwrap_or_else(|error| _ = failure.set(error));
                self.done.fetch_add(step, Relaxed);
            }
        });
        failure.into_inner().map_or(Ok(()), Err)
    }
}
