//! The searches and alignments that biologists run.

mod common;

use common::{Folder, words};

const READS: &[u8] = b">one\nCCGATCACATGG\n>two\nNNNNNNNNNNNN\n>rna\nuguaaucgg\n";

#[test]
fn ambiguity_codes_need_asking_for() {
    let here = Folder::with(&[("r.fa", READS)]);
    here.notices("search GATYACA r.fa --max 0", "", "only with --iupac");
    here.prints("search GATYACA r.fa --max 0 --iupac", "one\t2\t9\tGATYACA\t0\t+\n");
    here.prints("search GATYACA r.fa --max 0 --iupac --both-strands -c", "2\n");
    here.prints("search GATYACA r.fa --max 0 --iupac --match-n -v", "rna\n");
    here.prints("search MKVLW r.fa --max 0", "");
    here.refuses(&words("search GATXACA r.fa --max 0 --iupac"), "'X' in pattern 1 is no base");
    here.refuses(&words("search GAT r.fa --max 0 --pam N.G"), "'.' in the PAM");
    here.refuses(&["search", &"N".repeat(5000), "r.fa", "--max", "0", "--iupac"], "too long");
}

#[test]
fn a_pam_follows_with_no_edit_on_either_strand() {
    let here = Folder::with(&[("g.fa", b">g\nGATCACATGGTTTTGATTACATGATTTTCCATGTATCTT\n")]);
    let (forward, reverse) = ("g\t0\t10\tGATTACA\t1\t+\t3=1X6=\n", "g\t28\t37\tGATTACA\t1\t-\t2=1D7=\n");
    here.prints("search GATTACA g.fa --max 1 --pam NGG --both-strands --cigar", &[forward, reverse].concat());
    here.prints("search GATTACA g.fa --max 1 --pam NGG --both-strands --cigar --metric hamming", forward);
    assert!(
        here.output(&words("search GATTACA g.fa --max 1 --pam NGG --cigar --json"))
            .contains(r#""cigar":"3=1X6=""#)
    );
}

#[test]
fn overlaps_and_substitutions_in_records_and_in_text() {
    let here = Folder::with(&[("r.fa", b">r\nATATA\n"), ("text", "café cfé cafe\nbanana\n".as_bytes())]);
    here.prints("search ATA r.fa --max 0 -c", "1\n");
    here.prints("search ATA r.fa --max 1 --overlapping", "r\t0\t3\tATA\t0\t+\nr\t2\t5\tATA\t0\t+\n");
    here.prints("search ana text --max 0 --overlapping -o", "ana\nana\n");
    here.prints("search ana text --max 0 --overlapping", "banana\n");
    here.prints("search café text --max 1 --cigar", "café\t4=\ncfé\t1=1D2=\ncafe\t3=1X\n");
    here.prints("search café text --max 1 --metric hamming -o", "café\ncafe\n");
    here.refuses(&words("search ana text --max 0 --overlapping -w"), "cannot be used with");
}

#[test]
fn many_patterns_keep_their_names_on_any_threads() {
    let pattern =
        |at: usize| (0..6).map(|digit| ["A", "C", "G", "T"][at >> (2 * digit) & 3]).collect::<String>();
    let patterns: String = (0..40).map(|at| format!("p{at}\tGG{}\n", pattern(at))).collect();
    let reads: String = (0..40).map(|at| format!(">r{at}\nNGG{}N\n", pattern(at))).collect();
    let expected: String = (0..40).map(|at| format!("r{at}\t1\t9\tp{at}\t0\t+\t8=\n")).collect();
    let here = Folder::with(&[("p.tsv", patterns.as_bytes()), ("r.fa", reads.as_bytes())]);
    for threads in [1, 3] {
        here.prints(&format!("search -f p.tsv r.fa --max 0 --cigar --threads {threads}"), &expected);
    }
}

#[test]
fn pairs_are_aligned_in_step() {
    let here = Folder::with(&[
        ("pairs.tsv", b"kitten\tsitting\ncat\tcut\n"),
        ("a.fa", b">x\nGATTACA\n>y\nAC\n"),
        ("b.fq", b"@p\nGATACA\n+\nIIIIII\n@q\nac\n+\nII\n"),
        ("c.fa", b">z\nGATTACA\n"),
    ]);
    here.prints("align --pairs pairs.tsv", "3\t1X3=1X1=1I\n1\t1=1X1=\n");
    here.prints("align --pairs pairs.tsv --max 2", "-\t-\n1\t1=1X1=\n");
    here.prints("align --pairs a.fa b.fq", "x\tp\t1\t2=1D4=\ny\tq\t0\t2=\n");
    assert!(
        here.output(&words("align --pairs a.fa b.fq --json")).contains(r#""cigar":"2=","records":["y","q"]"#)
    );
    assert_eq!(here.run(&words("align --pairs pairs.tsv --max 0")).0, 1);
    let (status, output, messages) = here.run(&words("align --pairs a.fa c.fa"));
    assert!(
        status == 2 && output == "x\tz\t0\t7=\n" && messages.contains("c.fa: ends after 1 of"),
        "{messages}"
    );
    here.refuses(&words("align --pairs a.fa pairs.tsv"), "is not FASTA or FASTQ");
}
