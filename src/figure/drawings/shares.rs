//! The share of the models in which each variable is true.

use crate::figure::camera::Camera;
use crate::figure::draw::shares;
use crate::figure::drawing::Figure;
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::formula::Lit;
use crate::narration::{Sentence, percent, say};
use crate::order::{Analysis, Vertex};
use crate::solve::{Distribution, Weighing};

/// This figure shows a column for each variable. The shares and the fixed literals are numbered
/// as in the written formula.
#[derive(Clone, Debug, PartialEq)]
pub struct SharesFigure {
    pub analysis: Shared<Analysis>,
    pub distribution: Option<Shared<Distribution>>,
    pub fixed: Vec<Lit>,
}

impl Figure for SharesFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        shares::draw(scene, &self.analysis, self.distribution.as_deref(), &self.fixed, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        let Target::Vertex(vertex @ Vertex::Var(_)) = target else { return None };
        let distribution = self.distribution.as_ref()?;
        let share = distribution.shares[self.analysis.written(vertex)?.index()];
        let weighed =
            if distribution.weighing == Weighing::ByLiterals { ", by weight" } else { "" };
        Some(say!("{} is true in {} of the models{}", vertex, percent(share), weighed))
    }
}
