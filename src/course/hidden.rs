//! The attributes of headings, and the slides that they or other tools' comments hide.

use std::ops::Range;

use super::attributes::{hides, is_attribute};
use super::blocks::{Block, Kind};
use super::notes::{overlapping, without_notes};
use super::reader::Reader;

/// The heading's words, and the attributes that Pandoc lets follow them: `One {#one .smaller}`.
pub fn title_and_attributes<'block>(
    heading: &'block Block,
    source: &str,
) -> (&'block str, &'block str) {
    let words = heading.words.trim_end();
    let is_escaped = source.rsplit_once('{').is_some_and(|(before, _)| before.ends_with('\\'));
    let are_attributes = |(title, inside): &(&str, &str)| {
        let stands_apart = title.is_empty() || title.ends_with(' ');
        let first = inside.split_whitespace().next().unwrap_or_default();
        !is_escaped
            && (is_attribute(first) || first.starts_with("id="))
            && (stands_apart || hides(inside))
    };
    let parts = words.strip_suffix('}').and_then(|words| words.rsplit_once('{'));
    parts.filter(are_attributes).map_or((words, ""), |(title, inside)| (title.trim_end(), inside))
}

/// Whether a note is a comment with which reveal.js or Marp hides the slide that it stands in.
fn hides_slide(note: &str) -> bool {
    let Some(comment) = note.strip_prefix("<!--") else { return false };
    match comment.trim_end_matches("-->").trim().split_once(':') {
        Some((".slide" | "_class", attributes)) => hides(attributes),
        Some(("_hide" | "hide", value)) => value.trim() == "true",
        _ => false,
    }
}

impl Reader<'_> {
    /// Whether a slide is hidden. `before` is the slide or the title page above it.
    pub fn is_hidden(&self, slide: &[Block], before: &[Block]) -> bool {
        let heading = &slide[0];
        let (_, attributes) = title_and_attributes(heading, &self.text[heading.range.clone()]);
        // A comment between a rule and other content may be about either slide, and so hides both.
        let after_rule =
            before.iter().rfind(|block| block.kind == Kind::Rule).map(|it| it.range.end);
        let start = after_rule.or(self.start_of_next(before)).unwrap_or(heading.range.start);
        let is_last = self.text[slide[slide.len() - 1].range.end..].trim().is_empty();
        let end = match self.start_of_next(slide) {
            Some(start) if !is_last => start,
            _ => slide[slide.len() - 1].range.end,
        };
        // On a heading, `.notes` only styles.
        hides(&attributes.replace(".notes", "")) || self.has_hiding_comment(start..end)
    }

    /// Other tools start a slide at a rule. So the comments between the last rule of these blocks
    /// and the next heading are about that heading's slide, as are those that end the title page.
    fn start_of_next(&self, blocks: &[Block]) -> Option<usize> {
        let is_note =
            |block: &&Block| without_notes(&self.text[block.range.clone()]).trim().is_empty();
        let is_title_page = blocks.first().is_none_or(|it| it.kind != Kind::Heading { level: 2 });
        match blocks.iter().rfind(|block| !is_note(block)) {
            Some(last) => (is_title_page || last.kind == Kind::Rule).then_some(last.range.end),
            None => Some(0),
        }
    }

    fn has_hiding_comment(&self, range: Range<usize>) -> bool {
        let mut inside = overlapping(&self.notes, &range).iter();
        inside.any(|note| hides_slide(&self.text[note.range.clone()]))
    }
}
