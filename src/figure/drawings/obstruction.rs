//! An obstruction's proof, and all obstructions at a glance.

use super::entries::{CLAUSE, VARIABLE};
use crate::figure::camera::Camera;
use crate::figure::draw::{missing, proof};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::narration::{Sentence, most_removing, say};
use crate::order::{Analysis, Cases, MissingEdges, Obstruction};

/// This figure shows that every place for an obstruction's last variable forces a missing edge.
#[derive(Clone, Debug, PartialEq)]
pub struct ProofFigure {
    pub analysis: Shared<Analysis>,
    pub obstruction: Obstruction,
    pub cases: Cases,
}

impl Figure for ProofFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        proof::draw(scene, &self.analysis.formula, self.obstruction, self.cases);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        vec![VARIABLE, CLAUSE, (Swatch::Missing, "forced overlap")]
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Case(case) = target else { return None };
        let Obstruction { a, z, .. } = self.obstruction;
        Some(match case.checked_sub(1) {
            None => say!("Put {} before {}", z, a),
            Some(last) => {
                say!("Put {} after {}", z, *self.obstruction.distinct_clauses().get(last)?)
            }
        })
    }
}

/// This figure shows the obstructions, grouped by the edge that they lack.
#[derive(Clone, Debug, PartialEq)]
pub struct MissingFigure {
    pub analysis: Shared<Analysis>,
    pub missing: Shared<MissingEdges>,
    /// The index of the obstruction on show.
    pub chosen: usize,
    pub is_editable: bool,
}

impl Figure for MissingFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        let Self { ref analysis, ref missing, chosen, is_editable } = *self;
        let is_editable = is_editable && !scene.is_export;
        let content = missing::Content { formula: &analysis.formula, missing, chosen, is_editable };
        missing::draw(scene, &content);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Lacking(clause, var, _) = target else { return None };
        Some(say!("Show the next obstruction that lacks {}", (clause, var)))
    }

    fn caption(&self) -> Option<String> {
        Some(most_removing(&self.missing)?.text(&self.analysis.formula))
    }
}
