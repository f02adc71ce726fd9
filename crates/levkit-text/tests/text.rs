//! The public calls on known inputs, and the matcher against comparing every entry.

use levkit::{Costs, Metric};
use levkit_text::{
    Cutoff, Decimal, DecimalCosts, DecimalError, Dictionary, Found, Matcher, Measure, OptionError,
    Preparation, Unit, WordCounts,
    cost_file::{self, Fault},
};

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn by(unit: Unit) -> Measure {
    Measure::new(Metric::Levenshtein, Preparation::new(unit)).unwrap()
}

#[test]
fn a_cost_file_of_version_1_opens_whole() {
    // As `levkit learn` of commit 2eac023 wrote it.
    let file = include_str!("version-1.costs");
    let costs = cost_file::parse(file).unwrap();
    assert_eq!(cost_file::write(&costs).lines().collect::<Vec<_>>(), file.lines().collect::<Vec<_>>());
    let measure = Measure::weighted(costs, Preparation::default()).unwrap();
    let distances =
        [("teh", "the"), ("loue", "love"), ("маст", "мост")].map(|(a, b)| measure.compare(a, b).distance);
    assert_eq!(distances, [28, 7, 3].map(Decimal::from));
}

#[test]
fn a_faulty_cost_file_names_the_line_and_the_kind() {
    let fault = |body: &str| {
        cost_file::parse(&format!("levkit-costs 1\n{body}")).map_err(|error| (error.line, error.fault))
    };
    assert_eq!(fault("insert 1\n\ninsert 2"), Err((4, Fault::Repeated(2))));
    assert_eq!(fault("delete -1"), Err((2, Fault::NotACost(DecimalError::Negative("-1".into())))));
    assert_eq!(fault("substitute a a 1"), Err((2, Fault::SameCharacter)));
    assert!(matches!(fault("insert 0.001\ndelete 5000000"), Err((3, Fault::TooLarge(_)))));
    assert_eq!(cost_file::parse("levkit-costs 2").unwrap_err().fault, Fault::Version("2".into()));
}

#[test]
fn each_unit_counts_its_own_symbols() {
    let (a, b) = ("🇩🇪 cafe\u{301}\nx", "🇫🇷 café\nx");
    let units = [Unit::Byte, Unit::Char, Unit::Grapheme, Unit::Word, Unit::Line];
    assert_eq!(units.map(|unit| by(unit).compare(a, b).distance), [5, 2, 1, 1, 1].map(Decimal::from));
}

#[test]
fn options_that_conflict_are_refused() {
    assert_eq!(Preparation::new(Unit::Byte).ignoring_case(), Err(OptionError::BytesHaveNoCase));
    let words = Measure::weighted(Costs::qwerty().into(), Preparation::new(Unit::Word));
    assert_eq!(words, Err(OptionError::CostsNeedCharacters));
}

#[test]
fn a_matcher_equals_comparing_every_entry() {
    let letters = ["", "a", "B ", "ab ", "é"];
    let entries: Vec<String> =
        (0..625).map(|at| [1, 5, 25, 125].map(|place| letters[at / place % 5]).concat()).collect();
    let lopsided = DecimalCosts::new(decimal("0.5"), 2.into(), decimal("1.25")).unwrap();
    let folded = Measure::weighted(lopsided, Preparation::default().ignoring_case().unwrap()).unwrap();
    for measure in [by(Unit::Char), by(Unit::Byte), by(Unit::Grapheme), by(Unit::Word), folded] {
        let matcher = Matcher::new(&entries, measure.clone());
        for query in ["ab B a", "éa", "unknown"] {
            let scored = entries
                .iter()
                .enumerate()
                .skip(1)
                .map(|(index, entry)| (measure.compare(query, entry), index));
            let mut all: Vec<_> =
                scored.map(|(score, index)| (score.distance, index, score.similarity)).collect();
            let found = |cutoff| -> Vec<_> {
                matcher
                    .matches(query, cutoff)
                    .iter()
                    .map(|found| (found.distance.unwrap(), found.index, found.similarity))
                    .collect()
            };
            all.sort_by_key(|&(distance, index, _)| (distance, index));
            assert_eq!(found(Cutoff::default().with_top(7)), all[..7]);
            assert_eq!(
                found(Cutoff::default().with_max(2.into())),
                all[..all.partition_point(|x| x.0 <= 2.into())]
            );
            all.sort_by(|x, y| y.2.total_cmp(&x.2));
            assert_eq!(
                found(Cutoff::default().with_min_similarity(decimal("0.6"))),
                all[..all.partition_point(|x| x.2 >= 0.6)]
            );
            assert_eq!(found(Cutoff::default().with_min_similarity(2.into())), []);
        }
    }
}

#[test]
fn a_join_equals_asking_for_each_query() {
    let parts = ["", "ann ", "Anne ", "bo-b ", "émile ", "x "];
    let entries: Vec<String> =
        (0..900).map(|at| [1, 6, 36, 216].map(|place| parts[at / place % 6]).concat()).collect();
    let queries: Vec<String> = entries.iter().step_by(7).map(|entry| entry.replacen('n', "m", 1)).collect();
    let lopsided = DecimalCosts::new(decimal("0.5"), 2.into(), decimal("1.25")).unwrap();
    let all = Cutoff::default();
    for measure in
        [by(Unit::Char), by(Unit::Word), Measure::weighted(lopsided, Preparation::default()).unwrap()]
    {
        let matcher = Matcher::new(&entries, measure);
        for cutoff in [
            all.with_max(1.into()),
            all.with_min_similarity(decimal("0.85")),
            all.by_similarity().with_top(2),
        ] {
            let numbered = |(at, found): (usize, Vec<Found>)| found.into_iter().map(move |found| (at, found));
            let across =
                queries.iter().map(|query| matcher.matches(query, cutoff)).enumerate().flat_map(numbered);
            assert!(across.eq(matcher.join(&queries, cutoff).in_parallel().pairs()), "{cutoff:?}");
            let mut streamed = Vec::new();
            let ended = matcher.self_join(cutoff).try_for_each(|pairs| {
                streamed.extend_from_slice(pairs);
                Ok::<_, ()>(())
            });
            let inside =
                (0..entries.len()).map(|at| (at, matcher.matches_of_entry(at, cutoff))).flat_map(numbered);
            assert!(ended.is_ok() && !streamed.is_empty() && inside.eq(streamed), "{cutoff:?}");
        }
    }
}

#[test]
fn a_join_ends_when_its_watcher_or_its_visitor_says_so() {
    let entries: Vec<String> = (0..5000).map(|number| format!("entry {number}")).collect();
    let (matcher, mut visits) = (Matcher::new(&entries, Measure::default()), 0);
    let join = || matcher.self_join(Cutoff::default().with_max(1.into()));
    assert_eq!(join().watched_by(&|_| std::ops::ControlFlow::Break(())).pairs(), []);
    let refuse = |_: &[_]| {
        visits += 1;
        Err("full")
    };
    assert_eq!((join().try_for_each(refuse), visits), (Err("full"), 1));
}

#[test]
fn an_entry_that_cleaning_empties_matches_nothing() {
    let cleaning = Measure::new(Metric::Levenshtein, Preparation::default().cleaning().unwrap()).unwrap();
    assert_eq!(Matcher::new(["--"], cleaning).matches("a", Cutoff::default()), []);
}

#[test]
fn a_list_may_have_more_different_words_than_unicode_has_characters() {
    let entries: Vec<String> = (0..300_000).map(|at| format!("a{at} b{at} c{at} d{at}")).collect();
    let found = Matcher::new(&entries, by(Unit::Word))
        .matches("a299999 b299999 c7 d299999", Cutoff::default().with_max(3.into()));
    assert_eq!(
        found.iter().map(|found| (found.index, found.distance.unwrap())).collect::<Vec<_>>(),
        [(299_999, 1.into()), (7, 3.into())]
    );
}

#[test]
fn a_dictionary_knows_the_forms_of_running_text() {
    let mut counts: WordCounts = ["well", "known", "Paris", "don't"].into_iter().collect();
    counts.add_text("The cat and the cot. A cot.");
    let dictionary = Dictionary::new(counts, Measure::default());
    let unknown = dictionary.unknown_words("THE Cat's well-knwon, don’t paris");
    assert_eq!(
        unknown.iter().map(|word| (word.start, word.text)).collect::<Vec<_>>(),
        [(15, "knwon"), (30, "paris")]
    );
    assert!(dictionary.suggest("Cut", 2).into_iter().map(|found| found.text).eq(["Cot", "Cat"]));
    assert_eq!(dictionary.with_max(0.into()).suggest("cut", 2), []);
}
