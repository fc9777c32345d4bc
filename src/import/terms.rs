//! Tells from its name what a column or an attribute is about, where the model does not read it.

use super::words::{lowercase_words, without_accents};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    /// Notes, costs, colours and the like, which cannot change a schedule.
    Harmless,
    Release,
    Due,
    Setup,
    /// The time from a task's predecessor to it.
    Lag,
    /// Any other time between tasks.
    Wait,
    Constraint,
    Mode,
    Progress,
    /// It is progress if it says that something is done.
    Status,
    /// Whether a task is to be done: it is if the column says yes, and if it says no.
    Included,
    Excluded,
    /// Which of several kinds a task is of. That matters only if the kind is "summary".
    Category,
    /// A number of pieces, by which a time may have to be multiplied.
    Quantity,
    /// How many people a task needs, or how much of one.
    Amount,
    /// Something that tasks may have to share.
    Shared,
}

/// The first that fits counts. An entry is a word of the name, or all of it without spaces and accents. One that ends
/// in `*` may stand anywhere in it, and one that starts with `=` must be all of it.
const TERMS: [(Term, &str); 17] = [
    (
        Term::Harmless,
        "note notes comment* remark* description details cost costs price prices budget salary amount color* colour* \
        email mail phone baseline initials created updated modified variance bemerkung* notiz* beschreibung kosten \
        farbe remarque* cout couts couleur nota notas costo coste custo opmerking* kleur",
    ),
    (
        Term::Release,
        "=r =rj =ri release* ready available availability arrival* arrives earlieststart* earliest notbefore* \
        noearlier* startafter* startby embargo freigabe* fruhest* disponib* auplustot beschikbaar",
    ),
    (
        Term::Due,
        "=d =dj =di due duedate* deadline* latestend* latestfinish* latest nolater* finishby* needby* neededby* \
        completeby* doneby* requiredby* targetdate* targetend* targetfinish* deliverydate* delivery promise* \
        =eta =target shipdate* shipby* cutoff frist fallig* liefertermin* termin echeance* limite vencimiento plazo prazo \
        vervaldatum",
    ),
    (
        Term::Setup,
        "=s =sj =prep preptime* preparation setup* changeover* teardown* cleanup* cleaning washdown* rustzeit* ruestzeit* rusten reglage* omstel*",
    ),
    (Term::Lag, "lag lags delay delays wait waiting gap offset wartezeit* attente espera wachttijd*"),
    (
        Term::Wait,
        "leadtime* buffer cooling cure curing drying transport travel \
        transfer queue movetime* overlap liegezeit*",
    ),
    (
        Term::Constraint,
        "constraint* must fixed pinned locked window nowait* maxwait* preempt* interruptib* splittab* breaks downtime* unavailab* calendar shift shifts holiday* vacation* \
        leave exclusive conflicts conflict einschrankung* contrainte* restriccion* restricao beperking*",
    ),
    (Term::Mode, "mode modes alternative* option variant modus modo"),
    (
        Term::Progress,
        "complete completed completion progress* done finished remaining actualstart* actualfinish* actualend* \
        fortschritt abgeschlossen erledigt avancement acheve avance progreso completado concluid* voortgang voltooid gereed",
    ),
    (Term::Status, "status state resolution statut etat estado stand"),
    (Term::Included, "active include included enabled inscope selected aktiv actif activo"),
    (Term::Excluded, "inactive exclude excluded archived cancelled canceled deleted disabled skip optional"),
    (
        Term::Quantity,
        "repeat repeats repetitions multiplier batches count qty quantity pieces pcs batchsize* lotsize* menge stuckzahl quantite cantidad quantidade aantal",
    ),
    (
        Term::Amount,
        "workers people persons staff crew crews headcount manpower labour labor operators resources machines \
        =units allocation fte effectif capacity demand",
    ),
    (
        Term::Shared,
        "team teams department dept role trade vendor contractor subcontractor equipment tool tools tooling room \
        vehicle line oven processor server skill skills lead leader engineer developer technician reviewer gewerk \
        abteilung equipe equipo",
    ),
    (
        Term::Harmless,
        "rate priority prio risk tag tags label labels url slack float critical reporter creator rank points",
    ),
    (
        Term::Category,
        "type kind class category subcategory sprint iteration version milestone project program programme client \
        customer phase stage area zone region site location building floor component components platform os language \
        theme topic goal list board bucket section source link ref reference flag flagged severity impact complexity \
        size health rag currency unit uom material typ art kunde projekt bereich ort tipo lieu",
    ),
];

pub fn term_of(name: &str) -> Option<Term> {
    let words: Vec<String> = lowercase_words(name).iter().map(|word| without_accents(word)).collect();
    let key = words.concat();
    let fits = |entry: &str| match (entry.strip_prefix('='), entry.strip_suffix('*')) {
        (Some(whole), _) => key == whole,
        (_, Some(part)) => key.contains(part),
        _ => key == entry || words.iter().any(|word| word == entry),
    };
    TERMS.iter().find(|(_, entries)| entries.split_ascii_whitespace().any(fits)).map(|&(term, _)| term)
}
