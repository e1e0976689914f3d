//! Everything needed to see the same screen again: version 1 of the shared state.
//!
//! These types *are* the format, which `docs/links.md` specifies. A key may be added with a default;
//! none may be renamed, removed or given another meaning.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::sparse::sparse;
use super::{Course, Homework};
use crate::gallery::partition::Construction;
use crate::gallery::{Exercise, Recipe};
use crate::input::{Choices, Dialect, GraphForm, VarOrder};
use crate::order::{Moment, Pick, Schedule, Span};
use crate::solve::{Cell, Task};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snapshot {
    pub work: Work,
    pub screen: Screen,
}

sparse! {
    /// What the user has made, and what undo brings back.
    struct Work {
        text: Rc<str>,
        /// How to read lines of numbers without a header.
        dialect: Option<Dialect>,
        /// Reads the text as a graph.
        graph: Option<GraphForm>,
        /// Exchanges a graph's clauses and variables.
        swap_sides: bool,
        /// Of the file that was opened.
        name: Option<String>,
        /// Unless it is the text's own.
        order: Option<VarOrder>,
        /// How doubtful text is read, where the user has said.
        readings: Choices,
        /// Whether the text's original numbers are those of the file that was opened here.
        renumbered: bool,
        /// Edges added in the obstruction view, as (clause, variable) from 0.
        repairs: Vec<(u32, u32)>,
        /// Each clause's slot in the merge by hand; empty until one is moved.
        hand: Vec<u32>,
        /// The intervals by hand, the variables' first; `None` for a vertex that is left out.
        bars: Vec<Option<Span>>,
        /// Literals that drawing has taken from a clause, as (clause from 0, literal as in DIMACS).
        /// Each comes back with its sign when the two bars meet again.
        parted: Vec<(u32, i32)>,
        /// Literals fixed in the models view, as in DIMACS.
        fixed: Vec<i32>,
        /// Variables, from 1, that are hidden though the text shows them, or the other way round.
        flipped: Vec<u32>,
        /// The numbers typed for the 3-Partition reduction.
        numbers: Option<String>,
        /// How many groups the repaired reduction asks for.
        groups: Option<usize>,
        course: Option<Rc<Course>>,
        homework: Homework,
    }
}

sparse! {
    /// Where the user is looking.
    struct Screen {
        view: View,
        schedule: Schedule,
        moment: Moment,
        /// The step to go to once the formula is read, from 1, whatever the view counts its steps in.
        step: Option<usize>,
        /// Whether the merge view lets the clauses wait in a pool.
        pool: bool,
        picks: Vec<Pick>,
        /// How the interval view lets its bars be moved, if at all.
        play: Option<Play>,
        obstruction: usize,
        task: Task,
        sweep: usize,
        cell: Option<Cell>,
        /// The clause that is picked, by its place in the orders on screen.
        clause: Option<u32>,
        /// The variable picked in the matrix.
        variable: Option<u32>,
        /// The seed of the random model on show.
        sample: Option<u32>,
        /// Whether the pictures are of the tidy merge and not of the greedy one.
        tidy: bool,
        /// Whether the obstruction view is about all orders and not the two on screen.
        any_order: bool,
        orders: OrderChoice,
        /// Chooses the solver's orders for this answer, whatever `orders` and `task` say.
        solver_order: Option<Task>,
        /// The variables and the clauses that the structure view sets aside, from 0 as they are written.
        aside_variables: Vec<u32>,
        aside_clauses: Vec<u32>,
        /// Whether the models view ignores literal weights.
        unweighted: bool,
        construction: Construction,
        csp: Option<Csp>,
        proof: Proof,
        recipe: Option<Recipe>,
        exercise: Option<Exercise>,
        lesson: Option<String>,
        /// Of the course.
        slide: Option<usize>,
        hides_answers: bool,
        camera: Option<Camera>,
        present: bool,
        embed: bool,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Merge,
    Structure,
    Intervals,
    Obstructions,
    Matrix,
    Hand,
    Tables,
    Models,
    Paper,
    Expansion,
    Partition,
    Csp,
    Errata,
    Questions,
    Proofs,
    Gallery,
    Atlas,
    Exercise,
    Tour,
    Course,
    Marks,
}

/// The two ways to move intervals by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Play {
    /// The graph is fixed, and the bars are to match it.
    Fit,
    /// The formula follows the bars.
    Draw,
}

/// The orders that the pictures are of. The text keeps its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OrderChoice {
    #[default]
    Written,
    /// The variables as written, with the clauses in their best order.
    Clauses,
    /// The clauses as written, with the variables in their best order.
    Variables,
    Solver,
    /// The best that a search with both orders free finds.
    Found,
}

/// One of the project's own proofs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Proof {
    #[default]
    OneSide,
    Hardness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Csp {
    pub variables: usize,
    pub completed: bool,
}

/// The part of a large figure that is on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Camera {
    /// An item is 2^(`level` / 8) pixels wide.
    pub level: i32,
    /// The top left corner, in 64ths of an item.
    pub x: u32,
    pub y: u32,
}

impl View {
    /// Whether the view is about the formula in the editor.
    pub fn shows_formula(self) -> bool {
        !self.is_about_courses()
            && !matches!(
                self,
                Self::Paper
                    | Self::Questions
                    | Self::Proofs
                    | Self::Partition
                    | Self::Csp
                    | Self::Gallery
                    | Self::Atlas
                    | Self::Exercise
            )
    }

    /// Whether the view shows the formula in the orders that are chosen.
    pub fn follows_orders(self) -> bool {
        self.shows_formula() && self != Self::Errata
    }

    /// These are around the slides, and cannot be slides themselves.
    pub fn is_about_courses(self) -> bool {
        matches!(self, Self::Tour | Self::Course | Self::Marks)
    }
}

impl Work {
    /// What downloads are named after: the opened file's name without its endings.
    pub fn file_stem(&self) -> &str {
        let mut stem = self.name.as_deref().unwrap_or("formula");
        for ending in [".gz", ".xz", ".cnf", ".wcnf", ".dimacs", ".txt", ".g6", ".csv", ".edges"] {
            stem = stem.strip_suffix(ending).filter(|rest| !rest.is_empty()).unwrap_or(stem);
        }
        stem
    }
}

impl Snapshot {
    pub fn of_text(text: &str) -> Self {
        Self { work: Work { text: text.into(), ..Work::default() }, screen: Screen::default() }
    }
}
