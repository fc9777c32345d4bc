//! Turns a plan into a schedule: whenever a server is free, it takes the most urgent file that is ready there.
//!
//! A file's urgency is the latest start that keeps its targets' due times. So long files and slow replication
//! start ahead of the small files of earlier targets. O(dependencies + steps · log steps).

use super::Scope;
use super::closure::Closure;
use super::ledger::{Ledger, NEVER, Step};
use super::plan::{Manner, Plan};
use super::queue::{Queue, sorted_by};
use crate::graph::{Id, IdVec, MachineId, TaskId};

/// In an event, stands for no file, or for every server.
const NONE: u32 = u32::MAX;
/// In a queue of offers, stands for a file's ordinary step. Other numbers count the copies to be made.
const ORDINARY: u32 = 0;

/// What the plan asks of one file.
#[derive(Clone, Copy)]
struct Demand {
    /// Its latest start; [`NEVER`] if it is not wanted.
    urgency: i64,
    /// The latest start of the least urgent file that needs it.
    last_use: i64,
    /// Its dependencies that have no step yet.
    missing: u32,
    width: u32,
    is_eager: bool,
}

const UNWANTED: Demand = Demand { urgency: NEVER, last_use: -NEVER, missing: 0, width: 1, is_eager: false };

pub struct Dispatcher {
    pub ledger: Ledger,
    demands: IdVec<TaskId, Demand>,
    /// By time: a file that becomes ready on a server or on all, or a server that becomes free.
    events: Queue,
    /// By urgency: the offers that any server can take.
    shared: Queue,
    /// By urgency: the offers that are ready early on one server.
    local: IdVec<MachineId, Queue>,
    /// Servers that found nothing to do. One that has found something since may still be listed.
    idle: Vec<MachineId>,
    closure: Closure,
    loyalty: i64,
}

impl Dispatcher {
    pub fn new(scope: &Scope) -> Self {
        Self {
            ledger: Ledger::new(scope),
            demands: IdVec::filled(UNWANTED, scope.jobs.len()),
            events: Queue::default(),
            shared: Queue::default(),
            local: IdVec::filled(Queue::default(), scope.servers),
            idle: Vec::new(),
            closure: Closure::new(scope),
            loyalty: 0,
        }
    }

    /// Fills the ledger, and returns its score.
    pub fn run(&mut self, scope: &Scope, plan: &Plan) -> i64 {
        self.ledger.load(scope, &plan.opening.steps);
        self.ledger.effort += scope.jobs.len() / 8 + scope.servers;
        self.loyalty = plan.loyalty;
        self.idle.clear();
        self.set_demands(scope, plan);
        MachineId::range(scope.servers)
            .for_each(|server| self.events.push(self.ledger.free(server), NONE, server.0));
        let mut woken = Vec::new();
        while let Some((now, ..)) = self.events.peek() {
            while let Some((time, file, server)) = self.events.peek()
                && time == now
            {
                self.events.pop();
                self.release(scope, file, server, now);
                woken.extend((server != NONE).then_some(MachineId(server)));
            }
            // Idle servers go first, which leaves the others free to go on with their own chains.
            while self.shared.len() > 0
                && let Some(server) = self.idle.pop()
            {
                self.serve(scope, server, now);
            }
            woken.drain(..).for_each(|server| self.serve(scope, server, now));
        }
        self.ledger.score()
    }

    /// Hands each target's due time down to the files that it needs, and offers those that can start.
    fn set_demands(&mut self, scope: &Scope, plan: &Plan) {
        self.demands.as_mut_slice().fill(UNWANTED);
        for aim in &plan.aims {
            let (file, job) = (aim.prospect.file, &scope.jobs[aim.prospect.file]);
            if aim.manner != Manner::Solo {
                let (urgency, is_eager) = (aim.due - job.compile, aim.manner == Manner::Eager);
                self.demands[file] = Demand { urgency, width: aim.width, is_eager, ..UNWANTED };
                continue;
            }
            let urgency = aim.due - aim.prospect.work;
            self.shared.push(urgency, file.0, 1);
            for &needed in scope.needs(file) {
                let arrival = scope.jobs[needed].earliest + scope.jobs[needed].replicate;
                if scope.needs(needed).is_empty() && arrival <= job.earliest - job.compile {
                    self.demands[needed].urgency = self.demands[needed].urgency.min(urgency - 1);
                }
            }
        }
        for file in scope.jobs.ids().rev() {
            let demand = self.demands[file];
            if demand.urgency == NEVER || self.ledger.has(file) {
                continue;
            }
            for &needed in scope.needs(file) {
                let urgency = demand.urgency - scope.lag(needed, file) - scope.jobs[needed].compile;
                let known = &mut self.demands[needed];
                if urgency < known.urgency {
                    (known.urgency, known.width, known.is_eager) = (urgency, demand.width, demand.is_eager);
                }
                known.last_use = known.last_use.max(demand.urgency);
                self.demands[file].missing += u32::from(!self.ledger.has(needed));
            }
            if scope.needs(file).is_empty() {
                self.shared.push(demand.urgency, file.0, ORDINARY);
            } else if self.demands[file].missing == 0 {
                self.announce(scope, file, 0);
            }
            // Copies rank behind the files that need them, so that a server that has one puts it to use.
            if scope.jobs[file].is_hub && demand.width > 1 {
                self.shared.push(demand.last_use + 1, file.0, demand.width - 1);
            }
        }
    }

    /// Sets the times at which a file is ready, now that all it needs has a step.
    fn announce(&mut self, scope: &Scope, file: TaskId, now: i64) {
        let (needs, ledger) = (scope.needs(file), &self.ledger);
        let Some(&last) = needs.iter().max_by_key(|&&needed| ledger.arrival(scope, needed)) else { return };
        let mut everywhere = ledger.arrival(scope, last);
        if self.demands[file].is_eager && needs.len() > 1 {
            everywhere = needs.iter().map(|&needed| ledger.first_end(needed)).fold(0, i64::max);
        }
        self.events.push(everywhere.max(now), file.0, NONE);
        for (_, copy) in ledger.copies(last) {
            let early = ledger.start_of(scope, Step { file, server: copy.step.server });
            if early < everywhere {
                self.events.push(early.max(now), file.0, copy.step.server.0);
            }
        }
    }

    /// Offers the file of an event.
    fn release(&mut self, scope: &Scope, file: u32, server: u32, now: i64) {
        if file == NONE || self.ledger.has(TaskId(file)) {
            return;
        }
        let urgency = self.demands[TaskId(file)].urgency;
        if server == NONE {
            return self.shared.push(urgency, file, ORDINARY);
        }
        let saved = match *scope.needs(TaskId(file)) {
            [needed] if scope.users(needed).len() == 1 => self.ledger.arrival(scope, needed) - now,
            _ => 0,
        };
        self.local[MachineId(server)].push(urgency - saved * self.loyalty / 4, file, ORDINARY);
    }

    /// Lets a server, if it is free, take the most urgent offer that is still of use.
    fn serve(&mut self, scope: &Scope, server: MachineId, now: i64) {
        while self.ledger.free(server) <= now {
            let local = &mut self.local[server];
            let is_local =
                local.peek().is_some_and(|own| self.shared.peek().is_none_or(|other| own.0 <= other.0));
            let Some((urgency, file, copies)) = (if is_local { local.pop() } else { self.shared.pop() })
            else {
                return self.idle.push(server);
            };
            let step = Step { file: TaskId(file), server };
            let count = self.ledger.entries().len();
            if copies != ORDINARY {
                if self.copy(scope, step, now) && copies > 1 {
                    self.shared.push(urgency, file, copies - 1);
                }
            } else if !self.ledger.has(step.file) {
                self.fetch(scope, step, now);
                self.place(scope, step, now);
            }
            if self.ledger.entries().len() > count && self.ledger.free(server) > now {
                self.events.push(self.ledger.free(server), NONE, server.0);
            }
        }
    }

    /// For an eager file, compiles again the dependencies for which that is quicker than waiting.
    fn fetch(&mut self, scope: &Scope, Step { file, server }: Step, now: i64) {
        if !self.demands[file].is_eager {
            return;
        }
        for needed in sorted_by(scope.needs(file), &|needed| -self.ledger.available(scope, needed, server)) {
            let again = Step { file: needed, server };
            let end = self.ledger.start_of(scope, again) + scope.jobs[needed].compile;
            if end >= self.ledger.available(scope, needed, server) {
                return;
            }
            self.place(scope, again, now);
        }
    }

    /// Compiles a file on one server with all that would not be there in time. Returns whether that was of use.
    fn copy(&mut self, scope: &Scope, Step { file, server }: Step, now: i64) -> bool {
        let (ledger, job) = (&self.ledger, &scope.jobs[file]);
        if now > job.cutoff || ledger.available(scope, file, server) <= now + job.earliest {
            return false;
        }
        let is_late = |needed: TaskId, user: TaskId| {
            ledger.available(scope, needed, server)
                > now + scope.jobs[user].earliest - scope.jobs[user].compile
        };
        self.closure.truncate(0);
        let work = self.closure.add_where(scope, file, is_late);
        self.ledger.effort += std::mem::take(&mut self.closure.effort);
        now + work - job.compile <= job.cutoff
            && self.closure.in_order().into_iter().all(|file| self.place(scope, Step { file, server }, now))
    }

    /// Adds a step, and tells the files that wait for it.
    fn place(&mut self, scope: &Scope, step: Step, now: i64) -> bool {
        let is_first = !self.ledger.has(step.file);
        if !self.ledger.push(scope, step) {
            return false;
        }
        for &user in scope.users(step.file) {
            let demand = &mut self.demands[user];
            if demand.urgency == NEVER || self.ledger.has(user) {
                continue;
            }
            demand.missing -= u32::from(is_first);
            if demand.missing == 0 && is_first {
                self.announce(scope, user, now);
            } else if demand.missing == 0 {
                let early = self.ledger.start_of(scope, Step { file: user, ..step });
                self.events.push(early.max(now), user.0, step.server.0);
            }
        }
        true
    }
}
