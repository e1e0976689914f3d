//! The incidence matrix.

use super::entries::{DIAMOND, with_repairs};
use crate::figure::camera::Camera;
use crate::figure::draw::matrix;
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::order::{Analysis, Obstruction, Vertex};

/// This figure shows the incidence matrix, with the merge as a staircase through it.
#[derive(Clone, Debug, PartialEq)]
pub struct MatrixFigure {
    pub analysis: Shared<Analysis>,
    pub selected: Option<Vertex>,
    pub obstruction: Option<Obstruction>,
}

impl Figure for MatrixFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        matrix::draw(scene, &self.analysis, self.selected, self.obstruction, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        with_repairs(
            vec![(Swatch::Staircase, "merge"), DIAMOND],
            &self.analysis,
            Swatch::OwnDiamond,
        )
    }
}

/// This figure shows the incidence matrix in small, without names.
#[derive(Clone, Debug, PartialEq)]
pub struct ThumbnailFigure {
    pub analysis: Shared<Analysis>,
}

impl Figure for ThumbnailFigure {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        matrix::draw_thumbnail(scene, &self.analysis);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }
}
