//! Unpacks gzip and xz, recognised by their content, without ever holding more than the limit.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use flate2::bufread::GzDecoder;

use super::{Diagnostic, Place, Problem, limits};

/// Twice what `xz -9` needs. A header can ask for gigabytes.
const XZ_KIBIBYTES: u32 = 130 << 10;

const FOREIGN_FILES: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "zip, Word or Excel"),
    (b"BZh91AY", "bzip2"),
    (b"\x28\xb5\x2f\xfd", "zstd"),
    (b"%PDF-", "PDF"),
    (b"{\\rtf", "rich text"),
    (b"7z\xbc\xaf", "7-Zip"),
];

pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Diagnostic> {
    limits::check(bytes.len(), limits::TEXT_BYTES, "bytes", Place::START)?;
    if bytes.starts_with(b"\x1f\x8b") {
        return inflate("gzip", || Members(GzDecoder::new(bytes))).map(Cow::from);
    }
    if bytes.starts_with(b"\xfd7zXZ\0") {
        return inflate("xz", || lzma_rust2::XzReader::new_mem_limit(bytes, true, XZ_KIBIBYTES))
            .map(Cow::from);
    }
    match FOREIGN_FILES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Some((_, kind)) => Err(Problem::ForeignFile(kind).at(Place::START)),
        None => Ok(bytes.into()),
    }
}

/// The members of a gzip file. Tapes and some uploads pad it with zeros, which `gzip` reads past.
struct Members<'file>(GzDecoder<&'file [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            let rest = *self.0.get_ref();
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            match rest.iter().position(|&byte| byte != 0) {
                Some(start) => self.0 = GzDecoder::new(&rest[start..]),
                None => return Ok(0),
            }
        }
    }
}

/// Measures first and keeps nothing, so that a bomb is refused in constant memory.
fn inflate<R: Read>(kind: &'static str, open: impl Fn() -> R) -> Result<Vec<u8>, Diagnostic> {
    let damaged = |error: std::io::Error| match error.kind() {
        ErrorKind::OutOfMemory => Problem::OverLimit {
            limit: XZ_KIBIBYTES as usize >> 10,
            what: "MiB for its dictionary",
        }
        .at(Place::START),
        _ => Problem::DamagedArchive(kind).at(Place::START),
    };
    let mut capped = open().take(limits::TEXT_BYTES as u64 + 1);
    let size = std::io::copy(&mut capped, &mut std::io::sink()).map_err(damaged)? as usize;
    limits::check(size, limits::TEXT_BYTES, "bytes after unpacking", Place::START)?;
    drop(capped);
    let mut unpacked = vec![0; size];
    open().read_exact(&mut unpacked).map_err(damaged)?;
    Ok(unpacked)
}
