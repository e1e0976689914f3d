//! The list of the views, and the one dispatch over them.

pub(crate) mod cars;
pub(crate) mod csp;
pub(crate) mod cut;
pub(crate) mod exercise;
pub(crate) mod expansion;
pub(crate) mod hand;
pub(crate) mod intervals;
pub(crate) mod matrix;
pub(crate) mod merge;
pub(crate) mod models;
pub(crate) mod obstructions;
pub(crate) mod ordering;
pub(crate) mod pages;
pub(crate) mod partition;
pub(crate) mod structure;
pub(crate) mod tables;

use serde::{Deserialize, Serialize};

use super::definition::{Basis, Command, Handling, NoFigure, View};
use super::steps::{Position, Step};
use super::subject::Subject;
use crate::document::{Change, Focus};
use crate::figure::Drawing;
use crate::formula::ClauseId;
use crate::job::{Request, Runner};

/// A group of tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Explore,
    Learn,
    /// The figures of the article, which are in a list beside the tabs of Learn.
    Figures,
    Teach,
    /// The views that only slides and links lead to.
    Unlisted,
}

/// Makes [`ViewId`], [`Views`] and [`Message`] from the list below, and forwards each method of [`View`].
macro_rules! views {
    ($($section:ident $title:literal $id:ident($field:ident: $view:ty) $(=> $message:ty)?,)*) => {
        /// The name of a view. Links hold it in lower case, so none may be renamed.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        pub(crate) enum ViewId {
            $($id,)*
        }

        impl ViewId {
            /// Every view, in the order of the tabs.
            pub const ALL: &[Self] = &[$(Self::$id,)*];

            /// The label of the view's tab.
            pub fn title(self) -> &'static str {
                match self { $(Self::$id => $title,)* }
            }

            /// The group that the view's tab is in.
            pub fn section(self) -> Section {
                match self { $(Self::$id => Section::$section,)* }
            }
        }

        /// The state of every view.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub(crate) struct Views {
            $(pub $field: $view,)*
        }

        /// A message to one of the views.
        #[derive(Clone, Debug, PartialEq)]
        pub(crate) enum Message {
            $($id(<$view as View>::Message),)*
        }

        $($(impl From<$message> for Message {
            fn from(message: $message) -> Self {
                Self::$id(message)
            }
        })?)*

        /// The runners of the jobs that the views define.
        pub(crate) fn runners() -> impl Iterator<Item = &'static Runner> {
            [$(<$view>::RUNNERS,)*].into_iter().flatten()
        }

        impl Views {
            pub fn basis(&self, id: ViewId) -> Basis {
                match id { $(ViewId::$id => self.$field.basis(),)* }
            }

            pub fn jobs(&self, id: ViewId, subject: Subject) -> Vec<Request> {
                match id { $(ViewId::$id => self.$field.jobs(subject),)* }
            }

            pub fn tells_least_k(&self, id: ViewId) -> bool {
                match id { $(ViewId::$id => self.$field.tells_least_k(),)* }
            }

            pub fn drawing(&self, id: ViewId, subject: Subject) -> Result<Drawing, NoFigure> {
                match id { $(ViewId::$id => self.$field.drawing(subject),)* }
            }

            pub fn interpret(
                &self,
                id: ViewId,
                subject: Subject,
                drawing: &Drawing,
                handling: Handling,
            ) -> Option<Command<Message>> {
                Some(match id {
                    $(ViewId::$id => {
                        self.$field.interpret(subject, drawing, handling)?.map(Message::$id)
                    })*
                })
            }

            pub fn update(
                &mut self,
                subject: Subject,
                focus: &mut Focus,
                message: Message,
            ) -> Option<Change> {
                match message {
                    $(Message::$id(message) => self.$field.update(subject, focus, message),)*
                }
            }

            pub fn position(&self, id: ViewId, subject: Subject) -> Option<Position> {
                match id { $(ViewId::$id => self.$field.position(subject),)* }
            }

            pub fn step(
                &mut self,
                id: ViewId,
                subject: Subject,
                focus: &mut Focus,
                step: Step,
                place: usize,
            ) {
                match id { $(ViewId::$id => self.$field.step(subject, focus, step, place),)* }
            }

            /// Takes every view back to its first step.
            pub fn rewind(&mut self) {
                $(self.$field.rewind();)*
            }

            pub fn go_to(&mut self, id: ViewId, subject: Subject, clause: ClauseId) {
                match id { $(ViewId::$id => self.$field.go_to(subject, clause),)* }
            }

            pub fn catch_up(&mut self, id: ViewId, subject: Subject, focus: &mut Focus) {
                match id { $(ViewId::$id => self.$field.catch_up(subject, focus),)* }
            }
        }
    };
}

// Each line has the section, the tab's label, the view's name, its state, and its message if it has one.
views! {
    Explore "Merge" Merge(merge: merge::Merge) => merge::Message,
    Explore "Intervals" Intervals(intervals: intervals::Intervals) => intervals::Message,
    Explore "Obstructions" Obstructions(obstructions: obstructions::Obstructions) => obstructions::Message,
    Explore "Matrix" Matrix(matrix: matrix::Matrix),
    Explore "By hand" Hand(hand: hand::Hand) => hand::Message,
    Explore "Tables" Tables(tables: tables::Tables) => tables::Message,
    Explore "Models" Models(models: models::Shares) => models::Message,
    Explore "Structure" Structure(structure: structure::Overview) => structure::Message,
    Learn "Gallery" Gallery(gallery: pages::Gallery) => crate::gallery::Recipe,
    Learn "Atlas" Atlas(atlas: pages::Atlas),
    Learn "Exercises" Exercise(exercise: exercise::Practice) => crate::gallery::Exercise,
    Figures "A line of cars" Cars(cars: cars::Cars),
    Figures "From bars to the matrix" Ordering(ordering: ordering::Ordering),
    Figures "Across a cut" Cut(cut: cut::Cut) => cut::Message,
    Figures "Expansion" Expansion(expansion: expansion::Expansion),
    Figures "General CSPs" Csp(csp: csp::Csp) => csp::Csp,
    Figures "3-Partition" Partition(partition: partition::Partition) => partition::Message,
    Teach "Your course" Course(course: pages::Page),
    Teach "As notes" Handout(handout: pages::Page),
    Teach "Marks" Marks(marks: pages::Page),
    Unlisted "Remarks alone" Text(text: pages::Page),
    Unlisted "The article's contents" Tour(tour: pages::Page),
    Unlisted "The paper's theorems" Paper(paper: pages::Page),
    Unlisted "Errata" Errata(errata: pages::Page),
    Unlisted "Open questions" Questions(questions: pages::Page),
    Unlisted "Our proofs" Proofs(proof: pages::Proof),
}

impl Default for ViewId {
    fn default() -> Self {
        Self::ALL[0]
    }
}

impl ViewId {
    /// The tab that the view is under. Two tabs have a second view each.
    pub fn tab(self) -> Self {
        match self {
            Self::Hand => Self::Merge,
            Self::Matrix => Self::Structure,
            own => own,
        }
    }

    /// Whether the view stands around a course's slides, and so cannot be a slide itself.
    pub fn is_about_courses(self) -> bool {
        self.section() == Section::Teach
    }
}

impl Section {
    /// The section's tabs, in their order.
    pub fn views(self) -> impl Iterator<Item = ViewId> {
        ViewId::ALL
            .iter()
            .copied()
            .filter(move |view| view.section() == self && view.tab() == *view)
    }
}
