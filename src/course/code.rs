//! Where Markdown has code, in which no other markup counts.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

/// The listings and spans of code of a text, from first to last.
pub struct Code(Vec<Range<usize>>);

impl Code {
    pub fn of(text: &str) -> Self {
        let is_code =
            |event: &Event| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_)));
        let events = Parser::new(text).into_offset_iter();
        Self(events.filter(|it| is_code(&it.0)).map(|it| it.1).collect())
    }

    pub fn contains(&self, byte: usize) -> bool {
        let around = self.0.get(self.0.partition_point(|range| range.end <= byte));
        around.is_some_and(|range| range.start <= byte)
    }
}
