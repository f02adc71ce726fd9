//! What the levkit crates share. [`Symbol`] and [`Op`] are its only stable items; the hidden modules serve the
//! other levkit crates, which depend on this exact version.

#[doc(hidden)]
pub mod affix;
#[doc(hidden)]
pub mod attempt;
mod bits;
#[doc(hidden)]
pub mod classes;
#[doc(hidden)]
pub mod coded;
#[doc(hidden)]
pub mod costs;
#[doc(hidden)]
pub mod crew;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod inputs;
#[doc(hidden)]
pub mod interrupt;
#[doc(hidden)]
pub mod numbered;
#[doc(hidden)]
pub mod numbering;
mod op;
#[doc(hidden)]
pub mod path;
#[doc(hidden)]
pub mod rule;
mod similarity;
#[doc(hidden)]
pub mod strings;
mod symbol;
#[doc(hidden)]
pub mod ties;

pub use op::Op;
pub use symbol::Symbol;
#[doc(hidden)]
pub use {
    bits::{is_ascii, low_bits, set_bits},
    inputs::shorter_first,
    similarity::similarity,
};

/// An alphabet with no more symbols than this is like that of DNA: unrelated strings match in many places.
#[doc(hidden)]
pub const FEW_SYMBOLS: usize = 6;

/// Whether a scorer ends a word at `symbol`. As in Python, that is white space and the four separators of ASCII.
#[doc(hidden)]
#[inline]
pub fn parts_words(symbol: char) -> bool {
    match symbol {
        '!'..='\x7F' => false,
        '\x1C'..=' ' => true,
        _ => symbol.is_whitespace(),
    }
}
