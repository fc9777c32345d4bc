//! Decodes the character entities that Graphviz knows: `&#233;`, `&#xe9;`, and the names of HTML 4 and XML.

use std::borrow::Cow;

/// The longest text between `&` and `;` that is taken for an entity.
const MAX_ENTITY_BYTES: usize = 10;

/// The character of the entity that `text` starts with, and the text after it.
pub fn entity_at(text: &str) -> Option<(char, &str)> {
    let length = text.strip_prefix('&')?.bytes().take(MAX_ENTITY_BYTES + 1).position(|byte| byte == b';')?;
    let (entity, after) = text.split_at(length + 2);
    // The library has the names of HTML 4, as Graphviz does. One with those of HTML 5 is several times as large.
    let decoded = htmlescape::decode_html(&entity.replace("&apos;", "'").replace("&#X", "&#x")).ok()?;
    Some((decoded.parse().ok().filter(|&c| c != '\0')?, after))
}

/// An `&` that starts no entity stays as it is.
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let (mut decoded, mut rest) = (String::new(), text);
    while let Some(at) = rest.find('&') {
        let (c, after) = entity_at(&rest[at..]).unwrap_or(('&', &rest[at + 1..]));
        decoded.push_str(&rest[..at]);
        decoded.push(c);
        rest = after;
    }
    (decoded + rest).into()
}
