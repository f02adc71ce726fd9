use crate::cell;

/// The last row of Sellers' table (1980): for each end offset in `text`, from 0 to its length, the least
/// distance from `pattern` to a substring that ends there.
///
/// It is the usual table with a top row of zeros, because a substring may start anywhere.
///
/// ```
/// assert_eq!(levkit_reference::sellers(b"cat", b"a cut"), [3, 2, 2, 2, 2, 1]);
/// ```
pub fn sellers<T: PartialEq>(pattern: &[T], text: &[T]) -> Vec<usize> {
    let mut above = vec![0; text.len() + 1];
    let mut row = above.clone();
    for (i, x) in pattern.iter().enumerate() {
        row[0] = i + 1;
        for (j, y) in text.iter().enumerate() {
            row[j + 1] = cell(above[j + 1], row[j], above[j], x == y);
        }
        std::mem::swap(&mut above, &mut row);
    }
    above
}
