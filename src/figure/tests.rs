use fastrand::Rng;

use super::export::{Sheet, svg, tikz};
use super::lens::{Framing, Lens};
use super::marks::Shape;
use super::*;
use crate::budget::{Budget, Meter};
use crate::figure::camera::Camera;
use crate::formula::Formula;
use crate::gallery::partition::Construction;
use crate::gallery::{Family, Recipe};
use crate::input::parse;
use crate::order::search::witness;
use crate::order::{
    Analysis, Cases, ChosenMerge, MissingEdges, Moment, Schedule, Sketch, Trace, Vertex,
    valid_slots,
};
use crate::solve::{Explanation, Solver, Structure, Task, Weighing};
use crate::testing::{for_seeds, random_cnf, random_wcnf};

fn drawings(formula: Formula, rng: &mut Rng) -> Vec<Drawing> {
    let analysis = Shared::new(Analysis::of(formula));
    let meter = || Meter::new(Budget::default());
    let moment = Moment { attempt: rng.usize(0..3), step: rng.usize(0..=analysis.vertex_count()) };
    let frame = Shared::new(
        Trace::new(&analysis.graph, analysis.merge.k(), Schedule::Stepwise)
            .frame(&analysis.graph, moment),
    );
    let pooled =
        Trace::of_pool(&analysis.graph, Schedule::Galloping).frame(&analysis.graph, moment);
    let hand = Shared::new(ChosenMerge::new(&analysis.graph, valid_slots(&analysis.graph, &[])));
    let (selected, obstruction) = (
        rng.choice(analysis.formula.clause_ids()),
        rng.choice(analysis.obstructions.listed()).copied(),
    );
    let task = if rng.bool() { Task::Count } else { Task::MaxSat };
    let mut explanation =
        Explanation::new(&analysis.formula, analysis.merge.ordering(), task, &mut meter()).unwrap();
    let picture =
        Shared::new(explanation.picture(moment.step.min(300), None, &mut meter()).unwrap());
    let distribution = Solver::new(&analysis.formula, meter())
        .distribution(Weighing::Uniform, 1, 1)
        .unwrap()
        .map(Shared::new);
    let is_small = analysis.vertex_count() < 100;
    let found = is_small.then(|| witness(&analysis.graph, &mut meter()).unwrap()).flatten();
    let construction = if rng.bool() { Construction::Printed } else { Construction::Repaired };
    let structure = Shared::new(Structure::as_written(&analysis));
    let minor = crate::order::densest_minor(&analysis.graph, &mut meter().limited_to(100_000));
    let sketch = Sketch::can_hold(&analysis.graph).then(|| match rng.bool() {
        true => Shared::new(Sketch::apart(&analysis.graph)),
        false => Shared::new(Sketch::of_merge(&analysis.graph, &analysis)),
    });
    let analysis = || analysis.clone();
    let intervals = |bars, accent| IntervalFigure { analysis: analysis(), bars, accent };
    let mut drawings: Vec<Drawing> = vec![
        Placeholder("none").into(),
        DensityFigure(analysis()).into(),
        minor.map_or(Placeholder("no minor").into(), |minor| MinorFigure(minor).into()),
        MergeFigure { analysis: analysis(), frame, picked: None }.into(),
        MergeFigure { analysis: analysis(), frame: Shared::new(pooled), picked: None }.into(),
        IntervalFigure::of(analysis()).into(),
        intervals(IntervalBars::Computed, IntervalAccent::Cut(picture.cut)).into(),
        intervals(IntervalBars::Chosen(hand.clone()), IntervalAccent::None).into(),
        StructureFigure {
            analysis: analysis(),
            structure,
            widths: None,
            selected: selected.map(Vertex::Clause),
            verdict: None,
            hides_k: false,
        }
        .into(),
        GraphFigure {
            analysis: analysis(),
            added: Vec::new(),
            obstruction,
            picked: Vec::new(),
            is_editable: true,
        }
        .into(),
        MatrixFigure { analysis: analysis(), selected: selected.map(Vertex::Clause), obstruction }
            .into(),
        OwnLineFigure { analysis: analysis(), hand: hand.clone(), selected }.into(),
        CostFigure {
            analysis: analysis(),
            shown: hand.clone(),
            own: Some(hand.clone()),
            selected,
            budget: Some(1),
            name: "best",
        }
        .into(),
        HandFigure { analysis: analysis(), hand, selected, shows_best: true }.into(),
        ChartFigure {
            analysis: analysis(),
            values: Shared::new(explanation.ps_values()),
            cut: picture.cut,
        }
        .into(),
        TableFigure { analysis: analysis(), picture, hides_value: false, shows_sources: true }
            .into(),
        SharesFigure { analysis: analysis(), distribution, fixed: Vec::new() }.into(),
        GadgetFigure { reduction: Shared::new(construction.reduce("4 4 5 5 4 4", None).unwrap()) }
            .into(),
    ];
    if let Some(obstruction) = obstruction {
        let cases = Cases::after(rng.choice(0..5));
        drawings.push(ProofFigure { analysis: analysis(), obstruction, cases }.into());
        let missing = Shared::new(MissingEdges::of(&analysis(), &analysis().obstructions));
        drawings.push(
            MissingFigure { analysis: analysis(), missing, chosen: 0, is_editable: true }.into(),
        );
    }
    if let Some(sketch) = sketch {
        drawings.push(FittedFigure { analysis: analysis(), sketch: sketch.clone() }.into());
        drawings.push(SketchFigure { analysis: analysis(), sketch, selected: None }.into());
    }
    if let Some(found) = found {
        drawings.push(WitnessFigure { analysis: analysis(), subgraph: Shared::new(found) }.into());
    }
    if let Some(clause) = selected {
        drawings.push(intervals(IntervalBars::Computed, IntervalAccent::Clause(clause)).into());
    }
    drawings
}

#[test]
fn drawings_are_equal_if_their_figures_have_one_type_and_are_equal() {
    let analysis = Shared::new(Analysis::of(parse("a b").unwrap().formula));
    let plain = IntervalFigure::of(analysis.clone());
    let drawing = Drawing::from(plain.clone());
    assert_eq!(drawing, plain.clone().into());
    assert_eq!(drawing.get(), Some(&plain));
    assert_eq!(drawing.get::<ThumbnailFigure>(), None);
    assert_ne!(drawing, IntervalFigure { accent: IntervalAccent::Cut(0), ..plain }.into());
    assert_ne!(drawing, ThumbnailFigure { analysis }.into());
}

fn any_camera(rng: &mut Rng) -> Option<Camera> {
    let camera = Camera {
        level: rng.i32(-80..60),
        x: rng.u32(..) >> rng.u32(8..32),
        y: rng.u32(..) >> rng.u32(0..32),
    };
    rng.bool().then_some(camera)
}

#[test]
fn any_formula_at_any_size_gives_finite_geometry() {
    for_seeds(500, |rng| {
        let formula = if rng.bool() { random_cnf(rng, 12, 30) } else { random_wcnf(rng, 4, 4) };
        for drawing in drawings(formula, rng) {
            let scene = drawing.scene(
                (rng.u32(0..1200) >> rng.u32(0..3)) as f32,
                (rng.u32(0..600) >> rng.u32(0..3)) as f32,
                any_camera(rng),
            );
            let described = format!("{:?}{:?}", scene.items, scene.spots);
            assert!(!described.contains("NaN") && !described.contains("inf"), "{drawing:?}");
        }
    });
}

#[test]
fn a_large_formula_draws_only_a_bounded_part() {
    let formula = Recipe { k: 1, ..Recipe::new(Family::Interval, 10_000) }.build();
    let rng = &mut Rng::with_seed(1);
    for drawing in drawings(formula, rng) {
        for _ in 0..12 {
            let scene = drawing.scene(1000.0, 500.0, any_camera(rng));
            assert!(scene.items.len() < 900, "{} items", scene.items.len());
            assert!(svg::standalone(&scene, Theme::Light, "", "").len() < 700_000);
        }
    }
}

#[test]
fn zooming_keeps_the_item_under_the_pointer() {
    let analysis = Shared::new(Analysis::of(Recipe::new(Family::Window, 300).build()));
    let drawing = Drawing::from(SharesFigure { analysis, distribution: None, fixed: Vec::new() });
    let close = drawing.scene(800.0, 400.0, Some(Camera { level: 40, x: 6400, y: 0 }));
    let spot = close.spots[5];
    let closer =
        drawing.scene(800.0, 400.0, Some(close.lens.unwrap().moved(6, spot.area.centre(), ORIGIN)));
    assert!(closer.spots.len() < close.spots.len());
    assert_eq!(closer.spot_at(spot.area.centre()).map(|spot| spot.target), Some(spot.target));
}

#[test]
fn arrow_keys_reach_every_target_of_the_matrix() {
    let analysis = Shared::new(Analysis::of(parse("A [2]: a -b\nB: b c").unwrap().formula));
    let scene = Drawing::from(MatrixFigure { analysis, selected: None, obstruction: None })
        .scene(600.0, 400.0, None);
    let mut reached = vec![scene.spots[0].target];
    for index in 0..scene.spots.len() {
        for direction in [at(1.0, 0.0), at(-1.0, 0.0), at(0.0, 1.0), at(0.0, -1.0)] {
            let next = scene.next_target(scene.spot_of(reached[index]).unwrap(), direction, false);
            reached.extend(next.filter(|next| !reached.contains(next)));
        }
    }
    assert_eq!(reached.len(), 3 + 2 + 6 + 2);
    let first = scene.spots[0];
    assert_eq!(
        scene.next_target(first, at(1.0, 0.0), true).and_then(Target::vertex).map(Vertex::index),
        Some(1)
    );
}

#[test]
fn names_stay_text_in_every_export() {
    let analysis = Shared::new(Analysis::of(parse("a_b%: <b> \"\\\\x{&\" 雨").unwrap().formula));
    let drawing = Drawing::from(GraphFigure {
        analysis,
        added: Vec::new(),
        obstruction: None,
        picked: Vec::new(),
        is_editable: false,
    });
    let sheet = Sheet { drawing: &drawing, width: 900.0, height: 300.0 };
    let svg = svg::standalone(&sheet.scene(), Theme::Light, "<t>", "https://example.org/?a&b#v1=x");
    assert!(
        svg.contains(">&lt;b&gt;</text>")
            && svg.contains("<title>&lt;t&gt;")
            && svg.contains("?a&amp;b#v1=x")
            && !svg.contains("<b>")
    );
    let tex = tikz::document(sheet, Theme::Light, "https://example.org/?a&b#v1=x").unwrap().tex;
    for expected in [
        "{a\\_b\\%}",
        "{$<$b$>$}",
        "{$\\backslash$x$\\{$\\&}",
        "{?}",
        "\\href{https://example.org/?a\\&b\\#v1=x}",
    ] {
        assert!(tex.contains(expected), "{expected}");
    }
}

fn texts(item: &Item) -> Vec<&str> {
    let text = |mark| {
        if let &Mark { shape: Shape::Label(ref label), .. } = mark {
            Some(label.text.as_str())
        } else {
            None
        }
    };
    item.marks.iter().filter_map(text).collect()
}

/// Names that differ only in the middle, where a plain ellipsis would hide it.
fn long_names(count: usize) -> Formula {
    let name = |index: usize| format!("CONFIG_HTTP_OPTION_{index}_WITH_A_VERY_LONG_ENDING");
    let lines = (1..count).map(|index| format!("{} -{}\n", name(index), name(index + 1)));
    parse(&lines.collect::<String>()).unwrap().formula
}

#[test]
fn no_two_vertices_of_a_figure_look_alike_and_every_number_is_in_its_key() {
    for_seeds(60, |rng| {
        for drawing in drawings(long_names(rng.usize(3..40)), rng) {
            let scene =
                drawing.scene(rng.u32(300..1300) as f32, rng.u32(150..600) as f32, any_camera(rng));
            let named = scene.items.iter().filter(|item| item.key.starts_with("var:CONFIG"));
            let mut looks: Vec<String> =
                named.map(|item| texts(item).concat()).filter(|text| !text.is_empty()).collect();
            for look in looks.iter().filter(|look| look.contains('…')) {
                let number: String =
                    look.chars().take_while(|&c| c == '#' || c.is_ascii_digit()).collect();
                assert!(scene.names.key().any(|entry| entry.1 == number), "{look}");
            }
            looks.sort_unstable();
            assert!(looks.is_sorted_by(|a, b| a < b), "{looks:?}");
        }
    });
}

#[test]
fn the_merge_accounts_for_every_edge_of_the_current_clause_at_any_size() {
    let formula =
        Recipe { width: 12, shuffled: true, ..Recipe::new(Family::Interval, 400) }.build();
    let analysis = Shared::new(Analysis::of(formula));
    let trace = Trace::new(&analysis.graph, analysis.merge.k(), Schedule::Galloping);
    for step in [1, 50, 200] {
        let frame = trace.frame(&analysis.graph, Moment { attempt: 0, step });
        let crate::order::Event::Rejected { clause, added, .. } = frame.event else {
            panic!("q = 0 fits nowhere")
        };
        let figure =
            MergeFigure { analysis: analysis.clone(), frame: Shared::new(frame), picked: None };
        let scene = Drawing::from(figure).scene(800.0, 300.0, None);
        let count = |kind: &str| -> usize {
            let (own, beyond) =
                (format!("{kind}:c{}:", clause.number()), format!("beyond:{kind}:"));
            let worth = |item: &Item| match item.key.starts_with(&beyond) {
                true => texts(item)[0]
                    .chars()
                    .filter(char::is_ascii_digit)
                    .collect::<String>()
                    .parse()
                    .unwrap(),
                false => usize::from(item.key.starts_with(&own)),
            };
            scene.items.iter().map(worth).sum()
        };
        assert_eq!((count("edge"), count("added")), (analysis.graph.vars_of(clause).len(), added));
    }
}

#[test]
fn an_export_has_every_vertex_its_legend_and_its_key() {
    let analysis = Shared::new(Analysis::of(long_names(25)));
    let frame =
        Trace::new(&analysis.graph, 0, Schedule::Stepwise).frame(&analysis.graph, Moment::END);
    let matrix = MatrixFigure { analysis: analysis.clone(), selected: None, obstruction: None };
    for drawing in [
        Drawing::from(MergeFigure {
            analysis: analysis.clone(),
            frame: Shared::new(frame),
            picked: None,
        }),
        IntervalFigure::of(analysis).into(),
        matrix.into(),
    ] {
        assert!(drawing.scene(640.0, 240.0, None).lens.is_some());
        let scene = Sheet { drawing: &drawing, width: 640.0, height: 240.0 }.scene();
        assert_eq!(scene.items.iter().filter(|item| item.key.starts_with("var:")).count(), 25);
        assert!(scene.lens.is_none(), "{} × {}", scene.width, scene.height);
        assert!(scene.items.iter().all(|item| item.at.y < scene.height));
        let all: Vec<&str> = scene.items.iter().flat_map(texts).collect();
        assert!(
            all.contains(&"added edge")
                && all.iter().any(|text| text.ends_with("without a leading CONFIG_HTTP_OPTION_"))
        );
    }
}

#[test]
fn a_figure_too_large_for_tex_becomes_an_overview() {
    let analysis =
        Shared::new(Analysis::of(Recipe { width: 30, ..Recipe::new(Family::Window, 130) }.build()));
    let drawing = Drawing::from(MatrixFigure { analysis, selected: None, obstruction: None });
    let document =
        tikz::document(Sheet { drawing: &drawing, width: 600.0, height: 400.0 }, Theme::Dark, "")
            .unwrap();
    assert!(document.is_overview && document.tex.len() < 500_000);
}

#[test]
fn exports_have_the_colours_of_the_style_sheet() {
    let sheet = include_str!("../../www/styles/1-base.css").replace("#fff;", "#ffffff;");
    for (theme, name) in [(Theme::Light, "light"), (Theme::Dark, "dark")] {
        let (_, rest) = sheet.split_once(&format!("[data-theme=\"{name}\"] {{")).unwrap();
        let block = rest.split('}').next().unwrap();
        for (ink, hex) in Ink::NAMES.iter().zip(theme.colours()) {
            assert!(block.contains(&format!("--{ink}: #{hex};")), "{name} {ink}");
        }
    }
}

#[test]
fn a_window_that_jumps_keeps_its_focus_in_view_and_seldom_moves() {
    for width in [120.0, 340.0, 1000.0] {
        let lens = |focus| {
            let area = Area::new(0.0, 0.0, width, 100.0);
            Lens::new(Framing::row(area, 200, (28.0, 80.0), Some(focus)).in_jumps(), None)
        };
        assert!((0..200).all(|focus| (0.0..width).contains(&lens(focus).x(focus))));
        let moves = (1..200).filter(|&focus| lens(focus).x(0) != lens(focus - 1).x(0)).count();
        assert!(moves as f32 * width < 200.0 * 28.0 * 5.0, "{moves} moves at {width}");
    }
}

#[test]
fn tikz_spells_what_pdflatex_has_and_names_what_it_lacks() {
    let analysis = Shared::new(Analysis::of(parse("Γ ő Δ я").unwrap().formula));
    let drawing = Drawing::from(MatrixFigure { analysis, selected: None, obstruction: None });
    let sheet = Sheet { drawing: &drawing, width: 600.0, height: 300.0 };
    let document = tikz::document(sheet, Theme::Light, "").unwrap();
    assert!(["{\\Gamma}", "{\\Delta}", "{ő}"].iter().all(|it| document.tex.contains(it)));
    assert_eq!(document.unprintable, "я");
}
