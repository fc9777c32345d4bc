//! Reads the columns of machines, resources, people and budgets.

use super::columns::{Columns, filled};
use super::roles::Role;
use super::task_rows::Variant;
use crate::import::duration::is_duration;
use crate::import::name_lists::{List, Requirement, whole_number};
use crate::import::raw_model::RawModel;
use crate::import::requirements;
use crate::import::words::is_filler;
use crate::options::Settings;
use crate::text::Parsed;

pub fn read(
    text: &str,
    columns: &Columns,
    variants: &[Variant<'_, '_>],
    raw: &mut RawModel<'_>,
    options: &Settings,
) -> Parsed<()> {
    let mut cells = Vec::new();
    for (column, role) in columns
        .get(Role::RunsOn)
        .map(|at| (at, Role::RunsOn))
        .into_iter()
        .chain(columns.needs.iter().copied())
    {
        let (first, title) = (cells.len(), &columns.titles[column]);
        let kind = match role {
            Role::RunsOn => Requirement::RunsOn,
            Role::Uses => Requirement::Uses,
            Role::Spends => Requirement::Spends,
            Role::Assignee => Requirement::People,
            _ => continue,
        };
        let may_be_spaced = Role::named(title).is_some();
        for own in variants {
            let cell = filled(if role == Role::Assignee { own.people } else { own.row }, column);
            cells.extend(
                cell.filter(|cell| !is_filler(&cell.text)).map(|cell| (own, kind, may_be_spaced, cell)),
            );
        }
        // A column of numbers, under a header such as "Workers", has the amounts of a resource of that name.
        let is_amount =
            |text: &str| whole_number(text).is_some() || role == Role::Spends && is_duration(text);
        if (role == Role::Spends || role == Role::Uses && !may_be_spaced)
            && !title.is_empty()
            && cells[first..].iter().all(|own| is_amount(&own.3.text))
        {
            let name = title.replace(['"', '='], " ");
            cells[first..]
                .iter_mut()
                .for_each(|own| own.3.text = format!("\"{name}\"={}", own.3.text).into());
        }
    }
    let lists = cells.iter().map(|&(own, requirement, may_be_spaced, ref cell)| List {
        task: own.task,
        way: own.way,
        requirement,
        may_be_spaced,
        text: &cell.text,
        share: columns
            .cell(own.people, Role::Allocation)
            .filter(|own| requirement == Requirement::People && !is_filler(&own.text))
            .map(|own| own.text.into()),
        span: cell.span,
    });
    requirements::read(text, raw, options, &lists.collect::<Vec<_>>())
}
