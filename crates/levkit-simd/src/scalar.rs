/// `word`, pinned to a general register.
///
/// Left alone, the compiler packs two scalar chains into one vector and unpacks them at every step,
/// which makes Myers' algorithm on four words more than twice as slow (text-256 in the peer benchmark).
#[allow(unsafe_code, unused_mut)]
#[inline(always)]
pub fn scalar(mut word: u64) -> u64 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    // SAFETY: the assembly is only a comment, so it changes no register, flag or memory.
    unsafe {
        std::arch::asm!("/* {0} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
    }
    word
}
