//! The lecturer's notes in Markdown: HTML comments, and what other tools for slides keep from the room.

use std::ops::Range;

use super::attributes::{hides, tag_at};
use super::code::Code;
use super::problem::lines_with_starts;
use crate::sorting::sort_by_key;

pub struct Note {
    pub range: Range<usize>,
    /// A note that is not closed runs to the end of the text.
    pub is_closed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Comment,
    Obsidian,
    Beamer,
    /// An HTML element that its tag hides.
    Element,
    /// One of Pandoc's blocks between lines of `:::`.
    Block,
    /// Remark's `???`, after which the rest of the slide is notes.
    RestOfSlide,
    /// A definition of a link that is written only to be a comment: `[//]: # (…)`.
    Definition,
}

const OPENINGS: [(&str, Kind); 3] =
    [("<!--", Kind::Comment), ("%%", Kind::Obsidian), ("\\note{", Kind::Beamer)];
/// These elements have no content and no closing tag.
const VOID_ELEMENTS: [&str; 5] = ["img", "br", "hr", "input", "source"];

fn kind_of_line(line: &str) -> Option<Kind> {
    let line = line.trim();
    let is_comment = |(_, target): (&str, &str)| {
        ["# ", "<> ", "#(", "<>("].iter().any(|it| target.starts_with(it))
    };
    match line.strip_prefix(":::") {
        Some(attributes) => hides(attributes).then_some(Kind::Block),
        None if line == "???" => Some(Kind::RestOfSlide),
        None => (line.starts_with('[') && line.split_once("]: ").is_some_and(is_comment))
            .then_some(Kind::Definition),
    }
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

/// Where the HTML element that starts the text ends.
fn end_of_element(text: &str) -> Option<usize> {
    let (name, _) = tag_at(text)?;
    if VOID_ELEMENTS.contains(&name) {
        return text.find('>').map(|at| at + 1);
    }
    let closing = format!("</{name}>");
    let mut depth = 0;
    let (start, _) = text.match_indices('<').find(|&(start, _)| {
        depth += i32::from(tag_at(&text[start..]).is_some_and(|tag| tag.0 == name));
        depth -= i32::from(text[start..].starts_with(&closing));
        depth == 0
    })?;
    Some(start + closing.len())
}

/// Where the definition that starts the text ends, whose title may go on until a blank line or
/// the next definition.
fn end_of_definition(text: &str) -> Option<usize> {
    let first = text.lines().next()?;
    let closing = match first.split_once("]: ")?.1.trim_start_matches(['#', '<', '>', ' ']) {
        title if title.starts_with('(') => ')',
        title => title.chars().next().unwrap_or_default(),
    };
    let mut paragraph = lines_with_starts(text).take_while(|&(start, line)| {
        start == 0 || !(line.trim().is_empty() || kind_of_line(line) == Some(Kind::Definition))
    });
    let last =
        paragraph.find(|line| ")\"'".contains(closing) && line.1.trim_end().ends_with(closing));
    Some(last.map_or(first.len(), |(start, line)| start + line.trim_end().len()))
}

/// The length of the note that starts the text, if it is closed. `is_code` is about a byte of it.
fn length_of_note(text: &str, kind: Kind, is_code: impl Fn(usize) -> bool) -> Option<usize> {
    let up_to = |inside: &str, end: &str| inside.find(end).map(|at| 2 + at + end.len());
    match kind {
        // An end that follows another start is that one's.
        Kind::Comment => up_to(text[2..].split("<!--").next()?, "-->"),
        Kind::Obsidian => up_to(&text[2..], "%%"),
        Kind::Beamer => {
            let mut depth = 0;
            let closing = text.find(|c| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                c == '}' && depth == 0
            });
            closing.map(|at| at + 1)
        }
        Kind::Element => end_of_element(text),
        Kind::Block => end_of_block(text),
        Kind::RestOfSlide => {
            let next = lines_with_starts(text).find(|&(start, line)| {
                let is_break = line.trim_end() == "---" || line.starts_with("## ");
                let is_ours = ["```formula", "```show"].iter().any(|it| line.starts_with(it));
                is_ours || (is_break && !is_code(start))
            });
            Some(text[..next.map_or(text.len(), |line| line.0)].trim_end().len())
        }
        Kind::Definition => end_of_definition(text),
    }
}

/// CommonMark ends a comment in a paragraph at the next blank line. Its writer did not mean that,
/// so only code is taken from the parser.
pub fn notes(text: &str) -> Vec<Note> {
    let mut starts = Vec::new();
    for (opening, kind) in OPENINGS {
        starts.extend(text.match_indices(opening).map(|found| (found.0, kind)));
    }
    starts.extend(
        lines_with_starts(text).filter_map(|(start, line)| Some((start, kind_of_line(line)?))),
    );
    let is_hidden = |&start: &usize| tag_at(&text[start..]).is_some_and(|tag| hides(tag.1));
    let elements = text.match_indices('<').map(|found| found.0).filter(is_hidden);
    starts.extend(elements.map(|start| (start, Kind::Element)));
    if starts.is_empty() {
        return Vec::new();
    }
    sort_by_key(&mut starts, |start| start.0);
    let code = Code::of(text);
    let mut found = Vec::<Note>::new();
    for (start, kind) in starts {
        if code.contains(start)
            || found.last().is_some_and(|last| start < last.range.end)
            || text[..start].ends_with('\\')
        {
            continue;
        }
        let rest = &text[start..];
        let length = length_of_note(rest, kind, |byte| code.contains(start + byte));
        if length.is_none() && kind == Kind::Obsidian {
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

/// The notes that overlap a range of their text.
pub fn overlapping<'notes>(notes: &'notes [Note], range: &Range<usize>) -> &'notes [Note] {
    let later = &notes[notes.partition_point(|note| note.range.end <= range.start)..];
    &later[..later.partition_point(|note| note.range.start < range.end)]
}

/// The remarks without all that no slide shows: notes, and Pandoc's `:::` lines, which only arrange.
pub fn as_shown(remarks: &str) -> String {
    let public = without_notes(remarks);
    let code = Code::of(&public);
    let fences = lines_with_starts(&public)
        .filter(|&(start, line)| line.starts_with(":::") && !code.contains(start));
    without(&public, fences.map(|(start, line)| start..start + line.trim_end().len()))
}
