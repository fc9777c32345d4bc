//! Reads a timeline as a list of steps, finds where a step may go, and makes a move or says why it cannot.

use super::sequence::Queues;
use super::{Disk, Editable, Mechanics, Move, MoveKind, Moved, PickedStep, Place, Step};
use crate::graph::{Id, IdVec, TaskId, sorted_by};
use crate::view::{Lane, Timeline};

/// Why a move cannot be made, as a sentence.
pub type Refusal = String;

pub struct Editor<'a> {
    pub(super) mechanics: Box<dyn Mechanics + 'a>,
    pub(super) timeline: Timeline,
    pub(super) steps: Vec<Step>,
    pub(super) disks: Vec<Disk>,
}

/// The bits of a time that is not negative are in the order of the times.
fn key_of(time: f64) -> i64 {
    (time.max(0.0) + 0.0).to_bits() as i64
}

impl<'a> Editor<'a> {
    /// The timeline may be of an invalid output. Bars on a lane that cannot run them, and all that needs those, are
    /// in the tray after the first move; the others keep their order as far as the dependencies allow.
    pub fn new(mechanics: Box<dyn Mechanics + 'a>, mut timeline: Timeline) -> Self {
        timeline.lanes.extend(mechanics.spare_lane().map(|name| Lane { name, ..Lane::default() }));
        let mut editor = Self { disks: mechanics.disks(), mechanics, timeline, steps: Vec::new() };
        let (mechanics, bars) = (&editor.mechanics, &editor.timeline.bars);
        let mut room: Vec<i64> = editor.disks.iter().map(|disk| disk.capacity).collect();
        let mut lanes_of: IdVec<TaskId, Vec<u32>> = IdVec::filled(Vec::new(), mechanics.dag().task_count());
        let mut steps = Vec::new();
        for index in sorted_by(&Vec::from_iter(0..bars.len() as u32), &|bar| key_of(bars[bar as usize].end)) {
            let (bar, (size, own_disk)) = (&bars[index as usize], mechanics.data(bars[index as usize].task));
            let is_repeated =
                lanes_of[bar.task].iter().any(|&lane| lane == bar.lane || !mechanics.allows_copies());
            let disk = [own_disk as usize]
                .into_iter()
                .chain(0..room.len())
                .find(|&disk| room.get(disk).is_none_or(|&left| left >= size));
            let Some(disk) =
                disk.filter(|_| !is_repeated && mechanics.refuse_lane(bar.task, bar.lane).is_none())
            else {
                continue;
            };
            room.iter_mut().skip(disk).take(1).for_each(|left| *left -= size);
            lanes_of[bar.task].push(bar.lane);
            // With a lane to itself, only its dependencies hold a step back.
            let lane = steps.len() as u32;
            steps.push(Step {
                task: bar.task,
                lane,
                disk: disk as u32,
                mode: bar.mode.unwrap_or(0),
                key: key_of(bar.start),
                bar: Some(index),
            });
        }
        let on_its_lane =
            |step: Step| Step { lane: step.bar.map_or(0, |bar| bars[bar as usize].lane), ..step };
        let order = Queues::new(mechanics.dag(), &steps, steps.len()).sequence(None).order;
        editor.steps = order.into_iter().map(|index| on_its_lane(steps[index])).collect();
        editor
    }

    pub fn editable(self) -> Editable {
        let (ready, waiting) = self.tray();
        let tasks = TaskId::range(if self.disks.is_empty() { 0 } else { self.mechanics.dag().task_count() });
        let mut modes = Vec::from_iter(
            TaskId::range(self.mechanics.dag().task_count()).map(|task| self.mechanics.modes(task)),
        );
        modes.truncate(modes.iter().rposition(|own| !own.is_empty()).map_or(0, |last| last + 1));
        Editable {
            modes,
            ready,
            waiting,
            allows_copies: self.mechanics.allows_copies(),
            disk_of: tasks.map(|task| self.mechanics.data(task).1).collect(),
            disks: self.disks.into_iter().map(|disk| disk.name).collect(),
            timeline: self.timeline,
        }
    }

    /// The tasks without a bar that can be placed now, and the others.
    pub(super) fn tray(&self) -> (Vec<TaskId>, Vec<TaskId>) {
        let dag = self.mechanics.dag();
        let mut has_bar = IdVec::filled(false, dag.task_count());
        self.timeline.bars.iter().for_each(|bar| has_bar[bar.task] = true);
        let unplaced = has_bar.ids().filter(|&task| !has_bar[task]);
        unplaced.partition(|&task| dag.predecessors(task).iter().all(|&need| has_bar[need]))
    }

    pub(super) fn lane_name(&self, lane: u32) -> &str {
        &self.timeline.lanes[lane as usize].name
    }

    fn queues<'s>(&'s self, steps: &'s [Step]) -> Queues<'s> {
        Queues::new(self.mechanics.dag(), steps, self.timeline.lanes.len())
    }

    /// The picked step if it is in the list, and the others.
    pub(super) fn take(&self, PickedStep { task, bar }: PickedStep) -> (Option<Step>, Vec<Step>) {
        let is_picked =
            |step: &Step| step.task.0 == task && (step.bar == bar || !self.mechanics.allows_copies());
        let mut others = self.steps.clone();
        (others.iter().position(is_picked).map(|index| others.remove(index)), others)
    }

    fn refuse_lane(&self, task: TaskId, lane: u32, others: &[Step]) -> Option<Refusal> {
        let has_copy = self.mechanics.allows_copies()
            && others.iter().any(|step| (step.task, step.lane) == (task, lane));
        let repeated = || format!("{} is on {} already.", self.mechanics.name(task), self.lane_name(lane));
        self.mechanics.refuse_lane(task, lane).or_else(|| has_copy.then(repeated))
    }

    /// Every gap of every lane, by lane and time. O(lanes · (steps · log steps + dependencies)).
    pub fn places(&self, pick: PickedStep) -> Vec<Place> {
        let (task, (own, others)) = (TaskId(pick.task), self.take(pick));
        if task.index() >= self.mechanics.dag().task_count() {
            return Vec::new();
        }
        let queues = self.queues(&others);
        let bar_of = |step: &Step| &self.timeline.bars[step.bar.unwrap_or(0) as usize];
        let rivals = others.iter().filter(|other| self.mechanics.are_rivals(task, other.task));
        let mut contested = sorted_by(&Vec::from_iter(rivals.map(|other| bar_of(other).start)), &key_of);
        contested.dedup();
        let has_room = own.is_some() || self.disk_with_room(task, &others).is_ok();
        let (can_start, mut places) = (has_room && queues.sequence(None).can_start(task), Vec::new());
        for lane in 0..self.timeline.lanes.len() as u32 {
            let queue = &queues.by_lane[lane as usize];
            let is_open = can_start && self.refuse_lane(task, lane, &others).is_none();
            let mut sequence =
                (is_open && !queue.is_empty()).then(|| queues.sequence(Some((lane as usize, 0))));
            let (mut time, mut is_reached) = (0.0, is_open);
            for position in 0..=queue.len() {
                let next = queue.get(position).map(|&index| bar_of(&others[index]));
                let is_allowed =
                    is_reached && sequence.as_ref().is_none_or(|sequence| sequence.can_start(task));
                let place = Place {
                    lane,
                    position: position as u32,
                    time,
                    until: next.map(|bar| bar.start.max(time)),
                    is_allowed,
                };
                places.push(place);
                // Within a gap, it matters which tasks on other lanes get a common resource first.
                let within = contested[contested.partition_point(|&start| start <= time)..].iter();
                let within =
                    within.take_while(|&&start| is_allowed && place.until.is_none_or(|until| start <= until));
                places.extend(within.map(|&time| Place { time, ..place }));
                if is_allowed
                    && let Some(&last) = contested.last().filter(|&&last| next.is_none() && last >= time)
                {
                    let ends = others.iter().map(bar_of).filter(|bar| bar.start == last).map(|bar| bar.end);
                    places.push(Place { time: ends.fold(last, f64::max), ..place });
                }
                time = next.map_or(time, |bar| bar.end.max(time));
                is_reached &= sequence.as_mut().is_some_and(|sequence| sequence.allow_one_more());
            }
        }
        places
    }

    pub fn make(&self, wanted: Move) -> Result<Moved, Refusal> {
        let (steps, moved) = self.steps_after(wanted)?;
        let timed = self.mechanics.time(&steps);
        let step = moved.map(|index| {
            let (start, end) = timed.spans[index];
            (index as u32, steps[index].lane, self.mechanics.value(start), self.mechanics.value(end))
        });
        Ok(Moved {
            output: self.mechanics.write(&steps, &timed),
            objective: timed.objective,
            fault: self.mechanics.fault(&steps, &timed),
            step,
        })
    }

    /// The new list, and the moved step's index in it.
    pub(super) fn steps_after(
        &self,
        Move { pick, kind }: Move,
    ) -> Result<(Vec<Step>, Option<usize>), Refusal> {
        let (task, (own, mut steps)) = (TaskId(pick.task), self.take(pick));
        if task.index() >= self.mechanics.dag().task_count() {
            return Err("There is no such task.".into());
        }
        let inserted = match kind {
            MoveKind::Clear => return Ok((Vec::new(), None)),
            MoveKind::Remove => None,
            MoveKind::Disk(disk) => {
                self.refuse_disk(task, disk, &steps).map_or(Ok(()), Err)?;
                let on_disk = |step: &Step| if step.task == task { Step { disk, ..*step } } else { *step };
                return Ok((
                    self.steps.iter().map(on_disk).collect(),
                    self.steps.iter().position(|step| step.task == task),
                ));
            }
            MoveKind::Mode(mode) => {
                let mut steps = self.steps.clone();
                let index = steps.iter().position(|step| step.task == task).ok_or("Place the task first.")?;
                steps[index].mode = mode;
                let elsewhere = || {
                    format!(
                        "{} has no such mode on {}.",
                        self.mechanics.name(task),
                        self.lane_name(steps[index].lane)
                    )
                };
                self.mechanics.has_mode(steps[index]).then_some(()).ok_or_else(elsewhere)?;
                return Ok((steps, Some(index)));
            }
            MoveKind::To(Place { lane, position, time, .. }) => {
                if lane as usize >= self.timeline.lanes.len() {
                    return Err("There is no such lane.".into());
                }
                self.refuse_lane(task, lane, &steps).map_or(Ok(()), Err)?;
                let disk = own.map_or_else(|| self.disk_with_room(task, &steps), |own| Ok(own.disk))?;
                let index =
                    (0..steps.len()).filter(|&index| steps[index].lane == lane).nth(position as usize);
                let index = index.unwrap_or(steps.len());
                let mode = own.map_or(0, |own| own.mode);
                steps.insert(index, Step { task, lane, disk, mode, key: key_of(time) - 1, bar: None });
                Some(index)
            }
        };
        let order = self.queues(&steps).sequence(None).order;
        if order.len() < steps.len() {
            return Err(self.explain_deadlock(task, &steps, inserted));
        }
        let moved = order.iter().position(|&index| Some(index) == inserted);
        let steps: Vec<Step> = order.into_iter().map(|index| steps[index]).collect();
        debug_assert!(self.is_in_order(&steps));
        Ok((steps, moved))
    }

    /// Names the dependency that keeps the steps from being ordered.
    fn explain_deadlock(&self, task: TaskId, steps: &[Step], inserted: Option<usize>) -> Refusal {
        let (queues, name) = (self.queues(steps), |task| self.mechanics.name(task));
        let (stuck, own) = (queues.sequence(None), name(task));
        let unmet =
            |task| self.mechanics.dag().predecessors(task).iter().copied().find(|&need| !stuck.is_done[need]);
        let Some(index) = inserted else {
            let user = steps.iter().find(|step| self.mechanics.dag().predecessors(step.task).contains(&task));
            return format!(
                "{} needs {own}, so {own} has to stay.",
                user.map_or(own.clone(), |step| name(step.task))
            );
        };
        let (lane, place) = (steps[index].lane as usize, self.lane_name(steps[index].lane));
        let queue = &queues.by_lane[lane][stuck.taken[lane]..];
        match (queue, unmet(task)) {
            (_, Some(need)) if steps.iter().all(|step| step.task != need) => {
                format!("{own} needs {}, which is still in the tray.", name(need))
            }
            (&[first, ..], _) if first != index => match unmet(steps[first].task) {
                Some(need) if need != task => format!(
                    "{0} needs {1}, which must wait for {own}; so {own} cannot come after {0} on {place}.",
                    name(steps[first].task),
                    name(need)
                ),
                _ => format!("{0} needs {own}, so {own} cannot come after {0}.", name(steps[first].task)),
            },
            (_, Some(need)) if queue.iter().any(|&later| steps[later].task == need) => {
                format!("{own} needs {0}, so it cannot come before {0}.", name(need))
            }
            (&[_, next, ..], Some(need)) => format!(
                "{own} needs {0}, which must wait for {1}; so it cannot come before {1} on {place}.",
                name(need),
                name(steps[next].task)
            ),
            _ => format!("{own} cannot go there: other steps would wait for each other."),
        }
    }

    pub(super) fn refuse_disk(&self, task: TaskId, disk: u32, others: &[Step]) -> Option<Refusal> {
        let Some(Disk { name, capacity, .. }) = self.disks.get(disk as usize) else {
            return Some("There is no such disk.".into());
        };
        let used: i64 =
            others.iter().filter(|step| step.disk == disk).map(|step| self.mechanics.data(step.task).0).sum();
        let (size, left) = (self.mechanics.data(task).0, capacity - used);
        (size > left).then(|| {
            format!("{name} has {left} left of {capacity}, and {} writes {size}.", self.mechanics.name(task))
        })
    }

    /// The fastest.
    fn disk_with_room(&self, task: TaskId, others: &[Step]) -> Result<u32, Refusal> {
        let open =
            (0..self.disks.len() as u32).filter(|&disk| self.refuse_disk(task, disk, others).is_none());
        match open.min_by_key(|&disk| -self.disks[disk as usize].speed) {
            None if !self.disks.is_empty() => Err(format!(
                "No disk has room for the data of {}; move other data first.",
                self.mechanics.name(task)
            )),
            disk => Ok(disk.unwrap_or(0)),
        }
    }

    fn is_in_order(&self, steps: &[Step]) -> bool {
        let mut is_done = IdVec::filled(false, self.mechanics.dag().task_count());
        steps.iter().all(|step| {
            is_done[step.task] =
                self.mechanics.dag().predecessors(step.task).iter().all(|&need| is_done[need]);
            is_done[step.task]
        })
    }
}
