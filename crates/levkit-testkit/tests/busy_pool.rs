//! In a program of its own, because it blocks the global pool.

use levkit_testkit::random::{self, Rng};
use std::{
    sync::{Arc, Barrier, mpsc},
    time::Duration,
};

#[test]
fn par_distance_finishes_while_every_thread_of_the_pool_is_busy() {
    let threads = rayon::current_num_threads();
    let gate = Arc::new(Barrier::new(threads + 1));
    for gate in vec![gate.clone(); threads] {
        rayon::spawn(move || {
            gate.wait();
            gate.wait();
        });
    }
    gate.wait();

    let rng = &mut Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| random::string(rng, b"ACGT", 60_000));
    let (expected, (sender, answer)) = (levkit::distance(&a, &b), mpsc::channel());
    std::thread::spawn(move || sender.send(levkit::par_distance(&a, &b)));
    assert_eq!(answer.recv_timeout(Duration::from_secs(120)), Ok(expected));
    gate.wait();
}
