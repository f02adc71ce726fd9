//! The sum of the differences of bytes, with instructions that need no dispatch.

/// The sum of `a[i].abs_diff(b[i])`.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn sum_of_differences(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    // Left to itself, the compiler widens each byte, which takes four times as long.
    let ([a, b], sse2) = ([a, b].map(|&bytes| pulp::cast::<_, [_; 2]>(bytes)), crate::portable::words().sse2);
    let halves = sse2._mm_add_epi32(sse2._mm_sad_epu8(a[0], b[0]), sse2._mm_sad_epu8(a[1], b[1]));
    pulp::cast::<_, [u32; 4]>(sse2._mm_add_epi32(halves, sse2._mm_unpackhi_epi64(halves, halves)))[0]
}

/// The sum of `a[i].abs_diff(b[i])`.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub fn sum_of_differences(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    a.iter().zip(b).map(|(&a, &b)| u16::from(a.abs_diff(b))).sum::<u16>().into()
}

/// Whether the [`sum_of_differences`] between `a` and any of four others is at most `most`.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn any_within(a: &[u8; 32], others: [&[u8; 32]; 4], most: u16) -> bool {
    let (a, sse2) = (pulp::cast::<_, [_; 2]>(*a), crate::portable::words().sse2);
    let halves = |at: usize| {
        let b = pulp::cast::<_, [_; 2]>(*others[at]);
        sse2._mm_add_epi32(sse2._mm_sad_epu8(b[0], a[0]), sse2._mm_sad_epu8(b[1], a[1]))
    };
    let twos = [sse2._mm_packs_epi32(halves(0), halves(1)), sse2._mm_packs_epi32(halves(2), halves(3))];
    let sums = sse2._mm_madd_epi16(sse2._mm_packs_epi32(twos[0], twos[1]), sse2._mm_set1_epi16(1));
    sse2._mm_movemask_epi8(sse2._mm_cmpgt_epi32(sums, sse2._mm_set1_epi32(most.into()))) != 0xFFFF
}

/// Whether the [`sum_of_differences`] between `a` and any of four others is at most `most`.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub fn any_within(a: &[u8; 32], others: [&[u8; 32]; 4], most: u16) -> bool {
    others.iter().fold(u32::MAX, |least, b| least.min(sum_of_differences(a, b))) <= most.into()
}
