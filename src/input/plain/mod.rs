//! The plain notation: `(a ∨ ¬b) ∧ (b ∨ c)`, or one clause a line as in `A [5]: x -y`.

mod grammar;
mod lexer;

use std::collections::BTreeMap;

use grammar::{Literal, Parser, Statement, name_of};
pub(super) use lexer::is_bare;
use lexer::{Kind, Token};

use super::diagnostic::{Assumption, Warnings};
use super::text::{lines, offset_in};
use super::var_order::natural_key;
use super::weights::WeightSum;
use super::{Diagnostic, Notation, Place, Problem, Reading, limits};
use crate::formula::{ClauseId, Formula, Lit, Var, Weight};

struct Clause<'tokens, 'text> {
    /// Its first word.
    start: &'text str,
    label: Option<&'tokens str>,
    weight: Option<&'tokens Token<'text>>,
    literals: Vec<Literal<'tokens, 'text>>,
}

fn unlabelled<'tokens, 'text>(
    statement_start: &'text str,
    literals: Vec<Literal<'tokens, 'text>>,
) -> Clause<'tokens, 'text> {
    let start = literals.first().map_or(statement_start, |literal| literal.0.text);
    Clause { start, label: None, weight: None, literals }
}

pub(super) fn parse(text: &str) -> Result<Reading, Diagnostic> {
    limits::check(text.len(), limits::PLAIN_BYTES, "bytes in the plain notation", Place::START)?;
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    for line in lines(text.trim_end()) {
        comments.extend(lexer::lex(line, &mut tokens)?.map(str::to_owned));
    }
    let mut parser = Parser::new(&tokens);
    let (mut listed, mut clauses) = (Vec::new(), Vec::new());
    while let Some((start, statement)) = parser.statement()? {
        match statement {
            Statement::Vars(names) => listed.extend(names),
            Statement::Labelled { label, weight, literals } => {
                clauses.push(Clause { start, label, weight, literals })
            }
            Statement::Clauses(group) => {
                let unlabelled = |literals| unlabelled(start, literals);
                clauses.extend(group.clauses.into_iter().map(unlabelled));
            }
        }
    }
    let mut warnings = Warnings::default();
    if let Some(letter) = parser.letter_v {
        warnings.add(Assumption::LetterV, || letter.place());
    }
    warn_of_title(&clauses, &mut warnings);
    warn_of_mixed_accents(&tokens, &mut warnings);
    let vars = number_variables(&listed, &clauses, &mut warnings)?;
    let mut formula = build(&clauses, &vars)?;
    formula.comments = comments;
    let warnings = warnings.list;
    Ok(Reading {
        formula,
        warnings,
        notation: Notation::Plain,
        open_dialect: None,
        projection_place: None,
        clause_starts: clauses.iter().map(|clause| offset_in(text, clause.start)).collect(),
        lists_variables: !listed.is_empty(),
    })
}

/// The listed names as listed, then the others in their natural order.
fn number_variables<'tokens, 'text>(
    listed: &[&'tokens Token<'text>],
    clauses: &[Clause<'tokens, 'text>],
    warnings: &mut Warnings<'text>,
) -> Result<BTreeMap<&'tokens str, Var>, Diagnostic> {
    let mut vars = BTreeMap::new();
    for token in listed {
        let next = Var::from_index(vars.len());
        if vars.insert(name_of(token).unwrap_or_default(), next).is_some() {
            return Err(Problem::ListedTwice(token.text).at(token.place()));
        }
    }
    let mut others = BTreeMap::new();
    for &(token, _) in clauses.iter().flat_map(|clause| &clause.literals) {
        let name = name_of(token).unwrap_or_default();
        if !vars.contains_key(name) {
            others.insert(natural_key(name), name);
            if !listed.is_empty() {
                warnings.add(Assumption::Unlisted(token.text), || token.place());
            }
        }
    }
    for name in others.into_values() {
        vars.insert(name, Var::from_index(vars.len()));
    }
    limits::check(vars.len(), limits::VARIABLES, "variables", Place::START)?;
    Ok(vars)
}

fn build(clauses: &[Clause], vars: &BTreeMap<&str, Var>) -> Result<Formula, Diagnostic> {
    let is_weighted = clauses.iter().any(|clause| clause.weight.is_some());
    let mut formula = Formula::new(vars.len());
    for (&name, &var) in vars {
        if formula.var_name(var) != name {
            formula.var_names.insert(var, name.to_owned());
        }
    }
    let mut sum = WeightSum::default();
    for (id, clause) in (0..).map(ClauseId::from_index).zip(clauses) {
        let literal =
            |&(token, sign): &Literal| Lit::new(vars[name_of(token).unwrap_or_default()], sign);
        formula.push(clause.literals.iter().map(literal));
        if is_weighted {
            formula.set_weight(id, weight_of(clause, &mut sum)?);
        }
        if let Some(label) = clause.label.filter(|&label| formula.clause_label(id) != label) {
            formula.clause_labels.insert(id, label.to_owned());
        }
    }
    Ok(formula)
}

fn weight_of(clause: &Clause, sum: &mut WeightSum) -> Result<Weight, Diagnostic> {
    let Some(token) = clause.weight else {
        let place = || clause.literals.first().map_or(Place::START, |literal| literal.0.place());
        return sum.add(1).map_err(|problem| problem.at(place()));
    };
    let weight = match token.kind {
        Kind::Weight(Some(weight)) if weight < 0 => Err(Problem::NotAClauseWeight(token.text)),
        Kind::Weight(Some(weight)) => sum.add(weight),
        _ => Ok(Weight::Hard),
    };
    weight.map_err(|problem| problem.at(token.place()))
}

/// A title is also a well-formed clause. It gives itself away above clauses that all have labels,
/// or by being words that no clause uses.
fn warn_of_title(clauses: &[Clause], warnings: &mut Warnings) {
    let [Clause { label: None, literals, .. }, others @ ..] = clauses else { return };
    let is_used = |token: &Token| {
        others.iter().flat_map(|clause| &clause.literals).any(|other| other.0.kind == token.kind)
    };
    let is_prose = (2..=20).contains(&literals.len())
        && literals
            .iter()
            .any(|(token, _)| token.text.chars().filter(|c| c.is_alphabetic()).count() > 3)
        && literals
            .iter()
            .all(|&(token, is_positive)| is_positive && token.is_among_words() && !is_used(token));
    let stands_out = is_prose || others.iter().all(|clause| clause.label.is_some());
    if let Some((token, _)) = literals.first().filter(|_| stands_out && !others.is_empty()) {
        warnings.add(Assumption::PossibleTitle, || token.place());
    }
}

fn warn_of_mixed_accents(tokens: &[Token], warnings: &mut Warnings) {
    let having = |range: std::ops::RangeInclusive<char>| {
        tokens
            .iter()
            .find(|token| name_of(token).is_some_and(|name| name.contains(|c| range.contains(&c))))
    };
    if let Some((token, _)) = having('\u{300}'..='\u{36f}').zip(having('\u{c0}'..='\u{24f}')) {
        warnings.add(Assumption::MixedAccents, || token.place());
    }
}
