//! Whole-number arithmetic in indices, bounds and the heads of loops, evaluated from its text.
//!
//! ```text
//! condition = both ("or" both)*        both = negation ("and" negation)*
//! negation  = "not"* sum (comparison sum)*
//! sum       = product (("+" | "-") product)*
//! product   = factor (("*" | "/" | "%") factor)*
//! factor    = "-"* (number | name | "(" condition ")" | function "(" sum ("," sum)* ")")
//! ```
//!
//! A condition is 1 or 0. Division rounds down.

use num_integer::Integer;

use crate::input::text::narrowed;
use crate::input::{Problem, limits};

/// A problem, with the part of the text that it is at.
pub type Fault<'text> = (Problem<'text>, &'text str);
/// A fault in a value is passed along with it, since `and` and `or` may not need that value.
pub type Value<'text> = Result<i64, Fault<'text>>;
type Read<'text> = Result<Value<'text>, Fault<'text>>;

type Comparison = fn(&i64, &i64) -> bool;

const COMPARISONS: [(&str, Comparison); 10] = [
    ("==", i64::eq),
    ("!=", i64::ne),
    ("<=", i64::le),
    (">=", i64::ge),
    ("=", i64::eq),
    ("≠", i64::ne),
    ("≤", i64::le),
    ("≥", i64::ge),
    ("<", i64::lt),
    (">", i64::gt),
];

/// The names of numbers with their values, the innermost last.
pub type Scope<'names> = [(&'names str, i64)];

pub fn value_in(scope: &Scope, name: &str) -> Option<i64> {
    scope.iter().rfind(|entry| entry.0 == name).map(|entry| entry.1)
}

/// The name that starts the text, which may be empty.
pub fn leading_word(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    if text.starts_with(char::is_numeric) { &text[..0] } else { &text[..end] }
}

/// The value of a text that is one sum or condition.
pub fn evaluate<'text>(text: &'text str, scope: &Scope) -> Value<'text> {
    let mut calculator = Calculator::new(text, scope);
    let value = calculator.condition()?;
    if calculator.rest.trim().is_empty() {
        value
    } else {
        Err(calculator.unexpected("an operator"))
    }
}

pub struct Calculator<'text, 'scope> {
    /// What has not been read yet.
    pub rest: &'text str,
    scope: &'scope Scope<'scope>,
    nesting: usize,
}

impl<'text, 'scope> Calculator<'text, 'scope> {
    pub fn new(text: &'text str, scope: &'scope Scope<'scope>) -> Self {
        Self { rest: text, scope, nesting: 0 }
    }

    pub fn unexpected(&self, expected: &'static str) -> Fault<'text> {
        let rest = self.rest.trim_start();
        let found = &rest[..leading_word(rest).len().max(rest.ceil_char_boundary(1))];
        (Problem::Unexpected { expected, found }, found)
    }

    /// A sign, or a word that is no start of a longer one.
    pub fn take(&mut self, wanted: &str) -> Option<&'text str> {
        let rest = self.rest.trim_start();
        let length = match rest.chars().next()? {
            first if first.is_alphabetic() => {
                Some(wanted.len()).filter(|_| leading_word(rest) == wanted)
            }
            _ if rest.starts_with(wanted) => Some(wanted.len()),
            first => Some(first.len_utf8()).filter(|_| wanted.chars().eq([narrowed(first)])),
        };
        let (taken, after) = rest.split_at(length?);
        self.rest = after;
        Some(taken)
    }

    fn take_any(&mut self, wanted: &[&str]) -> Option<&'text str> {
        wanted.iter().find_map(|wanted| self.take(wanted))
    }

    pub fn name(&mut self) -> Option<&'text str> {
        let rest = self.rest.trim_start();
        let name = Some(leading_word(rest)).filter(|name| !name.is_empty())?;
        self.rest = &rest[name.len()..];
        Some(name)
    }

    pub fn condition(&mut self) -> Read<'text> {
        let mut value = self.both()?;
        while self.take_any(&["or", "||", "|", "∨"]).is_some() {
            let other = self.both()?;
            value = value
                .and_then(|own| if own == 0 { other.map(|it| (it != 0).into()) } else { Ok(1) });
        }
        Ok(value)
    }

    fn both(&mut self) -> Read<'text> {
        let mut value = self.negation()?;
        while self.take_any(&["and", "&&", "&", "∧"]).is_some() {
            let other = self.negation()?;
            value = value
                .and_then(|own| if own == 0 { Ok(0) } else { other.map(|it| (it != 0).into()) });
        }
        Ok(value)
    }

    /// `i < j < k` holds if each of its comparisons does.
    fn negation(&mut self) -> Read<'text> {
        let negations = std::iter::from_fn(|| self.take_any(&["not", "!", "¬"])).count();
        let mut compared = self.sum()?.map(|first| (first, None));
        while let Some(holds) = COMPARISONS.iter().find_map(|it| self.take(it.0).map(|_| it.1)) {
            let next = self.sum()?;
            compared = compared.and_then(|(last, so_far): (i64, Option<bool>)| {
                next.map(|next| (next, Some(so_far != Some(false) && holds(&last, &next))))
            });
        }
        let value = compared.map(|(last, holds)| holds.map_or(last, i64::from));
        Ok((0..negations).fold(value, |value, _| value.map(|value| (value == 0).into())))
    }

    pub fn sum(&mut self) -> Read<'text> {
        let mut value = self.product()?;
        while let Some(sign) = self.take_any(&["+", "-"]) {
            let apply =
                if sign.starts_with(['+', '＋']) { i64::checked_add } else { i64::checked_sub };
            let other = self.product()?;
            value = value.and_then(|own| apply(own, other?).ok_or((Problem::Overflow, sign)));
        }
        Ok(value)
    }

    /// `//` starts a comment, unless a number and no words follow it, as in Python's `n // 2`.
    fn product_sign(&mut self) -> Option<&'text str> {
        let Some(after) = self.rest.trim_start().strip_prefix("//").map(str::trim_start) else {
            return self.take_any(&["*", "/", "%", "mod"]);
        };
        let beyond = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_word = |word: &str| !["", "if", "for", "and", "or"].contains(&word);
        (beyond != after && !is_word(leading_word(beyond.trim_start()))).then(|| self.take("//"))?
    }

    fn product(&mut self) -> Read<'text> {
        let mut value = self.factor()?;
        while let Some(sign) = self.product_sign() {
            let other = self.factor()?;
            value = value.and_then(|own| match (sign.chars().next().map(narrowed), other?) {
                (Some('*'), other) => own.checked_mul(other).ok_or((Problem::Overflow, sign)),
                (_, 0) => Err((Problem::DivisionByZero, sign)),
                (_, -1) if own == i64::MIN => Err((Problem::Overflow, sign)),
                (Some('/'), other) => Ok(Integer::div_floor(&own, &other)),
                (_, other) => Ok(own.mod_floor(&other)),
            });
        }
        Ok(value)
    }

    fn factor(&mut self) -> Read<'text> {
        let is_negated = std::iter::from_fn(|| self.take("-")).count() % 2 == 1;
        let start = self.rest.trim_start();
        let (digits, after) = start.split_at(start.bytes().take_while(u8::is_ascii_digit).count());
        let value = if !digits.is_empty() {
            self.rest = after;
            digits.parse().map_err(|_| (Problem::Overflow, digits))
        } else if self.take("(").is_some() {
            self.bracketed(Self::condition)?
        } else {
            match self.name().ok_or_else(|| self.unexpected("a number"))? {
                name @ ("abs" | "min" | "max") if self.take("(").is_some() => {
                    self.bracketed(|inside| inside.call(name))?
                }
                name => value_in(self.scope, name).ok_or((Problem::UnknownNumber(name), name)),
            }
        };
        let negated = |value: i64| value.checked_neg().ok_or((Problem::Overflow, &start[..0]));
        Ok(if is_negated { value.and_then(negated) } else { value })
    }

    fn call(&mut self, name: &'text str) -> Read<'text> {
        let mut value = self.sum()?;
        if name == "abs" {
            return Ok(value.and_then(|value| value.checked_abs().ok_or((Problem::Overflow, name))));
        }
        while self.take(",").is_some() {
            let (other, choose) = (self.sum()?, if name == "min" { i64::min } else { i64::max });
            value = value.and_then(|own| Ok(choose(own, other?)));
        }
        Ok(value)
    }

    fn bracketed(&mut self, inside: impl FnOnce(&mut Self) -> Read<'text>) -> Read<'text> {
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            let problem = Problem::OverLimit { limit: limits::NESTING, what: "levels of nesting" };
            return Err((problem, &self.rest[..0]));
        }
        let value = inside(self)?;
        self.nesting -= 1;
        self.take(")").ok_or_else(|| self.unexpected("a closing bracket"))?;
        Ok(value)
    }
}
