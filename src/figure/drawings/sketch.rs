//! Intervals that the user places, and the graph that they are to fit.

use super::entries::{CLAUSE, VARIABLE};
use crate::figure::camera::Camera;
use crate::figure::draw::{bars, shape};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::narration::{Sentence, say};
use crate::order::{Analysis, Grip, Sketch, Span, Vertex};

const LEGEND: [(Swatch, &str); 4] =
    [VARIABLE, CLAUSE, (Swatch::Missing, "missing"), (Swatch::AddedEdge, "extra")];

/// This figure shows bars that can be moved and stretched.
#[derive(Clone, Debug, PartialEq)]
pub struct SketchFigure {
    pub analysis: Shared<Analysis>,
    pub sketch: Shared<Sketch>,
    pub selected: Option<Vertex>,
}

impl Figure for SketchFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        bars::draw(scene, &self.analysis, &self.sketch, self.selected);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        LEGEND.into()
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Bar(vertex, grip) = target else { return None };
        let Span(start, end) = self.sketch.get(vertex)?;
        match grip {
            Grip::Start => Some(say!("The left end of {}, in cell {}", vertex, start as usize + 1)),
            Grip::End => Some(say!("The right end of {}, in cell {}", vertex, end as usize + 1)),
            _ => None,
        }
    }

    fn least_export_height(&self, _width: f32) -> f32 {
        20.0 * self.analysis.vertex_count() as f32 + 30.0
    }
}

/// This figure shows the graph, with the edges that a sketch misses or has too many.
#[derive(Clone, Debug, PartialEq)]
pub struct FittedFigure {
    pub analysis: Shared<Analysis>,
    pub sketch: Shared<Sketch>,
}

impl Figure for FittedFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        shape::draw_fitted(scene, &self.analysis, &self.sketch);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        LEGEND.into()
    }
}
