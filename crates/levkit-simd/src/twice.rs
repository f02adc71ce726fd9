//! Two vectors as one of twice the width.

use crate::Lanes;

/// The lanes of `L`, whose vector has at most half of [`MOST_WORDS`](crate::MOST_WORDS), twice over.
#[derive(Clone, Copy)]
pub struct Twice<L>(pub L);

macro_rules! on_both {
    ($($name:ident),*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::Bits, b: Self::Bits) -> Self::Bits {
            [self.0.$name(a[0], b[0]), self.0.$name(a[1], b[1])]
        }
    )*};
}

impl<L: Lanes> Lanes for Twice<L> {
    type Bits = [L::Bits; 2];
    const COMPARED_BYTES: usize = 0;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.enter(work)
    }

    on_both!(and, or, xor, and_not, add, subtract);

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Bits {
        [self.0.splat(word); 2]
    }
    #[inline(always)]
    fn next_word(self, v: Self::Bits) -> Self::Bits {
        let mut words = self.words(self.previous_lane(v));
        words[0] = 0;
        self.load(&words)
    }
    #[inline(always)]
    fn shift_left(self, v: Self::Bits, count: u32) -> Self::Bits {
        [self.0.shift_left(v[0], count), self.0.shift_left(v[1], count)]
    }
    #[inline(always)]
    fn shift_right(self, v: Self::Bits, count: u32) -> Self::Bits {
        [self.0.shift_right(v[0], count), self.0.shift_right(v[1], count)]
    }
    #[inline(always)]
    fn next_lane(self, v: Self::Bits, bit: u64) -> Self::Bits {
        self.0.next_lane_of_two(v, bit)
    }
    #[inline(always)]
    fn previous_lane(self, v: Self::Bits) -> Self::Bits {
        self.0.previous_lane_of_two(v)
    }
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Bits {
        [self.0.load(words), self.0.load(&words[L::WORDS..])]
    }
    #[inline(always)]
    fn widen<const N: usize>(self, bytes: &[u8]) -> Self::Bits {
        [self.0.widen::<N>(bytes), self.0.widen::<N>(&bytes[N * L::WORDS..])]
    }
    #[inline(always)]
    fn last_lane(self, v: Self::Bits) -> u64 {
        self.0.last_lane(v[0])
    }
}
