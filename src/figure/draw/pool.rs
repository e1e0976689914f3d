//! One step of the merge with unordered clauses: the pool on top, each clause with the edges that it
//! would need now, and below it the line with a gap for the next one.

use super::line::{Line, MOST_EDGES, Placed};
use super::nodes::{Emphasis, badge, clause_steps, node};
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, label, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::ClauseId;
use crate::narration::grouped;
use crate::order::{Analysis, Event, Frame, PoolFrame, Vertex};
use crate::sorting::sort_by_key;

/// The height of a row of the pool, which has a clause and its cost.
const ROW: f32 = 60.0;
const MARGIN: f32 = 8.0;
const NARROWEST: f32 = 46.0;

pub struct Content<'run> {
    pub analysis: &'run Analysis,
    pub frame: &'run Frame,
    pub pool: &'run PoolFrame,
    /// For an exercise: the clauses that the student has picked. The costs are then left out.
    pub picked: Option<&'run [ClauseId]>,
}

pub fn draw(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let &Content { analysis, frame, pool, .. } = content;
    let has_gap = !pool.costs.is_empty();
    let gap = has_gap.then_some(pool.slot as u32);
    let placed = Placed {
        formula: &analysis.formula,
        graph: &pool.graph,
        order: Some(&pool.order),
        slots: gap.into_iter().chain(frame.placed.iter().copied()).collect(),
        has_gap,
    };
    let share = if frame.event == Event::Succeeded { 0.34 } else { 0.66 };
    let line = Line::new(scene, placed, share, camera);
    let landed = match frame.event {
        Event::Placed { clause, slot, .. } if content.picked.is_none() => Some((clause, slot)),
        _ => None,
    };
    let rank = pool.costs.len();
    line.draw(scene, landed.map(|_| rank), frame.budget);
    if let Some((clause, slot)) = landed {
        let added: Vec<_> = pool.added_edges(&analysis.graph, clause, slot).collect();
        line.draw_edges_of(scene, rank, line.clause_point(rank), &added);
    }
    if has_gap {
        let bottom = draw_pool(scene, content, &line);
        line.draw_gap(scene, line.y - bottom);
    }
    scene.attach(line.lens);
}

/// Returns the height at which the pool ends.
fn draw_pool(scene: &mut Scene, content: &Content, line: &Line) -> f32 {
    let &Content { analysis: Analysis { formula, graph, .. }, frame, pool, picked } = content;
    let (seats, step) = seats(scene, content, line.y);
    let is_crowded = seats.len() < pool.costs.len();
    let lowest = seats.iter().map(|seat| seat.1.y).fold(0.0, f32::max);
    let bottom = lowest + if is_crowded { 42.0 } else { 24.0 };
    let basin = Area::new(MARGIN, 4.0, scene.width - 2.0 * MARGIN, bottom - 4.0);
    scene.mark(Layer::Ground, rounded(basin, 12.0).fill(Ink::Wash)).key("pool".into());
    if is_crowded {
        let (shown, all) = (grouped(seats.len()), grouped(pool.costs.len()));
        let text = format!("the cheapest {shown} of {all} waiting {}s", formula.vertex_noun());
        let note = label(at(scene.width - 20.0, bottom - 12.0), text, 12.0, Ink::Muted);
        scene.mark(Layer::Notes, note.anchor(Anchor::End));
    }
    let mut edges_left = scene.most(MOST_EDGES);
    let share = (edges_left / seats.len()).max(12);
    for (rank, from) in seats {
        let (clause, cost) = (pool.order[rank], pool.costs[rank]);
        let fits = cost <= frame.budget;
        let stands_out = picked.map_or(fits, |picked| picked.contains(&clause));
        let emphasis = match (stands_out, picked) {
            (true, Some(_)) => Emphasis::Strong,
            (false, None) => Emphasis::Faint,
            _ => Emphasis::Plain,
        };
        node(scene, formula, Target::Vertex(Vertex::Clause(clause)), from, step, emphasis);
        if picked.is_none() {
            let (ink, ground) = if fits {
                (Ink::Paper, Ink::Clause)
            } else {
                (Ink::Obstruction, Ink::ObstructionTint)
            };
            let cost = badge(&format!("+{cost}"), ink, ground);
            let item = scene.add(Layer::Notes, from.moved(0.0, -26.0), cost);
            item.key(format!("cost:{}", formula.clause_label(clause)))
                .about(Vertex::Clause(clause));
        }
        let opacity = if stands_out || picked.is_some() { 0.65 } else { 0.22 };
        for &var in graph.vars_of(clause).iter().rev().take(share) {
            if edges_left > 0 {
                edges_left -= 1;
                let mark = line.edge(from, line.var_point(var)).0.stroke(Ink::Muted, 1.4);
                scene.mark(Layer::Edges, mark.opacity(opacity)).for_edge(
                    "edge",
                    formula,
                    (clause, var),
                );
            }
        }
    }
    bottom
}

/// Where the waiting clauses stand, by rank, and the width that each has. If there is a seat for
/// every clause of the formula, each keeps its own; otherwise the cheapest get those there are.
fn seats(scene: &Scene, content: &Content, line_y: f32) -> (Vec<(usize, Point)>, f32) {
    let &Content { analysis: Analysis { formula, .. }, pool, picked, .. } = content;
    let (legible, widest) = clause_steps(scene, formula);
    let room = scene.width - 4.0 * MARGIN;
    let narrowest = NARROWEST.max(legible + 16.0);
    let most_columns = ((room / narrowest) as usize).max(1);
    // An exercise is small, and must show every clause that can be picked.
    let most_rows =
        if picked.is_some() { usize::MAX } else { (((line_y - 90.0) / ROW) as usize).clamp(1, 2) };
    let rows = formula.clause_count().div_ceil(most_columns).min(most_rows);
    let columns = formula.clause_count().div_ceil(rows).min(most_columns);
    let step = (room / columns as f32).min(widest + 16.0);
    let left = (scene.width - step * columns as f32) / 2.0;
    let (top, row) = if picked.is_some() { (28.0, 40.0) } else { (48.0, ROW) };
    let point = |seat: usize| {
        at(left + step * ((seat % columns) as f32 + 0.5), top + row * (seat / columns) as f32)
    };
    let mut ranks: Vec<usize> = (0..pool.costs.len()).collect();
    if formula.clause_count() <= rows * columns {
        return (
            ranks.into_iter().map(|rank| (rank, point(pool.order[rank].index()))).collect(),
            step,
        );
    }
    sort_by_key(&mut ranks, |&rank| pool.costs[rank]);
    (ranks.into_iter().zip((0..rows * columns).map(point)).collect(), step)
}
