//! The files that `make.py` and `records.py` write, and awkward shapes cut from them.

use levkit_testkit::random::{self, Rng};
use std::path::PathBuf;

pub type Pair = (String, String);

fn read(file: &str) -> String {
    let default = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/workloads");
    let path = PathBuf::from(std::env::var_os("LEVKIT_WORKLOADS").unwrap_or(default.into())).join(file);
    std::fs::read_to_string(&path).unwrap_or_else(|error| {
        crate::fail(&format!(
            "{}: {error}; run `make.py` and `records.py` of `benches/` on `target/workloads` first",
            path.display()
        ))
    })
}

pub fn lines(name: &str) -> Vec<String> {
    read(&format!("{name}.txt")).lines().map(String::from).collect()
}

pub fn pairs(name: &str) -> Vec<Pair> {
    if let Some(pair) = shape(name) {
        return vec![pair];
    }
    let split = |line: &str| line.split_once('\t').map(|(a, b)| (a.to_owned(), b.to_owned()));
    read(&format!("{name}.pairs")).lines().map(|line| split(line).expect("two columns")).collect()
}

/// Inputs on which a strategy that is fast on average could fall off a cliff.
fn shape(name: &str) -> Option<Pair> {
    let rng = &mut Rng::with_seed(1);
    let genome = || pairs("dna-1m-5pct").remove(0).0;
    let mut edited = |text: &str, alphabet: &str, rate| -> String {
        let (alphabet, text): (Vec<_>, Vec<_>) = (alphabet.chars().collect(), text.chars().collect());
        random::edited(rng, &alphabet, &text, rate).into_iter().collect()
    };
    Some(match name {
        "20-against-1m" => (edited(&genome()[5000..5020], "ACGT", 0.2), genome()),
        "long-insertion" => {
            let dna = genome();
            let with_insertion = [&dna[..50_000], &dna[500_000..520_000], &dna[50_000..100_000]].concat();
            (dna[..100_000].to_owned(), edited(&with_insertion, "ACGT", 0.001))
        }
        "bunched-at-start" | "bunched-at-end" => {
            let dna = genome();
            let b = edited(&dna[..10_000], "ACGT", 0.5) + &edited(&dna[10_000..200_000], "ACGT", 0.0001);
            let oriented = |text: &str| {
                if name.ends_with("end") { text.chars().rev().collect() } else { text.to_owned() }
            };
            (oriented(&dna[..200_000]), oriented(&b))
        }
        // 0.5% edits, with 15% in a burst of 500 bases in every 25,000, and four gaps of 1,000 to 4,000.
        "dna-1m-bursts" => {
            let (dna, mut b) = (genome(), String::new());
            for (at, start) in (0..dna.len()).step_by(25_000).enumerate() {
                let (burst, calm) = dna[start..start + 25_000].split_at(500);
                let (gap, calm) = calm.split_at(if at % 10 == 5 { 1000 * (at / 10 + 1) } else { 0 });
                let gap = if at / 10 % 2 == 0 {
                    String::new()
                } else {
                    gap.to_owned() + &gap.chars().rev().collect::<String>()
                };
                b.extend([edited(burst, "ACGT", 0.15), gap, edited(calm, "ACGT", 0.005)]);
            }
            (dna, b)
        }
        "dna-100k-20pct" => (genome()[..100_000].to_owned(), edited(&genome()[..100_000], "ACGT", 0.2)),
        "dna-10k-15pct" => (genome()[..10_000].to_owned(), edited(&genome()[..10_000], "ACGT", 0.15)),
        "unrelated-half" => {
            let dna = genome();
            (dna[..240_000].to_owned(), edited(&dna[..120_000], "ACGT", 0.02) + &dna[500_000..620_000])
        }
        "tandem-repeats" => {
            let repeats = genome()[..171].repeat(600);
            (edited(&repeats, "ACGT", 0.01), edited(&repeats, "ACGT", 0.01))
        }
        "periodic" => ("GATTACA".repeat(15_000), edited(&"GATTACA".repeat(15_000), "ACGT", 0.005)),
        "one-symbol" => {
            (edited(&"A".repeat(100_000), "ACGT", 0.003), edited(&"A".repeat(100_000), "ACGT", 0.003))
        }
        // A tenth less far apart than the vector band is wide, a tenth further, and twice that.
        _ if name.ends_with("-the-band") => {
            let source = if name.starts_with("dna") { genome() } else { pairs("text-100k").remove(0).0 };
            let widths = [("in", 1.0), ("past", 1.2), ("twice", 2.4)];
            let (_, widths) = widths.into_iter().find(|(word, _)| name.split('-').nth(1) == Some(word))?;
            let rate =
                widths * levkit_antidiagonal::band::reach(levkit::Backend::current()) as f64 / 10_000.0;
            (source[..10_000].to_owned(), edited(&source[..10_000], &source[..2000], rate))
        }
        "chinese" => {
            let text: Vec<char> = read("chinese.txt").chars().collect();
            (text[..10_000].iter().collect(), text[10_000..20_000].iter().collect())
        }
        _ => return None,
    })
}

/// 50,000 different tokens, and a copy with a tenth of them edited.
pub fn tokens() -> (Vec<u32>, Vec<u32>) {
    let rng = &mut Rng::with_seed(1);
    let mut a: Vec<u32> = (0..50_000).collect();
    rng.shuffle(&mut a);
    let b = random::edited(rng, &a, &a, 0.1);
    (a, b)
}
