use crate::{Lanes, portable};
use std::{fmt, str::FromStr, sync::OnceLock};

/// An instruction set that this processor supports. Every back end gives the same results.
///
/// ```
/// use levkit_simd::Backend;
///
/// assert!(Backend::supported().any(|backend| backend == Backend::current()));
/// assert_eq!("portable".parse::<Backend>().unwrap().name(), "portable");
/// ```
#[derive(Clone, Copy)]
pub struct Backend(Token);

/// Holding a pulp token proves that the processor has its instructions.
#[derive(Clone, Copy)]
enum Token {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(pulp::aarch64::Neon),
    Portable(portable::Words),
}

/// Which back end a [`Backend`] is, in the order of [`Backend::NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    /// AVX-512.
    Avx512,
    /// AVX2 with BMI.
    Avx2,
    /// NEON.
    Neon,
    /// Plain words.
    Portable,
}

/// Evaluates an expression on the lanes of a back end.
macro_rules! on_lanes {
    ($backend:expr, |$lanes:ident| $body:expr) => {
        match $backend.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512($lanes) => $body,
            #[cfg(target_arch = "x86_64")]
            Token::Avx2($lanes) => $body,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Token::Neon($lanes) => $body,
            Token::Portable($lanes) => $body,
        }
    };
}

#[inline(always)]
fn sizes<L: Lanes>(_: L) -> (usize, usize) {
    (L::WORDS, L::COMPARED_BYTES)
}

impl Backend {
    /// The name of every back end, on any processor, fastest first.
    pub const NAMES: &'static [&'static str] = &["avx512", "avx2", "neon", "portable"];

    /// The back end in use: the one that the variable `LEVKIT_BACKEND` names, if this processor
    /// supports it, and otherwise the fastest. The variable is read once.
    #[inline]
    pub fn current() -> Self {
        static CURRENT: OnceLock<Backend> = OnceLock::new();
        *CURRENT.get_or_init(|| Self::from_env().unwrap_or_else(|_| Self::fastest()))
    }

    /// The back end that `LEVKIT_BACKEND` asks for, or the fastest if it is unset or empty.
    ///
    /// # Errors
    /// If it names no back end that this processor supports, which [`current`](Self::current) ignores.
    pub fn from_env() -> Result<Self, BackendError> {
        match std::env::var_os("LEVKIT_BACKEND") {
            Some(name) if !name.is_empty() => name.to_string_lossy().parse(),
            _ => Ok(Self::fastest()),
        }
    }

    /// The back ends that this processor supports, fastest first.
    pub fn supported() -> impl Iterator<Item = Self> {
        let tokens = [
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V4::try_new().map(Token::Avx512),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Token::Avx2),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            pulp::aarch64::Neon::try_new().map(Token::Neon),
            Some(Token::Portable(portable::words())),
        ];
        tokens.into_iter().flatten().map(Self)
    }

    /// `"avx512"`, `"avx2"`, `"neon"` or `"portable"`.
    pub fn name(self) -> &'static str {
        Self::NAMES[self.instructions() as usize]
    }

    #[doc(hidden)]
    #[inline]
    pub fn instructions(self) -> Instructions {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => Instructions::Avx512,
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => Instructions::Avx2,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Token::Neon(_) => Instructions::Neon,
            Token::Portable(_) => Instructions::Portable,
        }
    }

    /// [`Lanes::WORDS`].
    #[doc(hidden)]
    #[inline]
    pub fn words(self) -> usize {
        on_lanes!(self, |lanes| sizes(lanes).0)
    }

    /// Whether one or two instructions compare 64 bytes.
    #[doc(hidden)]
    #[inline]
    pub fn compares_bytes(self) -> bool {
        on_lanes!(self, |lanes| sizes(lanes).1 >= 64)
    }

    fn fastest() -> Self {
        Self::supported().next().unwrap_or(Self(Token::Portable(portable::words())))
    }
}

impl FromStr for Backend {
    type Err = BackendError;

    fn from_str(name: &str) -> Result<Self, BackendError> {
        Self::supported()
            .find(|backend| backend.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| BackendError { name: name.to_owned() })
    }
}

impl PartialEq for Backend {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Backend {}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no back end, or one that this processor lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BackendError {
    name: String,
}

impl fmt::Display for BackendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = Backend::NAMES.iter().any(|name| name.eq_ignore_ascii_case(&self.name));
        let fault = if known { "is not supported by this processor" } else { "is unknown" };
        let supported: Vec<_> = Backend::supported().map(Backend::name).collect();
        write!(f, "the back end {:?} {fault}; use one of {}", self.name, supported.join(", "))
    }
}

impl std::error::Error for BackendError {}

/// Work that is written once for every back end.
pub trait Kernel {
    /// What the work returns.
    type Output;

    /// Does the work. This and all that it calls with `lanes` must be `#[inline(always)]`, or it is
    /// compiled without the back end's instructions.
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// Runs `kernel` with the instructions of `backend`.
#[inline(always)]
pub fn dispatch<K: Kernel>(backend: Backend, kernel: K) -> K::Output {
    on_lanes!(backend, |lanes| on(lanes, kernel))
}

/// The same for a kernel that gains next to nothing from AVX-512. It gets AVX2 there, so that it is compiled
/// once less.
#[inline(always)]
pub fn dispatch_narrow<K: Kernel>(backend: Backend, kernel: K) -> K::Output {
    match backend.0 {
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(lanes) => on(*lanes, kernel),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(lanes) => on(lanes, kernel),
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        Token::Neon(lanes) => on(lanes, kernel),
        Token::Portable(lanes) => on(lanes, kernel),
    }
}

#[inline(always)]
fn on<L: Lanes, K: Kernel>(lanes: L, kernel: K) -> K::Output {
    lanes.enter(
        #[inline(always)]
        move || kernel.run(lanes),
    )
}
