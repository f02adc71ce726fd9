use levkit_core::{Symbol, input::Input};
use std::{borrow::Cow, ops::Range, rc::Rc, sync::Arc};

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

/// Two [`Sequence`]s of one kind: a tuple `(a, b)`, or a reference to one. The trait is sealed.
pub trait SequencePair: SealedPair {}

impl<P: SealedPair> SequencePair for P {}

pub trait SealedPair {
    fn inputs(&self) -> (Input<'_>, Input<'_>);
}

impl<A: Sequence, B: Sequence<Slice = A::Slice>> SealedPair for (A, B) {
    #[inline(always)]
    fn inputs(&self) -> (Input<'_>, Input<'_>) {
        (input(&self.0), input(&self.1))
    }
}

impl<P: SealedPair> SealedPair for &P {
    #[inline(always)]
    fn inputs(&self) -> (Input<'_>, Input<'_>) {
        P::inputs(self)
    }
}

/// `str` or `[T]`. Generics end here: all that lies below takes an [`Input`].
pub trait Slice: Sync + 'static {
    fn input(&self) -> Input<'_>;

    fn part(&self, range: Range<usize>) -> &Self;

    /// The `parts` one after another. Shows `ended` where each one ends.
    fn concat(parts: impl IntoIterator<Item = impl AsRef<Self>>, ended: impl FnMut(usize)) -> Box<Self>;
}

impl Slice for str {
    #[inline(always)]
    fn input(&self) -> Input<'_> {
        Input::Text(self)
    }

    fn part(&self, range: Range<usize>) -> &str {
        &self[range]
    }

    fn concat(parts: impl IntoIterator<Item = impl AsRef<str>>, mut ended: impl FnMut(usize)) -> Box<str> {
        let mut all = String::new();
        for part in parts {
            all += part.as_ref();
            ended(all.len());
        }
        all.into()
    }
}

impl<T: Symbol> Slice for [T] {
    #[inline(always)]
    fn input(&self) -> Input<'_> {
        T::input(self)
    }

    fn part(&self, range: Range<usize>) -> &[T] {
        &self[range]
    }

    fn concat(parts: impl IntoIterator<Item = impl AsRef<[T]>>, mut ended: impl FnMut(usize)) -> Box<[T]> {
        let mut all = Vec::new();
        for part in parts {
            all.extend_from_slice(part.as_ref());
            ended(all.len());
        }
        all.into()
    }
}

/// A sequence as the code without generics takes it.
#[inline(always)]
pub(crate) fn input<S: Sequence + ?Sized>(sequence: &S) -> Input<'_> {
    sequence.slice().input()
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
