//! Tests that a model reaches only the searches that name its features.

use std::sync::Arc;

use crate::engine::Method::{self, Annealing, ClauseLearning, GeneticSearch, TabuSearch};
use crate::engine::Optimiser;
use crate::engine::testing::side::FEATURES;
use crate::graph::{Grouped, IdVec, MachineId, TaskId};
use crate::import;
use crate::model::Feature::{self, *};
use crate::model::{
    Break, Demand, Family, Features, LagClock, Link, Mode, Model, Objective, Resource, ResourceId, Variant,
    Window,
};
use crate::options::Settings;
use crate::search::Rng;
use crate::text::Scanner;

/// A model with only this feature, whose first schedule on two machines is not optimal.
/// A new feature does not compile until it has one.
fn model_with(feature: Feature) -> Arc<Model> {
    let pair = |link: &str| format!("task,duration,needs,delay\na,3\nb,3\nc,2\nd,2\ne,2\nx,0\ny,0,{link}\n");
    let text = match feature {
        NamedMachines => "task,duration,runs_on\na,3,m n\nb,3,m n\nc,2,m n\nd,2,m n\ne,2,m n\n".into(),
        Resources => "task,duration,uses\na,3,crane\nb,3\nc,2\nd,2\ne,2\n".into(),
        Lags => pair("x FS+1"),
        Leads | CalendarLinks => pair("x FS-1"),
        LinkKinds => pair("x SS"),
        Delays => pair("x").replace("x,0", "x,0,,1"),
        _ => pair("x"),
    };
    let mut model = Arc::unwrap_or_clone(read(&text, feature == Delays));
    let (side, count, first) = (Arc::make_mut(&mut model.side), model.tasks.len(), TaskId(0));
    let windows = |window| IdVec::filled(window, count);
    let resource = Resource { name: "r".into(), capacity: 1, parts: 1 };
    match feature {
        NamedMachines | Resources | Lags | Leads | LinkKinds | Delays => {}
        Releases => side.windows = windows(Window { earliest_start: 1, ..Window::OPEN }),
        EarliestEnds => side.windows = windows(Window { earliest_end: 1, ..Window::OPEN }),
        Deadlines => side.windows = windows(Window { latest_end: Some(9), ..Window::OPEN }),
        LongestWaits => side.back_links = vec![Link { lag: -9, ..Link::plain(TaskId(6), TaskId(5)) }],
        Setups => side.setups.families = IdVec::filled(Family { id: Some(0), setup: 1 }, count),
        Breaks => {
            model.resources.push(resource);
            side.resource_breaks = Grouped::new(1, [(0, Break { start: 1, end: 2 })].into_iter());
        }
        Variants => {
            let mode = Mode { variant: Variant(1), ..Mode::on(MachineId(0), 3) };
            model.modes = Grouped::new(count, [(first, mode)].into_iter());
        }
        Budgets => {
            side.costs =
                Grouped::new(count, [(first, Demand { resource: ResourceId(0), amount: 1 })].into_iter());
            side.budgets.push(resource);
        }
        CalendarLinks => model.links.all_mut()[0].clock = LagClock::Working,
        SameOrder => side.lots = (0..count as u32).map(Some).collect(),
        Instants => side.instants_count = true,
        OtherObjective => model.objective.makespan = 2,
        SetupObjective => model.objective = Objective { setup_time: 1, ..Objective::MAKESPAN },
    }
    Arc::new(model)
}

fn read(text: &str, delays: bool) -> Arc<Model> {
    let options = Settings { delays, ..Settings::default() };
    Arc::new(import::read(&mut Scanner::new(text), &options).unwrap())
}

fn searched(model: Arc<Model>, machines: u32, steps: u32) -> Optimiser {
    let mut optimiser = Optimiser::new(model, machines, Rng::new(0), 0);
    (0..steps).for_each(|step| optimiser.step(f64::from(step) / f64::from(steps)));
    optimiser
}

#[test]
fn a_model_with_any_one_feature_reaches_no_search_that_does_not_name_it() {
    for &feature in Feature::ALL {
        let model = model_with(feature);
        let features = model.features();
        assert!(
            features.has(feature)
                && (matches!(feature, SetupObjective | CalendarLinks)
                    || features == Features::of(&[feature]))
        );
        assert!(ClauseLearning.supports(features), "{feature:?}");
        let searches = searched(model, 2, 20).searches();
        assert!(!searches.is_empty() && !searches.contains(&Annealing), "{feature:?}: {searches:?}");
        assert!(searches.iter().all(|search| search.supports(features)), "{feature:?}: {searches:?}");
    }
}

#[test]
fn a_job_shop_loses_the_tabu_search_by_a_feature_that_it_does_not_name() {
    let shop = |link: &str| {
        format!(
            "task,duration,runs_on,needs,delay\na,3,m n\nb,3,m n\nc,2,m n\nd,2,m n\ne,2,m n\nx,0,m\ny,0,m,{link}\n"
        )
    };
    let cases: [(&str, Method); 4] =
        [("x", TabuSearch), ("x FS+1", TabuSearch), ("x FS-1", GeneticSearch), ("x SS", GeneticSearch)];
    for (link, heuristic) in cases {
        assert_eq!(searched(read(&shop(link), false), 1, 1).searches(), [heuristic], "{link}");
    }
    let with_delay = read(&shop("x").replace("x,0,m", "x,0,m,,1"), true);
    assert_eq!(searched(with_delay, 1, 1).searches(), [GeneticSearch]);
}

#[test]
fn the_exact_search_proves_a_plain_plan_that_the_annealer_cannot() {
    // Three layers of seven tasks on three machines. Each layer takes 6, where its work would fit in 5.
    let row = |task: usize| {
        let needs: Vec<String> = (0..task / 7 * 7).map(|earlier| format!("t{earlier}")).collect();
        format!("t{task},{},{}\n", if task.is_multiple_of(7) { 3 } else { 2 }, needs.join(" "))
    };
    let model = read(&(0..21).map(row).collect::<String>(), false);
    let mut alone = Optimiser::new(model.clone(), 3, Rng::new(0), 1);
    (0..400).for_each(|step| alone.step(f64::from(step) / 400.0));
    let both = searched(model, 3, 400);
    assert_eq!((alone.searches(), both.searches()), (vec![Annealing], vec![Annealing, ClauseLearning]));
    assert_eq!((alone.value(), both.value(), both.bound()), (Some(18), Some(18), 18));
    assert!(alone.bound() < 18);
}

#[test]
fn tasks_that_are_pinned_to_machines_go_before_those_that_any_may_run() {
    // Each machine has a task of its own, and there is a free one that fills it up to 10.
    let rows =
        (0..297).map(|pair| format!("f{pair},{},\np{pair},{},m{pair}\n", 1 + pair * 7 % 9, 1 + pair % 9));
    let model = read(&format!("task,duration,runs_on\n{}", rows.collect::<String>()), false);
    assert_eq!(searched(model, 1, 0).value(), Some(10));
}
