use super::*;
use crate::formula::{ClauseId, Var};
use crate::order::Moment;
use crate::testing::for_seeds;
use crate::view::{Bookmark, ViewId};

fn sample() -> Snapshot {
    let mut snapshot = Snapshot::of_text("vars: <b> été\nA: <b> -été\nB: été\n");
    let Bookmark { document, screen, .. } = &mut snapshot.bookmark;
    document.annotations.repairs = vec![(ClauseId::from_index(1), Var::from_index(0))];
    screen.view = ViewId::Hand;
    screen.views.merge.moment = Moment { attempt: 1, step: 3 };
    snapshot
}

fn link_to(json: &[u8]) -> String {
    format!("#v1={}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(json, 1)))
}

#[test]
fn both_forms_give_the_state_back() {
    let link = encode(&sample()).unwrap();
    assert_eq!(decode(&link), Ok(sample()));
    assert_eq!(decode(&format!("{}%0A{}).", &link[..30], &link[30..])), Ok(sample()));
    assert_eq!(from_saved(&to_saved(&sample())), Some(Ok(sample())));
    assert_eq!(from_saved("{a | b} & {c}"), None);
}

#[test]
fn a_formula_link_is_percent_decoded_and_keeps_its_plus_signs() {
    assert_eq!(decode("#f=(a+b)%20%E2%88%A7%0D%0A=c"), Ok(Snapshot::of_text("(a+b) ∧\n=c")));
}

#[test]
fn unknown_keys_are_ignored_and_missing_ones_have_defaults() {
    assert_eq!(
        decode(&link_to(br#"{"work":{"text":"a","later":1},"more":[]}"#)),
        Ok(Snapshot::of_text("a"))
    );
}

#[test]
fn each_kind_of_bad_link_is_told_apart() {
    assert_eq!(decode("#v2=abc"), Err(LinkError::Newer(2)));
    assert_eq!(from_saved(r#"{"kinterval":7,"work":[]}"#), Some(Err(LinkError::Newer(7))));
    assert_eq!(decode(&link_to(&vec![b' '; INFLATED_BYTES + 1])), Err(LinkError::TooLarge));
    for link in ["#v1=", "#v1=!!", "#v0=abc", "#top", "#f=%FF", &link_to(b"[]"), &link_to(b"{}")] {
        assert_eq!(decode(link), Err(LinkError::Damaged), "{link}");
    }
}

#[test]
fn a_damaged_link_never_opens_as_another_formula() {
    let link = encode(&sample()).unwrap();
    for_seeds(3000, |rng| {
        let mut bytes = link.clone().into_bytes();
        let at = rng.usize(4..bytes.len());
        if rng.bool() {
            bytes.truncate(at)
        } else {
            bytes[at] = rng.alphanumeric() as u8
        }
        if let Ok(opened) = decode(str::from_utf8(&bytes).unwrap()) {
            assert_eq!(
                opened.bookmark.document.source.text,
                sample().bookmark.document.source.text
            );
        }
    });
}

#[test]
fn what_a_link_repeats_is_taken_once_and_what_no_formula_has_is_dropped() {
    let repeated = |item: &str| vec![item; 100_000].join(",");
    let json = format!(
        r#"{{"work":{{"repairs":[{}],"fixed":[0,-2147483648,{}],"flipped":[0,{}],"parted":[{}]}},"screen":{{"aside_variables":[{}]}}}}"#,
        repeated("[1,0]"),
        repeated("1,-1"),
        repeated("2"),
        repeated("[0,1]"),
        repeated("0"),
    );
    let document = decode(&link_to(json.as_bytes())).unwrap().bookmark.document;
    let own = &document.annotations;
    let lengths = [own.repairs.len(), own.fixed.len(), own.flipped.len(), own.erased.len()];
    assert_eq!((lengths, document.focus.aside.len()), ([1; 4], 1));
}

#[test]
fn a_link_s_tries_are_no_more_and_no_longer_than_a_student_s_can_be() {
    let tried = format!(r#"{{"exercise":1,"answer":[{}]}}"#, vec!["0"; 5000].join(","));
    let json =
        format!(r#"{{"work":{{"homework":{{"tries":[{}]}}}}}}"#, vec![&*tried; 99].join(","));
    let tries = decode(&link_to(json.as_bytes())).unwrap().homework.tries;
    assert_eq!((tries.len(), tries[0].answer.as_ref().unwrap().len()), (30, 1000));
}

#[test]
fn a_vertex_that_a_link_picks_by_its_place_is_found_in_the_orders_of_that_link() {
    let json = br#"{"work":{"text":"A: b\nB: a"},"screen":{"view":"matrix","orders":"clauses","clause":0}}"#;
    let workspace = crate::view::Workspace::new(decode(&link_to(json)).unwrap().bookmark);
    let selected = workspace.subject().selected.unwrap();
    assert_eq!(selected.name(&workspace.subject().written().formula), "B");
}
