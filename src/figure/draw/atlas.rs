//! All graphs of the atlas on one sheet.

use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::marks::{label, path, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::gallery::atlas::{ATLAS, Exhibit};

pub fn draw(scene: &mut Scene) {
    let columns = if scene.width >= 520.0 { 5 } else { 3 };
    let width = scene.width / columns as f32;
    let height = scene.height / ATLAS.len().div_ceil(columns) as f32;
    for (index, exhibit) in ATLAS.iter().enumerate() {
        let left = (index % columns) as f32 * width;
        let top = (index / columns) as f32 * height;
        draw_exhibit(
            scene,
            exhibit,
            Area::new(left + 14.0, top + 14.0, width - 28.0, height - 50.0),
        );
        let name =
            label(at(left + width / 2.0, top + height - 15.0), exhibit.name, 12.5, Ink::Text);
        scene.mark(Layer::Notes, name);
    }
}

fn draw_exhibit(scene: &mut Scene, exhibit: &Exhibit, area: Area) {
    let places = exhibit.places();
    let extent = |coordinate: fn(&(char, f32, f32)) -> f32| {
        let least = places.iter().map(coordinate).fold(f32::MAX, f32::min);
        let most = places.iter().map(coordinate).fold(f32::MIN, f32::max);
        (least.midpoint(most), most - least)
    };
    let (middle_x, width) = extent(|place| place.1);
    let (middle_y, height) = extent(|place| place.2);
    let scale = (area.width / width).min(area.height / height);
    let point_of = |letter: char| {
        let place = places.iter().find(|place| place.0 == letter);
        place.map_or(ORIGIN, |&(_, x, y)| {
            area.centre().moved((x - middle_x) * scale, (y - middle_y) * scale)
        })
    };
    let edges = exhibit.edges().flat_map(|(from, to)| stroke_between(point_of(from), point_of(to)));
    scene.mark(Layer::Edges, path(edges.collect()).stroke(Ink::Muted, 1.4));
    for &(letter, ..) in &places {
        let swatch = if letter.is_uppercase() { Swatch::Clause } else { Swatch::Var };
        scene.add(Layer::Nodes, point_of(letter), vec![swatch.mark()]);
    }
}
