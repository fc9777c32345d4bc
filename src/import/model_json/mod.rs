//! Imports Topolane's own JSON, which the public `Model` writes and docs/model.md describes.
//!
//! Links and drafts hold it, so every later release must read it. A new constraint is a new optional field, which an
//! older release refuses by name. The version changes only if a field changes its meaning.

mod project;
mod side;

use crate::graph::{Id, MachineId, TaskId};
use crate::import::importer::{Importer, Recognition};
use crate::import::json::{Field, Json, for_each, is_true, required};
use crate::import::raw_model::{NameList, RawDemand, RawDuration, RawLink, RawMode, RawModel, RawTask, Way};
use crate::import::raw_side::{Owner, Weights};
use crate::import::requirements::{count_in_largest_parts, fractional_amount};
use crate::import::words::tidy_name;
use crate::model::time::{ONE, Unit, WorkingTime};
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

fn read<'a>(scanner: &mut Scanner<'a>, options: &Settings) -> Parsed<RawModel<'a>> {
    let whole = Json::new(scanner.text());
    // A later version is refused for that, and not for the first of its new fields.
    let version = whole.object(&["topolaneModel"])?.require(&["topolaneModel"], "a model")?;
    if version.count(1)? > VERSION {
        let message =
            format!("this release reads models up to version {VERSION}; this one needs a newer Topolane");
        return Err(ParseError::new(version.span(), message));
    }
    let [
        _,
        unit,
        hours,
        machine_count,
        machines,
        resources,
        tasks,
        junctions,
        links,
        recorded,
        build,
        jobs,
        setups,
        objective,
        same_order,
        no_wait,
        instants_count,
        has_people,
        outline,
        of_calendars @ ..,
    ] = whole.exactly([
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
        "jobs",
        "setups",
        "objective",
        "sameOrder",
        "noWait",
        "instantsCount",
        "hasPeople",
        "outline",
        "start",
        "doneBeforeStart",
        "calendars",
        "workdays",
        "holidays",
        "specialDays",
    ])?;
    let mut raw = RawModel { has_people: is_true(has_people)?, ..RawModel::default() };
    if let Some(unit) = unit {
        raw.unit = Some(TimeUnit::named(&unit.string()?.0).map_err(at(unit))?.unit());
    }
    if let Some(hours) = hours {
        let day = WorkingTime::of_hours(hours.billionths()? as f64 / ONE as f64);
        raw.working_time = Some(day.map_err(at(hours))?);
    }
    project::read_calendars(&mut raw, of_calendars)?;
    for_each(machines, &mut |item| read_named(&mut raw, item, true))?;
    for_each(resources, &mut |item| read_named(&mut raw, item, false))?;
    let terms = ["makespan", "tardiness", "maxTardiness", "lateJobs", "flowTime", "setupTime"];
    raw.side.objective = objective.map(|item| Weights::of(item.exactly(terms)?, item)).transpose()?;
    (raw.side.same_order, raw.side.no_wait) = (is_true(same_order)?, is_true(no_wait)?);
    (raw.side.instants_count, raw.side.allows_cycles) = (is_true(instants_count)?, true);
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

    let (mut dependency_lists, mut lots) = (Vec::new(), NameList::default());
    required(tasks, "tasks", whole)?.for_each_item(&mut |task| {
        dependency_lists.push(read_task(&mut raw, &mut lots, task, options)?);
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
    let mut of_summaries = Vec::new();
    for_each(links, &mut |link| read_link(&mut raw, &names, link, &mut of_summaries))?;
    side::read_jobs(&mut raw, &names, jobs, options)?;
    project::read_outline(&mut raw, &names, (outline, &of_summaries), options)?;
    side::read_setups(&mut raw, &names, setups)?;
    drop(names);
    Ok(RawModel { tasks, ..raw })
}

/// A machine, or else a resource.
fn read_named<'a>(raw: &mut RawModel<'a>, item: Json<'a>, is_machine: bool) -> Parsed<()> {
    let [name, capacity, breaks, used_up] = item.exactly(["name", "capacity", "breaks", "usedUp"])?;
    let (what, names, capacities) = match is_machine {
        true => ("machine", &mut raw.machines, &mut raw.pool_sizes),
        false => ("resource", &mut raw.resources, &mut raw.capacities),
    };
    let (name, span) = name_of(required(name, "name", item)?)?;
    let id = names.intern(&name, span)?;
    if (id as usize) < capacities.len() {
        return Err(ParseError::new(span, format!("{what} {} is listed twice", quote(&name))));
    } else if is_machine && is_true(used_up)? {
        return Err(ParseError::new(span, "a machine is not used up; list a budget among the resources"));
    }
    let share = capacity.filter(|own| !is_machine && own.billionths().is_ok_and(|own| own % ONE != 0));
    capacities
        .push(capacity.filter(|_| share.is_none()).map_or(Ok(1), |own| own.count(is_machine.into()))?.into());
    let share = share.map(|own| fractional_amount(own.raw, own.span())).transpose()?;
    raw.partial_capacities.extend(share.map(|share| (ResourceId(id), share)));
    raw.side.budgets.extend(is_true(used_up)?.then_some(ResourceId(id)));
    let owner = if is_machine { Owner::Machine(MachineId(id)) } else { Owner::Resource(ResourceId(id)) };
    for_each(breaks, &mut |pair| raw.side.add_break(owner, pair))
}

fn read_demand(raw: &mut RawModel<'_>, (task, way): (TaskId, Option<Way>), item: Json<'_>) -> Parsed<()> {
    let [resource, amount] = item.exactly(["resource", "amount"])?;
    let (resource, span) = find(&raw.resources, "resource", required(resource, "resource", item)?)?;
    let amount = fractional_amount(amount.map_or("1", |amount| amount.raw), amount.map_or(span, Json::span))?;
    raw.demands.push(RawDemand { task, way, resource: ResourceId(resource), amount, span });
    raw.check_details(span)
}

/// Adds a task, and returns its list of dependencies, which may name tasks that are still to come.
fn read_task<'a>(
    raw: &mut RawModel<'a>,
    lots: &mut NameList,
    item: Json<'a>,
    options: &Settings,
) -> Parsed<Field<'a>> {
    let [
        name,
        duration,
        depends_on,
        modes,
        uses,
        group,
        id,
        label,
        recorded_start,
        is_late,
        complete,
        estimate,
        calendar,
        start,
        end,
        of_side @ ..,
    ] = item.exactly([
        "name",
        "duration",
        "dependsOn",
        "modes",
        "uses",
        "group",
        "id",
        "label",
        "recordedStart",
        "asLateAsPossible",
        "complete",
        "estimate",
        "calendar",
        "startDate",
        "endDate",
        "due",
        "weight",
        "family",
        "setup",
        "pauses",
        "lot",
        "release",
        "latestStart",
        "earliestEnd",
        "latestEnd",
    ])?;
    let (task, (name, span)) = (TaskId::new(raw.tasks.len()), name_of(required(name, "name", item)?)?);
    let earlier_modes = raw.modes.len();
    for_each(modes, &mut |mode| {
        let [machine, own, uses, number] = mode.exactly(["machine", "duration", "uses", "number"])?;
        let machine = machine.map(|own| find(&raw.machines, "machine", own)).transpose()?;
        let place = (raw.modes.len() - earlier_modes + 1) as u32;
        let way = Some(raw.way_numbers.push(number.map_or(Ok(place), |own| own.count(1))?));
        let span = machine.map_or(mode.opening(), |(_, span)| span);
        for_each(uses, &mut |demand| read_demand(raw, (task, way), demand))?;
        required(own.or(duration), "duration", mode)?;
        raw.modes.push(RawMode {
            task,
            way,
            machine: machine.map(|(machine, _)| MachineId(machine)),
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
    let earlier_demands = raw.demands.len();
    for_each(uses, &mut |demand| read_demand(raw, (task, None), demand))?;
    for own in &raw.demands[earlier_demands..] {
        let mut of_modes = raw.demands[..earlier_demands].iter().rev().take_while(|other| other.task == task);
        if let Some(other) = of_modes.find(|other| other.resource == own.resource) {
            return Err(ParseError::new(other.span, "the task uses this resource in every mode already"));
        }
    }
    side::read_task(raw, lots, task, of_side, options)?;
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
        duration: duration.map(length).transpose()?,
        duration_place: match duration.filter(|own| own.raw.starts_with('"')) {
            Some(_) => {
                DurationPlace::NotEditable("this duration has a unit of its own; change it in the text")
            }
            None => DurationPlace::JsonNumber(duration.map_or(span, Json::span)),
        },
    });
    project::read_task(raw, [is_late, complete, estimate, calendar, start, end], options)?;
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

fn read_link<'a>(
    raw: &mut RawModel<'a>,
    names: &Names<'_>,
    item: Json<'a>,
    of_summaries: &mut Vec<usize>,
) -> Parsed<()> {
    let [from, to, kind, lag, max_lag, delay, chosen, inferred, through, of_summary] = item.exactly([
        "from",
        "to",
        "kind",
        "lag",
        "maxLag",
        "delay",
        "chosen",
        "inferred",
        "through",
        "ofSummary",
    ])?;
    of_summaries.extend(is_true(of_summary)?.then_some(raw.dependencies.len()));
    let ends =
        (find_task(names, required(from, "from", item)?)?, find_task(names, required(to, "to", item)?)?);
    if let Some(delay) = delay.filter(|_| ends.0.max(ends.1).index() >= names.len() - raw.junctions) {
        return Err(ParseError::new(
            delay.span(),
            "a junction runs on no machine, so its links have no delay",
        ));
    }
    if kind.or(lag).or(max_lag).or(delay).is_some() {
        raw.links.push(RawLink {
            dependency: raw.dependencies.len(),
            max_lag: max_lag.map(Json::signed_time).transpose()?.map(Box::new),
            kind: kind_of(kind)?,
            lag: lag.map(signed_length).transpose()?,
            delay: delay.map(Json::time).transpose()?.map(Box::new),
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

fn kind_of(kind: Field<'_>) -> Parsed<LinkKind> {
    let codes = LinkKind::ALL.map(LinkKind::code);
    Ok(LinkKind::ALL[kind.map_or(Ok(0), |kind| kind.choice("kind of link", &codes))?])
}

/// A number, or an elapsed time such as `"7 edays"`.
fn signed_length(value: Json<'_>) -> Parsed<RawDuration<'_>> {
    let is_elapsed = |text: &str| text.split_once(' ').is_some_and(|(_, unit)| Unit::elapsed(unit).is_some());
    let text =
        value.raw.strip_prefix('"').and_then(|text| text.strip_suffix('"')).filter(|text| is_elapsed(text));
    text.map_or_else(|| value.signed_time(), |text| Ok(RawDuration::lag(text, value.span())))
}

fn length(value: Json<'_>) -> Parsed<RawDuration<'_>> {
    signed_length(value).ok().filter(|own| !own.is_negative).map_or_else(|| value.time(), Ok)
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
