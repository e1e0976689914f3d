//! Figures: geometry computed once, for a given size, and drawn as SVG or as TikZ.

mod camera;
mod draw;
mod drawing;
mod drawings;
pub(crate) mod export;
mod geometry;
mod ink;
mod legend;
mod lens;
pub(crate) mod marks;
mod names;
mod picking;
mod scene;
mod shared;
mod target;
#[cfg(test)]
mod tests;
mod text;
mod warp;

pub(crate) use camera::Camera;
pub(crate) use draw::ordering::Stage as OrderingStage;
pub(crate) use drawing::Drawing;
pub(crate) use drawings::{
    AtlasFigure, CarsFigure, ChartFigure, CostFigure, CrossingFigure, DensityFigure, FittedFigure,
    GadgetFigure, GraphFigure, HandFigure, IntervalAccent, IntervalBars, IntervalFigure,
    MatrixFigure, MergeFigure, MinorFigure, MissingFigure, OrderingFigure, OwnLineFigure,
    Placeholder, PlacingFigure, ProofFigure, SharesFigure, SketchFigure, StructureFigure,
    TableFigure, ThumbnailFigure, WitnessFigure,
};
pub(crate) use geometry::{Area, ORIGIN, Point, at};
pub(crate) use ink::{Ink, Theme};
pub(crate) use legend::Swatch;
pub(crate) use marks::Mark;
pub(crate) use scene::{Item, Scene};
pub(crate) use shared::Shared;
pub(crate) use target::Target;
pub(crate) use warp::{Ends, Warp};
