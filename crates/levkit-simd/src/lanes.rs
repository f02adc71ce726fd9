use crate::{number::Number, padded::padded_words};
use pulp::bytemuck::{self, Pod};

/// The most 64-bit words in any back end's vector.
pub const MOST_WORDS: usize = 8;

/// The operations of one back end. A vector is seen as one-bit *lanes*, dealt out over its words:
/// lane `l` is bit `l / WORDS` of word `WORDS - 1 - l % WORDS`. With four words:
///
/// ```text
///          word 0   word 1   word 2   word 3
/// bit 0    lane 3   lane 2   lane 1   lane 0
/// bit 1    lane 7   lane 6   lane 5   lane 4
/// ```
///
/// Moving every lane by one is then a rotation of the words and a shift of one of them.
pub trait Lanes: Copy + Send + Sync + 'static {
    /// A vector.
    type Bits: Pod + Send + Sync;
    /// The 64-bit words in a vector.
    const WORDS: usize = size_of::<Self::Bits>() / 8;
    /// The one-bit lanes in a vector.
    const LANES: usize = 64 * Self::WORDS;
    /// Whether each operation on three vectors is a single instruction.
    const TERNARY: bool = false;
    /// The most bytes for which [`positions`](Self::positions) is about as cheap as a table look-up.
    const COMPARED_BYTES: usize;

    /// Calls `work`, which must be `#[inline(always)]`, with this back end's instructions enabled.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    /// `word` in every word.
    fn splat(self, word: u64) -> Self::Bits;
    /// `a & b`.
    fn and(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// `a | b`.
    fn or(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// `a ^ b`.
    fn xor(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// `a & !b`.
    fn and_not(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// The sum of each pair of words, wrapping.
    fn add(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// The difference of each pair of words, wrapping.
    fn subtract(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// Moves every word to the next one, and clears the first.
    fn next_word(self, v: Self::Bits) -> Self::Bits;
    /// Each word shifted left by `count`, which is below 64.
    fn shift_left(self, v: Self::Bits, count: u32) -> Self::Bits;
    /// Each word shifted right by `count`, which is below 64.
    fn shift_right(self, v: Self::Bits, count: u32) -> Self::Bits;
    /// Moves every lane to the next one, and feeds `bit` (0 or 1) to lane 0.
    fn next_lane(self, v: Self::Bits, bit: u64) -> Self::Bits;
    /// Moves every lane to the previous one, and clears the last.
    fn previous_lane(self, v: Self::Bits) -> Self::Bits;

    /// [`next_lane`](Self::next_lane) for two vectors whose words count as one's.
    #[inline(always)]
    fn next_lane_of_two(self, v: [Self::Bits; 2], bit: u64) -> [Self::Bits; 2] {
        let ([mut first, mut second], last) = ([self.words(v[0]), self.words(v[1])], Self::WORDS - 1);
        let wrapped = [second[0], first[0] << 1 | bit];
        first.copy_within(1..=last, 0);
        second.copy_within(1..=last, 0);
        [first[last], second[last]] = wrapped;
        [self.load(&first), self.load(&second)]
    }

    /// The same for [`previous_lane`](Self::previous_lane).
    #[inline(always)]
    fn previous_lane_of_two(self, v: [Self::Bits; 2]) -> [Self::Bits; 2] {
        let ([mut first, mut second], last) = ([self.words(v[0]), self.words(v[1])], Self::WORDS - 1);
        let wrapped = [second[last] >> 1, first[last]];
        first.copy_within(..last, 1);
        second.copy_within(..last, 1);
        [first[0], second[0]] = wrapped;
        [self.load(&first), self.load(&second)]
    }

    /// `!v`.
    #[inline(always)]
    fn not(self, v: Self::Bits) -> Self::Bits {
        // Known ones would be made afresh in a loop, by an instruction that waits for its register's last value.
        self.xor(v, self.splat(crate::scalar(!0)))
    }

    /// `a | (b ^ c)`.
    #[inline(always)]
    fn or_xor(self, a: Self::Bits, b: Self::Bits, c: Self::Bits) -> Self::Bits {
        self.or(a, self.xor(b, c))
    }

    /// `a | (b & !c)`.
    #[inline(always)]
    fn or_and_not(self, a: Self::Bits, b: Self::Bits, c: Self::Bits) -> Self::Bits {
        self.or(a, self.and_not(b, c))
    }

    /// `a & (b | !c)`.
    #[inline(always)]
    fn and_or_not(self, a: Self::Bits, b: Self::Bits, c: Self::Bits) -> Self::Bits {
        self.and_not(a, self.and_not(c, b))
    }

    /// `a & !b & !c`.
    #[inline(always)]
    fn and_neither(self, a: Self::Bits, b: Self::Bits, c: Self::Bits) -> Self::Bits {
        self.and_not(self.and_not(a, b), c)
    }

    /// For each pair of numbers, by how much `a` exceeds `b`, or 0.
    #[inline(always)]
    fn excess<N: Number>(self, a: Self::Bits, b: Self::Bits) -> Self::Bits {
        excess_by_words::<Self, N>(self, a, b)
    }

    /// The larger of each pair of numbers.
    #[inline(always)]
    fn larger<N: Number>(self, a: Self::Bits, b: Self::Bits) -> Self::Bits {
        self.add(self.excess::<N>(a, b), b)
    }

    /// The numbers of `then` where those of `pair` are equal, and of `otherwise` elsewhere.
    #[inline(always)]
    fn where_equal<N: Number>(
        self,
        pair: [Self::Bits; 2],
        then: Self::Bits,
        otherwise: Self::Bits,
    ) -> Self::Bits {
        where_equal_by_words::<Self, N>(self, pair, then, otherwise)
    }

    /// The first `WORDS` of `words`.
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Bits {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words[..Self::WORDS]))
    }

    /// Overwrites the first `WORDS` of `words`.
    #[inline(always)]
    fn store(self, words: &mut [u64], v: Self::Bits) {
        words[..Self::WORDS].copy_from_slice(bytemuck::cast_slice(&[v]));
    }

    /// The words of `v`, followed by zeros.
    #[inline(always)]
    fn words(self, v: Self::Bits) -> [u64; MOST_WORDS] {
        let mut words = [0; MOST_WORDS];
        self.store(&mut words, v);
        words
    }

    /// The first words, and the second ones, of `WORDS` little-endian blocks. Word `w` comes from `block(w)`.
    #[inline(always)]
    fn unzipped<'a>(self, block: impl Fn(usize) -> &'a [u64; 2]) -> [Self::Bits; 2] {
        let (mut firsts, mut seconds) = ([0; MOST_WORDS], [0; MOST_WORDS]);
        for (at, (first, second)) in firsts.iter_mut().zip(&mut seconds).enumerate().take(Self::WORDS) {
            [*first, *second] = block(at).map(u64::from_le);
        }
        [self.load(&firsts), self.load(&seconds)]
    }

    /// Word `w` takes the `N` bytes (1, 2 or 4) from `N * w` on, the first one lowest.
    #[inline(always)]
    fn widen<const N: usize>(self, bytes: &[u8]) -> Self::Bits {
        let mut words = [0; MOST_WORDS];
        for (word, bytes) in words.iter_mut().zip(bytes[..N * Self::WORDS].chunks_exact(N)) {
            let mut padded = [0; 8];
            padded[..N].copy_from_slice(bytes);
            *word = u64::from_le_bytes(padded);
        }
        self.load(&words)
    }

    /// Whether every lane is set.
    #[inline(always)]
    fn is_full(self, v: Self::Bits) -> bool {
        self.words(v)[..Self::WORDS].iter().fold(!0, |all, word| all & word) == !0
    }

    /// Whether a lane is set.
    #[inline(always)]
    fn lane(v: &Self::Bits, lane: usize) -> bool {
        let words: &[u64] = bytemuck::cast_slice(std::slice::from_ref(v));
        words[Self::WORDS - 1 - lane % Self::WORDS] >> (lane / Self::WORDS) & 1 == 1
    }

    /// The last lane, as 0 or 1.
    #[inline(always)]
    fn last_lane(self, v: Self::Bits) -> u64 {
        bytemuck::cast_slice::<_, u64>(&[v])[0] >> 63
    }

    /// `bytes`, at most `N` (16, 32 or 64), followed by zeros.
    #[inline(always)]
    fn padded<const N: usize>(self, bytes: &[u8]) -> [u8; N] {
        let mut block = [0; N];
        match N {
            16 => block.copy_from_slice(padded_words::<2>(bytes).map(u64::to_le_bytes).as_flattened()),
            32 => block.copy_from_slice(padded_words::<4>(bytes).map(u64::to_le_bytes).as_flattened()),
            _ => block.copy_from_slice(padded_words::<8>(bytes).map(u64::to_le_bytes).as_flattened()),
        }
        block
    }

    /// Byte `i` is `block[order[i]]`, or 0 where `order[i]` is 0x80.
    #[inline(always)]
    fn shuffled(self, block: [u8; 16], order: [u8; 16]) -> [u8; 16] {
        order.map(|at| block.get(usize::from(at)).copied().unwrap_or(0))
    }

    /// `block` without its first byte, followed by a zero. `N` is 16, 32 or 64.
    #[inline(always)]
    fn later_bytes<const N: usize>(self, block: [u8; N]) -> [u8; N] {
        let (words, mut later) = (block.as_chunks::<8>().0, [0; N]);
        for (at, later) in later.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let next = words.get(at + 1).map_or(0, |&word| u64::from_le_bytes(word));
            *later = (u64::from_le_bytes(words[at]) >> 8 | next << 56).to_le_bytes();
        }
        later
    }

    /// Bit `i` is the high bit of `block[i]`. `N` is 16, 32 or 64.
    #[inline(always)]
    fn high_bits<const N: usize>(self, block: [u8; N]) -> u64 {
        let mut mask = 0;
        for (at, word) in block.as_chunks::<8>().0.iter().enumerate() {
            // The multiplication gathers the eight high bits in the top byte.
            let high = u64::from_le_bytes(*word) & 0x8080_8080_8080_8080;
            mask |= (high.wrapping_mul(0x0002_0408_1020_4081) >> 56) << (8 * at);
        }
        mask
    }

    /// Bit `i` is bit `bit` of `block[i]`.
    #[inline(always)]
    fn plane(self, mut block: [u8; 64], bit: u32) -> u64 {
        for bytes in block.chunks_exact_mut(size_of::<Self::Bits>()) {
            let shifted = self.shift_left(bytemuck::pod_read_unaligned(bytes), 7 - bit);
            bytes.copy_from_slice(bytemuck::bytes_of(&shifted));
        }
        self.high_bits(block)
    }

    /// Bit `i` says whether `a[i] == b[i]`. `N` is 16, 32 or 64.
    #[inline(always)]
    fn equal_bytes<const N: usize>(self, mut a: [u8; N], b: [u8; N]) -> u64 {
        const LOWS: u64 = 0x7F7F_7F7F_7F7F_7F7F;
        for (x, &y) in a.as_chunks_mut::<8>().0.iter_mut().zip(b.as_chunks::<8>().0) {
            let differ = u64::from_ne_bytes(*x) ^ u64::from_ne_bytes(y);
            *x = (!(((differ & LOWS) + LOWS) | differ)).to_ne_bytes();
        }
        self.high_bits(a)
    }

    /// Bit `i` says whether `block[i] == byte`. `N` is 16, 32 or 64.
    #[inline(always)]
    fn positions<const N: usize>(self, block: &[u8; N], byte: u8) -> u64 {
        self.equal_bytes(*block, [byte; N])
    }
}

/// All of each number whose highest bit is set in `highs`, which has no other bits.
#[inline(always)]
fn spread<L: Lanes, N: Number>(lanes: L, highs: L::Bits) -> L::Bits {
    lanes.or(highs, lanes.subtract(highs, lanes.shift_right(highs, N::BITS - 1)))
}

/// [`Lanes::excess`] for a back end that has no instruction for it.
#[inline(always)]
pub(crate) fn excess_by_words<L: Lanes, N: Number>(lanes: L, a: L::Bits, b: L::Bits) -> L::Bits {
    // The highest bit of each number stops borrows, and is worked out separately.
    let (highs, differ) = (lanes.splat(N::ONES << (N::BITS - 1)), lanes.xor(a, b));
    let difference =
        lanes.xor(lanes.subtract(lanes.or(a, highs), lanes.and_not(b, highs)), lanes.and_not(highs, differ));
    let borrows = lanes.and(lanes.or(lanes.and_not(b, a), lanes.and_not(difference, differ)), highs);
    lanes.and_not(difference, spread::<L, N>(lanes, borrows))
}

/// [`Lanes::where_equal`] for a back end that has no instruction for it.
#[inline(always)]
fn where_equal_by_words<L: Lanes, N: Number>(
    lanes: L,
    [a, b]: [L::Bits; 2],
    then: L::Bits,
    otherwise: L::Bits,
) -> L::Bits {
    let (lows, differ) = (lanes.splat(!(N::ONES << (N::BITS - 1))), lanes.xor(a, b));
    let unequal = lanes.and_not(lanes.or(lanes.add(lanes.and(differ, lows), lows), differ), lows);
    lanes.xor(then, lanes.and(lanes.xor(then, otherwise), spread::<L, N>(lanes, unequal)))
}

/// The vector at the start of `bytes`.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
#[inline(always)]
pub(crate) fn read<V: Pod>(bytes: &[u8]) -> V {
    bytemuck::pod_read_unaligned(&bytes[..size_of::<V>()])
}

/// The `N` bytes from `at` on, if there are that many.
#[inline(always)]
pub fn block<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
    // In this form the compiler keeps one comparison, against a limit that it computes once.
    if bytes.len() >= N && at <= bytes.len() - N { bytes[at..].first_chunk().copied() } else { None }
}
