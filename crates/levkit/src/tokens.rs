use levkit_core::numbering::Numbering;
use std::hash::Hash;

/// Numbers words, lines or any other items so that levkit can compare them: equal items get equal
/// ids, from 0 in order of appearance.
///
/// ```
/// let (a, b) = levkit::tokens("the cat sat".split(' '), "the dog sat".split(' '));
/// assert_eq!((&a[..], &b[..]), (&[0, 1, 2][..], &[0, 3, 2][..]));
/// assert_eq!(levkit::distance(&a, &b), 1);
/// ```
pub fn tokens<T: Hash + Eq>(
    a: impl IntoIterator<Item = T>,
    b: impl IntoIterator<Item = T>,
) -> (Vec<u64>, Vec<u64>) {
    // 64 bits, because no number of different items may wrap an id.
    let mut ids = Numbering::default();
    let mut id = |item| ids.add_item(item) as u64;
    (a.into_iter().map(&mut id).collect(), b.into_iter().map(&mut id).collect())
}
