//! Puts dbt's hooks and unit tests where they run, which is not where the manifest has them.

use crate::graph::{Grouped, Id, TaskId, sorted_by};
use crate::import::builds::plan::{Node, Plan};
use crate::import::builds::ticks::ticks;

/// The hooks `on-run-start` run one after another before every node, and those `on-run-end` after every node.
pub fn add_hooks(plan: &mut Plan) {
    let (count, nodes) = (plan.nodes.len(), &plan.nodes);
    let is_hook = |node: TaskId| nodes[node.index()].name.starts_with("operation.");
    plan.edges.retain(|&(from, to)| !is_hook(from) && !is_hook(to));
    let [before, after] = ["-on-run-start-", "-on-run-end-"].map(|mark| {
        let is_wanted = |&node: &TaskId| is_hook(node) && nodes[node.index()].name.contains(mark);
        in_recorded_order(nodes, TaskId::range(count).filter(is_wanted))
    });
    let hooks = [&before[..], &after].concat();
    plan.edges.extend(hooks.windows(2).map(|pair| (pair[0], pair[1])));
    // Each node has its own links, so that it keeps them when one of its dependencies is cut.
    for node in TaskId::range(count).filter(|&node| !is_hook(node) && nodes[node.index()].is_task) {
        plan.edges.extend(before.last().map(|&hook| (hook, node)));
        plan.edges.extend(after.first().map(|&hook| (node, hook)));
    }
}

/// In `dbt build`, a model's unit tests run once its parents are built, and the model waits for them. dbt-core runs
/// them one after another (`call_model_and_unit_tests_runner`), so they are chained unless the run contradicts that.
pub fn move_unit_tests(plan: &mut Plan) {
    let (count, nodes) = (plan.nodes.len(), &plan.nodes);
    let is_moved = |&(model, test): &(TaskId, TaskId)| {
        let (model, test) = (&nodes[model.index()], &nodes[test.index()]);
        let is_contradicted = model.start.zip(test.start).is_some_and(|(model, test)| model < test);
        test.name.starts_with("unit_test.") && model.name.starts_with("model.") && !is_contradicted
    };
    let (moved, kept): (Vec<_>, Vec<_>) = plan.edges.iter().copied().partition(is_moved);
    let tests = Grouped::new(count, moved.iter().copied());
    let parents = Grouped::new(count, kept.iter().map(|&(from, to)| (to, from)));
    plan.edges = kept;
    for model in TaskId::range(count) {
        let own = in_recorded_order(nodes, tests[model].iter().copied());
        for (index, &test) in own.iter().enumerate() {
            plan.edges.extend(parents[model].iter().map(|&parent| (parent, test)));
            plan.edges.push((test, model));
            let earlier = own[..index]
                .last()
                .filter(|earlier| nodes[test.index()].may_have_waited_for(&nodes[earlier.index()]));
            plan.edges.extend(earlier.map(|&earlier| (earlier, test)));
        }
    }
}

/// Those of the nodes that ran.
fn in_recorded_order(nodes: &[Node], among: impl Iterator<Item = TaskId>) -> Vec<TaskId> {
    let ran: Vec<TaskId> = among.filter(|node| nodes[node.index()].is_task).collect();
    sorted_by(&ran, &|node| nodes[node.index()].start.map_or(0, ticks))
}
