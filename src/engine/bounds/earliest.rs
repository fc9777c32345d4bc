//! The earliest start and end of each task that links, windows and breaks allow in any modes: longest paths by the
//! method of Bellman (1958). Without back links it takes one pass, and with them a bounded number.

use crate::engine::project::{Direction, Project};
use crate::graph::{Grouped, IdVec, TaskId};
use crate::model::{Calendar, Link, Mode};

/// The passes together visit about so many tasks and links at most.
const MAX_VISITS: usize = 5_000_000;
/// So many passes cannot make a time overflow.
const MAX_PASSES: usize = 256;
/// Backwards, the time of a task that no deadline bears on is below half of this.
pub const NEVER: i64 = -(1 << 62);

const NO_RISE: u32 = u32::MAX;

/// The start of a task, or its end if that is true.
pub type Point = (TaskId, bool);

/// Backwards, its times are the negated latest ends and latest starts, and only links and deadlines count.
pub struct Earliest {
    times: IdVec<TaskId, [i64; 2]>,
    /// Each time that a point was put off: by which point, and that one's last rise before.
    rises: Vec<(Point, u32)>,
    /// Where a point has had none, its window gives its time.
    last_rises: IdVec<TaskId, [u32; 2]>,
    /// Whether breaks hold a task back.
    pub is_broken: IdVec<TaskId, bool>,
    /// A point on a cycle of waits that no schedule can keep.
    pub cycle: Option<Point>,
    direction: Direction,
    /// By the task that they lead to.
    back_links: Grouped<Link>,
}

impl Earliest {
    pub fn new(project: &Project, direction: Direction) -> Self {
        let is_forward = direction == Direction::Forward;
        let limits = |task: TaskId| match project.side.window(task) {
            window if is_forward => [window.earliest_start, window.earliest_end],
            window => [window.latest_end, window.latest_start].map(|latest| latest.map_or(NEVER, |own| -own)),
        };
        let back_links = &project.way(direction).side.back_links;
        let mut own = Self {
            times: project.tasks().map(limits).collect(),
            rises: Vec::new(),
            last_rises: IdVec::filled([NO_RISE; 2], project.len()),
            is_broken: IdVec::filled(false, project.len()),
            cycle: None,
            direction,
            back_links: Grouped::new(project.len(), back_links.iter().map(|&link| (link.to, link))),
        };
        for _ in 0..(MAX_VISITS / (1 + project.len() + project.links.all().len())).clamp(3, MAX_PASSES) {
            for step in 0..project.len() {
                let task = project.order[if is_forward { step } else { project.len() - 1 - step }];
                project.links_into(direction, task).iter().for_each(|link| _ = own.follow(link));
                for link in &project.way(direction).calendar_links[task] {
                    let from = (link.from, link.kind.is_from_finish());
                    own.raise((task, link.kind.is_to_finish()), project.after(link, own.time(from)), from);
                }
                own.settle(project, task);
            }
            let mut raised = None;
            for link in back_links.iter().rev() {
                if own.follow(link) {
                    own.settle(project, link.to);
                    raised = Some((link.to, link.kind.is_to_finish()));
                }
            }
            own.cycle = raised.and_then(|point| own.cycle_behind(project, point));
            if raised.is_none() || own.cycle.is_some() {
                break;
            }
        }
        own
    }

    pub fn time(&self, (task, is_end): Point) -> i64 {
        self.times[task][usize::from(is_end)]
    }

    fn last_rise(&self, (task, is_end): Point) -> u32 {
        self.last_rises[task][usize::from(is_end)]
    }

    fn cause(&self, point: Point) -> Option<Point> {
        self.rises.get(self.last_rise(point) as usize).map(|rise| rise.0)
    }

    /// The point that holds this one back, the one that held that back, and so on: to a window, or round the cycle.
    pub fn causes(&self, point: Point) -> impl Iterator<Item = Point> {
        let earlier = |&(cause, rise): &(Point, u32)| {
            self.rises.get(if self.cycle.is_some() { self.last_rise(cause) } else { rise } as usize).copied()
        };
        std::iter::successors(self.rises.get(self.last_rise(point) as usize).copied(), earlier)
            .map(|rise| rise.0)
    }

    fn raise(&mut self, (task, is_end): Point, time: i64, cause: Point) -> bool {
        let is_later = time > self.time((task, is_end));
        if is_later {
            self.rises.push((cause, self.last_rise(cause)));
            self.times[task][usize::from(is_end)] = time;
            self.last_rises[task][usize::from(is_end)] = self.rises.len() as u32 - 1;
        }
        is_later
    }

    fn follow(&mut self, link: &Link) -> bool {
        let from = (link.from, link.kind.is_from_finish());
        self.raise((link.to, link.kind.is_to_finish()), self.time(from) + link.lag, from)
    }

    /// Makes a task's start and end agree with its durations and its breaks.
    fn settle(&mut self, project: &Project, task: TaskId) {
        let (start, end, pauses) = ((task, false), (task, true), project.side.pauses(task));
        if !pauses {
            self.raise(start, self.time(end) - project.longest_duration(task), end);
        }
        let from = self.time(start);
        self.raise(end, from + project.durations[task], start);
        if project.way(self.direction).side.has_breaks() {
            let times = |mode: Mode| {
                let own = project.breaks(task, mode).first_gap(from, if pauses { 0 } else { mode.duration });
                (own, project.end(task, mode, own))
            };
            let least = project
                .modes_of(task)
                .map(times)
                .fold((i64::MAX, i64::MAX), |a, b| (a.0.min(b.0), a.1.min(b.1)));
            self.times[task][0] = least.0;
            self.is_broken[task] |= self.raise(end, least.1, start) || least.0 > from;
        }
    }

    /// The link by which a point of another task holds a point back, and whether it is a back link.
    pub fn link(&self, project: &Project, from: Point, to: Point) -> Option<(Link, bool)> {
        let ties = |link: &&Link| {
            (link.from, link.kind.is_from_finish(), link.to, link.kind.is_to_finish())
                == (from.0, from.1, to.0, to.1)
        };
        let longest = |links: &[Link]| links.iter().filter(ties).max_by_key(|link| link.lag).copied();
        let forward = longest(project.links_into(self.direction, to.0)).map(|link| (link, false));
        let back = longest(&self.back_links[to.0]).map(|link| (link, true));
        forward.into_iter().chain(back).max_by_key(|own| own.0.lag)
    }

    /// A point on the cycle that the causes of a point lead to, if its lags and durations sum to more than 0.
    fn cycle_behind(&self, project: &Project, point: Point) -> Option<Point> {
        let first = (0..2 * project.len()).try_fold(point, |own, _| self.cause(own))?;
        let (mut to, mut length) = (first, 0);
        loop {
            let from = self.cause(to)?;
            length += match to {
                (task, true) if from == (task, false) => project.durations[task],
                (task, false) if from == (task, true) => -project.longest_duration(task),
                _ => self.link(project, from, to)?.0.lag,
            };
            to = from;
            if to == first {
                return (length > 0).then_some(first);
            }
        }
    }
}
