//! One step of the greedy merge: the waiting clauses on top, the one being tried in mid-air, and
//! below them the line.

use super::line::{Line, MOST_EDGES, MOST_EDGES_OF_ONE, Placed};
use super::nodes::{Emphasis, SMALLEST_NODE, badge, clause_steps, node, steps};
use crate::figure::camera::Camera;
use crate::figure::geometry::{ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, Mark, label};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Formula};
use crate::order::{AddedEdge, Analysis, ChosenMerge, Event, Frame, Reason, Vertex};

pub fn draw(scene: &mut Scene, analysis: &Analysis, frame: &Frame, camera: Option<Camera>) {
    let Analysis { formula, graph, .. } = analysis;
    let current = frame.current();
    let slots = frame.slots(analysis.merge.slots());
    let has_gap = matches!(frame.event, Event::Rejected { .. } | Event::Failed { .. });
    let share = if frame.event == Event::Succeeded { 0.34 } else { 0.62 };
    let line =
        Line::new(scene, Placed { formula, graph, order: None, slots, has_gap }, share, camera);
    line.draw(scene, current.map(|(clause, _)| clause.index()), frame.budget);
    let added: Vec<AddedEdge> =
        current.into_iter().flat_map(|(clause, slot)| graph.added_edges(clause, slot)).collect();
    let in_view: Vec<AddedEdge> = added
        .iter()
        .copied()
        .filter(|edge| line.side_of(scene, edge.var).is_eq())
        .take(MOST_EDGES_OF_ONE)
        .collect();
    draw_waiting(scene, analysis, &line, &in_view, current.is_some());
    if let Some((clause, _)) = current {
        draw_current(scene, formula, &line, frame.event, clause, &added);
    }
    line.let_clauses_be_dragged(scene, current.map(|(clause, _)| clause));
    scene.attach(line.lens);
    mark_repairs(scene, analysis);
}

/// A whole merge on the line, with the reasons for the added edges of one clause.
pub fn draw_chosen(
    scene: &mut Scene,
    analysis: &Analysis,
    merge: &ChosenMerge,
    selected: Option<ClauseId>,
    camera: Option<Camera>,
) {
    let Analysis { formula, graph, .. } = analysis;
    let placed = Placed { formula, graph, order: None, slots: merge.slots.clone(), has_gap: false };
    let line = Line::around(scene, placed, selected.map_or(0, ClauseId::index), 0.34, camera);
    line.draw(scene, selected.map(ClauseId::index), merge.k());
    if let Some(clause) = selected {
        let slot = merge.slots[clause.index()] as usize;
        let added = Vec::from_iter(graph.added_edges(clause, slot));
        line.draw_edges_of(scene, clause.index(), line.clause_point(clause.index()), &added);
    }
    let has_room = line.lens.step() >= SMALLEST_NODE;
    let is_shown = |clause: &ClauseId| {
        let place = merge.slots[clause.index()] as usize + clause.index();
        has_room && line.lens.columns().contains(&place)
    };
    for clause in graph.clauses().filter(is_shown) {
        let count = merge.added[clause.index()];
        let ink = if count > 0 { Ink::Added } else { Ink::Muted };
        let marks = vec![label(ORIGIN, format!("+{count}"), 12.0, ink).bold()];
        let above = line.clause_point(clause.index()).moved(0.0, -30.0);
        scene.add(Layer::Notes, above, marks).key(format!("cost:{}", clause.index()));
    }
    line.let_clauses_be_dragged(scene, selected);
    scene.attach(line.lens);
    mark_repairs(scene, analysis);
}

/// The user's edges are edges of the graph like any other, so they are restyled once all are drawn.
pub fn mark_repairs(scene: &mut Scene, analysis: &Analysis) {
    for item in scene.items.iter_mut().filter(|item| item.key.starts_with("edge:")) {
        if let [Some(Vertex::Var(var)), Some(Vertex::Clause(clause))] = item.about
            && analysis.repair_edges().contains(&(clause, var))
        {
            item.marks = item.marks.drain(..).map(Mark::repair).collect();
        }
    }
}

fn draw_waiting(
    scene: &mut Scene,
    analysis: &Analysis,
    line: &Line,
    added: &[AddedEdge],
    is_background: bool,
) {
    let Analysis { formula, graph, .. } = analysis;
    let (legible, widest) = clause_steps(scene, formula);
    let room = scene.width - 16.0;
    let all_fit = formula.clause_count() as f32 * legible <= room;
    let places =
        if all_fit { formula.clause_count() } else { (room / (legible + 6.0)) as usize }.max(1);
    let step = (room / places as f32).min(widest + 16.0);
    let note_places = (110.0 / step).ceil() as usize;
    let hidden =
        if line.first <= places { 0 } else { (line.first + note_places - places).min(line.first) };
    let left = 8.0 + (room - step * places as f32) / 2.0;
    let y = 24.0;
    if hidden > 0 {
        let note = label(
            at(left + step * note_places as f32 - 6.0, y),
            format!("{hidden} more …"),
            12.0,
            Ink::Muted,
        );
        scene.mark(Layer::Notes, note.anchor(Anchor::End));
    }
    let waiting = (hidden..line.first).map(ClauseId::from_index);
    let edge_count: usize = waiting.clone().map(|clause| graph.vars_of(clause).len()).sum();
    let (mut edges_left, share) = (MOST_EDGES, (MOST_EDGES / waiting.len().max(1)).max(2));
    for clause in waiting {
        let place = clause.index() - hidden + if hidden > 0 { note_places } else { 0 };
        let from = at(left + step * (place as f32 + 0.5), y);
        let forced = |var| added.contains(&AddedEdge { var, reason: Reason::Earlier(clause) });
        let is_witness = added.iter().any(|edge| edge.reason == Reason::Earlier(clause));
        let emphasis = if is_background && !is_witness { Emphasis::Faint } else { Emphasis::Plain };
        node(scene, formula, Target::Vertex(Vertex::Clause(clause)), from, step, emphasis);
        // Where there are too many, each clause keeps the last of its edges, which are nearest the slot.
        let vars = graph.vars_of(clause);
        let drawn = if edge_count <= MOST_EDGES {
            vars.len()
        } else {
            share.min(vars.len()).min(edges_left)
        };
        edges_left = edges_left.saturating_sub(drawn);
        let (others, last) = vars.split_at(vars.len() - drawn);
        for &var in others.iter().filter(|&&var| is_witness && forced(var)).chain(last) {
            let (mark, _) = line.edge(from, line.var_point(var));
            let mark = match forced(var) {
                true => mark.stroke(Ink::Clause, 1.8),
                false => {
                    mark.stroke(Ink::Muted, 1.4).opacity(if is_background { 0.16 } else { 0.65 })
                }
            };
            scene.mark(Layer::Edges, mark).for_edge("edge", formula, (clause, var));
        }
    }
}

fn draw_current(
    scene: &mut Scene,
    formula: &Formula,
    line: &Line,
    event: Event,
    clause: ClauseId,
    added: &[AddedEdge],
) {
    let landing = line.clause_point(clause.index());
    let room = line.lens.step().max(steps(scene, formula).0);
    let (is_placed, verdict) = match event {
        Event::Placed { added, .. } => (true, format!("+{added} ≤ q")),
        Event::Rejected { added, .. } => (false, format!("+{added} > q")),
        _ => (false, "no place left".into()),
    };
    let from = if is_placed { landing } else { at(landing.x, 24.0 + (landing.y - 24.0) * 0.42) };
    if !is_placed || line.lens.step() < SMALLEST_NODE {
        node(scene, formula, Target::Vertex(Vertex::Clause(clause)), from, room, Emphasis::Strong);
    }
    if !is_placed {
        line.draw_gap(scene, landing.y - from.y);
    }
    let half = text_width(&verdict, 11.5) / 2.0 + 10.0;
    let above = at(from.x.min(scene.width - half).max(half), from.y - 30.0);
    let (ink, ground) =
        if is_placed { (Ink::Text, Ink::Paper) } else { (Ink::Obstruction, Ink::ObstructionTint) };
    scene.add(Layer::Notes, above, badge(&verdict, ink, ground)).key("verdict".into());
    line.draw_edges_of(scene, clause.index(), from, added);
}
