//! The ps-value at every cut against the paper's bound, on a scale of doublings.

use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Anchor, Dash, disc, label, line, path, polygon, polyline};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::narration::{bound_text, compact};
use crate::solve::PsValues;

/// The paper's bound is given by the number of clauses and k, if it is to be drawn.
pub fn draw(
    scene: &mut Scene,
    PsValues(values): &PsValues,
    paper_s_bound: Option<(usize, usize)>,
    cut: usize,
    camera: Option<Camera>,
) {
    let plot = Area::new(40.0, 20.0, scene.width - 52.0, scene.height - 32.0);
    let lens = Lens::new(Framing::row(plot, values.len(), (3.0, 400.0), None), camera);
    let value = |cut: usize| values[cut].0.max(values[cut].1);
    let highest = ((0..values.len()).map(value).max().unwrap_or(1) as f32).log2();
    let bound = match paper_s_bound {
        None => highest,
        Some((clause_count, k @ ..60)) => (clause_count as f32 * (k as f32).exp2() + 1.0).log2(),
        Some(_) => f32::MAX,
    };
    // A bound far above the values would flatten them; it is then drawn at the top, and says so.
    let top = bound.min(highest + 6.0).max(1.0);
    let y = |doublings: f32| plot.bottom() - plot.height * (doublings + 0.5) / (top + 0.5);
    for doublings in (0..=top as u32).step_by((top * 16.0 / plot.height).ceil().max(1.0) as usize) {
        let level = y(doublings as f32);
        scene.mark(
            Layer::Ground,
            line(at(plot.left, level), at(plot.right(), level)).stroke(Ink::Line, 1.0).opacity(0.6),
        );
        scene.mark(
            Layer::Notes,
            label(at(plot.left - 6.0, level), compact(1 << doublings), 11.0, Ink::Muted)
                .anchor(Anchor::End),
        );
    }
    let x = |cut: usize| lens.edge(cut).clamp(plot.left, plot.right());
    let mut outline = Vec::new();
    for bucket in lens.buckets(3.0) {
        let peak = bucket.clone().max_by_key(|&cut| value(cut)).unwrap_or(bucket.start);
        let level = y((value(peak) as f32).log2());
        outline.extend([at(x(bucket.start), level), at(x(bucket.end), level)]);
        scene.spot(
            Area::new(x(bucket.start), plot.top, x(bucket.end) - x(bucket.start), plot.height),
            Target::Cut(peak),
        );
    }
    let base = [at(x(values.len()), plot.bottom()), at(x(0), plot.bottom())];
    scene.mark(
        Layer::Edges,
        path(polygon(outline.iter().copied().chain(base))).fill(Ink::Clause).opacity(0.16),
    );
    scene.mark(Layer::Accents, path(polyline(outline)).stroke(Ink::Clause, 1.8));
    if let Some((clause_count, k)) = paper_s_bound {
        let level = y(bound.min(top));
        let note = format!(
            "m·2ᵏ + 1 = {}{}",
            bound_text(clause_count, k),
            if bound > top { ", far above" } else { "" }
        );
        scene.mark(
            Layer::Accents,
            line(at(plot.left, level), at(plot.right(), level))
                .stroke(Ink::Added, 1.6)
                .dash(Dash::Dashed),
        );
        scene.mark(
            Layer::Notes,
            label(at(plot.right(), level - 10.0), note, 12.0, Ink::Added)
                .bold()
                .anchor(Anchor::End),
        );
    }
    if cut < values.len() && (plot.left..=plot.right()).contains(&lens.x(cut)) {
        let marks = vec![
            line(at(0.0, plot.top), at(0.0, plot.bottom())).stroke(Ink::Text, 2.0),
            disc(at(0.0, y((value(cut) as f32).log2())), 4.5).fill(Ink::Text),
        ];
        scene.add(Layer::Nodes, at(lens.x(cut), 0.0), marks).key("cut".into());
    }
    scene.attach(lens);
}
