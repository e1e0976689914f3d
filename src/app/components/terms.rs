//! The symbols that explain themselves on hover, tap and focus.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::app::browser::globals::window;

const TERMS: [(&str, &str); 4] = [
    (
        "k",
        "The most edges added at any one clause to make the graph an interval bigraph. It depends on the orders: other orders of the same formula may need fewer.",
    ),
    (
        "q",
        "The budget that the greedy merge is trying: how many added edges each clause may have. The least q that works is k.",
    ),
    ("m", "The number of clauses."),
    (
        "ps-width",
        "The most rows or columns that the table has at any cut of the ordering. The work grows with it.",
    ),
];

/// The text in pieces, each with whether it is one of the terms.
fn pieces(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '-' | '\'');
    let mut rest = text;
    std::iter::from_fn(move || {
        let mut start = 0;
        for word in rest.split_inclusive(|c| !is_in_word(c)) {
            let bare = word.trim_end_matches(|c| !is_in_word(c));
            if TERMS.iter().any(|term| term.0 == bare) {
                let piece;
                (piece, rest) = rest.split_at(if start == 0 { bare.len() } else { start });
                return Some((piece, start == 0));
            }
            start += word.len();
        }
        Some((std::mem::take(&mut rest), false)).filter(|piece| !piece.0.is_empty())
    })
}

#[derive(Properties, PartialEq)]
pub struct ProseProps {
    /// The page's own words, never the user's.
    pub text: AttrValue,
    /// Whether Tab stops at the terms. It does once on the page, and not in every sentence.
    #[prop_or_default]
    pub focusable: bool,
}

/// Running text, with its terms marked.
#[component]
pub fn Prose(ProseProps { text, focusable }: &ProseProps) -> Html {
    html! {
        for (piece, is_term) in pieces(text) {
            if is_term {
                <abbr class="term" tabindex={focusable.then_some("0")}>{ piece }</abbr>
            } else {
                { piece }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Tip {
    meaning: &'static str,
    /// The term's middle, top and bottom in the window.
    place: (f64, f64, f64),
}

fn tip_for(event: &Event) -> Option<Tip> {
    let term = event.target()?.dyn_into::<Element>().ok()?.closest(".term").ok()??;
    let name = term.text_content()?;
    let bounds = term.get_bounding_client_rect();
    let meaning = TERMS.iter().find(|term| term.0 == name)?.1;
    Some(Tip {
        meaning,
        place: (bounds.left() + bounds.width() / 2.0, bounds.top(), bounds.bottom()),
    })
}

/// One tip serves all terms, since the cards that they stand in would clip their own.
#[component]
pub fn TermTip() -> Html {
    let tip = use_state_eq(|| None::<Tip>);
    let node = use_node_ref();
    let set_tip = tip.setter();
    use_effect_with((), move |()| {
        let listeners =
            ["pointerover", "pointerdown", "focusin", "keydown", "scroll"].map(|kind| {
                let set_tip = set_tip.clone();
                let options = EventListenerOptions::run_in_capture_phase();
                EventListener::new_with_options(&window(), kind, options, move |event| {
                    set_tip.set(tip_for(event).filter(|_| kind != "keydown"))
                })
            });
        move || drop(listeners)
    });
    use_effect_with((*tip, node.clone()), |(tip, node)| {
        if let Some((Tip { place: (middle, top, bottom), .. }, node)) =
            tip.zip(node.cast::<HtmlElement>())
        {
            let width = f64::from(node.offset_width());
            let height = f64::from(node.offset_height());
            let room = window().inner_width().ok().and_then(|room| room.as_f64()).unwrap_or(width);
            let left = (middle - width / 2.0).min(room - width - 8.0).max(8.0);
            let top = if top > height + 14.0 { top - height - 6.0 } else { bottom + 6.0 };
            _ = node.style().set_property("translate", &format!("{left}px {top}px"));
        }
    });
    html! {
        if let Some(tip) = *tip {
            <p ref={node} class="term-tip" role="tooltip">{ tip.meaning }</p>
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_terms() {
        let text = "k = 1, so m·2ᵏ bounds the ps-width of a k-interval sum, q";
        let found: Vec<_> = pieces(text).collect();
        assert_eq!(found.iter().map(|piece| piece.0).collect::<String>(), text);
        assert_eq!(
            found.iter().filter(|piece| piece.1).map(|piece| piece.0).collect::<Vec<_>>(),
            ["k", "m", "ps-width", "q"]
        );
    }
}
