//! A graph laid out in the plane, so that its shape shows: an obstruction, or what bars are to fit.

use std::collections::VecDeque;

use super::nodes::{Emphasis, SMALLEST_NODE, node, steps};
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Dash, curve, disc, line, path, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::Formula;
use crate::gallery::atlas::identify;
use crate::order::{Analysis, Sketch, Subgraph, Vertex};

/// A larger one, which is nearly always a ring, is drawn as a ring of dots.
const MOST_NAMED: usize = 60;
const ROUNDS: usize = 150;

pub fn draw_obstruction(scene: &mut Scene, formula: &Formula, found: &Subgraph) {
    let points = laid_out(scene, formula, found);
    let edges = found.edges.iter().flat_map(|&(a, b)| stroke_between(points[a], points[b]));
    scene.mark(Layer::Edges, path(edges.collect()).stroke(Ink::Obstruction, 2.4));
    draw_vertices(scene, formula, found, &points, |_| Emphasis::Plain);
}

/// The whole graph, with the edges that the bars miss and those that they add.
pub fn draw_fitted(scene: &mut Scene, Analysis { formula, graph, .. }: &Analysis, sketch: &Sketch) {
    let whole = Subgraph::whole(graph);
    let points = laid_out(scene, formula, &whole);
    for edge @ (clause, var) in graph.edges().chain(sketch.fit(graph).extra) {
        let (from, to) = (points[var.index()], points[graph.var_count() + clause.index()]);
        // The layout knows nothing of an extra edge, which bends so as not to run through vertices.
        let bent = from.towards(to, 0.5).moved((to.y - from.y) / 5.0, (from.x - to.x) / 5.0);
        let stroke = line(from, to);
        let mark = match sketch.overlap(edge) {
            _ if !graph.has_edge(clause, var) => curve(from, bent, bent, to).added(),
            Some(true) => stroke.stroke(Ink::Muted, 1.8),
            Some(false) => stroke.stroke(Ink::Obstruction, 2.6).dash(Dash::Dotted),
            None => stroke.stroke(Ink::Line, 1.2),
        };
        scene.mark(Layer::Edges, mark).for_edge(
            sketch.overlap(edge).map_or("gone", |_| "edge"),
            formula,
            edge,
        );
    }
    let emphasis = |vertex| sketch.get(vertex).map_or(Emphasis::Faint, |_| Emphasis::Plain);
    draw_vertices(scene, formula, &whole, &points, emphasis);
}

fn room_for_a_name(scene: &Scene, formula: &Formula) -> f32 {
    steps(scene, formula).0.max(40.0).min(scene.width / 3.0)
}

/// A graph of the atlas gets the shape that it has there.
fn laid_out(scene: &Scene, formula: &Formula, graph: &Subgraph) -> Vec<Point> {
    let (neighbours, count) = (graph.neighbours(), graph.vertices.len());
    let mut points = on_a_circle(&neighbours);
    match identify(graph).and_then(|sighting| sighting.places) {
        Some(places) => points = places.into_iter().map(|(x, y)| at(x, y)).collect(),
        None if count <= MOST_NAMED && !graph.is_cycle() => relax(&mut points, &neighbours),
        None => {}
    }
    let room = room_for_a_name(scene, formula);
    let (centre, size) = (
        at(scene.width / 2.0, scene.height / 2.0),
        at(scene.width - room - 20.0, scene.height - 44.0),
    );
    let stretch = if room > 60.0 || count > 14 { 3.0 } else { 1.2 };
    fit(&mut points, Area::around(centre, size.x, size.y), stretch);
    points
}

fn draw_vertices(
    scene: &mut Scene,
    formula: &Formula,
    graph: &Subgraph,
    points: &[Point],
    emphasis: impl Fn(Vertex) -> Emphasis,
) {
    // Names are wide, so vertices side by side need more room than those above each other.
    let apart = |(a, b): (Point, Point)| match (a.y - b.y).abs() {
        high if high > 34.0 => f32::MAX,
        high => (a.x - b.x).hypot(high),
    };
    let nearest = match points.len() {
        ..=MOST_NAMED => {
            let pairs = (0..points.len()).flat_map(|a| (0..a).map(move |b| (points[a], points[b])));
            pairs.map(apart).fold(f32::MAX, f32::min)
        }
        _ => 0.0,
    };
    let room = (room_for_a_name(scene, formula) + 16.0).min(nearest * 0.95);
    for (&vertex, &point) in graph.vertices.iter().zip(points).take(scene.most(400)) {
        if room >= SMALLEST_NODE {
            node(scene, formula, Target::Vertex(vertex), point, room, emphasis(vertex));
        } else {
            let ink =
                if emphasis(vertex) == Emphasis::Faint { Ink::Line } else { Ink::of(vertex).0 };
            scene.add(Layer::Nodes, point, vec![disc(ORIGIN, 4.0).fill(ink)]);
            scene.spot(Area::around(point, 14.0, 14.0), Target::Vertex(vertex));
        }
    }
}

/// In depth-first order, so that a ring comes out as one.
fn on_a_circle(neighbours: &[Vec<usize>]) -> Vec<Point> {
    let mut points = vec![None; neighbours.len()];
    let (mut pending, mut placed) = (Vec::from_iter((0..neighbours.len()).rev()), 0);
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
    let mut distances: Vec<Vec<f32>> = (0..points.len()).map(distances_from).collect();
    // Separate components stay near each other, so that none shrinks to a dot.
    let separate = 1.0 + distances.iter().flatten().fold(0.0, |most, it| it.max(most)) / 2.0;
    for (vertex, row) in distances.iter_mut().enumerate() {
        let unreached =
            row.iter_mut().enumerate().filter(|(other, it)| *other != vertex && **it == 0.0);
        unreached.for_each(|(_, distance)| *distance = separate);
    }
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
        if total > 0.0 {
            points[vertex] = at(sum.x / total, sum.y / total);
        }
    }
}

/// Scales the points into the area, by at most `stretch` times as much one way as the other.
fn fit(points: &mut [Point], area: Area, stretch: f32) {
    let range = |of: fn(&Point) -> f32| {
        let low = points.iter().map(of).fold(f32::MAX, f32::min);
        let high = points.iter().map(of).fold(f32::MIN, f32::max);
        (low.midpoint(high), (high - low).max(1e-3))
    };
    let ((x, width), (y, height)) = (range(|point| point.x), range(|point| point.y));
    let (across, down) = (area.width / width, area.height / height);
    let (across, down) = (across.min(stretch * down), down.min(stretch * across));
    for point in points {
        *point = area.centre().moved(across * (point.x - x), down * (point.y - y));
    }
}
