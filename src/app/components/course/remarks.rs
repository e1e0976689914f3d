//! A slide's remarks, in which the formula's names light up with their vertices.

use std::collections::BTreeMap;

use yew::prelude::*;

use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::course::{Node, Tag};
use crate::figure::Shared;
use crate::narration::{Sentence, Span};
use crate::order::{Analysis, Vertex};

/// Of a larger formula, only the first names light up.
const MOST_NAMES: usize = 2000;
/// Without backticks these are English, or the paper's symbols.
const WORDS: [&str; 6] = ["a", "A", "I", "k", "q", "m"];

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
    names: BTreeMap<String, Vertex>,
    is_document: bool,
}

#[component]
pub fn Markup(MarkupProps { nodes, analysis, is_document }: &MarkupProps) -> Html {
    let renderer = use_memo((analysis.clone(), *is_document), |(analysis, is_document)| {
        let named = analysis.iter().flat_map(|analysis| {
            let formula = &analysis.formula;
            let vertices = formula
                .clause_ids()
                .map(Vertex::Clause)
                .take(MOST_NAMES)
                .chain(formula.vars().map(Vertex::Var).take(MOST_NAMES));
            vertices.map(|vertex| (vertex.name(formula).into_owned(), vertex))
        });
        Renderer { analysis: analysis.clone(), names: named.collect(), is_document: *is_document }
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
        let (mut spans, mut words) = (Vec::new(), String::new());
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
        for piece in text.split_inclusive(|c| !is_in_name(c)) {
            let (word, rest) = piece.split_at(piece.trim_end_matches(|c| !is_in_name(c)).len());
            match self
                .names
                .get(word)
                .filter(|_| !WORDS.contains(&word) && word.parse::<u32>().is_err())
            {
                Some(&vertex) => spans.extend([
                    Span::Words(std::mem::replace(&mut words, rest.into())),
                    Span::Name(vertex),
                ]),
                None => words += piece,
            }
        }
        spans.push(Span::Words(words));
        self.words(Sentence(spans))
    }

    fn render(&self, nodes: &[Node]) -> Html {
        nodes.iter().map(|node| self.node(node)).collect()
    }

    fn node(&self, node: &Node) -> Html {
        let (tag, inside) = match node {
            Node::Text(text) => return self.text(text),
            Node::Break => return html! { <br /> },
            Node::Code(code) => {
                return self.names.get(code).map_or_else(
                    || html! { <code>{ code }</code> },
                    |&vertex| self.words(vertex.into()),
                );
            }
            Node::Element(Tag::Row { is_head: true }, cells) => {
                let heading = |cell: &Node| match cell {
                    Node::Element(_, inside) => {
                        html! { <th scope="col">{ self.render(inside) }</th> }
                    }
                    _ => Html::default(),
                };
                return html! { <tr>{ for cells.iter().map(heading) }</tr> };
            }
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
            Tag::Table => {
                html! { <div class="table" tabindex="0"><table><tbody>{ inside }</tbody></table></div> }
            }
            Tag::Row { .. } => html! { <tr>{ inside }</tr> },
            Tag::Cell => html! { <td>{ inside }</td> },
            Tag::Link(href) => {
                html! { <a href={href.clone()} target="_blank" rel="noopener noreferrer">{ inside }</a> }
            }
        }
    }
}
