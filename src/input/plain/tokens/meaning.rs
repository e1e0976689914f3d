//! Gives words and signs the meaning that they have in this text.
//!
//! A text that is a CNF with names keeps that reading, with a warning where another is likely. Another
//! is the usual one only in a text that cannot be read so.

use std::collections::BTreeSet;

use super::algebra;
use super::lexer::is_like_vars;
use super::spellings::{PHRASES, function, keyword};
use super::token::{
    Function, Kind, Operator, Token, decide, goes_beyond_clauses, levels, lines_of,
};
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::plain::arithmetic::NameRange;
use crate::sorting::set_of;

/// Links rely on these guesses, so they are neither changed nor added to. Their order has three reasons:
/// names are settled before any is taken for a keyword; whether the text goes beyond clauses is known only
/// once keywords and equations are; and a caret's meaning depends on that of the letter v.
pub fn resolve<'text>(mut tokens: Vec<Token<'text>>, doubts: &mut Doubts) -> Vec<Token<'text>> {
    read_rules(&mut tokens, doubts);
    settle_names(&mut tokens, doubts);
    let mut tokens = read_keywords(tokens);
    read_equations(&mut tokens, doubts);
    let mut tokens = read_full_stops(tokens, doubts);
    read_constants(&mut tokens, doubts);
    let has_letter_or = read_letter_v(&mut tokens, doubts);
    read_carets(&mut tokens, has_letter_or, doubts);
    read_comparisons(&mut tokens, doubts);
    algebra::resolve(tokens, doubts)
}

/// Whether `x1..x9` is a range in this text, as it surely is among the arguments of a function, or
/// where the text has `x1` too.
pub fn has_ranges(tokens: &[Token], doubts: &mut Doubts) -> bool {
    let is_range = |token: &Token| {
        !token.is_quoted() && token.name().and_then(NameRange::written_in).is_some()
    };
    let Some(first) = tokens.iter().find(|token| is_range(token)) else { return false };
    let mut from_calls = tokens
        .split_inclusive(Token::ends_statement)
        .flat_map(|line| line.iter().skip_while(|token| !matches!(token.kind, Kind::Call(_))));
    let start = first.name().and_then(|name| name.split("..").next());
    let has_start = || tokens.iter().any(|token| token.name() == start);
    from_calls.any(is_range)
        || has_start()
        || decide(doubts, Doubt::Range, first.text.contains(' '), first)
}

/// C and Python bind `==` and `!=` more tightly than “and”, and logic binds ↔ and ⊕ less tightly.
fn read_comparisons(tokens: &mut [Token], doubts: &mut Doubts) {
    if !tokens.iter().any(|token| matches!(token.text, "==" | "!=")) {
        return;
    }
    let (level_of, levels) = levels(tokens);
    let is_doubtful = |&(token, &level): &(&Token, &usize)| match token.text {
        "==" => levels[level].has_and || levels[level].has_or,
        "!=" => levels[level].has_and,
        _ => false,
    };
    let first = tokens.iter().zip(&level_of).find(is_doubtful);
    if first.is_some_and(|(token, _)| decide(doubts, Doubt::TightComparison, false, token)) {
        for token in tokens {
            match token.text {
                "==" => token.kind = Kind::Binary(Operator::Equal),
                "!=" => token.kind = Kind::Binary(Operator::Unequal),
                _ => {}
            }
        }
    }
}

/// `a :- b, c` is a rule, but `A:-b c` is a labelled clause.
fn read_rules(tokens: &mut Vec<Token>, doubts: &mut Doubts) {
    for line in lines_of(tokens) {
        let is_neck = |pair: &[Token]| {
            pair[0].kind == Kind::Colon
                && pair[1].text == "-"
                && pair[0].is_followed_closely_by(&pair[1])
        };
        let Some(at) = line.windows(2).position(is_neck) else { continue };
        let is_spaced = !line[at + 1].is_followed_closely_by(&line[at + 2]);
        let is_sentence = line[line.len() - 2].text.ends_with('.');
        let is_weighted = line.iter().any(|token| matches!(token.kind, Kind::Weight(_)));
        if (is_spaced || is_sentence)
            && !is_weighted
            && doubts.decide(Doubt::Rule, true, ":-", || line[at].place())
        {
            line[at..at + 2].iter_mut().for_each(|token| token.kind = Kind::Neck);
        }
    }
    tokens.dedup_by(|second, first| {
        second.text == "-" && [&first.kind, &second.kind] == [&Kind::Neck; 2]
    });
}

/// Labels and listed variables are names, whatever they look like.
fn settle_names(tokens: &mut [Token], doubts: &mut Doubts) {
    let mut listed = BTreeSet::new();
    for line in lines_of(tokens) {
        // A label may follow the head of a loop.
        let heads = line.chunks(2).take_while(|pair| pair[0].kind == Kind::For).count();
        let Some([label, mark, rest @ ..]) = line.get_mut(2 * heads..) else { continue };
        if label.name().is_none() || !matches!(mark.kind, Kind::Colon | Kind::Weight(_)) {
            continue;
        }
        let is_list = mark.kind == Kind::Colon
            && (label.text.eq_ignore_ascii_case("vars")
                || is_like_vars(label.text) && decide(doubts, Doubt::VariableList, false, label));
        if is_list {
            label.kind = Kind::Vars;
            listed.extend(rest.iter().filter_map(|token| token.name().map(str::to_owned)));
        }
        label.is_settled = true;
    }
    for token in tokens {
        token.is_settled |=
            token.name().is_some_and(|name| listed.contains(name) || name.contains(".."));
    }
}

fn read_keywords(tokens: Vec<Token>) -> Vec<Token> {
    let mut read: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        let follows_operand = read.last().is_some_and(Token::ends_operand);
        let spells = |phrase: &[&str]| {
            phrase.iter().zip(rest).all(|(word, token)| {
                token.open_name().is_some_and(|name| name.eq_ignore_ascii_case(word))
            })
        };
        if let Some((phrase, kind)) =
            PHRASES.iter().find(|phrase| follows_operand && spells(phrase.0))
        {
            read.push(token.with(kind.clone()));
            rest = &rest[phrase.len()..];
            continue;
        }
        let word = token.open_name().unwrap_or_default().to_ascii_lowercase();
        let called = function(&word).filter(|&function| is_call(function, &read, token, after));
        read.push(match called.map(Kind::Call).or_else(|| keyword(&word)) {
            Some(Kind::If) if follows_operand => token.with(Kind::Binary(Operator::ImpliedBy)),
            Some(kind) => token.with(kind),
            None => token.clone(),
        });
        rest = after;
    }
    read
}

/// An operator at the start of a line may also go on with the line before.
fn is_call(function: Function, before: &[Token], word: &Token, after: &[Token]) -> bool {
    if after[0].kind != Kind::Open {
        return false;
    }
    let mut depth = 0;
    let mut inside = after.iter().map_while(|token| {
        depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        (depth > 0).then_some(depth == 1 && token.kind == Kind::Comma)
    });
    let last = before.iter().rfind(|token| token.kind != Kind::LineEnd);
    match function {
        Function::Of(_) | Function::OfTwo(_) if before.last().is_some_and(Token::ends_operand) => {
            false
        }
        Function::Of(_) | Function::OfTwo(_) if last.is_some_and(Token::ends_operand) => {
            word.is_followed_closely_by(&after[0])
                && (word.text[1..].contains(char::is_lowercase)
                    && word.text.starts_with(char::is_uppercase)
                    || inside.take(ARGUMENT_TOKENS).any(|is_comma| is_comma))
        }
        Function::Choice if word.text.eq_ignore_ascii_case("if") => {
            inside.by_ref().take(ARGUMENT_TOKENS).any(|is_comma| is_comma)
        }
        _ => true,
    }
}

/// How far a call's first comma is looked for.
const ARGUMENT_TOKENS: usize = 1000;

fn is_formula_name(name: &str) -> bool {
    const USUAL: &str = "F f G C c K S φ ϕ Φ ψ Ψ χ Γ Δ Σ phi Phi psi formula Formula cnf CNF clauses Clauses expr KB";
    let stem = name
        .split('(')
        .next()
        .unwrap_or(name)
        .trim_end_matches(|c: char| c.is_numeric() || c == '_');
    USUAL.split(' ').any(|usual| usual == stem)
}

/// `F = a ∧ b` names a formula, unless `F` is a variable elsewhere.
fn read_equations(tokens: &mut [Token], doubts: &mut Doubts) {
    let is_equals = |token: &Token| matches!(token.kind, Kind::Equals | Kind::Naming);
    if !tokens.iter().any(is_equals) {
        return;
    }
    let operands =
        tokens.windows(2).filter(|pair| !is_equals(&pair[1]) && pair[1].kind != Kind::Colon);
    let used = set_of(operands.filter_map(|pair| pair[0].name().map(str::to_owned)));
    for line in lines_of(tokens) {
        if let [first, sign, rest @ ..] = line
            && is_equals(sign)
            && let Some(name) = first.name()
        {
            let is_literal = rest.iter().filter(|token| token.kind != Kind::Not).count() <= 2;
            let is_used = used.contains(name);
            let is_surely_name = !is_used && (sign.kind == Kind::Naming || is_formula_name(name));
            let is_surely_variable = is_used && first.is_settled;
            if is_surely_name
                || !is_surely_variable
                    && !decide(
                        doubts,
                        Doubt::Equation,
                        is_used || is_literal || sign.text != "=",
                        first,
                    )
            {
                (first.is_settled, sign.kind) = (true, Kind::Naming);
                rest.iter_mut()
                    .filter(|token| is_equals(token))
                    .for_each(|token| token.kind = Kind::Binary(Operator::Iff));
                continue;
            }
        }
        line.iter_mut()
            .filter(|token| is_equals(token))
            .for_each(|token| token.kind = Kind::Binary(Operator::Iff));
    }
}

fn read_full_stops<'text>(tokens: Vec<Token<'text>>, doubts: &mut Doubts) -> Vec<Token<'text>> {
    let names: BTreeSet<&str> = if tokens.iter().any(|token| token.text.ends_with('.')) {
        tokens.iter().filter_map(Token::name).collect()
    } else {
        return tokens;
    };
    let stem = |token: &Token<'text>| Some(token.open_name()?.strip_suffix('.')?.to_owned());
    let is_doubtful = |token: &&Token<'text>| {
        stem(token).is_some_and(|stem| names.contains(&*stem) || keyword(&stem).is_some())
    };
    let are_stops = tokens.iter().any(|token| token.kind == Kind::Neck)
        || tokens
            .iter()
            .find(is_doubtful)
            .is_some_and(|token| decide(doubts, Doubt::FullStop, false, token));
    let mut read = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        match stem(token).filter(|_| are_stops) {
            Some(stem) => read.extend([
                token.with(keyword(&stem).unwrap_or(Kind::Name(stem))),
                token.with(Kind::Stop),
            ]),
            None if token.kind != Kind::Dot => read.push(token.clone()),
            None if tokens[index + 1].kind == Kind::LineEnd => read.push(token.with(Kind::Stop)),
            None => read.push(token.with(Kind::Binary(Operator::And))),
        }
    }
    read
}

/// `T` and `F` among small letters, and `1` and `0` among names that are no numbers.
fn read_constants(tokens: &mut [Token], doubts: &mut Doubts) {
    let kinds =
        [(["F", "T"], char::is_uppercase as fn(char) -> bool), (["0", "1"], char::is_numeric)];
    for (spellings, is_alike) in kinds {
        let value = |token: &Token| {
            spellings.iter().position(|&spelling| token.open_name() == Some(spelling))
        };
        let is_operator = |index: usize| {
            tokens
                .get(index)
                .is_some_and(|token| matches!(token.kind, Kind::Binary(_) | Kind::Caret))
        };
        let is_bound = |index: usize| {
            index >= 2
                && matches!(tokens[index - 2].kind, Kind::Call(function) if function.is_bounded())
        };
        let found: Vec<usize> = (0..tokens.len())
            .filter(|&index| value(&tokens[index]).is_some() && !is_bound(index))
            .collect();
        let Some(&first) = found
            .iter()
            .find(|&&index| is_operator(index.wrapping_sub(1)) || is_operator(index + 1))
        else {
            continue;
        };
        let mut others = (0..tokens.len())
            .filter(|&index| !is_bound(index) && value(&tokens[index]).is_none())
            .filter_map(|index| tokens[index].open_name());
        if others.any(|name| name.starts_with(is_alike)) {
            continue;
        }
        // No variable is called 0.
        if found.iter().any(|&index| tokens[index].text == "0")
            || decide(doubts, Doubt::Constant, goes_beyond_clauses(tokens), &tokens[first])
        {
            found.into_iter().for_each(|index| {
                tokens[index].kind = Kind::Constant(value(&tokens[index]) == Some(1))
            });
        }
    }
}

/// Returns whether `v` is an “or” in this text.
fn read_letter_v(tokens: &mut [Token], doubts: &mut Doubts) -> bool {
    let is_v = |token: &Token| token.open_name().is_some_and(|name| name.eq_ignore_ascii_case("v"));
    let found: Vec<usize> = (0..tokens.len()).filter(|&index| is_v(&tokens[index])).collect();
    let is_infix = |&index: &usize| {
        index > 0
            && tokens[index - 1].ends_operand()
            && tokens[index + 1].starts_operand()
            && !is_v(&tokens[index + 1])
    };
    if found.is_empty() || !found.iter().all(is_infix) {
        return false;
    }
    // Each of these shows that the line is not one clause with spaces between its literals.
    let is_structured = |line: &[Token]| {
        let closes_early = |pair: &[Token]| {
            pair[0].kind == Kind::Close && !matches!(pair[1].kind, Kind::Close | Kind::LineEnd)
        };
        line.iter().any(|token| matches!(token.kind, Kind::Binary(_) | Kind::Caret | Kind::Then))
            || line.windows(2).any(closes_early)
    };
    let with_v =
        || tokens.split_inclusive(Token::ends_statement).filter(|line| line.iter().any(is_v));
    let is_repeated = with_v().any(|line| line.iter().filter(|token| is_v(token)).count() > 1);
    let has_and =
        tokens.iter().any(|token| matches!(token.kind, Kind::Binary(Operator::And) | Kind::Caret));
    let is_or = with_v().any(is_structured)
        || decide(doubts, Doubt::LetterOr, is_repeated || has_and, &tokens[found[0]]);
    if is_or {
        found.into_iter().for_each(|index| tokens[index].kind = Kind::Binary(Operator::Or));
    }
    is_or
}

/// Beside `v` a caret is a wedge, and beside another sign for “and” it is a programmer's xor.
fn read_carets(tokens: &mut [Token], has_letter_or: bool, doubts: &mut Doubts) {
    let Some(first) = tokens.iter().find(|token| token.kind == Kind::Caret) else { return };
    let has = |operator| tokens.iter().any(|token| token.kind == Kind::Binary(operator));
    let is_logicians =
        tokens.iter().any(|token| matches!(token.text, "∨" | "¬" | "→" | "->" | "\\/"));
    let is_and = match (has(Operator::And), has_letter_or || has(Operator::Xor)) {
        (false, true) => true,
        (true, false) => false,
        _ => decide(doubts, Doubt::CaretAnd, is_logicians || has_letter_or, first),
    };
    let operator = if is_and { Operator::And } else { Operator::Xor };
    tokens
        .iter_mut()
        .filter(|token| token.kind == Kind::Caret)
        .for_each(|token| token.kind = Kind::Binary(operator));
}
