//! A course file as the blocks that stand in no other, read as their writer meant them.
//!
//! Invariant: the parser sees a copy of the text in which some bytes are masked and none has moved,
//! so its ranges are those of the text.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::displays::with_joined_displays;
use super::markup::unescaped_tex;
use super::notes::Note;
use super::problem::lines_with_starts;

/// Stands for a `<` that must not open a block of HTML.
const ANGLE: char = '\u{1}';
/// Stands for a byte of a note.
const NOTED: char = '\u{2}';

#[derive(Default)]
pub struct Block {
    pub range: Range<usize>,
    pub kind: Kind,
    /// Of a heading.
    pub words: String,
    /// The block itself if it is one, or those inside it at any depth.
    pub listings: Vec<Listing>,
    /// Of the reference links in it, wherever the file has them.
    pub definitions: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    Heading {
        level: u8,
    },
    Listing,
    Rule,
    #[default]
    Other,
}

pub struct Listing {
    pub range: Range<usize>,
    /// What follows the opening fence; `None` for an indented listing.
    pub info: Option<String>,
    pub content: String,
}

impl Listing {
    /// The first word after the fence, however another tool would dress it: `Formula`, `{.formula}`.
    pub fn name(&self) -> String {
        let info = self.info.as_deref().unwrap_or_default().to_lowercase();
        let mut words = info.split(|c: char| !c.is_alphanumeric());
        words.find(|word| !word.is_empty()).unwrap_or_default().into()
    }

    pub fn text(&self) -> &str {
        self.content.strip_suffix('\n').unwrap_or(&self.content)
    }
}

/// Without what lists and quotations put in front of it.
pub fn bare(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>']).trim_end()
}

/// The line's opening run of three or more backticks or tildes.
pub fn fence_of(line: &str) -> Option<&str> {
    let line = bare(line);
    let sign = line.chars().next().filter(|sign| "`~".contains(*sign))?;
    Some(&line[..line.len() - line.trim_start_matches(sign).len()]).filter(|run| run.len() >= 3)
}

fn masked(text: &str, notes: &[Note]) -> String {
    let mut bytes = text.as_bytes().to_vec();
    // The parser itself keeps a comment together only if that starts its line.
    for Note { range, .. } in notes.iter().filter(|note| note.is_closed) {
        let before = text[..range.start].rsplit('\n').next().unwrap_or_default();
        if !(before.is_empty() && text[range.clone()].starts_with("<!")) {
            bytes[range.clone()].fill(NOTED as u8);
        }
    }
    let copy = String::from_utf8(bytes.clone()).expect("whole characters were replaced");
    // A tag such as `<div>` takes in all that follows it up to a blank line.
    for (event, range) in Parser::new(&copy).into_offset_iter() {
        let html = &copy[range.clone()];
        let is_ours = |line: &str| fence_of(line).is_some() || line.starts_with("## ");
        let is_verbatim =
            || ["<!", "<pre"].iter().any(|start| html.trim_start().starts_with(start));
        if event == Event::Start(Tag::HtmlBlock) && !is_verbatim() && html.lines().any(is_ours) {
            for (start, line) in lines_with_starts(html) {
                let tag = line.trim_start();
                if tag.starts_with('<') && !tag.starts_with("<!--") {
                    bytes[range.start + start + line.len() - tag.len()] = ANGLE as u8;
                }
            }
        }
    }
    String::from_utf8(bytes).expect("whole characters were replaced")
}

pub fn blocks(text: &str, notes: &[Note]) -> Vec<Block> {
    let copy = with_joined_displays(&masked(text, notes));
    let unmasked = |words: &str| words.replace(ANGLE, "<").replace(NOTED, "");
    let (mut blocks, mut depth, mut is_in_listing) = (Vec::<Block>::new(), 0, false);
    for (event, range) in Parser::new_ext(&copy, Options::ENABLE_MATH).into_offset_iter() {
        if depth == 0 {
            let kind = match event {
                Event::Start(Tag::Heading { level, .. }) => Kind::Heading { level: level as u8 },
                Event::Start(Tag::CodeBlock(_)) => Kind::Listing,
                Event::Rule => Kind::Rule,
                _ => Kind::Other,
            };
            blocks.push(Block { range: range.clone(), kind, ..Block::default() });
        }
        let block = blocks.last_mut().expect("the first event is at depth 0");
        depth +=
            i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let info = if let CodeBlockKind::Fenced(info) = kind {
                    Some(info.trim().into())
                } else {
                    None
                };
                block.listings.push(Listing { range, info, content: String::new() });
                is_in_listing = true;
            }
            Event::End(TagEnd::CodeBlock) => is_in_listing = false,
            Event::Start(
                Tag::Link { link_type, dest_url, id, .. }
                | Tag::Image { link_type, dest_url, id, .. },
            ) if matches!(
                link_type,
                LinkType::Reference | LinkType::Collapsed | LinkType::Shortcut
            ) =>
            {
                let address = dest_url.replace('<', "%3C").replace('>', "%3E");
                block.definitions.push(format!("[{id}]: <{address}>"));
            }
            Event::InlineMath(tex) => {
                block.words += &format!("${}$", unescaped_tex(&unmasked(&tex)))
            }
            Event::DisplayMath(tex) => {
                block.words += &format!("$${}$$", unescaped_tex(&unmasked(&tex)))
            }
            Event::InlineHtml(html) if html.starts_with("<!--") => {}
            Event::Text(words) | Event::Code(words) | Event::InlineHtml(words) => {
                match block.listings.last_mut().filter(|_| is_in_listing) {
                    Some(listing) => listing.content += &unmasked(&words),
                    None => block.words += &unmasked(&words),
                }
            }
            _ => {}
        }
    }
    blocks
}
