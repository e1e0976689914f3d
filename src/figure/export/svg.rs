//! Marks as SVG elements, for the page and for a standalone file alike.

use std::fmt::Write;

use super::numbers::{Tenths, hundredths};
use crate::figure::geometry::{Area, Point};
use crate::figure::ink::{Ink, Theme};
use crate::figure::marks::{Anchor, Mark, Segment, Shape};
use crate::figure::scene::Scene;

pub const FONTS: &str = "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif";

pub struct Element<'mark> {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: Option<&'mark str>,
}

pub fn translation(Point { x, y }: Point) -> String {
    format!("translate({} {})", Tenths(x), Tenths(y))
}

/// Each colour of a mark, with the property that it is for.
pub fn paints(mark: &Mark) -> impl Iterator<Item = (&'static str, Ink)> {
    mark.fill
        .map(|ink| ("fill", ink))
        .into_iter()
        .chain(mark.stroke.map(|(ink, _)| ("stroke", ink)))
}

/// Without its colours. Assumes no fill, round line ends and centred text from its ancestors.
pub fn element(mark: &Mark) -> Element<'_> {
    let number = |name, value: f32| (name, Tenths(value).to_string());
    let (tag, mut attributes, text) = match &mark.shape {
        Shape::Path(segments) => ("path", vec![("d", path_data(segments))], None),
        &Shape::Box(Area { left, top, width, height }, radius) => (
            "rect",
            vec![
                number("x", left),
                number("y", top),
                number("width", width),
                number("height", height),
                number("rx", radius),
            ],
            None,
        ),
        Shape::Label(label) => {
            // Not `dominant-baseline`, which many drawing programs ignore.
            let mut attributes = vec![
                number("x", label.at.x),
                number("y", label.at.y + 0.35 * label.size),
                number("font-size", label.size),
            ];
            let options = [
                (label.anchor == Anchor::Start, "text-anchor", "start"),
                (label.anchor == Anchor::End, "text-anchor", "end"),
                (label.is_bold, "font-weight", "600"),
                (label.is_italic, "font-style", "italic"),
            ];
            attributes.extend(
                options
                    .into_iter()
                    .filter(|option| option.0)
                    .map(|(_, name, value)| (name, value.to_owned())),
            );
            attributes.extend(label.is_upright.then(|| {
                ("transform", format!("rotate(-90 {} {})", Tenths(label.at.x), Tenths(label.at.y)))
            }));
            ("text", attributes, Some(label.text.as_str()))
        }
    };
    attributes.extend(mark.stroke.map(|(_, width)| number("stroke-width", width)));
    attributes.extend(
        mark.dash
            .pattern()
            .map(|(on, off)| ("stroke-dasharray", format!("{} {}", Tenths(on), Tenths(off)))),
    );
    attributes.extend((mark.opacity < 1.0).then(|| ("opacity", hundredths(mark.opacity))));
    Element { tag, attributes, text }
}

fn path_data(segments: &[Segment]) -> String {
    let mut data = String::new();
    for segment in segments {
        let (letter, points) = match *segment {
            Segment::Move(to) => ('M', &[to][..]),
            Segment::Line(to) => ('L', &[to][..]),
            Segment::Curve(first, second, to) => ('C', &[first, second, to][..]),
            Segment::Close => ('Z', &[][..]),
        };
        data.push(letter);
        points
            .iter()
            .for_each(|point| _ = write!(data, "{} {} ", Tenths(point.x), Tenths(point.y)));
    }
    data
}

pub fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push('\u{fffd}'),
            _ => safe.push(character),
        }
    }
    safe
}

/// A file in which the whole picture links back to the page, unless `link` is empty.
pub fn standalone(scene: &Scene, theme: Theme, title: &str, link: &str) -> String {
    let (width, height) = (Tenths(scene.width), Tenths(scene.height));
    let paint = |ink: Ink| format!("#{}", theme.hex(ink));
    let href = if link.is_empty() { String::new() } else { format!(" href=\"{}\"", escaped(link)) };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONTS}\" text-anchor=\"middle\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<a{href}>\n<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
        escaped(title),
        paint(Ink::Paper),
    );
    svg +=
        &groups(scene, |mark| paints(mark).map(|(property, ink)| (property, paint(ink))).collect());
    svg + "</a>\n</svg>\n"
}

/// An element for a page, whose style sheet gives it its colours. `class` is added to its own.
pub fn inline(scene: &Scene, class: &str, description: &str) -> String {
    let classes = |mark: &Mark| {
        let class =
            |(property, ink): (&str, Ink)| format!("{property}-{}", Ink::NAMES[ink as usize]);
        vec![("class", Vec::from_iter(paints(mark).map(class)).join(" "))]
    };
    format!(
        "<svg class=\"picture {class}\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\">{}</svg>",
        Tenths(scene.width),
        Tenths(scene.height),
        escaped(description),
        groups(scene, classes)
    )
}

/// One group for each item. `colours` gives the attributes that colour a mark.
fn groups(scene: &Scene, colours: impl Fn(&Mark) -> Vec<(&'static str, String)>) -> String {
    let mut svg = String::new();
    for item in &scene.items {
        _ = write!(svg, "<g transform=\"{}\">", translation(item.at));
        for mark in item.marks.iter().filter(|mark| !mark.is_glow) {
            let Element { tag, mut attributes, text } = element(mark);
            attributes.extend(colours(mark));
            let attributes: String =
                attributes.iter().map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
            _ = write!(svg, "<{tag}{attributes}>{}</{tag}>", escaped(text.unwrap_or_default()));
        }
        svg.push_str("</g>\n");
    }
    svg
}
