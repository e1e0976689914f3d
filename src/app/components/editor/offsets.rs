//! Between the editor's offsets, which count UTF-16 units, and the text's bytes.

use serde::Deserialize;

pub fn units_before(text: &str, byte: usize) -> u32 {
    let before = &text[..text.floor_char_boundary(byte)];
    (if before.is_ascii() { before.len() } else { before.encode_utf16().count() }) as u32
}

pub fn byte_at(text: &str, units: u32) -> usize {
    if text.as_bytes().get(..units as usize).is_some_and(<[u8]>::is_ascii) {
        return units as usize;
    }
    let mut passed = 0;
    let before = text.chars().take_while(|character| {
        passed += character.len_utf16() as u32;
        passed <= units
    });
    before.map(char::len_utf8).sum()
}

/// One change of the editor's, in the offsets of the text before all of them.
#[derive(Deserialize)]
pub struct Splice {
    from: u32,
    to: u32,
    inserted: String,
}

/// The splices ascend and do not overlap.
pub fn spliced(text: &str, splices: &[Splice]) -> String {
    let mut result = String::with_capacity(text.len() + 16);
    let mut rest = text;
    let mut passed = 0;
    for Splice { from, to, inserted } in splices {
        let (kept, after) = rest.split_at(byte_at(rest, from - passed));
        result.extend([kept, inserted]);
        (rest, passed) = (&after[byte_at(after, to - from)..], *to);
    }
    result + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_count_utf16_units_and_not_bytes() {
        let text = "a\n😀 ∧ b";
        assert_eq!(
            (units_before(text, text.find('∧').unwrap()), &text[byte_at(text, 5)..]),
            (5, "∧ b")
        );
        let splice = |from, to, inserted: &str| Splice { from, to, inserted: inserted.into() };
        assert_eq!(
            spliced(text, &[splice(0, 1, "é"), splice(5, 6, "|"), splice(8, 8, "c")]),
            "é\n😀 | bc"
        );
    }
}
