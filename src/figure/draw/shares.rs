//! The variable line with each variable's share of the models, and one model beneath it.

use super::nodes::{Emphasis, SMALLEST_NODE, badge, key, node, placeholder, steps};
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Anchor, Dash, diamond, label, line, path, rectangle, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::{Formula, Lit, Var};
use crate::narration::percent;
use crate::order::{Analysis, Vertex};
use crate::solve::Distribution;

/// Narrower bars than this stand for several variables each.
const NARROWEST_BAR: f32 = 2.0;
/// The room for a name that is set upright, between the bars and the drawn model.
const UPRIGHT_NAME: f32 = 62.0;

struct Chart<'data> {
    formula: &'data Formula,
    /// One for each column; helpers and hidden variables have none.
    vars: Vec<Var>,
    distribution: Option<&'data Distribution>,
    fixed: &'data [Lit],
    plot: Area,
    lens: Lens,
    /// Whether the names are set upright, since a column is too narrow for them.
    is_upright: bool,
}

impl Chart<'_> {
    fn y(&self, share: f64) -> f32 {
        self.plot.bottom() - self.plot.height * share as f32
    }

    fn sample(&self) -> Option<&[bool]> {
        Some(self.distribution?.samples.first()?)
    }

    /// Of the variables' names, and of the drawn model.
    fn rows(&self) -> (f32, f32) {
        (self.plot.bottom() + 26.0, self.plot.bottom() + 82.0)
    }
}

pub fn draw(
    scene: &mut Scene,
    analysis: &Analysis,
    distribution: Option<&Distribution>,
    fixed: &[Lit],
    camera: Option<Camera>,
) {
    let formula = &analysis.formula;
    let written = |var| analysis.written(Vertex::Var(var)).map_or(0, Vertex::index);
    let distribution = distribution.map(|distribution| {
        distribution.reordered(&formula.vars().map(written).collect::<Vec<_>>())
    });
    let shown = |literal: &Lit| {
        Some(Lit::new(analysis.shown(Vertex::Var(literal.var()))?.as_var()?, literal.is_positive()))
    };
    let (distribution, fixed) =
        (distribution.as_ref(), &fixed.iter().filter_map(shown).collect::<Vec<_>>());
    let vars: Vec<Var> = formula.shown_vars().collect();
    if vars.is_empty() {
        return placeholder(
            scene,
            if formula.is_projected() { "Every variable is hidden" } else { "No variables" },
        );
    }
    let height = (scene.height - 130.0).clamp(40.0, 280.0);
    let plot =
        Area::new(54.0, (scene.height - height - 100.0) / 2.0 + 10.0, scene.width - 62.0, height);
    let (legible, widest) = steps(scene, formula);
    let lens =
        Lens::new(Framing::row(plot, vars.len(), (legible.max(30.0), widest + 10.0), None), camera);
    let (widest_name, _) = scene.names.longest(formula, vars.iter().copied().map(Vertex::Var));
    let is_upright = lens.step() < legible && 11.0 * widest_name > lens.step();
    let chart = Chart { formula, vars, distribution, fixed, plot, lens, is_upright };
    let mut caption = |y, text| {
        scene.mark(
            Layer::Notes,
            label(at(plot.left - 5.0, y), text, 11.0, Ink::Muted).anchor(Anchor::End),
        );
    };
    let levels = [(0.0, "never"), (0.5, "half"), (1.0, "always")];
    levels.into_iter().for_each(|(share, text)| caption(chart.y(share), text));
    if chart.sample().is_some() {
        caption(chart.rows().1, "drawn");
    }
    for (share, _) in levels {
        let rule = line(at(plot.left, chart.y(share)), at(plot.right(), chart.y(share)))
            .stroke(Ink::Line, 1.0);
        scene.mark(Layer::Ground, if share == 0.5 { rule.dash(Dash::Dashed) } else { rule });
    }
    if lens.step() < SMALLEST_NODE {
        draw_from_afar(scene, &chart);
    } else {
        let inside = lens.columns().filter(|&column| lens.x(column) > plot.left + 8.0);
        inside.for_each(|column| draw_variable(scene, &chart, column));
    }
    scene.attach(lens);
}

/// Where a bar stands for several variables, it is solid up to the least of their shares and pale up
/// to the greatest, whose variable it then names.
fn draw_from_afar(scene: &mut Scene, chart: &Chart) {
    let (Chart { lens, plot, .. }, (names_y, drawn_y)) = (chart, chart.rows());
    let (mut least, mut greatest, mut drawn) = (Vec::new(), Vec::new(), Vec::new());
    for bucket in
        lens.buckets(NARROWEST_BAR).filter(|bucket| lens.edge(bucket.start) >= plot.left - 1.0)
    {
        let (left, room) = (lens.edge(bucket.start), lens.step() * bucket.len() as f32);
        let bar = |bottom: f32, height: f32| {
            rectangle(Area::new(left + room * 0.15, bottom - height, room * 0.7, height))
        };
        let vars = &chart.vars[bucket.clone()];
        let mut named = vars[0];
        if let Some(Distribution { shares, .. }) = chart.distribution {
            let share = |var: &Var| shares[var.index()];
            named = *vars.iter().max_by(|a, b| share(a).total_cmp(&share(b))).unwrap_or(&named);
            let lowest = vars.iter().map(share).fold(1.0, f64::min);
            least.extend(bar(plot.bottom(), plot.height * lowest as f32));
            greatest.extend(bar(plot.bottom(), plot.height * share(&named) as f32));
        }
        if let Some(sample) = chart.sample() {
            let ones = vars.iter().filter(|var| sample[var.index()]).count();
            drawn.extend(bar(drawn_y + 9.0, 1.5 + 16.5 * ones as f32 / bucket.len() as f32));
        }
        scene.spot(
            Area::new(left, plot.top, room, drawn_y + 10.0 - plot.top),
            Target::Vertex(Vertex::Var(named)),
        );
    }
    scene
        .add(
            Layer::Edges,
            ORIGIN,
            vec![path(greatest).fill(Ink::Var).opacity(0.35), path(least).fill(Ink::Var)],
        )
        .key("bars".into());
    scene.mark(Layer::Edges, path(drawn).fill(Ink::Text)).key("drawn".into());
    let pinned = chart
        .fixed
        .iter()
        .filter_map(|literal| Some(lens.x(chart.vars.binary_search(&literal.var()).ok()?)))
        .filter(|&x| x >= plot.left);
    scene.mark(
        Layer::Notes,
        path(pinned.flat_map(|x| diamond(at(x, plot.bottom() + 8.0), 4.5)).collect())
            .fill(Ink::Text),
    );
    let (columns, room) = (lens.columns(), plot.width / 2.0 - 8.0);
    for (column, x, anchor) in
        [(columns.start, plot.left, Anchor::Start), (columns.end - 1, plot.right(), Anchor::End)]
    {
        let name = scene.names.one_line(chart.formula, Vertex::Var(chart.vars[column]), 11.0, room);
        scene.mark(Layer::Notes, label(at(x, names_y), name, 11.0, Ink::Var).anchor(anchor));
    }
}

/// Draws a variable's name and any value that it is fixed to, and makes its whole column a target.
fn draw_name(scene: &mut Scene, chart: &Chart, x: f32, var: Var) {
    let Chart { formula, lens, plot, .. } = chart;
    let vertex = Vertex::Var(var);
    let value = chart.fixed.iter().find(|literal| literal.var() == var).map(|it| it.is_positive());
    let (names_y, _) = chart.rows();
    let column =
        |bottom: f32| Area::new(x - lens.step() / 2.0, plot.top, lens.step(), bottom - plot.top);
    if chart.is_upright {
        let name = scene.names.one_line(formula, vertex, 11.0, UPRIGHT_NAME);
        let name = label(ORIGIN, name, 11.0, Ink::Var).upright().anchor(Anchor::End);
        scene
            .add(Layer::Nodes, at(x, plot.bottom() + 7.0), vec![name])
            .key(key(formula, vertex))
            .about(vertex);
        scene.spot(column(plot.bottom() + UPRIGHT_NAME), Target::Vertex(vertex));
    } else {
        let emphasis = if value.is_some() { Emphasis::Strong } else { Emphasis::Plain };
        node(scene, formula, Target::Vertex(vertex), at(x, names_y), lens.step(), emphasis);
        if let Some(spot) = scene.spots.last_mut().filter(|it| it.target == Target::Vertex(vertex))
        {
            spot.area = column(spot.area.bottom());
        }
    }
    if let Some(value) = value.map(u8::from) {
        let (y, text) = match chart.is_upright {
            true => (plot.bottom() - 12.0, value.to_string()),
            false => (names_y + 29.0, format!("= {value}")),
        };
        scene.add(Layer::Notes, at(x, y), badge(&text, Ink::Text, Ink::Paper));
    }
}

fn draw_variable(scene: &mut Scene, chart: &Chart, column: usize) {
    let Chart { formula, lens, plot, .. } = chart;
    let var = chart.vars[column];
    let vertex = Vertex::Var(var);
    let x = lens.x(column);
    let (_, drawn_y) = chart.rows();
    draw_name(scene, chart, x, var);
    let Some(share) = chart.distribution.map(|distribution| distribution.shares[var.index()])
    else {
        return;
    };
    let (width, top) = ((lens.step() * 0.62).min(44.0), chart.y(share));
    let mut marks = vec![
        rounded(Area::new(-width / 2.0, plot.top, width, plot.height), 5.0).fill(Ink::VarTint),
        rounded(Area::new(-width / 2.0, top, width, plot.bottom() - top), 5.0).fill(Ink::Var),
        label(
            at(0.0, plot.top - 12.0),
            percent(share),
            (lens.step() * 0.33).clamp(8.0, 13.0),
            Ink::Text,
        )
        .bold(),
    ];
    let drawn = chart.sample().map(|sample| u8::from(sample[var.index()]).to_string());
    marks.extend(drawn.map(|digit| label(at(0.0, drawn_y), digit, 15.0, Ink::Text).bold()));
    scene
        .add(Layer::Edges, at(x, 0.0), marks)
        .key(format!("share:{}", key(formula, vertex)))
        .about(vertex);
}
