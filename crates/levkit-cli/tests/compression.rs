//! Compressed files, whole and cut short.

mod common;

use common::{Folder, words};
use std::io::Write;

const TEXT: &[u8] = b"a needle\nhay\n";

fn gzip(text: &[u8], header: flate2::GzBuilder) -> Vec<u8> {
    let mut packer = header.write(Vec::new(), flate2::Compression::best());
    packer.write_all(text).unwrap();
    packer.finish().unwrap()
}

fn all_kinds() -> [Vec<u8>; 4] {
    let mut xz = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(1)).unwrap();
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::best());
    xz.write_all(TEXT).and(bzip2.write_all(TEXT)).unwrap();
    let zstd = ruzstd::encoding::compress_to_vec(TEXT, ruzstd::encoding::CompressionLevel::Fastest);
    [gzip(TEXT, flate2::GzBuilder::new()), zstd, xz.finish().unwrap(), bzip2.finish().unwrap()]
}

#[test]
fn each_kind_is_read_to_its_end() {
    for packed in all_kinds() {
        let here = Folder::with(&[("one", &packed), ("two", &packed.repeat(2)), ("plain", TEXT)]);
        here.prints("distance --files one plain", "0\n");
        here.prints("search needle two --max 0 -c", "2\n");
        here.prints("search needle two --max 0 -c --unit byte", "2\n");
        here.prints("distance --files one plain --unit byte --read one unpack=yes", "0\n");
        assert!(
            here.run(&words("distance --files one plain --unit byte")).2.contains("--read one unpack=yes")
        );
    }
}

#[test]
fn a_cut_file_is_refused() {
    for packed in all_kinds() {
        for cut in [1, 5, packed.len() - 14] {
            let here = Folder::with(&[("cut", &packed[..packed.len() - cut])]);
            here.refuses(&words("distance --files cut cut"), "cut: cannot decompress; it is truncated");
        }
    }
}

#[test]
fn zeros_may_follow_gzip() {
    let padded = [gzip(TEXT, flate2::GzBuilder::new()), vec![0; 512]].concat();
    Folder::with(&[("padded", &padded)]).prints("search needle padded --max 0", "a needle\n");
}

#[test]
fn bgzf_without_its_end_gets_a_warning() {
    let block = |text| gzip(text, flate2::GzBuilder::new().extra(b"BC\x02\0\0\0"));
    let here = Folder::with(&[("whole", &[block(TEXT), block(b"")].concat()), ("cut", &block(TEXT))]);
    here.prints("search needle whole --max 0", "a needle\n");
    here.notices("search needle cut --max 0", "a needle\n", "lacks its end block");
}
