//! Each number and each claim about a figure that the article makes, against the engine.

use super::*;
use crate::budget::{Budget, Meter};
use crate::course::read;
use crate::figure::{CrossingFigure, Drawing, OrderingFigure, ProofFigure, TableFigure};
use crate::gallery::atlas::{ATLAS, MOST_VERTICES};
use crate::gallery::cars::time_to_try;
use crate::gallery::errata::{Slip, printed_k};
use crate::order::{Analysis, Vertex};
use crate::solve::{Explanation, Task};
use crate::view::figure_of;
use crate::{count_models, parse, solve_maxsat};

const ARTICLE: &str = include_str!("../../www/paper.md");

fn slide(id: &str) -> Slide {
    read(ARTICLE).unwrap().0.slides.into_iter().find(|it| it.id.as_deref() == Some(id)).unwrap()
}

fn figure(id: &str) -> Drawing {
    figure_of(&opening_of(&slide(id)), Budget::default()).unwrap()
}

fn analysis(id: &str) -> Analysis {
    Analysis::of(slide(id).source().read().unwrap().formula)
}

#[track_caller]
fn says(id: &str, words: String) {
    assert!(slide(id).remarks.contains(&words), "{id} should say “{words}”");
}

#[test]
fn it_is_a_course_without_warnings_and_has_every_figure() {
    let (course, warnings) = read(ARTICLE).unwrap();
    assert_eq!(warnings, []);
    let html = page(&course, Place::OwnPage);
    assert!(!html.contains("no-figure"));
    // The workbench shows these sections for released links.
    for id in ["contents", "theorems", "errata", "questions", "one-side", "repair"] {
        assert!(html.contains(&format!(" id=\"{id}\"")), "{id}");
    }
}

#[test]
fn the_table_of_theorems_has_the_numbers_of_the_sections() {
    let course = read(ARTICLE).unwrap().0;
    let number = |id: &str| {
        course
            .number_of(course.slides.iter().position(|it| it.id.as_deref() == Some(id)).unwrap())
            .unwrap()
    };
    for (first, last) in [("bars", "matrix"), ("added-edges", "maxsat"), ("crossing", "repairs")] {
        says("theorems", format!("Sections {} to {} |", number(first), number(last)));
    }
    says(
        "theorems",
        format!(
            "Sections {}, {} and {} |",
            number("nested"),
            number("columns"),
            number("counting")
        ),
    );
    says("theorems", format!("Sections {} and {} |", number("greedy"), number("optimal")));
    for id in ["added-edges", "constraints", "hardness"] {
        says("theorems", format!("Section {} |", number(id)));
    }
}

#[test]
fn the_cars_take_as_long_as_it_says() {
    says("cars", format!("40 cars take {} and 60 cars take {}.", time_to_try(40), time_to_try(60)));
}

#[test]
fn the_conditions_are_shown_on_the_bars_that_the_text_names() {
    let names = |id| {
        let drawing = figure(id);
        let OrderingFigure { analysis, example, .. } = drawing.get().unwrap();
        assert_eq!(analysis.merge.k(), 0);
        let (own, covered) = example.clone().unwrap();
        let name = |vertex: Vertex| vertex.name(&analysis.formula).into_owned();
        Vec::from_iter([own].into_iter().chain(covered).map(name)).join(" ")
    };
    assert_eq!(names("orderings"), "D c d e f");
    assert_eq!(names("second-condition"), "e B C");
}

#[test]
fn the_buckets_are_as_many_as_it_says_and_the_hole_splits_that_of_a() {
    let buckets = |id| {
        let drawing = figure(id);
        let CrossingFigure { analysis, crossing, assignment } = drawing.get().unwrap();
        assert_eq!(analysis.merge.k(), 0);
        let longest_false = crossing.bucket_of(*assignment).longest_false();
        let of_longest = crossing.buckets.iter().filter(|it| it.longest_false() == Some(0)).count();
        (crossing.assignment_count(), crossing.buckets.len(), of_longest, longest_false)
    };
    let (assignments, count, ..) = buckets("nested");
    says("nested", format!("Here {assignments} assignments fall into {count} buckets."));
    assert_eq!(buckets("nested"), (32, 5, 1, Some(0)));
    assert_eq!(buckets("added-edges"), (32, 6, 2, Some(0)));
    assert_eq!(buckets("columns"), (16, 5, 1, Some(2)));
}

#[test]
fn the_tables_end_in_the_answers_that_it_gives() {
    let count = count_models(&analysis("counting").formula, Budget::default()).unwrap();
    says("counting", format!("This formula has {count} models."));
    let drawing = figure("counting");
    let table = &drawing.get::<TableFigure>().unwrap().picture.table;
    assert!(table.rows.total > 1 && table.columns.total > 1);
    let best = solve_maxsat(&analysis("maxsat").formula, Budget::default()).unwrap().unwrap();
    says("maxsat", format!("the least loss is {}.", best.cost()));
}

#[test]
fn each_proof_is_of_its_pattern_and_leaves_no_place() {
    for (id, roles) in [("obstructions", "A C C x z z"), ("three-clauses", "A B C x y z")] {
        let drawing = figure(id);
        let ProofFigure { analysis, obstruction, cases } = drawing.get().unwrap();
        let clauses = obstruction.clauses().map(Vertex::Clause).into_iter();
        let vertices = clauses.chain(obstruction.vars().map(Vertex::Var));
        assert_eq!(Vec::from_iter(vertices.map(|it| it.name(&analysis.formula))).join(" "), roles);
        assert_eq!(cases.next(*obstruction), None);
    }
}

#[test]
fn the_merge_the_errata_and_the_atlas_have_its_numbers() {
    let k = analysis("greedy").merge.k();
    says("greedy", format!("$q = {}$ fails and $q = {k}$ works", k - 1));
    let other = slide("optimal").bookmark.document.annotations.hand.unwrap().slots;
    assert!(
        other.is_sorted()
            && analysis("optimal").graph.added_counts(&other).iter().all(|&it| it <= k)
    );
    let crossed = Analysis::of(parse("x2\nx1").unwrap().formula);
    let printed = printed_k(&crossed.graph, &Slip::ALL);
    says("errata", format!("gives {printed} and the right k is {}.", crossed.merge.k()));
    assert_eq!(ATLAS.len(), 10);
    says("atlas", format!("up to {MOST_VERTICES} vertices"));
}

#[test]
fn a_sliding_rule_is_an_interval_formula_with_ten_rows_and_its_cnf_is_not() {
    let rules = analysis("rules");
    let meter = &mut Meter::new(Budget::default());
    let run = Explanation::new(&rules.formula, rules.merge.ordering(), Task::Count, meter).unwrap();
    assert_eq!(rules.merge.k(), 0);
    says("rules", format!("never has more than {} rows.", run.ps_values().width()));
    let cnf = parse("for i in 1..352: atmost(5, x[i..i+13])").unwrap().formula;
    assert!(Analysis::of(cnf).merge.k() > 100);
}
