//! Reads cells such as `8-10; 20-22` or `oven: 8-10`, which say when a machine or a resource does not work.

use super::columns::Columns;
use super::headers::key_of;
use super::roles::Role;
use super::task_rows::Variant;
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::import::capacities::find;
use crate::import::dates::may_be_time;
use crate::import::raw_model::RawModel;
use crate::import::raw_side::{Owner, RawBreak};
use crate::import::words::{is_filler, tidy_name, yes_or_no_mark};
use crate::model::{MAX_DETAILS, ResourceId};
use crate::text::csv_reader::Cell;
use crate::text::names::unknown;
use crate::text::{ParseError, Parsed, Token};

pub const EXPECTED: &str = "breaks such as 8-10; 20-22, or oven: 8-10, in times from the start of the plan";

/// Each break with the name before it, its start and its end. Times of day would need a calendar.
fn split(cell: &str) -> Option<Vec<(Option<&str>, &str, &str)>> {
    let one = |item| {
        let item: &str = item;
        let (name, times) =
            item.split_once([':', '=']).map_or((None, item), |(name, times)| (Some(name.trim()), times));
        let (start, end) = ["..", " to ", "-", "–"].iter().find_map(|mark| times.split_once(mark))?;
        let is_time = |text: &str| may_be_time(text.trim()) && !text.contains([':', '-']);
        (is_time(start) && is_time(end)).then_some((name, start.trim(), end.trim()))
    };
    let mut all = Vec::new();
    for part in cell.split([';', '|', '\n']).filter(|part| !part.trim().is_empty()) {
        // A comma is a decimal one, unless there is a break on both sides of it.
        let by = |mark: char| {
            part.split(mark).filter(|item| !item.is_empty()).map(one).collect::<Option<Vec<_>>>()
        };
        all.extend(by(',').or_else(|| by(';')).or_else(|| by(' '))?);
    }
    Some(all)
}

pub fn is_list_of_breaks(cell: &str) -> bool {
    split(cell).is_some()
}

/// The model has its machines and resources. A break without a name is of the row's one machine, or else of the one
/// resource that it holds. Under "away" it is of the row's person, and under "unavailable" it may be of either.
pub fn read<'a>(columns: &Columns, variants: &[Variant<'_, 'a>], raw: &mut RawModel<'a>) -> Parsed<()> {
    let cell_in =
        |own: &Variant<'_, 'a>, role| columns.cell(own.row, role).filter(|cell| !is_filler(&cell.text));
    for (own, cell) in variants.iter().filter_map(|own| Some((own, cell_in(own, Role::Pauses)?))) {
        let pauses =
            yes_or_no_mark(&cell.text).ok_or_else(|| ParseError::expected(cell.span, "yes or no"))?;
        raw.side.pausing.extend(pauses.then_some(own.task));
    }
    let Some(key) = columns.get(Role::Breaks).map(|at| key_of(&columns.titles[at])) else { return Ok(()) };
    let is_of_people =
        ["away", "absen", "vacation", "holiday", "leave", "off"].iter().any(|stem| key.contains(stem));
    let machines =
        raw.modes.iter().filter_map(|own| Some((own.task, (own.way, Owner::Machine(own.machine?)))));
    let resources = raw.demands.iter().filter(|own| !raw.side.budgets.contains(&own.resource));
    let held: Vec<(TaskId, _)> =
        machines.chain(resources.map(|own| (own.task, (own.way, Owner::Resource(own.resource))))).collect();
    let held = Grouped::new(raw.tasks.len(), held.iter().copied());
    for (own, Cell { text, span }) in
        variants.iter().filter_map(|own| Some((own, cell_in(own, Role::Breaks)?)))
    {
        let mut of_row = held[own.task].iter().filter(|(way, _)| *way == own.way).map(|&(_, owner)| owner);
        let mut owner = match (of_row.next(), of_row.next()) {
            (first @ Some(Owner::Machine(_)), Some(Owner::Resource(_))) | (first, None) => first,
            _ => None,
        };
        owner = owner.filter(|_| columns.get(Role::Route).is_none());
        if let Some(people) = columns.cell(own.people, Role::Assignee).filter(|cell| !is_filler(&cell.text)) {
            let person = find(&raw.resources, &tidy_name(&people.text));
            let other = owner.filter(|owner| matches!(owner, Owner::Resource(_)));
            if is_of_people {
                owner = person.map(|id| Owner::Resource(ResourceId::new(id as usize))).or(other);
            } else if key.starts_with("unavail") {
                owner = other;
            }
        }
        for (name, start, end) in split(&text).ok_or_else(|| ParseError::expected(span, EXPECTED))? {
            if let Some(name) = name.map(tidy_name) {
                let machine = find(&raw.machines, &name).map(|id| Owner::Machine(MachineId(id)));
                let named = machine.or_else(|| {
                    Some(Owner::Resource(ResourceId::new(find(&raw.resources, &name)? as usize)))
                });
                let known = raw.machines.names.iter().chain(&raw.resources.names).map(String::as_str);
                owner = Some(
                    named
                        .ok_or_else(|| unknown("machine or resource", Token { text: &name, span }, known))?,
                );
            }
            let message = "it is not clear whose break this is; name the one machine, person or resource that has it, as in oven: 8-10";
            let owner = owner.ok_or_else(|| ParseError::new(span, message))?;
            let [start, end] =
                [start, end].map(|text| raw.side.times.push(columns.time(Role::Breaks, text, span)));
            raw.side.breaks.push(RawBreak { owner, start, end });
            MAX_DETAILS.check(raw.side.breaks.len(), span)?;
        }
    }
    Ok(())
}
