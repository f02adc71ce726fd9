//! Checks of the scorers and the error rate against their definitions.

use crate::{
    Case,
    check::POOL,
    random::{self, Rng},
};
use levkit::Backend;
use levkit_reference as reference;
use levkit_text::{Cutoff, Decimal, Found, Matcher, Preparation, Scorer, Unit};
use std::cmp::Reverse;

fn definition(scorer: Scorer) -> fn(&str, &str) -> f64 {
    match scorer {
        Scorer::Jaro => reference::jaro,
        Scorer::JaroWinkler => reference::jaro_winkler,
        Scorer::TokenSort => reference::token_sort,
        Scorer::TokenSet => reference::token_set,
        Scorer::Partial => reference::partial,
        Scorer::Blend => reference::blend,
        _ => panic!("{scorer} has no definition"),
    }
}

/// Texts that share, repeat, reorder and misspell a few words, with odd spaces between them. Some are blank.
pub(crate) fn phrases(rng: &mut Rng, count: usize) -> Vec<String> {
    let alphabets = ["ab", "abcde", "abcdefghijklmnopqrstuvwxyzAB", "aiéж中\u{1F600}\0"];
    let (alphabet, longest): (Vec<char>, _) =
        (alphabets[rng.usize(..4)].chars().collect(), [2, 6, 12, 30][rng.usize(..4)]);
    let word = |rng: &mut Rng| {
        let len = rng.usize(1..=longest);
        random::string(rng, &alphabet, len)
    };
    let (words, most): (Vec<_>, _) =
        ((0..rng.usize(1..20)).map(|_| word(rng)).collect(), [1, 3, 4, 8][rng.usize(..4)]);
    let phrase = |_| {
        let mut text = String::new();
        for at in 0..rng.usize(..=most) {
            let odd = ["", "  ", "\t", "\x1F", "\u{A0}", "\u{3000}"].get(rng.usize(..40));
            text += odd.unwrap_or(if at > 0 { &" " } else { &"" });
            let (word, rate) = (&words[rng.usize(..words.len())], [0.0, 0.0, 0.2][rng.usize(..3)]);
            text.extend(random::edited(rng, &alphabet, word, rate));
        }
        text + ["", "", "", "", "", " "][rng.usize(..6)]
    };
    (0..count).map(phrase).collect()
}

/// Each scorer gives its definition, in both orders, on every back end, and in a batch and a matrix.
pub fn pairs(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    let texts = if rng.u8(..4) == 0 { <[String; 2]>::from(case.text()).to_vec() } else { phrases(rng, 2) };
    let (a, b) = (&texts[0], &texts[1]);
    for &scorer in Scorer::ALL {
        let (score, expected) = (scorer.similarity(a, b), definition(scorer)(a, b));
        assert!((score - expected).abs() < 1e-12, "{scorer} of {a:?} and {b:?} is {expected}, not {score}");
        Backend::supported()
            .for_each(|backend| assert_eq!(scorer.similarity_on(backend, b, a), score, "{scorer} {texts:?}"));
        let [first, second] = [a, b].map(|text| scorer.similarity(text, text));
        assert_eq!(scorer.similarities([(a, b), (b, b), (b, a)]), [score, second, score]);
        assert_eq!(scorer.matrix(&texts, &texts), [[first, score], [score, second]], "{scorer} {texts:?}");
    }
    if rng.u8(..4) == 0 {
        jaro_in_lanes(rng);
    }
}

/// A batch with enough pairs of each length to fill vectors.
fn jaro_in_lanes(rng: &mut Rng) {
    let alphabet: Vec<_> =
        ["ab", "abcde\0\x7F", "abcdefghijklmnopqrstuvwxyz\x01é"][rng.usize(..3)].chars().collect();
    let len = rng.usize(..=66);
    let pair = |_| {
        let (a, rate, kept) =
            (random::string(rng, &alphabet, len), rng.f64(), rng.usize(..=3 * len).min(len));
        let b = String::from_iter(random::edited(rng, &alphabet, &a, rate).iter().take(kept));
        if rng.bool() { (String::from_iter(a), b) } else { (b, String::from_iter(a)) }
    };
    let pairs: Vec<_> = (0..[7, 40, 80][len % 3]).map(pair).collect();
    for scorer in [Scorer::Jaro, Scorer::JaroWinkler] {
        let expected: Vec<_> = pairs.iter().map(|(a, b)| definition(scorer)(a, b)).collect();
        for backend in Backend::supported() {
            let scores = scorer.similarities_on(backend, pairs.iter().map(|(a, b)| (a, b)));
            let agree =
                scores.iter().zip(&expected).filter(|(score, expected)| (*score - *expected).abs() < 1e-12);
            assert_eq!(agree.count(), pairs.len(), "{scorer} on {backend}: {pairs:?}");
        }
    }
}

/// A cutoff of a scorer's, and its parts.
pub(crate) fn cutoff(rng: &mut Rng) -> (Cutoff, f64, Option<usize>) {
    let known = [0, 500, 570, 600, 700, 750, 800, 855, 900, 950, 1000];
    let thousandths = known.get(rng.usize(..16)).copied().unwrap_or(rng.u32(..=1000));
    let least: Decimal =
        format!("{}.{:03}", thousandths / 1000, thousandths % 1000).parse().expect("a number");
    let (cutoff, top) =
        (Cutoff::default().with_min_similarity(least), rng.bool().then(|| rng.usize(..4).pow(2)));
    (top.map_or(cutoff, |top| cutoff.with_top(top)), least.to_f64(), top)
}

/// A matcher finds what scoring each entry does, order included. [`pairs`] checks those scores.
pub fn matches(case: &Case) {
    let rng = &mut Rng::with_seed(case.seed);
    // Up to several shelves, so that blocks get bounds of their own.
    let count = [5, 40, 40, 40, 700, 700, 700, 9000][rng.usize(..8)];
    let (texts, scorer) = (phrases(rng, count + 6), Scorer::ALL[rng.usize(..Scorer::ALL.len())]);
    let (queries, entries) = texts.split_at(6);
    let mut matcher = Matcher::new(entries, scorer);
    let often_ties = [Scorer::TokenSet, Scorer::Partial, Scorer::Blend].contains(&scorer);
    let ranked = |query: &String| {
        let [scores, ties] =
            [scorer, Scorer::TokenSort].map(|scorer| scorer.matrix([query], entries).remove(0));
        let mut order: Vec<_> =
            (0..count).filter(|&at| !query.is_empty() && !entries[at].is_empty()).collect();
        order.sort_by_key(|&at| Reverse((scores[at].to_bits(), often_ties.then(|| ties[at].to_bits()))));
        order.into_iter().map(|at| (at, scores[at])).collect::<Vec<_>>()
    };
    let is_self = count <= 40 && rng.bool();
    let all: Vec<_> = if is_self { entries } else { queries }.iter().map(ranked).collect();
    for backend in Backend::supported().chain(Backend::supported()) {
        matcher.set_backend(backend);
        let ((cutoff, least, top), mut expected) = (cutoff(rng), Vec::new());
        for (query, ranked) in all.iter().enumerate() {
            let is_other = |at| !is_self || at > query || (at < query && top.is_some());
            let kept = ranked.iter().filter(|&&(at, score)| score >= least && is_other(at));
            expected.extend(kept.take(top.unwrap_or(count)).map(|&(at, score)| (query, at, score)));
        }
        let join = || if is_self { matcher.self_join(cutoff) } else { matcher.join(queries, cutoff) };
        let one_by_one = |query: usize| {
            let found = if is_self {
                matcher.matches_of_entry(query, cutoff)
            } else {
                matcher.matches(&queries[query], cutoff)
            };
            found.into_iter().map(move |found| (query, found))
        };
        let pairs: Vec<(usize, Found)> = match rng.u8(..3) {
            0 => join().pairs(),
            1 => POOL.install(|| join().in_parallel().pairs()),
            _ => (0..all.len()).flat_map(one_by_one).collect(),
        };
        let found: Vec<_> =
            pairs.iter().map(|(query, found)| (*query, found.index, found.similarity)).collect();
        assert!(found == expected, "{scorer} on {backend} with {cutoff:?}: {queries:?}");
    }
}

/// With a word for each symbol of the case, the errors add up to the reference's distances.
pub fn errors(case: &Case) {
    let [a, b] = [&case.a, &case.b]
        .map(|symbols| symbols.iter().map(|symbol| format!("w{symbol}é ")).collect::<String>());
    let counts = levkit_text::errors([(&a, &b), (&b, &b), (&b, &a)], Preparation::new(Unit::Word));
    let (edits, words) = (2 * reference::distance(&case.a, &case.b), case.a.len() + 2 * case.b.len());
    assert_eq!(counts.substitutions + counts.insertions + counts.deletions, edits);
    assert_eq!(
        (counts.insertions, counts.error_rate()),
        (counts.deletions, edits as f64 / words.max(1) as f64)
    );
}
