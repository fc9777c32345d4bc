//! What the two job shop formats share: jobs that are chains of operations, on numbered machines.

use super::number_rows::{as_duration, require_within, task};
use super::raw_model::{RawMode, RawModel};
use super::raw_side::RawJob;
use crate::graph::{Id, MachineId, TaskId};
use crate::model::{MAX_RESOURCES, MAX_TASKS};
use crate::text::{Count, Number, ParseError, Parsed, Span};

pub struct Operations<'a> {
    text: &'a str,
    raw: RawModel<'a>,
    machines: Count,
    /// The operations so far of the last job.
    steps: usize,
}

impl<'a> Operations<'a> {
    pub fn new(text: &'a str, machines: Count) -> Parsed<Self> {
        require_within(machines.number(), 1, MAX_RESOURCES.max, "a number of machines")?;
        Ok(Self { text, raw: RawModel::default(), machines, steps: 0 })
    }

    pub fn begin_job(&mut self, span: Span) -> Parsed<()> {
        self.steps = 0;
        let name = format!("J{}", self.raw.groups.names.len() + 1);
        self.raw.groups.intern(&name, span)?;
        self.raw.side.jobs.push(RawJob { name: Some(name), ..RawJob::default() });
        Ok(())
    }

    /// The second operation of the third job is called `J3.2`.
    pub fn begin_operation(&mut self, span: Span) -> Parsed<()> {
        let (id, raw) = (TaskId::new(self.raw.tasks.len()), &mut self.raw);
        MAX_TASKS.check(id.index() + 1, span)?;
        raw.dependencies.extend((self.steps > 0).then(|| (TaskId(id.0 - 1), id)));
        self.steps += 1;
        let job = raw.groups.names.len();
        raw.group_members.push((id, job as u32 - 1));
        raw.side.jobs[job - 1].tasks.push(id);
        raw.tasks.push(task(self.text, format!("J{job}.{}", self.steps), span, None));
        Ok(())
    }

    /// Lets a machine run the last operation. The machine's number is as the file writes it.
    pub fn add_mode(&mut self, machine: Number, duration: Number) -> Parsed<()> {
        if machine.value > self.machines.value as i64 {
            let expected = format!("one of the {}", self.machines);
            return Err(ParseError::expected(machine.span, expected));
        }
        self.raw.modes.push(RawMode {
            task: TaskId::new(self.raw.tasks.len() - 1),
            way: None,
            machine: Some(MachineId(machine.value as u32)),
            duration: Some(as_duration(self.text, duration)),
            span: machine.span,
        });
        self.raw.check_details(machine.span)
    }

    /// The file counts its machines from `usual_first`, unless its numbers show otherwise. That makes it unusual.
    /// The model's count from 1.
    pub fn finish(self, usual_first: u32) -> Parsed<RawModel<'a>> {
        let Self { mut raw, machines, .. } = self;
        let using = |number: usize| {
            raw.modes.iter().find(|mode| mode.machine == Some(MachineId::new(number))).map(|mode| mode.span)
        };
        let first = match (using(0), using(machines.value)) {
            (Some(zero), Some(last)) => {
                let expected = format!("one of the {machines}, from 0 to {}", machines.value - 1);
                return Err(ParseError::expected(last, expected).note("they count from 0", zero));
            }
            (Some(_), None) => 0,
            (None, Some(_)) => 1,
            (None, None) => usual_first,
        };
        raw.modes.iter_mut().flat_map(|mode| &mut mode.machine).for_each(|machine| machine.0 -= first);
        raw.side.jobs.retain(|job| !job.tasks.is_empty());
        raw.is_unusual = first != usual_first;
        (1..=machines.value)
            .try_for_each(|number| raw.machines.intern(&number.to_string(), machines.span).map(drop))?;
        Ok(raw)
    }
}
