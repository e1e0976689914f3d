//! Markup of other tools that is not understood, and that students would therefore get as text.

use std::collections::BTreeMap;

use super::attributes::tag_at;
use super::markup::{Node, Tag, markup};
use super::notes::{as_shown, notes, overlapping, without};
use super::problem::lines_with_starts;

/// These blocks of Pandoc and Quarto only arrange or frame what is in them.
const ARRANGING: [&str; 10] = [
    "columns",
    "column",
    "incremental",
    "nonincremental",
    "fragment",
    "center",
    "footer",
    "aside",
    "callout",
    "smaller",
];
/// These tags do the same, or style a few words.
const PLAIN_TAGS: [&str; 13] =
    ["div", "span", "p", "br", "b", "i", "em", "strong", "sub", "sup", "center", "small", "pre"];
/// With such a line, reveal.js, Deckset, Slidev, Remark or mdx-deck start notes or hide a slide.
const LINE_STARTS: [&str; 10] = [
    "note:",
    "notes:",
    "speaker notes:",
    "^ ",
    "hide:",
    "disabled:",
    "exclude:",
    "count:",
    "\\begin{",
    "\\only",
];
/// Shortcodes, templates and conditions may stand anywhere in a line.
const INSERTS: [&str; 6] = ["{{<", "{{%", "{%", "]{.", "\\pause", "{/*"];

fn doubtful_block(line: &str) -> Option<String> {
    let attributes = line.strip_prefix(":::")?.trim_start_matches(':').trim().to_lowercase();
    let name = attributes.trim_start_matches(['{', '.', ' ']);
    let is_known = name.is_empty() || ARRANGING.iter().any(|known| name.starts_with(known));
    (!is_known).then(|| line.trim().to_owned())
}

fn doubtful_words(words: &str) -> Option<String> {
    let lower = words.trim_start().to_lowercase();
    let start = LINE_STARTS.into_iter().find(|start| lower.starts_with(start));
    let insert = || INSERTS.into_iter().find(|insert| words.contains(insert));
    let mut tags = words.match_indices('<').filter_map(|(start, _)| tag_at(&words[start..]));
    let is_plain = |(name, attributes): &(&str, &str)| {
        PLAIN_TAGS.contains(name)
            && !attributes.contains("data-")
            && !attributes.contains("solution")
    };
    let tag = || tags.find(|tag| !is_plain(tag)).map(|tag| format!("<{}>", tag.0));
    start.or_else(insert).map(|found| found.trim().to_owned()).or_else(tag)
}

/// The words of the nodes, with code and mathematics left out.
fn prose(nodes: &[Node], words: &mut String) {
    for node in nodes {
        match node {
            Node::Text(text) => *words += text,
            Node::Element(tag, inside) if *tag != Tag::Listing => prose(inside, words),
            _ => {}
        }
    }
}

/// The first markup in some remarks that may be meant to keep something from students, with its byte.
pub fn first_doubt(remarks: &str) -> Option<(usize, String)> {
    let mut shown = String::new();
    prose(&markup(&as_shown(remarks)), &mut shown);
    let shown = shown.to_lowercase();
    let notes = notes(remarks);
    let mut searched = BTreeMap::new();
    lines_with_starts(remarks).find_map(|(start, line)| {
        let end = start + line.len();
        let inside = overlapping(&notes, &(start..end)).iter();
        let cuts = inside.map(|it| it.range.start.max(start) - start..it.range.end.min(end) - start);
        let line = without(line, cuts);
        let is_prose = |found: &String| {
            let marker = found.trim_end_matches('>').to_lowercase();
            *searched.entry(marker).or_insert_with_key(|marker| shown.contains(marker))
        };
        let found = doubtful_block(&line).or_else(|| doubtful_words(&line).filter(is_prose))?;
        Some((start, format!("`{found}` is not understood here, so students get it and all that follows it; keep notes in <!-- … -->")))
    })
}
