//! The bars that a screen has in the user's hands.

use crate::figure::Shared;
use crate::link::Play;
use crate::order::{BestFit, Fit, Incidence, Sketch, Span, Vertex};

#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub sketch: Shared<Sketch>,
    pub fit: Fit,
    pub left_out: Vec<Vertex>,
    /// Of the vertices that are not left out. A drawing needs none once its bars fit exactly.
    pub best: Option<Shared<BestFit>>,
}

impl Board {
    /// Fitting starts with the bars apart. Drawing starts from the best bars, since its first move
    /// makes the formula follow them all.
    pub(super) fn new(
        graph: &Incidence,
        stored: &[Option<Span>],
        play: Play,
        mut best_without: impl FnMut(&[Vertex]) -> Shared<BestFit>,
    ) -> Self {
        let stored = Sketch::of_spans(graph, stored);
        let is_drawn =
            |sketch: &Sketch| sketch.left_out(graph).is_empty() && sketch.fit(graph).is_exact();
        let sketch = match play {
            Play::Fit => stored.unwrap_or_else(|| Sketch::apart(graph)),
            Play::Draw => {
                stored.filter(is_drawn).unwrap_or_else(|| best_without(&[]).sketch.clone())
            }
        };
        let (fit, left_out) = (sketch.fit(graph), sketch.left_out(graph));
        let best = (play == Play::Fit || !fit.is_exact()).then(|| best_without(&left_out));
        Self { sketch: Shared::new(sketch), fit, left_out, best }
    }

    /// Whether it is proved that no bars do better.
    pub fn is_least(&self) -> bool {
        let least = self.best.as_ref().filter(|best| best.is_proved).map_or(0, |best| best.k);
        self.fit.k() == Some(least)
    }
}
