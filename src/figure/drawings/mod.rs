//! One struct for each figure: what it shows, its legend, and what its parts are called.

mod article;
mod entries;
mod gadgets;
mod graph;
mod hand;
mod intervals;
mod matrix;
mod merge;
mod obstruction;
mod placeholder;
mod shares;
mod sketch;
mod structure;
mod table;

pub use article::{AtlasFigure, CarsFigure, CrossingFigure, OrderingFigure};
pub use gadgets::GadgetFigure;
pub use graph::{GraphFigure, WitnessFigure};
pub use hand::{CostFigure, HandFigure, OwnLineFigure, PlacingFigure};
pub use intervals::{IntervalAccent, IntervalBars, IntervalFigure};
pub use matrix::{MatrixFigure, ThumbnailFigure};
pub use merge::MergeFigure;
pub use obstruction::{MissingFigure, ProofFigure};
pub use placeholder::Placeholder;
pub use shares::SharesFigure;
pub use sketch::{FittedFigure, SketchFigure};
pub use structure::{DensityFigure, MinorFigure, StructureFigure};
pub use table::{ChartFigure, TableFigure};
