//! A formula's structure: its matrix, and beneath it the added edges and the table's width along the
//! ordering. All three share one axis, the variables in their order.

use std::ops::Range;

use super::grid::{Grid, Plan};
use super::nodes::placeholder;
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, Dash, Segment, label, line, path, rectangle, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::{ClauseId, Var};
use crate::narration::{counted, grouped, superscript};
use crate::order::{Analysis, Vertex};
use crate::solve::{Structure, Widths};

/// The narrowest bar of a chart, and the thinnest strip of the shading.
const GRAIN: f32 = 2.0;
const TITLE: f32 = 20.0;
const TYPE_SIZE: f32 = 11.0;

pub struct Content<'data> {
    pub structure: &'data Structure,
    pub widths: Option<&'data Widths>,
    pub selected: Option<Vertex>,
    pub hides_k: bool,
}

pub fn draw(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let Structure { analysis, blocks, bottleneck, .. } = content.structure;
    if analysis.formula.literal_count() == 0 {
        return placeholder(scene, "No clause has a variable");
    }
    let chart = (scene.height * 0.11).clamp(24.0, 64.0);
    let bottom_margin = 2.0 * (TITLE + chart) + 16.0;
    let plan = Plan {
        steps: (10.5, 60.0),
        tallest_row: 36.0,
        inset: at(8.0, 0.0),
        margins: at(0.0, bottom_margin),
        focus: None,
    };
    let grid = Grid::new(scene, &analysis.formula, plan, camera);
    grid.draw_names(scene, Target::Vertex, content.selected);
    draw_shading(scene, &grid, analysis);
    grid.draw_overview(scene, &analysis.graph);
    grid.draw_staircase(scene, analysis.merge.slots());
    if blocks.len() > 1 {
        draw_blocks(scene, &grid, blocks);
    }
    let added = Area { top: grid.area.bottom() + TITLE + 2.0, height: chart, ..grid.area };
    let widths = Area { top: added.bottom() + TITLE, ..added };
    let stretches = stretches(&grid, analysis);
    draw_added(scene, added, &stretches, content);
    draw_widths(scene, &grid, widths, content);
    let axes = format!(
        "{} across, {} down",
        counted(analysis.formula.var_count(), "variable"),
        counted(analysis.formula.clause_count(), analysis.formula.vertex_noun())
    );
    scene.mark(
        Layer::Notes,
        label(at(widths.centre().x, widths.bottom() + 11.0), axes, TYPE_SIZE, Ink::Muted),
    );
    for Stretch { left, right, worst } in stretches {
        let column = Area::new(left, grid.area.top, right - left, widths.bottom() - grid.area.top);
        scene.spot(column, Target::Place(worst));
    }
    match content.selected.or(bottleneck.map(Vertex::Clause)) {
        Some(Vertex::Clause(clause)) => draw_place(scene, &grid, analysis, clause, widths.bottom()),
        Some(Vertex::Var(var)) => draw_column(scene, &grid, var, widths.bottom()),
        None => {}
    }
    scene.attach(grid.lens);
}

fn clipped(grid: &Grid, vars: Range<usize>, clauses: Range<usize>) -> Area {
    let Grid { lens, area, .. } = grid;
    let [left, right] =
        [vars.start, vars.end].map(|it| lens.edge(it).clamp(area.left, area.right()));
    let [top, bottom] =
        [clauses.start, clauses.end].map(|it| lens.row_edge(it).clamp(area.top, area.bottom()));
    Area::new(left, top, right - left, bottom - top)
}

/// Every cell that is an edge or an added edge: from each clause's first variable to the staircase,
/// and from each variable's first clause down to it. From afar each strip stands for its longest.
fn draw_shading(scene: &mut Scene, grid: &Grid, Analysis { graph, merge, .. }: &Analysis) {
    let (slots, mut strips) = (merge.slots(), Vec::<Segment>::new());
    let clauses: Vec<ClauseId> = grid.clauses().collect();
    for band in clauses.chunks((GRAIN / 2.0 / grid.lens.row_step()).ceil() as usize) {
        let rows = band[0].index()..band[band.len() - 1].number();
        let low = band.iter().filter_map(|&clause| graph.lowest(clause)).min();
        let span = low.map(|low| low.index()..slots[rows.end - 1] as usize);
        strips.extend(
            span.filter(|it| !it.is_empty())
                .into_iter()
                .flat_map(|it| rectangle(clipped(grid, it, rows.clone()))),
        );
    }
    for columns in grid.lens.buckets(GRAIN / 2.0) {
        let first =
            columns.clone().filter_map(|var| graph.first_clause(Var::from_index(var))).min();
        let span = first
            .map(|it| it.index()..slots.partition_point(|&slot| (slot as usize) < columns.end));
        strips.extend(
            span.filter(|it| !it.is_empty())
                .into_iter()
                .flat_map(|it| rectangle(clipped(grid, columns.clone(), it))),
        );
    }
    scene.mark(Layer::Edges, path(strips).fill(Ink::Added).opacity(0.28));
}

fn draw_blocks(scene: &mut Scene, grid: &Grid, blocks: &[(Range<u32>, Range<u32>)]) {
    let wide = |range: &Range<u32>| range.start as usize..range.end as usize;
    let areas = blocks.iter().map(|(vars, clauses)| clipped(grid, wide(vars), wide(clauses)));
    let outlines = areas.filter(|area| area.width.min(area.height) >= 3.0).flat_map(rectangle);
    scene.mark(Layer::Notes, path(outlines.collect()).stroke(Ink::Text, 1.0).opacity(0.7));
}

/// A piece of the axis, with the clause there that has the most added edges.
struct Stretch {
    left: f32,
    right: f32,
    worst: ClauseId,
}

/// A clause is charted under the variable that it follows.
fn column_of(analysis: &Analysis, clause: ClauseId) -> usize {
    (analysis.merge.slots()[clause.index()] as usize).saturating_sub(1)
}

fn stretches(grid: &Grid, analysis: &Analysis) -> Vec<Stretch> {
    let clauses: Vec<ClauseId> = analysis.graph.clauses().collect();
    let stretch = |columns: Range<usize>| {
        let [from, to] = [columns.start, columns.end]
            .map(|column| clauses.partition_point(|&clause| column_of(analysis, clause) < column));
        let worst =
            *clauses[from..to].iter().max_by_key(|clause| analysis.added[clause.index()])?;
        let area = clipped(grid, columns, 0..0);
        Some(Stretch { left: area.left, right: area.right(), worst })
    };
    grid.lens.buckets(GRAIN).filter_map(stretch).collect()
}

/// The title, the baseline and the two ends of the scale.
fn draw_frame(scene: &mut Scene, area: Area, title: &str, ink: Ink, [least, most]: [String; 2]) {
    let beside =
        |y, text| label(at(area.left - 6.0, y), text, TYPE_SIZE, Ink::Muted).anchor(Anchor::End);
    let rule = |y| line(at(area.left, y), at(area.right(), y)).stroke(Ink::Line, 1.0);
    let left = area.left.min(scene.width - 310.0).max(4.0);
    let marks = vec![
        label(at(left, area.top - 9.0), title, TYPE_SIZE, ink).bold().anchor(Anchor::Start),
        beside(area.top + 4.0, most),
        beside(area.bottom() - 3.0, least),
        rule(area.bottom()),
        rule(area.top).dash(Dash::Dotted),
    ];
    scene.add(Layer::Ground, ORIGIN, marks);
}

fn bar(area: Area, left: f32, right: f32, share: f32) -> Vec<Segment> {
    let (gap, height) = (((right - left) * 0.1).min(3.0).floor(), area.height * share);
    rectangle(Area::new(left + gap, area.bottom() - height, right - left - 2.0 * gap, height))
}

fn draw_added(scene: &mut Scene, area: Area, stretches: &[Stretch], content: &Content) {
    let Analysis { added, merge, formula, .. } = &*content.structure.analysis;
    let k = if content.hides_k { "?".into() } else { grouped(merge.k()) };
    let most = if merge.k() == 0 { String::new() } else { k.clone() };
    draw_frame(
        scene,
        area,
        &format!("Added edges at a {}: k = {k}", formula.vertex_noun()),
        Ink::Added,
        ["0".into(), most],
    );
    let bars = stretches.iter().filter(|it| added[it.worst.index()] > 0).flat_map(|it| {
        bar(area, it.left, it.right, added[it.worst.index()] as f32 / merge.k() as f32)
    });
    scene.mark(Layer::Accents, path(bars.collect()).fill(Ink::Added));
}

/// On a scale of doublings. What is measured is solid, and stands before the bound of the other cuts.
fn draw_widths(scene: &mut Scene, grid: &Grid, area: Area, content: &Content) {
    let Structure { analysis, width_bounds, .. } = content.structure;
    let mut measured = vec![None; width_bounds.by_cut.len()];
    for &(cut, width) in content.widths.iter().flat_map(|widths| &widths.0) {
        measured[cut as usize] = width;
    }
    // Each variable's column stands for the cuts from its own to the next variable's.
    let vars = &analysis.intervals.vars.bars;
    let first_cut = |column: usize| match vars.get(column) {
        _ if column == 0 => 0,
        Some(bar) => bar.end as usize + 1,
        None => measured.len(),
    };
    let widest = |cuts: Range<usize>| measured[cuts].iter().flatten().max().copied();
    let bound = |cuts: Range<usize>| {
        cuts.filter(|&cut| measured[cut].is_none()).map(|cut| width_bounds.by_cut[cut]).max()
    };
    let most_measured = widest(0..measured.len()).unwrap_or(1);
    let most_bound = bound(0..measured.len());
    let doublings = |width: u32| (width as f32).log2();
    let top = doublings(most_measured).max(most_bound.unwrap_or(0) as f32);
    let mut solid = Vec::new();
    let mut pale = Vec::new();
    for columns in grid.lens.buckets(GRAIN) {
        let cuts = first_cut(columns.start)..first_cut(columns.end);
        let span = clipped(grid, columns, 0..0);
        let up_to = |level: f32| bar(area, span.left, span.right(), (level + 1.0) / (top + 1.0));
        solid.extend(widest(cuts.clone()).into_iter().flat_map(|width| up_to(doublings(width))));
        pale.extend(bound(cuts).into_iter().flat_map(|level| up_to(level as f32)));
    }
    let most = match most_bound {
        Some(level) if level as f32 > doublings(most_measured) => {
            format!("2{}", superscript(level))
        }
        _ => grouped(most_measured),
    };
    let title = match most_bound {
        Some(_) => "Table width, log scale. Pale: an upper bound".into(),
        None => format!("Table width in the {} merge, log scale", analysis.merge_name()),
    };
    draw_frame(scene, area, &title, Ink::Clause, ["1".into(), most]);
    let marks = vec![path(pale).fill(Ink::Clause).opacity(0.3), path(solid).fill(Ink::Clause)];
    scene.add(Layer::Accents, ORIGIN, marks);
}

/// A line down the variable's column and through the charts.
fn draw_column(scene: &mut Scene, grid: &Grid, var: Var, bottom: f32) {
    if grid.columns().contains(&var.index()) {
        let x = grid.lens.x(var.index());
        let hair = line(at(x, grid.area.top), at(x, bottom)).stroke(Ink::Text, 1.0);
        scene.mark(Layer::Notes, hair.dash(Dash::Dashed)).key("place".into());
    }
}

/// A line along the clause's row, and one from there down through the charts.
fn draw_place(scene: &mut Scene, grid: &Grid, analysis: &Analysis, clause: ClauseId, bottom: f32) {
    let point: Point = grid.point(clause, Var::from_index(column_of(analysis, clause)));
    if !grid.area.contains(point) {
        return;
    }
    let hair = |to| line(point, to).stroke(Ink::Text, 1.0).dash(Dash::Dashed);
    let ring = rounded(Area::around(point, 9.0, 9.0), 4.5).stroke(Ink::Text, 1.5);
    let marks = vec![hair(at(grid.area.left, point.y)), hair(at(point.x, bottom)), ring];
    scene.add(Layer::Notes, ORIGIN, marks).key("place".into());
}
