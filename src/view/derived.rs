//! What follows from a screen and is too costly to work out on every render.

use super::board::Board;
use crate::figure::Shared;
use crate::formula::{ClauseId, Var};
use crate::gallery::Exercise;
use crate::gallery::csp::clique_search;
use crate::gallery::exercise::Puzzle;
use crate::gallery::partition::{Construction, Invalid, Reduction};
use crate::link::{Play, Screen, View, Work};
use crate::order::{
    Analysis, BestFit, ChosenMerge, Frame, Incidence, Moment, Obstruction, Obstructions, Pick,
    Schedule, Sketch, Span, Trace, Vertex, valid_slots,
};

/// A value with the inputs that it was made from.
pub struct Memo<Key, Value>(Option<(Key, Shared<Value>)>);

impl<Key: PartialEq, Value> Memo<Key, Value> {
    fn update(&mut self, key: Key, make: impl FnOnce() -> Value) -> Shared<Value> {
        self.0.take_if(|(known, _)| *known != key);
        self.0.get_or_insert_with(|| (key, Shared::new(make()))).1.clone()
    }

    /// Is up to date in the views that `Derived::update` makes it for.
    pub fn get(&self) -> Shared<Value> {
        self.0.as_ref().expect("derived for this view").1.clone()
    }
}

impl<Key, Value> Default for Memo<Key, Value> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Key: Clone, Value> Clone for Memo<Key, Value> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

type Spans = Vec<Option<Span>>;
type Edges = Vec<(ClauseId, Var)>;
/// An exercise, with the formula that it is set on.
type Posed = (Exercise, Option<Shared<Analysis>>);
/// An obstruction with its index.
type Chosen = Option<(usize, Obstruction)>;

/// The graph with the user's repairs.
pub struct Repaired {
    pub edges: Vec<(ClauseId, Var)>,
    /// `None` while there are no repairs.
    graph: Option<Incidence>,
    pub obstructions: Obstructions,
    /// Those that the last repair brought about.
    pub fresh: Vec<Obstruction>,
}

#[derive(Clone, Default)]
pub struct Derived {
    pub trace: Memo<(Shared<Analysis>, Schedule, bool), Trace>,
    pub frame: Memo<(Shared<Trace>, Moment, Vec<Pick>), Frame>,
    pub hand: Memo<(Shared<Analysis>, Vec<u32>), ChosenMerge>,
    best_fit: Memo<(Shared<Analysis>, Vec<Vertex>), BestFit>,
    board: Memo<(Shared<Analysis>, Spans, Play), Board>,
    pub repaired: Memo<(Shared<Analysis>, Edges, Option<ClauseId>), Repaired>,
    pub obstruction: Memo<(Shared<Repaired>, usize), Chosen>,
    pub csp: Memo<usize, Analysis>,
    pub puzzle: Memo<Posed, Result<Shared<Puzzle>, String>>,
    pub reduction: Memo<(Construction, String, Option<usize>), Result<DrawnReduction, Invalid>>,
}

/// A reduction, with its layout in the form that figures take.
#[derive(Clone, PartialEq)]
pub struct DrawnReduction {
    pub reduction: Shared<Reduction>,
    pub analysis: Shared<Analysis>,
    pub merge: Shared<ChosenMerge>,
}

impl DrawnReduction {
    fn new(reduction: Reduction) -> Self {
        let analysis = Shared::new(Analysis::of(reduction.layout.formula.clone()));
        let merge = Shared::new(ChosenMerge::new(&analysis.graph, reduction.layout.slots.clone()));
        Self { reduction: Shared::new(reduction), analysis, merge }
    }
}

impl Repaired {
    fn new(analysis: &Analysis, edges: Edges, start: Option<ClauseId>) -> Self {
        let Some((_, earlier)) = edges.split_last() else {
            return Self {
                edges,
                graph: None,
                obstructions: match start {
                    Some(_) => Obstructions::of(&analysis.graph, start),
                    None => analysis.obstructions.clone(),
                },
                fresh: Vec::new(),
            };
        };
        let (before, graph) =
            (analysis.graph.with_edges(earlier), analysis.graph.with_edges(&edges));
        let obstructions = Obstructions::of(&graph, start);
        let fresh = obstructions
            .listed()
            .iter()
            .copied()
            .filter(|found| !found.has_twin_in(&before))
            .collect();
        Self { edges, graph: Some(graph), obstructions, fresh }
    }
}

impl Derived {
    /// `None` unless the screen is played on, with a formula that is small enough.
    pub fn board(&self, written: &Analysis, screen: &Screen) -> Option<Shared<Board>> {
        screen.playing().filter(|_| Sketch::can_hold(&written.graph)).map(|_| self.board.get())
    }

    /// `analysis` is the written formula in the orders that are chosen.
    pub fn update(
        &mut self,
        written: &Shared<Analysis>,
        analysis: &Shared<Analysis>,
        work: &Work,
        screen: &Screen,
    ) {
        let graph = &analysis.graph;
        match screen.view {
            View::Merge => {
                let key = (analysis.clone(), screen.schedule, screen.pool);
                let trace = self.trace.update(key, || screen.trace(analysis));
                self.frame.update((trace.clone(), screen.moment, screen.picks.clone()), || {
                    trace.frame_with(graph, screen.moment, &screen.picks)
                });
            }
            View::Hand => {
                let key = (analysis.clone(), work.hand.clone());
                self.hand.update(key, || ChosenMerge::new(graph, valid_slots(graph, &work.hand)));
            }
            View::Intervals if Sketch::can_hold(&written.graph) => {
                let graph = &written.graph;
                let best = |left_out: &[Vertex]| {
                    let key = (written.clone(), left_out.to_vec());
                    self.best_fit.update(key, || BestFit::of(graph, left_out))
                };
                if let Some(play) = screen.play {
                    let key = (written.clone(), work.bars.clone(), play);
                    self.board.update(key, || Board::new(graph, &work.bars, play, best));
                }
            }
            View::Exercise => {
                let posed = screen.exercise_or_default().answering(Vec::new());
                let key = (posed.clone(), posed.own.then(|| written.clone()));
                self.puzzle
                    .update(key, || posed.puzzle(|| Ok(written.as_rc().clone())).map(Shared::new));
            }
            View::Partition => {
                let (construction, numbers) =
                    (screen.construction, work.numbers_or_default(screen.construction));
                self.reduction.update((construction, numbers.to_owned(), work.groups), || {
                    construction.reduce(numbers, work.groups).map(DrawnReduction::new)
                });
            }
            View::Csp => {
                let size = screen.csp_or_default().variables;
                self.csp.update(size, || Analysis::of(clique_search(size)));
            }
            _ => {}
        }
        let repairs = work.repairs_in(&written.formula).into_iter();
        let edges: Edges = repairs.filter_map(|edge| analysis.shown_edge(edge)).collect();
        let selected = screen.selected_in(&analysis.formula).and_then(Vertex::as_clause);
        let start = selected.filter(|_| screen.view == View::Obstructions);
        let repaired = self.repaired.update((analysis.clone(), edges.clone(), start), || {
            Repaired::new(analysis, edges, start)
        });
        let graph = repaired.graph.as_ref().unwrap_or(graph);
        self.obstruction.update((repaired.clone(), screen.obstruction), || {
            repaired.obstructions.nearest(graph, screen.obstruction)
        });
    }
}
