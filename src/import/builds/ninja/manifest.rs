//! Reads `build.ninja`, with the files that it includes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::build_graph::{BuildGraph, Command, MissingInclude, PathId, canonical};
use super::lexer::Lexer;
use super::scopes::Scopes;
use crate::graph::ranked;
use crate::import::builds::{File, FileError, Loader};
use crate::text::normalize::normalize;
use crate::text::{Limit, MAX_BYTES, ParseError, Parsed};

/// The statements at the top of a text that tell whether it is a manifest.
const PROBED_STATEMENTS: usize = 2000;
const MAX_DEPTH: Limit = Limit { max: 32, what: "files that include each other" };
/// A file counts each time that it is included, and at least with `MIN_FILE_BYTES`.
const MAX_INCLUDED: Limit = Limit { max: 4 * MAX_BYTES, what: "bytes of included files" };
const MIN_FILE_BYTES: usize = 4096;
const MAX_NAMED_MISSING: usize = 5;
const MAX_POOLS: Limit = Limit { max: 1000, what: "pools" };
const VARIABLES: [&str; 3] = ["pool", "dyndep", "restat"];

/// Whether it is variables, and then a statement that only ninja has.
pub fn has_marks(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let mut has_statement = || {
        for _ in 0..PROBED_STATEMENTS {
            lexer.next_line()?;
            match lexer.name("").ok()? {
                _ if lexer.clone().skip("=") => drop(lexer.value().ok()?),
                "rule" | "pool" => {
                    return lexer
                        .name("")
                        .and_then(|_| lexer.bindings())
                        .ok()
                        .filter(|bindings| !bindings.is_empty())
                        .map(drop);
                }
                "include" | "subninja" => {
                    return lexer.path().ok()?.filter(|path| path.ends_with(".ninja")).map(drop);
                }
                "build" => {
                    let has_outputs = !paths(&mut lexer, &["|"]).ok()?.is_empty();
                    let line = text[..lexer.offset].rsplit('\n').next()?;
                    // A table's row may start with a task called "build", and go on with a time such as 1:30.
                    let is_row = line.contains([',', ';', '\t'])
                        || text[lexer.offset..].get(1..2)?.starts_with(|c: char| c.is_ascii_digit());
                    return (has_outputs && !is_row && lexer.skip(":") && lexer.name("").is_ok())
                        .then_some(());
                }
                _ => return None,
            }
        }
        None
    };
    has_statement().is_some()
}

/// Whether a manifest includes a file of this name.
pub fn includes(text: &str, name: &str) -> bool {
    let paths =
        text.lines().filter_map(|line| line.strip_prefix("include ").or(line.strip_prefix("subninja ")));
    paths.into_iter().any(|path| common_parts(path.trim(), name) > 0)
}

/// How many parts two paths share at their ends.
fn common_parts(first: &str, second: &str) -> usize {
    first.rsplit(['/', '\\']).zip(second.rsplit(['/', '\\'])).take_while(|(a, b)| a == b).count()
}

pub fn read(files: &[File<'_>], load: Loader<'_>) -> Result<BuildGraph, FileError> {
    let graph = BuildGraph::of_manifests(files.iter().map(|file| file.text.len()).sum());
    let mut reader = Reader {
        files,
        is_read: vec![false; files.len()],
        load,
        top: "",
        graph,
        scopes: Scopes::new(),
        rules: FxHashMap::default(),
        included_bytes: 0,
        missing_subninjas: Vec::new(),
    };
    let includers: Vec<&File<'_>> = files
        .iter()
        .filter(|file| file.text.contains("include ") || file.text.contains("subninja "))
        .collect();
    let is_included = |file: &File<'_>| {
        includers.iter().any(|other| other.name != file.name && includes(other.text, file.name))
    };
    // What includes others comes first. A file that nothing has included by then may be one of those under another name.
    let turn_of = |file: &File<'_>| {
        2 * i64::from(is_included(file)) + i64::from(includers.iter().all(|other| other.name != file.name))
    };
    let order = ranked::<usize>(files.iter().map(turn_of));
    let mut renamed = 0;
    for (turn, at) in order.into_iter().enumerate() {
        if !std::mem::replace(&mut reader.is_read[at], true) {
            (reader.top, renamed) = (files[at].name, renamed + usize::from(turn > 0));
            reader.read_file(files[at], 0)?;
        }
    }
    let Reader { mut graph, missing_subninjas, .. } = reader;
    if renamed >= missing_subninjas.len() + graph.missing_includes.len() {
        graph.missing_includes.clear();
    } else if let Some(missing) =
        missing_subninjas.first().or(graph.missing_includes.first().filter(|_| graph.commands.is_empty()))
    {
        return Err(missing.error());
    }
    Ok(graph)
}

struct Reader<'a> {
    files: &'a [File<'a>],
    is_read: Vec<bool>,
    load: Loader<'a>,
    /// The name of the file that the others are included from.
    top: &'a str,
    graph: BuildGraph,
    scopes: Scopes,
    /// Each rule's `VARIABLES` as they are written, since theirs are those of each build statement.
    rules: FxHashMap<Rc<str>, [Option<String>; 3]>,
    included_bytes: usize,
    missing_subninjas: Vec<MissingInclude>,
}

impl Reader<'_> {
    fn read_file(&mut self, file: File<'_>, depth: usize) -> Result<(), FileError> {
        let mut lexer = Lexer::new(file.text);
        while lexer.next_line().is_some() {
            let Some((keyword, written)) = self.statement(&mut lexer).map_err(|error| file.error(error))?
            else {
                continue;
            };
            let span = lexer.span_of(written);
            let path = self.scopes.expand(written, &[], span).map_err(|error| file.error(error))?;
            let path = canonical(&path);
            let candidates = (0..self.files.len()).filter(|&at| {
                self.files[at].name != file.name && common_parts(&path, self.files[at].name) > 0
            });
            let given =
                candidates.max_by_key(|&at| (common_parts(&path, self.files[at].name), !self.is_read[at]));
            // A file of the same name in another folder is not the one that is meant, if that can be loaded.
            let is_exact = |&at: &usize| common_parts(&path, self.files[at].name) == path.split('/').count();
            let loaded =
                if given.is_some_and(|at| is_exact(&at)) { None } else { (self.load)(self.top, &path) };
            let loaded = loaded.as_deref().map(normalize);
            let given = given.filter(|at| {
                loaded.is_none() && (is_exact(at) || !self.is_read[*at] || keyword == "include")
            });
            given.inspect(|&at| self.is_read[at] = true);
            let Some(included) =
                given.map(|at| self.files[at]).or(loaded.as_deref().map(|text| File { name: &path, text }))
            else {
                let missing = if keyword == "subninja" {
                    &mut self.missing_subninjas
                } else {
                    &mut self.graph.missing_includes
                };
                if missing.len() < MAX_NAMED_MISSING {
                    missing.push(MissingInclude {
                        path: path.to_string(),
                        place: (file.name.into(), file.text[..span.end].into(), span),
                    });
                }
                continue;
            };
            self.included_bytes += included.text.len().max(MIN_FILE_BYTES);
            MAX_DEPTH
                .check(depth + 1, span)
                .and(MAX_INCLUDED.check(self.included_bytes, span))
                .map_err(|error| file.error(error))?;
            if keyword == "subninja" {
                self.scopes.open();
                self.read_file(included, depth + 1)?;
                self.scopes.close();
            } else {
                self.read_file(included, depth + 1)?;
            }
        }
        Ok(())
    }

    /// Reads one statement. If that includes a file, it returns the keyword and the path.
    fn statement<'t>(&mut self, lexer: &mut Lexer<'t>) -> Parsed<Option<(&'t str, &'t str)>> {
        let keyword = lexer.name("a statement of ninja, such as build or rule")?;
        let span = lexer.span_of(keyword);
        match keyword {
            "build" => self.build(lexer).and_then(|command| self.graph.add(command, span))?,
            "rule" | "pool" => {
                let (name, bindings) = (lexer.name("a name")?.to_owned(), lexer.bindings()?);
                if let Some(depth) =
                    binding(&mut self.scopes, lexer, &bindings, "depth")?.filter(|_| keyword == "pool")
                {
                    self.graph.pools.push((
                        name,
                        depth
                            .trim()
                            .parse()
                            .map_err(|_| ParseError::new(span, "this pool's depth is no whole number"))?,
                    ));
                    return MAX_POOLS.check(self.graph.pools.len(), span).map(|()| None);
                }
                self.graph
                    .generators
                    .extend(bindings.iter().any(|(key, _)| *key == "generator").then(|| name.clone()));
                for (variable, wanted) in self.rules.entry(name.into()).or_default().iter_mut().zip(VARIABLES)
                {
                    if let Some(&(_, written)) = bindings.iter().rfind(|(key, _)| *key == wanted) {
                        *variable = Some(written.into());
                    }
                }
            }
            "default" => {
                for path in paths(lexer, &[])? {
                    let path = self.graph.intern(&self.scopes.expand(path, &[], lexer.span_of(path))?);
                    self.graph.defaults.push(path);
                }
                lexer.end_line()?;
            }
            "include" | "subninja" => {
                let path =
                    lexer.path()?.ok_or_else(|| ParseError::new(span, "a path is missing after this"))?;
                return lexer.end_line().map(|()| Some((keyword, path)));
            }
            name => self.scopes.set(name, lexer.value()?, span)?,
        }
        Ok(None)
    }

    fn build(&mut self, lexer: &mut Lexer<'_>) -> Parsed<Command> {
        let outputs = paths(lexer, &["|"])?;
        lexer.require(":")?;
        let rule = lexer.name("the name of a rule")?;
        let mut inputs = paths(lexer, &["|"])?;
        let triggers = inputs.len();
        if lexer.skip("||") {
            inputs.extend(paths(lexer, &["|"])?);
        }
        // A validation may run at any time, so it is no dependency.
        if lexer.skip("|@") {
            paths(lexer, &[])?;
        }
        let bindings = lexer.bindings()?;
        let mut resolve = |written: Vec<&str>| -> Parsed<Vec<PathId>> {
            // Collecting would keep the room of the paths, which is four times what their ids need.
            let mut ids = Vec::with_capacity(written.len());
            for path in written {
                ids.push(self.graph.intern(&self.scopes.expand(path, &bindings, lexer.span_of(path))?));
            }
            Ok(ids)
        };
        let (outputs, inputs) = (resolve(outputs)?, resolve(inputs)?);
        let (name, of_rule) = self.rules.get_key_value(rule).unzip();
        let mut variable = |at: usize| -> Parsed<Option<String>> {
            let own = binding(&mut self.scopes, lexer, &bindings, VARIABLES[at])?;
            let Some(written) = of_rule.and_then(|all| all[at].as_ref()).filter(|_| own.is_none()) else {
                return Ok(own);
            };
            Ok(Some(self.scopes.expand(written, &bindings, lexer.span_of(rule))?.trim_end().into()))
        };
        let (pool, dyndep) = (variable(0)?, variable(1)?);
        let is_restat = dyndep.is_some() || variable(2)?.is_some_and(|value| !value.is_empty());
        let rule = name.map_or_else(|| rule.into(), Rc::clone);
        let dyndep = dyndep.filter(|path| !path.is_empty()).map(|path| self.graph.intern(&path));
        Ok(Command { rule, outputs, inputs, triggers, is_restat, pool, dyndep })
    }
}

fn binding(
    scopes: &mut Scopes,
    lexer: &Lexer<'_>,
    bindings: &[(&str, &str)],
    key: &str,
) -> Parsed<Option<String>> {
    let written = bindings.iter().rfind(|(own, _)| *own == key).map(|&(_, written)| written);
    written
        .map(|written| Ok(scopes.expand(written, &[], lexer.span_of(written))?.trim_end().into()))
        .transpose()
}

/// A list of paths, which goes on after any of the `marks`.
fn paths<'t>(lexer: &mut Lexer<'t>, marks: &[&str]) -> Parsed<Vec<&'t str>> {
    let mut paths = Vec::new();
    loop {
        match lexer.path()? {
            Some(path) => paths.push(path),
            None if !["|@", "||"].iter().any(|other| lexer.clone().skip(other))
                && marks.iter().any(|mark| lexer.skip(mark)) => {}
            None => return Ok(paths),
        }
    }
}
