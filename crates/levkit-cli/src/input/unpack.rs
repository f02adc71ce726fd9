//! A file's bytes, decompressed.

use super::{
    detect::compression::{self, Compression},
    source::Source,
};
use anyhow::{Context, Result};
use ruzstd::decoding::{
    BlockDecodingStrategy, FrameDecoder,
    errors::{FrameDecoderError, ReadFrameHeaderError},
};
use std::io::{self, BufRead, BufReader, Cursor, Read};

type Bytes<'a> = Box<dyn Read + 'a>;
type Buffered<'a> = BufReader<Bytes<'a>>;

/// A download may be compressed again on its way.
const MOST_LAYERS: usize = 3;
/// The most memory for the history that a stream refers back to: that of `zstd --long=31`.
const MOST_WINDOW: u64 = 1 << 31;

/// The bytes inside any compression. If `is_text`, a file of a kind that holds no plain text is refused.
pub(super) fn unpacked<'a>(source: &'a Source, is_text: bool) -> Result<Bytes<'a>> {
    let mut input = source.open()?;
    for layer in 0..=MOST_LAYERS {
        let start = first_bytes(&mut input).with_context(|| source.to_string())?;
        let found = compression::choose(source, &start, layer == 0, is_text)?;
        input = Box::new(Cursor::new(start).chain(input));
        let Some(found) = found.filter(|_| layer < MOST_LAYERS) else { break };
        let packed = BufReader::with_capacity(1 << 16, input);
        input = Box::new(Explained(match found {
            Compression::Gzip | Compression::Bgzf => Box::new(Gzip {
                source,
                member: Some(flate2::bufread::GzDecoder::new(packed)),
                needs_end: found == Compression::Bgzf,
                is_empty: true,
            }),
            Compression::Zstd => Box::new(Zstd::new(packed)),
            Compression::Xz => {
                Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, (MOST_WINDOW >> 10) as u32))
            }
            Compression::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
        }));
    }
    Ok(input)
}

/// Enough bytes to show a mark. From a pipe it waits for more only while they could still become one.
fn first_bytes(input: &mut Bytes) -> io::Result<Vec<u8>> {
    let (mut start, mut filled) = (vec![0; 512], 0);
    while compression::may_become_mark(&start[..filled]) {
        match input.read(&mut start[filled..]) {
            Ok(0) => break,
            Ok(read) => filled += read,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    start.truncate(filled);
    Ok(start)
}

/// Says what went wrong, which "unexpected end of file" does not.
struct Explained<'a>(Bytes<'a>);

impl Read for Explained<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let explained =
            |error| io::Error::other(format!("cannot decompress; it is truncated or damaged ({error})"));
        self.0.read(buffer).map_err(explained)
    }
}

/// Members of gzip, one after another. A tape or a block device may have padded them with zeros.
struct Gzip<'a> {
    source: &'a Source<'a>,
    member: Option<flate2::bufread::GzDecoder<Buffered<'a>>>,
    /// BGZF ends in an empty member, which shows that no whole members were cut off.
    needs_end: bool,
    is_empty: bool,
}

impl Read for Gzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            if let read @ 1.. = member.read(buffer)? {
                self.is_empty = false;
                return Ok(read);
            }
            let rest = member.get_mut();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            let goes_on = !rest.fill_buf()?.is_empty();
            if !goes_on && self.needs_end && !self.is_empty {
                self.source.warn(None, "this BGZF file lacks its end block, so it may have been cut short");
            }
            let rest = self.member.take().filter(|_| goes_on).map(flate2::bufread::GzDecoder::into_inner);
            (self.member, self.is_empty) = (rest.map(flate2::bufread::GzDecoder::new), true);
        }
        Ok(0)
    }
}

/// Frames of zstd, one after another, each against its checksum.
struct Zstd<'a> {
    packed: Buffered<'a>,
    frame: FrameDecoder,
    in_frame: bool,
}

impl<'a> Zstd<'a> {
    fn new(packed: Buffered<'a>) -> Self {
        let mut frame = FrameDecoder::new();
        frame.set_max_window_size(MOST_WINDOW);
        Self { packed, frame, in_frame: false }
    }

    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.packed) {
            Ok(()) => self.in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length, ..
            })) => {
                if io::copy(&mut (&mut self.packed).take(length.into()), &mut io::sink())? < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(error) => return Err(io::Error::other(error)),
        }
        Ok(())
    }
}

impl Read for Zstd<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.in_frame || !self.packed.fill_buf()?.is_empty() {
            if !self.in_frame {
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if !self.frame.is_finished() {
                self.frame
                    .decode_blocks(&mut self.packed, BlockDecodingStrategy::UptoBlocks(1))
                    .map_err(io::Error::other)?;
            } else if self
                .frame
                .get_checksum_from_data()
                .is_some_and(|sum| Some(sum) != self.frame.get_calculated_checksum())
            {
                return Err(io::Error::other("wrong checksum"));
            } else {
                self.in_frame = false;
            }
        }
        Ok(0)
    }
}
