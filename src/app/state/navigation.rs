//! The views, in their sections.

use crate::link::View;

pub struct Section {
    pub name: &'static str,
    pub tabs: &'static [(View, &'static str)],
}

pub const EXPLORE: Section = Section {
    name: "Explore",
    tabs: &[
        (View::Merge, "Merge"),
        (View::Intervals, "Intervals"),
        (View::Obstructions, "Obstructions"),
        (View::Matrix, "Matrix"),
        (View::Hand, "By hand"),
        (View::Tables, "Tables"),
        (View::Models, "Models"),
        (View::Structure, "Structure"),
    ],
};

pub static SECTIONS: [Section; 3] = [
    EXPLORE,
    Section {
        name: "The paper",
        tabs: &[
            (View::Paper, "Map"),
            (View::Expansion, "Expansion"),
            (View::Partition, "3-Partition"),
            (View::Csp, "General CSPs"),
            (View::Errata, "Errata"),
            (View::Questions, "Open questions"),
            (View::Proofs, "Our proofs"),
        ],
    },
    Section {
        name: "Learn",
        tabs: &[
            (View::Gallery, "Gallery"),
            (View::Atlas, "Atlas"),
            (View::Tour, "The tour"),
            (View::Exercise, "Exercises"),
            (View::Course, "Your course"),
            (View::Marks, "Marks"),
        ],
    },
];

impl Section {
    pub fn of(view: View) -> &'static Self {
        SECTIONS.iter().find(|section| section.has(view)).expect("every view has a tab")
    }

    pub fn tab_of(view: View) -> &'static str {
        Self::of(view).tabs.iter().find(|tab| tab.0 == view).map_or("", |tab| tab.1)
    }

    pub fn has(&self, view: View) -> bool {
        self.tabs.iter().any(|tab| tab.0 == view)
    }
}
