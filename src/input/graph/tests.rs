mod tables;

use super::*;
use crate::formula::{Formula, Lit};
use crate::input::{Doubt, parse as parse_formula, parse_with};
use crate::order::Incidence;
use crate::testing::{for_seeds, random_cnf};

fn read(text: &str, form: GraphForm) -> Result<Reading, Diagnostic> {
    parse_with(text, &Options { graph: Some(form), ..Options::default() })
}

/// As `clause: its variables`, with a bar between clauses.
fn described(formula: &Formula) -> String {
    let clause = |clause| {
        let names = formula.clause(clause).iter().map(|it: &Lit| formula.var_name(it.var()));
        format!("{}: {}", formula.clause_label(clause), names.collect::<Vec<_>>().join(" "))
    };
    formula.clause_ids().map(clause).collect::<Vec<_>>().join(" | ")
}

fn check(form: GraphForm, expected: &str, texts: &[&str]) {
    for text in texts {
        let reading = read(text, form).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(described(&reading.formula), expected, "{text}");
        assert_eq!(Likeness::of(text).map(|it| it.form), Some(form), "{text}");
    }
}

#[test]
fn edge_lists_are_read_as_programs_and_people_write_them() {
    check(
        GraphForm::Edges,
        "a: x y | b: y",
        &[
            "a x\na y\nb y",
            "# a path\n\n  a x\n y a # turned round\nb y\nb y\n",
            "a,x\na,y\nb,y\n",
            "Source;Target\r\n\"a\";\"x\"\r\na;y\r\nb;y\r\n",
            "source,target,colour\na,x,red\na,y,red\nb,y,blue",
            "student,course\na,x\na,y\nb,y",
            "a\tx\na\ty\nb\ty",
            "a -- x\na -- y\nb--y",
            "a -- x;\na -- y;\nb -- y;\n",
            ",source,target\n0,a,x\n1,a,y\n2,b,y",
            "from;to;weight\na;x;1,5\na;y;2\nb;y;3",
            "a-x\na-y\nb-y",
            "a x {}\na y {'weight': 2, 'kind': 'a b'}\nb y {}",
            "a x 0.5\na y 1.0\nb y 2.5",
            "[('a', 'x'), ('a', 'y'),\n ('b', 'y')]",
            "EdgeView([('a', 'x'), ('a', 'y'), ('b', 'y')])",
            "edges = [('a', 'x', {}), ('a', 'y', {}), ('b', 'y', {})]",
            "(a, x)\n(a, y)\n(b, y)",
        ],
    );
    check(GraphForm::Edges, "1: 2 6 | 3: 2 4 | 5: 4 6", &["1 2\n2 3\n3 4\n4 5\n5 6\n6 1"]);
    check(GraphForm::Edges, "0: 1 | 2: 1 3", &["u v\n0 1\n1 2\n2 3", "[(0, 1), (1, 2), (2, 3)]"]);
    check(
        GraphForm::Edges,
        "(0, 0): (0, 1) (1, 0) | (1, 1): (0, 1)",
        &[
            "[((0, 0), (1, 0)), ((0, 0), (0, 1)), ((0, 1), (1, 1))]",
            "(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}",
        ],
    );
}

#[test]
fn matrices_are_read_with_and_without_headings() {
    check(
        GraphForm::Matrix,
        "c1: x1 x2 | c2: x2 x3",
        &[
            "1 1 0\n0 1 1",
            "110\n011\n",
            "[1 1 0; 0 1 1]",
            "1.000e+00 1.000e+00 0.000e+00\n0.000e+00 1.000e+00 1.000e+00",
            "1,1,0\n0,1,1",
            "1\t1\t\n\t1\t1\n",
            "[[1 1 0]\n [0 1 1]]",
            "array([[1., 1., 0.],\n       [0., 1., 1.]], dtype=float32)",
            "{{1, 1, 0}, {0, 1, 1}}",
            "[1 1 0]\n[0 1 1]",
        ],
    );
    check(
        GraphForm::Matrix,
        "A: p q | B: q r",
        &[
            "  p q r\nA 1 1 0\nB 0 1 1",
            "\tp\tq\tr\r\nA\t1\t1\t\r\nB\t\t1\t1\r\n",
            "\"\",\"p\",\"q\",\"r\"\n\"A\",\"1\",\"1\",\"0\"\n\"B\",\"0\",\"1\",\"1\"",
            "name,p,q,r,\nA,1,1,0,\n,,,,\nB,0,1,1,",
            "name,p,q,r\nA,TRUE,TRUE,FALSE\nB,FALSE,TRUE,TRUE",
        ],
    );
    check(GraphForm::Matrix, "c1: p q | c2: q r", &["p q r\n1 1 0\n0 1 1"]);
    check(GraphForm::Matrix, "A: x1 x2 | B: x2 x3", &["A 1 1 0\nB 0 1 1"]);
    check(GraphForm::Matrix, "0: 0 1 | 1: 1", &[",0,1\n0,1,1\n1,0,1", "   0  1\n0  1  1\n1  0  1"]);
}

#[test]
fn an_adjacency_matrix_is_told_from_a_matrix_of_two_sides() {
    check(GraphForm::Matrix, "a: b | c: b", &["  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0"]);
    let (path, six_cycle) = ("0 1 0\n1 0 1\n0 1 0", "0 1 1\n1 0 1\n1 1 0");
    assert_eq!(read(six_cycle, GraphForm::Matrix).unwrap().warnings, []);
    let doubtful = read(path, GraphForm::Matrix).unwrap();
    assert_eq!(doubtful.warnings[0].other_reading, Some((Doubt::Adjacency, true)));
    let (graph, choices) = (Some(GraphForm::Matrix), [(Doubt::Adjacency, true)].into());
    let chosen = parse_with(path, &Options { graph, choices, ..Options::default() }).unwrap();
    assert_eq!(described(&chosen.formula), "v1: v2 | v3: v2");
}

#[test]
fn graph6_colours_each_component_from_its_first_vertex() {
    // The six-cycle, as `nauty-genspecialg -g -c6` writes it.
    check(GraphForm::Graph6, "0: 1 5 | 2: 1 3 | 4: 3 5", &["EhEG", ">>graph6<<EhEG\nEhEG\n"]);
    check(GraphForm::Graph6, "0: 1 | 2: 3", &["C`"]);
    let options =
        Options { graph: Some(GraphForm::Graph6), swaps_sides: true, ..Options::default() };
    assert_eq!(described(&parse_with("Cs", &options).unwrap().formula), "1: 0 | 2: 0 | 3: 0");
}

#[test]
fn what_may_be_no_edge_is_pointed_out() {
    for (text, expected) in [
        ("Student Course\nAnn Math\nBob Math", "`Student Course` was read as an edge"),
        ("ann,art\nbob,math\ncy,math", "`ann,art` was read as the headings"),
        ("a|x\nb|x", "`a|x` was read as one vertex"),
        ("1 4 5\n2 5 6", "`5` stands beside the two names"),
    ] {
        let warnings = read(text, GraphForm::Edges).unwrap().warnings;
        assert!(warnings[0].message().starts_with(expected), "{warnings:?}");
    }
}

#[test]
fn faults_are_named_with_their_place() {
    for (form, text, expected) in [
        (
            GraphForm::Edges,
            "a b\nb c\nc a",
            "3:1: this graph is not bipartite: it has the odd cycle b – a – c – b, of length 3",
        ),
        (
            GraphForm::Edges,
            "a b\n b b",
            "2:2: this graph is not bipartite: it has the odd cycle b – b, of length 1",
        ),
        (GraphForm::Edges, "a x\nb x y z", "2:5: expected one edge"),
        (GraphForm::Matrix, "1 0 1\n0 2 1", "2:3: expected 0 or 1"),
        (GraphForm::Matrix, "1 0 2\n0 1 1", "1:5: expected 0 or 1"),
        (GraphForm::Matrix, "1 0 1\n0 1", "2:1: this row has 2 entries"),
        (GraphForm::Matrix, ",p,p\nA,1,0", "1:4: `p` is listed twice"),
        (GraphForm::Graph6, "Bw", "1:1: this graph is not bipartite"),
        (GraphForm::Graph6, "EhE", "1:1: graph6 for 6 vertices has 3 characters"),
        (GraphForm::Graph6, "Eh1G", "1:3: `1` cannot be part of graph6"),
        (GraphForm::Graph6, ":Fa@x^", "1:1: this is sparse6 or digraph6"),
    ] {
        let error = read(text, form).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn a_graph_is_refused_exactly_if_it_has_no_two_colouring_and_then_with_a_cycle_of_its_own() {
    for_seeds(500, |rng| {
        let edges: Vec<_> = (0..rng.usize(1..10)).map(|_| (rng.u8(0..9), rng.u8(0..9))).collect();
        let text: String = edges.iter().map(|(a, b)| format!("{a} {b}\n")).collect();
        let splits =
            |colours: u32| edges.iter().all(|(a, b)| (colours >> a ^ colours >> b) & 1 == 1);
        let outcome = read(&text, GraphForm::Edges);
        assert_eq!(outcome.is_ok(), (0..1 << 9).any(splits));
        let Err(error) = outcome else { return };
        let (names, _) = error.message().split_once(", of").unwrap();
        let cycle: Vec<u8> = names.split(' ').filter_map(|word| word.parse().ok()).collect();
        assert!(cycle.len().is_multiple_of(2) && cycle.first() == cycle.last());
        assert!(
            cycle
                .windows(2)
                .all(|it| edges.contains(&(it[0], it[1])) || edges.contains(&(it[1], it[0])))
        );
    });
}

#[test]
fn a_formula_keeps_its_reading_and_only_what_is_none_becomes_a_graph() {
    for (text, form) in [
        ("1 1 0\n0 1 1\n1 0 1", GraphForm::Matrix),
        ("a x\na y\nb y", GraphForm::Edges),
        ("1 2\n2 3\n3 1", GraphForm::Edges),
        ("EhEG", GraphForm::Graph6),
    ] {
        let reading = parse_formula(text).unwrap();
        assert_eq!((reading.graph, reading.warnings[0].as_graph), (None, Some(form)), "{text}");
    }
    for text in
        ["a b\nb -c\nc d", "1 0\n2 0\n3 0", "a -> b\nb -> c\nc -> d", "{{a, b}, {b, c}, {c, d}}"]
    {
        assert!(
            parse_formula(text).unwrap().warnings.iter().all(|it| it.as_graph.is_none()),
            "{text}"
        );
    }
    for (text, form) in
        [("G?qa`_", GraphForm::Graph6), ("0 1 {}\n1 2 {}\n2 3 {}", GraphForm::Edges)]
    {
        assert_eq!(parse_formula(text).unwrap().graph, Some(form), "{text}");
    }
}

#[test]
fn what_is_written_reads_back_as_the_same_graph() {
    let names = ["a", "c1", "a_2", "source", "two words", "\"", "#", "-", "x[1,2]", "'", "(", "0"];
    for_seeds(400, |rng| {
        let most = if rng.bool() { 5 } else { 70 };
        let mut formula = random_cnf(rng, most, most);
        let own = formula.vars().zip(rng.choose_multiple(names, 4));
        formula.var_names.extend(own.map(|(var, name)| (var, name.into())));
        let labelled = formula.clause_ids().take(5);
        formula.clause_labels.extend(labelled.map(|it| (it, rng.choice(names).unwrap().into())));
        let graph = Incidence::of(&formula);
        let back = read(&as_edge_list(&formula), GraphForm::Edges).unwrap();
        assert_eq!((Incidence::of(&back.formula), back.warnings), (graph.clone(), Vec::new()));
        assert_eq!(back.formula.var_names, formula.var_names);
        if formula.literal_count() > 0 {
            assert_eq!(parse_formula(&as_edge_list(&formula)).unwrap().formula, back.formula);
        }
        if graph.vars().all(|var| graph.first_clause(var).is_some()) {
            let back = read(&as_graph6(&formula).unwrap(), GraphForm::Graph6).unwrap();
            assert_eq!(Incidence::of(&back.formula), graph);
        }
    });
}

#[test]
fn no_text_makes_a_reader_of_graphs_panic() {
    let pieces = [
        "0", "1", "a", "é", " ", "\t", "\n", "\n", ",", "(", ")", "[", "]", "\"", "'", "#", "-",
        "~", "C", "=", "# vars:", "|", ":", "{", "}", "id", "to", "Total", "x", ";",
    ];
    for_seeds(30_000, |rng| {
        let text: String = (0..rng.usize(0..14)).filter_map(|_| rng.choice(pieces)).collect();
        crate::input::likely_import(&text);
        for form in GraphForm::ALL {
            let lines = text.split('\n').count();
            assert!(read(&text, form).err().is_none_or(|error| error.line() <= lines), "{text:?}");
        }
    });
}
