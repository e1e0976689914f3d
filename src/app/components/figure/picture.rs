//! A scene as live SVG.
//!
//! The SVG is patched directly and not through Yew's virtual DOM: most of a scene's hundreds of
//! items are the same as in the last one, and comparing them as geometry lets a drag keep to a frame.

mod motion;
mod part;

use std::mem::discriminant;

use web_sys::{Element, Node};
use yew::prelude::*;

use self::motion::Animator;
use self::part::{Part, create};
use crate::figure::export::Tenths;
use crate::figure::export::svg::translation;
use crate::figure::marks::Shape;
use crate::figure::{Item, Mark, Scene, Shared};
use crate::order::Vertex;

/// The keys of the items whose paths follow their vertices start like this, here and in the style sheet.
const EDGE_KINDS: [&str; 3] = ["edge:", "added:", "pattern:"];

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
    groups: Vec<Group>,
}

/// A group shows an item, with one part for each of its marks.
struct Group {
    element: Element,
    parts: Vec<Part>,
}

#[component]
pub fn Picture(props: &PictureProps) -> Html {
    let node = use_node_ref();
    let shown = use_mut_ref(|| None::<Shown>);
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
    fn all(PictureProps { scene, lit, .. }: &'scene PictureProps) -> impl Iterator<Item = Self> {
        scene
            .items
            .iter()
            .map(|item| Self { item, is_lit: lit.is_some() && item.about.contains(lit) })
    }

    /// A mark that moves goes gradually to a new shape, where others change at once.
    fn moves(self, mark: &Mark) -> bool {
        match mark.shape {
            Shape::Path(_) => EDGE_KINDS.iter().any(|kind| self.item.key.starts_with(kind)),
            Shape::Box(..) => !self.item.key.is_empty(),
            Shape::Label(_) => false,
        }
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
fn patch(root: &Element, shown: Option<Shown>, props: &PictureProps) -> Vec<Group> {
    let (old_props, old_groups) = shown.map(|shown| (shown.props, shown.groups)).unzip();
    let old_items = old_props.iter().flat_map(Drawn::all);
    let mut old = old_items.zip(old_groups.unwrap_or_default()).peekable();
    let animator = Animator::new(root);
    let mut groups = Vec::with_capacity(props.scene.items.len());
    for new in Drawn::all(props) {
        let order = |(old, _): &(Drawn, Group)| old.item.drawing_order(new.item);
        while let Some((_, gone)) = old.next_if(|old| order(old).is_lt()) {
            gone.element.remove();
        }
        let (kept, group) = old.next_if(|old| order(old).is_eq()).unzip();
        let mut group = group.unwrap_or_else(|| Group { element: create("g"), parts: Vec::new() });
        patch_group(&group.element, kept, new);
        patch_parts(&mut group, kept, new, &animator);
        if kept.is_none() {
            let next = old.peek().map(|(_, next)| -> &Node { &next.element });
            _ = root.insert_before(&group.element, next);
        }
        groups.push(group);
    }
    old.for_each(|(_, gone)| gone.element.remove());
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
}

fn patch_parts(group: &mut Group, old: Option<Drawn>, new: Drawn, animator: &Animator) {
    let mut old_marks = old.into_iter().flat_map(Drawn::marks);
    for (index, mark) in new.marks().enumerate() {
        let Some(old) = old_marks.next() else {
            let part = Part::new(mark);
            _ = group.element.append_child(&part.element);
            group.parts.push(part);
            continue;
        };
        let part = &mut group.parts[index];
        if discriminant(&old.shape) != discriminant(&mark.shape) {
            let replaced = std::mem::replace(part, Part::new(mark));
            _ = group.element.replace_child(&part.element, &replaced.element);
        } else if old != mark {
            if old.shape != mark.shape && new.moves(mark) {
                part.start_moving(&old.shape, &mark.shape, animator);
            }
            part.show(mark);
        }
    }
    for spare in group.parts.drain(new.marks().count()..) {
        spare.element.remove();
    }
}
