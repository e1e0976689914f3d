//! The text of a course's slides, and what in it is not what it looks like.

use std::fmt::Display;
use std::ops::Range;

use super::attributes::hides;
use super::blocks::{Block, Kind, bare, fence_of};
use super::foreign::{first_doubt, listing_doubt, not_understood};
use super::notes::{Note, overlapping};
use super::problem::{Lines, Problem, Read, lines_with_starts, refuse, warning};

pub struct Reader<'text> {
    pub text: &'text str,
    pub lines: Lines,
    /// Those of the front matter.
    pub lines_before: usize,
    pub notes: Vec<Note>,
    pub warnings: &'text mut Vec<Problem>,
}

/// Whether the line is a fence with the name `formula`, however poorly the fence is made.
fn looks_like_formula_fence(line: &str) -> bool {
    let signs = ['`', '~', '\'', '´', '’'];
    let name = line.trim_start_matches(signs);
    line.chars().take(2).all(|sign| signs.contains(&sign))
        && name.trim_start().to_lowercase().starts_with("formula")
}

impl Reader<'_> {
    pub fn line_of(&self, range: &Range<usize>) -> usize {
        self.lines_before + self.lines.at(range.start)
    }

    pub fn warn(&mut self, range: &Range<usize>, message: impl Display) {
        self.warnings.push(warning(self.line_of(range), message));
    }

    /// A block or a note that is left open would take in the slides after it.
    pub fn check_closings(&mut self, blocks: &[Block]) -> Read {
        let (text, mut open) = (self.text, Vec::new());
        for listing in blocks.iter().flat_map(|block| &block.listings) {
            let mut lines = text[listing.range.clone()].lines();
            let Some(fence) = lines.next().and_then(fence_of).filter(|_| listing.info.is_some())
            else {
                continue;
            };
            let opens_another = |line: &str| {
                let rest = bare(line).strip_prefix(fence).map(str::to_lowercase);
                rest.is_some_and(|rest| ["formula", "show"].iter().any(|name| rest.contains(name)))
            };
            if listing.content.lines().any(opens_another) {
                return refuse(
                    self.line_of(&listing.range),
                    format!("this block is not closed by {fence} before the next one starts"),
                );
            }
            if lines.next_back().is_none_or(|last| {
                fence_of(last) != Some(bare(last)) || !bare(last).starts_with(fence)
            }) {
                open.push((
                    listing.range.clone(),
                    format!("this block is never closed by {fence}"),
                ));
            } else if listing.name() == "formula" && listing.content.contains("\n\n## ") {
                self.warn(&listing.range, "a line with `##` in this formula is read as a comment; is the block closed where it should be?");
            }
        }
        let notes = self.notes.iter().filter(|note| !note.is_closed);
        open.extend(notes.map(|note| (note.range.clone(), "this note is never closed".into())));
        for (range, message) in open {
            let is_read = |block: &Block| {
                block.kind == Kind::Heading { level: 2 } && range.contains(&block.range.start)
            };
            if text[range.clone()].lines().any(|line| line.starts_with("## "))
                && !blocks.iter().any(is_read)
            {
                return refuse(
                    self.line_of(&range),
                    format!("{message}, so it takes in the slides after it"),
                );
            }
            self.warn(&range, message);
        }
        Ok(())
    }

    /// Reports the notes that hide more or less than their writer may think.
    pub fn check_notes(&mut self) {
        for range in Vec::from_iter(self.notes.iter().map(|note| note.range.clone())) {
            let note = &self.text[range.clone()];
            let starts_line = range.start == 0 || self.text[..range.start].ends_with('\n');
            let element = note.trim_end_matches("-->").split_once(".element:");
            if note.starts_with("%%") && !starts_line && note.contains("\n## ") {
                self.warn(&range, "this `%%` starts a note that takes in the next slide's title; for the signs themselves, write `\\%%`");
            } else if element.is_some_and(|(_, attributes)| hides(attributes)) {
                self.warn(&range, not_understood(".element:"));
            }
        }
    }

    /// An underlined heading starts a slide too, which surprises only among those that have `##`.
    pub fn check_headings(&mut self, blocks: &[Block]) {
        let headings = blocks.iter().filter(|block| block.kind == Kind::Heading { level: 2 });
        let (marked, underlined): (Vec<_>, Vec<_>) =
            headings.partition(|block| self.text[block.range.clone()].starts_with("## "));
        for block in underlined.iter().filter(|it| {
            !marked.is_empty() && self.text[it.range.clone()].trim_end().ends_with('-')
        }) {
            self.warn(&block.range, "the `---` under this line makes it a slide's title; for a rule, put a blank line between them");
        }
    }

    /// Other tools start a slide at a rule or a `#`, and a formula or settings after one suggest that.
    pub fn check_breaks(&mut self, slide: &[Block]) {
        let mut rest = slide
            .iter()
            .skip_while(|it| !matches!(it.kind, Kind::Rule | Kind::Heading { level: 1 }));
        let is_ours = |block: &Block| {
            block.listings.iter().any(|it| matches!(&*it.name(), "formula" | "show"))
        };
        if let Some(first) = rest.next().filter(|_| rest.any(is_ours)) {
            self.warn(&first.range, "only `## Its title` starts a slide, so the blocks after this line belong to the slide before");
        }
    }

    /// Reports markup of other tools that students would get, though its writer may not mean them to.
    pub fn check_markup(&mut self, block: &Block) {
        let start = block.range.start;
        let note = self.notes.get(self.notes.partition_point(|note| note.range.end <= start));
        if note.is_some_and(|note| note.range.start < start) {
            return;
        }
        for listing in &block.listings {
            if let Some(doubt) = listing_doubt(listing) {
                self.warn(&listing.range, doubt);
            }
        }
        if block.kind == Kind::Listing {
            return;
        }
        // A note may go on beyond the block that it starts in.
        let inside = overlapping(&self.notes, &block.range).iter();
        let end = inside.map(|note| note.range.end).fold(block.range.end, usize::max);
        if let Some((offset, doubt)) = first_doubt(&self.text[start..end]) {
            self.warn(&(start + offset..end), doubt);
        }
    }

    /// Reports the lines of remarks that look like the start of a slide or of a formula.
    pub fn check_remarks(&mut self, block: &Block) {
        for (start, line) in lines_with_starts(&self.text[block.range.clone()]) {
            let range = block.range.start + start..block.range.start + start + line.len();
            let is_in =
                |ranges: &Range<usize>| ranges.start < range.end && range.start < ranges.end;
            let note = self.notes.get(self.notes.partition_point(|it| it.range.end <= range.start));
            let listing = block
                .listings
                .get(block.listings.partition_point(|it| it.range.end <= range.start));
            if note.is_some_and(|note| note.range.start <= range.start)
                || listing.is_some_and(|it| it.info.is_some() && is_in(&it.range))
            {
                continue;
            }
            let line = bare(line).trim_start_matches(['-', '*', ' ']);
            if line.starts_with("##") && !line.starts_with("###") {
                self.warn(&range, "this starts no slide: that takes `##` and a space at the start of a line, outside any list, quotation or HTML");
            } else if looks_like_formula_fence(line) {
                self.warn(&range, "this opens no formula block: that takes three backticks, on a line that is not indented");
            }
        }
    }
}
