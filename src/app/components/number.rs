//! A number that may be too long to show: rounded, it opens in full on a click.

use std::rc::Rc;

use yew::prelude::*;

use super::stage::use_display;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, Dialog};
use crate::budget::OverBudget;
use crate::figure::Shared;
use crate::job::Count;
use crate::narration::{is_short, power_of_ten, short_number};

#[derive(Properties, PartialEq)]
pub struct NumberProps {
    pub title: &'static str,
    /// A whole number or a fraction.
    pub digits: Rc<str>,
    /// For a fraction, to six digits.
    #[prop_or_default]
    pub rounded: Option<AttrValue>,
}

/// Whether [`Number`] shows these digits as they are.
pub fn is_shown_exactly(digits: &str, is_fraction: bool) -> bool {
    if is_fraction { digits.len() <= 12 } else { is_short(digits) }
}

#[component]
pub fn Number(NumberProps { title, digits, rounded }: &NumberProps) -> Html {
    let dispatch = use_dispatch();
    let is_exact = is_shown_exactly(digits, rounded.is_some());
    let shown = match rounded {
        None => short_number(digits),
        Some(_) if is_exact => digits.to_string(),
        Some(rounded) => format!("≈{}", power_of_ten(rounded)),
    };
    let onclick =
        dispatch.on(Action::Dialog(Some(Dialog::Number { title, digits: digits.clone() })));
    html! {
        if is_exact {
            { shown }
        } else {
            <button type="button" class="link rounded" title="Show all digits" {onclick}>{ shown }</button>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct CountInTextProps {
    /// `None` while it is being worked out.
    pub count: Option<Result<Shared<Count>, OverBudget>>,
    #[prop_or_default]
    pub is_weighted: bool,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
}

#[component]
pub fn CountInText(CountInTextProps { count, is_weighted, test_id }: &CountInTextProps) -> Html {
    let hides_answers = use_display().hides_answers;
    let known = count.as_ref().and_then(|count| Some(count.as_ref().ok()?.digits.clone()));
    let exact = if hides_answers { None } else { known };
    let content = match count {
        _ if hides_answers => html! { "?" },
        None => html! { "…" },
        Some(Err(_)) => html! { "over budget" },
        Some(Ok(count)) if *is_weighted => {
            html! { <Number title="Total weight" digits={count.digits.clone()} rounded={count.rounded.clone()} /> }
        }
        Some(Ok(count)) => {
            html! { <Number title="Number of models" digits={count.digits.clone()} rounded={count.digits.contains('/').then(|| count.rounded.clone())} /> }
        }
    };
    html! { <b data-testid={test_id.clone()} data-value={exact.map(AttrValue::from)}>{ content }</b> }
}
