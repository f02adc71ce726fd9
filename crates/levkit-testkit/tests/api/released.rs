//! A program written against commit 2eac023. It names every public item, and must keep compiling unchanged.

use levkit::{
    Alignment, Backend, BackendError, Corpus, Costs, Counts, DistanceMatrix, Edit, Finder, Hit, Match,
    Metric, Op, Pair, Sequence, Strategy, Symbol,
};
use std::{
    borrow::Cow,
    error::Error,
    fmt::{Debug, Display},
    hash::Hash,
    ops::Range,
    panic::{RefUnwindSafe, UnwindSafe},
    rc::Rc,
    str::FromStr,
    sync::Arc,
};

#[test]
fn the_types_keep_their_traits() {
    fn shared<T: Debug + Send + Sync + Unpin + 'static>() {}
    fn value<T: Clone + Debug + Eq + Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    fn key<T: Copy + Eq + Hash>() {}
    fn named<T: Copy + Display + FromStr<Err: Error>>() {}
    fn cloned<T: Clone + UnwindSafe + RefUnwindSafe>() {}

    shared::<(Corpus, Finder, Finder<[u8]>, Finder<[char]>)>();
    cloned::<(Finder, Finder<[u64]>)>();
    value::<(Alignment, Edit, Counts, Costs, Metric, DistanceMatrix, Hit)>();
    value::<(Backend, BackendError, Strategy, Op, Match, Pair)>();
    key::<(Op, Counts, Match, Pair, Strategy)>();
    named::<Backend>();
    assert_eq!((Metric::default(), Counts::default().matches), (Metric::Levenshtein, 0));
}

#[test]
fn the_functions_keep_their_signatures() {
    let distances: [fn(&str, &str) -> usize; 2] =
        [levkit::distance::<str, str>, levkit::par_distance::<str, str>];
    let alignments: [fn(&str, &str) -> Alignment; 2] =
        [levkit::align::<str, str>, levkit::par_align::<str, str>];
    let within: fn(&[u8], &Vec<u8>, usize) -> Option<usize> = levkit::within::<[u8], Vec<u8>>;
    let similarity: fn(&String, &str) -> f64 = levkit::similarity::<String, str>;
    assert_eq!(distances.map(|distance| distance("kitten", "sitting")), [3; 2]);
    assert_eq!(alignments.map(|align| align("kitten", "sitting").cigar()), ["1X3=1X1=1I"; 2]);
    assert_eq!((within(b"ab", &vec![], 2), similarity(&"book".into(), "back")), (Some(2), 0.5));
    let (a, b): (Vec<u64>, Vec<u64>) = levkit::tokens::<&str>(["a", "b"], "b c".split(' '));
    assert_eq!((a, b), (vec![0, 1], vec![1, 2]));
}

#[test]
fn generic_callers_keep_compiling() {
    fn any<S: Sequence + ?Sized>(a: &S, b: &S) -> [usize; 5] {
        let (metric, found) = (Metric::Osa, Finder::new(a).best(b).distance);
        [
            levkit::distance(a, b),
            Strategy::Myers.distance(a, b),
            metric.distance(a, b),
            metric.align(a, b).distance(),
            found,
        ]
    }
    fn kernels<T: Symbol>(a: &[T], b: &[T]) -> [usize; 6] {
        type Distance<T> = fn(&[T], &[T]) -> usize;
        let all: [Distance<T>; 6] = [
            levkit_reference::distance::<T>,
            levkit_myers::distance::<T>,
            levkit_antidiagonal::distance::<T>,
            levkit_transition::distance::<T>,
            levkit_blocked::distance::<T>,
            levkit_blocked::par_distance::<T>,
        ];
        all.map(|distance| distance(a, b))
    }
    fn reexported<
        T: levkit_myers::Symbol
            + levkit_antidiagonal::Symbol
            + levkit_transition::Symbol
            + levkit_blocked::Symbol,
    >(
        symbol: T,
    ) -> u64 {
        symbol.into()
    }

    let of_text = [
        any("ab", "b"),
        any::<Cow<str>>(&"ab".into(), &"b".into()),
        any::<Rc<str>>(&"ab".into(), &"b".into()),
    ];
    let of_symbols = [any(&[1u16, 2], &[3, 2]), any::<Arc<[char]>>(&['a', 'b'].into(), &['b'].into())];
    assert_eq!((of_text, of_symbols), ([[1; 5]; 3], [[1; 5]; 2]));
    let each_width = [
        kernels(b"ab", b"b"),
        kernels(&[1u16], &[]),
        kernels(&[1u32], &[]),
        kernels(&[1u64], &[]),
        kernels(&['a'], &[]),
    ];
    assert_eq!((each_width, reexported('a')), ([[1; 6]; 5], 97));
}

#[test]
fn metrics_costs_and_alignments() {
    const PLAIN: Costs = Costs::new(4, 4, 4);
    let costs = PLAIN
        .with_insertion('e', 2)
        .with_deletion(b'x', 3)
        .with_substitution::<char>('u', 'v', 1)
        .with_transposition(5);
    assert_eq!((costs.defaults(), costs.transposition()), ((4, 4, 4), Some(5)));
    assert_eq!(
        costs.insertions().chain(costs.deletions()).collect::<Vec<(u64, u32)>>(),
        [(101, 2), (120, 3)]
    );
    assert_eq!(costs.substitutions().collect::<Vec<(u64, u64, u32)>>(), [(117, 118, 1)]);
    let presets =
        [Costs::qwerty(), Costs::ocr(), Costs::phonetic(), Costs::learn::<&str, &str>([("a", "b")])];
    assert!(presets.iter().all(|preset| *preset != costs));

    let metrics = [
        Metric::Levenshtein,
        Metric::Osa,
        Metric::Damerau,
        Metric::Indel,
        Metric::Hamming,
        Metric::Weighted(costs),
    ];
    assert_eq!(
        metrics.each_ref().map(|metric| metric.within::<str, str>("ab", "ba", 4)),
        [Some(2), Some(1), Some(1), Some(2), Some(2), None]
    );
    assert_eq!((metrics[3].similarity("ab", "ba"), metrics[3].max_distance(2, 2)), (0.5, 4));

    let alignment = metrics[1].align("ab", "ba");
    let Edit { op, source, target, source_symbols, target_symbols, .. } = alignment.edits()[0].clone();
    assert_eq!((op, source, target, source_symbols, target_symbols), (Op::Transpose, 0..2, 0..2, 2, 2));
    let counts @ Counts { matches, substitutions, insertions, deletions, transpositions, .. } =
        alignment.counts();
    assert_eq!(
        ([matches, substitutions, insertions, deletions, transpositions], counts.error_rate()),
        ([0, 0, 0, 0, 1], 0.5)
    );
    assert!(![Op::Match, Op::Substitute, Op::Insert, Op::Delete].contains(&op));
}

#[test]
fn corpora_and_finders() {
    struct Holder(Corpus, Finder);
    type Lookup = fn(&Corpus, &str, usize) -> Vec<Match>;

    let Holder(corpus, finder) =
        Holder(Corpus::new(vec![String::from("lose"), "love".into()]), Finder::new("ab"));
    let (query, queries) = (String::from("loue"), [Cow::from("dove")]);
    let lookups: [Lookup; 2] = [Corpus::within, Corpus::nearest];
    assert_eq!(
        lookups.map(|lookup| lookup(&corpus, &query, 2)),
        [(); 2].map(|()| corpus.nearest_within(&query, 2, 1))
    );
    let Match { index, distance, .. } = corpus.within(&query, 1)[1];
    assert_eq!((corpus.get(index), distance, corpus.len(), corpus.is_empty()), (Some("love"), 1, 2, false));
    assert_eq!(Corpus::with_metric(["lvoe"], Metric::Osa).distances("love"), [1u32]);
    let pairs: Vec<Pair> = corpus.join_iter(&queries, 1).collect();
    assert_eq!((pairs[0].query, pairs[0].index, pairs[0].distance), (0, 1, 1));
    assert_eq!([corpus.join(&queries, 1), corpus.par_join(&queries, 1)], [pairs.clone(), pairs]);
    let matrix: DistanceMatrix = corpus.par_matrix(&queries);
    assert_eq!((matrix.shape(), matrix.row(0), matrix.get(0, 1)), ((1, 2), vec![2u32, 1], Some(1u32)));
    assert_eq!(corpus.matrix(&queries), matrix);

    fn sendable<I: Iterator + Send>(items: I) -> Vec<I::Item> {
        items.collect()
    }
    let Hit { range, distance, .. } = finder.best::<String>(&query);
    assert_eq!((range, distance), (Range { start: 0, end: 0 }, 2));
    assert_eq!(sendable(finder.find_iter("cab", 0))[0].range, 1..3);
    assert_eq!(sendable(Finder::<[u8]>::new(b"ab").ends(b"cab", 0)), [(3, 0)]);
}

#[test]
fn strategies_back_ends_and_the_reference() {
    use levkit_reference as reference;

    const NAME: &str = Strategy::Reference.name();
    let released = [Strategy::Myers, Strategy::Antidiagonal, Strategy::Transition, Strategy::Blocked];
    assert!(released.iter().all(|strategy| Strategy::ALL.contains(strategy) && strategy.to_string() != NAME));
    assert!(Backend::supported().any(|backend| backend == Backend::current()));
    assert!(Backend::from_env().is_err() || Backend::NAMES.contains(&Backend::current().name()));

    let (a, b) = (&b"ab"[..], &b"b"[..]);
    let limited: [Result<usize, reference::TooLarge>; 3] =
        [reference::recursive(a, b), reference::memoised(a, b), reference::damerau(a, b)];
    assert_eq!(
        (limited, [reference::osa(a, b), reference::indel(a, b), reference::hamming(a, b)]),
        ([Ok(1); 3], [1, 1, 2])
    );
    let weights = reference::Weights {
        insert: |_: &u8| 1,
        delete: |_: &u8| 5,
        substitute: |_: &u8, _: &u8| 9,
        transpose: None,
    };
    assert_eq!((reference::weighted(a, b, &weights), reference::sellers(b, a)), (5u64, vec![1, 1, 0]));
    let table = reference::Table::new(a, b).unwrap();
    assert_eq!((table.distance(), table.rows().len()), (1, 3));
    assert_eq!(reference::align(a, b), Ok(vec![reference::Op::Delete, Op::Match]));
    assert_eq!((reference::RECURSION_LIMIT, reference::TABLE_LIMIT), (24, 1 << 24));
}
