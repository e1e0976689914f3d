//! The key `work`: what the user has made, with any course and homework.

use std::collections::BTreeSet;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::screen::{Orders, Screen};
use super::sparse::sparse;
use crate::document::{Annotations, Arrangement, Document, HandMerge, PartitionInput, Source};
use crate::formula::{ClauseId, Lit, Var};
use crate::gallery::Exercise;
use crate::input::{Choices, ColumnSet, Dialect, GraphForm, KeptRules, VarOrder, limits};
use crate::order::{Sketch, Span};
use crate::view::{Bookmark, ViewId};
use crate::work::{self, ExerciseId, Goal, Guide, Mode, Snapshot};

sparse! {
    struct Work {
        text: Rc<str>,
        dialect: Option<Dialect>,
        graph: Option<GraphForm>,
        swap_sides: bool,
        skip_columns: Vec<usize>,
        rules: KeptRules,
        name: Option<String>,
        order: Option<VarOrder>,
        readings: Choices,
        renumbered: bool,
        repairs: Vec<(ClauseId, Var)>,
        repairs_everywhere: bool,
        hand: Vec<u32>,
        hand_orders: Option<Orders>,
        bars: Vec<Option<Span>>,
        parted: Vec<(ClauseId, i32)>,
        fixed: Vec<i32>,
        flipped: Vec<u32>,
        numbers: Option<String>,
        groups: Option<usize>,
        course: Option<Course>,
        homework: Homework,
    }
}

sparse! {
    struct Course {
        title: String,
        author: String,
        preface: Rc<str>,
        shows_solutions: bool,
        for_students: bool,
        file: Option<String>,
        slides: Vec<Slide>,
    }
}

sparse! {
    struct Slide {
        title: String,
        remarks: Rc<str>,
        work: Work,
        screen: Screen,
        id: Option<String>,
        done: Option<Goal>,
        unnumbered: bool,
        last_step: Option<usize>,
        stride: Option<usize>,
        view_without_exercise: Option<ViewId>,
    }
}

sparse! {
    struct Homework {
        name: String,
        tries: Vec<Try>,
        unchecked: Vec<Try>,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Try {
    exercise: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    clauses: Option<u32>,
    answer: Option<Vec<u32>>,
}

/// The literal of a DIMACS number, if any formula can have it.
fn literal(number: i32) -> Option<Lit> {
    let exists = (1..=limits::VARIABLES).contains(&(number.unsigned_abs() as usize));
    exists.then(|| Lit::from_dimacs(number))
}

/// The first item of each key, in their order.
fn distinct<Item>(items: impl Iterator<Item = Item>, key: fn(&Item) -> (u32, u32)) -> Vec<Item> {
    let mut seen = BTreeSet::new();
    items.filter(|item| seen.insert(key(item))).collect()
}

impl Work {
    fn of(Bookmark { document, screen, .. }: &Bookmark) -> Self {
        let Document { source, annotations, focus, partition, .. } = document;
        let on_screen = Arrangement { choice: screen.orders, kept: focus.kept_orders.clone() };
        let hand = annotations.hand.as_ref();
        let erased = annotations.erased.iter();
        Self {
            text: source.text.clone(),
            dialect: source.dialect,
            graph: source.graph,
            swap_sides: source.swaps_sides,
            skip_columns: source.skipped_columns.numbers(),
            rules: source.kept_rules,
            name: document.name.clone(),
            order: source.var_order,
            readings: source.choices.clone(),
            renumbered: source.is_renumbered,
            repairs: annotations.repairs.clone(),
            repairs_everywhere: annotations.shares_repairs,
            hand: hand.map(|hand| hand.slots.clone()).unwrap_or_default(),
            hand_orders: hand
                .filter(|hand| hand.arrangement != on_screen)
                .map(|hand| Orders::of(&hand.arrangement)),
            bars: annotations.bars.clone(),
            parted: erased.map(|&(clause, literal)| (clause, literal.to_dimacs())).collect(),
            fixed: annotations.fixed.iter().map(|literal| literal.to_dimacs()).collect(),
            flipped: annotations.flipped.iter().map(|var| var.number() as u32).collect(),
            numbers: partition.numbers.clone(),
            groups: partition.groups,
            ..Self::default()
        }
    }

    fn live(self, screen: Screen) -> Bookmark {
        let (screen, focus, landing) = screen.live();
        let arrangement = match self.hand_orders {
            Some(orders) => orders.live(screen.views.tables.task),
            None => Arrangement { choice: screen.orders, kept: focus.kept_orders.clone() },
        };
        let mut repairs = distinct(self.repairs.into_iter(), |(clause, var)| {
            (clause.index() as u32, var.index() as u32)
        });
        repairs.truncate(Annotations::MOST_REPAIRS);
        let erased =
            self.parted.into_iter().filter_map(|(clause, it)| Some((clause, literal(it)?)));
        let mut erased = distinct(erased, |(clause, it)| (clause.index() as u32, it.code() as u32));
        erased.truncate(2 * Sketch::MOST_BARS * Sketch::MOST_BARS);
        let mut flipped = BTreeSet::new();
        flipped.extend(self.flipped.into_iter().filter_map(|it| literal(it.try_into().ok()?)));
        let fixed = self.fixed.into_iter().filter_map(literal);
        let annotations = Annotations {
            repairs,
            shares_repairs: self.repairs_everywhere,
            hand: (!self.hand.is_empty()).then_some(HandMerge { arrangement, slots: self.hand }),
            bars: if self.bars.len() <= Sketch::MOST_BARS { self.bars } else { Vec::new() },
            erased,
            fixed: distinct(fixed, |literal| (literal.var().index() as u32, 0)),
            flipped: flipped.into_iter().map(Lit::var).collect(),
        };
        let source = Source {
            text: self.text,
            dialect: self.dialect,
            choices: self.readings,
            graph: self.graph,
            swaps_sides: self.swap_sides,
            skipped_columns: ColumnSet::of_numbers(&self.skip_columns),
            kept_rules: self.rules,
            var_order: self.order,
            is_renumbered: self.renumbered,
        };
        let partition = PartitionInput { numbers: self.numbers, groups: self.groups };
        let document = Document { source, name: self.name, annotations, focus, partition };
        Bookmark { document, screen, landing }
    }
}

impl Slide {
    pub fn of(slide: &work::Slide) -> Self {
        Self {
            title: slide.title.clone(),
            remarks: slide.remarks.clone(),
            work: Work::of(&slide.bookmark),
            screen: Screen::of(&slide.bookmark),
            id: slide.id.clone(),
            done: slide.goal.clone(),
            unnumbered: slide.is_unnumbered,
            last_step: slide.last_step,
            stride: slide.stride,
            view_without_exercise: slide.view_without_exercise,
        }
    }

    pub fn live(self) -> work::Slide {
        work::Slide {
            title: self.title,
            remarks: self.remarks,
            bookmark: self.work.live(self.screen),
            id: self.id,
            goal: self.done,
            is_unnumbered: self.unnumbered,
            last_step: self.last_step,
            stride: self.stride,
            view_without_exercise: self.view_without_exercise,
        }
    }
}

impl Course {
    pub fn of(course: &work::Course) -> Self {
        Self {
            title: course.title.clone(),
            author: course.author.clone(),
            preface: course.preface.clone(),
            shows_solutions: course.shows_solutions,
            for_students: course.for_students,
            file: course.file.clone(),
            slides: course.slides.iter().map(Slide::of).collect(),
        }
    }

    pub fn live(self) -> work::Course {
        work::Course {
            title: self.title,
            author: self.author,
            preface: self.preface,
            shows_solutions: self.shows_solutions,
            for_students: self.for_students,
            file: self.file,
            slides: self.slides.into_iter().map(Slide::live).collect(),
        }
    }
}

impl Homework {
    fn of(homework: &work::Homework) -> Self {
        let stored = |work::Try { id, answer }: &work::Try| Try {
            exercise: id.typed,
            clauses: id.clauses,
            answer: answer.clone(),
        };
        Self {
            name: homework.name.clone(),
            tries: homework.tries.iter().map(stored).collect(),
            unchecked: homework.unchecked.iter().map(stored).collect(),
        }
    }

    fn live(self) -> work::Homework {
        let live = |tries: Vec<Try>| {
            tries.into_iter().take(work::Homework::MOST_TRIES_IN_ALL).map(|mut tried| {
                tried.answer.iter_mut().for_each(|it| it.truncate(Exercise::LONGEST_ANSWER));
                (ExerciseId { typed: tried.exercise, clauses: tried.clauses }, tried.answer)
            })
        };
        let mut homework = work::Homework { name: self.name, ..work::Homework::default() };
        for (id, answer) in live(self.tries) {
            homework.record(id, answer);
        }
        for (id, answer) in live(self.unchecked) {
            homework.leave_unchecked(id, answer.unwrap_or_default());
        }
        homework
    }
}

/// The two keys that hold a snapshot.
pub fn stored_snapshot(snapshot: &Snapshot) -> (Work, Screen) {
    let work = Work {
        course: snapshot.course.as_deref().map(Course::of),
        homework: Homework::of(&snapshot.homework),
        ..Work::of(&snapshot.bookmark)
    };
    let screen = Screen {
        slide: snapshot.guide.slide(),
        present: snapshot.mode == Mode::Presenting,
        embed: snapshot.mode == Mode::Embedded,
        ..Screen::of(&snapshot.bookmark)
    };
    (work, screen)
}

/// The snapshot that the two keys hold, or `None` if its course is over the limits.
pub fn live_snapshot(mut work: Work, screen: Screen) -> Option<Snapshot> {
    let course = work.course.take().map(|course| Rc::new(course.live()));
    let mut homework = std::mem::take(&mut work.homework).live();
    if let Some(course) = &course {
        course.check_limits().ok()?;
        homework.anchor_in(course);
    }
    let slide_count = course.as_ref().map_or(0, |course| course.slides.len());
    let guide = screen.slide.filter(|&index| index < slide_count).map_or(Guide::None, Guide::Slide);
    let mode = match (screen.embed, screen.present) {
        (true, _) => Mode::Embedded,
        (false, true) => Mode::Presenting,
        (false, false) => Mode::Workbench,
    };
    Some(Snapshot { bookmark: work.live(screen), course, homework, guide, mode })
}
