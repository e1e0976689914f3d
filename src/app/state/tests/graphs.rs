use super::*;
use crate::input::GraphForm;
use crate::link::Play;
use crate::order::{Sketch, Span};

fn playing(text: &str, play: Play) -> State {
    let mut state = state(text);
    state.apply(ScreenChange::View(View::Intervals).into());
    state.apply(ScreenChange::Play(Some(play)).into());
    state
}

#[test]
fn a_text_that_is_switched_to_a_graph_leads_with_its_answer_and_stays_one_when_edited() {
    let mut state = state("1 1 0\n0 1 1\n1 0 1");
    state.apply(Change::Graph(Some(GraphForm::Matrix)).into());
    settle(&mut state);
    assert_eq!((state.screen.view, state.screen.any_order), (View::Obstructions, true));
    assert_eq!(state.looks.found.as_ref().map(|it| it.verdict.lower_bound), Some(1));
    state.apply(Change::Text("1 1 0\n0 1 1\n1 0".into()).into());
    assert!(matches!(state.status, Status::Failed(_)));
    state.apply(Change::Text("1 1 0\n0 1 1".into()).into());
    state.apply(Change::SwapSides.into());
    state.apply(Edit::Cycle(ClauseId::from_index(0), Var::from_index(0)).into());
    assert_eq!(&*state.work.text, "# vars: c1 c2\nx1\nx2 c1\nx2 c2\nx3 c2\n");
    assert_eq!(
        (state.work.graph, state.written().formula.clause_count()),
        (Some(GraphForm::Edges), 3)
    );
    state.apply(Change::Text("rain -> wet".into()).into());
    assert_eq!((state.work.graph, &state.status), (None, &Status::Current));
}

#[test]
fn fitting_never_changes_the_text_and_drawing_always_matches_the_bars() {
    for_seeds(60, |rng| {
        let play = if rng.bool() { Play::Fit } else { Play::Draw };
        let text = rng
            .choice([
                "A: a -b\nB: b -c\nC: c -a",
                "[(0, 1), (1, 2), (2, 3)]",
                "p cnf 2 1\n1 -2 0",
                "",
            ])
            .unwrap();
        let mut state = playing(text, play);
        for _ in 0..25 {
            let (graph, before) = (&state.written().graph, state.subject().board().unwrap());
            let (start, mut wanted) = (rng.u32(0..6), Sketch::clone(&before.sketch));
            let change = match (rng.u8(0..8), rng.choice(Vec::from_iter(graph.vertices()))) {
                (0, _) | (_, None) => {
                    BarChange::Add(Vertex::Var(Var::from_index(graph.var_count())))
                }
                (1, _) => {
                    BarChange::Add(Vertex::Clause(ClauseId::from_index(graph.clause_count())))
                }
                (2, Some(vertex)) => BarChange::Remove(vertex),
                (_, Some(vertex)) => BarChange::Move(vertex, Span(start, start + rng.u32(0..3))),
            };
            match change {
                BarChange::Add(vertex) => wanted.insert(vertex),
                BarChange::Remove(vertex) => wanted.remove(vertex),
                BarChange::Move(vertex, span) => wanted.set(vertex, Some(span)),
                _ => unreachable!(),
            }
            state.apply(change.into());
            assert_eq!(state.status, Status::Current, "{}", state.work.text);
            let board = state.subject().board().unwrap();
            let is_moved = matches!(change, BarChange::Move(..)) && wanted != *before.sketch;
            match play {
                Play::Fit => assert_eq!(&*state.work.text, text),
                Play::Draw if is_moved || before.fit.is_exact() => {
                    assert_eq!((board.fit.is_exact(), &*board.sketch), (true, &wanted))
                }
                Play::Draw => {}
            }
        }
        while state.history.can_undo() {
            state.apply(Action::Undo);
        }
        assert_eq!(state.work, Snapshot::of_text(text).work);
    });
}

#[test]
fn a_literal_comes_back_with_its_sign_even_after_other_bars_are_removed() {
    let mut state = playing("A: a\nB [3]: a -b", Play::Draw);
    let (first, second) = (Var::from_index(0), Var::from_index(1));
    state.apply(BarChange::Move(Vertex::Var(second), Span(7, 7)).into());
    assert!(state.work.text.ends_with("B [3]: a\n"));
    state.apply(BarChange::Remove(Vertex::Var(first)).into());
    state.apply(BarChange::Remove(Vertex::Clause(ClauseId::from_index(0))).into());
    state.apply(BarChange::Move(Vertex::Var(first), Span(0, 7)).into());
    assert_eq!(&*state.work.text, "vars: b\nB [3]: -b\n");
}

#[test]
fn drawing_asks_before_it_replaces_a_text_that_is_no_cnf() {
    let mut state = playing("a <-> b", Play::Draw);
    state.apply(BarChange::Move(Vertex::Var(Var::from_index(0)), Span(7, 7)).into());
    assert!(matches!(state.dialog, Some(Dialog::Rewrite(_))) && &*state.work.text == "a <-> b");
}
