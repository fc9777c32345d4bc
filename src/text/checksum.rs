//! A checksum that tells whether a text that we wrote has been edited: FNV-1a (Fowler, Noll and Vo).

/// White space does not count, and neither does what is not ASCII, since cleaning a paste may change those.
pub fn checksum<'t>(parts: impl IntoIterator<Item = &'t str>) -> String {
    let bytes = parts.into_iter().flat_map(|part| part.bytes().filter(u8::is_ascii_graphic).chain([0]));
    format!(
        "{:08x}",
        bytes.fold(0x811c_9dc5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    )
}
