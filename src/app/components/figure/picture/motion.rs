//! The warps that move a picture's edges and boxes, as running animations.
//!
//! The style sheet gives every motion its timing. It also animates the shape of a mark for which no
//! warp will do.

use std::cell::OnceCell;

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::app::browser::globals::window;
use crate::figure::marks::Shape;
use crate::figure::{Ends, Warp};

/// The style sheet leaves the shape of a mark with this attribute alone.
const WARPED: &str = "data-warped";

// web-sys counts these parts of the Web Animations API as unstable.
#[wasm_bindgen]
extern "C" {
    type Animatable;
    #[wasm_bindgen(method)]
    fn animate(this: &Animatable, keyframes: &Object, options: &Object) -> Animation;

    type Animation;
    #[wasm_bindgen(method)]
    fn cancel(this: &Animation);
    #[wasm_bindgen(method, getter)]
    fn effect(this: &Animation) -> Effect;

    type Effect;
    #[wasm_bindgen(method, js_name = getComputedTiming)]
    fn timing(this: &Effect) -> Timing;

    type Timing;
    #[wasm_bindgen(method, getter)]
    fn progress(this: &Timing) -> Option<f32>;
}

/// A motion is the last warp of a mark, which may still be running.
pub struct Motion {
    animation: Animation,
    from: Ends,
    to: Ends,
}

impl Motion {
    /// This method ends the motion, and returns where the mark's ends had got to.
    pub fn stop(self) -> Ends {
        let Some(progress) = self.animation.effect().timing().progress() else { return self.to };
        self.animation.cancel();
        self.from.towards(self.to, progress)
    }
}

/// An animator starts the motions of one change of a picture.
pub struct Animator<'picture> {
    root: &'picture Element,
    /// The options are read only if a mark moves, since that makes the browser compute styles.
    options: OnceCell<Option<Object>>,
    identity: JsValue,
}

impl<'picture> Animator<'picture> {
    pub fn new(root: &'picture Element) -> Self {
        Self { root, options: OnceCell::new(), identity: Warp::IDENTITY.to_string().into() }
    }

    /// This method moves an element, which is about to take this shape, there from the ends `from`.
    pub fn start(&self, element: &Element, from: Ends, shape: &Shape) -> Option<Motion> {
        let options = self.options.get_or_init(|| read_options(self.root)).as_ref()?;
        let warp = Warp::onto(shape, from);
        _ = element.toggle_attribute_with_force(WARPED, warp.is_some());
        let transforms = js_sys::Array::of2(&warp?.to_string().into(), &self.identity);
        let keyframes = object([("transform", transforms.into())]);
        let animation = element.unchecked_ref::<Animatable>().animate(&keyframes, options);
        Some(Motion { animation, from, to: Ends::of(shape)? })
    }
}

/// The result is the timing of the root's transition, or nothing if the picture is to change at once.
fn read_options(root: &Element) -> Option<Object> {
    let style = window().get_computed_style(root).ok()??;
    let duration = style.get_property_value("transition-duration").ok()?;
    let milliseconds = 1000.0 * js_sys::parse_float(&duration);
    let easing = style.get_property_value("transition-timing-function").ok()?;
    (milliseconds > 0.0)
        .then(|| object([("duration", milliseconds.into()), ("easing", easing.into())]))
}

fn object<const COUNT: usize>(properties: [(&str, JsValue); COUNT]) -> Object {
    let object = Object::new();
    for (name, value) in properties {
        _ = Reflect::set(&object, &name.into(), &value);
    }
    object
}
