//! Recognises the role and the unit of a column from its header, such as "Depends on" or "Time (min)".

use super::roles::Role;
use crate::import::terms::{Term, term_of};
use crate::import::words::{is_among, lowercase_words, without_accents};
use crate::model::time::{HOURS, SECONDS, Unit};

/// Headers in lower case, without spaces, punctuation and accents. Of two columns in a role, the earlier word wins.
/// The words after the `|` have `Certainty::Weak`.
const HEADERS: [(Role, &str); 8] = [
    (
        Role::Name,
        "task taskname tasks job jobname jobs activity activityname step stepname name target node package \
        stage rule action item title label summary aufgabe vorgang vorgangsname tache taches nomdelatache \
        activite tarea tareas nombredetarea nombredelatarea actividad tarefa tarefas nomedatarefa atividade \
        tatigkeit aktivitat arbeitspaket taak taken taaknaam activiteit nom nombre nome naam bezeichnung libelle \
        intitule cardname itemname operation operationname op process arbeitsgang",
    ),
    (
        Role::Id,
        "id taskid jobid activityid stepid uid key issuekey code no nr number taskno tasknumber wbs wbsid \
        wbscode wbsno wbsnumber numero nummer codigo identifiant identificador kennung edt eap psp pspcode",
    ),
    (
        Role::Duration,
        "duration dur runtime time elapsed elapsedtime executiontime processingtime walltime buildtime \
        timetaken timerequired timeneeded estimate estimatedtime originalestimate expectedtime \
        mostlikelytime normaltime dauer duree duracion duracao duur doorlooptijd temps tiempo tempo zeit tijd | est length effort work weight cost takes completedin finishedin",
    ),
    (
        Role::Predecessors,
        "predecessordetails dependson dependsupon dependenton dependanton depends depend dependencies dependency deps dep needs \
        need requires require after runsafter blockedby waitsfor waitfor waitson predecessors predecessor \
        immediatepredecessors immediatepredecessor precededby pred preds prerequisites prerequisite prereqs \
        prereq parents upstream upstreamtasks upstreamtaskids follows startafter startsafter precedingactivity \
        precedingactivities precedingtask precedingtasks predecessornumber predecessornumbers vorganger \
        vorgaenger abhangigkeiten abhangigvon predecesseurs predecesseur antecedents antecedent anteriorites \
        tachesanterieures tachesprecedentes dependances dependde predecesoras predecesora predecesores \
        precedente precedentes precedencia precedencias antecesoras dependencias dependede predecessoras predecessora \
        predecessores voorgangers voorganger voorafgaandetaken afhankelijkvan afhankelijkheden | required requirements prev previous inputs",
    ),
    (
        Role::Successors,
        "successordetails successors successor succ children dependents dependants neededby requiredby blocks downstream \
        downstreamtasks downstreamtaskids blocking precedes followedby nachfolger successeurs sucesoras \
        sucessoras opvolgers opvolgendetaken",
    ),
    (
        Role::RunsOn,
        "runson machine machines machinename machineid machineno machinenumber eligiblemachines workcenter workcentre \
        workstation station maschine maschinen arbeitsplatz maquina maquinas",
    ),
    (
        Role::Assignee,
        "resourcenames resourcename assignedto assignee assignees assigned assigneename assignedresources \
        assignedresource assignedperson resources resource who person people responsible responsibleperson \
        personresponsible responsibility personincharge incharge pic doneby dri performedby owner owners taskowner \
        worker workers operator employee staff crew teammember teammembers member members ressourcennamen ressource \
        ressourcen ressources nomsressources nomsdesressources zustandig verantwortlich verantwortlicher bearbeiter \
        mitarbeiter wer zugewiesen zugewiesenan responsable responsables assignea affectea qui asignado asignadoa \
        encargado recurso recursos nombresdelosrecursos responsavel nomesdosrecursos atribuidoa verantwoordelijke \
        eigenaar wie toegewezenaan resourcenamen | coordinator resourceinitials",
    ),
    (Role::Uses, "uses"),
];
/// Headers that count only for a column that has none of the roles above, and only if its values fit.
const SECONDARY_HEADERS: [(Role, &str); 33] = [
    (
        Role::Start,
        "start startdate begin begindate starttime startedat started plannedstart timelinestart plannedstartdate earlystart from \
        debut datededebut datedebut comienzo inicio fechadeinicio fechainicio datadeinicio datainicio anfang beginn \
        startdatum anfangsdatum starttermin begindatum von",
    ),
    (
        Role::End,
        "end enddate finish finishdate endtime finishtime endedat finishedat ended finished plannedend \
        plannedenddate timelineend plannedfinish earlyfinish to duedate due fin datedefin datefin fechadefin fechafin \
        fechadefinalizacion termino fim conclusao datadetermino datadefim datafim ende enddatum endtermin einde \
        eind einddatum bis",
    ),
    (
        Role::Level,
        "outlinelevel niveauhierarchique niveldeesquema niveldaestruturadetopicos gliederungsebene \
        overzichtsniveau wbslevel summary | level indent depth hierarchy niveau nivel ebene",
    ),
    (
        Role::Outline,
        "outlinenumber outline wbs wbsid wbscode wbsno wbsnumber numerohierarchique numerodeesquema \
        gliederungsnummer overzichtsnummer edt eap psp pspcode",
    ),
    (Role::Parent, "summarytask parenttask parentid parenttaskid | parent"),
    (
        Role::Group,
        "group phase stage category section epic module package rule kind groupe grupo gruppe groep \
        fase etape etapa categorie categoria kategorie",
    ),
    (
        Role::From,
        "from fromnode startnode startevent predecessorevent precedingevent tail tailevent i ij arrow arc von de van",
    ),
    (Role::To, "to tonode endnode endevent successorevent succeedingevent head headevent j nach bis a naar"),
    (
        Role::Job,
        "job jobs jobname jobid jobno jobnumber workorder workorderno wo auftrag auftragsnummer | product sku part partno \
        batch lot orderid orderno ordernumber order commande pedido",
    ),
    (
        Role::LinkKind,
        "linktype linkkind dependencytype dependencykind deptype predecessortype predtype relationtype relationship \
        relationshiptype relation anordnungsbeziehung typedelien",
    ),
    (
        Role::Lag,
        "lag lags lagtime lagdays lagindays laghours laginhours lagweeks timelag minlag minimumlag leadlag laglead \
        predecessorlag dependencylag linklag zeitabstand decalage desfase",
    ),
    (
        Role::Unit,
        "durationunit durationunits timeunit timeunits zeiteinheit | unit units uom einheit unite unidad unidade eenheid",
    ),
    (
        Role::MaxLag,
        "maxlag maximumlag maxtimelag maximumtimelag maxwait maximumwait longestwait maxwaittime maximumwaittime \
        maxwaiting maxwaitingtime maximumwaitingtime maxdelay maximumdelay maxgap maxwartezeit",
    ),
    (
        Role::Release,
        "release releasedate releasetime r rj ri rls readytime readydate readyat arrival arrivaltime \
        arrivaldate arrives availablefrom availableat earlieststart earlieststarttime earlieststartdate \
        notbefore startnoearlierthan freigabe freigabezeit freigabetermin ankunft ankunftszeit disponibilite \
        datededisponibilite arrivee llegada liberacion liberacao chegada",
    ),
    (
        Role::LatestEnd,
        "latestend latestendtime latestfinish latestfinishtime latestcompletion harddeadline strictdeadline \
        mustendby mustfinishby finishnolaterthan endnolaterthan spatestesende",
    ),
    (
        Role::Due,
        "due duedate duetime dueat dueby duein d dj di dd deadline deliverydate promiseddate promisedate \
        needby needbydate finishby targetdate frist falligkeit fallig liefertermin echeance datelimite \
        fechadeentrega fechalimite vencimiento plazo prazo datadeentrega vervaldatum",
    ),
    (
        Role::Weight,
        "weight weights w wj wi wght jobweight priorityweight tardinessweight tardinesspenalty tardinesscost \
        latepenalty latenesspenalty penalty gewicht gewichtung poids peso",
    ),
    (
        Role::Family,
        "family setupfamily setupgroup setuptype setupclass setupkey productfamily partfamily jobfamily familie \
        rustfamilie famille familia",
    ),
    (
        Role::Setup,
        "setup setuptime setups setupduration sj si changeover changeovertime changeoverduration rustzeit ruestzeit \
        tempsdereglage reglage omsteltijd",
    ),
    (
        Role::Complete,
        "complete percentcomplete pctcomplete completed percentcompleted completion percentdone progress done \
        workcomplete percentworkcomplete activitycomplete abgeschlossen fortschritt erledigt acheve avancement \
        completado avance progreso concluido voltooid voortgang | statuscategory status state statut estado",
    ),
    (
        Role::Constraint,
        "constrainttype constraint primaryconstraint einschrankungsart typedecontrainte tipoderestriccion",
    ),
    (
        Role::ConstraintDate,
        "constraintdate primaryconstraintdate einschrankungstermin datedecontrainte fechaderestriccion",
    ),
    (Role::Remaining, "remainingduration remaining remainingtime timeleft verbleibendedauer dureerestante"),
    (Role::ActualStart, "actualstart actualstartdate aktuelleranfang debutreel comienzoreal"),
    (
        Role::ActualEnd,
        "actualfinish actualend actualfinishdate actualenddate aktuellesende finreelle finreal",
    ),
    (Role::Allocation, "allocation percentallocation"),
    (Role::Calendar, "calendar taskcalendar"),
    (Role::Mode, "mode modeno modenumber modeid executionmode alternative option variant modus modo"),
    (Role::Spends, "spends spend consumes consumption usesup nonrenewable nonrenewables verbrauch"),
    (
        Role::Breaks,
        "breaks break machinebreaks downtime machinedowntime maintenance unavailable unavailability away pausen",
    ),
    (Role::Pauses, "pauses pause canpause maypause pausable pausesoverbreaks resumable allowbreaks"),
    (Role::Delay, "delay delays commdelay communicationdelay"),
    (Role::RecordedStart, "recordedstart"),
];
const STEP_KEYS: &str = "seq sequence sequenceno step stepno stepnumber stepid operation operationno operationnumber \
    operationid op opno opid position pos order arbeitsgang";
/// Parts of the headers of a three-point estimate: optimistic, most likely and pessimistic.
const ESTIMATE_STEMS: [&str; 3] = [
    "optimis otimis bestcase",
    "likely probable provavel wahrscheinlich waarschijnlijk realis normal",
    "pessimis pesimis worstcase",
];
/// The letters that textbooks use for the same.
const ESTIMATE_LETTERS: [[&str; 3]; 6] = [
    ["a", "m", "b"],
    ["o", "m", "p"],
    ["o", "ml", "p"],
    ["to", "tm", "tp"],
    ["ta", "tm", "tb"],
    ["min", "mode", "max"],
];
/// Parts of a longer header that still tell its role.
const DURATION_STEMS: [&str; 6] = ["duration", "runtime", "duree", "duracion", "duracao", "dauer"];
const PREDECESSOR_STEMS: &str = "dependenc dependson predeces prereq precedent vorganger voorgang voorafgaand anteced \
    anterior anterieur prealable previa voraussetzung vorhergehend vorangehend";
/// Words that make a header about a moment or about the links themselves, as in "Dependency type".
const OFF_TOPIC: &str = "start started begin end ended finish finished stop completed created date due deadline \
    lag slack type kind count number status";
/// Words before or after a duration's header that do not change its meaning, as in "Number of days".
const PREFIXES: [&str; 4] = ["number of ", "no of ", "id of ", "num "];
const SUFFIXES: [&str; 4] = [" count", " to finish", " to complete", " to run"];
/// Units that, in the singular, more often say when a task is than how long it takes.
const CALENDAR_WORDS: [&str; 3] = ["day", "week", "month"];
/// Units that headers mostly use for other things. They count only in brackets.
const AMBIGUOUS_UNITS: &str = "tag std j dag dia día jour heure hora stunde uur sem semaine semana woche \
    ed mo mon mois mes mês monat maand";
/// The rank of a header that holds one of the stems: after the first word of its role.
const STEM_RANK: usize = 1;
/// The rank of a header that only names a unit or "time": after the English words of its role.
const UNIT_RANK: usize = 21;

#[derive(Clone, Copy)]
pub struct Meaning {
    pub role: Role,
    /// Of two columns with one role and certainty, the one with the lower rank is used.
    pub rank: usize,
    pub certainty: Certainty,
    pub unit: Option<Unit>,
}

/// Of the columns in a role, only those with the highest certainty, which is the first here, are used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// The user has given the column its role.
    Chosen,
    /// A known header.
    Exact,
    /// Inferred from a part of the header.
    Inferred,
    /// A known word that often means something else.
    Weak,
    /// Only its values or its place suggest the role, so the user is asked.
    Guessed,
}

/// What a header such as "Depends on", `duration_ms` or "Time (min)" stands for.
pub fn meaning(header: &str) -> Option<Meaning> {
    let (main, brackets) = header.split_once(['(', '[']).unwrap_or((header, ""));
    let main = lowercase_words(&main.replace('#', " id").replace('°', "o")).join(" ");
    let enclosed = PREFIXES.iter().find_map(|prefix| main.strip_prefix(prefix));
    if let Some(enclosed) = enclosed.or(SUFFIXES.iter().find_map(|suffix| main.strip_suffix(suffix))) {
        let is_time =
            |meaning: &Meaning| meaning.role == Role::Duration && meaning.certainty != Certainty::Weak;
        return meaning_without_affixes(enclosed, brackets).filter(is_time);
    }
    let meaning = meaning_without_affixes(&main, brackets)?;
    let is_doubtful = CALENDAR_WORDS.contains(&&*main) || main == "cost";
    Some(if is_doubtful {
        Meaning { rank: usize::MAX, certainty: Certainty::Guessed, ..meaning }
    } else {
        meaning
    })
}

/// The unit in a header's brackets. `h:mm` and `m:ss` say how to read `1:30`, and `h:mm:ss` does not.
fn unit_in(brackets: &str) -> Option<Unit> {
    let words = lowercase_words(brackets);
    let has = |forms: [&str; 2]| words.iter().any(|word| forms.contains(&&**word));
    // The "s" of "Predecessor(s)" is no unit, but then only a duration's unit is ever used.
    match (has(["h", "hh"]), has(["s", "ss"])) {
        (true, true) => None,
        (true, false) => Some(HOURS),
        (false, true) => Some(SECONDS),
        (false, false) => words.iter().find_map(|word| Unit::named(word)),
    }
}

fn meaning_without_affixes(main: &str, brackets: &str) -> Option<Meaning> {
    let (mut main, mut unit) = (lowercase_words(main), unit_in(brackets));
    if let Some(last) =
        main.last().filter(|word| !is_among(AMBIGUOUS_UNITS, word)).and_then(|word| Unit::named(word))
    {
        unit = Some(last);
        main.truncate(main.len() - if main.len() > 2 && main[main.len() - 2] == "in" { 2 } else { 1 });
    }
    let key = match (without_accents(&main.concat()), brackets.trim_end_matches(')')) {
        // Jira names the kind of a link in brackets.
        (key, "Blocks") if key == "inwardissuelink" => "blockedby".into(),
        (key, "Blocks") if key == "outwardissuelink" => "blocks".into(),
        (key, _) => key,
    };
    let known = HEADERS
        .iter()
        .find_map(|&(role, keys)| look_up(keys, &key).map(|(rank, certainty)| (role, rank, certainty)));
    // "Employee name" and "Workstation ID" are a person and a machine.
    let of_stem = || {
        let stem =
            ["name", "names", "id", "no", "number", "code"].iter().find_map(|end| key.strip_suffix(end))?;
        let mut needs = HEADERS.iter().filter(|(role, _)| matches!(role, Role::RunsOn | Role::Assignee));
        needs.find_map(|&(role, keys)| Some((role, look_up(keys, stem)?.0, Certainty::Inferred)))
    };
    let (role, rank, certainty) =
        known.or_else(of_stem).or_else(|| infer(&main, unit.is_some() || brackets.contains(":ss")))?;
    Some(Meaning { role, rank, certainty, unit })
}

/// The rank and the certainty of a key in a list of headers.
fn look_up(keys: &str, key: &str) -> Option<(usize, Certainty)> {
    let rank = keys.split_ascii_whitespace().position(|known| known == key)?;
    let is_weak = keys.split_ascii_whitespace().take(rank).any(|known| known == "|");
    Some((rank, if is_weak { Certainty::Weak } else { Certainty::Exact }))
}

/// A header as the lists have it, without what stands in brackets.
pub fn key_of(header: &str) -> String {
    without_accents(&lowercase_words(header.split(['(', '[']).next().unwrap_or_default()).concat())
}

/// The same without a last word that is a unit, as in "Due in days".
pub fn key_without_unit(header: &str) -> String {
    let mut words = lowercase_words(header.split(['(', '[']).next().unwrap_or_default());
    if words.len() > 1 && words.last().is_some_and(|last| last.len() > 1 && Unit::named(last).is_some()) {
        words.truncate(words.len() - if words.len() > 2 && words[words.len() - 2] == "in" { 2 } else { 1 });
    }
    without_accents(&words.concat())
}

/// The rank and the certainty of a key as the header of a secondary role.
pub fn as_secondary(role: Role, key: &str) -> Option<(usize, Certainty)> {
    look_up(SECONDARY_HEADERS.iter().find(|(own, _)| *own == role)?.1, key)
}

/// Whether a header stands for one of the steps of a job.
pub fn is_step(key: &str) -> bool {
    is_among(STEP_KEYS, key)
}

/// The columns of a three-point estimate, given the key of each.
pub fn estimate_columns(keys: &[String]) -> Option<[usize; 3]> {
    let by_stems = ESTIMATE_STEMS
        .map(|stems| keys.iter().position(|key| stems.split(' ').any(|stem| key.contains(stem))));
    let by_letters =
        ESTIMATE_LETTERS.map(|letters| letters.map(|letter| keys.iter().position(|key| key == letter)));
    [by_stems].into_iter().chain(by_letters).find_map(|[a, m, b]| Some([a?, m?, b?]))
}

/// The unit that any header names: in brackets, or as the last of several words.
pub fn unit_of(header: &str) -> Option<Unit> {
    let (main, brackets) = header.split_once(['(', '[']).unwrap_or((header, ""));
    let is_word = |word: &String| word.len() > 1;
    let last_word = || Unit::named(&lowercase_words(main).pop().filter(is_word)?);
    // The "m" of "Most likely (m)" is a letter of the formula.
    unit_in(brackets).filter(|_| !brackets.starts_with("m)")).or_else(last_word)
}

/// The "M" of "M1 (h)" is no minute.
pub fn unit_in_brackets(header: &str) -> Option<Unit> {
    unit_in(header.split_once(['(', '['])?.1)
}

/// The role, rank and certainty of a header that is not a known one.
fn infer(words: &[String], has_unit: bool) -> Option<(Role, usize, Certainty)> {
    let (key, has) = (without_accents(&words.concat()), |word: &str| words.iter().any(|own| own == word));
    let is_reversed =
        has("reverse") || words.last().is_some_and(|last| last == "for" || last == "of" || last == "to");
    // A crash time is the least that a task can be shortened to.
    let term = term_of(&words.join(" "));
    let is_other_time = matches!(
        term,
        Some(
            Term::Release
                | Term::Due
                | Term::Setup
                | Term::Lag
                | Term::Wait
                | Term::Progress
                | Term::Harmless
        )
    );
    if has("crash")
        || has("unit") && DURATION_STEMS.iter().any(|stem| key.starts_with(stem)) && words.len() == 2
        || is_other_time && key != "leadtime"
    {
        None
    } else if DURATION_STEMS.iter().any(|stem| key.contains(stem)) {
        Some((Role::Duration, STEM_RANK, Certainty::Exact))
    } else if is_off_topic(words) {
        None
    } else if PREDECESSOR_STEMS.split(' ').any(|stem| key.contains(stem)) && !has("event") {
        Some((
            if is_reversed { Role::Successors } else { Role::Predecessors },
            STEM_RANK,
            Certainty::Inferred,
        ))
    } else {
        let certainty = if key.is_empty() { Certainty::Exact } else { Certainty::Inferred };
        (has_unit || has("time")).then_some((Role::Duration, UNIT_RANK, certainty))
    }
}

pub fn is_off_topic(words: &[String]) -> bool {
    words.iter().any(|word| is_among(OFF_TOPIC, word))
}
