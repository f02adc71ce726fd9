//! A corpus on known inputs, and on those that indexes have got wrong.

use levkit::{Corpus, Metric};

#[test]
fn the_interface() {
    fn shared<T: Send + Sync>(_: &T) {}

    let words = ["lose", "loud", "love", "lovely"];
    let corpus = Corpus::new(&words[..]);
    shared(&corpus);
    assert_eq!(corpus.distances("loue"), [1u32, 1, 1, 3]);
    assert_eq!(corpus.nearest("loue", 2).len(), 2);
    assert_eq!(corpus.nearest("unrelated", usize::MAX).len(), 4);
    assert_eq!(corpus.matrix(&["love", "lost"]).row(1), [1u32, 2, 2, 4]);
    assert_eq!((corpus.get(3), corpus.get(4)), (Some("lovely"), None));
}

#[test]
fn no_entry_is_missed() {
    let corpus = Corpus::new(["سلام", "thank you", ""]);
    let first = |query, max| corpus.within(query, max).first().map(|found| found.index);
    assert_eq!((first("سلام", 0), first("thankyou", 1), first("", 0)), (Some(0), Some(1), Some(2)));
}

#[test]
fn a_corpus_may_be_empty_or_huge_in_one_entry() {
    let empty = Corpus::new([""; 0]);
    assert_eq!((empty.nearest("a", 1), empty.matrix(&["a"]).shape()), (vec![], (1, 0)));
    let long = "ab".repeat(50_000);
    assert_eq!(Corpus::with_metric(["ab", &long], Metric::Indel).distances(&long[1..]), [99_997, 1]);
}
