//! The two small pictures beside a formula's structure: its matrix as written, and a minor.

use std::f32::consts::TAU;

use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{disc, path, rectangle, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::order::{CheckedMinor, Incidence};

/// The least side of a dot.
const DOT: f32 = 1.5;
/// Of a larger graph, only every so many clauses are read.
const MOST_READ: usize = 200_000;

/// A dot wherever a few pixels' worth of cells hold an edge.
pub fn draw_density(scene: &mut Scene, graph: &Incidence) {
    let area = Area::new(6.0, 6.0, scene.width - 12.0, scene.height - 12.0);
    let across = graph.var_count().clamp(1, (area.width / DOT) as usize);
    let down = graph.clause_count().clamp(1, (area.height / DOT) as usize);
    let scaled =
        |index: usize, of: usize, to: usize| (index as u64 * to as u64 / of as u64) as usize;
    let mut is_set = vec![false; across * down];
    for clause in graph.clauses().step_by(graph.size().div_ceil(MOST_READ).max(1)) {
        let row = scaled(clause.index(), graph.clause_count(), down);
        for var in graph.vars_of(clause) {
            is_set[row * across + scaled(var.index(), graph.var_count(), across)] = true;
        }
    }
    let dot = at(area.width / across as f32, area.height / down as f32);
    let mut segments = Vec::new();
    for (row, cells) in is_set.chunks(across).enumerate() {
        let mut left = area.left;
        for run in cells.chunk_by(|one, next| one == next) {
            let width = dot.x * run.len() as f32;
            if run[0] {
                segments.extend(rectangle(Area::new(
                    left,
                    area.top + dot.y * row as f32,
                    width,
                    dot.y,
                )));
            }
            left += width;
        }
    }
    scene.mark(Layer::Nodes, path(segments).fill(Ink::Var));
}

/// A set's disc grows with its number of variables. The chords of one set of least degree stand out.
pub fn draw_minor(scene: &mut Scene, minor: &CheckedMinor) {
    let count = minor.sets().len();
    let radius = scene.width.min(scene.height) / 2.0 - 12.0;
    let centre = at(scene.width / 2.0, scene.height / 2.0);
    let point = |set: usize| -> Point {
        let angle = TAU * set as f32 / count as f32;
        centre.moved(radius * angle.sin(), -radius * angle.cos())
    };
    let neighbours = minor.neighbours();
    let sparsest = (0..count).min_by_key(|&set| neighbours[set].len());
    let mut chords = Vec::new();
    let mut counted = Vec::new();
    for set in 0..count {
        for other in neighbours[set].iter().map(|&other| other as usize) {
            if Some(set) == sparsest {
                counted.extend(stroke_between(point(set), point(other)));
            } else if set < other {
                chords.extend(stroke_between(point(set), point(other)));
            }
        }
    }
    scene.mark(Layer::Edges, path(chords).stroke(Ink::Muted, 0.6).opacity(0.4));
    scene.mark(Layer::Accents, path(counted).stroke(Ink::Clause, 1.5));
    let largest = minor.sets().iter().map(<[_]>::len).max().unwrap_or(1) as f32;
    let room = (0.45 * TAU * radius / count as f32).clamp(2.0, 9.0);
    let node = |(set, vars): (usize, &[_])| {
        let size = room * (0.5 + 0.5 * (vars.len() as f32 / largest).sqrt());
        disc(point(set), size).fill(Ink::Var)
    };
    scene.add(Layer::Nodes, ORIGIN, minor.sets().iter().enumerate().map(node).collect());
}
