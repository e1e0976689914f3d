//! The grammar of the plain notation.
//!
//! ```text
//! statement   = "vars" ":" name* | [label] [weight] ":" [disjunction] | conjunction
//! conjunction = disjunction ("∧" disjunction)*
//! disjunction = term ("∨" term)* | term term*      the second only in a text without any ∧
//! term        = "¬"* (name | "⊥" | "(" [conjunction] ")")
//! ```
//!
//! A line end closes a statement, except inside brackets and beside an ∧ or an ∨.

use super::lexer::{Kind, Token};
use crate::input::{Diagnostic, Problem, limits};

pub type Literal<'tokens, 'text> = (&'tokens Token<'text>, bool);

/// Clauses, with the ∧ that joins them if there are several.
pub struct Group<'tokens, 'text> {
    pub clauses: Vec<Vec<Literal<'tokens, 'text>>>,
    and: Option<&'tokens Token<'text>>,
}

pub enum Statement<'tokens, 'text> {
    Vars(Vec<&'tokens Token<'text>>),
    Labelled {
        label: Option<&'tokens str>,
        weight: Option<&'tokens Token<'text>>,
        literals: Vec<Literal<'tokens, 'text>>,
    },
    Clauses(Group<'tokens, 'text>),
}

pub struct Parser<'tokens, 'text> {
    /// Ends with a `LineEnd`, which is never consumed.
    tokens: &'tokens [Token<'text>],
    spaces_mean_or: bool,
    depth: usize,
    /// A `v` between two literals, which may have been meant as ∨.
    pub letter_v: Option<&'tokens Token<'text>>,
}

impl<'tokens, 'text> Parser<'tokens, 'text> {
    pub fn new(tokens: &'tokens [Token<'text>]) -> Self {
        let spaces_mean_or = tokens.iter().all(|token| token.kind != Kind::And);
        Self { tokens, spaces_mean_or, depth: 0, letter_v: None }
    }

    /// With its first word.
    pub fn statement(
        &mut self,
    ) -> Result<Option<(&'text str, Statement<'tokens, 'text>)>, Diagnostic> {
        self.skip_line_ends();
        if self.tokens.len() == 1 {
            return Ok(None);
        }
        let start = self.tokens[0].text;
        let statement = match self.heading() {
            Some((Some(label), None)) if label.text.eq_ignore_ascii_case("vars") => {
                self.listed_names()
            }
            Some((label, weight)) => {
                let label = label.and_then(name_of);
                Statement::Labelled { label, weight, literals: self.labelled_clause()? }
            }
            None => Statement::Clauses(self.conjunction()?),
        };
        match self.tokens[0].kind {
            Kind::LineEnd => Ok(Some((start, statement))),
            _ => Err(self.unexpected("∨, ∧ or the end of the line")),
        }
    }

    fn heading(
        &mut self,
    ) -> Option<(Option<&'tokens Token<'text>>, Option<&'tokens Token<'text>>)> {
        let start = self.tokens;
        let label = self.take(|kind| matches!(kind, Kind::Name(_)));
        let weight = self.take(|kind| matches!(kind, Kind::Weight(_)));
        if label.or(weight).is_some() && self.take(|kind| *kind == Kind::Colon).is_some() {
            return Some((label, weight));
        }
        self.tokens = start;
        None
    }

    fn listed_names(&mut self) -> Statement<'tokens, 'text> {
        let listed =
            std::iter::from_fn(|| self.take(|kind| matches!(kind, Kind::Name(_) | Kind::Comma)));
        Statement::Vars(listed.filter(|token| token.kind != Kind::Comma).collect())
    }

    fn labelled_clause(&mut self) -> Result<Vec<Literal<'tokens, 'text>>, Diagnostic> {
        if self.tokens[0].kind == Kind::LineEnd {
            return Ok(Vec::new());
        }
        let mut group = self.conjunction()?;
        match group.and {
            Some(and) => Err(Problem::LabelledGroup.at(and.place())),
            None => Ok(group.clauses.remove(0)),
        }
    }

    fn conjunction(&mut self) -> Result<Group<'tokens, 'text>, Diagnostic> {
        let (mut group, mut is_bare_or) = self.disjunction()?;
        while let Some(and) = self.operator(&Kind::And) {
            let (next, next_is_bare_or) = self.disjunction()?;
            // ∧ binds tighter than ∨, so `a ∨ b ∧ c` has its ∧ inside a clause.
            if std::mem::replace(&mut is_bare_or, next_is_bare_or) || next_is_bare_or {
                return Err(Problem::AndInsideClause.at(and.place()));
            }
            group.clauses.extend(next.clauses);
            group.and.get_or_insert(and);
        }
        Ok(group)
    }

    /// Also tells whether it has several terms.
    fn disjunction(&mut self) -> Result<(Group<'tokens, 'text>, bool), Diagnostic> {
        let mut group = self.term()?;
        let mut uses_signs = None;
        loop {
            let has_sign = self.operator(&Kind::Or).is_some();
            if !has_sign && !self.continues_without_sign(uses_signs)? {
                return Ok((group, uses_signs.is_some()));
            }
            if *uses_signs.get_or_insert(has_sign) != has_sign {
                return Err(self.unexpected("∨ between all literals of a clause or between none"));
            }
            let mut next = self.term()?;
            if let Some(and) = group.and.or(next.and) {
                return Err(Problem::AndInsideClause.at(and.place()));
            }
            group.clauses[0].append(&mut next.clauses[0]);
        }
    }

    fn continues_without_sign(&mut self, uses_signs: Option<bool>) -> Result<bool, Diagnostic> {
        if self.depth > 0 {
            self.skip_line_ends();
        }
        self.take(|kind| *kind == Kind::Comma);
        let [next, after, ..] = self.tokens else { return Ok(false) };
        if !matches!(next.kind, Kind::Name(_) | Kind::Not) {
            return Ok(false);
        }
        if !self.spaces_mean_or || uses_signs == Some(true) {
            return Err(self.unexpected("∨ or ∧"));
        }
        if uses_signs.is_none()
            && next.text.eq_ignore_ascii_case("v")
            && matches!(after.kind, Kind::Name(_) | Kind::Not)
        {
            self.letter_v.get_or_insert(next);
        }
        Ok(true)
    }

    fn term(&mut self) -> Result<Group<'tokens, 'text>, Diagnostic> {
        let first = &self.tokens[0];
        let negations = std::iter::from_fn(|| self.take(|kind| *kind == Kind::Not)).count();
        let one_clause = |literals| Group { clauses: vec![literals], and: None };
        let mut group = if let Some(name) = self.take(|kind| matches!(kind, Kind::Name(_))) {
            one_clause(vec![(name, true)])
        } else if let Some(open) = self.take(|kind| *kind == Kind::Open) {
            self.bracketed(open)?.unwrap_or_else(|| one_clause(Vec::new()))
        } else if self.take(|kind| *kind == Kind::False).is_some() {
            one_clause(Vec::new())
        } else {
            return Err(self.unexpected("a variable"));
        };
        match &mut group.clauses[..] {
            _ if negations % 2 == 0 => {}
            [only] if only.len() == 1 => only[0].1 ^= true,
            _ => return Err(Problem::NegatedGroup.at(first.place())),
        }
        Ok(group)
    }

    fn bracketed(&mut self, open: &Token) -> Result<Option<Group<'tokens, 'text>>, Diagnostic> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(Problem::OverLimit { limit: limits::NESTING, what: "nested brackets" }
                .at(open.place()));
        }
        self.skip_line_ends();
        let is_empty = matches!(self.tokens[0].kind, Kind::Close | Kind::LineEnd);
        let group = if is_empty { None } else { Some(self.conjunction()?) };
        self.depth -= 1;
        match self.take(|kind| *kind == Kind::Close) {
            Some(_) => Ok(group),
            None if self.tokens.len() == 1 => Err(Problem::Unclosed("bracket").at(open.place())),
            None => Err(self.unexpected("∨, ∧ or a closing bracket")),
        }
    }

    /// Takes the operator, with any line ends around it.
    fn operator(&mut self, wanted: &Kind) -> Option<&'tokens Token<'text>> {
        let start = self.tokens;
        self.skip_line_ends();
        let found = self.take(|kind| kind == wanted);
        match found {
            Some(_) => self.skip_line_ends(),
            None => self.tokens = start,
        }
        found
    }

    fn skip_line_ends(&mut self) {
        while self.take(|kind| *kind == Kind::LineEnd).is_some() {}
    }

    fn take(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> Option<&'tokens Token<'text>> {
        let (first, rest) = self.tokens.split_first()?;
        (!rest.is_empty() && is_wanted(&first.kind)).then(|| {
            self.tokens = rest;
            first
        })
    }

    fn unexpected(&self, expected: &'static str) -> Diagnostic {
        let token = &self.tokens[0];
        Problem::Unexpected { expected, found: token.text }.at(token.place())
    }
}

pub fn name_of<'tokens>(token: &'tokens Token) -> Option<&'tokens str> {
    match &token.kind {
        Kind::Name(name) => Some(name),
        _ => None,
    }
}
