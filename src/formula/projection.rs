//! Which variables a projected count shows, and which it hides.

use super::{Formula, Var};

impl Formula {
    /// Whether some of the user's own variables are hidden. Helpers alone change no count.
    pub(crate) fn is_projected(&self) -> bool {
        self.projection.as_ref().is_some_and(|shown| shown.len() < self.user_var_count())
    }

    /// Helpers are hidden in a projected count, and only there.
    pub(crate) fn is_hidden(&self, var: Var) -> bool {
        self.is_projected()
            && self.projection.iter().all(|shown| shown.binary_search(&var).is_err())
    }

    /// The user's variables that are not hidden, in their order.
    pub(crate) fn shown_vars(&self) -> impl Iterator<Item = Var> + Clone {
        self.user_vars().filter(|&var| !self.is_hidden(var))
    }

    /// Hides those of the user's variables in `flipped` that are shown, and shows the others of them.
    pub(crate) fn flip_visibility(&mut self, flipped: impl Iterator<Item = Var>) {
        let mut is_flipped = vec![false; self.var_count];
        flipped
            .filter(|var| var.index() < self.var_count)
            .for_each(|var| is_flipped[var.index()] = true);
        let shown = self.user_vars().filter(|&var| self.is_hidden(var) == is_flipped[var.index()]);
        self.projection = Some(shown.collect());
    }
}
