//! Where one kernel takes over from another, on each back end.

use levkit_simd::{Backend, Instructions};

/// Inputs with up to this many planes count as DNA. With more, strips of words are as fast as the double band.
pub(crate) const DNA_PLANES: usize = 4;

/// Lengths count symbols. Each field names the benchmark that set it.
pub(crate) struct Thresholds {
    /// With a `max` up to this, diagonal transition wins at any length, and skips the common prefix itself.
    /// Set by the `within` rows of the peer benchmark.
    pub few_edits: usize,
    /// Whether the sliding band runs. It needs comparisons of 64 bytes.
    pub slides: bool,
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
    /// Above this rough estimate, strips of words run without a try at the vector band. Set by text-1k.
    pub band_estimate: usize,
    /// Strips of words beat the tiles up to this many live columns: for DNA, and for text. Set by dna-10k-10pct
    /// and text-10k.
    pub words_widths: [usize; 2],
    /// Indel's column is so cheap that it beats the tiles up to this length. Set by its text-1k row.
    pub indel_columns_length: usize,
    /// With more planes, it beats them at any length on inputs that are far apart. Set by its text-10k row.
    pub indel_tiles_planes: usize,
    /// The longest input for which an alignment records the vector band, in up to 8 MB. Set by dna-10k-10pct.
    pub recorded_band_length: usize,
    /// Of many pairs, a long one gets a lane only up to this many symbols for each edit of `max`. Beyond, the
    /// sieve and diagonal transition are faster. Set by the `distances_within` rows.
    pub lanes_length_per_edit: usize,
    /// The fewest pairs that repay a sweep of all the lanes. Set by the `distances` rows with few pairs a call.
    pub fewest_lanes: usize,
}

const AVX512: Thresholds = Thresholds {
    few_edits: 16,
    slides: true,
    sieve_max: 100,
    probed_length: 512,
    sliding_estimate: 140,
    sliding_cost: 3,
    band_cost: 5,
    tiles_cost: 8,
    band_estimate: usize::MAX,
    words_widths: [0, 1500],
    indel_columns_length: 1024,
    indel_tiles_planes: usize::MAX,
    recorded_band_length: 1 << 15,
    lanes_length_per_edit: 10,
    fewest_lanes: 64,
};

/// The band and the tiles are dearer without ternary logic.
const AVX2: Thresholds =
    Thresholds { band_cost: 7, tiles_cost: 16, band_estimate: 1400, words_widths: [700, 3500], ..AVX512 };

/// From the cycles that `benches/neon.py` estimates, not from a benchmark.
const NEON: Thresholds = Thresholds {
    sliding_estimate: 120,
    sliding_cost: 4,
    band_cost: 5,
    tiles_cost: 16,
    band_estimate: 700,
    words_widths: [300, 3000],
    ..AVX512
};

/// With two words, a table of matches beats the planes of all but DNA.
const PORTABLE: Thresholds = Thresholds {
    slides: false,
    band_cost: 7,
    tiles_cost: 14,
    band_estimate: 0,
    words_widths: [usize::MAX; 2],
    indel_tiles_planes: DNA_PLANES,
    ..AVX512
};

impl Thresholds {
    pub fn words_width(&self, planes: usize) -> usize {
        self.words_widths[usize::from(planes > DNA_PLANES)]
    }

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
            assert_eq!(Thresholds::of(backend).slides, backend.compares_bytes(), "{backend}");
        }
    }
}
