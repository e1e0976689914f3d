//! The lecturer's notes in Markdown: HTML comments, and what other tools for slides have.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::problem::lines_with_starts;
use crate::sorting::sort;

pub struct Note {
    pub range: Range<usize>,
    /// A note that is not closed runs to the end of the text.
    pub is_closed: bool,
}

/// Of HTML, Obsidian, reveal.js and Beamer.
const OPENINGS: [&str; 4] = ["<!--", "%%", "<aside class=\"notes\"", "\\note{"];

fn opens_block_of_notes(line: &str) -> bool {
    line.trim_start().strip_prefix(":::").is_some_and(|rest| {
        let mut words = rest.split(|c: char| !c.is_alphanumeric() && c != '-');
        words.any(|word| ["notes", "content-hidden"].iter().any(|it| word.eq_ignore_ascii_case(it)))
    })
}

/// Where the `:::` block that starts the text ends.
fn end_of_block(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut fences = lines_with_starts(text).filter(|line| line.1.trim_start().starts_with(":::"));
    let (start, line) = fences.find(|(_, line)| {
        depth += if line.trim().chars().all(|c| c == ':') { -1 } else { 1 };
        depth == 0
    })?;
    Some(start + line.trim_end().len())
}

/// The length of the note that starts the text, if it is closed.
fn length_of_note(text: &str) -> Option<usize> {
    let up_to = |inside: &str, end: &str| inside.find(end).map(|at| 2 + at + end.len());
    match text.as_bytes() {
        // An end that follows another start is that one's.
        [b'<', b'!', ..] => up_to(text[2..].split("<!--").next()?, "-->"),
        [b'<', ..] => up_to(&text[2..], "</aside>"),
        [b'%', ..] => up_to(&text[2..], "%%"),
        [b'\\', ..] => {
            let mut depth = 0;
            let closing = text.find(|c| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                c == '}' && depth == 0
            });
            closing.map(|at| at + 1)
        }
        _ => end_of_block(text),
    }
}

/// CommonMark ends a comment in a paragraph at the next blank line. Its writer did not mean that,
/// so only code is taken from the parser.
pub fn notes(text: &str) -> Vec<Note> {
    let comments =
        OPENINGS.iter().flat_map(|opening| text.match_indices(opening).map(|found| found.0));
    let blocks = lines_with_starts(text).filter(|line| opens_block_of_notes(line.1));
    let mut starts: Vec<usize> = comments.chain(blocks.map(|line| line.0)).collect();
    if starts.is_empty() {
        return Vec::new();
    }
    sort(&mut starts);
    let is_code = |event: &Event| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_)));
    let code: Vec<Range<usize>> =
        Parser::new(text).into_offset_iter().filter(|it| is_code(&it.0)).map(|it| it.1).collect();
    let mut found = Vec::<Note>::new();
    for start in starts {
        let around = code.get(code.partition_point(|range| range.end <= start));
        if around.is_some_and(|range| range.start <= start)
            || found.last().is_some_and(|last| start < last.range.end)
            || text[..start].ends_with('\\')
        {
            continue;
        }
        let rest = &text[start..];
        let length = length_of_note(rest);
        if length.is_none() && rest.starts_with('%') {
            continue;
        }
        let range = start..start + length.unwrap_or(rest.len());
        found.push(Note { range, is_closed: length.is_some() });
    }
    found
}

pub fn without(text: &str, cuts: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut kept, mut start) = (String::new(), 0);
    for cut in cuts {
        kept += &text[start..cut.start];
        start = cut.end;
    }
    kept + &text[start..]
}

pub fn without_notes(text: &str) -> String {
    without(text, notes(text).into_iter().map(|note| note.range))
}
