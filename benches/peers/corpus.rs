//! The rows for one string against many.

use crate::{
    race::{Contestant, race},
    runner::release,
    table::{Table, other_engines},
    workloads::lines,
};
use fst::{IntoStreamer, Set, Streamer};
use levenshtein_automata::LevenshteinAutomatonBuilder;
use levkit::{Corpus, Costs, Metric};
use levkit_benches::{print_header, print_row, show_time};
use std::{
    io::Write,
    process::{Command, Stdio},
};
use symspell::{SymSpell, SymSpellBuilder, UnicodeStringStrategy, Verbosity};

pub fn lookups() {
    let mut table = Table::new("lookup");
    for (name, metric, targets) in
        [("Levenshtein", Metric::Levenshtein, [15.0, 30.0, 20.0]), ("OSA", Metric::Osa, [1.0, 3.0, 10.0])]
    {
        for (max, target) in (1..).zip(targets) {
            let row = format!("{name}, max {max}");
            if !table.wants(&row) {
                continue;
            }
            let (words, queries) = (lines("dictionary"), lines("misspellings"));
            let corpora = corpora(&words, &metric);
            let ours = corpora.iter().map(|(name, corpus)| {
                Contestant::new(name, &queries, move |query| corpus.within(query, max).len())
            });
            let peer = if metric == Metric::Osa {
                symspell(&words, &queries, max)
            } else {
                automaton(&words, &queries, max)
            };
            table.row(&row, Some(target), ours.collect(), vec![peer]);
        }
    }
    if table.wants("qwerty, max 20") {
        let (words, queries) = (lines("dictionary"), &lines("misspellings")[..100]);
        let corpus = indexed(Corpus::with_metric(&words, Metric::Weighted(Costs::qwerty())));
        let ours = Contestant::new("levkit", queries, |query| corpus.within(query, 20).len());
        let (all, mut pairs) =
            (words.join(" "), queries.iter().map(|query| (&query[..], "")).collect::<Vec<_>>());
        pairs[0].1 = &all;
        table.row("qwerty, max 20", Some(10.0), vec![ours], vec![release(&["qwerty"], &pairs)]);
    }
}

/// The public one, and then one for each other back end.
fn corpora(words: &[String], metric: &Metric) -> Vec<(&'static str, Corpus)> {
    let others =
        other_engines().map(|(name, engine)| (name, Corpus::<str>::on(engine, words, metric.clone())));
    let all = [("levkit", Corpus::with_metric(words, metric.clone()))].into_iter().chain(others);
    all.map(|(name, corpus)| (name, indexed(corpus))).collect()
}

/// After the first lookup, which builds the index.
fn indexed(corpus: Corpus) -> Corpus {
    std::hint::black_box(corpus.within("", 0));
    corpus
}

fn set(words: &[String]) -> Set<Vec<u8>> {
    let mut sorted: Vec<&String> = words.iter().collect();
    sorted.sort_unstable();
    Set::from_iter(sorted).expect("sorted words")
}

fn automaton<'a>(words: &[String], queries: &'a [String], max: usize) -> Contestant<'a> {
    let (set, builder) = (set(words), LevenshteinAutomatonBuilder::new(max as u8, false));
    Contestant::new("fst", queries, move |query| {
        let automaton = builder.build_dfa(query);
        let mut stream = set.search(&automaton).into_stream();
        std::iter::from_fn(|| stream.next().map(drop)).count()
    })
}

fn symspell<'a>(words: &[String], queries: &'a [String], max: usize) -> Contestant<'a> {
    let mut index: SymSpell<UnicodeStringStrategy> =
        SymSpellBuilder::default().max_dictionary_edit_distance(max as i64).build().expect("valid settings");
    words.iter().for_each(|word| assert!(index.load_dictionary_line(&format!("{word} 1"), 0, 1, " ")));
    let hits = |query: &String| index.lookup(query, Verbosity::All, max as i64);
    // It measures Damerau's distance, so it finds a few more. Those are taken off its counts beforehand.
    let beyond_osa =
        |query| hits(query).iter().filter(|hit| Metric::Osa.within(query, &hit.term, max).is_none()).count();
    let surplus: std::collections::HashMap<&String, usize> =
        queries.iter().map(|query| (query, beyond_osa(query))).collect();
    Contestant::new("symspell", queries, move |query| {
        index.lookup(query, Verbosity::All, max as i64).len() - surplus[query]
    })
}

pub fn bulk() {
    let mut table = Table::new("bulk");
    if table.wants("building the dictionary") {
        let words = [lines("dictionary")];
        let ours = Contestant::new("levkit", &words, |words| indexed(Corpus::new(words)).len());
        table.row(
            "building the dictionary",
            Some(1.0),
            vec![ours],
            vec![Contestant::new("fst", &words, |words| set(words).len())],
        );
    }
}

/// The dictionary, with this many variants of each word that have a letter added.
fn enlarged(times: usize) -> Vec<String> {
    let variant = |word: &String, new: &str| {
        let place = word.bytes().chain(new.bytes()).map(usize::from).sum::<usize>() % word.len();
        let at = word.floor_char_boundary(place);
        [&word[..at], new, &word[at..]].concat()
    };
    let letters = &["", "a", "e", "i", "o", "n", "r", "s", "t", "l"][..times];
    lines("dictionary").iter().flat_map(|word| letters.iter().map(|new| variant(word, new))).collect()
}

/// Asks a fresh process of this program to measure a corpus, where no freed memory hides its size.
pub const MEMORY_VARIABLE: &str = "LEVKIT_CORPUS_MEMORY";

/// Prints what a corpus of the lines of standard input adds to this process, and the peak while it is built.
pub fn print_memory() {
    let megabytes = |name: &str| {
        let status = std::fs::read_to_string("/proc/self/status").expect("Linux");
        let kilobytes = status.split(name).nth(1).and_then(|rest| rest.split_whitespace().next());
        kilobytes.and_then(|number| number.parse::<f64>().ok()).expect("a size") * 1024e-6
    };
    let text = std::io::read_to_string(std::io::stdin()).expect("the entries");
    let before = megabytes("VmRSS:");
    let _corpus = std::hint::black_box(indexed(Corpus::new(text.lines())));
    print!("{:.0} MB ({:.0} MB)", megabytes("VmRSS:") - before, megabytes("VmHWM:") - before);
}

fn memory(words: &[String]) -> String {
    let mut command = Command::new(std::env::current_exe().expect("this program"));
    let child = command
        .env(MEMORY_VARIABLE, "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("it starts");
    child.stdin.as_ref().expect("piped").write_all(words.join("\n").as_bytes()).expect("it reads");
    String::from_utf8(child.wait_with_output().expect("it ends").stdout).expect("text")
}

pub fn growth() {
    if !Table::new("growth").wants("") {
        return;
    }
    let queries = &lines("misspellings")[..200];
    print_header(&[
        "growth",
        "Memory (peak)",
        "Build",
        "`max` 1",
        "`max` 2",
        "`max` 3",
        "`nearest` 5",
        "`qwerty`, `max` 20",
    ]);
    for words in [1, 10].map(enlarged) {
        let corpus = indexed(Corpus::new(&words));
        let weighted = indexed(Corpus::with_metric(&words, Metric::Weighted(Costs::qwerty())));
        let time = |contestant: Contestant| show_time(race("growth", vec![contestant], vec![]).0[0].seconds);
        let query =
            |answer: &dyn Fn(&str) -> usize| time(Contestant::new("levkit", queries, |query| answer(query)));
        let mut cells = vec![
            format!("{} entries", words.len()),
            memory(&words),
            time(Contestant::new("levkit", &[()], |()| indexed(Corpus::new(&words)).len())),
        ];
        cells.extend([1, 2, 3].map(|max| query(&|word| corpus.within(word, max).len())));
        cells.extend([
            query(&|word| corpus.nearest(word, 5).len()),
            query(&|word| weighted.within(word, 20).len()),
        ]);
        print_row(&cells);
    }
}
