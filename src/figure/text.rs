//! Measuring and shortening text, with no browser to ask.

/// A generous estimate, in units of the font's size.
fn advance(character: char) -> f32 {
    match character {
        'i'
        | 'l'
        | 'j'
        | 't'
        | 'f'
        | 'r'
        | '.'
        | ','
        | ' '
        | '\''
        | '1'
        | '⁰'..='⁹'
        | '¹'
        | '²'
        | '³' => 0.46,
        'm' | 'w' | 'M' | 'W' | '%' | '…' | '\u{2e80}'.. => 0.95,
        'A'..='Z' => 0.72,
        _ => 0.62,
    }
}

pub fn text_width(text: &str, size: f32) -> f32 {
    text.chars().take(200).map(advance).sum::<f32>() * size
}

/// The text, with its middle left out if it is wider than `room`: names often differ only at one end.
pub fn fitted(text: &str, size: f32, room: f32) -> String {
    if text_width(text, size) <= room {
        return text.to_owned();
    }
    let (mut head, mut tail, mut left) = (String::new(), String::new(), room / size - advance('…'));
    let mut characters = text.chars();
    loop {
        let is_head = head.chars().count() <= tail.chars().count();
        let next = if is_head { characters.next() } else { characters.next_back() };
        let Some(next) = next.filter(|&next| advance(next) <= left) else { break };
        left -= advance(next);
        if is_head { head.push(next) } else { tail.insert(0, next) }
    }
    format!("{head}…{tail}")
}

/// As much of the text's start as fits, with no mark for what is left out.
pub fn head(text: &str, size: f32, room: f32) -> &str {
    let mut left = room / size;
    let end = text.char_indices().find(|&(_, character)| {
        left -= advance(character);
        left < 0.0
    });
    &text[..end.map_or(text.len(), |(end, _)| end)]
}

/// The same for its end.
pub fn tail(text: &str, size: f32, room: f32) -> &str {
    let mut left = room / size;
    let start = text.char_indices().rfind(|&(_, character)| {
        left -= advance(character);
        left < 0.0
    });
    &text[start.map_or(0, |(start, character)| start + character.len_utf8())..]
}

/// The name in two lines of the most even width, broken between words or before an index.
pub fn halves(name: &str) -> Option<[&str; 2]> {
    let pairs = name.chars().zip(name.char_indices().skip(1)).take(80);
    let opens_index = |character| matches!(character, '[' | '(');
    let breaks = pairs.filter(|&(before, (_, after))| {
        opens_index(after)
            || (!before.is_alphanumeric() && !opens_index(before) && after.is_alphanumeric())
            || (before.is_lowercase() && after.is_uppercase())
    });
    let width = |lines: &[&str; 2]| text_width(lines[0], 1.0).max(text_width(lines[1], 1.0));
    breaks
        .map(|(_, (at, _))| [&name[..at], &name[at..]])
        .min_by(|a, b| width(a).total_cmp(&width(b)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bracket_stays_with_its_index() {
        assert_eq!(halves("cover[10]"), Some(["cover", "[10]"]));
        assert_eq!(halves("night_shift"), Some(["night_", "shift"]));
    }
}
