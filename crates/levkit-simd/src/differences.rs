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
