//! The browser makes the PNG from the SVG; this adds the link to it.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// The PNG with the link in a `Source` text chunk, right after its header.
pub fn png_with_link(png: &[u8], link: &str) -> Vec<u8> {
    const HEADER_END: usize = 33;
    let chunk = [b"tEXtSource\0", link.as_bytes()].concat();
    let (length, checksum) =
        (chunk.len() as u32 - 4, Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC).checksum(&chunk));
    let (header, rest) = png.split_at(HEADER_END.min(png.len()));
    [header, &length.to_be_bytes(), &chunk, &checksum.to_be_bytes(), rest].concat()
}
