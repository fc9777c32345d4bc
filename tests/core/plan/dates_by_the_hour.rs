//! Compares random plans with dates against a plain planner, which walks the calendar hour by hour and tries every order.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use topolane::Problem::Plan;
use topolane::Status;

use crate::support::options;

/// Hours count from the midnight before Monday 1 March 2027, and the plan starts at 8:00.
const START: i64 = 8;
const LAST_HOUR: i64 = 30 * 24;
const KINDS: [&str; 4] = ["FS", "SS", "FF", "SF"];

/// An earlier task, the kind, the lag in hours, and whether that is elapsed.
type Link = (usize, usize, i64, bool);

#[derive(Clone, Debug)]
struct Task {
    hours: i64,
    is_elapsed: bool,
    has_mason: bool,
    link: Option<Link>,
}

#[derive(Clone, Debug)]
struct Case {
    tasks: Vec<Task>,
    holiday: i64,
    leave: i64,
}

impl Case {
    fn is_open(&self, hour: i64) -> bool {
        hour < START
            || hour / 24 % 7 < 5 && hour / 24 != self.holiday && matches!(hour % 24, 8..=11 | 13..=16)
    }

    fn works(&self, task: &Task, hour: i64) -> bool {
        (task.is_elapsed || self.is_open(hour)) && !(task.has_mason && hour / 24 == self.leave)
    }

    fn end(&self, task: &Task, start: i64) -> i64 {
        (start..).filter(|&hour| self.works(task, hour)).nth(task.hours as usize - 1).unwrap() + 1
    }

    /// Whether a task's times keep its link.
    fn keeps(&self, task: &Task, (start, end): (i64, i64), times: &[(i64, i64)]) -> bool {
        let Some((from, kind, lag, is_elapsed)) = task.link else { return true };
        let (from, is_to_finish) = (times[from], kind >= 2);
        let from = if kind % 2 == 0 { from.1 } else { from.0 };
        let mut tied = match lag {
            _ if is_elapsed || lag == 0 => from + lag,
            1.. => (from..).filter(|&hour| self.is_open(hour)).nth(lag as usize - 1).unwrap() + 1,
            _ => (-99..from).rev().filter(|&hour| self.is_open(hour)).nth(-lag as usize - 1).unwrap(),
        };
        while is_to_finish && !task.is_elapsed && !self.is_open(tied - 1) {
            tied -= 1;
        }
        tied <= if is_to_finish { end } else { start }
    }

    /// The finish if the mason takes the tasks in this order, and every task starts as soon as it may.
    fn finish(&self, order: &[usize]) -> i64 {
        let mut times = vec![(START, START); self.tasks.len()];
        loop {
            let before = times.clone();
            for (at, task) in self.tasks.iter().enumerate() {
                let free = order.windows(2).find(|pair| pair[1] == at).map_or(START, |pair| times[pair[0]].1);
                let starts = (free.max(times[at].0)..).filter(|&hour| self.works(task, hour));
                let mut tried = starts.map(|start| (start, self.end(task, start)));
                times[at] = tried.find(|&own| self.keeps(task, own, &times)).unwrap();
            }
            let finish = times.iter().map(|own| own.1).max().unwrap();
            if times == before || finish > LAST_HOUR {
                return finish;
            }
        }
    }

    fn shortest(&self, order: &[usize]) -> i64 {
        let next = (0..self.tasks.len()).filter(|at| self.tasks[*at].has_mason && !order.contains(at));
        next.map(|at| self.shortest(&[order, &[at]].concat())).min().unwrap_or_else(|| self.finish(order))
    }

    fn table(&self) -> String {
        let unit = |is_elapsed: bool| if is_elapsed { "eh" } else { "h" };
        let row = |(at, task): (usize, &Task)| {
            let link = task.link.map(|(from, kind, lag, is_elapsed)| {
                format!("t{from} {}{lag:+}{}", KINDS[kind], unit(is_elapsed))
            });
            let who = if task.has_mason { "Mason" } else { "" };
            format!("t{at},{} {},{},{who}\n", task.hours, unit(task.is_elapsed), link.unwrap_or_default())
        };
        let rows: String = self.tasks.iter().enumerate().map(row).collect();
        format!("task,duration,depends_on,assignee\nopening,0 h,,Mason\n{rows}")
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let link = (0..60_usize, 0..4_usize, prop_oneof![Just(0), -12..20_i64], prop::bool::weighted(0.15));
    let task =
        (1..30_i64, prop::bool::weighted(0.15), prop::bool::weighted(0.7), prop::option::weighted(0.6, link));
    (prop::collection::vec(task, 2..6), 1..9_i64, 0..9_i64).prop_map(|(tasks, holiday, leave)| {
        let task = |(at, (hours, is_elapsed, has_mason, link)): (usize, (_, _, _, Option<Link>))| Task {
            hours,
            is_elapsed,
            has_mason,
            link: link
                .filter(|_| at > 0)
                .map(|(from, kind, lag, is_elapsed)| (from % at, kind, lag, is_elapsed && lag != 0)),
        };
        Case { tasks: tasks.into_iter().enumerate().map(task).collect(), holiday, leave }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_finish_is_the_earliest_that_the_calendar_allows(case in cases()) {
        let day = |day: i64| format!("2027-03-{:02}", day + 1);
        let options = options(|o| {
            (o.start, o.iterations) = (Some(day(0)), Some(3000));
            (o.holidays, o.away) = (vec![day(case.holiday)], vec![format!("Mason={}", day(case.leave))]);
        });
        let answer = topolane::solve(Plan, &case.table(), &options).unwrap();
        let finish = answer.schedule.iter().filter_map(|row| row.end_date.clone()).max().unwrap();
        let hour = case.shortest(&[]);
        prop_assume!(hour <= LAST_HOUR);
        prop_assert_eq!((finish, answer.status), (format!("{}T{:02}:00", day(hour / 24), hour % 24), Status::Optimal), "{}", case.table());
    }
}
