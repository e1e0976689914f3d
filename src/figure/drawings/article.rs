//! The figures that each make one point of the article.

use super::entries::{CLAUSE, DIAMOND, VARIABLE};
use crate::figure::camera::Camera;
use crate::figure::draw::{atlas, cars, crossing, ordering};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::gallery::crossing::Crossing;
use crate::narration::{Sentence, counted, say};
use crate::order::{Analysis, Vertex};

/// This figure shows a line of cars, all lines that there are to try, and the table that counts them.
#[derive(Clone, Debug, PartialEq)]
pub struct CarsFigure {
    pub count: usize,
}

impl Figure for CarsFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        cars::draw(scene, self.count);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        None
    }

    fn legend(&self) -> Legend {
        vec![
            (Swatch::StrongVar, "sunroof"),
            (Swatch::Var, "none"),
            (Swatch::Clause, "not all three"),
        ]
    }
}

/// This figure shows one stage on the way from bars to the matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct OrderingFigure {
    pub analysis: Shared<Analysis>,
    pub stage: ordering::Stage,
    /// The vertex whose bar shows a condition, with the vertices of the other side that it covers.
    pub example: Option<(Vertex, Vec<Vertex>)>,
}

impl Figure for OrderingFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        ordering::draw(scene, &self.analysis, self.stage, self.example.as_ref());
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        let mut legend = vec![CLAUSE, VARIABLE];
        match self.stage {
            ordering::Stage::Bars => legend.push((Swatch::Edge, "edge")),
            ordering::Stage::Matrix => legend.push((Swatch::StrongVar, "edge")),
            _ => return legend,
        }
        if self.analysis.merge.k() > 0 || self.analysis.repairs.is_some() {
            legend.push(DIAMOND);
        }
        legend
    }
}

/// This figure shows the clauses across a cut under one assignment, and the buckets of all.
#[derive(Clone, Debug, PartialEq)]
pub struct CrossingFigure {
    pub analysis: Shared<Analysis>,
    pub crossing: Shared<Crossing>,
    pub assignment: usize,
}

impl Figure for CrossingFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        crossing::draw(scene, &self.analysis.formula, &self.crossing, self.assignment);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        let mut legend = vec![(Swatch::StrongVar, "true"), (Swatch::Var, "false")];
        if self.crossing.parts.iter().any(|part| !part.holes().is_empty()) {
            legend.push((Swatch::Diamond, "hole"));
        }
        legend
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        Some(match target {
            Target::Vertex(Vertex::Var(var)) => say!("Flip {}", var),
            Target::Case(bucket) => {
                counted(self.crossing.buckets.get(bucket)?.assignments.len(), "assignment").into()
            }
            Target::Entry(clause, var) => {
                let part = self.crossing.parts.iter().find(|part| part.clause == clause)?;
                match part.holes().contains(&var) {
                    true => say!("Put {} back into {}", var, clause),
                    false => say!("Punch {} out of {}", var, clause),
                }
            }
            _ => return None,
        })
    }
}

/// This figure shows every graph of the atlas.
#[derive(Clone, Debug, PartialEq)]
pub struct AtlasFigure;

impl Figure for AtlasFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        atlas::draw(scene);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        None
    }

    fn legend(&self) -> Legend {
        vec![VARIABLE, CLAUSE]
    }
}
