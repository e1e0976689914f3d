//! A step of the merge.

use super::entries::{ADDED_EDGE, with_repairs};
use crate::figure::camera::Camera;
use crate::figure::draw::{merge, pool};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::figure::target::Target;
use crate::formula::ClauseId;
use crate::narration::{Sentence, waiting_clause};
use crate::order::{Analysis, Frame};

/// This figure shows one step of the greedy merge, or of the pool if the frame has one.
#[derive(Clone, Debug, PartialEq)]
pub struct MergeFigure {
    pub analysis: Shared<Analysis>,
    pub frame: Shared<Frame>,
    /// A student has picked these clauses of the pool. The figure then gives no costs away.
    pub picked: Option<Vec<ClauseId>>,
}

impl Figure for MergeFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let Self { analysis, frame, picked } = self;
        match &frame.pool {
            Some(pool) => {
                let content = pool::Content { analysis, frame, pool, picked: picked.as_deref() };
                pool::draw(scene, &content, camera);
                merge::mark_repairs(scene, analysis);
            }
            None => merge::draw(scene, analysis, frame, camera),
        }
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        with_repairs(vec![(Swatch::Edge, "edge"), ADDED_EDGE], &self.analysis, Swatch::OwnEdge)
    }

    fn describe(&self, target: Target) -> Option<Sentence> {
        if self.picked.is_some() {
            return None;
        }
        waiting_clause(&self.analysis, &self.frame, target.vertex()?.as_clause()?)
    }
}
