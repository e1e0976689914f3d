//! Buttons, alone and as a choice among a few.

use yew::prelude::*;

use super::icons::{Glyph, Icon};

#[derive(Properties, PartialEq)]
pub struct ButtonProps {
    pub label: AttrValue,
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub icon: Option<Glyph>,
    /// The label is then the icon's name.
    #[prop_or_default]
    pub icon_only: bool,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
    #[prop_or_default]
    pub disabled: bool,
    #[prop_or_default]
    pub pressed: Option<bool>,
    /// A few words under the label, in a menu.
    #[prop_or_default]
    pub hint: Option<AttrValue>,
}

#[component]
pub fn Button(props: &ButtonProps) -> Html {
    let name = props.icon_only.then(|| props.label.clone());
    // Not `disabled`, which would take the focus from a keyboard user at the last step.
    html! {
        <button
            type="button"
            class={props.class.clone()}
            data-testid={props.test_id.clone()}
            aria-label={name.clone()}
            title={name}
            data-hint={props.hint.clone()}
            aria-disabled={props.disabled.then_some("true")}
            aria-pressed={props.pressed.map(|pressed| pressed.to_string())}
            onclick={(!props.disabled).then(|| props.onclick.clone())}
        >
            if let Some(glyph) = props.icon {
                <Icon {glyph} />
            }
            if !props.icon_only {
                <span>{ &props.label }</span>
            }
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct IconButtonProps {
    pub icon: Glyph,
    pub label: AttrValue,
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn IconButton(IconButtonProps { icon, label, onclick, disabled }: &IconButtonProps) -> Html {
    html! { <Button class="quiet" icon={*icon} icon_only=true {label} {onclick} disabled={*disabled} /> }
}

#[derive(Properties, PartialEq)]
pub struct SegmentsProps<T: PartialEq> {
    pub label: AttrValue,
    pub options: Vec<(T, &'static str)>,
    pub chosen: T,
    pub on_choose: Callback<T>,
}

/// A few buttons of which one is pressed.
#[component]
pub fn Segments<T: Copy + PartialEq + 'static>(props: &SegmentsProps<T>) -> Html {
    html! {
        <div class="segments" role="group" aria-label={&props.label}>
            for (value, name) in props.options.iter().copied() {
                <Button label={name} pressed={value == props.chosen} onclick={props.on_choose.reform(move |_| value)} />
            }
        </div>
    }
}
