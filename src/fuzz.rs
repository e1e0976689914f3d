//! What the fuzzer checks of any bytes. The tests run the same checks on its seeds and findings.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use crate::input::{self, Dialect, Hint};
use crate::link;

/// Unpacking and decoding never panic, and leave only Unix line ends.
pub fn file(bytes: &[u8]) {
    if let Ok((text, _)) = input::file_text(bytes) {
        assert!(!text.contains(['\r', '\0']));
    }
}

/// Parsing never panics, an error lies within the text, and what is read can be written and read again.
pub fn text(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    for hint in [Hint::Prefer(Dialect::Cnf), Hint::Known(Dialect::Wcnf)] {
        match input::parse_with(text, &hint.into()) {
            Err(error) => {
                assert!(error.line() <= input::with_unix_line_ends(text).split('\n').count())
            }
            // A header can declare more variables than the fuzzer has time to write out.
            Ok(reading) if reading.formula.var_count() > 1000 => {}
            Ok(mut reading) => {
                let written = input::write(&reading.formula, reading.notation);
                let mut again =
                    input::parse(&written).unwrap_or_else(|error| panic!("{error} in {written:?}"));
                // What is written is the CNF, which no longer knows of helpers and rules.
                if reading.is_converted {
                    assert_eq!(
                        input::write(&again.formula, reading.notation).lines().last(),
                        written.lines().last()
                    );
                    assert!(
                        !again.is_converted
                            && again.formula.var_count() == reading.formula.var_count()
                    );
                    continue;
                }
                for formula in [&mut reading.formula, &mut again.formula] {
                    formula.comments.clear();
                }
                assert_eq!(again.formula, reading.formula, "{written:?}");
            }
        }
    }
}

/// Decoding never panics, whether the bytes are a link, its JSON or a saved file, and a decoded
/// state survives another round.
pub fn link(bytes: &[u8]) {
    let packed =
        format!("#v1={}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(bytes, 1)));
    let (text, raw) =
        (String::from_utf8_lossy(bytes), format!("#v1={}", URL_SAFE_NO_PAD.encode(bytes)));
    let decoded = [&*packed, &*raw, &*text].map(link::decode);
    for snapshot in decoded.into_iter().chain(link::from_saved(&text)).flatten() {
        assert_eq!(link::encode(&snapshot).and_then(|link| link::decode(&link)), Ok(snapshot));
    }
}

#[test]
fn every_seed_and_finding_passes() {
    for (target, check) in [("file", file as fn(&[u8])), ("text", text), ("link", link)] {
        let folder = format!("{}/tests/findings/{target}", env!("CARGO_MANIFEST_DIR"));
        let paths: Vec<_> =
            std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        assert!(!paths.is_empty());
        for path in paths {
            eprintln!("{}", path.display());
            check(&std::fs::read(path).unwrap());
        }
    }
}
