//! Remarks as HTML. Mathematics is left as TeX in its element, for Temml to set.

use crate::course::{Align, Node, Tag};
use crate::figure::export::svg::escaped;
use crate::formula::Formula;
use crate::narration::{Names, Sentence, Span};

#[derive(Default)]
pub struct Writer<'formula> {
    /// The formula whose names get their colours.
    pub named: Option<(&'formula Formula, Names)>,
}

impl Writer<'_> {
    pub fn sentence(&self, sentence: &Sentence) -> String {
        let span = |span: &Span| match (span, &self.named) {
            (Span::Words(words), _) => escaped(words),
            (Span::Name(vertex), Some((formula, _))) => {
                let side = if vertex.as_var().is_some() { "var" } else { "clause" };
                format!("<bdi class=\"name {side}\">{}</bdi>", escaped(&vertex.name(formula)))
            }
            (Span::Name(_), None) => String::new(),
        };
        sentence.0.iter().map(span).collect()
    }

    pub fn write(&self, nodes: &[Node]) -> String {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn node(&self, node: &Node) -> String {
        let names = self.named.as_ref().map(|(_, names)| names);
        match node {
            Node::Text(text) => match names {
                Some(names) => {
                    self.sentence(&names.picked_out_of_remarks(&text.replace('\n', " ")))
                }
                None => lines(text),
            },
            Node::Code(code) => match names.and_then(|names| names.get(code)) {
                Some(vertex) => self.sentence(&vertex.into()),
                None => format!("<code>{}</code>", escaped(code)),
            },
            Node::Math { tex, is_display } => {
                let class = if *is_display { "math display" } else { "math" };
                format!("<span class=\"{class}\">{}</span>", lines(tex))
            }
            Node::Break => "<br>".into(),
            Node::Pause => String::new(),
            Node::Element(tag, inside) => self.element(tag, inside),
        }
    }

    fn element(&self, tag: &Tag, nodes: &[Node]) -> String {
        let within = |name: &str| format!("<{name}>{}</{name}>", self.write(nodes));
        match tag {
            Tag::Paragraph => within("p") + "\n",
            Tag::Heading { level } => within(&format!("h{}", level.clamp(&3, &6))),
            Tag::Emphasis => within("em"),
            Tag::Strong => within("strong"),
            Tag::Quote => within("blockquote"),
            Tag::Listing => format!("<pre tabindex=\"0\">{}</pre>", Writer::default().write(nodes)),
            Tag::List { first: None } => within("ul"),
            Tag::List { first: Some(first) } => {
                format!("<ol start=\"{first}\">{}</ol>", self.write(nodes))
            }
            Tag::Item => within("li"),
            Tag::Link(address) => {
                // On paper a link needs its address, unless that is its text.
                let class =
                    if nodes == [Node::Text(address.clone())] { "" } else { " class=\"worded\"" };
                let address = escaped(address);
                format!(
                    "<a{class} href=\"{address}\" target=\"_blank\" rel=\"noopener noreferrer\">{}</a>",
                    self.write(nodes)
                )
            }
            Tag::Image(address) => {
                let description = match address {
                    Some(address) => self.element(&Tag::Link(address.clone()), nodes),
                    None => self.write(nodes),
                };
                format!(
                    "<span class=\"no-image\">{description}<small>Image not shown: the page loads nothing from other hosts or files.</small></span>"
                )
            }
            Tag::Table(columns) => {
                let rows = String::from_iter(nodes.iter().map(|row| self.row(columns, row)));
                format!("<div class=\"table\" tabindex=\"0\"><table>{rows}</table></div>")
            }
            Tag::Row { .. } | Tag::Cell => self.write(nodes),
        }
    }

    fn row(&self, columns: &[Align], row: &Node) -> String {
        let Node::Element(Tag::Row { is_head }, cells) = row else { return String::new() };
        let name = if *is_head { "th" } else { "td" };
        let cell = |(cell, align): (&Node, &Align)| {
            let class = match align {
                Align::Center => " class=\"centred\"",
                Align::Right => " class=\"flush-right\"",
                Align::None | Align::Left => "",
            };
            format!("<{name}{class}>{}</{name}>", self.node(cell))
        };
        format!("<tr>{}</tr>", String::from_iter(cells.iter().zip(columns).map(cell)))
    }
}

/// Escapes a text and keeps its lines and tabs, which a name in a figure never has.
pub fn lines(text: &str) -> String {
    Vec::from_iter(text.split('\n').map(|line| escaped(&line.replace('\t', "    ")))).join("\n")
}
