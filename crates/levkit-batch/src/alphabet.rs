//! Symbols as a few digits.
//!
//! A vector for each symbol and position would make a comparison one load, but takes too much memory.
//! With a vector for each *digit* of a symbol's number, it is the `or` of two or three loads.

use levkit_core::{FEW_SYMBOLS, classes::Classes, input::Input, numbering::Numbering};

/// Symbols below this, which include the letters of most alphabets, are looked up in an array.
const DIRECT: usize = 0x800;
/// The most values of a digit.
const MOST_RADIX: usize = 20;

pub(crate) struct Alphabet {
    numbers: Numbering<u64>,
    /// The slots of the unknown symbols, and then those of each number.
    slots: Vec<u8>,
    /// The digits of a symbol; at least two.
    pub digits: usize,
    /// The vectors for one position. The first is empty, for unknown symbols.
    pub stride: usize,
}

impl Alphabet {
    /// An empty numbering, for collecting the symbols.
    pub fn numbering() -> Numbering<u64> {
        Numbering::of_symbols(DIRECT)
    }

    /// The symbols of each of the `classes` get the same digits.
    pub fn new(mut symbols: Vec<u64>, classes: &Classes) -> Self {
        // In order, so that neighbours among the sorted strings share digits too.
        let (mut numbers, mut leaders) = (Self::numbering(), Self::numbering());
        symbols.extend(classes.members());
        symbols.sort_unstable();
        symbols.dedup();
        symbols.iter().for_each(|&symbol| _ = numbers.add(symbol));
        let codes: Vec<_> = symbols.iter().map(|&symbol| leaders.add(classes.of(symbol))).collect();

        let holds_all = |radix: usize, digits| radix.saturating_pow(digits) >= leaders.count();
        let digits = (2..).find(|&digits| holds_all(MOST_RADIX, digits)).unwrap_or(2);
        // A few symbols differ in their first digit alone.
        let needed = if numbers.count() <= FEW_SYMBOLS { 1 } else { digits };
        let radix = (1..MOST_RADIX).find(|&radix| holds_all(radix, needed)).unwrap_or(MOST_RADIX);
        let stride = 1 + digits as usize * radix;
        // Twelve digits fit, and no memory holds more symbols than they can tell apart.
        debug_assert!(stride <= 256);
        let mut slots = vec![0; digits as usize];
        for number in codes {
            let slot = |digit: u32| 1 + digit as usize * radix + number / radix.pow(digit) % radix;
            slots.extend((0..digits).map(|digit| slot(digit) as u8));
        }
        Self { numbers, slots, digits: digits as usize, stride }
    }

    pub fn has_few_symbols(&self) -> bool {
        self.numbers.count() <= FEW_SYMBOLS
    }

    /// Which of a position's vectors hold the digits of `symbol`.
    #[inline(always)]
    pub fn slots(&self, symbol: u64) -> &[u8] {
        &self.slots[self.numbers.get(symbol).map_or(0, |number| number + 1) * self.digits..][..self.digits]
    }
}

/// A query, as the slots of its symbols. It has `MARGIN` unknown symbols at both ends.
pub struct Query {
    /// The first two digits of each symbol.
    pub(crate) first_digits: Vec<[u8; 2]>,
    /// For each further digit, which only large alphabets have, that of each symbol.
    pub(crate) more_digits: Vec<Vec<u8>>,
    pub(crate) len: usize,
    pub(crate) has_few_symbols: bool,
    /// Whether the first digit alone tells the symbols apart.
    pub(crate) has_one_digit: bool,
}

impl Query {
    /// How far a band may reach beyond the query.
    pub(crate) const MARGIN: usize = 4;

    pub(crate) fn new(alphabet: &Alphabet, query: Input) -> Self {
        let len = query.count();
        let mut first_digits = vec![[0; 2]; len + 2 * Self::MARGIN];
        let mut more_digits: Vec<_> = (2..alphabet.digits).map(|_| vec![0; first_digits.len()]).collect();
        let mut at = Self::MARGIN;
        query.for_each(|symbol| {
            let slots = alphabet.slots(symbol);
            first_digits[at] = [slots[0], slots[1]];
            more_digits.iter_mut().zip(&slots[2..]).for_each(|(digits, &slot)| digits[at] = slot);
            at += 1;
        });
        let has_few_symbols = alphabet.has_few_symbols();
        Self { first_digits, more_digits, len, has_few_symbols, has_one_digit: has_few_symbols }
    }

    /// The two slots of each different symbol of the `queries`, and the queries with each symbol's place in that list
    /// as its one digit. `None` if their symbols are too many for that.
    pub(crate) fn in_one_digit(queries: &[Self]) -> Option<(Vec<[u8; 2]>, Vec<Self>)> {
        let mut numbers = Numbering::of_symbols(0);
        let renumbered = |query: &Self| {
            let digit =
                |&slots: &[u8; 2]| Some([numbers.add(u16::from_le_bytes(slots).into()).try_into().ok()?; 2]);
            let first_digits = query.first_digits.iter().map(digit).collect::<Option<_>>()?;
            let own = Self { first_digits, more_digits: Vec::new(), has_one_digit: true, ..*query };
            query.more_digits.is_empty().then_some(own)
        };
        let queries = queries.iter().map(renumbered).collect::<Option<_>>()?;
        Some((numbers.symbols().into_iter().map(|slots| (slots as u16).to_le_bytes()).collect(), queries))
    }
}
