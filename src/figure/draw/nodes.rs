//! Vertices as every figure draws them: a variable is round, a clause has corners.

use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::Lens;
use crate::figure::marks::{Dash, Mark, Segment, label, path, rounded, stroke_between};
use crate::figure::scene::{Item, Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::{fitted, text_width};
use crate::formula::Formula;
use crate::order::Vertex;

/// Below this many pixels a vertex, a row is drawn as ticks.
pub const SMALLEST_NODE: f32 = 19.0;

const SMALLEST_TYPE: f32 = 10.5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emphasis {
    Faint,
    Plain,
    Strong,
    Obstructing,
}

pub fn key(formula: &Formula, vertex: Vertex) -> String {
    format!("{}:{}", if vertex.as_var().is_some() { "var" } else { "clause" }, vertex.name(formula))
}

/// A helper is outlined in dots.
pub fn outline_dash(formula: &Formula, vertex: Vertex) -> Dash {
    if vertex.as_var().is_some_and(|var| formula.is_helper(var)) {
        Dash::Dotted
    } else {
        Dash::Solid
    }
}

/// The room that a vertex needs to be read, and the most that it should get.
pub fn steps(scene: &Scene, formula: &Formula) -> (f32, f32) {
    let vars = steps_for(scene.names.longest(formula, formula.vars().map(Vertex::Var)));
    let clauses = clause_steps(scene, formula);
    (vars.0.max(clauses.0), vars.1.max(clauses.1))
}

/// The same for a row that has only clauses.
pub fn clause_steps(scene: &Scene, formula: &Formula) -> (f32, f32) {
    steps_for(scene.names.longest(formula, formula.clause_ids().map(Vertex::Clause)))
}

fn steps_for((in_one_line, in_two): (f32, f32)) -> (f32, f32) {
    let legible = (SMALLEST_TYPE * in_two + 9.0).clamp(24.0, 104.0);
    (legible, (legible + 54.0).max((13.0 * in_one_line + 24.0).min(190.0)))
}

/// Draws a vertex in at most `room` pixels of width, and makes it a target.
pub fn node<'scene>(
    scene: &'scene mut Scene,
    formula: &Formula,
    target: Target,
    centre: Point,
    room: f32,
    emphasis: Emphasis,
) -> &'scene mut Item {
    let vertex = target.vertex().expect("a node is drawn for a vertex");
    let height = (room - 4.0).clamp(18.0, 32.0);
    let whole = text_width(&scene.names.short(formula, vertex), 1.0);
    let size = ((room - 10.0) / whole).min(height * 0.46).clamp(SMALLEST_TYPE, 14.0);
    let lines = scene.names.lines(formula, vertex, size, room - 5.0, height >= 30.0);
    let widest = lines.iter().map(|line| text_width(line, size)).fold(0.0, f32::max);
    let width = (widest + 12.0).min(room - 3.0).max(height.min(room - 2.0));
    let radius = match vertex {
        Vertex::Var(_) if lines.len() == 1 => height,
        Vertex::Var(_) => 13.0,
        Vertex::Clause(_) => 6.0,
    };
    let (ink, tint) = Ink::of(vertex);
    let (fill, outline, lettering) = match emphasis {
        Emphasis::Faint => (Ink::Paper, (Ink::Line, 1.5), Ink::Muted),
        Emphasis::Plain => (tint, (ink, 1.5), ink),
        Emphasis::Strong => (ink, (ink, 1.5), Ink::Paper),
        Emphasis::Obstructing => (tint, (Ink::Obstruction, 2.5), ink),
    };
    let mut marks = vec![
        rounded(Area::around(ORIGIN, width + 10.0, height + 10.0), radius + 5.0).fill(ink).glow(),
        rounded(Area::around(ORIGIN, width, height), radius)
            .fill(fill)
            .stroke(outline.0, outline.1)
            .dash(outline_dash(formula, vertex)),
    ];
    let top = -6.0 * (lines.len() - 1) as f32;
    let lettered =
        |(line, row)| label(at(0.0, top + 12.0 * f32::from(row)), line, size, lettering).bold();
    marks.extend(lines.into_iter().zip(0u8..).map(lettered));
    scene.spot(Area::around(centre, (width + 8.0).min(room), height + 8.0), target);
    scene.add(Layer::Nodes, centre, marks).key(key(formula, vertex)).about(vertex)
}

/// The visible part of an ordering along the line `y`: as nodes if there is room, else as ticks.
pub fn row_of(
    scene: &mut Scene,
    formula: &Formula,
    vertex_at: impl Fn(usize) -> Vertex,
    lens: &Lens,
    y: f32,
    emphasis: impl Fn(usize) -> Option<Emphasis>,
) {
    if lens.step() >= SMALLEST_NODE {
        for place in lens.columns() {
            if let Some(emphasis) = emphasis(place) {
                node(
                    scene,
                    formula,
                    Target::Vertex(vertex_at(place)),
                    at(lens.x(place), y),
                    lens.step(),
                    emphasis,
                );
            }
        }
        return;
    }
    for (is_var, ink, length) in [(true, Ink::Var, -9.0), (false, Ink::Clause, 9.0)] {
        let has_one = |bucket: &std::ops::Range<usize>| {
            bucket.clone().take(200).any(|place| vertex_at(place).as_var().is_some() == is_var)
        };
        let places = lens.buckets(3.0).filter(has_one).map(|bucket| lens.x(bucket.start));
        scene.mark(Layer::Nodes, ticks(places, y, length, ink));
    }
    for bucket in lens.buckets(3.0) {
        let area =
            Area::new(lens.edge(bucket.start), y - 12.0, lens.step() * bucket.len() as f32, 24.0);
        scene.spot(area, Target::Vertex(vertex_at(bucket.start)));
    }
}

pub fn ticks(places: impl Iterator<Item = f32>, y: f32, length: f32, ink: Ink) -> Mark {
    let segments: Vec<Segment> =
        places.flat_map(|x| stroke_between(at(x, y), at(x, y + length))).collect();
    path(segments).stroke(ink, 1.5)
}

/// A short text on a pill.
pub fn badge(text: &str, ink: Ink, ground: Ink) -> Vec<Mark> {
    let width = if text.len() == 1 { 18.0 } else { text_width(text, 11.5) + 14.0 };
    vec![
        rounded(Area::around(ORIGIN, width, 18.0), 9.0).fill(ground).stroke(ink, 1.2),
        label(ORIGIN, text, 11.5, ink).bold(),
    ]
}

/// A message in place of a picture.
pub fn placeholder(scene: &mut Scene, text: &str) {
    let text = fitted(text, 14.0, scene.width);
    scene.mark(
        Layer::Notes,
        label(at(scene.width / 2.0, scene.height / 2.0), text, 14.0, Ink::Muted),
    );
}
