//! Every way to write an operator: on a keyboard, in Unicode, in words and in LaTeX.

use super::token::Operator::{And, Iff, ImpliedBy, Implies, Nand, Nor, Or, Xor};
use super::token::{Function, Kind};

/// Of several characters; where one starts another, the longer comes first.
pub const LONG_SIGNS: [(&str, Kind); 20] = [
    ("<-->", Kind::Binary(Iff)),
    ("<==>", Kind::Binary(Iff)),
    ("<->", Kind::Binary(Iff)),
    ("<=>", Kind::Binary(Iff)),
    ("<--", Kind::Binary(ImpliedBy)),
    ("<==", Kind::Binary(ImpliedBy)),
    ("<-", Kind::Binary(ImpliedBy)),
    ("<<", Kind::Binary(ImpliedBy)),
    ("-->", Kind::Binary(Implies)),
    ("==>", Kind::Binary(Implies)),
    ("->", Kind::Binary(Implies)),
    ("=>", Kind::Binary(Implies)),
    (">>", Kind::Binary(Implies)),
    ("==", Kind::Binary(Iff)),
    ("!=", Kind::Binary(Xor)),
    ("&&", Kind::Binary(And)),
    ("/\\", Kind::Binary(And)),
    ("||", Kind::Binary(Or)),
    ("\\/", Kind::Binary(Or)),
    (":=", Kind::Naming),
];

pub fn sign(character: char) -> Option<Kind> {
    Some(match character {
        '-' | '!' | '~' | '¬' | '￢' | '∼' | '˜' => Kind::Not,
        '|' | '∨' | '⋁' | '˅' | '+' => Kind::Binary(Or),
        '&' | '∧' | '⋀' | '˄' | '•' | '*' | '∗' | '·' | '⋅' | '∙' | '×' => {
            Kind::Binary(And)
        }
        '⊕' | '⊻' | '≠' | '≢' | '↮' | '⇎' => Kind::Binary(Xor),
        '↑' | '⊼' => Kind::Binary(Nand),
        '↓' | '⊽' => Kind::Binary(Nor),
        '→' | '⇒' | '⟶' | '⟹' | '⊃' | '➔' | '➝' | '⇾' => Kind::Binary(Implies),
        '←' | '⇐' | '⟵' | '⟸' => Kind::Binary(ImpliedBy),
        '↔' | '⇔' | '⟷' | '⟺' | '⊙' => Kind::Binary(Iff),
        '(' | '[' | '{' => Kind::Open,
        ')' | ']' | '}' => Kind::Close,
        '⊥' | '⟂' | '□' | '∅' => Kind::Constant(false),
        '⊤' => Kind::Constant(true),
        ':' => Kind::Colon,
        ',' => Kind::Comma,
        ';' => Kind::Stop,
        '^' => Kind::Caret,
        '=' | '≡' => Kind::Equals,
        '≔' => Kind::Naming,
        _ => return None,
    })
}

/// In lower case.
pub fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "not" => Kind::Not,
        "and" => Kind::Binary(And),
        "or" | "unless" => Kind::Binary(Or),
        "xor" => Kind::Binary(Xor),
        "nand" => Kind::Binary(Nand),
        "nor" => Kind::Binary(Nor),
        "implies" => Kind::Binary(Implies),
        "iff" | "xnor" | "equiv" => Kind::Binary(Iff),
        "true" => Kind::Constant(true),
        "false" => Kind::Constant(false),
        "if" => Kind::If,
        "then" => Kind::Then,
        "else" => Kind::Else,
        _ => return None,
    })
}

/// Operators of several words; where one starts another, the longer comes first.
pub const PHRASES: [(&[&str], Kind); 6] = [
    (&["if", "and", "only", "if"], Kind::Binary(Iff)),
    (&["is", "equivalent", "to"], Kind::Binary(Iff)),
    (&["equivalent", "to"], Kind::Binary(Iff)),
    (&["only", "if"], Kind::Binary(Implies)),
    (&["is", "implied", "by"], Kind::Binary(ImpliedBy)),
    (&["exclusive", "or"], Kind::Binary(Xor)),
];

/// What a word in lower case means before a bracket of arguments.
pub fn function(word: &str) -> Option<Function> {
    Some(match (&*word.replace('_', ""), keyword(word)) {
        ("atmost", _) => Function::AtMost,
        ("atleast", _) => Function::AtLeast,
        ("exactly", _) => Function::Exactly,
        ("ite" | "if", _) => Function::Choice,
        ("equivalent", _) => Function::Of(Iff),
        // Of three or more operands it has two meanings.
        ("xnor" | "unless", _) => Function::OfTwo(if word == "xnor" { Iff } else { Or }),
        ("implies", _) => Function::OfTwo(Implies),
        (_, Some(Kind::Binary(operator))) => Function::Of(operator),
        _ => return None,
    })
}

/// The function that a word is perhaps meant as: one that is spelt nearly so, or that does its job.
pub fn nearest_function(word: &str) -> Option<&'static str> {
    const KNOWN: [&str; 5] = ["atmost", "atleast", "exactly", "implies", "equivalent"];
    let word = word.to_ascii_lowercase().replace('_', "");
    let is_near = |known: &&str| {
        word.starts_with(known)
            || word.len() <= 12 && strsim::osa_distance(known, &word) <= word.len() / 3
    };
    match &*word {
        "onehot" | "oneof" => Some("exactly"),
        "amo" => Some("atmost"),
        "alo" => Some("atleast"),
        _ => KNOWN.into_iter().find(is_near),
    }
}

pub enum Command {
    Means(Kind),
    /// Its argument is one word.
    Font,
    /// Its argument is negated.
    Bar,
    Layout,
}

pub fn command(name: &str) -> Option<Command> {
    let character = match name.to_ascii_lowercase().as_str() {
        "bar" | "overline" => return Some(Command::Bar),
        "text" | "textit" | "texttt" | "textsf" | "textrm" | "mathit" | "mathrm" | "mathsf"
        | "mathtt" | "mathbf" | "operatorname" => return Some(Command::Font),
        "left" | "right" | "big" | "bigl" | "bigr" | "bigg" | "biggl" | "biggr" | "quad"
        | "qquad" | "nonumber" | "notag" => return Some(Command::Layout),
        "," | ";" | ":" | "!" | " " | "\\" | "(" | ")" | "[" | "]" => return Some(Command::Layout),
        "lor" | "vee" => '∨',
        "land" | "wedge" | "cdot" | "times" | "&" => '∧',
        "neg" | "lnot" | "sim" => '¬',
        "oplus" | "veebar" | "neq" | "ne" | "nleftrightarrow" => '⊕',
        "uparrow" | "barwedge" => '↑',
        "downarrow" => '↓',
        "to" | "rightarrow" | "longrightarrow" | "implies" | "supset" => '→',
        "gets" | "leftarrow" | "longleftarrow" | "impliedby" => '←',
        "leftrightarrow" | "longleftrightarrow" | "iff" | "odot" => '↔',
        "equiv" => '≡',
        "coloneqq" => '≔',
        "bot" | "perp" | "box" | "square" | "emptyset" | "varnothing" => '⊥',
        "top" => '⊤',
        "{" | "lbrace" => '{',
        "}" | "rbrace" => '}',
        _ => return None,
    };
    sign(character).map(Command::Means)
}

pub fn greek_letter(command: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega";
    // `to_uppercase` would add Unicode's table of capitals to the page.
    const CAPITALS: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΣΤΥΦΧΨΩ";
    let lower = command.to_ascii_lowercase();
    let name = if lower == "varphi" { "phi" } else { &lower };
    let place = NAMES.split(' ').position(|known| known == name)?;
    if lower == command { ('α'..='ω').nth(place) } else { CAPITALS.chars().nth(place) }
}
