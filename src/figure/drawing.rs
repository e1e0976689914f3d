//! What a figure shows, as a value that is cheap to compare, so the page redraws only on a change.

use super::draw::{
    bars, chart, gadgets, graph, hand, intervals, matrix, merge, nodes, pool, shape, shares,
    structure, table,
};
use super::legend::{Legend, Swatch};
use super::names::Names;
use super::scene::Scene;
use super::shared::Shared;
use super::target::Target;
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::gallery::expansion::Overview;
use crate::gallery::partition::Reduction;
use crate::link::Camera;
use crate::order::{Analysis, ChosenMerge, Frame, Obstruction, Sketch, Subgraph, Vertex};
use crate::solve::{CutPicture, Distribution, PsValues, Structure};

#[derive(Clone, Debug, PartialEq)]
pub enum Drawing {
    Structure {
        /// The structure's own.
        analysis: Shared<Analysis>,
        structure: Shared<Structure>,
        selected: Option<ClauseId>,
        /// For an export, which has no caption beside it.
        verdict: Option<String>,
        hides_k: bool,
    },
    Merge(Shared<Analysis>, Shared<Frame>),
    /// A step of the pool with no costs given away, and the clauses that a student has picked.
    Fitting(Shared<Analysis>, Shared<Frame>, Vec<ClauseId>),
    /// Of the analysis's merge, unless another is given.
    Intervals(Shared<Analysis>, Option<Shared<ChosenMerge>>),
    /// The intervals, with this clause in view and standing out.
    IntervalsAt(Shared<Analysis>, ClauseId),
    /// The intervals, with those that this cut crosses standing out.
    Crossed(Shared<Analysis>, usize),
    /// A reduction's intervals, with these variables in full colour.
    Interspersed(Shared<Analysis>, Shared<ChosenMerge>, Vec<Var>),
    Expanded(Shared<Analysis>, Shared<Overview>),
    Graph {
        analysis: Shared<Analysis>,
        added: Vec<(ClauseId, Var)>,
        obstruction: Option<Obstruction>,
        picked: Vec<Vertex>,
        is_editable: bool,
    },
    Witness(Shared<Analysis>, Shared<Subgraph>),
    /// Intervals by hand, with the one that is picked.
    Bars(Shared<Analysis>, Shared<Sketch>, Option<Vertex>),
    /// The graph that these bars are to fit.
    Fitted(Shared<Analysis>, Shared<Sketch>),
    Matrix {
        analysis: Shared<Analysis>,
        selected: Option<Vertex>,
        obstruction: Option<Obstruction>,
    },
    Thumbnail(Shared<Analysis>),
    Hand {
        analysis: Shared<Analysis>,
        hand: Shared<ChosenMerge>,
        selected: Option<ClauseId>,
        shows_best: bool,
    },
    /// The last clauses in these slots, with no costs given away.
    Placing {
        analysis: Shared<Analysis>,
        slots: Vec<u32>,
        selected: ClauseId,
    },
    Table {
        analysis: Shared<Analysis>,
        picture: Shared<CutPicture>,
        hides_value: bool,
        shows_sources: bool,
    },
    Chart {
        analysis: Shared<Analysis>,
        values: Shared<PsValues>,
        cut: usize,
    },
    /// The shares and the fixed literals are numbered as in the written formula.
    Shares {
        analysis: Shared<Analysis>,
        distribution: Option<Shared<Distribution>>,
        fixed: Vec<Lit>,
    },
    Gadgets(Shared<Reduction>),
    Message(&'static str),
}

impl Drawing {
    pub fn analysis(&self) -> Option<&Shared<Analysis>> {
        match self {
            Self::Merge(analysis, _)
            | Self::Fitting(analysis, ..)
            | Self::Intervals(analysis, _)
            | Self::Crossed(analysis, _)
            | Self::Interspersed(analysis, ..)
            | Self::Expanded(analysis, _)
            | Self::Witness(analysis, _)
            | Self::Bars(analysis, ..)
            | Self::Fitted(analysis, _)
            | Self::IntervalsAt(analysis, _)
            | Self::Structure { analysis, .. }
            | Self::Thumbnail(analysis)
            | Self::Graph { analysis, .. }
            | Self::Matrix { analysis, .. }
            | Self::Hand { analysis, .. }
            | Self::Placing { analysis, .. }
            | Self::Table { analysis, .. }
            | Self::Chart { analysis, .. }
            | Self::Shares { analysis, .. } => Some(analysis),
            Self::Gadgets(_) | Self::Message(_) => None,
        }
    }

    /// The formula whose names the drawing uses.
    pub fn formula(&self) -> Option<&Formula> {
        match self {
            Self::Gadgets(reduction) => Some(&reduction.gadgets.formula),
            _ => self.analysis().map(|analysis| &analysis.formula),
        }
    }

    pub fn legend(&self) -> Legend {
        let (var, clause) = ((Swatch::Var, "variable"), (Swatch::Clause, "clause"));
        let (added, diamond) = ((Swatch::AddedEdge, "added edge"), (Swatch::Diamond, "added edge"));
        match self {
            Self::Merge(..) | Self::Fitting(..) => vec![(Swatch::Edge, "edge"), added],
            Self::Intervals(..) | Self::IntervalsAt(..) => vec![var, clause, added],
            Self::Bars(..) | Self::Fitted(..) => {
                vec![var, clause, (Swatch::Missing, "missing"), (Swatch::AddedEdge, "extra")]
            }
            Self::Structure { structure, .. } => {
                let drawn = [
                    (Swatch::Entry, "edge"),
                    (Swatch::Shading, "added edge"),
                    (Swatch::Staircase, "merge"),
                ];
                let block = (structure.blocks.len() > 1).then_some((Swatch::Block, "independent"));
                drawn.into_iter().chain(block).collect()
            }
            Self::Interspersed(..) => {
                vec![(Swatch::Var, "frame"), (Swatch::StrongVar, "number"), clause, added]
            }
            Self::Graph { obstruction: Some(_), .. } => {
                vec![
                    (Swatch::Crossing, "edge"),
                    (Swatch::Missing, "missing edge"),
                    (Swatch::AddedEdge, "your edge"),
                ]
            }
            Self::Graph { added: edges, .. } if !edges.is_empty() => vec![var, clause, added],
            Self::Crossed(..)
            | Self::Expanded(..)
            | Self::Graph { .. }
            | Self::Witness(..)
            | Self::Gadgets(_) => vec![var, clause],
            Self::Matrix { .. } => vec![(Swatch::Staircase, "merge"), diamond],
            Self::Hand { shows_best: true, .. } => vec![diamond, (Swatch::Ghost, "a best merge")],
            Self::Hand { .. } => vec![diamond],
            _ => Vec::new(),
        }
    }

    pub fn scene(&self, width: f32, height: f32, camera: Option<Camera>) -> Scene {
        self.drawn_on(Scene::new(width.max(120.0), height.max(60.0)), camera)
    }

    pub(super) fn drawn_on(&self, mut scene: Scene, camera: Option<Camera>) -> Scene {
        if let Some(analysis) = self.analysis() {
            scene.names = Names::new(analysis.prefixes.clone());
        }
        self.draw(&mut scene, camera);
        // Dragging reorders the text, which makes no sense in other orders than the text's.
        if self.analysis().is_some_and(|analysis| analysis.origin.is_some()) {
            for spot in &mut scene.spots {
                if let Target::Handle(vertex) = spot.target {
                    spot.target = Target::Vertex(vertex);
                }
            }
        }
        scene.finish()
    }

    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        match self {
            Self::Merge(analysis, frame) | Self::Fitting(analysis, frame, _) => {
                let Some(pool) = &frame.pool else {
                    return merge::draw(scene, analysis, frame, camera);
                };
                let picked =
                    if let Self::Fitting(.., picked) = self { Some(&picked[..]) } else { None };
                pool::draw(scene, &pool::Content { analysis, frame, pool, picked }, camera)
            }
            Self::Intervals(analysis, merge) => {
                intervals::draw(scene, &intervals::Content::of(analysis, merge.as_deref()), camera)
            }
            &Self::Structure { ref structure, selected, hides_k, .. } => {
                structure::draw(scene, &structure::Content { structure, selected, hides_k }, camera)
            }
            Self::IntervalsAt(analysis, clause) => {
                let content = intervals::Content::of(analysis, None);
                intervals::draw(
                    scene,
                    &intervals::Content { selected: Some(*clause), ..content },
                    camera,
                )
            }
            Self::Crossed(analysis, cut) => {
                let content = intervals::Content {
                    cut: Some(*cut),
                    added: None,
                    ..intervals::Content::of(analysis, None)
                };
                intervals::draw(scene, &content, camera)
            }
            Self::Interspersed(analysis, merge, strong) => {
                let content =
                    intervals::Content { strong, ..intervals::Content::of(analysis, Some(merge)) };
                intervals::draw(scene, &content, camera)
            }
            Self::Expanded(analysis, expanded) => {
                let content = intervals::Content {
                    intervals: &expanded.intervals,
                    added: None,
                    origins: Some(&expanded.origins),
                    ..intervals::Content::of(analysis, None)
                };
                intervals::draw(scene, &content, camera)
            }
            &Self::Graph { ref analysis, ref added, obstruction, ref picked, is_editable } => {
                let (formula, graph) = (&analysis.formula, &analysis.graph);
                graph::draw(
                    scene,
                    &graph::Content { formula, graph, added, obstruction, picked, is_editable },
                    camera,
                )
            }
            Self::Witness(analysis, found) => {
                shape::draw_obstruction(scene, &analysis.formula, found)
            }
            Self::Bars(analysis, sketch, selected) => {
                bars::draw(scene, analysis, sketch, *selected)
            }
            Self::Fitted(analysis, sketch) => shape::draw_fitted(scene, analysis, sketch),
            Self::Matrix { analysis, selected, obstruction } => {
                matrix::draw(scene, analysis, *selected, *obstruction, camera)
            }
            Self::Thumbnail(analysis) => matrix::draw_thumbnail(scene, analysis),
            &Self::Hand { ref analysis, ref hand, selected, shows_best } => {
                let content = hand::Content {
                    analysis,
                    slots: &hand.slots,
                    counts: Some(&hand.added),
                    shows_best,
                    selected,
                };
                hand::draw(scene, &content, camera)
            }
            Self::Placing { analysis, slots, selected } => {
                let content = hand::Content {
                    analysis,
                    slots,
                    counts: None,
                    shows_best: false,
                    selected: Some(*selected),
                };
                hand::draw(scene, &content, camera)
            }
            &Self::Table { ref analysis, ref picture, hides_value, shows_sources } => table::draw(
                scene,
                &table::Content { analysis, picture, hides_value, shows_sources },
                camera,
            ),
            Self::Chart { analysis, values, cut } => chart::draw(
                scene,
                values,
                (analysis.formula.clause_count(), analysis.merge.k()),
                *cut,
                camera,
            ),
            Self::Shares { analysis, distribution, fixed } => {
                shares::draw(scene, analysis, distribution.as_deref(), fixed, camera)
            }
            Self::Gadgets(reduction) => gadgets::draw(scene, &reduction.gadgets, camera),
            Self::Message(text) => nodes::placeholder(scene, text),
        }
    }
}
