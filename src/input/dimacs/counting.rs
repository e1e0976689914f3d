//! The lines that turn a count into a weighted or a projected one, in each of their dialects.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::header::Header;
use super::literal::literal_number;
use super::multiplier;
use crate::formula::{Formula, Lit, Multiplier, Var};
use crate::input::diagnostic::{Assumption, Warnings};
use crate::input::text::{Line, Words, integer};
use crate::input::weights::rational;
use crate::input::{Diagnostic, Place, Problem, limits};

const TASKS: [&str; 4] = ["mc", "wmc", "pmc", "pwmc"];

#[derive(Default)]
pub struct CountingLines<'text> {
    multiplier: Option<(Multiplier, Line<'text>)>,
    /// `c weights` lines, which are comments unless they have two numbers for each variable.
    weight_lists: Vec<(Line<'text>, Words<'text>)>,
    is_2020: bool,
    task: Option<(&'static str, Place)>,
    weights: BTreeMap<Lit, (BigRational, Place)>,
    /// Cachet's weights default to 1/2, and its −1 means "both 1".
    is_cachet: bool,
    shown: Option<(Vec<Var>, Place)>,
    /// Those that Arjun says the shown ones determine, and that may be shown as well.
    optionally_shown: Vec<Var>,
    highest: Option<(Var, Place)>,
}

impl<'text> CountingLines<'text> {
    pub fn new(is_2020: bool) -> Self {
        Self { is_2020, ..Self::default() }
    }

    /// Whether the comment was one of the counting lines.
    pub fn read_comment(
        &mut self,
        line: Line<'text>,
        mut words: Words<'text>,
    ) -> Result<bool, Diagnostic> {
        if let Some(found) = multiplier::read(line, words.clone())? {
            return match self.multiplier.replace((found, line)) {
                Some(_) => Err(Problem::SecondMultiplier.at(line.whole())),
                None => Ok(true),
            };
        }
        let mut keyword = || words.next().unwrap_or_default().to_ascii_lowercase();
        match keyword().as_str() {
            "t" => {
                let name = keyword();
                let Some(task) = TASKS.into_iter().find(|&task| task == name) else {
                    return Ok(false);
                };
                self.task = Some((task, line.whole()));
            }
            "p" => match keyword().as_str() {
                "weight" => {
                    let (literal, weight) =
                        self.read_pair(line, &mut words, "c p weight LITERAL WEIGHT 0")?;
                    self.weigh(literal, weight, line.whole())?;
                }
                "show" => self.read_shown(line, words)?,
                "optshow" => {
                    let vars = variables_in(line, words)?;
                    self.optionally_shown.extend(vars);
                }
                _ => return Ok(false),
            },
            "ind" | "ind:" if is_list(&words) => self.read_shown(line, words)?,
            "weights"
                if starts_with_number(&words)
                    && words.clone().all(|word| rational(word).is_some()) =>
            {
                self.weight_lists.push((line, words))
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Cachet's `w VAR P`, or `w LIT W 0` from 2020.
    pub fn read_weight_line(&mut self, line: Line, mut words: Words) -> Result<(), Diagnostic> {
        let is_closed = words.clone().nth(2).is_some();
        let (literal, weight) = self.read_pair(line, &mut words, "w VARIABLE WEIGHT")?;
        if self.is_2020 || is_closed || !literal.is_positive() {
            return self.weigh(literal, weight, line.whole());
        }
        self.is_cachet = true;
        if weight == -BigRational::one() {
            self.weigh(!literal, BigRational::one(), line.whole())?;
            return self.weigh(literal, BigRational::one(), line.whole());
        }
        self.weigh(literal, weight, line.whole())
    }

    fn read_pair(
        &mut self,
        line: Line,
        words: &mut Words,
        shape: &'static str,
    ) -> Result<(Lit, BigRational), Diagnostic> {
        let malformed = || Problem::BadDirective(shape).at(line.whole());
        let (literal, weight) = words.next().zip(words.next()).ok_or_else(malformed)?;
        let number = literal_number(line, literal)?;
        let weight = literal_weight(line, weight)?;
        if number == 0 || words.any(|word| integer(word) != Some(0)) {
            return Err(malformed());
        }
        Ok((Lit::from_dimacs(number), weight))
    }

    fn read_minic2d(&mut self, line: Line, words: Words) -> Result<(), Diagnostic> {
        let place = line.whole();
        for (index, word) in words.enumerate() {
            let literal = Lit::new(Var::from_index(index / 2), index % 2 == 0);
            self.weigh(literal, literal_weight(line, word)?, place)?;
        }
        Ok(())
    }

    pub fn read_shown(&mut self, line: Line, words: Words) -> Result<(), Diagnostic> {
        let place = line.whole();
        let mut shown = self.shown.take().unwrap_or((Vec::new(), place));
        for var in variables_in(line, words)? {
            self.mention(var, place);
            shown.0.push(var);
        }
        self.shown = Some(shown);
        Ok(())
    }

    fn weigh(&mut self, literal: Lit, weight: BigRational, place: Place) -> Result<(), Diagnostic> {
        self.mention(literal.var(), place);
        match self.weights.insert(literal, (weight.clone(), place)) {
            Some((before, _)) if before != weight => {
                Err(Problem::ConflictingWeights(literal.to_dimacs()).at(place))
            }
            _ => Ok(()),
        }
    }

    fn mention(&mut self, var: Var, place: Place) {
        if self.highest.is_none_or(|(highest, _)| var > highest) {
            self.highest = Some((var, place));
        }
    }

    pub fn apply(
        mut self,
        formula: &mut Formula,
        header: Option<Header>,
        warnings: &mut Warnings<'text>,
    ) -> Result<(), Diagnostic> {
        for (line, words) in std::mem::take(&mut self.weight_lists) {
            match words.clone().count()
                == 2 * header.map_or(formula.var_count(), |header| header.vars)
            {
                true => self.read_minic2d(line, words)?,
                false => formula.comments.push(format!("weights {}", words.rest())),
            }
        }
        if let Some((multiplier, line)) = self.multiplier.take() {
            let written = line.words().find(|&word| word == multiplier.written).unwrap_or_default();
            warnings.add(Assumption::Multiplied(written), || line.whole());
            formula.multiplier = Some(multiplier);
        }
        if let Some((var, place)) =
            self.highest.filter(|(var, _)| var.index() >= formula.var_count())
        {
            limits::check(var.number(), limits::VARIABLES, "variables", place)?;
            if let Some(Header { vars: declared, .. }) = header {
                warnings.add(
                    Assumption::VariableAboveHeader { number: var.number(), declared },
                    || place,
                );
            }
            formula.declare_vars(var.number());
        }
        let task = self.task;
        let mut is_asked = |letter: char, given: Option<Place>| match (task, given) {
            (Some((task, _)), Some(place)) if !task.contains(letter) => {
                warnings.add(Assumption::OutsideTask(task), || place);
                false
            }
            (Some((task, _)), _) => task.contains(letter),
            (None, _) => given.is_some(),
        };
        let is_weighted = is_asked('w', self.weights.values().map(|weight| weight.1).next());
        let is_projected = is_asked('p', self.shown.as_ref().map(|shown| shown.1));
        if is_projected {
            let mut shown =
                self.shown.as_mut().map_or_else(Vec::new, |it| std::mem::take(&mut it.0));
            // Showing them changes no plain count, but their weights are meant to count.
            if is_weighted {
                shown.extend(
                    self.optionally_shown.iter().filter(|it| it.index() < formula.var_count()),
                );
            }
            if let (None, Some((_, place)), []) = (&self.shown, task, &shown[..]) {
                warnings.add(Assumption::NothingShown, || place);
            }
            crate::sorting::sort(&mut shown);
            shown.dedup();
            formula.projection = Some(shown);
        }
        if is_weighted {
            if self.is_cachet {
                let place = header.map_or(Place::START, |header| header.place);
                limits::check(
                    formula.var_count(),
                    limits::CACHET_VARIABLES,
                    "variables with `w` lines",
                    place,
                )?;
            }
            formula.literal_weights = Some(self.completed_weights(formula, warnings)?);
        }
        Ok(())
    }

    /// Both literals of every variable that has a weight.
    fn completed_weights(
        self,
        formula: &Formula,
        warnings: &mut Warnings,
    ) -> Result<BTreeMap<Lit, BigRational>, Diagnostic> {
        let mut all = BTreeMap::new();
        if self.is_cachet {
            let half = BigRational::new(1.into(), 2.into());
            let literals =
                formula.vars().flat_map(|var| [Lit::new(var, true), Lit::new(var, false)]);
            all.extend(literals.map(|literal| (literal, half.clone())));
        }
        for (&literal, (weight, place)) in &self.weights {
            all.insert(literal, weight.clone());
            if self.weights.contains_key(&!literal) {
                continue;
            }
            let (other, in_words) = match self.is_2020 {
                true => (BigRational::one(), "1"),
                false => (BigRational::one() - weight, "1 minus that of its negation"),
            };
            if !self.is_2020 && (weight.is_negative() || other.is_negative()) {
                return Err(Problem::LoneWeight(literal.to_dimacs()).at(*place));
            }
            // In Cachet's dialect that is the rule, and no assumption.
            if !self.is_cachet {
                warnings
                    .add(Assumption::OneSignedWeight((!literal).to_dimacs(), in_words), || *place);
            }
            all.insert(!literal, other);
        }
        Ok(all)
    }
}

/// Numbers up to a closing 0, which may have commas and brackets as a program prints a list.
fn variables_in(line: Line, words: Words) -> Result<Vec<Var>, Diagnostic> {
    let parts = words.flat_map(|word| word.split([',', ';', '[', ']'])).filter(|it| !it.is_empty());
    let numbers = parts.map(|part| literal_number(line, part)).filter(|number| *number != Ok(0));
    numbers.map(|number| Ok(Lit::from_dimacs(number?).var())).collect()
}

/// Whether the words after `c ind` are meant as its variables, and are no sentence.
fn is_list(words: &Words) -> bool {
    let starts =
        words.rest().trim_start_matches(['[', '(', '{', '-']).starts_with(char::is_numeric);
    starts || starts_with_number(words) || words.clone().last() == Some("0")
}

fn starts_with_number(words: &Words) -> bool {
    words.clone().next().and_then(rational).is_some()
}

fn literal_weight(line: Line, word: &str) -> Result<BigRational, Diagnostic> {
    rational(word).ok_or_else(|| Problem::NotALiteralWeight(word).at(line.place(word)))
}
