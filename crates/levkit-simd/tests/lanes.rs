//! Each lane operation against a scalar model, on every back end of this processor.

use levkit_simd::{
    AVX512_STAND_IN, Backend, Kernel, Lanes, MOST_WORDS, Number, Twice, Utf8, block, bytemuck::cast_slice,
    dispatch, transpose,
};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

type Words = [u64; MOST_WORDS];

/// Runs a kernel on two vectors as one, where they fit.
struct Doubled<K>(K);

impl<K: Kernel<Output = ()>> Kernel for Doubled<K> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        if const { 2 * L::WORDS <= MOST_WORDS } {
            self.0.run(Twice(lanes));
        }
    }
}

struct Bits([Words; 3], u32);

impl Kernel for Bits {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self([x, y, z], count) = self;
        let (a, b, c) = (lanes.load(&x), lanes.load(&y), lanes.load(&z));
        let check = |name: &str, found: L::Bits, model: &dyn Fn(usize) -> u64| {
            let expected: Words = std::array::from_fn(|w| if w < L::WORDS { model(w) } else { 0 });
            assert_eq!(lanes.words(found), expected, "{name}");
        };
        check("splat", lanes.splat(x[0]), &|_| x[0]);
        check("and", lanes.and(a, b), &|w| x[w] & y[w]);
        check("or", lanes.or(a, b), &|w| x[w] | y[w]);
        check("xor", lanes.xor(a, b), &|w| x[w] ^ y[w]);
        check("not", lanes.not(a), &|w| !x[w]);
        check("and_not", lanes.and_not(a, b), &|w| x[w] & !y[w]);
        check("add", lanes.add(a, b), &|w| x[w].wrapping_add(y[w]));
        check("subtract", lanes.subtract(a, b), &|w| x[w].wrapping_sub(y[w]));
        check("next_word", lanes.next_word(a), &|w| w.checked_sub(1).map_or(0, |before| x[before]));
        check("shift_left", lanes.shift_left(a, count), &|w| x[w] << count);
        check("shift_right", lanes.shift_right(a, count), &|w| x[w] >> count);
        check("or_xor", lanes.or_xor(a, b, c), &|w| x[w] | (y[w] ^ z[w]));
        check("or_and_not", lanes.or_and_not(a, b, c), &|w| x[w] | (y[w] & !z[w]));
        check("and_or_not", lanes.and_or_not(a, b, c), &|w| x[w] & (y[w] | !z[w]));
        check("and_neither", lanes.and_neither(a, b, c), &|w| x[w] & !y[w] & !z[w]);
        let bytes = x.map(u64::to_le_bytes).concat();
        let group = |n: usize, w: usize| {
            bytes[n * w..][..n].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        check("widen 1", lanes.widen::<1>(&bytes), &|w| group(1, w));
        check("widen 2", lanes.widen::<2>(&bytes), &|w| group(2, w));
        check("widen 4", lanes.widen::<4>(&bytes), &|w| group(4, w));

        let blocks: [[u64; 2]; MOST_WORDS] = std::array::from_fn(|w| [x[w], y[w]].map(u64::to_le));
        let [firsts, seconds] = lanes.unzipped(|w| &blocks[w]);
        check("unzipped, first", firsts, &|w| x[w]);
        check("unzipped, second", seconds, &|w| y[w]);
        let mut square = [a, b, c, lanes.not(a)];
        let rows = square.map(|v| lanes.words(v));
        transpose(lanes, &mut square);
        for (j, &v) in square.iter().enumerate() {
            check("transpose", v, &|w| {
                (0..64).map(|bit| (rows[bit % 4][w] >> (bit / 4 * 4 + j) & 1) << bit).sum()
            });
        }

        // Clearing most of `b ^ a` makes some numbers equal.
        let near = lanes.xor(a, lanes.and(b, lanes.splat((0xFF << (count & 56)) * (z[1] & 1))));
        for b in [b, near] {
            numbers::<L, u8>(lanes, a, b, c);
            numbers::<L, u16>(lanes, a, b, c);
            numbers::<L, u64>(lanes, a, b, c);
        }

        let in_order = |v| -> Vec<u64> {
            (0..L::LANES).map(|l| lanes.words(v)[L::WORDS - 1 - l % L::WORDS] >> (l / L::WORDS) & 1).collect()
        };
        let (before, bit) = (in_order(a), y[0] & 1);
        assert_eq!(in_order(lanes.next_lane(a, bit)), [&[bit], &before[..L::LANES - 1]].concat());
        assert_eq!(in_order(lanes.previous_lane(a)), [&before[1..], &[0]].concat());
        assert!((0..L::LANES).all(|lane| u64::from(L::lane(&a, lane)) == before[lane]));
        let mut all_but_one = [!0; MOST_WORDS];
        all_but_one[z[0] as usize % L::WORDS] ^= 1 << count;
        assert!(lanes.is_full(lanes.splat(!0)) && !lanes.is_full(lanes.load(&all_but_one)));
        assert_eq!(lanes.last_lane(a), before[L::LANES - 1]);
    }
}

#[inline(always)]
fn numbers<L: Lanes, N: Number>(lanes: L, a: L::Bits, b: L::Bits, c: L::Bits) {
    let split =
        |v: L::Bits| -> Vec<u64> { cast_slice::<_, N>(&[v]).iter().map(|&number| number.into()).collect() };
    let (x, y, z) = (split(a), split(b), split(c));
    let model = |number: &dyn Fn(usize) -> u64| (0..x.len()).map(number).collect::<Vec<_>>();
    assert_eq!(split(lanes.excess::<N>(a, b)), model(&|at| x[at].saturating_sub(y[at])));
    assert_eq!(split(lanes.larger::<N>(a, b)), model(&|at| x[at].max(y[at])));
    assert_eq!(
        split(lanes.where_equal::<N>([a, b], c, b)),
        model(&|at| if x[at] == y[at] { z[at] } else { y[at] })
    );
}

struct Bytes<'a, const N: usize>(&'a [u8], &'a [u8]);

impl<const N: usize> Kernel for Bytes<'_, N> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (a, b): ([u8; N], [u8; N]) = (block(self.0, 0).unwrap(), block(self.1, 0).unwrap());
        let mask = |model: &dyn Fn(usize) -> bool| (0..N).map(|at| u64::from(model(at)) << at).sum::<u64>();
        for len in 0..=N {
            assert_eq!(lanes.padded::<N>(&a[..len])[..], [&a[..len], &vec![0; N - len]].concat());
        }
        assert_eq!(lanes.later_bytes(a)[..], [&a[1..], &[0]].concat());
        let (first, order): ([u8; 16], [u8; 16]) = (block(&a, 0).unwrap(), block(&b, 0).unwrap());
        let order = order.map(|at| if at < 0x80 { at % 16 } else { 0x80 });
        assert_eq!(
            lanes.shuffled(first, order),
            order.map(|at| if at < 16 { first[usize::from(at)] } else { 0 })
        );
        assert_eq!(lanes.high_bits(a), mask(&|at| a[at] >= 0x80));
        for bit in 0..8 {
            assert_eq!(lanes.plane(lanes.padded(&a), bit), mask(&|at| a[at] >> bit & 1 == 1));
        }
        assert_eq!(lanes.equal_bytes(a, b), mask(&|at| a[at] == b[at]));
        assert_eq!(lanes.positions(&a, b[0]), mask(&|at| a[at] == b[0]));
    }
}

struct Text<'a, const N: usize>(&'a str);

impl<const N: usize> Kernel for Text<'_, N> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let end = (0..=N).rfind(|&end| self.0.is_char_boundary(end)).unwrap();
        let (text, mut room) = (&self.0[..end], [0; 128]);
        let Some(utf8) = Utf8::<N>::new(lanes, text) else {
            return assert!(text.chars().any(|symbol| symbol.len_utf8() == 4));
        };
        utf8.decode(lanes, &mut room[..2 * N]);
        let mut expected: Vec<u8> = text.encode_utf16().flat_map(u16::to_ne_bytes).collect();
        assert_eq!(utf8.count(), text.chars().count());
        expected.resize(room.len(), 0);
        assert_eq!(room[..], expected);
    }
}

/// Runs a kernel on every back end, and on the stand-in for AVX-512.
fn everywhere<K: Kernel<Output = ()>>(kernel: impl Fn() -> K) {
    Backend::supported().for_each(|backend| dispatch(backend, kernel()));
    kernel().run(AVX512_STAND_IN);
}

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![any::<u8>(), 0x7F..0x81u8], 64)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn operations_on_bits(words in any::<[Words; 3]>(), count in 0..64u32) {
        everywhere(|| Bits(words, count));
        everywhere(|| Doubled(Bits(words, count)));
    }

    #[test]
    fn operations_on_bytes(a in bytes(), b in bytes()) {
        let (x, y) = (block::<32>(&a, 0).unwrap(), block(&b, 0).unwrap());
        let differences = x.iter().zip(y).map(|(x, y)| u32::from(x.abs_diff(y)));
        let sum = differences.sum();
        assert_eq!(levkit_simd::sum_of_differences(&x, &y), sum);
        let furthest = x.map(|x| if x < 128 { 255 } else { 0 });
        for at in 0..4 {
            let within = |most: u32| levkit_simd::any_within(&x, std::array::from_fn(|i| if i == at { &y } else { &furthest }), most as u16);
            assert!(within(sum) && (sum == 0 || !within(sum - 1)));
        }
        everywhere(|| Bytes::<16>(&a, &b));
        everywhere(|| Bytes::<32>(&a, &b));
        everywhere(|| Bytes::<64>(&a, &b));
    }

    #[test]
    fn decoding(text in "([\\x00-\\x7F]{0,9}|[\u{80}-\u{7FF}]|[\u{800}-\u{FFFF}]|[\u{7F}\u{80}\u{7FF}\u{800}\u{FFFF}]){0,20}\u{10000}?") {
        everywhere(|| Text::<16>(&text));
        everywhere(|| Text::<32>(&text));
        everywhere(|| Text::<64>(&text));
    }
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    let message = |name: &str| name.parse::<Backend>().unwrap_err().to_string();
    assert!(message("sse9").starts_with("the back end \"sse9\" is unknown; use one of "));
    let foreign = if cfg!(target_arch = "aarch64") { "avx2" } else { "neon" };
    assert!(
        message(foreign).contains("is not supported by this processor")
            && message(foreign).ends_with("portable")
    );
}
