//! Turns a file's bytes into text, with the `encoding_rs` and `chardetng` crates.
//!
//! The page loads this in the wasm module of `tools/workbook`, so it uses nothing else of this crate.

use encoding_rs::Encoding;

/// The text and its encoding. A byte-order mark counts before the `code_page`, which is for a file that is not UTF-8.
pub fn decode(bytes: Vec<u8>, code_page: Option<&'static Encoding>) -> (String, &'static Encoding) {
    String::from_utf8(bytes).map(|text| (text, encoding_rs::UTF_8)).unwrap_or_else(|error| {
        let guess = || {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(error.as_bytes(), true);
            detector.guess(None, false)
        };
        let (text, encoding, _) = code_page.unwrap_or_else(guess).decode(error.as_bytes());
        (text.into_owned(), encoding)
    })
}
