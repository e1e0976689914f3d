//! Reading, rewriting and rearranging a formula that is too large for the page to do so itself.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::context::Context;
use super::request::Job;
use crate::document::{Edit, Parsed, Source};
use crate::input::Diagnostic;
use crate::order::{Analysis, Look};

/// Reads a text.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Read(pub Source);

impl Job for Read {
    type Output = Result<Rc<Parsed>, Diagnostic>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(context.read(&self.0))
    }
}

/// Makes the text after an edit. There is none if the edit names a vertex that the formula lacks.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Rewrite(pub Source, pub Edit);

impl Job for Rewrite {
    type Output = Rc<str>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(self.1.rewrite(&*context.read(&self.0).ok()?)?.into())
    }
}

/// Analyses a formula in other orders, or with its tidy merge.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Arrange(pub Source, pub Look);

impl Job for Arrange {
    type Output = Rc<Analysis>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        context.shown(&self.0, &self.1)
    }
}
