//! The gadgets of the hardness reduction.

use super::entries::{CLAUSE, VARIABLE};
use crate::figure::camera::Camera;
use crate::figure::draw::gadgets;
use crate::figure::drawing::Figure;
use crate::figure::legend::Legend;
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::formula::Formula;
use crate::gallery::partition::Reduction;
use crate::order::Analysis;

/// This figure shows the graph that an instance of 3-Partition is reduced to.
#[derive(Clone, Debug, PartialEq)]
pub struct GadgetFigure {
    pub reduction: Shared<Reduction>,
}

impl Figure for GadgetFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        gadgets::draw(scene, &self.reduction.gadgets, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        None
    }

    fn formula(&self) -> Option<&Formula> {
        Some(&self.reduction.gadgets.formula)
    }

    fn legend(&self) -> Legend {
        vec![VARIABLE, CLAUSE]
    }

    fn stands_apart(&self) -> bool {
        true
    }
}
