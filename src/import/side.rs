//! Puts windows, set-ups, breaks and lots into the model.

use std::sync::Arc;

use super::modes::{NO_MACHINE, Places};
use super::raw_model::RawModel;
use super::raw_side::{Limit, Owner, RawChangeover, Ticks, TimeId};
use crate::graph::{Grouped, Id, IdVec, MachineId, TaskId, sorted_by};
use crate::model::{Break, Changeover, Family, MAX_DETAILS, Model, Window, breaks_by_owner};
use crate::options::Settings;
use crate::text::{ParseError, Parsed, Scanner};

/// Empty if nothing limits a task. Dates are left to `on_calendar`.
pub fn windows(raw: &RawModel<'_>, ticks: &Ticks) -> IdVec<TaskId, Window> {
    let mut windows: IdVec<TaskId, Window> = IdVec::default();
    let mut tighten = |task: TaskId, limit: Limit, time: TimeId| {
        if !raw.project.dates.contains_key(&time) {
            Window::tighten(&mut windows, raw.tasks.len(), task, limit, ticks[time]);
        }
    };
    raw.side.limits.iter().for_each(|&(task, limit, time)| tighten(task, limit, time));
    for job in &raw.side.jobs {
        for (limit, time) in [(Limit::EarliestStart, job.release), (Limit::LatestEnd, job.latest_end)] {
            time.inspect(|&time| job.tasks.iter().for_each(|&task| tighten(task, limit, time)));
        }
    }
    windows
}

/// Those of the file, or one for each job where all machines keep one order. Empty if there are none.
pub fn lots(
    scanner: &mut Scanner<'_>,
    raw: &RawModel<'_>,
    options: &Settings,
) -> Parsed<IdVec<TaskId, Option<u32>>> {
    let span = raw.tasks[0].span;
    if options.same_order || raw.side.same_order {
        let mut lots = super::goals::job_of_tasks(raw);
        // A task that needs no machine has no place in any order.
        let apart = raw.machines.get(NO_MACHINE).map(MachineId);
        let mut has_machine = IdVec::filled(apart.is_none(), raw.tasks.len());
        raw.modes.iter().for_each(|mode| has_machine[mode.task] |= mode.machine != apart);
        has_machine.entries().filter(|own| !own.1).for_each(|(task, _)| lots[task] = None);
        if lots.iter().all(Option::is_none) {
            scanner.warn("same order", span, || {
                "no job has several tasks, so \"same order\" has no effect".into()
            });
        } else {
            let mut job_of_lot = vec![None; raw.tasks.len()];
            let is_within_job = |&(task, lot): &(TaskId, u32)| {
                lots[task].is_some() && *job_of_lot[lot as usize].get_or_insert(lots[task]) == lots[task]
            };
            let message =
                "the input ties the order of other tasks than a job's, so \"same order\" cannot be added";
            return raw
                .side
                .lots
                .iter()
                .all(is_within_job)
                .then_some(lots)
                .ok_or_else(|| ParseError::new(span, message));
        }
    }
    let mut lots = IdVec::filled(None, if raw.side.lots.is_empty() { 0 } else { raw.tasks.len() });
    let (mut numbers, mut unused) = (vec![None; lots.len()], 0..);
    for &(task, lot) in &raw.side.lots {
        numbers[lot as usize] = numbers[lot as usize].or_else(|| unused.next());
        lots[task] = numbers[lot as usize];
    }
    Ok(lots)
}

/// Empty if no set-up by family takes time.
pub fn families(raw: &RawModel<'_>, ticks: &Ticks) -> IdVec<TaskId, Family> {
    let time = |setup: Option<TimeId>| setup.map_or(0, |setup| ticks[setup]);
    if raw.side.setups.iter().all(|&(.., setup)| time(setup) == 0) {
        return IdVec::default();
    }
    let mut families = IdVec::filled(Family { id: None, setup: 0 }, raw.tasks.len());
    raw.side.setups.iter().for_each(|&(task, id, setup)| families[task] = Family { id, setup: time(setup) });
    families
}

/// The machines of the file on which it matters which task is next to which. The model has its lots and families.
pub fn sequenced_machines(model: &Model, raw: &RawModel<'_>, ticks: &Ticks) -> IdVec<MachineId, bool> {
    let (side, count) = (&model.side, model.machines.len());
    let mut sequenced = IdVec::filled(false, count);
    raw.side.changeovers.iter().for_each(|own| sequenced[own.machine] |= ticks[own.time] > 0);
    if side.lots.is_empty() && side.setups.is_empty() {
        return sequenced;
    }
    let matters = |task: TaskId| {
        side.lot(task).is_some() || side.setups.families.get(task.index()).is_some_and(|own| own.setup > 0)
    };
    let mut is_held = IdVec::filled(false, model.tasks.len());
    for mode in raw.modes.iter().filter(|mode| matters(mode.task)) {
        let Some(machine) = mode.machine else { return IdVec::filled(true, count) };
        (sequenced[machine], is_held[mode.task]) = (true, true);
    }
    let may_run_anywhere = model.tasks.ids().any(|task| matters(task) && !is_held[task]);
    if may_run_anywhere { IdVec::filled(true, count) } else { sequenced }
}

pub fn add_changeovers(model: &mut Model, raw: &RawModel<'_>, ticks: &Ticks, places: &Places) -> Parsed<()> {
    let mut pairs: Vec<(TaskId, Changeover)> = Vec::new();
    for &RawChangeover { machine, before, after, time } in raw.side.changeovers.iter().rev() {
        let on_each = places.machines[machine].clone().map(MachineId);
        pairs.extend(on_each.map(|machine| (after, Changeover { machine, before, time: ticks[time] })));
        MAX_DETAILS.check(pairs.len(), raw.side.times[time].span)?;
    }
    let sorted = sorted_by(&pairs, &|(_, own)| i64::from(own.machine.0) << 32 | i64::from(own.before.0));
    // Since they were reversed, the one that was written last comes first among its equals.
    let mut last = IdVec::filled(None, if sorted.is_empty() { 0 } else { model.tasks.len() });
    pairs.clear();
    for (after, own) in sorted {
        let is_new = last[after].replace((own.machine, own.before)) != Some((own.machine, own.before));
        pairs.extend((is_new && own.time > 0 && own.before != after).then_some((after, own)));
    }
    Arc::make_mut(&mut model.side).setups.pairs = Grouped::new(model.tasks.len(), pairs.iter().copied());
    Ok(())
}

pub fn add_breaks(model: &mut Model, raw: &RawModel<'_>, ticks: &Ticks, places: &Places) -> Parsed<()> {
    if raw.side.breaks.is_empty() {
        return Ok(());
    }
    let mut lists = [vec![Vec::new(); model.machines.len()], vec![Vec::new(); model.resources.len()]];
    let mut count = 0;
    for own in &raw.side.breaks {
        let (start, end, span) = (ticks[own.start], ticks[own.end], raw.side.times[own.end].span);
        let (kind, owners) = match own.owner {
            Owner::Machine(machine) => (0, places.machines[machine].clone()),
            Owner::Resource(resource) => match places.resources[resource] {
                (true, _) => return Err(ParseError::new(span, "what is used up has no breaks")),
                (false, resource) => (1, resource.0..resource.0 + 1),
            },
        };
        if end <= start {
            return Err(ParseError::new(span, "this break does not end after its start"));
        }
        count += owners.len();
        MAX_DETAILS.check(count, span)?;
        owners.for_each(|owner| lists[kind][owner as usize].push(Break { start, end }));
    }
    let side = Arc::make_mut(&mut model.side);
    [side.machine_breaks, side.resource_breaks] = lists.map(|lists| breaks_by_owner(&lists));
    side.pauses = IdVec::filled(false, if raw.side.pausing.is_empty() { 0 } else { model.tasks.len() });
    raw.side.pausing.iter().for_each(|&task| side.pauses[task] = true);
    Ok(())
}
