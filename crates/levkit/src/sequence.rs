use crate::{Symbol, finder::Haystack, short, text};
use levkit_core::shorter_first;
use levkit_myers::word;
use std::{borrow::Cow, rc::Rc, sync::Arc};

/// An input: text, compared by Unicode scalar value, or a run of [`Symbol`]s, compared by element.
///
/// It is implemented for `str`, `String`, slices, arrays and `Vec`s, and for references and the
/// standard smart pointers to them. Two inputs must both be text, or have the same symbol type.
/// The trait is sealed.
pub trait Sequence: Sealed {}

impl<S: Sealed + ?Sized> Sequence for S {}

pub trait Sealed {
    /// `str` or `[T]`.
    type Slice: Slice + ?Sized;

    fn slice(&self) -> &Self::Slice;
}

/// Work on two inputs of any one symbol type.
pub trait OnSymbols {
    type Output;

    fn call<T: Symbol>(self, a: &[T], b: &[T]) -> Self::Output;
}

pub trait Slice: Haystack + Sync {
    /// The number of symbols.
    fn symbols(&self) -> usize;

    /// A function from a start and a number of symbols to the index at which those end.
    fn ends(&self) -> impl Fn(usize, usize) -> usize;

    /// Calls `work` with the symbols of both inputs.
    fn on_symbols<W: OnSymbols>(a: &Self, b: &Self, work: W) -> W::Output;

    /// The distance, or any number above `max` if it is above `max`.
    fn bounded(engine: crate::Engine, a: &Self, b: &Self, max: usize) -> usize;
}

impl Slice for str {
    fn symbols(&self) -> usize {
        self.chars().count()
    }

    fn ends(&self) -> impl Fn(usize, usize) -> usize {
        let ascii = self.is_ascii();
        move |start, symbols| match ascii {
            true => start + symbols,
            false => self[start..].char_indices().nth(symbols).map_or(self.len(), |(at, _)| start + at),
        }
    }

    fn on_symbols<W: OnSymbols>(a: &str, b: &str, work: W) -> W::Output {
        text::on_symbols(a, b, work)
    }

    #[inline]
    fn bounded(engine: crate::Engine, a: &str, b: &str, max: usize) -> usize {
        text::bounded(&engine, a, b, max)
    }
}

impl<T: Symbol> Slice for [T] {
    fn symbols(&self) -> usize {
        self.len()
    }

    fn ends(&self) -> impl Fn(usize, usize) -> usize {
        |start, symbols| start + symbols
    }

    fn on_symbols<W: OnSymbols>(a: &[T], b: &[T], work: W) -> W::Output {
        work.call(a, b)
    }

    #[inline]
    fn bounded(engine: crate::Engine, a: &[T], b: &[T], max: usize) -> usize {
        // The ladder's first rung, without the call, which is a tenth of the time for a word.
        let (a, b) = shorter_first(a, b);
        if b.len() <= word::LONGEST {
            short::distance(engine.backend, a, b, max)
        } else {
            engine.bounded(a, b, max)
        }
    }
}

macro_rules! sequences {
    ($([$($generics:tt)*] $sequence:ty => $slice:ty, |$this:ident| $view:expr;)*) => {$(
        impl<$($generics)*> Sealed for $sequence {
            type Slice = $slice;

            #[inline(always)]
            fn slice(&self) -> &$slice {
                let $this = self;
                $view
            }
        }
    )*};
}

sequences! {
    [] str => str, |text| text;
    [] String => str, |text| text;
    [T: Symbol] [T] => [T], |symbols| symbols;
    [T: Symbol] Vec<T> => [T], |symbols| symbols;
    [T: Symbol, const N: usize] [T; N] => [T], |symbols| symbols;
    [S: Sealed + ?Sized] &S => S::Slice, |pointer| S::slice(pointer);
    [S: Sealed + ?Sized] &mut S => S::Slice, |pointer| S::slice(pointer);
    [S: Sealed + ?Sized] Box<S> => S::Slice, |pointer| S::slice(pointer);
    [S: Sealed + ?Sized] Rc<S> => S::Slice, |pointer| S::slice(pointer);
    [S: Sealed + ToOwned + ?Sized] Cow<'_, S> => S::Slice, |pointer| S::slice(pointer);
    [S: Sealed + ?Sized] Arc<S> => S::Slice, |pointer| S::slice(pointer);
}
