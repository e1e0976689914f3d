//! A whole figure as it is exported: every part of it, with its legend and its key underneath.

use crate::figure::drawing::Drawing;
use crate::figure::geometry::{Point, at};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::marks::{Anchor, label};
use crate::figure::scene::{Layer, Scene};
use crate::figure::text::{fitted, text_width};

/// A figure grows until its names can be read, unless it would grow past these.
const LONGEST_SIDE: f32 = 6000.0;
const MOST_PIXELS: f32 = 8e6;
const MOST_KEYED: usize = 300;
const TYPE_SIZE: f32 = 12.0;
const LINE: f32 = 18.0;
const MARGIN: f32 = 12.0;

#[derive(Clone, Copy)]
pub struct Sheet<'data> {
    pub drawing: &'data Drawing,
    /// The size that a figure has if everything fits into it.
    pub width: f32,
    pub height: f32,
}

impl Sheet<'_> {
    /// As large as it takes to read it, within limits; beyond them, an overview.
    pub fn scene(self) -> Scene {
        let figure = self.drawing.figure();
        let mut size = at(self.width, self.height.max(figure.least_export_height(self.width)));
        let rounds = if figure.is_overview() { 0 } else { 6 };
        for _ in 0..rounds {
            let Some(lens) = self.drawing.scene(size.x, size.y, None).lens else { break };
            size = size.moved(lens.shortfall().x.ceil() + 1.0, lens.shortfall().y.ceil());
            if size.x.max(size.y) > LONGEST_SIDE || size.x * size.y > MOST_PIXELS {
                return self.overview();
            }
        }
        size.y = size.y.min(MOST_PIXELS / size.x).min(LONGEST_SIDE);
        self.whole(size)
    }

    /// All of it at its given size, however small that makes its parts.
    pub fn overview(self) -> Scene {
        self.whole(at(self.width, self.height))
    }

    fn whole(self, size: Point) -> Scene {
        let on_screen = self.drawing.scene(size.x, size.y, None);
        let blank = Scene { is_export: true, ..Scene::new(on_screen.width, on_screen.height) };
        let mut scene = self.drawing.drawn_on(blank, on_screen.lens.map(|lens| lens.whole()));
        add_notes(&mut scene, self.drawing);
        scene
    }
}

fn add_notes(scene: &mut Scene, drawing: &Drawing) {
    let caption = drawing.figure().caption().map(|text| (None, format!("{text}."), Ink::Text));
    let swatches = drawing
        .legend()
        .into_iter()
        .map(|(swatch, name)| (Some(swatch), name.to_owned(), Ink::Muted));
    let remark = scene.names.remark().map(|remark| (None, remark, Ink::Muted));
    let keyed = scene
        .names
        .key()
        .take(MOST_KEYED)
        .map(|(vertex, number, name)| (None, format!("{number} {name}"), Ink::of(vertex).0));
    let notes: Vec<_> = caption.into_iter().chain(swatches).chain(remark).chain(keyed).collect();
    let mut place = at(MARGIN, scene.height + LINE / 2.0);
    for (swatch, text, ink) in notes {
        let indent = swatch.map_or(0.0, |_| Swatch::WIDTH + 6.0);
        let text = fitted(&text, TYPE_SIZE, scene.width - 2.0 * MARGIN - indent);
        let width = indent + text_width(&text, TYPE_SIZE);
        if place.x > MARGIN && place.x + width > scene.width - MARGIN {
            place = at(MARGIN, place.y + LINE);
        }
        if let Some(swatch) = swatch {
            scene.add(Layer::Notes, place.moved(Swatch::WIDTH / 2.0, 0.0), vec![swatch.mark()]);
        }
        scene.mark(
            Layer::Notes,
            label(place.moved(indent, 0.0), text, TYPE_SIZE, ink).anchor(Anchor::Start),
        );
        place.x += width + 16.0;
        scene.height = place.y + LINE;
    }
}
