//! Seeded strings for the benchmarks.

pub use fastrand::Rng;

/// `len` symbols drawn evenly from `alphabet`.
pub fn string<T: Copy>(rng: &mut Rng, alphabet: &[T], len: usize) -> Vec<T> {
    (0..len).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

/// `source` with a substitution, insertion or deletion, a third each, at `rate` of its positions.
pub fn edited<T: Copy>(rng: &mut Rng, alphabet: &[T], source: &[T], rate: f64) -> Vec<T> {
    let mut edited = Vec::with_capacity(source.len());
    for &symbol in source {
        if rng.f64() >= rate {
            edited.push(symbol);
            continue;
        }
        let other = alphabet[rng.usize(..alphabet.len())];
        edited.extend(&[other, symbol][..rng.usize(..3)]);
    }
    edited
}
