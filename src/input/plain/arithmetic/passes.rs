//! The passes of a loop, and the limits on what ranges and loops may come to.
//!
//! Invariant: work is charged before it is done, so a text that is too large is refused at once.

use std::rc::Rc;

use super::evaluate::{Scope, Value};
use super::tree::{Domain, Fault, Head, Part};
use crate::input::text::offset_in;
use crate::input::{Problem, limits};

/// The values that a domain has.
enum Values {
    Steps { first: i64, step: i64, count: usize },
    Listed(Rc<Vec<Value>>),
}

impl Values {
    /// From `first` on, up to but without `end`.
    fn steps(first: i64, end: i128, step: i64) -> Self {
        let distance = (end - i128::from(first)) * i128::from(step.signum());
        let count = distance.max(0).unsigned_abs().div_ceil(step.unsigned_abs().into());
        Self::Steps { first, step, count: count.try_into().unwrap_or(usize::MAX) }
    }

    fn of<'text>(domain: &Domain<'text>, scope: &Scope<'text>) -> Result<Self, Fault<'text>> {
        match *domain {
            Domain::Span(ref first, ref last) => {
                Ok(Self::steps(first.number(scope)?, i128::from(last.number(scope)?) + 1, 1))
            }
            Domain::Range(word, ref arguments) => {
                let numbers = arguments.iter().map(|argument| argument.number(scope));
                match numbers.collect::<Result<Vec<_>, _>>()?[..] {
                    [end] => Ok(Self::steps(0, end.into(), 1)),
                    [first, end] => Ok(Self::steps(first, end.into(), 1)),
                    [first, end, step] if step != 0 => Ok(Self::steps(first, end.into(), step)),
                    _ => Err((Problem::RangeArguments, word)),
                }
            }
            Domain::List(text, ref list) => match list.value(scope)? {
                Value::List(items) => Ok(Self::Listed(items)),
                Value::Number(_) => Err((Problem::LoopOverNumber(text), text)),
            },
        }
    }

    fn count(&self) -> usize {
        match self {
            Self::Steps { count, .. } => *count,
            Self::Listed(items) => items.len(),
        }
    }

    fn get(&self, place: usize) -> Value {
        match self {
            // The value lies between the two ends, so only the product may wrap.
            Self::Steps { first, step, .. } => {
                Value::Number(first.wrapping_add(step.wrapping_mul(place as i64)))
            }
            Self::Listed(items) => items[place].clone(),
        }
    }
}

impl<'text> Head<'text> {
    /// The values of its names, one pass after the other.
    pub fn passes(
        &self,
        scope: &Scope<'text>,
        allowance: &mut Allowance,
    ) -> Result<Vec<Value>, Fault<'text>> {
        let mut passes = Passes {
            head: self,
            scope: scope.to_vec(),
            outer: scope.len(),
            values: Vec::new(),
            allowance: Some(allowance),
        };
        passes.from(0)?;
        passes.allowance = None;
        passes.from(0)?;
        Ok(passes.values)
    }
}

struct Passes<'head, 'text> {
    head: &'head Head<'text>,
    scope: Vec<(&'text str, Value)>,
    /// So many of the scope's names are not the head's.
    outer: usize,
    values: Vec<Value>,
    /// A first run charges for all, and leaves out the innermost range, which is most of the work.
    allowance: Option<&'head mut Allowance>,
}

impl<'text> Passes<'_, 'text> {
    fn from(&mut self, place: usize) -> Result<(), Fault<'text>> {
        let Head { text, ref parts } = *self.head;
        match parts.get(place) {
            None => self.values.extend(self.scope[self.outer..].iter().map(|it| it.1.clone())),
            Some(Part::Filter(filter)) if filter.number(&self.scope)? == 0 => {}
            Some(Part::Filter(_)) => self.from(place + 1)?,
            Some(&Part::Each(name, ref domain)) => {
                let values = Values::of(domain, &self.scope)?;
                if let Some(allowance) = &mut self.allowance {
                    // Each value has the rest of the head evaluated for it, and may be stored with the others.
                    let own = if let Domain::List(list, _) = domain { list.len() - 1 } else { 0 };
                    let each = text.len() - offset_in(text, name) as usize - own + parts.len();
                    let bytes = values.count().saturating_mul(each);
                    allowance.charge_tries(bytes).map_err(|problem| (problem, text))?;
                    if parts[place + 1..].iter().all(|part| matches!(part, Part::Filter(_))) {
                        return Ok(());
                    }
                }
                for index in 0..values.count() {
                    self.scope.push((name, values.get(index)));
                    self.from(place + 1)?;
                    self.scope.pop();
                }
            }
        }
        Ok(())
    }
}

/// What ranges and loops have come to so far, in bytes.
pub struct Allowance {
    is_quick: bool,
    written: usize,
    tried: usize,
}

impl Allowance {
    pub fn new(is_quick: bool) -> Self {
        Self { is_quick, written: 0, tried: 0 }
    }

    pub fn charge(&mut self, bytes: usize) -> Result<(), Problem<'static>> {
        let limit = limits::WRITTEN_OUT_BYTES[usize::from(self.is_quick)];
        spend(&mut self.written, bytes, limit, "bytes when its ranges and loops are written out")
    }

    fn charge_tries(&mut self, bytes: usize) -> Result<(), Problem<'static>> {
        let limit = limits::TRIED_BYTES[usize::from(self.is_quick)];
        spend(
            &mut self.tried,
            bytes,
            limit,
            "bytes when the heads of its loops are written once for each value; make the ranges shorter",
        )
    }
}

fn spend(
    spent: &mut usize,
    more: usize,
    limit: usize,
    what: &'static str,
) -> Result<(), Problem<'static>> {
    *spent = spent.saturating_add(more);
    if *spent > limit { Err(Problem::OverLimit { limit, what }) } else { Ok(()) }
}
