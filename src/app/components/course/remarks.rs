//! A slide's remarks, in which the formula's names light up with their vertices.

use yew::prelude::*;

use super::math::Math;
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::course::{Align, Node, Tag};
use crate::figure::Shared;
use crate::narration::{Names, Sentence};
use crate::order::Analysis;

#[derive(Properties, PartialEq)]
pub struct MarkupProps {
    pub nodes: Vec<Node>,
    /// `None` where no figure has the formula.
    #[prop_or_default]
    pub analysis: Option<Shared<Analysis>>,
    /// A document has real headings, and gives its letters meanings of its own.
    #[prop_or_default]
    pub is_document: bool,
}

struct Renderer {
    analysis: Option<Shared<Analysis>>,
    names: Names,
    is_document: bool,
}

#[component]
pub fn Markup(MarkupProps { nodes, analysis, is_document }: &MarkupProps) -> Html {
    let renderer = use_memo((analysis.clone(), *is_document), |&(ref analysis, is_document)| {
        let names =
            analysis.as_ref().map(|analysis| Names::of(&analysis.formula)).unwrap_or_default();
        Renderer { analysis: analysis.clone(), names, is_document }
    });
    renderer.render(nodes)
}

impl Renderer {
    fn words(&self, sentence: Sentence) -> Html {
        html! {
            if let Some(analysis) = self.analysis.clone() {
                <Words {analysis} {sentence} />
            }
        }
    }

    fn text(&self, text: &str) -> Html {
        if self.is_document {
            return html! { { text } };
        }
        if self.analysis.is_none() {
            return html! { <Prose text={text.to_owned()} /> };
        }
        self.words(self.names.picked_out_of_remarks(text))
    }

    fn render(&self, nodes: &[Node]) -> Html {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn node(&self, node: &Node) -> Html {
        let (tag, inside) = match node {
            Node::Text(text) => return self.text(text),
            Node::Math { tex, is_display } => {
                return html! { <Math tex={tex.clone()} is_display={*is_display} /> };
            }
            Node::Pause => return Html::default(),
            Node::Break => return html! { <br /> },
            Node::Code(code) => {
                return self.names.get(code).map_or_else(
                    || html! { <code>{ code }</code> },
                    |vertex| self.words(vertex.into()),
                );
            }
            Node::Element(Tag::Table(columns), rows) => return self.table(columns, rows),
            Node::Element(tag, inside) => (tag, self.render(inside)),
        };
        match tag {
            Tag::Paragraph => html! { <p>{ inside }</p> },
            Tag::Heading { level } if self.is_document => {
                html! { <@{format!("h{}", 6.min(level + 1))}>{ inside }</@> }
            }
            Tag::Heading { .. } => html! { <p><b>{ inside }</b></p> },
            Tag::Emphasis => html! { <em>{ inside }</em> },
            Tag::Strong => html! { <strong>{ inside }</strong> },
            Tag::Quote => html! { <blockquote>{ inside }</blockquote> },
            Tag::Listing => html! { <pre tabindex="0">{ inside }</pre> },
            Tag::List { first: None } => html! { <ul>{ inside }</ul> },
            Tag::List { first: Some(first) } => {
                html! { <ol start={first.to_string()}>{ inside }</ol> }
            }
            Tag::Item => html! { <li>{ inside }</li> },
            Tag::Table(_) | Tag::Row { .. } | Tag::Cell => inside,
            Tag::Link(href) => self.link(href, inside),
            Tag::Image(href) => html! {
                <span class="no-image">
                    { href.as_ref().map_or(inside.clone(), |href| self.link(href, html! { <>{ inside }{ " ↗" }</> })) }
                    <small>{ " Image not shown: the page loads nothing from other hosts or files." }</small>
                </span>
            },
        }
    }

    fn link(&self, href: &str, inside: Html) -> Html {
        html! { <a href={href.to_owned()} target="_blank" rel="noopener noreferrer">{ inside }</a> }
    }

    fn table(&self, columns: &[Align], rows: &[Node]) -> Html {
        let cell = |name: &'static str, cell: &Node, align: &Align| {
            let class = match align {
                Align::Center => Some("centred"),
                Align::Right => Some("flush-right"),
                Align::None | Align::Left => None,
            };
            html! { <@{name} {class}>{ self.node(cell) }</@> }
        };
        let row = |row: &Node| {
            let Node::Element(Tag::Row { is_head }, cells) = row else { return Html::default() };
            let name = if *is_head { "th" } else { "td" };
            html! { <tr>{ for cells.iter().zip(columns).map(|(own, align)| cell(name, own, align)) }</tr> }
        };
        html! { <div class="table" tabindex="0"><table><tbody>{ for rows.iter().map(row) }</tbody></table></div> }
    }
}
