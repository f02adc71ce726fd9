//! Where one kernel takes over from another, on each back end.

use levkit_simd::{Backend, Instructions};

/// Lengths count symbols. Each field names the benchmark that set it.
pub(crate) struct Thresholds {
    /// With a `max` up to this, diagonal transition wins at any length, and skips the common prefix itself.
    /// Set by the `within` rows of the peer benchmark.
    pub few_edits: usize,
    /// Whether the sieve and the sliding band run. They need comparisons of 64 bytes.
    pub compares_bytes: bool,
    /// Above this `max`, too many of the sieve's triples match by chance. Set by the `within` rows.
    pub sieve_max: usize,
    /// Up to this length, even giving up on diagonal transition is a large share of the time, so the sieve
    /// is asked first. Set by the unrelated inputs of `cargo bench`.
    pub probed_length: usize,
    /// The sliding band is tried up to this rough estimate. Set by dna-1k-10pct.
    pub sliding_estimate: usize,
    /// What one column costs in the sliding band, in the vector band and in the tiles, counted in cells of
    /// diagonal transition. Set by the similar inputs of `cargo bench`.
    pub sliding_cost: usize,
    pub band_cost: usize,
    pub tiles_cost: usize,
    /// Where there is little to prune, Myers' strips beat the anti-diagonals up to this length and from this
    /// many planes, because they need no planes and no run-up. Set by text-1k.
    pub strips_length: usize,
    pub strips_planes: usize,
    /// Indel's column is so cheap that it beats the tiles up to this length. Set by its text-1k row.
    pub indel_columns_length: usize,
    /// The longest input for which an alignment records the vector band, in up to 8 MB. Set by dna-10k-10pct.
    pub recorded_band_length: usize,
}

const AVX512: Thresholds = Thresholds {
    few_edits: 16,
    compares_bytes: true,
    sieve_max: 100,
    probed_length: 512,
    sliding_estimate: 140,
    sliding_cost: 3,
    band_cost: 5,
    tiles_cost: 8,
    strips_length: 0,
    strips_planes: 5,
    indel_columns_length: 1024,
    recorded_band_length: 1 << 15,
};

/// The band is dearer without ternary logic, and Myers' strips fill a vector exactly.
const AVX2: Thresholds = Thresholds { band_cost: 7, tiles_cost: 16, strips_length: 1536, ..AVX512 };

const PORTABLE: Thresholds = Thresholds { compares_bytes: false, band_cost: 7, tiles_cost: 32, ..AVX512 };

/// Not measured. Its vectors are as wide as the portable ones.
const NEON: Thresholds = PORTABLE;

impl Thresholds {
    #[inline]
    pub fn of(backend: Backend) -> &'static Self {
        match backend.instructions() {
            Instructions::Avx512 => &AVX512,
            Instructions::Avx2 => &AVX2,
            Instructions::Neon => &NEON,
            Instructions::Portable => &PORTABLE,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Backend, Thresholds};

    #[test]
    fn a_back_end_gets_the_rungs_that_it_can_run() {
        for backend in Backend::supported() {
            assert_eq!(Thresholds::of(backend).compares_bytes, backend.compares_bytes(), "{backend}");
        }
    }
}
