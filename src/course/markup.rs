//! Remarks as a tree that has nothing to run or load: raw HTML stays text, and so does a link that
//! is not http or https.

use pulldown_cmark::{Event, Options, Parser, Tag as Markdown};

/// Deeper elements keep only their text, so that no remark can overflow a stack.
const DEEPEST: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tag {
    Paragraph,
    Heading { level: u8 },
    Emphasis,
    Strong,
    Quote,
    Listing,
    List { first: Option<u64> },
    Item,
    Link(String),
    Table,
    Row { is_head: bool },
    Cell,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Text(String),
    Code(String),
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
        Markdown::Table(_) => Tag::Table,
        Markdown::TableHead => Tag::Row { is_head: true },
        Markdown::TableRow => Tag::Row { is_head: false },
        Markdown::TableCell => Tag::Cell,
        Markdown::Link { dest_url, .. } if is_web(&dest_url) => Tag::Link(dest_url.into_string()),
        _ => return None,
    })
}

pub(crate) fn markup(remarks: &str) -> Vec<Node> {
    // The open elements, each with what stood before it.
    let mut open: Vec<(Option<Tag>, Vec<Node>)> = Vec::new();
    let mut nodes = Vec::new();
    for event in Parser::new_ext(remarks, Options::ENABLE_TABLES) {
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
            Event::SoftBreak => push_text(&mut nodes, " "),
            Event::Code(code) => nodes.push(Node::Code(code.into_string())),
            Event::HardBreak => nodes.push(Node::Break),
            _ => {}
        }
    }
    nodes
}

/// The parser cuts text at signs such as `_`, which may stand inside a name.
fn push_text(nodes: &mut Vec<Node>, text: &str) {
    match nodes.last_mut() {
        Some(Node::Text(last)) => last.push_str(text),
        _ => nodes.push(Node::Text(text.into())),
    }
}
