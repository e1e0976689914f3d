//! The incidence graph, and parts of it.

use super::entries::{ADDED_EDGE, CLAUSE, VARIABLE, with_repairs};
use crate::figure::camera::Camera;
use crate::figure::draw::{graph, shape};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::formula::{ClauseId, Var};
use crate::order::{Analysis, Obstruction, Subgraph, Vertex};

/// This figure shows the incidence graph, with each side in its order.
#[derive(Clone, Debug, PartialEq)]
pub struct GraphFigure {
    pub analysis: Shared<Analysis>,
    pub added: Vec<(ClauseId, Var)>,
    pub obstruction: Option<Obstruction>,
    pub picked: Vec<Vertex>,
    pub is_editable: bool,
}

impl Figure for GraphFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let content = graph::Content {
            formula: &self.analysis.formula,
            graph: &self.analysis.graph,
            repairs: self.analysis.repair_edges(),
            added: &self.added,
            obstruction: self.obstruction,
            picked: &self.picked,
            is_editable: self.is_editable,
        };
        graph::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        let mut legend = match self.obstruction {
            Some(_) => vec![(Swatch::Crossing, "edge"), (Swatch::Missing, "missing edge")],
            None => vec![VARIABLE, CLAUSE],
        };
        if !self.added.is_empty() {
            legend.push(ADDED_EDGE);
        }
        with_repairs(legend, &self.analysis, Swatch::OwnEdge)
    }
}

/// This figure shows a subgraph that has no interval representation in any orders.
#[derive(Clone, Debug, PartialEq)]
pub struct WitnessFigure {
    pub analysis: Shared<Analysis>,
    pub subgraph: Shared<Subgraph>,
}

impl Figure for WitnessFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        shape::draw_obstruction(scene, &self.analysis.formula, &self.subgraph);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        vec![VARIABLE, CLAUSE]
    }
}
