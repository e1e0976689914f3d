//! The ways to put a text's variables in order.

use serde::{Deserialize, Serialize};

use crate::formula::{Formula, Var};
use crate::sorting::sort_by_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum VarOrder {
    Name,
    /// As they first occur in a clause; unused ones last.
    Use,
    /// As the `vars:` line has them, or by number in DIMACS.
    Listed,
}

impl VarOrder {
    pub const ALL: [Self; 3] = [Self::Name, Self::Use, Self::Listed];

    /// `formula` is as the reader gave it.
    pub fn apply(self, formula: &Formula) -> Formula {
        let mut vars: Vec<Var> = formula.vars().collect();
        match self {
            Self::Listed => {}
            Self::Name => sort_by_key(&mut vars, |&var| natural_key(&formula.var_name(var))),
            Self::Use => {
                let mut first_use = vec![usize::MAX; vars.len()];
                let literals = formula.clause_ids().flat_map(|clause| formula.clause(clause));
                for (place, literal) in literals.enumerate() {
                    let first = &mut first_use[literal.var().index()];
                    *first = place.min(*first);
                }
                sort_by_key(&mut vars, |&var| (first_use[var.index()], var));
            }
        }
        formula.rearranged(
            &with_helpers_following(formula, vars),
            &formula.clause_ids().collect::<Vec<_>>(),
        )
    }
}

/// Each helper stays behind the variable that it followed.
fn with_helpers_following(formula: &Formula, vars: Vec<Var>) -> Vec<Var> {
    let followers = |var: Var| {
        (var.number()..).map(Var::from_index).take_while(|&next| formula.is_helper(next))
    };
    let own = vars.into_iter().filter(|&var| !formula.is_helper(var));
    own.flat_map(|var| [var].into_iter().chain(followers(var))).collect()
}

/// A subscript digit as an ordinary one.
pub(super) fn plain_digit(c: char) -> char {
    match c {
        '₀'..='₉' => char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8),
        _ => c,
    }
}

/// Sorts x2 before x10, and letters without regard to case: each run of digits gets its length first.
pub(crate) fn natural_key(name: &str) -> String {
    let characters: Vec<char> = name.chars().map(|c| plain_digit(c).to_ascii_lowercase()).collect();
    let mut key = String::new();
    for run in characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let is_number = run[0].is_ascii_digit();
        let zeros = if is_number { run.iter().take_while(|&&c| c == '0').count() } else { 0 };
        if is_number {
            key.push_str(&format!("{:04}", run.len() - zeros));
        }
        key.extend(&run[zeros..]);
    }
    format!("{key}\0{name}")
}
