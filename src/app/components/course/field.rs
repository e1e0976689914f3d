//! Remarks as they are typed, above what they will look like.

use std::rc::Rc;

use yew::prelude::*;

use super::remarks::Markup;
use crate::app::components::fields::TextField;
use crate::course::{first_doubt, markup};

#[derive(Properties, PartialEq)]
pub struct RemarksFieldProps {
    pub label: AttrValue,
    pub value: Rc<str>,
    pub on_input: Callback<(String, f64)>,
}

#[component]
pub fn RemarksField(RemarksFieldProps { label, value, on_input }: &RemarksFieldProps) -> Html {
    let nodes = markup(value);
    html! {
        <>
            <TextField {label} rows=4 value={AttrValue::from(value.clone())} {on_input} />
            if let Some((_, doubt)) = first_doubt(value) {
                <p class="remark warning" role="alert">{ doubt }{ "." }</p>
            }
            if !nodes.is_empty() {
                <div class="prose markup preview" tabindex="0" role="group" aria-label="Preview"><Markup {nodes} /></div>
            }
        </>
    }
}
