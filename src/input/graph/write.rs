//! A formula's incidence graph as text. Signs and weights are no part of it.

use std::collections::{BTreeMap, BTreeSet};

use super::graph6::{LONG_FORM, OFFSET};
use crate::formula::{ClauseId, Formula, Var};
use crate::sorting::set_of;

/// The code grows with the square of this, and can then still be read back.
const MOST_GRAPH6_VERTICES: usize = 20_000;

fn vars_of(formula: &Formula, clause: ClauseId) -> BTreeSet<Var> {
    set_of(formula.clause(clause).iter().map(|literal| literal.var()))
}

/// The variables' names and then the clauses', with a number after any that is taken.
fn distinct_names(formula: &Formula) -> Vec<String> {
    let vars = formula.vars().map(|var| formula.var_name(var));
    let all: Vec<_> = vars.chain(formula.clause_ids().map(|it| formula.clause_label(it))).collect();
    let (taken, mut uses) = (set_of(all.iter().map(|it| &**it)), BTreeMap::new());
    let mut names = Vec::new();
    for name in &all {
        let number = uses.entry(name).or_insert(0);
        *number += 1;
        let mut own = name.to_string();
        while *number > 1 && taken.contains(&*own) {
            own = format!("{name}_{number}");
            *number += usize::from(taken.contains(&*own));
        }
        names.push(own);
    }
    names
}

fn quoted(name: String) -> String {
    let is_bare =
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.@".contains(c));
    if is_bare { name } else { format!("\"{}\"", name.replace('"', "\"\"")) }
}

/// A comment gives the variables, so that their order and the unused ones are read back too.
pub(crate) fn as_edge_list(formula: &Formula) -> String {
    let names: Vec<String> = distinct_names(formula).into_iter().map(quoted).collect();
    let (vars, clauses) = names.split_at(formula.var_count());
    let mut text = format!("# vars: {}\n", vars.join(" "));
    text.extend(formula.comments.iter().map(|comment| format!("# {comment}\n")));
    for (clause, name) in formula.clause_ids().zip(clauses) {
        let members = vars_of(formula, clause);
        text.extend(members.is_empty().then(|| format!("{name}\n")));
        text.extend(members.iter().map(|var| format!("{name} {}\n", vars[var.index()])));
    }
    text
}

/// The clauses come first, so that they are read back as the clauses.
pub(crate) fn as_graph6(formula: &Formula) -> Result<String, String> {
    let count = formula.clause_count() + formula.var_count();
    if count > MOST_GRAPH6_VERTICES {
        return Err(format!(
            "graph6 is written for up to {MOST_GRAPH6_VERTICES} vertices, and this graph has {count}. An edge list has no such limit."
        ));
    }
    let pairs_before = |column: usize| column * column.saturating_sub(1) / 2;
    let mut matrix = vec![0; pairs_before(count).div_ceil(6)];
    for clause in formula.clause_ids() {
        for var in vars_of(formula, clause) {
            let bit = pairs_before(formula.clause_count() + var.index()) + clause.index();
            matrix[bit / 6] |= 32 >> (bit % 6);
        }
    }
    let size = match count {
        ..LONG_FORM => vec![count],
        _ => vec![LONG_FORM, count >> 12, count >> 6 & 63, count & 63],
    };
    let groups = size.into_iter().map(|group| group as u8).chain(matrix);
    Ok(groups.map(|group| char::from(group + OFFSET)).chain(['\n']).collect())
}
