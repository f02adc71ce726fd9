//! Pairs of about the same length that wait for a sweep.

use levkit_core::input::Input;
use levkit_simd::{
    MOST_WORDS,
    bytemuck::{cast_slice, cast_slice_mut},
};

/// The unit in which inputs are stored and transposed.
pub(crate) type Block = [u64; 2];

pub(crate) const MOST_LANES: usize = 64 * MOST_WORDS;
/// A group has room for this many pairs or for all. It is a multiple of the pairs that are transposed together.
const SHARE: usize = 4 * MOST_WORDS;
/// The most symbols in an input of a lane.
pub const LONGEST: usize = CLASSES[CLASSES.len() - 1];
/// The longest input of each class.
const CLASSES: [usize; 10] = [16, 32, 64, 80, 96, 128, 160, 192, 256, 320];
/// The class for each number of blocks of ASCII.
const CLASS_OF_BLOCKS: [u8; LONGEST / 16 + 1] = {
    let (mut classes, mut blocks) = ([0; _], 1);
    while 16 * blocks <= LONGEST {
        classes[blocks] = classes[blocks - 1] + (CLASSES[classes[blocks - 1] as usize] < 16 * blocks) as u8;
        blocks += 1;
    }
    classes
};

/// Copies of the waiting pairs: the shorter input and then the longer, each padded with zeros.
pub struct Group {
    lanes: usize,
    /// Whether the symbols have 16 bits. Otherwise they are ASCII.
    pub(crate) is_wide: bool,
    /// The blocks of each input.
    pub(crate) side: usize,
    pub(crate) blocks: Vec<Block>,
    pub(crate) count: usize,
    /// For each pair: the caller's number for it, its shorter length, and how much more the longer is.
    pub(crate) places: [usize; MOST_LANES],
    pub(crate) rows: [i16; MOST_LANES],
    pub(crate) gaps: [i16; MOST_LANES],
}

impl Group {
    #[cold]
    fn new(number: usize, lanes: usize) -> Box<Self> {
        let is_wide = number >= CLASSES.len();
        let side = (CLASSES[number % CLASSES.len()] << usize::from(is_wide)) / size_of::<Block>();
        let (places, rows, gaps) = ([0; _], [0; _], [0; _]);
        Box::new(Self { lanes, is_wide, side, blocks: Vec::new(), count: 0, places, rows, gaps })
    }

    /// `count` blocks from the start of the next pair. `stride` is twice the [`side`](Self::side), which
    /// some callers know as a constant.
    #[inline(always)]
    pub(crate) fn blocks(&mut self, stride: usize, count: usize) -> &mut [Block] {
        debug_assert_eq!(stride, 2 * self.side);
        let start = stride * (self.count % MOST_LANES);
        if self.blocks.len() < start + count {
            self.grow(start + count);
        }
        &mut self.blocks[start..start + count]
    }

    /// `bytes` cleared bytes from the start of the next pair, and where its longer input starts.
    #[inline(always)]
    pub(crate) fn room(&mut self, bytes: usize) -> (&mut [u8], usize) {
        let side = self.side;
        let blocks = self.blocks(2 * side, bytes / size_of::<Block>());
        blocks.fill([0; 2]);
        (cast_slice_mut(blocks), side * size_of::<Block>())
    }

    #[cold]
    fn grow(&mut self, blocks: usize) {
        // A few pairs need little, and many are spared a series of copies.
        let pairs = if self.blocks.is_empty() { SHARE } else { self.lanes + SHARE };
        self.blocks.resize(blocks.max(2 * self.side * pairs), [0; 2]);
    }

    /// Counts the pair that was just copied if it `fits`, with no branch. Returns the new count.
    #[inline(always)]
    pub(crate) fn add_if(&mut self, fits: bool, place: usize, short: usize, long: usize) -> usize {
        let at = self.count % MOST_LANES;
        (self.places[at], self.rows[at], self.gaps[at]) = (place, short as i16, (long - short) as i16);
        self.count = at + usize::from(fits);
        self.count
    }

    /// The inputs of one lane.
    pub(crate) fn inputs(&self, lane: usize) -> [Input<'_>; 2] {
        [(2 * lane, self.rows[lane]), (2 * lane + 1, self.rows[lane] + self.gaps[lane])].map(|(at, len)| {
            let blocks = &self.blocks[at * self.side..];
            match self.is_wide {
                true => Input::U16(&cast_slice(blocks)[..len as usize]),
                false => Input::U8(&cast_slice(blocks)[..len as usize]),
            }
        })
    }
}

/// A group for each class of lengths, of ASCII and then of wider symbols. Each is made when it is first needed.
pub(crate) struct Groups {
    pub(crate) all: [Option<Box<Group>>; 2 * CLASSES.len()],
    pub(crate) lanes: usize,
    /// The most symbols in an input.
    pub(crate) longest: usize,
}

impl Groups {
    /// The group for a longer input of `len` symbols.
    #[inline(always)]
    pub(crate) fn of(&mut self, len: usize, is_wide: bool) -> &mut Group {
        let number = usize::from(CLASS_OF_BLOCKS[len.div_ceil(16)]) + usize::from(is_wide) * CLASSES.len();
        self.all[number].get_or_insert_with(|| Group::new(number, self.lanes))
    }
}
