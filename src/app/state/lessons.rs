//! The guided tour. A lesson is a text, an example and a view; its id is part of its link.

use crate::gallery::Example;
use crate::link::{Snapshot, View};

#[derive(PartialEq)]
pub struct Lesson {
    pub id: &'static str,
    pub title: &'static str,
    /// Paragraphs between blank lines, with `*emphasis*`. The last says what to try.
    pub text: &'static str,
    example: &'static str,
    view: View,
}

macro_rules! lessons {
    ($(($id:literal, $title:literal, $example:literal, $view:ident),)*) => {
        [$(Lesson {
            id: $id,
            title: $title,
            text: include_str!(concat!("../../../www/lessons/", $id, ".txt")),
            example: $example,
            view: View::$view,
        }),*]
    };
}

pub static LESSONS: [Lesson; 9] = lessons![
    ("bigraphs", "What is an interval bigraph?", "interval", Intervals),
    ("orderings", "One ordering says it all", "interval", Matrix),
    ("added-edges", "Added edges, and k", "first", Hand),
    ("obstructions", "What stops a merge", "repairs", Obstructions),
    ("greedy", "The greedy merge", "first", Merge),
    ("expansion", "Why a small k helps", "first", Expansion),
    ("counting", "Counting across a cut", "first", Tables),
    ("constraints", "Clauses are special", "first", Csp),
    ("hardness", "Is finding the orders hard?", "first", Partition),
];

impl Lesson {
    pub fn named(id: &str) -> Option<&'static Self> {
        LESSONS.iter().find(|lesson| lesson.id == id)
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::of_text(
            Example::named(self.example).expect("lessons use examples that exist").text(),
        );
        (snapshot.screen.view, snapshot.screen.lesson) = (self.view, Some(self.id.into()));
        snapshot.screen.sweep = if self.view == View::Tables { 5 } else { 0 };
        snapshot
    }
}
