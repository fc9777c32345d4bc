//! A `plan` input as plain lists, which the generator builds and the shrinker edits, and its text in each format.

use std::fmt::Write;

use crate::graph::{Id, TaskId};
use crate::model::time::{Nanos, show};
use crate::model::{Feature, LinkKind, Model, Resource};
use crate::text::csv_writer::csv_text;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Table,
    /// For delays.
    Dot,
    /// The two job shop formats take a task's place in its job from the order of the entries, and ignore `needs`.
    JobShop,
    FlexibleJobShop,
    Patterson,
}

#[derive(Clone, Copy, Default)]
pub struct Need {
    /// An index into the entries.
    pub task: usize,
    pub kind: LinkKind,
    pub lag: Nanos,
    pub delay: Nanos,
}

#[derive(Clone, Default)]
pub struct Entry {
    pub name: String,
    pub duration: Nanos,
    pub needs: Vec<Need>,
    /// Indices into the machines, each with the duration there.
    pub modes: Vec<(usize, Nanos)>,
    /// Indices into the resources, each with an amount.
    pub demands: Vec<(usize, i64)>,
    pub job: u32,
}

#[derive(Clone)]
pub struct EditableInput {
    pub format: Format,
    pub entries: Vec<Entry>,
    pub machines: Vec<String>,
    /// Only Patterson's format holds the capacities.
    pub resources: Vec<Resource>,
}

impl EditableInput {
    pub fn table(entries: Vec<Entry>) -> Self {
        Self { format: Format::Table, entries, machines: Vec::new(), resources: Vec::new() }
    }

    pub fn of(model: &Model) -> Self {
        let nanos = |ticks: i64| model.scale.nanos(ticks);
        let entry = |task: TaskId| Entry {
            name: model.tasks[task].name.clone(),
            duration: nanos(model.durations[task]),
            needs: model
                .network()
                .links_into(task)
                .map(|link| Need {
                    task: link.from.index(),
                    kind: link.kind,
                    lag: nanos(link.lag),
                    delay: nanos(link.delay),
                })
                .collect(),
            modes: model.modes[task]
                .iter()
                .take_while(|_| !model.machines.is_empty())
                .map(|mode| (mode.machine.index(), nanos(mode.duration)))
                .collect(),
            demands: model.demands[task]
                .iter()
                .map(|demand| (demand.resource.index(), demand.amount))
                .collect(),
            job: model.group_of[task].first().copied().unwrap_or(0),
        };
        Self {
            format: match model.format {
                "jobshop" => Format::JobShop,
                "flexible" => Format::FlexibleJobShop,
                "psplib" | "patterson" => Format::Patterson,
                _ if model.features().has(Feature::Delays) => Format::Dot,
                _ => Format::Table,
            },
            entries: model.tasks.ids().map(entry).collect(),
            machines: model.machines.iter().map(|machine| machine.name.clone()).collect(),
            resources: model.resources.to_vec(),
        }
    }

    pub fn write(&self) -> String {
        match self.format {
            Format::Table => self.write_table(),
            Format::Dot => self.write_dot(),
            Format::JobShop | Format::FlexibleJobShop => self.write_job_shop(),
            Format::Patterson => self.write_patterson(),
        }
    }

    /// The value of `runs_on`.
    pub fn runs_on(&self, entry: &Entry) -> String {
        let is_uniform = entry.modes.iter().all(|mode| mode.1 == entry.duration) && entry.modes.len() == 1;
        list(
            entry.modes.iter().map(|&(machine, duration)| {
                (&*self.machines[machine], (!is_uniform).then(|| show(duration)))
            }),
        )
    }

    /// The value of `uses`.
    pub fn uses(&self, entry: &Entry) -> String {
        list(entry.demands.iter().map(|&(resource, amount)| {
            let resource = &self.resources[resource];
            let is_alone = amount == resource.parts && entry.demands.len() == 1;
            (&*resource.name, (!is_alone).then(|| resource.show(amount)))
        }))
    }

    fn write_table(&self) -> String {
        let needs = |entry: &Entry| {
            let suffixes = entry.needs.iter().map(|need| link_suffix(need.kind, need.lag));
            let separator = if suffixes.clone().all(|suffix| suffix.is_empty()) { " " } else { "; " };
            let names = entry
                .needs
                .iter()
                .zip(suffixes)
                .map(|(need, suffix)| format!("{} {suffix}", self.entries[need.task].name));
            names.map(|name| name.trim_end().to_owned()).collect::<Vec<_>>().join(separator)
        };
        if self.entries.iter().all(|entry| entry.modes.is_empty() && entry.demands.is_empty()) {
            let row = |entry: &Entry| [entry.name.clone(), show(entry.duration), needs(entry)];
            return csv_text(["task", "duration", "depends_on"], self.entries.iter().map(row));
        }
        let row = |entry: &Entry| {
            [entry.name.clone(), show(entry.duration), needs(entry), self.runs_on(entry), self.uses(entry)]
        };
        csv_text(["task", "duration", "depends_on", "runs_on", "uses"], self.entries.iter().map(row))
    }

    fn write_dot(&self) -> String {
        let id = |task: usize| quoted(&self.entries[task].name);
        let mut text = String::from("digraph {\n");
        for (task, entry) in self.entries.iter().enumerate() {
            let lists = [("runs_on", self.runs_on(entry)), ("uses", self.uses(entry))]
                .into_iter()
                .filter(|list| !list.1.is_empty());
            let lists: String = lists.map(|(name, value)| format!(", {name}={}", quoted(&value))).collect();
            let _ = writeln!(text, "  {} [weight={}{lists}];", id(task), show(entry.duration));
        }
        for (task, entry) in self.entries.iter().enumerate() {
            for need in &entry.needs {
                let is_plain = link_suffix(need.kind, need.lag).is_empty();
                let link = if is_plain {
                    String::new()
                } else {
                    format!(", link={}, lag={}", need.kind.code(), show(need.lag))
                };
                let _ = writeln!(
                    text,
                    "  {} -> {} [weight={}{link}];",
                    id(need.task),
                    id(task),
                    show(need.delay)
                );
            }
        }
        text + "}\n"
    }

    fn write_job_shop(&self) -> String {
        let (jobs, is_flexible) =
            (self.entries.chunk_by(|a, b| a.job == b.job), self.format == Format::FlexibleJobShop);
        let modes = self.entries.iter().flat_map(|entry| &entry.modes);
        let mut text =
            format!("{} {}", jobs.clone().count(), modes.clone().map(|mode| mode.0 + 1).max().unwrap_or(1));
        if is_flexible {
            let _ = write!(text, " {}", modes.count().div_ceil(self.entries.len().max(1)));
        }
        for job in jobs {
            let mut words = Vec::from_iter(is_flexible.then(|| job.len().to_string()));
            for entry in job {
                words.extend(is_flexible.then(|| entry.modes.len().to_string()));
                words.extend(entry.modes.iter().map(|&(machine, duration)| {
                    format!("{} {}", machine + usize::from(is_flexible), show(duration))
                }));
            }
            let _ = write!(text, "\n{}", words.join(" "));
        }
        text + "\n"
    }

    fn write_patterson(&self) -> String {
        let mut successors = vec![Vec::new(); self.entries.len()];
        for (task, entry) in self.entries.iter().enumerate() {
            entry.needs.iter().for_each(|need| successors[need.task].push((task + 1).to_string()));
        }
        let capacities: Vec<String> =
            self.resources.iter().map(|resource| resource.capacity.to_string()).collect();
        let mut text = format!("{} {}\n{}\n", self.entries.len(), capacities.len(), capacities.join(" "));
        for (entry, successors) in self.entries.iter().zip(successors) {
            let mut amounts = vec![0; capacities.len()];
            entry.demands.iter().for_each(|&(resource, amount)| amounts[resource] = amount);
            let words = [show(entry.duration)].into_iter().chain(amounts.iter().map(i64::to_string));
            let words: Vec<String> = words.chain([successors.len().to_string()]).chain(successors).collect();
            let _ = writeln!(text, "{}", words.join(" "));
        }
        text
    }
}

/// Such as `SS+2`; empty for a plain dependency.
pub fn link_suffix(kind: LinkKind, lag: Nanos) -> String {
    match lag {
        0 if kind == LinkKind::FinishToStart => String::new(),
        0 => kind.code().into(),
        _ => format!("{}{}{}", kind.code(), if lag > 0 { "+" } else { "" }, show(lag)),
    }
}

/// Names with their values, which show where each ends. A name that is more than one word gets quotes.
fn list<'a>(items: impl Iterator<Item = (&'a str, Option<String>)>) -> String {
    let item = |(name, value): (&str, Option<String>)| {
        let quote = if !name.contains([' ', ',', ';', '|', '/', '+', ':', '[', '(', '*']) {
            ""
        } else if name.contains('\'') {
            "\""
        } else {
            "'"
        };
        format!("{quote}{name}{quote}{}", value.map_or(String::new(), |value| format!("={value}")))
    };
    items.map(item).collect::<Vec<_>>().join(" ")
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\\\""))
}
