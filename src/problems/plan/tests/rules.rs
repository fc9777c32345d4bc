//! Tests the textbook rules against the checker, and against the cases in which they are known to be optimal.

use std::sync::Arc;

use super::super::rules::schedule;
use super::side::{random, read, verdict, with_jobs};
use crate::graph::TaskId;
use crate::model::{Family, Model, Objective, Window};
use crate::options::Rule;
use crate::search::Rng;
use crate::timing::rules::{applicable, quick_schedule};

pub fn best(model: &crate::model::Model, machines: u32) -> Option<crate::model::Schedule> {
    let found =
        applicable(model, machines).into_iter().filter_map(|rule| quick_schedule(model, machines, rule));
    found.min_by_key(|own| own.0).map(|own| own.1)
}

fn orders(count: usize) -> Vec<Vec<usize>> {
    let Some(last) = count.checked_sub(1) else { return vec![Vec::new()] };
    let with_last =
        |order: Vec<usize>| (0..count).map(move |at| [&order[..at], &[last], &order[at..]].concat());
    orders(last).into_iter().flat_map(with_last).collect()
}

fn value(model: &Model, rule: Rule) -> i64 {
    assert!(applicable(model, 1).contains(&rule));
    schedule(model, 1, rule, false).unwrap().objective.unwrap() as i64
}

fn reasons(model: &Model, rule: Rule) -> Vec<String> {
    let made = schedule(model, 1, rule, true).unwrap();
    made.order.iter().map(|&bar| made.timeline.as_ref().unwrap().bars[bar as usize].why.clone()).collect()
}

fn flow_shop(times: &[Vec<i64>]) -> Model {
    let row = |(job, own): (usize, &Vec<i64>)| -> String {
        let needs =
            |stage: usize| stage.checked_sub(1).map_or(String::new(), |before| format!("j{job}s{before}"));
        let cell = |(stage, time)| format!("j{job}s{stage},{time},{},m{stage}\n", needs(stage));
        own.iter().enumerate().map(cell).collect()
    };
    read(&format!("task,duration,needs,runs_on\n{}", times.iter().enumerate().map(row).collect::<String>()))
}

fn flow_makespan(times: &[Vec<i64>], order: &[usize]) -> i64 {
    let mut ends = vec![0; times[0].len() + 1];
    for &job in order {
        (1..ends.len())
            .for_each(|stage| ends[stage] = ends[stage].max(ends[stage - 1]) + times[job][stage - 1]);
    }
    ends[ends.len() - 1]
}

#[test]
fn every_rule_gives_a_valid_schedule_or_names_what_it_breaks() {
    let (mut valid, mut faulty) = (0, 0);
    for seed in 0..400 {
        let may_fail = seed % 2 == 0;
        let (model, machines) = random(seed, may_fail);
        let mut least = None::<f64>;
        for rule in applicable(&model, machines) {
            let [quiet, made] =
                [false, true].map(|explains| schedule(&model, machines, rule, explains).unwrap());
            let judged = verdict(&model, machines, made.schedule.as_ref().unwrap());
            assert_eq!(judged.objective, made.objective, "{seed} {rule:?} {judged:?}");
            assert_eq!(
                (made.fault.is_none(), &made.output),
                (judged.accepted, &quiet.output),
                "{seed} {rule:?}"
            );
            assert!(
                (judged.accepted || may_fail) && made.order.len() == model.tasks.len(),
                "{seed} {rule:?}"
            );
            least = least.into_iter().chain(made.objective).reduce(f64::min);
            *if judged.accepted { &mut valid } else { &mut faulty } += 1;
        }
        let best = best(&model, machines).map(|best| super::super::solve::as_shown(&model, machines, best));
        assert_eq!(best.and_then(|best| verdict(&model, machines, &best).objective), least, "{seed}");
    }
    assert!(faulty > 10 && valid > 10 * faulty, "{valid} and {faulty}");
}

#[test]
fn edd_wspt_and_moore_hodgson_are_optimal_on_one_machine() {
    for seed in 0..40 {
        let rng = &mut Rng::new(seed);
        let jobs: Vec<[i64; 3]> = (0..6).map(|_| [9, 30, 5].map(|most| rng.within(1..=most))).collect();
        let table: String =
            jobs.iter().enumerate().map(|(job, own)| format!("t{job},{}\n", own[0])).collect();
        let least = |cost: &dyn Fn(i64, i64, [i64; 3]) -> i64| {
            let of_order = |order: &Vec<usize>| {
                let step = |(total, now): (i64, i64), &job: &usize| {
                    (cost(total, now + jobs[job][0], jobs[job]), now + jobs[job][0])
                };
                order.iter().fold((0, 0), step).0
            };
            orders(6).iter().map(of_order).min().unwrap()
        };
        let model = |objective: Objective| {
            let weight = |own: &[i64; 3]| if objective.flow_time > 0 { own[2] } else { 1 };
            with_jobs(read(&table), objective, &Vec::from_iter(jobs.iter().map(|own| (own[1], weight(own)))))
        };
        let edd = value(&model(Objective { max_tardiness: 1, ..Objective::NONE }), Rule::Edd);
        assert_eq!(edd, least(&|most, end, own| most.max(end - own[1])));
        let wspt = value(&model(Objective { flow_time: 1, ..Objective::NONE }), Rule::Wspt);
        assert_eq!(wspt, least(&|sum, end, own| sum + end * own[2]));
        let moore = value(&model(Objective { late_jobs: 1, ..Objective::NONE }), Rule::MooreHodgson);
        assert_eq!(moore, least(&|late, end, own| late + i64::from(end > own[1])));
    }
}

#[test]
fn johnson_is_optimal_on_two_machines_and_neh_inserts_as_its_definition_says() {
    for seed in 0..40 {
        let rng = &mut Rng::new(seed);
        let mut shop =
            |stages| Vec::from_iter((0..6).map(|_| Vec::from_iter((0..stages).map(|_| rng.within(1..=9)))));
        let (two, four) = (shop(2), shop(4));
        let least = orders(6).iter().map(|order| flow_makespan(&two, order)).min();
        assert_eq!(Some(value(&flow_shop(&two), Rule::Johnson)), least);

        let mut by_work = Vec::from_iter(0..6);
        by_work.sort_by_key(|&job| -four[job].iter().sum::<i64>());
        let order = by_work.into_iter().fold(Vec::new(), |order: Vec<usize>, job| {
            let tried = (0..=order.len()).map(|at| [&order[..at], &[job], &order[at..]].concat());
            tried.min_by_key(|order| flow_makespan(&four, order)).unwrap()
        });
        assert_eq!(value(&flow_shop(&four), Rule::Neh), flow_makespan(&four, &order));
        assert!(!applicable(&flow_shop(&four), 1).contains(&Rule::Johnson));
    }
}

#[test]
fn atc_keeps_to_a_family_where_edd_changes_over() {
    let tardiness = Objective { tardiness: 1, ..Objective::NONE };
    let mut model = with_jobs(read("a,2\nb,2\nc,2\n"), tardiness, &[(5, 1), (9, 1), (10, 1)]);
    let families = [0, 1, 0].map(|id| Family { id: Some(id), setup: 3 });
    Arc::make_mut(&mut model.side).setups.families = families.into_iter().collect();
    assert_eq!([Rule::Edd, Rule::Atc].map(|rule| value(&model, rule)), [6, 3]);
    assert_eq!(
        reasons(&model, Rule::Edd)[1],
        "At 5, EDD takes b, which has the earliest due date (9), before c (10). It starts at 8, after its set-up."
    );
    // 1/2 · exp(−3/4), and 1/2 · exp(−2/4) · exp(−2).
    assert!(reasons(&model, Rule::Atc)[1].ends_with("(0.236), before b (0.041)."));
}

#[test]
fn a_rule_that_misses_a_deadline_says_so_and_has_no_value() {
    let mut model = read("a,1\nb,5\n");
    Arc::make_mut(&mut model.side).windows =
        vec![Window::OPEN, Window { latest_end: Some(5), ..Window::OPEN }].into();
    let made = schedule(&model, 1, Rule::ShortestFirst, false).unwrap();
    assert_eq!(
        (made.objective, made.fault.as_deref()),
        (None, Some("\"b\" ends at 6, but its latest end is 5"))
    );
    assert_eq!(best(&model, 1).unwrap().starts[TaskId(1)], 0);
}
