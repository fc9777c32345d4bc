//! Normalizes line ends, white space and invisible characters, keeping every word's line and column.

use std::borrow::Cow;

const CTRL_Z: char = '\u{1a}';
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Tabs and `\n` count as printable. It tests a block at a time, so that the compiler can use vectors.
pub fn is_printable_ascii(text: &str) -> bool {
    let is_printable =
        |byte: u8| (byte.wrapping_sub(b' ') <= b'~' - b' ') | (byte == b'\n') | (byte == b'\t');
    text.as_bytes().chunks(4096).all(|block| block.iter().fold(true, |all, &byte| all & is_printable(byte)))
}

/// The text with `\n` line ends, plain spaces and tabs, and no byte-order mark, zero-width character or final Ctrl-Z.
///
/// A zero-width character inside a word is dropped, since the reader sees one word. Its column is made
/// up with a space before the next word, so that later places still match the original.
pub fn normalize(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
    if is_printable_ascii(text) {
        return Cow::Borrowed(text);
    }
    let text = match text.trim_end().strip_suffix(CTRL_Z) {
        Some(rest) => rest.trim_end_matches(CTRL_Z),
        None => text,
    };
    let mut clean = String::with_capacity(text.len());
    let mut owed_columns = 0;
    let mut after_return = false;
    for c in text.chars() {
        match c {
            '\n' if after_return => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                clean.push('\n');
                owed_columns = 0;
            }
            c if is_zero_width(c) => owed_columns += 1,
            c if c.is_whitespace() => {
                clean.extend(std::iter::repeat_n(' ', std::mem::take(&mut owed_columns)));
                clean.push(if c == '\t' { c } else { ' ' });
            }
            c => clean.push(c),
        }
        after_return = c == '\r';
    }
    Cow::Owned(clean)
}

/// Whether `normalize` drops this character, wherever it stands or at the end of a text.
pub fn is_invisible(c: char) -> bool {
    is_zero_width(c) || c == CTRL_Z
}

fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | BYTE_ORDER_MARK)
}
