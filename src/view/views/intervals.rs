//! The interval representation: of the merge, or moved by hand against a fixed graph, or moved by hand
//! with the formula following.

use serde::{Deserialize, Serialize};

use crate::document::{Change, Edit, Focus};
use crate::figure::{
    Drawing, FittedFigure, IntervalAccent, IntervalFigure, Shared, SketchFigure, Target,
};
use crate::formula::{ClauseId, Lit, Var};
use crate::order::{BestFit, Fit, Sketch, Span, Vertex};
use crate::sorting::sort_by_key;
use crate::view::definition::{Basis, Command, Handling, NoFigure, View};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Intervals {
    /// How the bars are moved by hand, or `None` for those of the merge.
    pub mode: Option<BarMode>,
}

/// The two ways to move intervals by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum BarMode {
    /// The graph is fixed, and the bars are to match it.
    Fit,
    /// The formula follows the bars.
    Draw,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    Mode(Option<BarMode>),
    /// Starts fitting from the intervals on screen.
    TakeUp,
    Move(Vertex, Span),
    /// Draws a new vertex, which is the one after the last of its side.
    Add(Vertex),
    /// Removes a vertex from the drawn formula. Fitting only leaves it out, or puts it back.
    Remove(Vertex),
    Apart,
    Best,
}

/// The bars in the user's hands, with how well they fit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Board {
    pub sketch: Shared<Sketch>,
    pub fit: Fit,
    pub left_out: Vec<Vertex>,
    /// The best bars for the vertices that are not left out. A drawing that fits exactly needs none.
    pub best: Option<Shared<BestFit>>,
}

fn best_without(subject: Subject, left_out: &[Vertex]) -> Shared<BestFit> {
    let written = subject.written();
    subject.memo.get((written.clone(), left_out.to_vec()), || BestFit::of(&written.graph, left_out))
}

impl Board {
    /// Fitting starts with the bars apart. Drawing starts from the best bars, since its first move
    /// makes the formula follow them all.
    fn new(subject: Subject, mode: BarMode) -> Self {
        let graph = &subject.written().graph;
        let stored = Sketch::of_spans(graph, &subject.annotations.bars);
        let is_drawn = |it: &Sketch| it.left_out(graph).is_empty() && it.fit(graph).is_exact();
        let sketch = match mode {
            BarMode::Fit => stored.unwrap_or_else(|| Sketch::apart(graph)),
            BarMode::Draw => {
                stored.filter(is_drawn).unwrap_or_else(|| best_without(subject, &[]).sketch.clone())
            }
        };
        let fit = sketch.fit(graph);
        let left_out = sketch.left_out(graph);
        let needs_best = mode == BarMode::Fit || !fit.is_exact();
        let best = needs_best.then(|| best_without(subject, &left_out));
        Self { sketch: Shared::new(sketch), fit, left_out, best }
    }

    /// Whether it is proved that no bars do better.
    pub fn is_least(&self) -> bool {
        let least = self.best.as_ref().filter(|best| best.is_proved).map_or(0, |best| best.k);
        self.fit.k() == Some(least)
    }
}

impl Intervals {
    /// The bars, if they are moved by hand and the formula is small enough for that.
    pub fn board(&self, subject: Subject) -> Option<Shared<Board>> {
        let mode = self.mode?;
        let key = (subject.written().clone(), subject.annotations.bars.clone(), mode);
        Sketch::can_hold(&subject.written().graph)
            .then(|| subject.memo.get(key, || Board::new(subject, mode)))
    }
}

impl View for Intervals {
    type Message = Message;

    /// Bars that are moved by hand have no orders, and stand in the rows of the text.
    fn basis(&self) -> Basis {
        if self.mode.is_some() { Basis::Written } else { Basis::Repaired }
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        if self.mode.is_none() {
            let accent =
                subject.selected_clause().map_or(IntervalAccent::None, IntervalAccent::Clause);
            let figure = IntervalFigure::of(subject.shown.clone());
            return Ok(IntervalFigure { accent, ..figure }.into());
        }
        let reason = format!("up to {} bars can be moved by hand", Sketch::MOST_BARS);
        let board = self.board(subject).ok_or(NoFigure::Because("Too many bars", reason))?;
        let analysis = subject.written().clone();
        let sketch = board.sketch.clone();
        Ok(SketchFigure { analysis, sketch, selected: subject.selected }.into())
    }

    fn interpret(
        &self,
        subject: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let is_graph = drawing.get::<FittedFigure>().is_some();
        Some(match (handling, self.mode) {
            (Handling::Pull, None) => Command::Send(Message::TakeUp),
            (Handling::Stretch(vertex, span), _) => Command::Send(Message::Move(vertex, span)),
            (Handling::Delete(Target::Bar(vertex, _)), _) => Command::Send(Message::Remove(vertex)),
            (Handling::Click(Target::Bar(vertex, _)), _) => {
                Command::Select((subject.selected != Some(vertex)).then_some(vertex))
            }
            (Handling::Click(Target::Vertex(vertex)), Some(mode)) if is_graph => match mode {
                BarMode::Fit => Command::Send(Message::Remove(vertex)),
                BarMode::Draw => Command::Select(Some(vertex)),
            },
            _ => return None,
        })
    }

    fn update(&mut self, subject: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        let graph = &subject.written().graph;
        match (message, self.mode) {
            (Message::Mode(mode), _) => {
                self.mode = mode;
                focus.selected = None;
                None
            }
            (Message::TakeUp, None) if Sketch::can_hold(graph) => {
                self.mode = Some(BarMode::Fit);
                focus.selected = None;
                Some(bars_of(&Sketch::of_merge(graph, subject.shown)))
            }
            (_, None) => None,
            (_, Some(BarMode::Fit)) => fitted(subject, &*self.board(subject)?, message),
            (_, Some(BarMode::Draw)) => drawn(subject, &*self.board(subject)?, message),
        }
    }

    fn go_to(&mut self, _: Subject, _: ClauseId) {
        self.mode = None;
    }
}

fn bars_of(sketch: &Sketch) -> Change {
    Change::Bars(sketch.spans().to_vec())
}

/// The sketch with one bar moved, unless it lies there already.
fn moved(board: &Board, vertex: Vertex, span: Span) -> Option<Sketch> {
    let mut sketch = Sketch::clone(&board.sketch);
    if sketch.get(vertex)? == span {
        return None;
    }
    sketch.set(vertex, Some(span));
    Some(sketch)
}

/// What a message does while the graph is fixed.
fn fitted(subject: Subject, board: &Board, message: Message) -> Option<Change> {
    match message {
        Message::Move(vertex, span) => Some(bars_of(&moved(board, vertex, span)?)),
        Message::Remove(vertex) if board.left_out.contains(&vertex) => {
            Some(bars_of(&put_back(subject, &board.sketch, vertex)?))
        }
        Message::Remove(vertex) => {
            board.sketch.get(vertex)?;
            let is_own = !subject.annotations.bars.is_empty()
                && board.best.as_ref().is_none_or(|best| best.sketch != *board.sketch);
            // Bars that the user has placed stay. Any others give way to the best ones for the rest.
            if !is_own {
                return Some(bars_of(&best_without(subject, &[vertex]).sketch));
            }
            let mut sketch = Sketch::clone(&board.sketch);
            for &other in &board.left_out {
                sketch = put_back(subject, &sketch, other)?;
            }
            sketch.set(vertex, None);
            Some(bars_of(&sketch))
        }
        Message::Apart => Some(bars_of(&Sketch::apart(&subject.written().graph))),
        Message::Best => Some(bars_of(&board.best.as_ref()?.sketch)),
        Message::Mode(_) | Message::TakeUp | Message::Add(_) => None,
    }
}

/// The sketch with a vertex that was left out where it fits best. The other bars stay.
fn put_back(subject: Subject, sketch: &Sketch, vertex: Vertex) -> Option<Sketch> {
    let fit_with = |span| {
        let mut sketch = sketch.clone();
        sketch.set(vertex, Some(span));
        let fit = sketch.fit(&subject.written().graph);
        (fit.missing.len(), fit.extra.len(), sketch)
    };
    let all = spans_for(subject, sketch, vertex).into_iter().map(fit_with);
    Some(all.min_by_key(|&(missing, extra, _)| (missing, extra))?.2)
}

/// The shortest bars for a vertex that overlap the bars of all its neighbours.
fn spans_for(subject: Subject, sketch: &Sketch, vertex: Vertex) -> Vec<Span> {
    let graph = &subject.written().graph;
    let is_neighbour = |other: &Vertex| match (vertex, *other) {
        (Vertex::Clause(clause), Vertex::Var(var)) | (Vertex::Var(var), Vertex::Clause(clause)) => {
            graph.has_edge(clause, var)
        }
        _ => false,
    };
    let neighbours: Vec<Span> =
        graph.vertices().filter(is_neighbour).filter_map(|other| sketch.get(other)).collect();
    let first_end = neighbours.iter().map(|span| span.1).min().unwrap_or(sketch.length() - 1);
    let last_start = neighbours.iter().map(|span| span.0).max().unwrap_or(0);
    if first_end <= last_start {
        return vec![Span(first_end, last_start)];
    }
    (last_start..=first_end).map(|cell| Span(cell, cell)).collect()
}

/// What a message does while the formula follows the bars.
fn drawn(subject: Subject, board: &Board, message: Message) -> Option<Change> {
    let erased = &subject.annotations.erased;
    let mut sketch = Sketch::clone(&board.sketch);
    match message {
        Message::Move(vertex, span) => Some(following(subject, &moved(board, vertex, span)?)),
        Message::Remove(vertex) => {
            sketch.get(vertex)?;
            sketch.remove(vertex);
            let edit = Edit::Remove(vertex);
            let follow = |&(clause, literal): &(ClauseId, Lit)| {
                edit.follow_clause(clause).zip(edit.follow_literal(literal))
            };
            let erased = erased.iter().filter_map(follow).collect();
            Some(Change::Draw(edit, sketch.spans().to_vec(), erased))
        }
        Message::Add(vertex) if sketch.spans().len() < Sketch::MOST_BARS => {
            sketch.insert(vertex);
            let edit = if vertex.as_var().is_some() { Edit::AddVar } else { Edit::AddClause };
            Some(Change::Draw(edit, sketch.spans().to_vec(), erased.clone()))
        }
        Message::Add(_) | Message::Mode(_) | Message::TakeUp | Message::Apart | Message::Best => {
            None
        }
    }
}

/// The change after which each clause has exactly the variables that its bar overlaps.
fn following(subject: Subject, sketch: &Sketch) -> Change {
    let formula = &subject.written().formula;
    let mut clauses = Vec::new();
    let mut erased = Vec::new();
    for clause in formula.clause_ids() {
        let overlaps = |var| sketch.overlap((clause, var)) == Some(true);
        let earlier = subject.annotations.erased.iter().filter(|it| it.0 == clause).map(|it| it.1);
        let ever = formula.clause(clause).iter().copied().chain(earlier);
        let (mut kept, gone): (Vec<Lit>, Vec<Lit>) = ever.partition(|it| overlaps(it.var()));
        let is_new = |var: &Var| overlaps(*var) && kept.iter().all(|it| it.var() != *var);
        let new: Vec<Lit> = formula.vars().filter(is_new).map(|var| Lit::new(var, true)).collect();
        kept.extend(new);
        if kept != formula.clause(clause) {
            sort_by_key(&mut kept, |literal| literal.var());
        }
        erased.extend(gone.into_iter().map(|literal| (clause, literal)));
        clauses.push(kept);
    }
    if formula.clause_ids().all(|clause| formula.clause(clause) == clauses[clause.index()]) {
        return bars_of(sketch);
    }
    Change::Draw(Edit::Redraw(clauses), sketch.spans().to_vec(), erased)
}
