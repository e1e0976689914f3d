//! The formulas that the page offers. They are kept as the text that a person would type.

use std::sync::LazyLock;

use super::{Family, Recipe};
use crate::input::{Notation, write};

pub struct Example {
    pub id: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    source: Origin,
}

enum Origin {
    Text(&'static str),
    Built(LazyLock<String>),
}

impl Example {
    pub fn named(id: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.id == id)
    }

    /// Whether it is there to show an obstruction that no order escapes.
    pub fn is_about_all_orders(&self) -> bool {
        matches!(self.id, "cycle" | "spider")
    }

    pub fn text(&self) -> &str {
        match &self.source {
            Origin::Text(text) => text,
            Origin::Built(text) => text,
        }
    }
}

/// The numbers are those of Dincbas, Simonis and Van Hentenryck (1988).
const SEQUENCING: &str = "\
# car[p,c]: car p is of class c
let n = 10
let demand = [1, 1, 2, 2, 2, 2]
# At most 1 in 2 get option 1, …
let most = [1, 2, 1, 2, 1]
let span = [2, 3, 3, 5, 5]
let uses = [
  [1, 0, 1, 1, 0], [0, 0, 0, 1, 0],
  [0, 1, 0, 0, 1], [0, 1, 0, 1, 0],
  [1, 0, 1, 0, 0], [1, 1, 0, 0, 0]]
for p in 1..n:
  place: exactly(1, car[p,c] for c in 1..6)
for o in 1..5, p in 1..n-span[o]+1:
  option: atmost(most[o], car[q,c] for q in p..p+span[o]-1, c in 1..6 if uses[c][o])
for c in 1..6:
  demand: exactly(demand[c], car[p,c] for p in 1..n)
";

const ROSTER: &str = "\
# w[d]: day d is a working day
let days = 28
for d in 1..days-6:
  week: atmost(5, w[d..d+6])
for d in 1..days-13:
  fortnight: atleast(8, w[d..d+13])
for d in 1..days-1 if d % 7 == 6:
  weekend: w[d] <-> w[d+1]
total: exactly(18, w[1..days])
";

/// The first is the one that the page opens on.
pub static EXAMPLES: [Example; 17] = [
    Example {
        id: "first",
        title: "A first look",
        about: "An interval formula, but not in these two orders: they need one added edge a clause.",
        source: Origin::Text("c1: x1 -x2 x4\nc2: -x1 x2\nc3: x2 -x4\nc4: -x3 x4\nc5: -x4 x5 -x6\n"),
    },
    Example {
        id: "two-clause",
        title: "Figure 1, left",
        about: "The smallest obstruction: two clauses whose edges cross.",
        source: Origin::Text("vars: x z\nA: z\nC: x\n"),
    },
    Example {
        id: "three-clause",
        title: "Figure 1, right",
        about: "Three clauses that need an added edge in these orders, though any two of them do not.",
        source: Origin::Text("vars: x y z w\nA: z\nB: w\nC: x z w\n"),
    },
    Example {
        id: "repairs",
        title: "Figures 2 and 3",
        about: "One repair clears every obstruction, another makes a new one. Reconstructed from the captions.",
        source: Origin::Text(
            "# Reconstructed from the captions\n# of the paper's Figures 2 and 3\nc1: x4\nc2: x5\nc3: x1 x4 x5\nc4: x1 x3 x4 x5\nc5: x2 x3 x4 x5\n",
        ),
    },
    Example {
        id: "interval",
        title: "An interval formula",
        about: "Clauses and variables overlap exactly where they share an edge.",
        source: Origin::Text("A: a -b\nB: -a b c\nC: b -c d\nD: -c -d e\nE: d -e\n"),
    },
    Example {
        id: "cycle",
        title: "A six-cycle",
        about: "Three clauses and three variables in a ring. No order makes this an interval formula.",
        source: Origin::Text("A: a -b\nB: b -c\nC: c -a\n"),
    },
    Example {
        id: "spider",
        title: "Three long legs",
        about: "The smallest tree that is not an interval bigraph: a line has room for only two legs.",
        source: Origin::Text(
            "vars: a b hub c\nA1: a\nA2: -a hub\nB1: b\nB2: -b hub\nC2: hub -c\nC1: c\n",
        ),
    },
    Example {
        id: "chain",
        title: "A chain",
        about: "Ten variables, no two neighbours false. The models are counted by a Fibonacci number.",
        source: Origin::Built(LazyLock::new(chain)),
    },
    Example {
        id: "adder",
        title: "A two-bit adder",
        about: "Each column sees only its own bits and carries. Every input has exactly one model.",
        source: Origin::Built(LazyLock::new(adder)),
    },
    Example {
        id: "rota",
        title: "A week's rota",
        about: "Weighted MaxSAT: never three working days in a row, never two days off in a row, and some wishes.",
        source: Origin::Text(
            "let days = 7\nfor d in 1..days-2:\n  tired [hard]: atmost(2, w[d..d+2])\nfor d in 1..days-1:\n  cover [hard]: w[d] | w[d+1]\nfor d in 1..days:\n  pay [2]: w[d]\nfor d in 1..days if d % 7 >= 5:\n  rest [3]: !w[d]\n",
        ),
    },
    Example {
        id: "cars",
        title: "A sliding rule",
        about: "At most 2 of any 5 consecutive cars get a sunroof. The rule slides along the line, so k stays small however long that is.",
        source: Origin::Text(
            "# s[3]: car 3 gets a sunroof\nlet n = 8\nfor i in 1..n-4:\n  atmost(2, s[i]..s[i+4])\n",
        ),
    },
    Example {
        id: "sequencing",
        title: "Car sequencing",
        about: "The ten cars of CSPLib's first problem. The options slide along the line, and each demand spans all of it.",
        source: Origin::Text(SEQUENCING),
    },
    Example {
        id: "roster",
        title: "A four-week roster",
        about: "One person's working days: limits for every week and fortnight, whole weekends, and a total.",
        source: Origin::Text(ROSTER),
    },
    Example {
        id: "nonogram",
        title: "A nonogram row",
        about: "The ways to fill a row whose clue is 2 2. One rule slides along it, beside a count.",
        source: Origin::Text(
            "# x[i]: cell i is filled\nlet n = 7\n!x[0] & !x[n+1]\nfor i in 1..n:\n  x[i] -> x[i-1] xor x[i+1]\nexactly(4, x[1..n])\n",
        ),
    },
    Example {
        id: "weather",
        title: "Weighted models",
        about: "DIMACS with names and literal weights: the weighted count is the chance that the lawn is wet.",
        source: Origin::Text(
            "c 1 rain\nc 2 hose\nc 3 wet\np cnf 3 4\nc p weight 1 0.3 0\nc p weight -1 0.7 0\nc p weight 2 1/5 0\nc p weight -2 4/5 0\n-1 3 0\n-2 3 0\n1 2 -3 0\n3 0\n",
        ),
    },
    Example {
        id: "treewidth",
        title: "Huge treewidth, k = 0",
        about: "Twenty clauses share twenty variables, so the treewidth is at least 20, yet no edge is added.",
        source: Origin::Built(LazyLock::new(shared_variables)),
    },
    Example {
        id: "shuffled",
        title: "Hidden structure",
        about: "An interval formula with both orders shuffled. The best orders bring it back.",
        source: Origin::Built(LazyLock::new(hidden_structure)),
    },
];

fn shared_variables() -> String {
    write(&Recipe { width: 20, ..Recipe::new(Family::Fan, 40) }.build(), Notation::Dimacs)
}

fn hidden_structure() -> String {
    let recipe = Recipe { width: 5, seed: 4, shuffled: true, ..Recipe::new(Family::Interval, 14) };
    write(&recipe.build(), Notation::Plain)
}

fn chain() -> String {
    (1..10).map(|i| format!("c{i}: x{i} x{}\n", i + 1)).collect()
}

/// s is a column's sum and k the carry out of it.
fn adder() -> String {
    let parity = |names: &[&str]| {
        let odd = (0..1u32 << names.len()).filter(|signs| signs.count_ones() % 2 == 1);
        let literal = |signs: u32, place: usize| {
            format!("{}{}", if signs >> place & 1 == 1 { "-" } else { "" }, names[place])
        };
        odd.map(|signs| {
            (0..names.len()).map(|place| literal(signs, place)).collect::<Vec<_>>().join(" ") + "\n"
        })
        .collect::<String>()
    };
    let majority: String = ["k0 a1", "k0 b1", "a1 b1"]
        .iter()
        .map(|pair| format!("{pair} -k1\n-{} k1\n", pair.replace(' ', " -")))
        .collect();
    let (low, high) = (parity(&["s0", "a0", "b0"]), parity(&["k0", "s1", "a1", "b1"]));
    format!("vars: s0 a0 b0 k0 s1 a1 b1 k1\n{low}a0 -k0\nb0 -k0\n-a0 -b0 k0\n{high}{majority}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Meter};
    use crate::formula::Formula;
    use crate::input::{parameters, parse};
    use crate::order::search::witness;
    use crate::order::{Incidence, merge, obstructions};
    use crate::testing::{brute_cost, brute_count, models};
    use std::collections::BTreeSet;

    fn example(id: &str) -> Formula {
        parse(Example::named(id).unwrap().text()).unwrap().formula
    }

    #[test]
    fn every_example_reads_without_a_warning() {
        for example in &EXAMPLES {
            assert_eq!(parse(example.text()).unwrap().warnings, [], "{}", example.id);
        }
    }

    #[test]
    fn the_ten_cars_have_six_sequences_and_the_roster_has_some() {
        let count = |id| crate::count_models(&example(id), Budget::default()).unwrap();
        assert_eq!(count("sequencing"), 6u8.into());
        assert!(count("roster") > 0u8.into());
    }

    #[test]
    fn the_examples_are_interval_formulas_exactly_where_they_say_so() {
        let witness_size = |id| {
            let found = witness(&Incidence::of(&example(id)), &mut Meter::new(Budget::default()));
            found.unwrap().map(|witness| (witness.vertices.len(), witness.edges.len()))
        };
        assert_eq!(["first", "interval", "shuffled"].map(witness_size), [None; 3]);
        assert_eq!(["cycle", "spider"].map(witness_size), [Some((6, 6)), Some((10, 9))]);
    }

    #[test]
    fn the_examples_are_what_their_descriptions_say() {
        let ids =
            ["first", "two-clause", "three-clause", "repairs", "interval", "chain", "treewidth"];
        assert_eq!(ids.map(|id| merge(&example(id)).k()), [1, 1, 1, 1, 0, 0, 0]);
        assert!(merge(&example("shuffled")).k() > 3);
        assert!(
            obstructions(&Incidence::of(&example("three-clause")))
                .all(|found| !found.is_two_clause())
        );
        assert_eq!((brute_count(&example("chain")), brute_count(&example("adder"))), (144, 16));
        let adder = example("adder");
        let inputs = ["a0", "b0", "a1", "b1"]
            .map(|name| adder.vars().find(|&var| adder.var_name(var) == name).unwrap());
        let input_of = |model: Vec<bool>| inputs.map(|var| model[var.index()]);
        assert_eq!(models(&adder).map(input_of).collect::<BTreeSet<_>>().len(), 16);
        let three = example("three-clause");
        for left_out in three.clause_ids() {
            let two: Vec<_> = three.clause_ids().filter(|&clause| clause != left_out).collect();
            assert_eq!(merge(&three.rearranged(&three.vars().collect::<Vec<_>>(), &two)).k(), 0);
        }
        assert!(brute_cost(&example("rota")) > Some(0));
        let longer = |id, length: usize| {
            let text = Example::named(id).unwrap().text();
            let digits = parameters(text).next().unwrap().digits;
            parse(&format!("{}{length}{}", &text[..digits.start], &text[digits.end..]))
                .unwrap()
                .formula
        };
        for (id, most) in [("cars", 4), ("rota", 1), ("nonogram", 12)] {
            let [short, long] = [20, 500].map(|length| merge(&longer(id, length)).k());
            assert!(short == long && long <= most, "{id}: {short}, {long}");
        }
        // The two runs and the gap between them leave n − 5 cells to share out in three places.
        assert_eq!(
            [8, 30]
                .map(|n| crate::count_models(&longer("nonogram", n), Budget::default()).unwrap()),
            [10u32, 351].map(Into::into)
        );
        let is_spaced = |cars: &u32| (0..4).all(|first| (cars >> first & 31).count_ones() <= 2);
        assert_eq!(brute_count(&example("cars")), (0..256).filter(is_spaced).count() as u64);
    }
}
