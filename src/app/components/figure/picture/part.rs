//! The SVG element that shows one mark.

use web_sys::Element;

use super::motion::{Animator, Motion};
use crate::app::browser::globals::document;
use crate::figure::export::svg;
use crate::figure::marks::Shape;
use crate::figure::{Ends, Ink, Mark};

/// A part remembers what it gave its element, and sets only what differs in the next mark.
pub struct Part {
    pub element: Element,
    attributes: Vec<(&'static str, String)>,
    text: Option<String>,
    motion: Option<Motion>,
}

impl Part {
    /// The new part shows the mark, and is not in the document yet.
    pub fn new(mark: &Mark) -> Self {
        let described = described(mark);
        let element = create(described.tag);
        let mut part = Self { element, attributes: Vec::new(), text: None, motion: None };
        part.set(described);
        part
    }

    /// This method changes the part to a mark with the same kind of shape.
    pub fn show(&mut self, mark: &Mark) {
        self.set(described(mark));
    }

    /// This method moves the part to the new shape, from wherever its last motion has got to.
    pub fn start_moving(&mut self, old: &Shape, new: &Shape, animator: &Animator) {
        let from = self.motion.take().map(Motion::stop).or(Ends::of(old));
        self.motion = from.and_then(|from| animator.start(&self.element, from, new));
    }

    fn set(&mut self, svg::Element { attributes, text, .. }: svg::Element) {
        for (name, _) in &self.attributes {
            if attributes.iter().all(|new| new.0 != *name) {
                _ = self.element.remove_attribute(name);
            }
        }
        for (name, value) in attributes.iter().filter(|new| !self.attributes.contains(new)) {
            _ = self.element.set_attribute(name, value);
        }
        self.attributes = attributes;
        if self.text.as_deref() != text {
            self.element.set_text_content(text);
            self.text = text.map(str::to_owned);
        }
    }
}

/// Colours go by class, which a browser resolves several times faster than variables in attributes.
fn described(mark: &Mark) -> svg::Element<'_> {
    let mut element = svg::element(mark);
    let mut class = String::from(if mark.is_glow { "glow" } else { "" });
    for (property, ink) in svg::paints(mark) {
        class.extend([" ", property, "-", Ink::NAMES[ink as usize]]);
    }
    element.attributes.push(("class", class));
    // A translucent stroke looks the same as a translucent element, and needs no pass of its own.
    if mark.fill.is_none() && !mark.is_glow {
        for (name, _) in element.attributes.iter_mut().filter(|(name, _)| *name == "opacity") {
            *name = "stroke-opacity";
        }
    }
    element
}

/// The result is an empty SVG element.
pub fn create(tag: &str) -> Element {
    document()
        .create_element_ns(Some("http://www.w3.org/2000/svg"), tag)
        .expect("the tag is one of SVG's")
}
