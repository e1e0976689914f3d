//! Tables as spreadsheets and programs write them, and formats that announce themselves.

use super::*;
use crate::export::GraphFile;
use crate::input::{ColumnSet, likely_import};
use crate::order::Analysis;

#[test]
fn the_ends_of_an_edge_are_found_by_their_headings() {
    check(
        GraphForm::Edges,
        "a: x y | b: y",
        &[
            "id,source,target\n1,a,x\n2,a,y\n3,b,y",
            "Unnamed: 0,plant,visitor\n0,a,x\n1,a,y\n2,b,y",
            "\"\",\"from\",\"to\"\n\"1\",\"a\",\"x\"\n\"2\",\"a\",\"y\"\n\"3\",\"b\",\"y\"",
            "  plant visitor\n0     a       x\n1     a       y\n2     b       y\n\n[3 rows x 2 columns]",
            ",plant,visitor\n0,a,x\n1,a,y\n2,b,y",
            "```csv\nsource,target\na,x\na,y\nb,y\n```",
            "0,1\na,x\na,y\nb,y",
            "source,target,count\na,x,#DIV/0!\na,y,1\nb,x,0\nb,y,1",
            "kind,target,source\nsees,x,a\nsees,y,a\nsees,y,b",
            "target,source\na,x\na,y\nb,y",
            "employee,project,from,to\na,x,2001,2010\na,y,2002,2011\nb,y,2003,2012",
            "source,target,weight\na,x,1\na,y,1\nb,x,0\nb,y,1\nTotal,3",
            "id,source,target,weight\n1,a,x,1\n2,a,y,1\n3,b,y,1\nTotal,,,3",
            "source,target,weight\na,x,1\na,y,1\nb,,2\nb,y,1",
            "variable,clause\nx,a\ny,a\ny,b",
            "sep=|\nsource|target\na|x\na|y\nb|y",
            "Visits in May,\n,\nsource,target\na,x\na,y\nb,y",
            "plant,visitor,seen\na,x,2\na,y,1\nb,x,0\nb,y,5",
            "source,target\na,x\na,y\nb,y\nTotal,3",
            "| from | to |\n|---|---|\n| a | x |\n| a | y |\n| b | y |",
            "a x 2\na y 1\nb y 7",
        ],
    );
    check(
        GraphForm::Edges,
        "1: 3 4 | 2: 4",
        &["2 2 3\n1 3\n1 4\n2 4", "1 - 3\n1 - 4\n2 - 4", "[[1,3],[1,4],[2,4]]"],
    );
    check(GraphForm::Edges, "1: 3 4 5 | 2: 3 4 5", &["5 6\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5"]);
    check(
        GraphForm::Edges,
        "a: x y z | b: y",
        &["from,to,count\na,x,1\na,y,1\nb,y,1\na,z,3\nb,z,"],
    );
    check(GraphForm::Edges, "1: 4 | 2: 4 5", &[",0,1\n0,1,4\n1,2,4\n2,2,5"]);
    check(GraphForm::Edges, "a: x | b: y", &["source,target,count\na,y,0\na,x,1\nb,y,1"]);
    let described_as_edges = |text| described(&read(text, GraphForm::Edges).unwrap().formula);
    assert_eq!(described_as_edges("head tail\ntail leg\nleg foot"), "head: tail | leg: foot tail");
    assert_eq!(described_as_edges("a,x\nb,x\nall,y"), "a: x | b: x | all: y");
    assert_eq!(described_as_edges("from,to\nAnn Lee,x\nAnn\u{a0}Lee,y"), "Ann Lee: x y");
    for text in [
        "source,target,weight\na,x\na,y\nb,y",
        "source,target,weight\na,x,1\na,y\nb,y,2",
        "from,to,weight\na,x,\na,y,\nb,y,",
    ] {
        let options = likely_import(text).unwrap();
        assert_eq!(
            described(&parse_with(text, &options).unwrap().formula),
            "a: x y | b: y",
            "{text}"
        );
    }
    assert_eq!(described_as_edges("Student,Course,Notes\na,x,\na,y,\nb,y,"), "a: x y | b: y");
    assert_eq!(
        described_as_edges("ann - math\nbob - 101\ncy - 101"),
        "ann: math | bob: 101 | cy: 101"
    );
    let unvisited = read("from,to,n\na,x,1\na,y,0\nb,x,2", GraphForm::Edges).unwrap().formula;
    assert_eq!((unvisited.var_count(), described(&unvisited)), (2, "a: x | b: x".into()));
    assert_eq!(
        described(&read("a-x, a-y, b-y", GraphForm::Edges).unwrap().formula),
        "a: x y | b: y"
    );
}

#[test]
fn any_column_can_be_left_out() {
    let without = |text, graph, numbers: &[usize]| {
        let skipped_columns = ColumnSet::of_numbers(numbers);
        let options = Options { graph: Some(graph), skipped_columns, ..Options::default() };
        described(&parse_with(text, &options).unwrap().formula)
    };
    let visits = "Site,Date,Plant,Visitor\nA,May,a,x\nA,May,a,y\nB,June,b,y";
    assert_eq!(without(visits, GraphForm::Edges, &[1, 2]), "a: x y | b: y");
    let families = "Plant,Family,p,q\na,Rosaceae,1,3\nb,Fabaceae,0,1";
    assert_eq!(without(families, GraphForm::Matrix, &[2]), "a: p q | b: q");
    assert_eq!(without("p q r\nA 1 0 1\nB 1 1 0", GraphForm::Matrix, &[2]), "A: r | B: q");
    assert_eq!(ColumnSet::of_numbers(&[64, 0, 3, 65, 3]).numbers(), [3, 64]);
}

#[test]
fn a_zero_under_an_unknown_heading_is_doubted_and_a_new_import_takes_it_for_no_edge() {
    let text = "Site,Species,Cover (%)\na,x,12\na,y,0\nb,y,2\nc,x,0";
    let usual = read(text, GraphForm::Edges).unwrap();
    assert_eq!(described(&usual.formula), "a: x y | b: y | c: x");
    assert!(usual.warnings.iter().any(|it| it.other_reading == Some((Doubt::ZeroIsNoEdge, true))));
    let imported = parse_with(text, &likely_import(text).unwrap()).unwrap();
    assert_eq!(described(&imported.formula), "a: x | b: y | c: ");
}

#[test]
fn a_zero_in_a_new_import_is_no_edge_whichever_columns_are_left_out() {
    let text = "Site,Date,Plant,Visitor,Seen\nA,May,a,x,2\nA,May,a,y,1\nB,June,b,x,0\nB,July,c,x,1";
    let skipped_columns = ColumnSet::of_numbers(&[1, 2]);
    let options = Options { skipped_columns, ..likely_import(text).unwrap() };
    assert_eq!(described(&parse_with(text, &options).unwrap().formula), "a: x y | b:  | c: x");
}

#[test]
fn a_sheet_that_is_no_formula_gets_a_preview() {
    for text in [
        "Plant,Family,p\na,Rosaceae,0\nb,Fabaceae,-\nc,Poaceae,+",
        "Plot;Species;Cover (%)\n1;x;5\n1;y;0\n2;x;7",
    ] {
        assert!(likely_import(text).is_some(), "{text}");
    }
}

#[test]
fn a_matrix_may_have_counts_marks_totals_and_a_frame() {
    check(
        GraphForm::Matrix,
        "A: p q | B: q r",
        &[
            ",p,q,r\nA,x,x,\nB,,X,x",
            ",p,q,r\nA,3,1,NA\nB,NA,12,1",
            "name,p,q,r,All\nA,1,1,0,2\nB,0,1,1,2\nAll,1,2,1,4",
            "seen  p  q  r\nplant\nA  1  1  0\nB  0  1  1",
            "|   | p | q | r |\n|:--|--:|--:|--:|\n| A | 1 | １ | 0 |\n| B | 0 | 1 | 1 |",
            ",name,p,q,r\n0,A,1,1,0\n1,B,0,1,1",
            "Count of id\tColumn Labels\t\t\nRow Labels\tp\tq\tr\nA\t1\t2\t\nB\t\t1\t1",
            "Site,p,q,r,Total visits\nA,3,1,0,4\nB,0,1,1,2\nColumn total,3,2,1,6",
            "Who visits whom\n;p;q;r\nA;1;1;0\nB;0;1;1",
        ],
    );
    check(
        GraphForm::Matrix,
        "c1: x1 x2 | c2: x2 x3",
        &["2 3\n1 1 0\n0 1 1", "\\begin{pmatrix}\n1 & 1 & 0 \\\\\n0 & 1 & 1\n\\end{pmatrix}"],
    );
    check(GraphForm::Matrix, "1: 2 | 3: 2", &["\t1\t2\t3\n1\t0\t1\t0\n2\t1\t0\t1\n3\t0\t1\t0"]);
    check(
        GraphForm::Matrix,
        "A: 2021 2022 | B: 2023",
        &["Species,2021,2022,2023\nA,1,4,0\nB,0,0,2"],
    );
    check(
        GraphForm::Matrix,
        "A: p | B: q | All Saints: p q",
        &["name,p,q\nA,1,0\nB,0,1\nAll Saints,1,1"],
    );
    check(GraphForm::Matrix, "A: p | B: q | All: p", &["name,p,q\nA,1,0\nB,0,1\nAll,1,0"]);
}

#[test]
fn adjacency_lists_are_read_as_programs_write_them() {
    check(
        GraphForm::Lists,
        "a: x y | b: y | c: x",
        &[
            "a: x y\nb: y\nc: x\nx: a c\ny: a b",
            "a x y\nb y\nc x\nx\ny",
            "a;x;y\nb;y\nc;x",
            "{'a': ['x', 'y'], 'b': ['y'], 'c': ['x']}",
            "g = {\n 'a': {'x': {}, 'y': {}},\n 'b': {'y': {}},\n 'c': {'x': {}},\n}",
        ],
    );
    for text in [
        "# a | b\na: x y # c, d\nb: y",
        "a -> x -> y\nb -> y",
        "a,->,x,y\nb,->,y",
        "```\na: x y\nb: y\n```",
        "a: [x, y]\nb: [y]",
        "a -> x, y\nb -> y",
        "a\tx,y\nb\ty",
    ] {
        assert_eq!(described(&read(text, GraphForm::Lists).unwrap().formula), "a: x y | b: y");
    }
    let named = read("Salvia alba: Apis mel, Bombus ter\nRosa canina: Apis mel", GraphForm::Lists);
    assert_eq!(
        described(&named.unwrap().formula),
        "Salvia alba: Apis mel Bombus ter | Rosa canina: Apis mel"
    );
    let lone = read("Ann Lee,,\nCy,x,y\nDi,x,y\nEd,z,", GraphForm::Lists).unwrap().formula;
    assert_eq!((lone.clause_count(), lone.var_count()), (4, 3));
    check(
        GraphForm::Lists,
        "1: 4 5 | 2: 5 | 3: 4",
        &["c two sides\n5\n1 : 4 5 0\n2 : 5 0\n3 : 4 0"],
    );
    assert_eq!(
        read("a: x y\nb: y", GraphForm::Edges).unwrap_err().as_graph,
        Some(GraphForm::Lists)
    );
}

#[test]
fn a_text_that_announces_its_format_is_read_as_that_whatever_is_chosen() {
    for (text, expected) in [
        (
            "%%MatrixMarket matrix coordinate real general\n% a remark\n2 3 4\n1 1 0.5\n1 2 1\n2 2 -1\n2 3 0",
            "c1: x1 x2 | c2: x2",
        ),
        ("%%MatrixMarket matrix array integer general\n2 2\n1\n0\n1\n1", "c1: x1 x2 | c2: x2"),
        (
            "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n3 1\n3 2\n4 2",
            "3: 1 2 | 4: 2",
        ),
        ("% bip unweighted\n% 3 2 2\n1 1 1 1200\n1 2 1 1201\n2 2 1 1202", "1: 1 2 | 2: 2"),
        ("# two layers\np ocr 2 2 3\n1 3\n2 3\n2 4", "3: 1 2 | 4: 2"),
        ("c two layers\np ocr 2 2 3\n1 3\n2 3\n2 4", "3: 1 2 | 4: 2"),
        ("p ocr 2 2 3 1\n1\n3\n2\n4\n1 3\n3 2\n2 4", "3: 1 2 | 4: 2"),
        ("# vars: y x\na x\na y\nb", "a: y x | b: "),
        ("p cnf 2 1\n1 2 0", "c1: x1 x2"),
    ] {
        for graph in [None].into_iter().chain(GraphForm::ALL.map(Some)) {
            let reading = parse_with(text, &Options { graph, ..Options::default() });
            assert_eq!(described(&reading.unwrap().formula), expected, "{text}");
        }
        assert!(likely_import(text).is_none());
    }
}

#[test]
fn other_formats_are_refused_by_name_whatever_is_chosen() {
    for (text, name) in [
        ("p cep 3 2\n1 2\n2 3", "`p cep`"),
        ("*Vertices 2\n*Edges\n1 2", "Pajek"),
        ("graph [\n node [ id 0 ]\n]", "GML"),
        ("graph\n{\n a -- b\n}", "DOT"),
        (">>sparse6<<:Fa@x^", "sparse6"),
        ("name,fixed,share\na,,0.5", "kinterval's results"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3", "from 1 to 2"),
        ("p ocr 2 2 1\n1 2", "from 3 to 4"),
    ] {
        for graph in [None, Some(GraphForm::Edges)] {
            let error = parse_with(text, &Options { graph, ..Options::default() }).unwrap_err();
            assert!(error.message().contains(name), "{error}");
        }
    }
}

#[test]
fn exported_intervals_reopen_as_the_graph_of_their_overlaps() {
    for_seeds(200, |rng| {
        let analysis = Analysis::new(random_cnf(rng, 6, 6), true);
        let back = parse_formula(&GraphFile::Intervals.of(&analysis).unwrap()).unwrap();
        let graph = &analysis.graph;
        let added = graph.clauses().flat_map(|clause| {
            let edges = graph.added_edges(clause, analysis.merge.slots()[clause.index()] as usize);
            edges.map(move |edge| (clause, edge.var))
        });
        assert_eq!(Incidence::of(&back.formula), graph.with_edges(&Vec::from_iter(added)));
        assert_eq!(back.warnings.is_empty(), analysis.merge.k() == 0);
    });
}

#[test]
fn the_likely_import_is_what_the_text_is_there_for() {
    let likely = |text| likely_import(text).map(|it| (it.graph, Vec::from_iter(it.choices)));
    assert_eq!(likely("a x\na y\nb y"), Some((Some(GraphForm::Edges), vec![])));
    for text in [
        "user,film,rating\n1,7,4.0\n1,8,3.5\n2,8,5.0",
        "Who,What,Hours\nAnn,Art,2\nAnn,Law,3\nBob,Law,1\nTotal,,6",
    ] {
        let choices = vec![(Doubt::ZeroIsNoEdge, true)];
        assert_eq!(likely(text), Some((Some(GraphForm::Edges), choices)), "{text}");
    }
    assert_eq!(likely("a b\nb c\nc a"), Some((None, vec![(Doubt::Graph, false)])));
    for text in ["user,item\n1,1\n2,1\n2,2", "user,item\n1,2\n2,3\n3,4"] {
        assert_eq!(
            likely(text),
            Some((Some(GraphForm::Edges), vec![(Doubt::SeparateColumns, true)]))
        );
    }
    for text in [
        "A: x y\nB: y z\nC: z",
        "a b c\nb c d\nc d e\nd e",
        "a, b, c\nb, c, d\nc, d, e",
        "p q r\na x y\nb y x",
        "1 -2 0\n2 3 0\n1 3 0",
        "a; b\nc -> d; e\nf; g",
        "# vars: a b\na b\nb",
        "% MatrixMarket export\np cnf 1 1\n1 0",
        "c title\n1 2 0\n-2 3 0\n3 -1 0\n4 1 0",
        "graph [ 3 ] : a b",
        "% bip\np cnf 2 1\n1 2 0",
        "[[1,-2],[2,3],[3,4]]",
    ] {
        assert_eq!(likely(text), None, "{text}");
        assert_eq!(parse_formula(text).unwrap().graph, None, "{text}");
    }
}

#[test]
fn the_preview_says_what_each_cell_was_taken_as() {
    use CellUse::{Clause, Edge, Heading, Ignored, NoEdge, Variable};
    let uses = |text, form| {
        let rows = read(text, form).unwrap().preview.unwrap().rows.into_iter();
        Vec::from_iter(rows.map(|row| Vec::from_iter(row.into_iter().map(|cell| cell.1))))
    };
    assert_eq!(
        uses("id,target,source\n1,x,a\n2,y,a", GraphForm::Edges)[..2],
        [[Ignored, Heading, Heading], [Ignored, Variable, Clause]]
    );
    assert_eq!(
        uses("p q\nA 1 0\nB 1 1", GraphForm::Matrix)[..2],
        [[Ignored, Variable, Variable], [Clause, Edge, NoEdge]]
    );
}
