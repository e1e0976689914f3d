//! Graphs as input, and bars by hand.

use super::*;
use crate::input::GraphForm;
use crate::order::{Sketch, Span};
use crate::view::views::intervals::{BarMode, Board, Message};

fn by_hand(text: &str, mode: BarMode) -> Window {
    let mut window = typed(text);
    window.send(ViewId::Intervals);
    window.send(Action::send(Message::Mode(Some(mode))));
    window
}

fn board(window: &Window) -> Shared<Board> {
    window.screen().views.intervals.board(window.subject()).unwrap()
}

#[test]
fn a_text_that_is_switched_to_a_graph_leads_with_its_answer_and_stays_one_until_replaced() {
    let mut window = typed("1 1 0\n0 1 1\n1 0 1");
    window.send(Change::Graph(Some(GraphForm::Matrix)));
    window.settle();
    let screen = window.screen();
    assert_eq!((screen.view, screen.views.obstructions.is_any_order), (ViewId::Obstructions, true));
    assert_eq!(window.subject().found().map(|it| it.verdict.lower_bound), Some(1));
    window.send(Change::Text("1 1 0\n0 1 1\n1 0".into()));
    assert!(matches!(window.workspace.reading().status, Status::Failed(_)));
    window.send(Change::Text("1 1 0\n0 1 1".into()));
    window.send(Change::SwapSides);
    window.send(Edit::Cycle(clause(0), var(0)));
    assert_eq!(window.text(), "# vars: c1 c2\nx1\nx2 c1\nx2 c2\nx3 c2\n");
    assert_eq!(window.document().source.graph, Some(GraphForm::Edges));
    assert_eq!(window.subject().written().formula.clause_count(), 3);
    window.send(Change::SwapSides);
    window.send(Action::Replace { text: "r".into(), is_pasted: false, gesture: Gesture::Single });
    assert_eq!(*window.document(), crate::document::Document::of_text("r"));
}

#[test]
fn a_pasted_table_has_no_answer_until_its_reading_is_settled() {
    let mut window = typed("p q");
    window.send(pasted("user,item\n1,1\n2,1\n2,2"));
    window.settle();
    assert!(window.is_importing() && window.answers().count.is_none());
    assert_eq!(window.subject().written().graph.clause_count(), 2);
    // A reload shows the likely reading, and does not ask again.
    let reloaded = linked(&window.snapshot());
    assert!(!reloaded.is_importing() && reloaded.document() == window.document());

    window.send(Change::Graph(None));
    window.send(Action::ConfirmImport);
    window.settle();
    let parsed = window.answers().parsed.unwrap();
    assert!(parsed.graph_form.is_none() && parsed.warnings.iter().all(|it| it.as_graph.is_none()));

    window.send(pasted("a x\na y\nb y"));
    window.send(Action::Undo);
    assert!(!window.is_importing() && window.text().starts_with("user"));
    window.send(pasted("a x\na y\nb y"));
    window.send(Action::ConfirmImport);
    assert_eq!(window.screen().view, ViewId::Obstructions);
}

#[test]
fn fitting_never_changes_the_text_and_drawing_always_matches_the_bars() {
    let texts = ["A: a -b\nB: b -c\nC: c -a", "[(0, 1), (1, 2), (2, 3)]", "p cnf 2 1\n1 -2 0", ""];
    for_seeds(60, |rng| {
        let mode = if rng.bool() { BarMode::Fit } else { BarMode::Draw };
        let text = rng.choice(texts).unwrap();
        let mut window = by_hand(text, mode);
        for _ in 0..25 {
            let graph = &window.subject().written().graph;
            let before = board(&window);
            let start = rng.u32(0..6);
            let message = match (rng.u8(0..8), rng.choice(Vec::from_iter(graph.vertices()))) {
                (0, _) | (_, None) => Message::Add(Vertex::Var(var(graph.var_count()))),
                (1, _) => Message::Add(Vertex::Clause(clause(graph.clause_count()))),
                (2, Some(vertex)) => Message::Remove(vertex),
                (_, Some(vertex)) => Message::Move(vertex, Span(start, start + rng.u32(0..3))),
            };
            let mut wanted = Sketch::clone(&before.sketch);
            match message {
                Message::Add(vertex) => wanted.insert(vertex),
                Message::Remove(vertex) => wanted.remove(vertex),
                Message::Move(vertex, span) => wanted.set(vertex, Some(span)),
                _ => unreachable!(),
            }
            window.send(Action::send(message));
            assert_eq!(window.workspace.reading().status, Status::Current, "{}", window.text());
            let after = board(&window);
            let is_moved = matches!(message, Message::Move(..)) && wanted != *before.sketch;
            match mode {
                BarMode::Fit => assert_eq!(window.text(), text),
                BarMode::Draw if is_moved || before.fit.is_exact() => {
                    assert_eq!((after.fit.is_exact(), &*after.sketch), (true, &wanted))
                }
                BarMode::Draw => {}
            }
        }
        while window.history.can_undo() {
            window.send(Action::Undo);
        }
        assert_eq!(*window.document(), crate::document::Document::of_text(text));
    });
}

#[test]
fn a_literal_comes_back_with_its_sign_even_after_other_bars_are_removed() {
    let mut window = by_hand("A: a\nB [3]: a -b", BarMode::Draw);
    window.send(Action::send(Message::Move(Vertex::Var(var(1)), Span(7, 7))));
    assert!(window.text().ends_with("B [3]: a\n"));
    window.send(Action::send(Message::Remove(Vertex::Var(var(0)))));
    window.send(Action::send(Message::Remove(Vertex::Clause(clause(0)))));
    window.send(Action::send(Message::Move(Vertex::Var(var(0)), Span(0, 7))));
    assert_eq!(window.text(), "vars: b\nB [3]: -b\n");
}

#[test]
fn drawing_asks_before_it_replaces_a_text_that_is_no_cnf() {
    let mut window = by_hand("a <-> b", BarMode::Draw);
    window.send(Action::send(Message::Move(Vertex::Var(var(0)), Span(7, 7))));
    assert!(matches!(window.dialog, Some(Dialog::Rewrite(_))) && window.text() == "a <-> b");
}

#[test]
fn undoing_a_drag_of_a_computed_bar_brings_back_the_computed_bars() {
    let mut window = typed("A: a -b\nB: b -c");
    window.send(ViewId::Intervals);
    let before = window.snapshot();
    for message in [Message::TakeUp, Message::Move(Vertex::Var(var(0)), Span(5, 6))] {
        window.send(Action::Send(message.into(), Gesture::Drag));
    }
    window.send(Action::Undo);
    assert_eq!(window.snapshot(), before);
}

#[test]
fn leaving_a_vertex_out_moves_none_of_the_user_s_bars() {
    let mut window = by_hand("A: a -b\nB: b -c\nC: c -a", BarMode::Fit);
    window.send(Action::send(Message::Move(Vertex::Var(var(0)), Span(2, 5))));
    let mut expected = Sketch::clone(&board(&window).sketch);
    expected.set(Vertex::Var(var(1)), None);
    window.send(Action::send(Message::Remove(Vertex::Var(var(1)))));
    assert_eq!(*board(&window).sketch, expected);
}

#[test]
fn a_vertex_that_is_put_back_moves_no_other_bar_and_misses_no_edge() {
    for_seeds(30, |rng| {
        let mut window = by_hand("A: a -b\nB: b -c\nC: c -a\nD: d", BarMode::Fit);
        let vertices = Vec::from_iter(window.subject().written().graph.vertices());
        let vertex = *rng.choice(&vertices).unwrap();
        window.send(Action::send(Message::Remove(vertex)));
        let moved = *rng.choice(&vertices).unwrap();
        window.send(Action::send(Message::Move(moved, Span(1, rng.u32(1..7)))));
        let before = board(&window);
        window.send(Action::send(Message::Remove(vertex)));
        let after = board(&window);
        assert!(
            vertices
                .iter()
                .all(|&it| (before.sketch.get(it) == after.sketch.get(it)) == (it != vertex))
        );
        assert_eq!(after.fit.missing, before.fit.missing);
    });
}
