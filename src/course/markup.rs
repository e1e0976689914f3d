//! Remarks as a tree that has nothing to run or load: raw HTML stays text, and so does a link that
//! is not http or https. The lecturer's notes are left out.

pub(crate) use pulldown_cmark::Alignment as Align;
use pulldown_cmark::{Event, Options, Parser, Tag as Markdown};

use super::notes::without_notes;

/// Deeper elements keep only their text, so that no remark can overflow a stack.
const DEEPEST: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tag {
    Paragraph,
    Heading {
        level: u8,
    },
    Emphasis,
    Strong,
    Quote,
    Listing,
    List {
        first: Option<u64>,
    },
    Item,
    Link(String),
    /// With its address, if that is on the web. Its description is inside it.
    Image(Option<String>),
    Table(Vec<Align>),
    Row {
        is_head: bool,
    },
    Cell,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Text(String),
    Code(String),
    Math { tex: String, is_display: bool },
    Break,
    Element(Tag, Vec<Node>),
}

fn tag_of(tag: Markdown) -> Option<Tag> {
    let is_web = |url: &str| {
        ["http://", "https://"]
            .iter()
            .any(|start| url.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start)))
    };
    Some(match tag {
        Markdown::Paragraph | Markdown::HtmlBlock => Tag::Paragraph,
        Markdown::Heading { level, .. } => Tag::Heading { level: level as u8 },
        Markdown::Emphasis => Tag::Emphasis,
        Markdown::Strong => Tag::Strong,
        Markdown::BlockQuote(_) => Tag::Quote,
        Markdown::CodeBlock(_) => Tag::Listing,
        Markdown::List(first) => Tag::List { first },
        Markdown::Item => Tag::Item,
        Markdown::Table(columns) => Tag::Table(columns),
        Markdown::TableHead => Tag::Row { is_head: true },
        Markdown::TableRow => Tag::Row { is_head: false },
        Markdown::TableCell => Tag::Cell,
        Markdown::Link { dest_url, .. } if is_web(&dest_url) => Tag::Link(dest_url.into_string()),
        Markdown::Image { dest_url, .. } => {
            Tag::Image(is_web(&dest_url).then(|| dest_url.into_string()))
        }
        _ => return None,
    })
}

pub(crate) fn markup(remarks: &str) -> Vec<Node> {
    // The open elements, each with what stood before it.
    let mut open: Vec<(Option<Tag>, Vec<Node>)> = Vec::new();
    let mut nodes = Vec::new();
    // Pandoc's `:::` lines and its pauses only arrange what is between them.
    let public = without_notes(remarks);
    let arranged = public
        .lines()
        .map(|line| if line.starts_with(":::") || line == ". . ." { "" } else { line });
    let text = arranged.collect::<Vec<_>>().join("\n");
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH;
    for (event, range) in Parser::new_ext(&text, options).into_offset_iter() {
        match event {
            Event::Start(tag) => open
                .push((tag_of(tag).filter(|_| open.len() < DEEPEST), std::mem::take(&mut nodes))),
            Event::End(_) => {
                let (tag, before) = open.pop().unwrap_or_default();
                let inside = std::mem::replace(&mut nodes, before);
                match tag {
                    Some(tag) => nodes.push(Node::Element(tag, inside)),
                    None => nodes.extend(inside),
                }
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                push_text(&mut nodes, &text)
            }
            // As in Pandoc, a dollar sign before a digit closes nothing: “$5–$10” is two prices.
            Event::InlineMath(_) if text[range.end..].starts_with(|c: char| c.is_ascii_digit()) => {
                push_text(&mut nodes, &text[range])
            }
            Event::InlineMath(tex) => {
                nodes.push(Node::Math { tex: tex.into_string(), is_display: false })
            }
            Event::DisplayMath(tex) => {
                nodes.push(Node::Math { tex: tex.into_string(), is_display: true })
            }
            Event::SoftBreak => push_text(&mut nodes, " "),
            Event::Code(code) => nodes.push(Node::Code(code.into_string())),
            Event::HardBreak => nodes.push(Node::Break),
            _ => {}
        }
    }
    nodes
}

/// A title is plain text but for its mathematics.
pub(crate) fn title_markup(title: &str) -> Vec<Node> {
    let (mut nodes, mut start) = (Vec::new(), 0);
    for (event, range) in Parser::new_ext(title, Options::ENABLE_MATH).into_offset_iter() {
        if let Event::InlineMath(tex) = event
            && !title[range.end..].starts_with(|c: char| c.is_ascii_digit())
        {
            nodes.push(Node::Text(title[start..range.start].into()));
            nodes.push(Node::Math { tex: tex.into_string(), is_display: false });
            start = range.end;
        }
    }
    nodes.push(Node::Text(title[start..].into()));
    nodes
}

/// Markdown that reads as these very words.
pub fn escaped(words: &str) -> String {
    let escape = |c: char| "\\`*_[]<>&#{".contains(c).then_some('\\').into_iter().chain([c]);
    words.chars().flat_map(escape).collect()
}

/// The parser cuts text at signs such as `_`, which may stand inside a name.
fn push_text(nodes: &mut Vec<Node>, text: &str) {
    match nodes.last_mut() {
        Some(Node::Text(last)) => last.push_str(text),
        _ => nodes.push(Node::Text(text.into())),
    }
}
