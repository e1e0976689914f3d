//! The notation of switching algebra: products without a sign, and primes and bars for “not”.

use std::collections::{BTreeMap, BTreeSet};

use super::lexer::PRIMES;
use super::token::{Kind, Operator, Token, decide, goes_beyond_clauses, levels};
use crate::input::accents::{composed, decomposed};
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::var_order::plain_digit;

const AND: Kind = Kind::Binary(Operator::And);
const BARS: [char; 2] = ['\u{304}', '\u{305}'];

pub fn resolve<'text>(tokens: Vec<Token<'text>>, doubts: &mut Doubts) -> Vec<Token<'text>> {
    let tokens = with_implied_ands(tokens);
    let has_sum = tokens.iter().any(Token::is_plus);
    let is_algebra = tokens.iter().any(|token| match token.kind {
        AND => {
            matches!(token.text, "*" | "·" | "⋅" | "∙" | "×" | "." | "\\cdot")
                || has_sum && token.text.is_empty()
        }
        _ => token.kind == Kind::Prime,
    });
    // There `x_i` has an index, and is no product.
    let has_loops = tokens.iter().any(|token| matches!(token.kind, Kind::For | Kind::Let));
    let product = first_product(&tokens).filter(|_| (has_sum || is_algebra) && !has_loops);
    let are_products = product.is_some_and(|token| {
        decide(doubts, Doubt::Product, is_algebra || goes_beyond_clauses(&tokens), token)
    });
    let are_negations = is_algebra
        || are_products
        || first_marked(&tokens, has_sum)
            .is_some_and(|token| decide(doubts, Doubt::Negation, false, token));
    let mut read = Vec::with_capacity(tokens.len());
    for token in tokens {
        let Some(name) = token.open_name().filter(|_| are_negations) else {
            read.push(token);
            continue;
        };
        let parts = factors(name).filter(|_| are_products).unwrap_or_else(|| vec![name.to_owned()]);
        for (index, (name, is_negated)) in parts.iter().map(|part| unmarked(part)).enumerate() {
            let kinds = [
                (index > 0).then_some(AND),
                Some(Kind::Name(name)),
                is_negated.then_some(Kind::Prime),
            ];
            read.extend(kinds.into_iter().flatten().map(|kind| token.with(kind)));
        }
    }
    merge_look_alikes(&mut read, doubts);
    read
}

/// Neighbours are factors if both are brackets, if one is a bracketed sum, or if they stand in a sum.
/// Otherwise they are the literals of a clause.
fn with_implied_ands(tokens: Vec<Token>) -> Vec<Token> {
    let (level_of, levels) = levels(&tokens);
    let mut outer = vec![0];
    let mut read = Vec::with_capacity(tokens.len());
    let mut last: Option<usize> = None;
    for (index, token) in tokens.iter().enumerate() {
        let around = outer[outer.len() - 1];
        if let Some(before) =
            last.filter(|&before| tokens[before].ends_operand() && token.starts_operand())
        {
            let is_bracket = |index: usize| matches!(tokens[index].kind, Kind::Open | Kind::Close);
            let is_sum = |index: usize| is_bracket(index) && levels[level_of[index]].has_operator;
            let is_word = tokens[before]
                .name()
                .is_some_and(|name| name.chars().filter(|c| c.is_alphabetic()).count() > 3);
            let is_factor = is_bracket(before) && is_bracket(index)
                || tokens[before].kind == Kind::Prime
                || is_sum(before)
                || is_sum(index)
                || levels[around].has_plus && token.text != "-";
            if is_factor && !is_word {
                read.push(Token { text: &token.text[..0], ..token.with(AND) });
            }
        }
        match token.kind {
            Kind::Open => outer.push(level_of[index]),
            Kind::Close if outer.len() > 1 => _ = outer.pop(),
            _ if outer.len() == 1 => outer[0] = level_of[index],
            _ => {}
        }
        // Inside brackets, a line end is only a space.
        last = if token.kind == Kind::LineEnd && outer.len() > 1 { last } else { Some(index) };
        read.push(token.clone());
    }
    read
}

/// The name without its primes and bars, and whether those negate it.
fn unmarked(name: &str) -> (String, bool) {
    let stem = name.trim_end_matches(PRIMES);
    let primes = name[stem.len()..].chars().count();
    // A macron in a longer name is an accent.
    let bars = if stem.chars().filter(|c| c.is_alphabetic()).count() == 1 {
        &BARS[..]
    } else {
        &BARS[1..]
    };
    let parts = decomposed(stem);
    let (is_barred, bare) = (parts.contains(bars), composed(&parts.replace(bars, "")));
    if bare.is_empty() { (name.to_owned(), false) } else { (bare, (primes % 2 == 1) != is_barred) }
}

fn first_marked<'all, 'text>(
    tokens: &'all [Token<'text>],
    has_sum: bool,
) -> Option<&'all Token<'text>> {
    let may_be_marked = |token: &&Token| {
        token.open_name().is_some_and(|name| !name.is_ascii() || name.ends_with('\''))
    };
    let mut candidates = tokens.iter().filter(may_be_marked).peekable();
    candidates.peek()?;
    let names: BTreeSet<&str> = tokens.iter().filter_map(Token::open_name).collect();
    candidates.find(|token| {
        let (bare, is_negated) = unmarked(token.name().unwrap_or_default());
        is_negated && (has_sum || names.contains(&*bare))
    })
}

/// The name as single letters, each with its digits and marks, if it looks like that and not like a word.
fn factors(name: &str) -> Option<Vec<String>> {
    let mut parts: Vec<String> = Vec::new();
    for c in name.chars().filter(|&c| c != '.') {
        match parts.last_mut() {
            _ if c.is_alphabetic() => parts.push(c.into()),
            Some(last)
                if c.is_numeric() || c == '_' || PRIMES.contains(&c) || BARS.contains(&c) =>
            {
                last.push(c)
            }
            _ => return None,
        }
    }
    let has_separators = name.split('.').count() == parts.len()
        || parts.iter().rev().skip(1).any(|part| {
            part.ends_with(|c| PRIMES.contains(&c) || BARS.contains(&c) || char::is_numeric(c))
        });
    let is_short = if name.contains(char::is_lowercase) {
        parts.len() <= 3 && !name.contains(char::is_uppercase)
    } else {
        parts.len() <= 5
    };
    let has_case = name.contains(|c: char| c.is_lowercase() || c.is_uppercase());
    (parts.len() > 1 && has_case && (has_separators || is_short)).then_some(parts)
}

/// Among real words, a short one is a word too.
fn first_product<'all, 'text>(tokens: &'all [Token<'text>]) -> Option<&'all Token<'text>> {
    let is_word = |name: &str| {
        name.chars().filter(|c| c.is_alphabetic()).count() > 1 && factors(name).is_none()
    };
    let mut names = tokens.iter().filter_map(|token| Some((token, token.open_name()?)));
    names
        .clone()
        .all(|(_, name)| !is_word(name))
        .then(|| names.find(|(_, name)| factors(name).is_some()))?
        .map(|found| found.0)
}

/// `x₂`, `x_2` and `x2`.
fn merge_look_alikes(tokens: &mut [Token], doubts: &mut Doubts) {
    let is_subscripted = |name: &str| name.contains(|c| c == '_' || plain_digit(c) != c);
    if !tokens.iter().filter_map(Token::open_name).any(is_subscripted) {
        return;
    }
    let mut firsts = BTreeMap::new();
    for token in tokens {
        let Some(name) = token.open_name() else { continue };
        let stem = name.trim_end_matches(char::is_numeric);
        let key: String = stem
            .strip_suffix('_')
            .unwrap_or(stem)
            .chars()
            .chain(name[stem.len()..].chars())
            .map(plain_digit)
            .collect();
        let first = firsts.entry(key).or_insert_with(|| name.to_owned());
        if first != name
            && doubts.decide(
                Doubt::SameName,
                false,
                if is_subscripted(name) { name } else { first },
                || token.place(),
            )
        {
            token.kind = Kind::Name(first.clone());
        }
    }
}
