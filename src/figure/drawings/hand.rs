//! A merge that the user makes.

use super::entries::DIAMOND;
use crate::figure::camera::Camera;
use crate::figure::draw::hand;
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::formula::ClauseId;
use crate::order::{Analysis, ChosenMerge};

/// This figure shows each clause in the slot that the user gave it, and what it costs there.
#[derive(Clone, Debug, PartialEq)]
pub struct HandFigure {
    pub analysis: Shared<Analysis>,
    pub hand: Shared<ChosenMerge>,
    pub selected: Option<ClauseId>,
    pub shows_best: bool,
}

impl Figure for HandFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let content = hand::Content {
            analysis: &self.analysis,
            slots: &self.hand.slots,
            counts: Some(&self.hand.added),
            shows_best: self.shows_best,
            selected: self.selected,
        };
        hand::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        if self.shows_best { vec![DIAMOND, (Swatch::Ghost, "a best merge")] } else { vec![DIAMOND] }
    }
}

/// This figure shows a merge under way, and gives no costs away.
#[derive(Clone, Debug, PartialEq)]
pub struct PlacingFigure {
    pub analysis: Shared<Analysis>,
    /// The last clauses stand in these slots.
    pub slots: Vec<u32>,
    pub selected: ClauseId,
}

impl Figure for PlacingFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let content = hand::Content {
            analysis: &self.analysis,
            slots: &self.slots,
            counts: None,
            shows_best: false,
            selected: Some(self.selected),
        };
        hand::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }
}
