//! Random models, and the share of models in which each variable is true.

use super::*;

#[test]
fn each_model_is_drawn_as_often_as_it_weighs() {
    let text = "p cnf 6 5\nc p weight 1 0.2 0\nc p weight 5 3/4 0\nc p weight 6 0.6 0\n1 2 3 0\n-1 4 0\n-2 -3 -4 0\n6 2 0\n-6 -2 0";
    let weighted = crate::parse(text).unwrap().formula;
    let mut plain = weighted.clone();
    plain.literal_weights = None;
    for (weighing, meant) in [(Weighing::Uniform, &plain), (Weighing::ByLiterals, &weighted)] {
        for level in 0..2 {
            const DRAWS: usize = 20_000;
            let mut solver = at_level(&weighted, level);
            let samples = solver.distribution(weighing, DRAWS, 7).unwrap().unwrap().samples;
            let weight = |model: &[bool]| model_weight(meant, model).to_f64().unwrap();
            let total: f64 = models(meant).map(|model| weight(&model)).sum();
            for model in models(meant) {
                let seen = samples.iter().filter(|&sample| *sample == model).count() as f64;
                let expected = DRAWS as f64 * weight(&model) / total;
                assert!(
                    (seen - expected).abs() < 4.0 * expected.sqrt(),
                    "{model:?}: {seen} for {expected}"
                );
            }
        }
    }
}

#[test]
fn a_share_is_zero_or_one_only_for_never_and_always() {
    // x1 is false in just one of the 2^1100 + 1 models, and x1102 is its opposite.
    let mut formula = cnf(1103, &[&[1, 1102], &[-1, -1102], &[1103]]);
    (2..=1101).for_each(|other| formula.push([1, other].map(Lit::from_dimacs)));
    for level in 0..2 {
        let mut solver = at_level(&formula, level);
        let shares = solver.distribution(Weighing::Uniform, 0, 0).unwrap().unwrap().shares;
        assert!(shares[0] < 1.0 && shares[1101] > 0.0 && shares[1102] == 1.0);
    }
}

#[test]
fn a_long_number_is_rounded_to_the_nearest_float() {
    for bits in [0, 1, 255, 256, 257, 511, 512, 513, 5000] {
        let [three, one] =
            [3u8, 1].map(|factor| Rounded::of(&(dashu_int::UBig::from(factor) << bits)));
        assert_eq!(three.share(one), 0.75);
    }
}

#[test]
fn shares_survive_counts_far_beyond_a_float() {
    let clauses: Vec<[i32; 2]> = (1..3000).map(|var| [var, var + 1]).collect();
    let formula = cnf(3000, &clauses.iter().map(|clause| &clause[..]).collect::<Vec<_>>());
    let shares = Solver::new(&formula, meter())
        .distribution(Weighing::Uniform, 0, 0)
        .unwrap()
        .unwrap()
        .shares;
    // The models of a long chain grow by the golden ratio, which gives these two limits.
    assert_close(&[shares[0], shares[1500]], &[(5f64.sqrt() - 1.0) / 2.0, 0.5 + 0.5 / 5f64.sqrt()]);
}
