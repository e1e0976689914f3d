//! The interval representation: clauses above, variables below, each in packed lanes.

use std::ops::Range;

use super::lanes::{LETTERED_LANE, Shown, choose_bars, span};
use super::nodes::{Emphasis, key, outline_dash, placeholder, steps};
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Mark, diamond, label, line, path, rectangle, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Formula, Var};
use crate::order::{Analysis, Bar, ChosenMerge, Incidence, Intervals, Lanes, Vertex};
use crate::sorting::{sort_by, sort_by_key};

/// More bars of one side than this are drawn as one path, without names.
const MOST_BARS: usize = 130;
const MOST_CONNECTORS: usize = 60;
const SMALLEST_TYPE: f32 = 10.0;

pub struct Content<'data> {
    /// Gives the names.
    pub formula: &'data Formula,
    pub intervals: &'data Intervals,
    /// The graph, each clause's slot and its number of added edges, where those are to be shown.
    pub added: Option<(&'data Incidence, &'data [u32], &'data [usize])>,
    /// The number of the first clauses that have no bar and no slot yet.
    pub waiting: usize,
    /// The edges that the user has added.
    pub repairs: &'data [(ClauseId, Var)],
    /// If the clause bars are copies: for each, the formula's clause that it copies.
    pub origins: Option<&'data [ClauseId]>,
    /// Variables to draw in full colour, ascending.
    pub strong: &'data [Var],
    /// The number of vertices before the DP's cut.
    pub cut: Option<usize>,
    /// A clause to keep in view, in full colour.
    pub selected: Option<ClauseId>,
}

impl<'data> Content<'data> {
    pub fn of(analysis: &'data Analysis, merge: Option<&'data ChosenMerge>) -> Self {
        let (intervals, slots, counts) = match merge {
            Some(merge) => (&merge.intervals, &merge.slots[..], &merge.added[..]),
            None => (&analysis.intervals, analysis.merge.slots(), &analysis.added[..]),
        };
        let added = Some((&analysis.graph, slots, counts));
        Self {
            formula: &analysis.formula,
            intervals,
            added,
            waiting: analysis.formula.clause_count() - slots.len(),
            repairs: analysis.repair_edges(),
            origins: None,
            strong: &[],
            cut: None,
            selected: None,
        }
    }

    fn vertex(&self, band: &Band, index: usize) -> Vertex {
        match (band.ink, self.origins) {
            (Ink::Var, _) => Vertex::Var(Var::from_index(index)),
            (_, Some(origins)) => Vertex::Clause(origins[index]),
            (_, None) => Vertex::Clause(ClauseId::from_index(self.waiting + index)),
        }
    }

    fn emphasis(&self, vertex: Vertex, bar: Bar) -> Emphasis {
        match self.cut {
            Some(cut) if bar.crosses(cut) => Emphasis::Strong,
            Some(_) => Emphasis::Faint,
            None if vertex.as_var().is_some_and(|var| self.strong.binary_search(&var).is_ok()) => {
                Emphasis::Strong
            }
            None if self.selected.map(Vertex::Clause) == Some(vertex) => Emphasis::Strong,
            None => Emphasis::Plain,
        }
    }
}

/// One side's lanes, counted outwards from the line between the sides.
struct Band<'data> {
    lanes: &'data Lanes,
    shown: Shown,
    inner_y: f32,
    /// Negative for the side on top.
    pitch: f32,
    ink: Ink,
}

impl Band<'_> {
    fn y(&self, lane: u32) -> f32 {
        self.inner_y + self.pitch * (lane as f32 + 0.5)
    }

    fn bar_height(&self) -> f32 {
        (self.pitch.abs() * 0.8).min(32.0)
    }
}

pub fn draw(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let Intervals { vars, clauses } = content.intervals;
    let positions = content.intervals.positions();
    if positions == 0 {
        return placeholder(scene, "No variables and no clauses");
    }
    let (legible, widest) = steps(scene, content.formula);
    let area = Area::new(8.0, 0.0, scene.width - 16.0, scene.height);
    let legible = if legible > 40.0 { legible * 0.6 } else { legible - 7.0 };
    // The window moves in jumps, so that it is the cut that sweeps and not the bars.
    let jump = ((area.width / legible / 2.0) as usize).max(1);
    let focus = content.cut.map(|cut| (cut / jump * jump + jump / 2).min(positions));
    let focus = focus.or(content
        .selected
        .map(|clause| clauses.bars[clause.index() - content.waiting].end as usize));
    let lens = Lens::new(Framing::row(area, positions, (legible, widest + 16.0), focus), camera);
    let gap = (scene.height * 0.03).min(9.0);
    let mut room = scene.height - 16.0 - 2.0 * gap;
    let [var_side, clause_side] =
        choose_bars(scene, [vars, clauses], &lens, content.cut, &mut room);
    let var_side = spread_for_names(
        scene,
        content,
        &lens,
        var_side,
        room / LETTERED_LANE - clause_side.lane_count as f32,
    );
    let pitch = (room / (var_side.lane_count + clause_side.lane_count).max(1) as f32).min(44.0);
    let middle = room / 2.0
        + 8.0
        + gap
        + pitch * (clause_side.lane_count as f32 - var_side.lane_count as f32) / 2.0;
    let is_detailed =
        var_side.bars.len().max(clause_side.bars.len()) <= scene.most(MOST_BARS) && pitch >= 6.0;
    let var_side =
        Band { lanes: vars, shown: var_side, inner_y: middle + gap, pitch, ink: Ink::Var };
    let clause_side = Band {
        lanes: clauses,
        shown: clause_side,
        inner_y: middle - gap,
        pitch: -pitch,
        ink: Ink::Clause,
    };
    scene
        .mark(Layer::Ground, line(at(0.0, middle), at(scene.width, middle)).stroke(Ink::Line, 1.0));

    let mut labels = Vec::new();
    for band in [&var_side, &clause_side] {
        match is_detailed {
            true => draw_bars(scene, content, band, &lens, &mut labels),
            false => draw_thin(scene, content, band, &lens),
        }
    }
    if let Some((graph, slots, counts)) = content.added {
        let count_at = |index: usize| counts[content.waiting + index];
        let with_added = clause_side.shown.bars.iter().filter(|bar| count_at(bar.0) > 0);
        let total: usize = with_added.clone().map(|bar| count_at(bar.0)).sum();
        if is_detailed && total <= scene.most(MOST_CONNECTORS) {
            for &(index, lane) in &clause_side.shown.bars {
                let clause = ClauseId::from_index(content.waiting + index);
                let added = graph.added_edges(clause, slots[index] as usize).take(count_at(index));
                let repairs = content.repairs.iter().filter(|edge| edge.0 == clause);
                let vars = added.map(|edge| edge.var).chain(repairs.map(|edge| edge.1));
                let sides = [&var_side, &clause_side];
                draw_connectors(scene, content, sides, &lens, (clause, lane), vars, &labels);
            }
        } else {
            draw_added_marks(
                scene,
                with_added.map(|bar| lens.x(clauses.bars[bar.0].end as usize)),
                middle,
            );
        }
    }
    if let Some(cut) = content.cut {
        let blade = line(at(0.0, 3.0), at(0.0, room + 2.0 * gap + 11.0)).stroke(Ink::Text, 2.5);
        scene.add(Layer::Notes, at(lens.edge(cut), 0.0), vec![blade]).key("cut".into());
    }
    scene.attach(lens);
}

/// Gives the variables more lanes, up to `most_lanes`, if their names can then be read whole.
fn spread_for_names(
    scene: &mut Scene,
    content: &Content,
    lens: &Lens,
    shown: Shown,
    most_lanes: f32,
) -> Shown {
    if shown.bars.len() > MOST_BARS {
        return shown;
    }
    let spread = shown.spread(&content.intervals.vars, lens, |index| {
        let name = scene.names.short(content.formula, Vertex::Var(Var::from_index(index)));
        room_for(&name)
    });
    let helps = spread.lane_count > shown.lane_count && spread.lane_count as f32 <= most_lanes;
    if helps { spread } else { shown }
}

/// The width that a name takes beside its bar.
fn room_for(name: &str) -> f32 {
    SMALLEST_TYPE * text_width(name, 1.0) + 6.0
}

/// Adds the place of each name to `labels`.
fn draw_bars(
    scene: &mut Scene,
    content: &Content,
    band: &Band,
    lens: &Lens,
    labels: &mut Vec<Area>,
) {
    let mut bars = band.shown.bars.clone();
    sort_by_key(&mut bars, |&(index, lane)| (lane, index));
    for lane in bars.chunk_by(|a, b| a.1 == b.1) {
        let mut taken = 0.0;
        for (place, &bar) in lane.iter().enumerate() {
            let next = lane.get(place + 1).map(|next| span(lens, band.lanes.bars[next.0]).0);
            let label =
                draw_bar(scene, content, band, lens, bar, taken..next.unwrap_or(scene.width));
            taken = span(lens, band.lanes.bars[bar.0]).1.max(label.map_or(0.0, |it| it.right()));
            labels.extend(label);
        }
    }
}

/// A name that is too long for its bar stands beside it, if the `free` part of the lane has room.
fn draw_bar(
    scene: &mut Scene,
    content: &Content,
    band: &Band,
    lens: &Lens,
    (index, lane): (usize, u32),
    free: Range<f32>,
) -> Option<Area> {
    let (bar, vertex) = (band.lanes.bars[index], content.vertex(band, index));
    let (ink, tint) = Ink::of(vertex);
    let (fill, outline, lettering) = match content.emphasis(vertex, bar) {
        Emphasis::Strong => (ink, ink, Ink::Paper),
        Emphasis::Faint => (Ink::Paper, Ink::Line, Ink::Muted),
        _ => (tint, ink, ink),
    };
    let ((left, right), height) = (span(lens, bar), band.bar_height());
    let (y, width) = (band.y(lane), right - left);
    let radius = if ink == Ink::Var { height } else { 4.0 };
    let mut marks = vec![
        rounded(Area::new(0.0, -y, width, scene.height), 0.0).fill(ink).opacity(0.45).glow(),
        rounded(Area::new(0.0, -height / 2.0, width, height), radius)
            .fill(fill)
            .stroke(outline, (height / 8.0).min(1.5))
            .dash(outline_dash(content.formula, vertex)),
    ];
    let (from, to) = (left.max(0.0), right.min(scene.width));
    let name = scene.names.short(content.formula, vertex);
    let (whole, mut label_area) = (text_width(&name, 1.0), None);
    let needed = room_for(&name);
    let beside = [
        (to + needed <= free.end.min(scene.width), to + needed / 2.0),
        (from - needed >= free.start.max(0.0), from - needed / 2.0),
    ];
    let beside = beside.into_iter().find(|side| side.0).filter(|_| needed - 5.0 > to - from);
    if let Some((_, x)) = beside.filter(|_| height >= 8.0) {
        let line = scene.names.one_line(content.formula, vertex, SMALLEST_TYPE, needed);
        let area = label_area.insert(Area::around(at(x, y), needed - 4.0, height.min(12.0)));
        marks.push(
            rounded(Area::around(at(x - left, 0.0), area.width, area.height), 0.0).fill(Ink::Paper),
        );
        marks.push(label(at(x - left, 0.0), line, SMALLEST_TYPE, ink).bold());
        scene.spot(*area, Target::Vertex(vertex));
    } else if height >= 10.0 && to - from >= 12.0 {
        let size = (height * 0.62).min((to - from - 4.0) / whole).clamp(SMALLEST_TYPE, 14.0);
        let lines =
            scene.names.lines(content.formula, vertex, size, to - from - 1.0, height >= 26.0);
        let widest = lines.iter().map(|line| text_width(line, size)).fold(0.0, f32::max);
        let x = (from + (lens.step() / 2.0).max(widest / 2.0 + 5.0)).min(from.midpoint(to));
        let top = -5.5 * (lines.len() - 1) as f32;
        label_area = Some(Area::around(at(x, y), widest, height));
        let lettered = |(line, row)| {
            label(at(x - left, top + 11.0 * f32::from(row)), line, size, lettering).bold()
        };
        marks.extend(lines.into_iter().zip(0u8..).map(lettered));
    }
    scene.spot(Area::new(from, y - height / 2.0, to - from, height), Target::Vertex(vertex));
    scene.add(Layer::Accents, at(left, y), marks).key(key(content.formula, vertex)).about(vertex);
    label_area
}

fn draw_thin(scene: &mut Scene, content: &Content, band: &Band, lens: &Lens) {
    let thickness = (band.pitch.abs() * 0.45).clamp(1.5, 8.0);
    let (mut plain, mut faint) = (Vec::new(), Vec::new());
    for &(index, lane) in &band.shown.bars {
        let (bar, vertex) = (band.lanes.bars[index], content.vertex(band, index));
        let (left, right) = span(lens, bar);
        let (left, right) = (left.max(0.0), right.min(scene.width));
        let area = Area::new(left, band.y(lane) - thickness / 2.0, right - left, thickness);
        if content.emphasis(vertex, bar) == Emphasis::Faint { &mut faint } else { &mut plain }
            .extend(rectangle(area));
        scene.spot(
            Area::around(area.centre(), area.width + 2.0, band.pitch.abs()),
            Target::Vertex(vertex),
        );
    }
    scene.add(
        Layer::Accents,
        ORIGIN,
        vec![path(faint).fill(Ink::Line), path(plain).fill(band.ink).opacity(0.85)],
    );
}

/// An added edge is a dashed line with a diamond on each bar, where the two overlap. It runs behind
/// the bars in between and shows through them faintly, but never through a name.
fn draw_connectors(
    scene: &mut Scene,
    content: &Content,
    [var_side, clause_side]: [&Band; 2],
    lens: &Lens,
    (clause, lane): (ClauseId, u32),
    added: impl Iterator<Item = Var>,
    labels: &[Area],
) {
    let own = clause_side.lanes.bars[clause.index() - content.waiting];
    for (rank, var) in added.enumerate() {
        let Some(other_lane) = var_side.shown.lane_of(var.index()) else { continue };
        let other = var_side.lanes.bars[var.index()];
        let offset = 0.16 - 0.14 * ((rank + clause.index()) % 3) as f32;
        let place = at(lens.x(own.end.min(other.end) as usize) + lens.step() * offset, 0.0);
        let half = clause_side.bar_height() / 2.0;
        let top = at(0.0, clause_side.y(lane) + half);
        let bottom = at(0.0, var_side.y(other_lane) - half);
        let styled =
            if content.repairs.contains(&(clause, var)) { Mark::repair } else { Mark::added };
        let radius = (var_side.pitch * 0.22).clamp(3.0, 6.0);
        let ends = path([diamond(top, radius), diamond(bottom, radius)].concat())
            .fill(Ink::Added)
            .stroke(Ink::Paper, 1.0);
        let mut crossed: Vec<&Area> = labels
            .iter()
            .filter(|it| (it.left - 2.0..it.right() + 2.0).contains(&place.x))
            .collect();
        crossed.retain(|it| it.bottom() > top.y && it.top < bottom.y);
        sort_by(&mut crossed, |a, b| a.top.total_cmp(&b.top));
        let breaks = crossed.iter().flat_map(|it| [it.top.max(top.y), it.bottom().min(bottom.y)]);
        let stops: Vec<f32> = [top.y].into_iter().chain(breaks).chain([bottom.y]).collect();
        let pieces =
            stops.chunks(2).flat_map(|ends| stroke_between(at(0.0, ends[0]), at(0.0, ends[1])));
        for (layer, marks) in [
            (Layer::Edges, vec![styled(line(top, bottom))]),
            (Layer::Notes, vec![styled(path(pieces.collect())).opacity(0.3), ends]),
        ] {
            scene.add(layer, place, marks).for_edge("added", content.formula, (clause, var));
        }
    }
}

/// Too many to connect: a diamond on the middle line wherever a clause has added edges.
fn draw_added_marks(scene: &mut Scene, places: impl Iterator<Item = f32>, y: f32) {
    let mut last = f32::MIN;
    let spaced = places.filter(|&x| (x - last >= 7.0).then(|| last = x).is_some());
    scene.mark(
        Layer::Notes,
        path(spaced.flat_map(|x| diamond(at(x, y), 3.5)).collect()).fill(Ink::Added),
    );
}
