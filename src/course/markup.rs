//! Remarks as a tree that has nothing to run or load: raw HTML stays text, and so does a link that
//! is not http or https. The lecturer's notes are left out.

pub(crate) use pulldown_cmark::Alignment as Align;
use pulldown_cmark::{Event, Options, Parser, Tag as Markdown};

use super::code::Code;
use super::displays::with_joined_displays;
use super::notes::{as_shown, without_notes};
use super::problem::lines_with_starts;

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
    Math {
        tex: String,
        is_display: bool,
    },
    Break,
    /// A line of `. . .`, which is Pandoc's pause.
    Pause,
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

/// The text with each pause as a paragraph of its own.
fn with_pauses_apart(text: &str) -> String {
    let code = Code::of(text);
    let mut parted = String::new();
    for (start, line) in lines_with_starts(text) {
        let is_pause = line.trim_end() == ". . ." && !code.contains(start);
        parted += if is_pause { "\n. . .\n\n" } else { line };
    }
    parted
}

pub(crate) fn markup(remarks: &str) -> Vec<Node> {
    // The open elements, each with what stood before it.
    let mut open: Vec<(Option<Tag>, Vec<Node>)> = Vec::new();
    let mut nodes = Vec::new();
    let text = with_pauses_apart(&with_joined_displays(&as_shown(remarks)));
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH;
    for (event, range) in Parser::new_ext(&text, options).into_offset_iter() {
        match event {
            Event::Start(tag) => open
                .push((tag_of(tag).filter(|_| open.len() < DEEPEST), std::mem::take(&mut nodes))),
            Event::End(_) => {
                let (tag, before) = open.pop().unwrap_or_default();
                let inside = std::mem::replace(&mut nodes, before);
                match tag {
                    Some(Tag::Paragraph) if inside == [Node::Text(". . .".into())] => {
                        nodes.push(Node::Pause)
                    }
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

/// A slide's remarks, divided at its task.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Remarks {
    pub before: Vec<Node>,
    /// The content of the quotation before a pause, or else of one at the end.
    pub task: Vec<Node>,
    /// What follows the figure on a page of notes.
    pub after: Vec<Node>,
}

impl Remarks {
    pub fn of(remarks: &str) -> Self {
        let mut before = markup(remarks);
        let is_quote = |node: &Node| matches!(node, Node::Element(Tag::Quote, _));
        let paused =
            before.windows(2).position(|pair| is_quote(&pair[0]) && pair[1] == Node::Pause);
        let after = before.split_off(paused.map_or(before.len(), |place| place + 1));
        let task = match before.pop_if(|node| is_quote(node)) {
            Some(Node::Element(_, inside)) => inside,
            _ => Vec::new(),
        };
        Self { before, task, after }
    }
}

/// A title where only plain text can stand: its mathematics without the commonest signs of TeX.
pub(crate) fn title_text(title: &str) -> String {
    const SIGNS: [(&str, &str); 16] = [
        ("\\land", "∧"),
        ("\\wedge", "∧"),
        ("\\lor", "∨"),
        ("\\vee", "∨"),
        ("\\lnot", "¬"),
        ("\\neg", "¬"),
        ("\\leq", "≤"),
        ("\\le ", "≤ "),
        ("\\geq", "≥"),
        ("\\ge ", "≥ "),
        ("\\cdot", "·"),
        ("\\to ", "→ "),
        ("^*", "*"),
        ("\\#", "#"),
        ("\\{", "{"),
        ("\\}", "}"),
    ];
    let words = |node| match node {
        Node::Math { tex, .. } => SIGNS.iter().fold(tex, |tex, (from, to)| tex.replace(from, to)),
        Node::Text(words) => words,
        _ => String::new(),
    };
    title_markup(title).into_iter().map(words).collect()
}

/// The title with its words escaped, and its mathematics as it is.
pub fn escaped_title(title: &str) -> String {
    let written = |node| match node {
        Node::Math { tex, .. } => format!("${tex}$"),
        Node::Text(words) => escaped(&words),
        _ => String::new(),
    };
    pieces_of_title(title).into_iter().map(written).collect()
}

/// The mathematics that a heading means by `written`. Saved files may have it escaped like words,
/// as in `x\_1 \\land y`. TeX has no use for a bare `#`, so `\#P` is not one of those.
pub fn unescaped_tex(written: &str) -> String {
    let parts = written.split("\\\\").map(|part| part.replace('\\', ""));
    let tex = Vec::from_iter(parts).join("\\");
    let has_bare_hash = tex.replace("\\#", "").contains('#');
    if escaped(&tex) == written && !has_bare_hash { tex } else { written.into() }
}

/// A title is plain text but for its mathematics, and for any note in it.
pub(crate) fn title_markup(title: &str) -> Vec<Node> {
    pieces_of_title(&without_notes(title))
}

fn pieces_of_title(title: &str) -> Vec<Node> {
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
