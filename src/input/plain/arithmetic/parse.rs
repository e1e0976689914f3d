//! The grammar of arithmetic.
//!
//! ```text
//! let       = "let" name "=" sum
//! head      = ("for" | ",") name "in" domain | "if" condition, one after another
//! domain    = sum ".." sum | "range" "(" sums ")" | sum
//! condition = both ("or" both)*        both = negation ("and" negation)*
//! negation  = "not"* sum (comparison sum)*
//! sum       = product (("+" | "-") product)*
//! product   = factor (("*" | "/" | "%") factor)*
//! factor    = "-"* (digits | name ("[" sums "]")* | "[" sums "]" | "(" condition ")" | function "(" sums ")")
//! ```

use super::tree::{Comparison, Definition, Domain, Fault, Head, Number, Part, too_many_names};
use crate::input::text::narrowed;
use crate::input::{Problem, limits};

type Read<'text, Value = Number<'text>> = Result<Value, Fault<'text>>;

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

/// The name that starts the text, which may be empty.
pub fn leading_word(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    if text.starts_with(char::is_numeric) { &text[..0] } else { &text[..end] }
}

pub fn starts_loop(text: &str) -> bool {
    let mut words = Reader::new(text);
    words.take("for").and_then(|_| words.name()).and_then(|_| words.take("in")).is_some()
}

pub fn starts_let(text: &str) -> bool {
    let mut words = Reader::new(text);
    words.take("let").and_then(|_| words.name()).and_then(|_| words.take("=")).is_some()
}

#[derive(Clone)]
pub struct Reader<'text> {
    /// What has not been read yet.
    pub rest: &'text str,
    nesting: usize,
}

impl<'text> Reader<'text> {
    pub fn new(text: &'text str) -> Self {
        Self { rest: text, nesting: 0 }
    }

    /// A text that is one sum or condition and nothing more.
    pub fn whole(text: &'text str) -> Read<'text> {
        let mut reader = Self::new(text);
        let number = reader.condition()?;
        if reader.ahead().is_empty() { Ok(number) } else { Err(reader.unexpected("an operator")) }
    }

    /// The rest without blanks in front. Within brackets, where a list may go on in the next line,
    /// comments are blank too.
    fn ahead(&self) -> &'text str {
        let mut rest = self.rest.trim_start();
        while self.nesting > 0
            && rest.starts_with('#')
            && let Some((_, next)) = rest.split_once('\n')
        {
            rest = next.trim_start();
        }
        rest
    }

    /// What has been read since the rest was `start`.
    pub fn since(&self, start: &'text str) -> &'text str {
        start[..start.len() - self.rest.len()].trim_start()
    }

    fn unexpected(&self, expected: &'static str) -> Fault<'text> {
        let rest = self.ahead();
        let found = &rest[..leading_word(rest).len().max(rest.ceil_char_boundary(1))];
        (Problem::Unexpected { expected, found }, found)
    }

    /// A sign, or a word that is no start of a longer one.
    pub fn take(&mut self, wanted: &str) -> Option<&'text str> {
        let rest = self.ahead();
        let length = match rest.chars().next()? {
            first if first.is_alphabetic() => {
                (leading_word(rest) == wanted).then_some(wanted.len())
            }
            _ if rest.starts_with(wanted) => Some(wanted.len()),
            first => wanted.chars().eq([narrowed(first)]).then_some(first.len_utf8()),
        };
        let (taken, after) = rest.split_at(length?);
        self.rest = after;
        Some(taken)
    }

    pub fn take_any(&mut self, wanted: &[&str]) -> Option<&'text str> {
        wanted.iter().find_map(|wanted| self.take(wanted))
    }

    pub fn name(&mut self) -> Option<&'text str> {
        let rest = self.ahead();
        let name = Some(leading_word(rest)).filter(|name| !name.is_empty())?;
        self.rest = &rest[name.len()..];
        Some(name)
    }

    /// The rest starts as [`starts_let`] wants it.
    pub fn definition(&mut self) -> Read<'text, Definition<'text>> {
        let name = self.take("let").and_then(|_| self.name()).unwrap_or_default();
        self.take("=");
        Ok(Definition { name, value: self.sum()? })
    }

    /// The rest starts as [`starts_loop`] wants it.
    pub fn head(&mut self) -> Read<'text, Head<'text>> {
        let start = self.rest;
        let mut parts = Vec::new();
        while parts.len() <= limits::NAMED_NUMBERS {
            if self.take("if").is_some() {
                parts.push(Part::Filter(self.condition()?));
                continue;
            }
            let before = self.rest;
            let joint = [self.take(","), self.take("for")];
            match self.name() {
                Some(name) if joint != [None; 2] && self.take("in").is_some() => {
                    parts.push(Part::Each(name, self.domain()?));
                }
                _ => {
                    self.rest = before;
                    return Ok(Head { text: self.since(start), parts });
                }
            }
        }
        Err((too_many_names(), &start[..0]))
    }

    fn domain(&mut self) -> Read<'text, Domain<'text>> {
        let start = self.rest;
        if let Some(word) = self.take("range")
            && self.take("(").is_some()
        {
            let arguments = self.sums(")")?;
            if !(1..=3).contains(&arguments.len()) {
                return Err((Problem::RangeArguments, word));
            }
            return Ok(Domain::Range(word, arguments));
        }
        self.rest = start;
        match self.sum()? {
            first if self.take("..").is_some() => Ok(Domain::Span(first, self.sum()?)),
            list @ (Number::List(..) | Number::Name(_) | Number::Element(..)) => {
                Ok(Domain::List(self.since(start), list))
            }
            _ => Err(self.unexpected("a range such as 1..n")),
        }
    }

    fn condition(&mut self) -> Read<'text> {
        self.joined(&["or", "||", "|", "∨"], Self::both, Number::Any)
    }

    fn both(&mut self) -> Read<'text> {
        self.joined(&["and", "&&", "&", "∧"], Self::negation, Number::All)
    }

    fn joined(
        &mut self,
        signs: &[&str],
        operand: fn(&mut Self) -> Read<'text>,
        join: fn(Vec<Number<'text>>) -> Number<'text>,
    ) -> Read<'text> {
        let mut operands = vec![operand(self)?];
        while self.take_any(signs).is_some() {
            operands.push(operand(self)?);
        }
        Ok(if operands.len() == 1 { operands.remove(0) } else { join(operands) })
    }

    fn negation(&mut self) -> Read<'text> {
        let negations = std::iter::from_fn(|| self.take_any(&["not", "!", "¬"])).count();
        let first = self.sum()?;
        let mut others = Vec::new();
        while let Some(holds) = COMPARISONS.iter().find_map(|it| self.take(it.0).map(|_| it.1)) {
            others.push((holds, self.sum()?));
        }
        let number = if others.is_empty() { first } else { Number::Compared(first.into(), others) };
        Ok(if negations == 0 { number } else { Number::Is(negations % 2 == 0, number.into()) })
    }

    pub fn sum(&mut self) -> Read<'text> {
        self.chain(|reader| reader.take_any(&["+", "-"]), Self::product)
    }

    fn product(&mut self) -> Read<'text> {
        self.chain(Self::product_sign, Self::factor)
    }

    fn chain(
        &mut self,
        sign: fn(&mut Self) -> Option<&'text str>,
        operand: fn(&mut Self) -> Read<'text>,
    ) -> Read<'text> {
        let first = operand(self)?;
        let mut others = Vec::new();
        while let Some(sign) = sign(self) {
            others.push((sign, operand(self)?));
        }
        Ok(if others.is_empty() { first } else { Number::Chain(first.into(), others) })
    }

    /// `//` starts a comment, unless a number and no words follow it, as in Python's `n // 2`.
    fn product_sign(&mut self) -> Option<&'text str> {
        let Some(after) = self.ahead().strip_prefix("//").map(str::trim_start) else {
            return self.take_any(&["*", "/", "%", "mod"]);
        };
        let beyond = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_word = |word: &str| !["", "if", "for", "and", "or"].contains(&word);
        (beyond != after && !is_word(leading_word(beyond.trim_start()))).then(|| self.take("//"))?
    }

    fn factor(&mut self) -> Read<'text> {
        let signs = Vec::from_iter(std::iter::from_fn(|| self.take("-")));
        let start = self.ahead();
        let (digits, after) = start.split_at(start.bytes().take_while(u8::is_ascii_digit).count());
        let number = if !digits.is_empty() {
            self.rest = after;
            Number::Digits(digits)
        } else if self.take("(").is_some() {
            self.bracketed(")", Self::condition)?
        } else if self.take("[").is_some() {
            let items = self.sums("]")?;
            Number::List(self.since(start), items)
        } else {
            match self.name().ok_or_else(|| self.unexpected("a number"))? {
                name @ ("abs" | "min" | "max" | "len") if self.take("(").is_some() => {
                    Number::Call(name, self.sums(")")?)
                }
                name => self.element(name)?,
            }
        };
        Ok(if signs.len() % 2 == 1 { Number::Negative(signs[0], number.into()) } else { number })
    }

    fn element(&mut self, name: &'text str) -> Read<'text> {
        let mut indices = Vec::new();
        while let Some(inside) = self.rest.strip_prefix('[') {
            self.rest = inside;
            indices.extend(self.sums("]")?);
        }
        Ok(if indices.is_empty() { Number::Name(name) } else { Number::Element(name, indices) })
    }

    /// Sums with commas between them, up to and with the closing bracket.
    fn sums(&mut self, close: &str) -> Read<'text, Vec<Number<'text>>> {
        self.bracketed(close, |reader| {
            let mut sums = Vec::new();
            while reader.clone().take(close).is_none() {
                sums.push(reader.sum()?);
                if reader.take(",").is_none() {
                    break;
                }
            }
            Ok(sums)
        })
    }

    fn bracketed<Value>(
        &mut self,
        close: &str,
        inside: impl FnOnce(&mut Self) -> Read<'text, Value>,
    ) -> Read<'text, Value> {
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            let problem = Problem::OverLimit { limit: limits::NESTING, what: "levels of nesting" };
            return Err((problem, &self.rest[..0]));
        }
        let value = inside(self)?;
        let expected =
            if close == "]" { "a comma or a closing bracket" } else { "a closing bracket" };
        self.take(close).ok_or_else(|| self.unexpected(expected))?;
        self.nesting -= 1;
        Ok(value)
    }
}
