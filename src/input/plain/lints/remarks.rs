//! Warnings about titles, calls and names.

use std::collections::{BTreeMap, BTreeSet};

use crate::formula::Expr;
use crate::input::diagnostic::{Assumption, Fix, Warnings};
use crate::input::plain::arithmetic::leading_word;
use crate::input::plain::convert::{Rule, Variables};
use crate::input::plain::expand::Mention;
use crate::input::plain::tokens::{Kind, Operator, Token, function, nearest_function};
use crate::input::text::{decimal, offset_in};
use crate::input::{Diagnostic, Problem};
use crate::sorting::set_of;

/// The first variable that a text with a `vars:` line does not list.
pub fn of_unlisted<'text>(
    text: &'text str,
    listed: &[Mention<'text>],
    variables: &Variables<'text>,
    has_loops: bool,
    warnings: &mut Warnings<'text>,
) {
    let Some((last, Mention { token, name })) = listed.last().zip(variables.unlisted.first())
    else {
        return;
    };
    let end = [&last.token.text[last.token.text.len()..]];
    let written = if token.name() == Some(name) { token.text } else { name };
    let fix = Fix {
        label: format!("List {written}"),
        ..Fix::replacing(text, end, &format!(" {written}"))
    };
    let fixes = || if has_loops { Vec::new() } else { vec![fix] };
    warnings.add_with_fixes(Assumption::Unlisted(token.text), || token.place(), fixes);
}

/// A title is also a well-formed clause. It gives itself away above clauses that all have labels,
/// or by being words that no clause uses.
pub fn of_title(rules: &[Rule], warnings: &mut Warnings) {
    let [Rule { label: None, tree, .. }, others @ ..] = rules else { return };
    let Some(first) = tree.first_leaf().map(|leaf| leaf.token).filter(|_| !others.is_empty())
    else {
        return;
    };
    let is_used = |token: &Token| {
        let mut is_used = false;
        others.iter().for_each(|rule| {
            rule.tree.visit(&mut |other| is_used |= other.token.kind == token.kind)
        });
        is_used
    };
    let words: Vec<&Token> = tree
        .operands()
        .iter()
        .filter_map(|operand| if let Expr::Leaf(leaf) = operand { Some(leaf.token) } else { None })
        .collect();
    let is_bare = first.line.text.chars().all(|c| !"([{|∨\\+&∧<>→↔".contains(c));
    let is_prose = matches!(tree, Expr::Or(all) if all.len() == words.len())
        && (2..=20).contains(&words.len())
        && words.iter().any(|word| word.text.chars().filter(|c| c.is_alphabetic()).count() > 3)
        && words.iter().all(|word| !is_used(word));
    if is_bare && (is_prose || others.iter().all(|rule| rule.label.is_some())) {
        warnings.add(Assumption::PossibleTitle, || first.place());
    }
}

/// A bracket right after a word, where that is no index. A ground atom such as `on(a, b)` is one,
/// unless its arguments are variables, or it is the only one of its kind and has many or stands alone.
pub fn of_calls<'text>(
    text: &'text str,
    rules: &[Rule<'text>],
    mentions: &[&Token<'text>],
    variables: &BTreeSet<&str>,
    numbers: &BTreeSet<&str>,
    warnings: &mut Warnings<'text>,
) {
    // Mathematica's functions have a capital and square brackets, as in `Majority[a, b, c]`.
    let is_mathematica = |(word, inside): &(&str, &str)| {
        word.len() > 2 && word.starts_with(char::is_uppercase) && inside.contains(',')
    };
    let calls = || {
        mentions.iter().filter_map(|token| {
            let name = token.open_name()?;
            Some((*token, name.split_once('(').or(name.split_once('[').filter(is_mathematica))?))
        })
    };
    let mut counts = BTreeMap::<&str, usize>::new();
    calls().for_each(|(_, (word, _))| *counts.entry(word).or_default() += 1);
    let alone = set_of(rules.iter().filter_map(|rule| {
        if let Expr::Leaf(leaf) = &rule.tree { Some(leaf.token.text.as_ptr()) } else { None }
    }));
    for (token, (word, inside)) in calls() {
        let arguments: Vec<_> = inside
            .split([',', ')', ']'])
            .filter(|it| !it.is_empty() && !numbers.contains(leading_word(it.trim())))
            .collect();
        let names = arguments.iter().filter(|it| it.starts_with(char::is_alphabetic)).count();
        let known = nearest_function(word);
        if known.is_some()
            || word.starts_with(['Σ', 'Π'])
            || arguments.iter().any(|argument| variables.contains(argument))
            || counts[word] == 1
                && names > 1
                && (arguments.len() > 2
                    || counts.len() == 1 && alone.contains(&token.text.as_ptr()))
        {
            let fixes = || Vec::from_iter(respelling(text, token, word.len()));
            warnings.add_with_fixes(
                Assumption::NotAFunction(token.text, known),
                || token.place(),
                fixes,
            );
        }
    }
}

/// Mends the first `length` bytes of a token that are a misspelt function, if its arguments then fit.
fn respelling(text: &str, token: &Token, length: usize) -> Option<Fix> {
    let word = token.text.get(..length)?;
    let known = nearest_function(word)?;
    let arguments =
        token.line.text[offset_in(token.line.text, word) as usize + length..].trim_start();
    let first = arguments.strip_prefix('(')?.split(',').next()?.trim();
    let lacks_bound = function(known)?.is_bounded()
        && strsim::osa_distance(known, &word.to_lowercase()) > 2
        && first.parse::<usize>().is_err();
    Some(match lacks_bound {
        true => {
            let start = offset_in(text, word) as usize;
            let opening = &text[start..offset_in(text, arguments) as usize + 1];
            Fix {
                label: format!("Write {known}(1, …)"),
                ..Fix::replacing(text, [opening], &format!("{known}(1, "))
            }
        }
        false => Fix::replacing(text, [word], known),
    })
}

/// The same for a word whose bracket is no index, which is then a factor or an error.
pub fn misspelt_function<'text>(text: &'text str, tokens: &[Token<'text>]) -> Option<Diagnostic> {
    tokens.windows(2).filter(|pair| pair[1].text == "(").find_map(|pair| {
        let known = nearest_function(pair[0].open_name()?)?;
        let fix = respelling(text, &pair[0], pair[0].text.len());
        Some(Problem::UnknownFunction(pair[0].text, known).at(pair[0].place()).with_fixes(fix))
    })
}

/// Outside brackets, `|-` with a space after it is the turnstile. Without one it is “or not”, as in
/// `a|-b`, which is doubtful only after what could be premises.
pub fn of_turnstiles(text: &str, tokens: &[Token]) -> Result<Option<Diagnostic>, Diagnostic> {
    let (mut depth, mut has_premises, mut warning) = (0, false, None);
    for three in tokens.windows(3) {
        let [bar, dash, next] = three else { continue };
        depth += i32::from(bar.kind == Kind::Open) - i32::from(bar.kind == Kind::Close);
        has_premises |=
            matches!(bar.kind, Kind::Comma | Kind::Binary(Operator::And | Operator::Implies));
        has_premises &= !bar.ends_statement();
        if depth != 0 || (bar.text, dash.text) != ("|", "-") || !bar.is_followed_closely_by(dash) {
            continue;
        }
        let start = offset_in(text, bar.text) as usize;
        let fixes = ["->", "| -"].map(|sign| Fix::replacing(text, [&text[start..start + 2]], sign));
        if !dash.is_followed_closely_by(next) {
            return Err(Problem::Turnstile.at(bar.place()).with_fixes(fixes));
        }
        if has_premises {
            warning.get_or_insert_with(|| Assumption::OrNot.at(bar.place()).with_fixes(fixes));
        }
    }
    Ok(warning)
}

/// Names that hide a comparison or are numbers, arguments that go unused, and numbers with gaps.
pub fn of_names<'text>(
    tokens: &[Token<'text>],
    mentions: &[&Token<'text>],
    variables: &BTreeSet<&str>,
    warnings: &mut Warnings<'text>,
) {
    let is_number =
        |name: &str| name.starts_with(|c: char| c.is_ascii_digit()) && decimal(name).is_some();
    let has_words = variables.iter().any(|name| !is_number(name));
    for (token, name) in mentions.iter().filter_map(|token| Some((token, token.open_name()?))) {
        if name.contains('<') != name.contains('>') || name.contains("<>") {
            warnings.add(Assumption::OneName(token.text), || token.place());
        } else if is_verilog_constant(name) {
            warnings.add(Assumption::ConstantAsName(token.text), || token.place());
        } else if has_words
            && is_number(name)
            && warnings.list.iter().all(|it| it.line() != token.line.number)
        {
            warnings.add(Assumption::NumberAsName(token.text), || token.place());
        }
    }
    for (token, name) in mentions.iter().filter_map(|token| Some((token, token.name()?))) {
        if name.contains("..") && !token.is_quoted() && variables.contains(name) {
            warnings.add(Assumption::NoRange(token.text), || token.place());
        }
    }
    for pair in tokens.windows(2).filter(|pair| pair[1].kind == Kind::Naming) {
        let mut arguments = pair[0].text.split(['(', ',', ')']).skip(1).map(str::trim);
        if let Some(unused) =
            arguments.find(|it| it.starts_with(char::is_alphabetic) && !variables.contains(it))
        {
            warnings.add(Assumption::UnusedArgument(unused), || pair[0].line.place(unused));
        }
    }
    let numbers: Option<Vec<usize>> = variables.iter().map(|name| name.parse().ok()).collect();
    let gap = numbers
        .and_then(|numbers| (1..).zip(set_of(numbers)).find(|(expected, found)| found > expected));
    let is_listed = tokens.iter().any(|token| token.kind == Kind::Vars);
    if let Some(((missing, _), first)) = gap.filter(|_| !is_listed).zip(tokens.first()) {
        warnings.add(Assumption::MissingNumber(missing), || first.place());
    }
}

/// `1'b0` or `1'b1`, in any base.
fn is_verilog_constant(name: &str) -> bool {
    matches!(name.as_bytes(), [b'1', b'\'', base, b'0' | b'1'] if b"bBhHdD".contains(base))
}
