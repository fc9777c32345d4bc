//! Imports Topolane's own JSON, which the public `Model` writes and docs/model.md describes.
//!
//! Links and drafts hold it, so every later release must read it. A new constraint is a new optional field, which an
//! older release refuses by name. The version changes only if a field changes its meaning.

use super::importer::{Importer, Recognition};
use super::json::{Field, Json, for_each, is_true, required};
use super::raw_model::{NameList, RawDemand, RawDuration, RawLink, RawMode, RawModel, RawTask};
use super::requirements::{count_in_largest_parts, fractional_amount};
use super::words::tidy_name;
use crate::graph::{Id, MachineId, TaskId};
use crate::model::time::{ONE, WorkingTime};
use crate::model::{
    Build, BuildTool, DurationPlace, LinkKind, MAX_DEPENDENCIES, MAX_TASKS, Priority, RecordedRun,
    ResourceId, Shortfall,
};
use crate::options::Settings;
use crate::options::{InputFormat, TimeUnit};
use crate::text::diagnostic::quote;
use crate::text::names::unknown;
use crate::text::{Names, ParseError, Parsed, Scanner, Span, Token};

pub const VERSION: u32 = 1;

pub const IMPORTER: Importer = Importer {
    format: InputFormat::Model,
    description: "Topolane's JSON model",
    recognition: Recognition::ByMarks(is_model),
    read,
};

/// A writer may sort the keys, so the version can stand anywhere.
pub fn is_model(text: &str) -> bool {
    text.trim_ascii_start().starts_with('{') && Json::new(text).has_key_anywhere("topolaneModel")
}

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let whole = Json::new(scanner.text());
    // A later version is refused for that, and not for the first of its new fields.
    let version = whole.object(&["topolaneModel"])?.require(&["topolaneModel"], "a model")?;
    if version.count(1)? > VERSION {
        let message =
            format!("this release reads models up to version {VERSION}; this one needs a newer Topolane");
        return Err(ParseError::new(version.span(), message));
    }
    let [_, unit, hours, machine_count, machines, resources, tasks, junctions, links, recorded, build] =
        whole.exactly([
            "topolaneModel",
            "unit",
            "hoursPerDay",
            "machineCount",
            "machines",
            "resources",
            "tasks",
            "junctions",
            "links",
            "recorded",
            "build",
        ])?;
    let mut raw = RawModel::default();
    if let Some(unit) = unit {
        raw.unit = Some(TimeUnit::named(&unit.string()?.0).map_err(at(unit))?.unit());
    }
    if let Some(hours) = hours {
        let day = WorkingTime::of_hours(hours.billionths()? as f64 / ONE as f64);
        raw.working_time = Some(day.map_err(at(hours))?);
    }
    (raw.machines, raw.pool_sizes) = read_named(machines, "machine", 1)?;
    (raw.resources, raw.capacities) = read_named(resources, "resource", 0)?;
    if let Some(machine_count) = machine_count {
        if !raw.pool_sizes.is_empty() {
            let message = "a model counts identical machines or names its machines, but not both";
            return Err(ParseError::new(machine_count.span(), message));
        }
        raw.machine_count = Some(machine_count.count(1)?);
    }
    raw.recorded = recorded.map(read_recorded).transpose()?;
    if let Some(build) = build {
        (raw.is_build, raw.build) = (true, read_build(build)?);
    }

    let mut dependency_lists = Vec::new();
    required(tasks, "tasks", whole)?.for_each_item(&mut |task| {
        dependency_lists.push(read_task(&mut raw, task)?);
        MAX_TASKS.check(raw.tasks.len(), task.opening())
    })?;
    if raw.tasks.is_empty() {
        return Ok(raw);
    }
    for_each(junctions, &mut |junction| {
        let ((name, span), duration) = (name_of(junction)?, Some(RawDuration::placeholder()));
        let duration_place = DurationPlace::NotEditable("a junction takes no time");
        raw.tasks.push(RawTask { name, id: None, span, duration, duration_place });
        raw.junctions += 1;
        MAX_TASKS.check(raw.tasks.len(), span)
    })?;
    count_in_largest_parts(&mut raw)?;

    let tasks = std::mem::take(&mut raw.tasks);
    let names = declare_names(&tasks, &raw.labels)?;
    for (task, list) in (0..).map(TaskId).zip(dependency_lists) {
        for_each(list, &mut |before| add_dependency(&mut raw, (find_task(&names, before)?, task), before))?;
    }
    for_each(links, &mut |link| read_link(&mut raw, &names, link))?;
    drop(names);
    Ok(RawModel { tasks, ..raw })
}

/// The names and the capacities of machines or of resources.
fn read_named(list: Field<'_>, what: &str, least: u32) -> Parsed<(NameList, Vec<i64>)> {
    let (mut names, mut capacities) = (NameList::default(), Vec::new());
    for_each(list, &mut |item| {
        let [name, capacity] = item.exactly(["name", "capacity"])?;
        let (name, span) = name_of(required(name, "name", item)?)?;
        if (names.intern(&name, span)? as usize) < capacities.len() {
            return Err(ParseError::new(span, format!("{what} {} is listed twice", quote(&name))));
        }
        capacities.push(capacity.map_or(Ok(1), |capacity| capacity.count(least))?.into());
        Ok(())
    })?;
    Ok((names, capacities))
}

/// Adds a task, and returns its list of dependencies, which may name tasks that are still to come.
fn read_task<'a>(raw: &mut RawModel<'a>, item: Json<'a>) -> Parsed<Field<'a>> {
    let [name, duration, depends_on, modes, uses, group, id, label, recorded_start] = item.exactly([
        "name",
        "duration",
        "dependsOn",
        "modes",
        "uses",
        "group",
        "id",
        "label",
        "recordedStart",
    ])?;
    let (task, (name, span)) = (TaskId::new(raw.tasks.len()), name_of(required(name, "name", item)?)?);
    let earlier_modes = raw.modes.len();
    for_each(modes, &mut |mode| {
        let [machine, own] = mode.exactly(["machine", "duration"])?;
        let (machine, span) = find(&raw.machines, "machine", required(machine, "machine", mode)?)?;
        required(own.or(duration), "duration", mode)?;
        raw.modes.push(RawMode {
            task,
            way: None,
            machine: Some(MachineId(machine)),
            duration: own.map(Json::time).transpose()?,
            span,
        });
        raw.check_details(span)
    })?;
    if raw.modes.len() == earlier_modes {
        if let Some(modes) = modes {
            return Err(ParseError::new(modes.span(), "this list is empty; without it, any machine will do"));
        }
        required(duration, "duration", item)?;
    }
    for_each(uses, &mut |demand| {
        let [resource, amount] = demand.exactly(["resource", "amount"])?;
        let (resource, span) = find(&raw.resources, "resource", required(resource, "resource", demand)?)?;
        let amount =
            fractional_amount(amount.map_or("1", |amount| amount.raw), amount.map_or(span, Json::span))?;
        raw.demands.extend((amount > 0).then_some(RawDemand {
            task,
            way: None,
            resource: ResourceId(resource),
            amount,
            span,
        }));
        raw.check_details(span)
    })?;
    if let Some(group) = group {
        raw.add_to_group(task, &name_of(group)?.0);
    }
    if let Some(start) = recorded_start {
        let run = raw.recorded.as_mut().ok_or_else(|| needs(start, "recorded"))?;
        run.starts.push((task, start.billionths()?));
    }
    raw.labels.push(label.map_or_else(|| Ok(name.clone()), |label| name_of(label).map(|(label, _)| label))?);
    raw.tasks.push(RawTask {
        name,
        id: id.map(Json::string).transpose()?.map(|(id, _)| id.into_owned()),
        span,
        duration: duration.map(Json::time).transpose()?,
        duration_place: DurationPlace::JsonNumber(duration.map_or(span, Json::span)),
    });
    Ok(depends_on)
}

/// Refuses a name, an id or a label that two tasks share.
fn declare_names<'t>(tasks: &'t [RawTask<'_>], labels: &[String]) -> Parsed<Names<'t>> {
    let (mut names, mut shown) = (Names::with_capacity("task", tasks.len()), Names::new("label"));
    let mut ids = Names::new("id");
    for (index, task) in tasks.iter().enumerate() {
        task.id.as_ref().map(|id| ids.declare(Token { text: id, span: task.span })).transpose()?;
        names.declare(Token { text: &task.name, span: task.span })?;
        shown.declare(Token { text: labels.get(index).unwrap_or(&task.name), span: task.span })?;
    }
    Ok(names)
}

fn read_link<'a>(raw: &mut RawModel<'a>, names: &Names<'_>, item: Json<'a>) -> Parsed<()> {
    let [from, to, kind, lag, delay, chosen, inferred, through] =
        item.exactly(["from", "to", "kind", "lag", "delay", "chosen", "inferred", "through"])?;
    let ends =
        (find_task(names, required(from, "from", item)?)?, find_task(names, required(to, "to", item)?)?);
    if let Some(delay) = delay.filter(|_| ends.0.max(ends.1).index() >= names.len() - raw.junctions) {
        return Err(ParseError::new(
            delay.span(),
            "a junction runs on no machine, so its links have no delay",
        ));
    }
    if kind.or(lag).or(delay).is_some() {
        let codes = LinkKind::ALL.map(LinkKind::code);
        raw.links.push(RawLink {
            dependency: raw.dependencies.len(),
            max_lag: None,
            kind: LinkKind::ALL[kind.map_or(Ok(0), |kind| kind.choice("kind of link", &codes))?],
            lag: lag.map(Json::signed_time).transpose()?,
            delay: delay.map(Json::time).transpose()?,
        });
        raw.check_details(item.opening())?;
    }
    if is_true(chosen)? {
        raw.chosen_links.push(ends);
    }
    if is_true(inferred)? {
        raw.build.as_mut().ok_or_else(|| needs(item, "build"))?.inferred.push(ends);
    }
    if let Some(part) = through {
        raw.build
            .as_mut()
            .ok_or_else(|| needs(item, "build"))?
            .through
            .insert(ends, tidy_name(&part.string()?.0));
    }
    add_dependency(raw, ends, item)
}

fn add_dependency(raw: &mut RawModel<'_>, ends: (TaskId, TaskId), place: Json<'_>) -> Parsed<()> {
    raw.dependencies.push(ends);
    MAX_DEPENDENCIES.check(raw.dependencies.len(), place.opening())
}

fn read_recorded(item: Json<'_>) -> Parsed<RecordedRun> {
    let [makespan, machines] = item.exactly(["makespan", "machineCount"])?;
    Ok(RecordedRun {
        makespan: required(makespan, "makespan", item)?.billionths()?,
        machines: machines.map(|machines| machines.count(1)).transpose()?,
        starts: Vec::new(),
    })
}

/// `None` if its tool is not known.
fn read_build(item: Json<'_>) -> Parsed<Option<Build>> {
    let [tool, priorities, is_partial, overhead, shortfall, generator, least_jobs] =
        item.exactly(["tool", "order", "partial", "overhead", "shortfall", "generator", "leastJobs"])?;
    if tool.or(priorities).or(is_partial).or(overhead).or(shortfall).or(generator).or(least_jobs).is_none() {
        return Ok(None);
    }
    let mut order = Vec::new();
    for_each(priorities, &mut |name| {
        let priority = Priority::ALL[name.choice("order", &Priority::ALL.map(Priority::name))?];
        order.extend((!order.contains(&priority)).then_some(priority));
        Ok(())
    })?;
    Ok(Some(Build {
        tool: BuildTool::ALL
            [required(tool, "tool", item)?.choice("tool", &BuildTool::ALL.map(BuildTool::name))?],
        order: if order.is_empty() { vec![Priority::Recorded] } else { order },
        is_partial: is_true(is_partial)?,
        overhead: overhead.map_or(Ok(0), Json::billionths)?,
        shortfall: shortfall
            .map(|own| own.choice("shortfall", &Shortfall::ALL.map(Shortfall::name)))
            .transpose()?
            .map(|at| Shortfall::ALL[at]),
        generator: generator.map(name_of).transpose()?.map(|(name, _)| name),
        least_jobs: least_jobs.map(|jobs| jobs.count(1)).transpose()?,
        through: Default::default(),
        recorded_starts: Vec::new(),
        inferred: Vec::new(),
    }))
}

fn needs(value: Json<'_>, key: &str) -> ParseError {
    ParseError::new(value.span(), format!("this needs the model's \"{key}\""))
}

fn at(value: Json<'_>) -> impl Fn(String) -> ParseError {
    move |message| ParseError::new(value.span(), message)
}

fn name_of(value: Json<'_>) -> Parsed<(String, Span)> {
    let (name, span) = value.string()?;
    let name = Some(tidy_name(&name)).filter(|name| !name.is_empty());
    Ok((name.ok_or_else(|| ParseError::expected(value.span(), "a name that is not empty"))?, span))
}

fn find_task(names: &Names<'_>, value: Json<'_>) -> Parsed<TaskId> {
    let (name, span) = name_of(value)?;
    names.resolve(Token { text: &name, span }).map(TaskId)
}

/// The number of a machine or a resource, and where it is named.
fn find(list: &NameList, what: &'static str, value: Json<'_>) -> Parsed<(u32, Span)> {
    let (name, span) = name_of(value)?;
    let refusal = || unknown(what, Token { text: &name, span }, list.names.iter().map(String::as_str));
    Ok((list.get(&name).ok_or_else(refusal)?, span))
}
