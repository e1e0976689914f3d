//! Displayed mathematics, whose lines Markdown must not take for its own.

use super::code::Code;

/// Whether the text between two `$$` can be one display. `before` is the text up to the first.
fn is_one_display(before: &str, inside: &str) -> bool {
    let starts_item = |line: &str| ["- ", "* ", "+ "].iter().any(|it| line.starts_with(it));
    let starts_in_item = starts_item(before.rsplit('\n').next().unwrap_or_default());
    let mut lines = inside.split_inclusive('\n').skip(1);
    !lines.any(|line| {
        let is_blank = line.ends_with('\n') && line.trim().is_empty();
        is_blank || line.starts_with(['#', '`', '~', '>']) || (starts_in_item && starts_item(line))
    })
}

/// The text with each `$$…$$` on one line, and every byte in its place. A line of `=` or `-` there
/// would otherwise make a heading, and one that starts with `+` a list.
pub fn with_joined_displays(text: &str) -> String {
    if !text.contains("$$") {
        return text.into();
    }
    let code = Code::of(text);
    let mut joined = text.to_owned();
    let mut opening = None;
    for (start, _) in text.match_indices("$$").filter(|found| !code.contains(found.0)) {
        match opening.take().filter(|&from| is_one_display(&text[..from], &text[from..start])) {
            Some(from) => joined.replace_range(from..start, &text[from..start].replace('\n', " ")),
            None => opening = Some(start),
        }
    }
    joined
}
