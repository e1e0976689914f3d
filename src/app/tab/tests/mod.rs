//! The page without a browser: real tabs, with the real driver, on a simulated machine.

mod actions;
mod courses;
mod drafts;
mod editing;
mod graphs;
mod jobs;
mod machine;
mod orders;
mod walk;

use std::rc::Rc;

use machine::{Machine, Window};

use crate::app::state::{Action, CourseChange, Dialog, Example, Gesture, SlideStep, Start};
use crate::document::{Change, Edit, OrderChoice};
use crate::figure::Shared;
use crate::formula::{ClauseId, Var};
use crate::gallery::{self, Exercise, Family, Recipe};
use crate::input::{Notation, write};
use crate::order::Vertex;
use crate::testing::for_seeds;
use crate::view::{Status, Step, ViewId};
use crate::work::Snapshot;
use crate::worker::OpenFile;

/// A tab on a machine of its own, which has been opened with a link.
fn linked(snapshot: &Snapshot) -> Window {
    Machine::new().open_link(snapshot)
}

fn typed(text: &str) -> Window {
    linked(&Snapshot::of_text(text))
}

fn file(name: &str, text: &str) -> Action {
    Action::OpenFile(OpenFile {
        name: name.into(),
        bytes: Shared::new(text.as_bytes().to_vec().into()),
    })
}

/// A tab in which a file has been opened, and every job has ended.
fn opened(text: &str) -> Window {
    let mut window = Machine::new().open_bare();
    window.send(file("a.b.cnf.gz", text));
    window.settle();
    window
}

fn pasted(text: &str) -> Action {
    Action::Replace { text: text.into(), is_pasted: true, gesture: Gesture::Single }
}

fn example(id: &str) -> Example {
    gallery::Example::named(id).unwrap().into()
}

fn course(text: &str) -> Snapshot {
    Snapshot::of_course(&Rc::new(crate::course::read(text).unwrap().0))
}

fn week_3() -> Snapshot {
    course(include_str!("../../../../tests/frozen/v1-course.md"))
}

/// An interval formula whose written orders hide that.
fn shuffled(size: usize) -> String {
    let recipe = Recipe { width: 4, shuffled: true, ..Recipe::new(Family::Window, size) };
    write(&recipe.build(), Notation::Dimacs)
}

fn clause(index: usize) -> ClauseId {
    ClauseId::from_index(index)
}

fn var(index: usize) -> Var {
    Var::from_index(index)
}
