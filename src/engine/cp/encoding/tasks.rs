//! Each task's times, modes and breaks, and the links between tasks.

use super::Placement;
use super::encoder::Encoder;
use crate::engine::cp::breaks::{BrokenTask, TwoWayCalendar};
use crate::engine::cp::calendar_links::CalendarLink;
use crate::engine::cp::domains::{Literal, Time};
use crate::engine::cp::scope::Member;
use crate::engine::project::Direction;
use crate::graph::{MachineId, TaskId};
use crate::model::{Break, Calendar, LagClock, Link, Mode, Window, merged_breaks};

/// Among so many modes, it takes no further Boolean to say that the duration is at least some length.
const FEW_MODES: usize = 3;

impl Encoder<'_> {
    pub fn add_task(&mut self, member: &Member) -> Option<()> {
        let (project, task, index) = (self.project, member.task, self.encoding.placements.len());
        let mut window = project.side.window(task);
        if self.scope.is_lenient {
            window = Window { latest_start: None, latest_end: None, ..window };
        }
        let durations = member.modes.iter().map(|mode| mode.duration);
        let (shortest, longest) = (durations.clone().min()?, durations.max()?);
        let meets_break = |&mode: &Mode| {
            project
                .breaks(task, mode)
                .next_break(member.earliest_start)
                .is_some_and(|next| next.start <= member.latest_end)
        };
        let is_broken = project.side.has_breaks() && member.modes.iter().any(meets_break);
        let pauses = is_broken && project.side.pauses(task);
        let is_rigid = shortest == longest && !pauses;
        let latest_end = window.latest_end.unwrap_or(i64::MAX).min(member.latest_end);
        let latest_start = window.latest_start.unwrap_or(i64::MAX).min(latest_end - shortest);
        let earliest_start = window.earliest_start.max(member.earliest_start);
        let earliest_end = window.earliest_end.max(earliest_start + shortest);
        let earliest_start = if is_rigid { earliest_end - shortest } else { earliest_start };
        let start = self.integer(self.local(earliest_start), self.local(latest_start));
        let end = match is_rigid {
            true => Time(start, self.span(shortest)),
            false => Time(self.integer(self.local(earliest_end), self.local(latest_end)), 0),
        };
        let (start, modes) = (Time(start, 0), self.choose_one(&member.modes)?);
        self.encoding.placements.push(Placement { task, start, end, modes: modes.clone() });
        for &(Mode { duration, .. }, is_chosen) in modes.iter().filter(|_| !is_rigid) {
            let mut condition = |extreme: i64, test: &dyn Fn(Mode) -> bool| {
                if modes.len() <= FEW_MODES || duration == extreme {
                    self.has_mode(index, test)
                } else {
                    is_chosen
                }
            };
            let is_as_long = condition(shortest, &|mode| mode.duration >= duration);
            let is_as_short =
                if pauses { Literal::FALSE } else { condition(longest, &|mode| mode.duration <= duration) };
            self.require(start, duration, end, is_as_long);
            self.require(end, -duration, start, is_as_short);
        }
        if is_broken {
            let with_calendar = |&(mode, is_chosen): &(Mode, Literal)| {
                (self.span(mode.duration), is_chosen, self.calendar(task, mode))
            };
            let modes = modes.iter().map(with_calendar).collect();
            self.encoding.broken_tasks.push(BrokenTask { start, end, pauses, modes });
        }
        self.is_small_enough()
    }

    fn choose_one(&mut self, modes: &[Mode]) -> Option<Vec<(Mode, Literal)>> {
        let mut literals = Vec::new();
        match modes.len() {
            1 => literals.push(Literal::TRUE),
            2 => {
                let is_first = self.boolean();
                literals.extend([is_first, !is_first]);
            }
            count => {
                for _ in 0..count {
                    let is_chosen = self.boolean();
                    literals.iter().for_each(|&other| self.clause(&[!is_chosen, !other]));
                    literals.push(is_chosen);
                    self.is_small_enough()?;
                }
                self.clause(&literals);
            }
        }
        Some(modes.iter().copied().zip(literals).collect())
    }

    /// The index of the calendar that a task has in a mode.
    fn calendar(&mut self, task: TaskId, mode: Mode) -> usize {
        let lists = || self.project.breaks(task, mode).lists().filter(|list| !list.is_empty());
        let sources = Vec::from_iter(lists().map(<[Break]>::as_ptr));
        self.calendar_sources.iter().position(|known| *known == sources).unwrap_or_else(|| {
            let (origin, mut breaks) = (self.encoding.origin, Vec::new());
            for list in self.project.breaks(task, mode).lists() {
                let ahead = list[list.partition_point(|own| own.end < origin)..].iter();
                let local = ahead.map(|own| Break {
                    start: self.local(own.start).into(),
                    end: self.local(own.end).into(),
                });
                breaks.extend(local.take_while(|own| own.start <= self.horizon.into()));
            }
            self.encoding.calendars.push(TwoWayCalendar::new(merged_breaks(&breaks)));
            self.calendar_sources.push(sources);
            self.calendar_sources.len() - 1
        })
    }

    pub fn add_links(&mut self) -> Option<()> {
        let project = self.project;
        for &Member { task, .. } in &self.scope.members {
            project.links[task].iter().for_each(|link| _ = self.add_link(link));
            for link in project.links_into(Direction::Backward, task) {
                if self.members[link.from].is_none() {
                    self.add_link(&link.mirrored());
                }
            }
            self.is_small_enough()?;
        }
        for link in project.side.back_links.iter().chain(project.calendar_links.all()) {
            if self.members[link.from].or(self.members[link.to]).is_some() {
                self.add_link(link);
            }
        }
        self.is_small_enough()
    }

    /// `None` if one of its tasks does not count.
    fn add_link(&mut self, link: &Link) -> Option<()> {
        let time = |task: TaskId, is_finish: bool| match self.placement(task) {
            Some(own) => Some((if is_finish { own.end } else { own.start }, 0)),
            None => self.scope.around.map(|around| {
                (
                    Time::ZERO,
                    if is_finish { around.ends[task] } else { around.starts[task] } - self.encoding.origin,
                )
            }),
        };
        let (from, after) = time(link.from, link.kind.is_from_finish())?;
        let (to, before) = time(link.to, link.kind.is_to_finish())?;
        if link.clock != LagClock::Model {
            self.add_calendar_link(*link, (from, after), (to, before));
            return Some(());
        }
        let lag = link.lag + after - before;
        self.require(from, lag, to, Literal::TRUE);
        if link.delay > 0 {
            let are_apart = self.boolean();
            self.require(from, lag + link.delay, to, are_apart);
            for (task, other) in [(link.from, link.to), (link.to, link.from)] {
                for (mode, is_chosen) in self.placement(task).map_or(Vec::new(), |own| own.modes.clone()) {
                    let is_there_too = self.is_on(other, mode.machine);
                    self.clause(&[are_apart, !is_chosen, is_there_too]);
                }
            }
        }
        Some(())
    }

    /// Each end is a time and what must be added to it.
    fn add_calendar_link(&mut self, link: Link, (from, after): (Time, i64), (to, before): (Time, i64)) {
        let (side, ends_with_work) = (self.project.side.clone(), self.project.ends_with_work(&link));
        let (origin, limit) = (self.encoding.origin, i64::from(self.horizon) + 1);
        let least = move |time: i32| {
            let least = link.on_calendar(&side, ends_with_work, origin + after + i64::from(time));
            (least - origin - before).clamp(-limit, limit) as i32
        };
        let link = CalendarLink { from, to, least: Box::new(least) };
        let domains = &self.encoding.domains;
        let (earliest, latest) = (link.earliest(domains), link.latest(domains));
        self.require(Time::ZERO, earliest.into(), to, Literal::TRUE);
        self.require(from, (-latest).into(), Time::ZERO, Literal::TRUE);
        if from.0 != Time::ZERO.0 && to.0 != Time::ZERO.0 {
            self.encoding.calendar_links.push(link);
        }
    }

    fn is_on(&mut self, task: TaskId, machine: MachineId) -> Literal {
        match self.members[task] {
            Some(member) => self.has_mode(member as usize, &|mode| mode.machine == machine),
            None if self.scope.around.is_some_and(|around| around.modes[task].machine == machine) => {
                Literal::TRUE
            }
            None => Literal::FALSE,
        }
    }
}
