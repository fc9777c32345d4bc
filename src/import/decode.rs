//! Turns a file's bytes into text, with the `encoding_rs` and `chardetng` crates.
//!
//! The page loads this in the wasm module of `tools/readers`, so it uses nothing else of this crate.

use encoding_rs::Encoding;

/// The text and its encoding. A byte-order mark counts before the `code_page`, which is for a file that is not UTF-8,
/// and that before what XML declares.
pub fn decode(bytes: Vec<u8>, code_page: Option<&'static Encoding>) -> (String, &'static Encoding) {
    // XML in UTF-16 needs no mark.
    let wide = [(b"<\0?\0", encoding_rs::UTF_16LE), (b"\0<\0?", encoding_rs::UTF_16BE)];
    if let Some((_, encoding)) = wide.into_iter().find(|(start, _)| bytes.starts_with(*start)) {
        return (encoding.decode(&bytes).0.into_owned(), encoding);
    }
    String::from_utf8(bytes).map(|text| (text, encoding_rs::UTF_8)).unwrap_or_else(|error| {
        let guess = || {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(error.as_bytes(), true);
            detector.guess(None, false)
        };
        let (text, encoding, _) =
            code_page.or_else(|| declared(error.as_bytes())).unwrap_or_else(guess).decode(error.as_bytes());
        (text.into_owned(), encoding)
    })
}

/// The code page that XML names in its first line.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    match quick_xml::Reader::from_reader(bytes).read_event().ok()? {
        quick_xml::events::Event::Decl(line) => Encoding::for_label(line.encoding()?.ok()?.as_bytes())
            .filter(|own| !own.name().starts_with("UTF")),
        _ => None,
    }
}
