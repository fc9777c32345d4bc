//! Turns the rules that CMake makes for each target, such as `CXX_COMPILER__my.2eapp_unscanned_Debug`, into the
//! target's name.

use rustc_hash::FxHashMap;

use super::build_graph::BuildGraph;

/// What comes before the target's name.
const KINDS: [&str; 6] =
    ["_COMPILER__", "_LINKER__", "_SCAN__", "_DYNDEP__", "_PREPROCESS__", "_FATBINARY__"];

/// The names of the targets that have objects, by the way that rules spell them.
pub struct Targets<'a>(FxHashMap<String, &'a str>);

impl<'a> Targets<'a> {
    /// A target's objects are in `CMakeFiles/NAME.dir`.
    pub fn of(graph: &'a BuildGraph) -> Self {
        let outputs = graph.commands.iter().filter_map(|command| Some(graph.path(*command.outputs.first()?)));
        let names = outputs.filter_map(|path| Some(path.split_once("CMakeFiles/")?.1.split_once(".dir/")?.0));
        let spell = |byte: u8| match byte.is_ascii_alphanumeric() || b"_-".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!(".{byte:02x}"),
        };
        Self(names.map(|name| (name.bytes().map(spell).collect(), name)).collect())
    }

    /// Any other rule is its own group. The configuration follows the name after a `_`, which a name may hold too.
    pub fn group_of(&self, rule: &str) -> String {
        let Some((_, rest)) = KINDS.iter().find_map(|kind| rule.split_once(kind)) else { return rule.into() };
        let ends = std::iter::once(rest.len()).chain(rest.rmatch_indices('_').map(|(at, _)| at));
        match ends.into_iter().find_map(|end| self.0.get(&rest[..end])) {
            Some(&name) => name.into(),
            None => rest.rsplit_once('_').map_or(rest, |(name, _)| name).replace(".2e", "."),
        }
    }
}
