//! A part of the graph that no order straightens out, laid out in the plane so that its shape shows.

use std::collections::VecDeque;

use super::nodes::{Emphasis, SMALLEST_NODE, node, steps};
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{disc, path, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::Formula;
use crate::order::search::Witness;

/// A larger one, which is nearly always a ring, is drawn as a ring of dots.
const MOST_NAMED: usize = 60;
const ROUNDS: usize = 150;

pub fn draw(scene: &mut Scene, formula: &Formula, witness: &Witness) {
    let count = witness.vertices.len();
    let mut neighbours = vec![Vec::new(); count];
    for &(a, b) in &witness.edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let mut points = on_a_circle(&neighbours);
    if count <= MOST_NAMED && !witness.is_cycle() {
        relax(&mut points, &neighbours);
    }
    let room = steps(scene, formula).0.max(40.0).min(scene.width / 3.0);
    let margin = at(room / 2.0 + 8.0, 24.0);
    let size = at(scene.width - 2.0 * margin.x, scene.height - 2.0 * margin.y);
    let stretch = if room > 60.0 || count > 14 { 3.0 } else { 1.6 };
    fit(
        &mut points,
        Area::around(
            at(scene.width / 2.0, scene.height / 2.0),
            size.x.min(stretch * size.y),
            size.y,
        ),
    );
    let edges = witness.edges.iter().flat_map(|&(a, b)| stroke_between(points[a], points[b]));
    scene.mark(Layer::Edges, path(edges.collect()).stroke(Ink::Obstruction, 2.4));
    let apart =
        |&(a, b): &(usize, usize)| (points[a].x - points[b].x).hypot(points[a].y - points[b].y);
    let nearest = witness.edges.iter().map(apart).fold(f32::MAX, f32::min);
    for (&vertex, &point) in witness.vertices.iter().zip(&points).take(scene.most(400)) {
        if nearest >= SMALLEST_NODE + 4.0 {
            node(
                scene,
                formula,
                Target::Vertex(vertex),
                point,
                (room + 16.0).min(nearest * 1.1),
                Emphasis::Plain,
            );
        } else {
            scene.add(Layer::Nodes, point, vec![disc(ORIGIN, 3.5).fill(Ink::of(vertex).0)]);
            scene.spot(Area::around(point, 12.0, 12.0), Target::Vertex(vertex));
        }
    }
}

/// In depth-first order, so that a ring comes out as one.
fn on_a_circle(neighbours: &[Vec<usize>]) -> Vec<Point> {
    let mut points = vec![None; neighbours.len()];
    let (mut pending, mut placed) = (vec![0], 0);
    while let Some(vertex) = pending.pop() {
        if points[vertex].is_none() {
            let angle = std::f32::consts::TAU * placed as f32 / neighbours.len() as f32;
            points[vertex] = Some(at(-angle.cos(), -angle.sin()));
            placed += 1;
            pending.extend(&neighbours[vertex]);
        }
    }
    points.into_iter().map(Option::unwrap_or_default).collect()
}

/// Stress majorisation: each point moves to where its distances to the others best match the graph's.
fn relax(points: &mut [Point], neighbours: &[Vec<usize>]) {
    let distances_from = |start: usize| {
        let mut distances = vec![0.0f32; neighbours.len()];
        let mut queue = VecDeque::from([start]);
        while let Some(vertex) = queue.pop_front() {
            for &other in &neighbours[vertex] {
                if other != start && distances[other] == 0.0 {
                    distances[other] = distances[vertex] + 1.0;
                    queue.push_back(other);
                }
            }
        }
        distances
    };
    let distances: Vec<Vec<f32>> = (0..points.len()).map(distances_from).collect();
    for vertex in (0..ROUNDS).flat_map(|_| 0..distances.len()) {
        let (own, mut sum, mut total) = (points[vertex], ORIGIN, 0.0);
        for (&other, &distance) in
            points.iter().zip(&distances[vertex]).filter(|pair| *pair.1 > 0.0)
        {
            let apart = (own.x - other.x).hypot(own.y - other.y).max(1e-3);
            let (wanted, weight) = (other.towards(own, distance / apart), distance.powi(-2));
            sum = sum.moved(weight * wanted.x, weight * wanted.y);
            total += weight;
        }
        points[vertex] = at(sum.x / total, sum.y / total);
    }
}

fn fit(points: &mut [Point], area: Area) {
    let range = |of: fn(&Point) -> f32| {
        let low = points.iter().map(of).fold(f32::MAX, f32::min);
        (low, (points.iter().map(of).fold(f32::MIN, f32::max) - low).max(1e-3))
    };
    let ((left, width), (top, height)) = (range(|point| point.x), range(|point| point.y));
    for point in points {
        *point = at(
            area.left + area.width * (point.x - left) / width,
            area.top + area.height * (point.y - top) / height,
        );
    }
}
