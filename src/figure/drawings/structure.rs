//! The overview of a formula's structure.

use crate::figure::camera::Camera;
use crate::figure::draw::{insets, structure};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::narration::rules::demand;
use crate::narration::{Sentence, counted, say};
use crate::order::{Analysis, CheckedMinor, Vertex};
use crate::solve::{Structure, Widths};

/// This figure shows the whole incidence matrix, with the cost of each place in the ordering.
#[derive(Clone, Debug, PartialEq)]
pub struct StructureFigure {
    /// The analysis is the one that the structure was made from.
    pub analysis: Shared<Analysis>,
    pub structure: Shared<Structure>,
    /// The widths that have been measured, if any have.
    pub widths: Option<Shared<Widths>>,
    pub selected: Option<Vertex>,
    /// The verdict is the caption of an export.
    pub verdict: Option<String>,
    pub hides_k: bool,
}

impl Figure for StructureFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let content = structure::Content {
            structure: &self.structure,
            widths: self.widths.as_deref(),
            selected: self.selected,
            hides_k: self.hides_k,
        };
        structure::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        let mut legend = vec![
            (Swatch::Entry, "edge"),
            (Swatch::Shading, "added edge"),
            (
                Swatch::Staircase,
                if self.analysis.merge_name() == "tidy" { "tidy merge" } else { "merge" },
            ),
        ];
        if self.structure.blocks.len() > 1 {
            legend.push((Swatch::Block, "independent"));
        }
        legend
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Place(clause) = target else { return None };
        let literals = demand(&self.analysis.formula, clause);
        let added = counted(self.analysis.added[clause.index()], "added edge");
        Some(say!("{} = {}, with {}", clause, literals, added))
    }

    fn least_export_height(&self, width: f32) -> f32 {
        0.75 * width
    }

    fn is_overview(&self) -> bool {
        true
    }

    fn caption(&self) -> Option<String> {
        if self.hides_k { None } else { self.verdict.clone() }
    }
}

/// This figure shows where the incidence matrix has entries, in small and for any size of formula.
#[derive(Clone, Debug, PartialEq)]
pub struct DensityFigure(pub Shared<Analysis>);

impl Figure for DensityFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        insets::draw_density(scene, &self.0.graph);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        None
    }
}

/// This figure shows a minor: its sets on a circle, with a chord where two of them share a clause.
#[derive(Clone, Debug, PartialEq)]
pub struct MinorFigure(pub CheckedMinor);

impl MinorFigure {
    /// The chords of more sets would fill the circle.
    pub const MOST_SETS: usize = 150;
}

impl Figure for MinorFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        insets::draw_minor(scene, &self.0);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        None
    }
}
