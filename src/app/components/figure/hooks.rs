//! What a figure needs from its element: its size, and its raw events.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use web_sys::ResizeObserver;
use yew::prelude::*;

use super::handling::Handler;

/// The size of the element, as it changes.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<(i32, i32)> {
    let size = use_state_eq(|| None);
    let node = node.clone();
    let set_size = size.setter();
    use_effect_with((), move |()| {
        let element: Element = node.cast().expect("the figure is mounted");
        let measured = element.clone();
        let measure =
            move || set_size.set(Some((measured.client_width(), measured.client_height())));
        measure();
        let measure = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok();
        observer.iter().for_each(|observer| observer.observe(&element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(measure);
        }
    });
    *size
}

/// Listens on the element itself, since Yew's shared listeners cannot prevent scrolling.
#[hook]
pub fn use_handling(handler: Rc<Handler>) {
    let latest = use_mut_ref(|| handler.clone());
    let canvas = handler.canvas.clone();
    latest.replace(handler);
    use_effect_with((), move |()| {
        type Respond = fn(&Handler, &Event);
        let responses: [(&'static str, Respond); 10] = [
            ("pointerdown", |handler, event| handler.pointer_down(event.unchecked_ref())),
            ("pointermove", |handler, event| handler.pointer_move(event.unchecked_ref())),
            ("pointerup", |handler, _| handler.pointer_up(false)),
            ("pointercancel", |handler, _| handler.pointer_up(true)),
            // A finger leaves whenever it lifts, and what it touched is to stay lit.
            ("pointerleave", |handler, event| {
                if event.unchecked_ref::<PointerEvent>().pointer_type() != "touch" {
                    handler.aim(None, false);
                }
            }),
            ("touchstart", |handler, event| handler.touch_start(event.unchecked_ref())),
            ("wheel", |handler, event| handler.wheel(event.unchecked_ref())),
            ("keydown", |handler, event| handler.key_down(event.unchecked_ref())),
            ("focus", |handler, _| handler.focus()),
            ("blur", |handler, _| handler.aim(None, false)),
        ];
        let canvas: Element = canvas.cast().expect("the figure is mounted");
        let listeners = responses.map(|(kind, respond)| {
            let latest = latest.clone();
            EventListener::new_with_options(
                &canvas,
                kind,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let handler = latest.borrow().clone();
                    respond(&handler, event);
                },
            )
        });
        move || drop(listeners)
    });
}
