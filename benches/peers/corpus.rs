//! The rows for one string against many.

use crate::{
    race::{Contestant, race},
    table::{Table, other_engines},
    workloads::lines,
};
use fst::{IntoStreamer, Set, Streamer};
use levenshtein_automata::LevenshteinAutomatonBuilder;
use levkit::{Corpus, Costs, Metric};
use levkit_benches::{print_header, print_row, show_time};
use rapidfuzz::distance::levenshtein::BatchComparator;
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
}

/// The public one, and then one for each other back end.
fn corpora(words: &[String], metric: &Metric) -> Vec<(&'static str, Corpus)> {
    let others =
        other_engines().map(|(name, engine)| (name, Corpus::<str>::on(engine, words, metric.clone())));
    [("levkit", Corpus::with_metric(words, metric.clone()))].into_iter().chain(others).collect()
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
        let ours = Contestant::new("levkit", &words, |words| Corpus::new(words).len());
        table.row(
            "building the dictionary",
            Some(1.0),
            vec![ours],
            vec![Contestant::new("fst", &words, |words| set(words).len())],
        );
    }
    for (rows, columns) in [("rows", "columns"), ("phrases", "phrases")] {
        let row = format!("matrix, {rows} × {columns}");
        if table.wants(&row) {
            let inputs = [(lines(rows), lines(columns))];
            let ours = Contestant::new("levkit", &inputs, |(rows, columns)| {
                let matrix = Corpus::new(columns).matrix(rows);
                checksum((0..rows.len()).map(|row| matrix.row(row)))
            });
            let peer = Contestant::new("rapidfuzz", &inputs, |(rows, columns)| {
                checksum(rows.iter().map(|row| {
                    let comparator = BatchComparator::new(row.bytes());
                    columns.iter().map(|column| comparator.distance(column.bytes()) as u32).collect()
                }))
            });
            table.row(&row, Some(20.0), vec![ours], vec![peer]);
        }
    }
    if table.wants("par_join of the dictionary, max 1") {
        let words = [lines("dictionary")];
        let corpus = Corpus::new(&words[0]);
        let threads = Contestant::new("levkit", &words, |words| corpus.par_join(words, 1).len());
        let single = Contestant::new("one thread", &words, |words| corpus.join(words, 1).len());
        table.row("par_join of the dictionary, max 1", Some(1.7), vec![threads], vec![single]);
    }
}

/// Reads every distance, and depends on its place.
fn checksum(rows: impl Iterator<Item = Vec<u32>>) -> usize {
    let of_row = |row: Vec<u32>| {
        row.iter().zip(0u32..).fold(0u32, |sum, (distance, place)| sum.wrapping_add(distance ^ place))
    };
    rows.map(of_row).fold(0, |sum: usize, row| sum.wrapping_mul(31).wrapping_add(row as usize))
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
    let _corpus = std::hint::black_box(Corpus::new(text.lines()));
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
        let corpus = Corpus::new(&words);
        let weighted = Corpus::with_metric(&words, Metric::Weighted(Costs::qwerty()));
        let time = |contestant: Contestant| show_time(race("growth", vec![contestant], vec![]).0[0].seconds);
        let query =
            |answer: &dyn Fn(&str) -> usize| time(Contestant::new("levkit", queries, |query| answer(query)));
        let mut cells = vec![
            format!("{} entries", words.len()),
            memory(&words),
            time(Contestant::new("levkit", &[()], |()| Corpus::new(&words).len())),
        ];
        cells.extend([1, 2, 3].map(|max| query(&|word| corpus.within(word, max).len())));
        cells.extend([
            query(&|word| corpus.nearest(word, 5).len()),
            query(&|word| weighted.within(word, 20).len()),
        ]);
        print_row(&cells);
    }
}
