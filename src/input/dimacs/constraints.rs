//! Lines that are not clauses: XOR (`x 1 -2 0`), KNF (`k 2 1 2 3 0`) and CNF+ (`1 2 3 <= 1`).

use super::literal::literal_number;
use crate::formula::Expr;
use crate::formula::{ClauseId, Formula, Lit, Weight};
use crate::input::logic::{Converted, Converter, Heading};
use crate::input::text::{Line, Words, integer, offset_in};
use crate::input::{Diagnostic, Place, Problem};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Xor,
    Klause,
    Bounded,
}

pub struct Constraint {
    pub rule: Expr,
    /// How many clauses stand before it.
    pub after: usize,
    pub weight: Option<Weight>,
    pub start: u32,
    pub place: Place,
}

impl Shape {
    /// `words` start where a clause's literals would.
    #[inline]
    pub fn of(words: &Words) -> Option<Self> {
        let rest = words.rest();
        match rest.as_bytes().first()? {
            b'x' | b'X' if !rest[1..].starts_with(char::is_alphabetic) => Some(Self::Xor),
            b'k' | b'K' if rest[1..].starts_with(char::is_whitespace) => Some(Self::Klause),
            _ => (!rest.ends_with(" 0") || rest.ends_with("= 0"))
                .then(|| rest.contains('='))?
                .then_some(Self::Bounded),
        }
    }

    fn pattern(self) -> &'static str {
        match self {
            Self::Xor => "x LITERALS 0",
            Self::Klause => "k BOUND LITERALS 0",
            Self::Bounded => "LITERALS <= BOUND` or `LITERALS >= BOUND",
        }
    }

    pub fn read(self, line: Line, words: Words) -> Result<Expr, Diagnostic> {
        let malformed = || Problem::BadDirective(self.pattern()).at(line.whole());
        let bound = |word| integer(word).ok_or_else(malformed);
        let mut words: Vec<&str> = words.collect();
        if self != Self::Bounded {
            words[0] = &words[0][1..];
            words.retain(|word| !word.is_empty());
            words.pop_if(|last| integer(last) == Some(0)).ok_or_else(malformed)?;
        }
        let (literals, least, most) = match (self, &words[..]) {
            (Self::Xor, literals) => (literals, 0, 0),
            (Self::Klause, [least, literals @ ..])
            | (Self::Bounded, [literals @ .., ">=", least]) => (literals, bound(least)?, i128::MAX),
            (Self::Bounded, [literals @ .., "<=", most]) => (literals, 0, bound(most)?),
            _ => return Err(malformed()),
        };
        let leaf = |word: &&str| match literal_number(line, word)? {
            0 => Err(malformed()),
            number => Ok(Expr::Leaf(Lit::from_dimacs(number))),
        };
        let operands = literals.iter().map(leaf).collect::<Result<_, _>>()?;
        let clamped = |bound: i128| usize::try_from(bound.max(0)).unwrap_or(usize::MAX);
        Ok(match self {
            Self::Xor => Expr::Xor(operands),
            _ if most < 0 => Expr::Between { least: 1, most: 0, operands },
            _ => Expr::Between { least: clamped(least), most: clamped(most), operands },
        })
    }
}

impl Constraint {
    pub fn new(text: &str, line: Line, rule: Expr, after: usize, weight: Option<Weight>) -> Self {
        Self { rule, after, weight, start: offset_in(text, line.text), place: line.whole() }
    }
}

/// The clauses, with the constraints converted in their places among them.
pub fn interleave(
    formula: Formula,
    clause_starts: Vec<u32>,
    constraints: &[Constraint],
    is_quick: bool,
    keeps_rules: bool,
) -> Result<Converted, Diagnostic> {
    let Some(first) = constraints.first() else {
        return Ok(Converted { formula, clause_starts, is_converted: false });
    };
    let mut converter = Converter::new(formula.without_clauses(), is_quick);
    converter.keeps_rules = keeps_rules;
    let mut waiting = constraints.iter().peekable();
    for index in 0..=formula.clause_count() {
        while let Some(&Constraint { ref rule, weight, start, place, .. }) =
            waiting.next_if(|next| next.after <= index)
        {
            converter
                .add_rule(rule, Heading { label: None, weight, start })
                .map_err(|problem| problem.at(place))?;
        }
        if let Some(&start) = clause_starts.get(index) {
            let clause = ClauseId::from_index(index);
            let label = formula.clause_labels.get(&clause).map(String::as_str);
            let weight = formula.is_weighted().then(|| formula.weight(clause));
            converter
                .add_clause(formula.clause(clause), Heading { label, weight, start })
                .map_err(|problem| problem.at(first.place))?;
        }
    }
    Ok(converter.finish())
}
