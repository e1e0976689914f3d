//! The values of arithmetic. Division rounds down, and lists count from 1.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

use num_integer::Integer;

use super::tree::{Fault, Number, nearest_name};
use crate::input::Problem;
use crate::input::text::narrowed;

/// Of a list, so many numbers are shown.
const MOST_SHOWN: usize = 8;

#[derive(Clone, Debug)]
pub enum Value {
    Number(i64),
    List(Rc<Vec<Self>>),
}

/// The names of `let` and `for` with their values, the innermost last.
pub type Scope<'text> = [(&'text str, Value)];

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let items = match self {
            Self::Number(number) => return write!(out, "{number}"),
            Self::List(items) => items,
        };
        let shown = items.iter().take(MOST_SHOWN).map(|item| match item {
            Self::Number(number) => number.to_string(),
            Self::List(_) => "[…]".into(),
        });
        let more = (items.len() > MOST_SHOWN).then(|| "…".into());
        write!(out, "[{}]", Vec::from_iter(shown.chain(more)).join(","))
    }
}

fn value_of<'text>(name: &'text str, scope: &Scope<'text>) -> Result<Value, Fault<'text>> {
    match scope.iter().rfind(|entry| entry.0 == name) {
        Some((_, value)) => Ok(value.clone()),
        None => {
            let nearest = nearest_name(name, scope.iter().map(|entry| entry.0));
            Err((Problem::UnknownNumber(name, nearest), name))
        }
    }
}

impl<'text> Number<'text> {
    /// The value, which may be a list.
    pub fn value(&self, scope: &Scope<'text>) -> Result<Value, Fault<'text>> {
        match *self {
            Self::Name(name) => value_of(name, scope),
            Self::List(_, ref items) => {
                let values = items.iter().map(|item| item.value(scope));
                Ok(Value::List(Rc::new(values.collect::<Result<_, _>>()?)))
            }
            Self::Element(name, ref indices) => {
                indices.iter().try_fold(value_of(name, scope)?, |value, index| {
                    let Value::List(items) = value else {
                        return Err((Problem::NotAList(name), name));
                    };
                    let index = index.number(scope)?;
                    let place = usize::try_from(index).ok().and_then(|it| it.checked_sub(1));
                    let item = place.and_then(|place| items.get(place).cloned());
                    item.ok_or((Problem::OutsideList { name, index, length: items.len() }, name))
                })
            }
            _ => self.number(scope).map(Value::Number),
        }
    }

    /// The value, which must be a number.
    pub fn number(&self, scope: &Scope<'text>) -> Result<i64, Fault<'text>> {
        match *self {
            Self::Digits(digits) => digits.parse().map_err(|_| (Problem::Overflow, digits)),
            Self::Name(text) | Self::List(text, _) | Self::Element(text, _) => {
                match self.value(scope)? {
                    Value::Number(number) => Ok(number),
                    Value::List(_) => Err((Problem::NotANumber(text), text)),
                }
            }
            Self::Call(name, ref arguments) => call(name, arguments, scope),
            Self::Negative(sign, ref operand) => {
                operand.number(scope)?.checked_neg().ok_or((Problem::Overflow, sign))
            }
            Self::Chain(ref first, ref others) => {
                others.iter().try_fold(first.number(scope)?, |own, &(sign, ref other)| {
                    apply(own, sign, other.number(scope)?).map_err(|problem| (problem, sign))
                })
            }
            Self::Compared(ref first, ref others) => {
                let mut last = first.number(scope)?;
                let mut all_hold = true;
                for (holds, other) in others {
                    let next = other.number(scope)?;
                    all_hold &= holds(&last, &next);
                    last = next;
                }
                Ok(all_hold.into())
            }
            Self::Is(truth, ref operand) => Ok(((operand.number(scope)? != 0) == truth).into()),
            Self::All(ref operands) => Ok((!has_one(operands, false, scope)?).into()),
            Self::Any(ref operands) => Ok(has_one(operands, true, scope)?.into()),
        }
    }
}

/// Whether some operand has this truth. Those after it are not evaluated, and so may divide by 0.
fn has_one<'text>(
    operands: &[Number<'text>],
    truth: bool,
    scope: &Scope<'text>,
) -> Result<bool, Fault<'text>> {
    for operand in operands {
        if (operand.number(scope)? != 0) == truth {
            return Ok(true);
        }
    }
    Ok(false)
}

fn apply(own: i64, sign: &str, other: i64) -> Result<i64, Problem<'static>> {
    let value = match (sign.chars().next().map(narrowed), other) {
        (Some('+'), _) => own.checked_add(other),
        (Some('-'), _) => own.checked_sub(other),
        (Some('*'), _) => own.checked_mul(other),
        (_, 0) => return Err(Problem::DivisionByZero),
        (_, -1) if own == i64::MIN => None,
        (Some('/'), _) => Some(Integer::div_floor(&own, &other)),
        _ => Some(own.mod_floor(&other)),
    };
    value.ok_or(Problem::Overflow)
}

fn call<'text>(
    name: &'text str,
    arguments: &[Number<'text>],
    scope: &Scope<'text>,
) -> Result<i64, Fault<'text>> {
    match (name, arguments) {
        ("abs", [only]) => only.number(scope)?.checked_abs().ok_or((Problem::Overflow, name)),
        ("len", [only]) => match only.value(scope)? {
            Value::List(items) => Ok(items.len() as i64),
            Value::Number(_) => Err((Problem::LengthOfNumber, name)),
        },
        ("min" | "max", [first, others @ ..]) => {
            let choose = if name == "min" { i64::min } else { i64::max };
            let with = |own, other: &Number<'text>| Ok(choose(own, other.number(scope)?));
            others.iter().try_fold(first.number(scope)?, with)
        }
        _ => Err((Problem::ArgumentCount(name, 1), name)),
    }
}
