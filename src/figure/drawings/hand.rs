//! A merge that the user makes.

use super::entries::{ADDED_EDGE, DIAMOND, with_repairs};
use crate::figure::camera::Camera;
use crate::figure::draw::costs::Costs;
use crate::figure::draw::{hand, merge};
use crate::figure::drawing::Figure;
use crate::figure::legend::{Legend, Swatch};
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::formula::ClauseId;
use crate::order::{Analysis, ChosenMerge};

/// This figure shows the user's merge on the line.
#[derive(Clone, Debug, PartialEq)]
pub struct OwnLineFigure {
    pub analysis: Shared<Analysis>,
    pub hand: Shared<ChosenMerge>,
    pub selected: Option<ClauseId>,
}

impl Figure for OwnLineFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        merge::draw_chosen(scene, &self.analysis, &self.hand, self.selected, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        with_repairs(vec![(Swatch::Edge, "edge"), ADDED_EDGE], &self.analysis, Swatch::OwnEdge)
    }
}

/// This figure shows what each clause needs in each slot, with merges as paths.
#[derive(Clone, Debug, PartialEq)]
pub struct CostFigure {
    pub analysis: Shared<Analysis>,
    /// The merge whose clauses are drawn.
    pub shown: Shared<ChosenMerge>,
    /// The user's merge, which may be that one.
    pub own: Option<Shared<ChosenMerge>>,
    pub selected: Option<ClauseId>,
    /// Without a budget there are no walls, and no path but the user's.
    pub budget: Option<usize>,
    /// What the legend calls the path that is not the user's.
    pub name: &'static str,
}

impl Figure for CostFigure {
    fn draw(&self, scene: &mut Scene, camera: Option<Camera>) {
        let Self { analysis, shown, own, selected, budget, .. } = self;
        let computed = match budget {
            None => &[],
            Some(_) if own.as_ref() == Some(shown) => analysis.merge.slots(),
            Some(_) => &shown.slots[..],
        };
        let own = own.as_ref().map_or(&[][..], |own| &own.slots);
        let content = hand::Content {
            analysis,
            slots: &shown.slots,
            counts: Some(&shown.added),
            shows_best: false,
            selected: *selected,
            costs: Some(Costs { budget: *budget, computed, own }),
        };
        hand::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }

    fn legend(&self) -> Legend {
        let mut legend = vec![DIAMOND];
        if self.budget.is_some() {
            legend.extend([(Swatch::Wall, "wall"), (Swatch::Way, self.name)]);
        }
        if self.own.is_some() {
            legend.push((Swatch::OwnWay, "merge by hand"));
        }
        with_repairs(legend, &self.analysis, Swatch::OwnDiamond)
    }
}

/// This figure shows a student's merge, and what each clause costs there.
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
            costs: None,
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
            costs: None,
        };
        hand::draw(scene, &content, camera);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        Some(&self.analysis)
    }
}
