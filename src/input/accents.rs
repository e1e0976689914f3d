//! Unicode's composed (NFC) and decomposed (NFD) forms.
//!
//! A browser has the tables already, so the page asks it and does not download its own.

#[cfg(all(target_arch = "wasm32", feature = "web"))]
mod forms {
    pub fn composed(text: &str) -> String {
        js_sys::JsString::from(text).normalize("NFC").into()
    }

    pub fn decomposed(text: &str) -> String {
        js_sys::JsString::from(text).normalize("NFD").into()
    }
}

#[cfg(not(all(target_arch = "wasm32", feature = "web")))]
mod forms {
    use unicode_normalization::UnicodeNormalization;

    pub fn composed(text: &str) -> String {
        text.nfc().collect()
    }

    pub fn decomposed(text: &str) -> String {
        text.nfd().collect()
    }
}

pub use forms::{composed, decomposed};
