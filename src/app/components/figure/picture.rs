//! A scene as live SVG.
//!
//! The SVG is patched directly and not through Yew's virtual DOM: most of a scene's hundreds of
//! items are the same as in the last one, and comparing them as geometry lets a drag keep to a frame.

use std::cmp::Ordering;

use web_sys::{Element, Node};
use yew::prelude::*;

use crate::app::browser::globals::document;
use crate::figure::export::Tenths;
use crate::figure::export::svg::{self, translation};
use crate::figure::{Ink, Item, Mark, Scene, Shared};
use crate::order::Vertex;

#[derive(Clone, Properties, PartialEq)]
pub struct PictureProps {
    pub scene: Shared<Scene>,
    #[prop_or_default]
    pub lit: Option<Vertex>,
    #[prop_or("picture")]
    pub class: &'static str,
}

/// What is in the document: one group for each item of a scene.
struct Shown {
    props: PictureProps,
    groups: Vec<Element>,
}

#[component]
pub fn Picture(props: &PictureProps) -> Html {
    let (node, shown) = (use_node_ref(), use_mut_ref(|| None::<Shown>));
    let for_patching = node.clone();
    use_effect_with(props.clone(), move |props| {
        let root: Element = for_patching.cast().expect("the picture is mounted");
        let groups = patch(&root, shown.take(), props);
        shown.replace(Some(Shown { props: props.clone(), groups }));
    });
    let view_box = format!("0 0 {} {}", Tenths(props.scene.width), Tenths(props.scene.height));
    html! { <svg ref={node} class={props.class} viewBox={view_box} aria-hidden="true" /> }
}

/// An item as it is drawn.
#[derive(Clone, Copy)]
struct Drawn<'scene> {
    item: &'scene Item,
    is_lit: bool,
}

impl<'scene> Drawn<'scene> {
    fn of(item: &'scene Item, lit: Option<Vertex>) -> Self {
        Self { item, is_lit: lit.is_some() && item.about.contains(&lit) }
    }

    /// Glows go last, so that the other marks keep their elements, and their motion.
    fn marks(self) -> impl Iterator<Item = &'scene Mark> {
        let marks = self.item.marks.iter();
        marks
            .clone()
            .filter(|mark| !mark.is_glow)
            .chain(marks.filter(move |mark| mark.is_glow && self.is_lit))
    }
}

/// Both scenes are sorted by layer and key, so one pass pairs their items.
fn patch(
    root: &Element,
    shown: Option<Shown>,
    PictureProps { scene, lit, .. }: &PictureProps,
) -> Vec<Element> {
    let old = shown.iter().flat_map(|shown| {
        shown
            .props
            .scene
            .items
            .iter()
            .map(|item| Drawn::of(item, shown.props.lit))
            .zip(&shown.groups)
    });
    let mut old = old.peekable();
    let mut groups = Vec::with_capacity(scene.items.len());
    for item in &scene.items {
        while let Some((_, gone)) =
            old.next_if(|(drawn, _)| drawn.item.drawing_order(item) == Ordering::Less)
        {
            gone.remove();
        }
        let kept = old.next_if(|(drawn, _)| drawn.item.drawing_order(item) == Ordering::Equal);
        let group = kept.map_or_else(|| create("g"), |(_, group)| group.clone());
        patch_group(&group, kept.map(|(drawn, _)| drawn), Drawn::of(item, *lit));
        if kept.is_none() {
            _ = root.insert_before(&group, old.peek().map(|(_, next)| -> &Node { next }));
        }
        groups.push(group);
    }
    old.for_each(|(_, gone)| gone.remove());
    groups
}

fn patch_group(group: &Element, old: Option<Drawn>, new: Drawn) {
    if old.is_none() && !new.item.key.is_empty() {
        _ = group.set_attribute("data-key", &new.item.key);
    }
    if old.map(|old| old.item.at) != Some(new.item.at) {
        _ = group.set_attribute("transform", &translation(new.item.at));
    }
    if old.is_some_and(|old| old.is_lit) != new.is_lit {
        _ = if new.is_lit {
            group.set_attribute("class", "lit")
        } else {
            group.remove_attribute("class")
        };
    }
    if old.is_some_and(|old| old.marks().eq(new.marks())) {
        return;
    }
    let (mut old_marks, mut child) =
        (old.into_iter().flat_map(Drawn::marks), group.first_element_child());
    for mark in new.marks() {
        let next = child.as_ref().and_then(Element::next_element_sibling);
        match old_marks.next().zip(child) {
            Some((old, _)) if old == mark => {}
            existing => patch_mark(group, existing, mark),
        }
        child = next;
    }
    while let Some(spare) = child {
        child = spare.next_element_sibling();
        spare.remove();
    }
}

fn patch_mark(group: &Element, existing: Option<(&Mark, Element)>, mark: &Mark) {
    let new = described(mark);
    let (old, element) = match existing.map(|(old, element)| (described(old), element)) {
        Some((old, element)) if old.tag == new.tag => (old, element),
        other => {
            let element = create(new.tag);
            _ = match other {
                Some((_, replaced)) => group.replace_child(&element, &replaced),
                None => group.append_child(&element),
            };
            (svg::Element { tag: new.tag, attributes: Vec::new(), text: None }, element)
        }
    };
    for (name, _) in
        old.attributes.iter().filter(|old| new.attributes.iter().all(|new| new.0 != old.0))
    {
        _ = element.remove_attribute(name);
    }
    for (name, value) in new.attributes.iter().filter(|new| !old.attributes.contains(new)) {
        _ = element.set_attribute(name, value);
    }
    if old.text != new.text {
        element.set_text_content(new.text);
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
    element
}

fn create(tag: &str) -> Element {
    document()
        .create_element_ns(Some("http://www.w3.org/2000/svg"), tag)
        .expect("the tag is one of SVG's")
}
