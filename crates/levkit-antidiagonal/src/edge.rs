//! The horizontal edge between two strips, as words. Each kernel decides what the words of a block mean.

/// The columns in a block, the unit in which edges are handed over.
pub const BLOCK: usize = 64;

/// The blocks in a tile. The windows of ASCII text take 18 kB; the `blocking` benchmark shows the gain.
pub const TILE_BLOCKS: usize = 4;

/// Fills `tile` from word `start` of `edge` on, and beyond the edge's end with the block `rising`.
#[inline]
pub fn read(edge: &[u64], start: usize, rising: &[u64], tile: &mut [u64]) {
    let known = edge.get(start..).unwrap_or_default();
    let (inside, beyond) = tile.split_at_mut(known.len().min(tile.len()));
    inside.copy_from_slice(&known[..inside.len()]);
    beyond.chunks_exact_mut(rising.len()).for_each(|block| block.copy_from_slice(rising));
}
