//! Markup of other tools that is not understood, and that students would therefore get as text.

use std::collections::BTreeMap;

use super::attributes::{hides, is_attribute, pairs, tag_at};
use super::blocks::{Listing, bare};
use super::markup::{Node, Tag, markup};
use super::notes::{as_shown, notes, overlapping, without};
use super::problem::lines_with_starts;

/// A class that starts like one of these only arranges or frames what is in its block or tag.
const ARRANGING: [&str; 14] = [
    "column",
    "row",
    "grid",
    "left",
    "right",
    "text-",
    "incremental",
    "nonincremental",
    "fragment",
    "center",
    "footer",
    "aside",
    "callout",
    "smaller",
];
/// These tags only arrange, or style a few words.
const PLAIN_TAGS: [&str; 13] =
    ["div", "span", "p", "br", "b", "i", "em", "strong", "sub", "sup", "center", "small", "pre"];
/// These attributes too say only how something looks.
const LOOKS: [&str; 7] =
    ["style", "align", "width", "title", "icon", "appearance", "fragment-index"];
/// With such a line, reveal.js, Deckset, Slidev, Remark, MkDocs or Obsidian start notes or hide something.
const LINE_STARTS: [&str; 10] = [
    "note:",
    "notes:",
    "speaker notes:",
    "^ ",
    "hide:",
    "disabled:",
    "exclude:",
    "count:",
    "???",
    "[!",
];
/// Shortcodes, templates and conditions may stand anywhere in a line.
const INSERTS: [&str; 8] = ["{{<", "{{%", "{%", "]{", "\\pause", "{/*", "{>>", "{# "];
/// A listing with one of these names is not code.
const ASIDES: [&str; 4] = ["note", "notes", "comment", "solution"];

fn is_arranging(class: &str) -> bool {
    let class = class.trim_start_matches('.');
    ARRANGING.iter().any(|known| class.starts_with(known))
}

/// Whether the attributes of a block or a tag say nothing but how its content looks.
fn only_arrange(attributes: &str) -> bool {
    pairs(&attributes.to_lowercase()).all(|pair| match pair {
        (class, None) => is_arranging(class) || class == "/",
        ("class", Some(classes)) => classes.split_whitespace().all(is_arranging),
        (key, Some(_)) => LOOKS.contains(&key),
    })
}

fn doubtful_block(line: &str) -> Option<String> {
    let attributes = line.strip_prefix(":::")?.trim_matches([':', ' ']);
    (!only_arrange(attributes)).then(|| line.to_owned())
}

/// A command of LaTeX that starts the line or has an argument.
fn command(words: &str) -> Option<&str> {
    words.match_indices('\\').find_map(|(start, _)| {
        let after = words[start + 1..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let command = &words[start..words.len() - after.len()];
        let has_argument = after.trim_start().starts_with(['{', '[', '<']);
        (command.len() > 3 && (start == 0 || has_argument)).then_some(command)
    })
}

/// Attributes that would hide the heading or the paragraph that they follow.
fn hiding_attributes(words: &str) -> Option<&str> {
    let attributes = &words[words.rfind('{')?..];
    let inside = attributes.strip_suffix('}')?.trim_start_matches(['{', ':']);
    (inside.split(' ').any(is_attribute) && hides(inside)).then_some(attributes)
}

fn doubtful_words(words: &str) -> Option<String> {
    let lower = words.to_lowercase();
    let start = LINE_STARTS.into_iter().find(|start| lower.starts_with(start));
    let insert = || INSERTS.into_iter().find(|insert| words.contains(insert));
    let found =
        start.or_else(insert).or_else(|| command(words)).or_else(|| hiding_attributes(words));
    let mut tags = words.match_indices('<').filter_map(|(start, _)| tag_at(&words[start..]));
    let is_plain =
        |(name, attributes): &(&str, &str)| PLAIN_TAGS.contains(name) && only_arrange(attributes);
    let tag = || tags.find(|tag| !is_plain(tag)).map(|tag| format!("<{}>", tag.0));
    found.map(|found| found.trim().to_owned()).or_else(tag)
}

/// What to tell of a listing with options, which another tool would run and perhaps not show.
pub fn listing_doubt(listing: &Listing) -> Option<String> {
    let info = listing.info.as_deref()?;
    let has_options =
        info.starts_with('{') && (info.contains('=') || listing.content.starts_with("#|"));
    let name = listing.name();
    let is_ours = ["formula", "show"].contains(&&*name);
    ((has_options && !is_ours) || ASIDES.contains(&&*name)).then(|| not_understood(info))
}

pub fn not_understood(markup: &str) -> String {
    format!(
        "`{markup}` is not understood here, so students get it and all that follows it; keep notes in <!-- … -->"
    )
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
        let cuts =
            inside.map(|it| it.range.start.max(start) - start..it.range.end.min(end) - start);
        let line = without(line, cuts);
        let line = bare(bare(&line).trim_start_matches("- "));
        let is_prose = |found: &String| {
            let marker = found.trim_end_matches('>').to_lowercase();
            *searched.entry(marker).or_insert_with_key(|marker| shown.contains(marker))
        };
        let found = doubtful_block(line).or_else(|| doubtful_words(line).filter(is_prose))?;
        Some((start, not_understood(&found)))
    })
}
