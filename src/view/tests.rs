use super::*;
use crate::budget::Budget;
use crate::course;
use crate::figure::{Drawing, StructureFigure, TableFigure};
use crate::gallery::{Family, Recipe};
use crate::input::{Notation, write};
use crate::link::Settings;

fn figure(text: &str, settings: &str) -> Result<Drawing, NoFigure> {
    let mut stored = Settings::of(&Bookmark::of_text(text).into());
    for (key, value) in settings.split(' ').filter_map(|setting| setting.split_once('=')) {
        course::set(&mut stored, key, value).unwrap();
    }
    figure_of(&stored.finish().bookmark, Budget::default())
}

fn shuffled(size: usize) -> String {
    write(
        &Recipe { width: 4, shuffled: true, ..Recipe::new(Family::Window, size) }.build(),
        Notation::Dimacs,
    )
}

#[test]
fn every_view_of_the_formula_follows_the_orders() {
    let text = shuffled(14);
    for view in [
        "structure",
        "merge",
        "intervals",
        "obstructions",
        "matrix",
        "hand",
        "tables",
        "models",
        "expansion",
    ] {
        let k = |orders: &str| {
            let drawing = figure(&text, &format!("view={view} {orders}")).unwrap();
            drawing.analysis().unwrap().merge.k()
        };
        assert!(k("") > k("orders=clauses") && k("orders=found") == 0, "{view}");
        assert_eq!(k("solver_order=count"), k("orders=solver"), "{view}");
    }
    assert_eq!(figure(&text, "view=paper"), Err(NoFigure::InThisView));
}

#[test]
fn a_table_that_is_too_wide_on_screen_is_the_solver_s() {
    let drawing = figure(&shuffled(120), "view=tables sweep=9999").unwrap();
    let TableFigure { analysis, picture, .. } = drawing.get().unwrap();
    let formula = crate::parse(&shuffled(120)).unwrap().formula;
    let count = crate::count_models(&formula, Budget::default()).unwrap();
    assert_eq!((picture.cut, analysis.formula.var_count()), (analysis.vertex_count(), 120));
    assert_eq!(picture.table.values, [[count.to_string()]]);
}

#[test]
fn an_exported_structure_has_its_verdict_its_k_and_its_legend() {
    let drawing = figure("a b\nb c\nc a", "view=structure").unwrap();
    let scene =
        crate::figure::export::Sheet { drawing: &drawing, width: 720.0, height: 320.0 }.scene();
    let svg = crate::figure::export::svg::standalone(&scene, crate::figure::Theme::Light, "", "");
    for words in
        ["A line with 1 fault.", "k = 1", "3 variables across, 3 clauses down", "added edge"]
    {
        assert!(svg.contains(words), "{words}");
    }
    let without = figure("a b\nb c\nc a", "view=structure aside_variables=[1]").unwrap();
    assert_eq!(
        without.get::<StructureFigure>().unwrap().verdict.as_deref(),
        Some("Drawn without b")
    );
}
