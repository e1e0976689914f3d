//! The clause lines. They are read by the book first; the header's clause count then tells whether
//! the file is one of the known untidy kinds, and it is read again as that kind.

use super::constraints::{Constraint, Shape};
use super::header::Header;
use super::literal::literal_number;
use super::outline::is_hard_mark;
use crate::formula::{Formula, Lit, Weight};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::text::{Line, integer, offset_in};
use crate::input::weights::{WeightSum, whole_number};
use crate::input::{Diagnostic, Dialect, Place, Problem, limits};

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// A clause ends at its 0.
    Closed,
    /// A clause ends with its line.
    OneALine,
    /// A clause ends at its 0, and what follows the declared clauses is ignored.
    DeclaredOnly,
}

pub struct Body {
    pub formula: Formula,
    /// Where in the text each clause starts.
    pub clause_starts: Vec<u32>,
    pub constraints: Vec<Constraint>,
}

pub struct Clauses<'text> {
    constraints: Vec<Constraint>,
    text: &'text str,
    starts: Vec<u32>,
    /// Of the clause being read.
    start: u32,
    header: Option<Header>,
    layout: Layout,
    formula: Formula,
    literals: Vec<Lit>,
    weight: Option<Weight>,
    weight_sum: WeightSum,
    line_count: usize,
    has_zero_inside_line: bool,
    notes: Vec<(Assumption<'text>, Place)>,
    /// The first empty clause on a line with more.
    leading_zero: Option<Place>,
    /// The first line that ends inside a clause.
    first_open_line: Option<Line<'text>>,
    /// Lone zeros after the declared clauses: empty clauses only if other clauses follow.
    spare_zeros: (usize, Option<Place>),
}

impl<'text> Clauses<'text> {
    pub fn read(
        text: &'text str,
        body: impl Iterator<Item = Line<'text>> + Clone,
        header: Option<Header>,
        dialect: Dialect,
        layout: Layout,
        warnings: &mut Warnings<'text>,
    ) -> Result<Body, Diagnostic> {
        let mut reader = Self::new(text, header, dialect, layout);
        let mut last_line = None;
        'lines: for line in body.clone() {
            if reader.read_constraint(line)? {
                continue;
            }
            reader.line_count += 1;
            let mut closed = false;
            for word in line.words() {
                if layout == Layout::DeclaredOnly && reader.has_all_declared() {
                    reader.notes.push((Assumption::StrayNumbers, line.place(word)));
                    break 'lines;
                }
                reader.has_zero_inside_line |= closed;
                closed = match reader.read_word(line, word) {
                    Err(_)
                        if layout == Layout::Closed
                            && reader.has_all_declared()
                            && is_fraction(word) =>
                    {
                        return Self::read(
                            text,
                            body,
                            header,
                            dialect,
                            Layout::DeclaredOnly,
                            warnings,
                        );
                    }
                    outcome => outcome?,
                };
            }
            reader.end_line(line)?;
            last_line = Some(line);
        }
        if reader.reads_better_by_line() {
            return Self::read(text, body, header, dialect, Layout::OneALine, warnings);
        }
        reader.finish(last_line, warnings)
    }

    fn new(text: &'text str, header: Option<Header>, dialect: Dialect, layout: Layout) -> Self {
        let vars = header.map_or(0, |header| header.vars);
        Self {
            text,
            constraints: Vec::new(),
            starts: Vec::new(),
            start: 0,
            header,
            layout,
            formula: match dialect {
                Dialect::Cnf => Formula::new(vars),
                Dialect::Wcnf => Formula::new_weighted(vars),
            },
            literals: Vec::new(),
            weight: None,
            weight_sum: WeightSum::default(),
            line_count: 0,
            has_zero_inside_line: false,
            notes: Vec::new(),
            leading_zero: None,
            first_open_line: None,
            spare_zeros: (0, None),
        }
    }

    /// Whether the line was a constraint. In a WCNF it has a weight in front, like a clause.
    #[inline]
    fn read_constraint(&mut self, line: Line<'text>) -> Result<bool, Diagnostic> {
        let mut words = line.words();
        let weight = self.formula.is_weighted().then(|| words.next()).flatten();
        let Some(shape) = Shape::of(&words).filter(|_| !self.is_inside_clause()) else {
            return Ok(false);
        };
        let weight = weight.map(|word| self.read_weight(line, word)).transpose()?;
        let rule = shape.read(line, words)?;
        rule.visit(&mut |&literal| {
            if literal.var().index() >= self.formula.var_count() {
                self.widen(literal, line, line.text);
            }
        });
        self.admit_spare_zeros(line)?;
        self.constraints.push(Constraint::new(
            self.text,
            line,
            rule,
            self.formula.clause_count(),
            weight,
        ));
        Ok(true)
    }

    fn has_all_declared(&self) -> bool {
        self.header.is_some_and(|header| {
            self.formula.clause_count() + self.constraints.len() >= header.clauses
        })
    }

    fn is_inside_clause(&self) -> bool {
        !self.literals.is_empty() || self.weight.is_some()
    }

    fn reads_better_by_line(&self) -> bool {
        let declared = self.header.map(|header| header.clauses);
        let found = self.formula.clause_count() + usize::from(self.is_inside_clause());
        self.layout == Layout::Closed
            && !self.has_zero_inside_line
            && declared == Some(self.line_count - self.spare_zeros.0.min(self.line_count))
            && declared != Some(found)
    }

    /// Whether the word closed a clause.
    #[inline]
    fn read_word(&mut self, line: Line<'text>, word: &'text str) -> Result<bool, Diagnostic> {
        if !self.is_inside_clause() {
            self.start = offset_in(self.text, word);
            if self.has_all_declared() && integer(word) == Some(0) && line.words().nth(1).is_none()
            {
                self.spare_zeros.0 += 1;
                self.spare_zeros.1.get_or_insert_with(|| line.place(word));
                return Ok(true);
            }
            self.admit_spare_zeros(line)?;
            if self.formula.is_weighted() {
                self.weight = Some(self.read_weight(line, word)?);
                return Ok(false);
            }
        }
        let number = literal_number(line, word)?;
        if number == 0 {
            if !self.is_inside_clause()
                && self.leading_zero.is_none()
                && line.words().nth(1).is_some()
            {
                self.leading_zero = Some(line.place(word));
            }
            return self.close(line).map(|()| true);
        }
        let literal = Lit::from_dimacs(number);
        if literal.var().index() >= self.formula.var_count() {
            self.widen(literal, line, word);
        }
        self.literals.push(literal);
        Ok(false)
    }

    fn admit_spare_zeros(&mut self, line: Line) -> Result<(), Diagnostic> {
        let (count, _) = std::mem::take(&mut self.spare_zeros);
        if self.formula.is_weighted() {
            Ok(())
        } else {
            (0..count).try_for_each(|_| self.close(line))
        }
    }

    fn widen(&mut self, literal: Lit, line: Line, word: &str) {
        let number = literal.var().number();
        if let Some(Header { vars: declared, .. }) = self.header
            && self.formula.var_count() == declared
        {
            self.notes
                .push((Assumption::VariableAboveHeader { number, declared }, line.place(word)));
        }
        self.formula.declare_vars(number);
    }

    fn read_weight(&mut self, line: Line, word: &str) -> Result<Weight, Diagnostic> {
        if is_hard_mark(word) {
            return Ok(Weight::Hard);
        }
        let weight = whole_number(word).filter(|&weight| weight >= 0);
        let weight = weight.ok_or_else(|| Problem::NotAClauseWeight(word).at(line.place(word)))?;
        if self.header.and_then(|header| header.top).is_some_and(|top| weight >= top) {
            return Ok(Weight::Hard);
        }
        self.weight_sum.add(weight).map_err(|problem| problem.at(line.place(word)))
    }

    fn close(&mut self, line: Line) -> Result<(), Diagnostic> {
        let place = Place { line: line.number, ..Place::START };
        let literals = self.formula.literal_count() + self.literals.len();
        limits::check(literals, limits::LITERALS, "literals", place)?;
        limits::check(self.formula.clause_count() + 1, limits::CLAUSES, "clauses", place)?;
        self.starts.push(self.start);
        match self.weight.take() {
            Some(weight) => self.formula.push_weighted(self.literals.drain(..), weight),
            None => self.formula.push(self.literals.drain(..)),
        }
        Ok(())
    }

    fn end_line(&mut self, line: Line<'text>) -> Result<(), Diagnostic> {
        if self.is_inside_clause() {
            self.first_open_line.get_or_insert(line);
            if self.layout == Layout::OneALine {
                self.close(line)?;
            }
        }
        Ok(())
    }

    fn finish(
        mut self,
        last_line: Option<Line>,
        warnings: &mut Warnings<'text>,
    ) -> Result<Body, Diagnostic> {
        if let Some(line) = last_line.filter(|_| self.is_inside_clause()) {
            self.close(line)?;
            warnings.add(Assumption::LastZeroMissing, || line.end());
        }
        // Some headers count the constraint lines, and some do not.
        let found = self.formula.clause_count() + self.constraints.len();
        let miscounted = self
            .header
            .filter(|header| ![found, self.formula.clause_count()].contains(&header.clauses));
        self.notes.extend(self.leading_zero.map(|place| (Assumption::LeadingZero, place)));
        if let Some(Header { clauses: declared, place, .. }) = miscounted {
            warnings.add(Assumption::ClauseCount { declared, found }, || place);
        }
        if let Some(line) = self.first_open_line {
            let is_last = last_line.is_some_and(|last| last.number == line.number);
            if self.layout == Layout::OneALine {
                warnings.add(Assumption::OneClauseALine, || line.end());
            } else if !is_last && (self.header.is_none() || miscounted.is_some()) {
                warnings.add(Assumption::ClauseRunsOn, || line.end());
            }
        }
        self.notes.extend(self.spare_zeros.1.map(|place| (Assumption::LoneZero, place)));
        for (assumption, place) in self.notes {
            warnings.add(assumption, || place);
        }
        Ok(Body {
            formula: self.formula,
            clause_starts: self.starts,
            constraints: self.constraints,
        })
    }
}

/// A number that is not whole, such as 0.5 or 1e-3.
fn is_fraction(word: &str) -> bool {
    crate::input::weights::rational(word).is_some() && integer(word).is_none()
}
