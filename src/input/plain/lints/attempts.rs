//! Lines that attempt a loop or a sum in the manner of Python, MiniZinc or a textbook.
//!
//! Such a line gets a message with our way to write it: in place of its error, or as a warning if it
//! happens to be a formula.

use crate::input::diagnostic::{Assumption, Fix, Warnings, quoted};
use crate::input::plain::arithmetic::{Reader, closing_bracket, leading_word, starts_let};
use crate::input::plain::loops::code_of;
use crate::input::text::{Line, lines, offset_in};
use crate::input::{Diagnostic, Problem};

/// A longer line is no attempt, and is not searched for one.
const LONGEST_LINE: usize = 400;
const FOR_ALL: [&str; 8] = ["for", "foreach", "forall", "each", "every", "bigwedge", "∀", "⋀"];
const FOR_SOME: [&str; 5] = ["exists", "some", "bigvee", "∃", "⋁"];
const SUMS: [&str; 7] = ["sum", "lpsum", "quicksum", "count", "∑", "Σ", "card"];
const ELLIPSES: [&str; 4] = ["...", "…", "⋯", "dots"];
/// Where one starts another, the longer comes first. An arrow has no function.
const RELATIONS: [(&str, Option<(&str, i64)>); 20] = [
    ("<=>", None),
    ("<==", None),
    ("==>", None),
    ("<->", None),
    ("<-", None),
    ("->", None),
    ("=>", None),
    ("<<", None),
    (">>", None),
    ("!=", Some(("!exactly", 0))),
    ("==", Some(("exactly", 0))),
    ("<=", Some(("atmost", 0))),
    (">=", Some(("atleast", 0))),
    ("\\le", Some(("atmost", 0))),
    ("\\ge", Some(("atleast", 0))),
    ("≤", Some(("atmost", 0))),
    ("≥", Some(("atleast", 0))),
    ("=", Some(("exactly", 0))),
    ("<", Some(("atmost", -1))),
    (">", Some(("atleast", 1))),
];

/// Our way to write what a line attempts.
struct Attempt {
    message: String,
    /// Whether the line is so plainly an attempt that it deserves a warning even as a formula.
    is_plain: bool,
}

/// Each word and each other character, with the rest of the line after it.
fn words(line: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = line;
    std::iter::from_fn(move || {
        let letters = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        let (word, after) = rest.split_at(letters.max(rest.ceil_char_boundary(1)));
        rest = after;
        (!word.is_empty()).then_some((word, after))
    })
}

fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|own| own.eq_ignore_ascii_case(word))
}

/// The first and last value in `1..n`, `1 to n`, `{1, …, n}` and the like.
fn bounds(domain: &str, is_assigned: bool) -> Option<String> {
    let domain = domain.trim_start_matches([' ', '{', '[', '\\']);
    let mut reader = Reader::new(domain);
    reader.sum().ok()?;
    let first = reader.since(domain);
    let after_dots = ELLIPSES.iter().find_map(|dots| reader.rest.split_once(dots));
    let rest = match after_dots {
        Some((_, after)) => after.trim_start_matches([' ', ',']),
        None => {
            let signs = ["..", "to", "through", "}^", ":"];
            reader.take_any(&signs[..signs.len() - usize::from(!is_assigned)])?;
            reader.rest.trim_start_matches([' ', '{'])
        }
    };
    let mut reader = Reader::new(rest);
    reader.sum().ok()?;
    Some(format!("{first}..{}", reader.since(rest)))
}

/// The head that stands for `i in 1..n` or `_{i=1}^n` at the start of the text, and whether it has bounds.
fn binder(text: &str) -> Option<(String, bool)> {
    let mut reader = Reader::new(text.trim_start_matches([' ', '(', '_', '{']));
    reader.take_any(&["all", "each", "every", "int"]);
    let name = reader.name()?;
    while reader.take(",").is_some() && reader.name().is_some() {}
    reader.take(")");
    let is_assigned = reader.take_any(&["=", ":=", "from"]).is_some();
    if !is_assigned {
        reader.take_any(&["in", "∈", "\\in"])?;
    }
    let bounds = bounds(reader.rest, is_assigned);
    Some((format!("for {name} in {}", bounds.as_deref().unwrap_or("1..n")), bounds.is_some()))
}

/// Whether the text starts with the head of one of our own loops.
fn is_our_head(text: &str) -> bool {
    let mut reader = Reader::new(text);
    reader.head().is_ok_and(|head| !head.parts.is_empty())
        && reader.rest.trim_start().chars().next().is_none_or(|next| ":：)],".contains(next))
}

fn loop_attempt(line: &str) -> Option<Attempt> {
    let mut depth = 0;
    words(line).find_map(|(word, after)| {
        depth += i32::from("([{".contains(word)) - i32::from(")]}".contains(word));
        let is_inside = depth > 0;
        let is_some = is_one_of(word, &FOR_SOME);
        let (before, from_word) = line.split_at(offset_in(line, word) as usize);
        let follows_rule = !is_inside && before.contains(['[', '_']) && !before.contains([':', '：', ';']) && !before.contains("for");
        let is_separator = if is_inside { word == "|" } else { word == "," && follows_rule };
        if !(is_some || is_one_of(word, &FOR_ALL) || is_separator) || is_our_head(from_word) && !follows_rule {
            return None;
        }
        // A quantifier over a set is predicate logic, which has an error of its own.
        let is_for = word.eq_ignore_ascii_case("for");
        let unbounded = (is_for && follows_rule).then(|| ("for i in 1..n".into(), false));
        let (head, has_bounds) = binder(after).filter(|it| it.1 || is_for).or(unbounded)?;
        let message = match (is_some, is_inside) {
            (true, _) => format!("“for some” is written `Or(… {head})`"),
            (_, true) => format!("a loop among the arguments of a function is written `… {head}`"),
            _ => format!(
                "a loop is written `{head}: …`, over a range or a list of numbers, with any `if` before its colon"
            ),
        };
        Some(Attempt { message, is_plain: has_bounds })
    })
}

/// The two sides of the line's last comparison outside brackets, with its entry among the relations.
fn comparison(line: &str) -> Option<(&str, (&'static str, &'static str, i64), &str)> {
    let mut found = None;
    let mut depth = 0;
    let mut rest = line;
    let mut start = 0;
    while let Some(first) = rest.chars().next() {
        let at = line.len() - rest.len();
        let relation = RELATIONS.iter().find(|(sign, _)| depth == 0 && rest.starts_with(sign));
        rest = &rest[relation.map_or(first.len_utf8(), |(sign, _)| sign.len())..];
        depth += i32::from("([{".contains(first)) - i32::from(")]}".contains(first));
        match relation {
            Some(&(sign, Some((function, shift)))) => {
                let right =
                    if sign.starts_with('\\') { rest.trim_start_matches('q') } else { rest };
                found = Some((line[start..at].trim(), (sign, function, shift), right));
            }
            _ if first == ':' && depth == 0 => {
                found = None;
                start = at + 1;
            }
            _ => {}
        }
    }
    found
}

/// What `sum(…)`, `∑` or a chain of plus signs adds up, and whether it has a word for that.
fn summands(side: &str) -> Option<(String, bool)> {
    // `has_card` and `sum_i` are names, so the word stands alone and has something to add up.
    let is_sum = |&(word, after): &(&str, &str)| {
        let starts_term = |text: &str| {
            text.trim_start().starts_with(|c: char| c.is_alphanumeric() || "(\\{".contains(c))
        };
        let has_terms = after.starts_with('(')
            || after.starts_with("_{")
            || after.starts_with(['_', ' '])
                && after.split_once(' ').is_some_and(|it| starts_term(it.1));
        is_one_of(word, &SUMS)
            && has_terms
            && !side[..offset_in(side, word) as usize].ends_with('_')
    };
    let Some((_, after)) = words(side).find(is_sum) else {
        let terms = Vec::from_iter(side.split('+').map(str::trim));
        let is_simple = |term: &&str| !leading_word(term).is_empty() && !term.contains([' ', '*']);
        let is_listed = terms.iter().all(is_simple) && !side.contains("+1") && side.len() < 40;
        return (terms.len() > 1)
            .then(|| (if is_listed { terms.join(", ") } else { "…".into() }, false));
    };
    let inside =
        closing_bracket(after).filter(|&close| close > 0 && after[close + 1..].trim().is_empty());
    Some(match (binder(after), inside) {
        (Some((head, true)), _) => (format!("… {head}"), true),
        (_, Some(close)) if close < 60 => (after[1..close].into(), true),
        _ => ("…".into(), true),
    })
}

fn sum_attempt(line: &str) -> Option<Attempt> {
    let (left, (sign, function, shift), right) = comparison(line)?;
    let (operands, has_word) = summands(left)?;
    let right = right.trim().trim_end_matches([';', ')', '$']);
    let number = right.parse::<i64>().ok();
    Reader::whole(right).ok().filter(|_| has_word || number.is_some() || function != "exactly")?;
    let bound = match (number, shift) {
        (Some(number), _) => number.saturating_add(shift).to_string(),
        (None, 0) => right.into(),
        (None, _) => format!("{right}{shift:+}"),
    };
    let is_indexed =
        |name: &str| name.starts_with(char::is_lowercase) && name.contains(char::is_numeric);
    let are_indexed = operands.split(", ").all(is_indexed);
    let ours = format!("{function}({bound}, {operands})").replace(char::is_control, " ");
    let message = match left.contains('*') {
        true => format!(
            "only true operands are counted, so one with a factor is repeated, as in `{function}({bound}, a, a, b)` for 2a + b"
        ),
        false => format!("a count of true operands is written `{ours}`"),
    };
    Some(Attempt {
        message,
        // `A + B = 1` is switching algebra, in which names are seldom small letters with numbers.
        is_plain: has_word
            || number.is_some_and(|number| number > 1 || sign == "==" || are_indexed),
    })
}

fn attempt(line: &str) -> Option<Attempt> {
    let code =
        code_of(line).next().filter(|code| code.len() <= LONGEST_LINE && !starts_let(code))?;
    sum_attempt(code).or_else(|| loop_attempt(code))
}

/// Whether the line has an index such as `[1:4]`.
fn has_slice(line: &str) -> bool {
    let mut indices =
        line.split('[').skip(1).filter_map(|rest| rest.split_once(']')?.0.split_once(':'));
    indices.any(|(first, last)| [first, last].iter().all(|it| it.parse::<u32>().is_ok()))
}

/// What else a line of a text with loops may be after, given the text from its error on.
fn other_attempt(line: &str, error: &Diagnostic) -> Option<String> {
    let at = line.char_indices().nth(error.column() - 1).map_or(line.len(), |found| found.0);
    let (before, from_error) = line.split_at(at);
    let is_slice = from_error.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    if starts_let(line) && before.contains('%') && !error.message().contains("divides") {
        Some("`%` is the remainder here; a comment starts with #".into())
    } else if is_slice.is_some_and(|(index, _)| index.contains(':')) {
        Some("a range has two dots and includes both its ends, as in `x[i..i+2]`".into())
    } else if from_error.starts_with(['<', '>', '≤', '≥'])
        || is_one_of(leading_word(line.trim_start()), &["if", "elif", "else"])
            && line.trim_end().ends_with(':')
    {
        Some("a condition on numbers goes into the head of its loop, as in `for i in 1..n if i < j: …`".into())
    } else {
        None
    }
}

/// The message for a sum that stands where its comparison cannot be made out.
fn some_sum(line: &str) -> Option<String> {
    let has_word =
        words(line).any(|(word, after)| is_one_of(word, &SUMS) && after.starts_with('('));
    let has_terms = comparison(line)
        .is_some_and(|(left, _, right)| left.parse::<u32>().is_ok() && right.contains('+'));
    (has_word || has_terms).then(|| {
        "a count of true operands is written `exactly(1, …)`, `atmost(…)` or `atleast(…)`".into()
    })
}

/// The error, or in its place what its line attempts. Semicolons in brackets get their fix.
pub fn explained(text: &str, has_loops: bool, error: Diagnostic) -> Diagnostic {
    let Some(line) = lines(text).nth(error.line() - 1).filter(|_| !error.is_over_limit) else {
        return error;
    };
    let is_loop = leading_word(line.text.trim_start()) == "for" && line.text.contains("++");
    if error.message() == Problem::SemicolonInBrackets.to_string() && !is_loop {
        return error.with_fixes([Fix::replacing(text, semicolons_in_brackets(text), ",")]);
    }
    let message = match attempt(line.text) {
        Some(attempt) => Some(attempt.message),
        None if has_loops || has_slice(line.text) => {
            other_attempt(line.text, &error).or_else(|| some_sum(line.text))
        }
        None => some_sum(line.text),
    };
    let Some(message) = message else { return error };
    let attempted =
        Problem::Attempt(&format!("{} cannot be read; {message}", quoted(line.text.trim())))
            .at(error.place);
    Diagnostic { other_reading: error.other_reading, ..attempted }
}

fn semicolons_in_brackets(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let code = text.lines().flat_map(code_of);
    code.flat_map(|part| part.matches(['(', ')', ';'])).filter(move |&sign| {
        depth += i32::from(sign == "(") - i32::from(sign == ")");
        sign == ";" && depth > 0
    })
}

/// Warns of the first attempt that was read as a formula.
pub fn check<'text>(text: &'text str, has_loops: bool, warnings: &mut Warnings<'text>) {
    // A clause of names and signs, as nearly every line of a large file is, has none of these.
    let may_attempt =
        |line: &Line| line.text.contains(['=', '.', '…']) || line.text.contains(" to ");
    let found = lines(text).filter(may_attempt).find_map(|line| {
        let is_head_alone = !has_loops && is_our_head(line.text);
        Some((line, attempt(line.text).filter(|it| it.is_plain && !is_head_alone)?))
    });
    if let Some((line, Attempt { message, .. })) = found {
        warnings.add(Assumption::Attempt(message), || line.whole());
    }
}
