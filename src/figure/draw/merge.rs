//! One step of the merge: the waiting clauses on top, the one being tried in mid-air, and the line
//! with the variables and the placed clauses, whose edges hang below it.

use std::cmp::Ordering;

use super::nodes::{Emphasis, SMALLEST_NODE, badge, node, row_of, steps, ticks};
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Anchor, Dash, Mark, curve, label, line, path, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Var};
use crate::link::Camera;
use crate::narration::counted;
use crate::order::{AddedEdge, Analysis, Event, Frame, Reason, Vertex, interleave};

/// Beyond this many edges in view, only those of the current clause are drawn.
const MOST_EDGES: usize = 150;
/// More of the current clause's edges than this are drawn as one path.
const MOST_EDGES_OF_ONE: usize = 60;

struct Stage<'analysis> {
    analysis: &'analysis Analysis,
    lens: Lens,
    /// The first clause on the line; the one being tried holds a place there too.
    first: usize,
    slots: Vec<u32>,
    line_y: f32,
    /// How far edges may hang below the line.
    depth: f32,
}

impl Stage<'_> {
    fn var_point(&self, var: Var) -> Point {
        let place = var.index() + self.slots.partition_point(|&slot| slot as usize <= var.index());
        at(self.lens.x(place), self.line_y)
    }

    /// Whether the variable is left of the window, in it, or right of it.
    fn side_of(&self, scene: &Scene, var: Var) -> Ordering {
        match self.var_point(var).x {
            ..0.0 => Ordering::Less,
            x if x > scene.width => Ordering::Greater,
            _ => Ordering::Equal,
        }
    }

    fn slot(&self, clause: ClauseId) -> usize {
        self.slots[clause.index() - self.first] as usize
    }

    fn clause_point(&self, clause: ClauseId) -> Point {
        at(self.lens.x(self.slot(clause) + clause.index() - self.first), self.line_y)
    }

    /// Each clause's number of added edges; meaningless for those that are still waiting.
    fn added_counts(&self) -> Vec<usize> {
        self.analysis.graph.added_counts(&[&vec![0; self.first][..], &self.slots].concat())
    }

    /// An edge with its middle: an arc between two points on the line, or else a soft diagonal.
    fn edge(&self, from: Point, to: Point) -> (Mark, Point) {
        if from.y < to.y {
            let bend = (to.y - from.y) * 0.35;
            return (
                curve(from, from.moved(0.0, bend), to.moved(0.0, -bend), to),
                from.towards(to, 0.55),
            );
        }
        let span = (to.x - from.x).abs();
        let sag = 30.0 + (self.depth * 1.33 - 30.0) * span / (span + 190.0);
        (
            curve(from, from.moved(0.0, sag), to.moved(0.0, sag), to),
            from.towards(to, 0.5).moved(0.0, 0.75 * sag),
        )
    }
}

pub fn draw(scene: &mut Scene, analysis: &Analysis, frame: &Frame, camera: Option<Camera>) {
    let formula = &analysis.formula;
    let (current, airborne_slot) = match frame.event {
        Event::Rejected { clause, slot, .. } => (Some(clause), Some(slot as u32)),
        Event::Failed { clause } => (Some(clause), Some(0)),
        Event::Placed { clause, .. } => (Some(clause), None),
        Event::Started | Event::Succeeded => (None, None),
    };
    // The run ends on the analysis's merge, which may be the tidy one.
    let placed = if frame.is_last() { analysis.merge.slots() } else { &frame.placed };
    let slots: Vec<u32> = airborne_slot.into_iter().chain(placed.iter().copied()).collect();
    let first = formula.clause_count() - slots.len();
    let mut ordering = interleave(formula.var_count(), &slots);
    for vertex in &mut ordering {
        *vertex = vertex
            .as_clause()
            .map_or(*vertex, |c| Vertex::Clause(ClauseId::from_index(first + c.index())));
    }
    let focus = slots.first().map_or(formula.var_count(), |&slot| slot as usize);
    let area = Area::new(8.0, 0.0, scene.width - 16.0, scene.height);
    let lens =
        Lens::new(Framing::row(area, ordering.len(), steps(scene, formula), Some(focus)), camera);
    let line_y = scene.height * if frame.event == Event::Succeeded { 0.34 } else { 0.62 };
    let stage = Stage {
        analysis,
        lens,
        first,
        slots,
        line_y,
        depth: (scene.height - line_y - 16.0).min(170.0),
    };

    scene
        .add(
            Layer::Ground,
            at(0.0, line_y),
            vec![line(ORIGIN, at(scene.width, 0.0)).stroke(Ink::Line, 2.0)],
        )
        .key("line".into());
    let emphasis = |place: usize| match ordering[place].as_clause() {
        Some(clause) if Some(clause) == current => {
            airborne_slot.is_none().then_some(Emphasis::Strong)
        }
        _ => Some(Emphasis::Plain),
    };
    row_of(scene, formula, |place| ordering[place], &lens, line_y, emphasis);
    let on_show = ordering[lens.columns()].iter().filter_map(|vertex| vertex.as_clause());
    let settled: Vec<ClauseId> = on_show.filter(|&clause| Some(clause) != current).collect();
    if lens.step() >= SMALLEST_NODE {
        draw_settled(scene, &stage, &settled, current.is_some());
    } else {
        draw_profile(scene, &stage, &ordering, frame.budget);
    }
    let added = current.map_or(Vec::new(), |clause| {
        analysis.graph.added_edges(clause, stage.slot(clause)).collect()
    });
    let in_view: Vec<AddedEdge> = added
        .iter()
        .copied()
        .filter(|edge| stage.side_of(scene, edge.var).is_eq())
        .take(MOST_EDGES_OF_ONE)
        .collect();
    draw_waiting(scene, &stage, &in_view, current.is_some());
    if let Some(clause) = current {
        draw_current(scene, &stage, frame, clause, &added);
    }
    scene.attach(lens);
}

fn draw_settled(scene: &mut Scene, stage: &Stage, clauses: &[ClauseId], is_background: bool) {
    let Analysis { formula, graph, .. } = stage.analysis;
    let has_room = clauses.iter().map(|&clause| graph.vars_of(clause).len()).sum::<usize>()
        <= scene.most(MOST_EDGES);
    let (mut added_left, opacity) =
        (scene.most(MOST_EDGES / 2), if is_background { 0.3 } else { 0.65 });
    let counts = stage.added_counts();
    for &clause in clauses {
        let from = stage.clause_point(clause);
        for &var in graph.vars_of(clause).iter().filter(|_| has_room) {
            let mark =
                stage.edge(from, stage.var_point(var)).0.stroke(Ink::Muted, 1.4).opacity(opacity);
            scene.mark(Layer::Edges, mark).for_edge("edge", formula, (clause, var));
        }
        for AddedEdge { var, .. } in graph
            .added_edges(clause, stage.slot(clause))
            .take(counts[clause.index()].min(added_left))
        {
            added_left -= 1;
            let mark = stage.edge(from, stage.var_point(var)).0.added().opacity(opacity + 0.35);
            scene.mark(Layer::Accents, mark).for_edge("added", formula, (clause, var));
        }
    }
}

/// From afar: under each placed clause, its added edges as a share of the budget.
fn draw_profile(scene: &mut Scene, stage: &Stage, ordering: &[Vertex], budget: usize) {
    let counts = stage.added_counts();
    let bars = stage.lens.buckets(3.0).filter_map(|bucket| {
        let top = at(stage.lens.x(bucket.start), stage.line_y + 14.0);
        let most = ordering[bucket]
            .iter()
            .filter_map(|vertex| Some(counts[vertex.as_clause()?.index()]))
            .max()?;
        let share = (most as f32 / budget.max(1) as f32).min(1.0);
        (most > 0).then(|| stroke_between(top, top.moved(0.0, share * stage.depth * 0.5)))
    });
    scene.mark(Layer::Accents, path(bars.flatten().collect()).stroke(Ink::Added, 1.5));
}

fn draw_waiting(scene: &mut Scene, stage: &Stage, added: &[AddedEdge], is_background: bool) {
    let Analysis { formula, graph, .. } = stage.analysis;
    let (legible, widest) = steps(scene, formula);
    let room = scene.width - 16.0;
    let all_fit = formula.clause_count() as f32 * legible <= room;
    let places =
        if all_fit { formula.clause_count() } else { (room / (legible + 6.0)) as usize }.max(1);
    let step = (room / places as f32).min(widest + 16.0);
    let note_places = (110.0 / step).ceil() as usize;
    let hidden = if stage.first <= places {
        0
    } else {
        (stage.first + note_places - places).min(stage.first)
    };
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
    let waiting = (hidden..stage.first).map(ClauseId::from_index);
    let edge_count: usize = waiting.clone().map(|clause| graph.vars_of(clause).len()).sum();
    let shows_edges = edge_count <= MOST_EDGES && !stage.lens.is_needed();
    for clause in waiting {
        let place = clause.index() - hidden + if hidden > 0 { note_places } else { 0 };
        let from = at(left + step * (place as f32 + 0.5), y);
        let forced = |var| added.contains(&AddedEdge { var, reason: Reason::Earlier(clause) });
        let is_witness = added.iter().any(|edge| edge.reason == Reason::Earlier(clause));
        let emphasis = if is_background && !is_witness { Emphasis::Faint } else { Emphasis::Plain };
        node(scene, formula, Target::Vertex(Vertex::Clause(clause)), from, step, emphasis);
        for &var in
            graph.vars_of(clause).iter().filter(|&&var| shows_edges || (is_witness && forced(var)))
        {
            let (mark, _) = stage.edge(from, stage.var_point(var));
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
    stage: &Stage,
    frame: &Frame,
    clause: ClauseId,
    added: &[AddedEdge],
) {
    let Analysis { formula, graph, .. } = stage.analysis;
    let landing = stage.clause_point(clause);
    let room = stage.lens.step().max(steps(scene, formula).0);
    let (is_placed, verdict) = match frame.event {
        Event::Placed { added, .. } => (true, format!("+{added} ≤ q")),
        Event::Rejected { added, .. } => (false, format!("+{added} > q")),
        _ => (false, "no place left".into()),
    };
    let from = if is_placed { landing } else { at(landing.x, 24.0 + (landing.y - 24.0) * 0.42) };
    if !is_placed || stage.lens.step() < SMALLEST_NODE {
        node(scene, formula, Target::Vertex(Vertex::Clause(clause)), from, room, Emphasis::Strong);
    }
    if !is_placed {
        let side = (stage.lens.step() - 6.0).clamp(6.0, 28.0);
        let hole = rounded(Area::around(ORIGIN, side, side), 6.0)
            .fill(Ink::Paper)
            .stroke(Ink::Clause, 1.5)
            .dash(Dash::Dashed);
        let plumb =
            ticks([0.0].into_iter(), -side / 2.0, from.y - landing.y + side / 2.0, Ink::Clause)
                .dash(Dash::Dotted);
        scene.add(Layer::Accents, landing, vec![plumb, hole]).key("slot".into());
    }
    let half = text_width(&verdict, 11.5) / 2.0 + 8.0;
    let above = at(from.x.min(scene.width - half).max(half), from.y - 30.0);
    let (ink, ground) =
        if is_placed { (Ink::Text, Ink::Paper) } else { (Ink::Obstruction, Ink::ObstructionTint) };
    scene.add(Layer::Notes, above, badge(&verdict, ink, ground)).key("verdict".into());
    let added_vars: Vec<Var> = added.iter().map(|edge| edge.var).collect();
    draw_fan(scene, stage, (clause, from), graph.vars_of(clause), false);
    draw_fan(scene, stage, (clause, from), &added_vars, true);
    for &AddedEdge { var, reason } in
        added.iter().filter(|_| added.len() <= 8 && stage.lens.step() >= SMALLEST_NODE)
    {
        if stage.side_of(scene, var).is_eq() {
            let condition = if matches!(reason, Reason::Between(_)) { "1" } else { "2" };
            let middle = stage.edge(from, stage.var_point(var)).1;
            scene.add(Layer::Notes, middle, badge(condition, Ink::Added, Ink::AddedTint)).for_edge(
                "why",
                formula,
                (clause, var),
            );
        }
    }
}

/// The current clause's edges of one kind, to ascending variables. Those that leave the window on one
/// side are one edge, which ends on their number.
fn draw_fan(
    scene: &mut Scene,
    stage: &Stage,
    (clause, from): (ClauseId, Point),
    vars: &[Var],
    is_added: bool,
) {
    let styled = |mark: Mark| if is_added { mark.added() } else { mark.stroke(Ink::Text, 1.8) };
    let (layer, kind) = if is_added { (Layer::Accents, "added") } else { (Layer::Edges, "edge") };
    let start = vars.partition_point(|&var| stage.side_of(scene, var).is_lt());
    let end = vars.partition_point(|&var| stage.side_of(scene, var).is_le());
    let in_view = &vars[start..end];
    if in_view.len() <= scene.most(MOST_EDGES_OF_ONE) {
        for &var in in_view {
            let mark = styled(stage.edge(from, stage.var_point(var)).0);
            scene.mark(layer, mark).for_edge(kind, &stage.analysis.formula, (clause, var));
        }
    } else {
        let spread = in_view
            .iter()
            .step_by(in_view.len().div_ceil(2 * MOST_EDGES_OF_ONE))
            .chain(in_view.last());
        let curves =
            spread.flat_map(|&var| stage.edge(from, stage.var_point(var)).0.into_segments());
        let ink = if is_added { Ink::Added } else { Ink::Text };
        scene
            .mark(layer, path(curves.collect()).stroke(ink, 0.8).opacity(0.7))
            .key(format!("fan:{kind}"));
    }
    for (count, is_left) in
        [(start, true), (vars.len() - end, false)].into_iter().filter(|side| side.0 > 0)
    {
        let amount = counted(count, if is_added { "added edge" } else { "edge" });
        let text = if is_left { format!("← {amount}") } else { format!("{amount} →") };
        let inset = text_width(&text, 11.5) / 2.0 + 8.0;
        let x = if is_left { inset } else { scene.width - inset };
        let place = at(x, stage.line_y + stage.depth * if is_added { 0.95 } else { 0.6 });
        let bend = at(from.x, place.y);
        scene.mark(layer, styled(curve(from, bend, bend, place)));
        let (ink, ground) =
            if is_added { (Ink::Added, Ink::AddedTint) } else { (Ink::Text, Ink::Paper) };
        scene
            .add(Layer::Notes, place, badge(&text, ink, ground))
            .key(format!("beyond:{kind}:{is_left}"));
    }
}
