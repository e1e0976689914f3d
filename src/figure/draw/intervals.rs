//! The interval representation: variables above, clauses below, each in packed lanes.

use super::lanes::{Shown, THINNEST_LANE, span};
use super::nodes::{Emphasis, key, outline_dash, placeholder, steps};
use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Anchor, diamond, label, line, path, rectangle, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Formula, Var};
use crate::link::Camera;
use crate::narration::grouped;
use crate::order::{Analysis, Bar, ChosenMerge, Incidence, Intervals, Lanes, Vertex};

/// More bars of one side than this are drawn as one path, without names.
const MOST_BARS: usize = 130;
const MOST_THIN_BARS: usize = 900;
const MOST_CONNECTORS: usize = 60;
/// A lane with room for a name.
const LETTERED_LANE: f32 = 13.0;

pub struct Content<'data> {
    /// Gives the names.
    pub formula: &'data Formula,
    pub intervals: &'data Intervals,
    /// The graph, each clause's slot and its number of added edges, where those are to be shown.
    pub added: Option<(&'data Incidence, &'data [u32], &'data [usize])>,
    /// If the clause bars are copies: for each, the formula's clause that it copies.
    pub origins: Option<&'data [ClauseId]>,
    /// Variables to draw in full colour, ascending.
    pub strong: &'data [Var],
    /// The number of vertices before the DP's cut.
    pub cut: Option<usize>,
}

impl<'data> Content<'data> {
    pub fn of(analysis: &'data Analysis, merge: Option<&'data ChosenMerge>) -> Self {
        let (intervals, slots, counts) = match merge {
            Some(merge) => (&merge.intervals, &merge.slots[..], &merge.added[..]),
            None => (&analysis.intervals, analysis.merge.slots(), &analysis.added[..]),
        };
        let added = Some((&analysis.graph, slots, counts));
        Self { formula: &analysis.formula, intervals, added, origins: None, strong: &[], cut: None }
    }

    fn vertex(&self, band: &Band, index: usize) -> Vertex {
        match (band.ink, self.origins) {
            (Ink::Var, _) => Vertex::Var(Var::from_index(index)),
            (_, Some(origins)) => Vertex::Clause(origins[index]),
            (_, None) => Vertex::Clause(ClauseId::from_index(index)),
        }
    }

    fn emphasis(&self, vertex: Vertex, bar: Bar) -> Emphasis {
        match self.cut {
            Some(cut) if bar.crosses(cut) => Emphasis::Strong,
            Some(_) => Emphasis::Faint,
            None if vertex.as_var().is_some_and(|var| self.strong.binary_search(&var).is_ok()) => {
                Emphasis::Strong
            }
            None => Emphasis::Plain,
        }
    }
}

/// One side's lanes, counted outwards from the line between the sides.
struct Band<'data> {
    lanes: &'data Lanes,
    shown: Shown,
    inner_y: f32,
    /// Negative for the upper side.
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
    let lens = Lens::new(Framing::row(area, positions, (legible, widest + 16.0), focus), camera);
    let gap = (scene.height * 0.03).min(9.0);
    let mut room = scene.height - 16.0 - 2.0 * gap;
    let [upper, lower] = choose_bars(scene, [vars, clauses], &lens, content.cut, &mut room);
    let pitch = (room / (upper.lane_count + lower.lane_count).max(1) as f32).min(44.0);
    let middle =
        room / 2.0 + 8.0 + gap + pitch * (upper.lane_count as f32 - lower.lane_count as f32) / 2.0;
    let is_detailed =
        upper.bars.len().max(lower.bars.len()) <= scene.most(MOST_BARS) && pitch >= 6.0;
    let upper =
        Band { lanes: vars, shown: upper, inner_y: middle - gap, pitch: -pitch, ink: Ink::Var };
    let lower =
        Band { lanes: clauses, shown: lower, inner_y: middle + gap, pitch, ink: Ink::Clause };
    scene
        .mark(Layer::Ground, line(at(0.0, middle), at(scene.width, middle)).stroke(Ink::Line, 1.0));

    for band in [&upper, &lower] {
        match is_detailed {
            true => {
                band.shown.bars.iter().for_each(|&bar| draw_bar(scene, content, band, &lens, bar))
            }
            false => draw_thin(scene, content, band, &lens),
        }
    }
    if let Some((graph, slots, counts)) = content.added {
        let with_added = lower.shown.bars.iter().filter(|bar| counts[bar.0] > 0);
        if is_detailed
            && with_added.clone().map(|bar| counts[bar.0]).sum::<usize>()
                <= scene.most(MOST_CONNECTORS)
        {
            for &(index, lane) in with_added {
                let clause = ClauseId::from_index(index);
                let added = graph.added_edges(clause, slots[index] as usize).take(counts[index]);
                draw_connectors(
                    scene,
                    content.formula,
                    [&upper, &lower],
                    &lens,
                    (clause, lane),
                    added.map(|edge| edge.var),
                );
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

/// If some bars have to be left out, a note says so, and takes its line from `room`.
fn choose_bars(
    scene: &mut Scene,
    sides: [&Lanes; 2],
    lens: &Lens,
    cut: Option<usize>,
    room: &mut f32,
) -> [Shown; 2] {
    let mut all = sides.map(|lanes| Shown::all(lanes, lens));
    let mut thinnest =
        if lens.is_needed() && lens.step() >= 12.0 { LETTERED_LANE } else { THINNEST_LANE };
    let mut lane_count = all[0].lane_count + all[1].lane_count;
    if *room / lane_count as f32 >= thinnest && lens.step() >= 1.5 {
        return all;
    }
    // What a cut crosses is the point of the picture, so those bars get the lanes that there are.
    let crossed = cut.map(|cut| [0, 1].map(|side| all[side].crossing(sides[side], cut)));
    if let Some(crossed) = crossed.filter(|[upper, lower]| {
        (upper.lane_count + lower.lane_count) as f32 > *room / LETTERED_LANE / 2.0
    }) {
        (lane_count, thinnest) = (crossed[0].lane_count + crossed[1].lane_count, THINNEST_LANE);
        all = crossed;
    }
    let packed = |room: f32| {
        let capacity = ((room / thinnest) as usize).max(2);
        let own = (capacity * all[0].lane_count / lane_count).clamp(1, capacity - 1);
        [(0, own), (1, capacity - own)].map(|(side, count)| {
            all[side].repacked(sides[side], lens, count, scene.most(MOST_THIN_BARS))
        })
    };
    let whole = packed(*room);
    if whole.iter().all(|side| side.bars.len() == side.in_view) {
        return whole;
    }
    *room -= 14.0;
    let [upper, lower] = packed(*room);
    let (drawn, in_view) = (upper.bars.len() + lower.bars.len(), upper.in_view + lower.in_view);
    let note = format!("{} of the {} bars here are drawn", grouped(drawn), grouped(in_view));
    scene.mark(
        Layer::Notes,
        label(at(scene.width - 10.0, scene.height - 14.0), note, 11.0, Ink::Muted)
            .anchor(Anchor::End),
    );
    [upper, lower]
}

fn draw_bar(
    scene: &mut Scene,
    content: &Content,
    band: &Band,
    lens: &Lens,
    (index, lane): (usize, u32),
) {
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
    if height >= 10.0 && to - from >= 12.0 {
        let whole = text_width(&scene.names.short(content.formula, vertex), 1.0);
        let size = (height * 0.62).min((to - from - 4.0) / whole).clamp(10.0, 14.0);
        let lines =
            scene.names.lines(content.formula, vertex, size, to - from - 1.0, height >= 26.0);
        let widest = lines.iter().map(|line| text_width(line, size)).fold(0.0, f32::max);
        let x = (from + (lens.step() / 2.0).max(widest / 2.0 + 5.0)).min(from.midpoint(to));
        let top = -5.5 * (lines.len() - 1) as f32;
        let lettered = |(line, row)| {
            label(at(x - left, top + 11.0 * f32::from(row)), line, size, lettering).bold()
        };
        marks.extend(lines.into_iter().zip(0u8..).map(lettered));
    }
    scene.spot(Area::new(from, y - height / 2.0, to - from, height), Target::Vertex(vertex));
    scene.add(Layer::Accents, at(left, y), marks).key(key(content.formula, vertex)).about(vertex);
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
/// the bars in between, and shows through them only faintly, so that their names stay readable.
fn draw_connectors(
    scene: &mut Scene,
    formula: &Formula,
    [upper, lower]: [&Band; 2],
    lens: &Lens,
    (clause, lane): (ClauseId, u32),
    added: impl Iterator<Item = Var>,
) {
    let own = lower.lanes.bars[clause.index()];
    for (rank, var) in added.enumerate() {
        let Some(other_lane) = upper.shown.lane_of(var.index()) else { continue };
        let other = upper.lanes.bars[var.index()];
        let offset = 0.16 - 0.14 * ((rank + clause.index()) % 3) as f32;
        let place = at(lens.x(own.end.min(other.end) as usize) + lens.step() * offset, 0.0);
        let half = lower.bar_height() / 2.0;
        let (top, bottom) = (at(0.0, upper.y(other_lane) + half), at(0.0, lower.y(lane) - half));
        let radius = (lower.pitch * 0.22).clamp(3.0, 6.0);
        let ends = path([diamond(top, radius), diamond(bottom, radius)].concat())
            .fill(Ink::Added)
            .stroke(Ink::Paper, 1.0);
        for (layer, marks) in [
            (Layer::Edges, vec![line(top, bottom).added()]),
            (Layer::Notes, vec![line(top, bottom).added().opacity(0.3), ends]),
        ] {
            scene.add(layer, place, marks).for_edge("added", formula, (clause, var));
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
