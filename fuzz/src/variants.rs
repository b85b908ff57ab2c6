//! A pattern or a set under several options, behind the public types.

use checks::{SetSubject, Subject, Variants};
use regex_core::compiler::{
    Form, Formula, Haystack, Optimize, Options, Parts, Plan, SetPlan, plan, plan_set,
};
use regex_macro::engine::{self as rt, checks::Conduct};
use regex_macro::{LargeRegex, Regex, RegexSet, bytes};

use crate::dice::Dice;
use crate::engine::Engine;
use crate::meter::Linear;
use crate::set_engine::SetEngine;
use crate::steps::MAX_NODES;
use crate::store::Store;

/// The most groups in a pattern, group 0 included.
const GROUPS: usize = 40;

/// Options, and the conducts under which their plan runs.
pub type Settings = [(Options, Vec<Conduct>); 3];

/// Variants, and those among them that the meter reads.
pub type Built<T> = (Variants<T>, Vec<(&'static T, Linear)>);

/// The plain simulation, the options that users get, and a choice of the input.
pub fn settings(dice: &mut Dice<'_>, haystack: Haystack) -> Settings {
    use {Conduct::*, Form::*, Optimize::*};
    let usual = Options {
        haystack,
        ..Options::default()
    };
    let plain = Options {
        form: Some(Simulation),
        plain: true,
        ..usual
    };
    let varied = Options {
        haystack,
        optimize: dice.pick(&[Speed, Speed, Size]),
        form: [Code, Table, Partial, BranchFree, Depth, Lazy, Simulation]
            .get(dice.below(9))
            .copied(),
        plain: dice.below(5) == 4,
        // With none to spare, the simulation has just the memory that the plan holds to be enough.
        max_stack: dice.pick(&[None, Some(0)]),
    };
    [
        (plain, vec![Usual]),
        (usual, vec![Usual, Impatient, Adversary(1), Adversary(2)]),
        (varied, vec![Adversary(3), Impatient]),
    ]
}

/// Gives `None` if the pattern is refused, or too large for the fuzzer.
pub fn regex(
    store: &Store,
    formula: &Formula,
    source: &str,
    settings: &Settings,
) -> Option<Built<dyn Subject>> {
    let fits = |plan: &Plan| plan.parts.image.len <= MAX_NODES && plan.groups.names.len() <= GROUPS;
    each(
        store,
        settings,
        |options| plan(formula, options).ok().filter(fits),
        |plan| &plan.parts,
        |plan, options, conduct| {
            let sieve = crate::filter::sieve(&plan.sieve);
            let engine = Engine::new(store, plan, source, conduct);
            let info = rt::Engine::data(&engine).0;
            Some(match options.haystack {
                Haystack::Str => {
                    let regex = store.one(Regex::from_engine(engine, sieve, info));
                    store.one::<&LargeRegex<GROUPS>>(regex) as &dyn Subject
                }
                Haystack::Bytes => {
                    let regex = store.one(bytes::Regex::from_engine(engine, sieve, info));
                    store.one::<&bytes::Regex<dyn rt::Engine, GROUPS>>(regex)
                }
            })
        },
    )
}

/// Likewise.
pub fn set(
    store: &Store,
    formulas: &[Formula],
    sources: &[String],
    settings: &Settings,
) -> Option<Built<dyn SetSubject>> {
    let fits = |plan: &SetPlan| plan.parts.image.len <= MAX_NODES;
    each(
        store,
        settings,
        |options| plan_set(formulas, options).ok().filter(fits),
        |plan| &plan.parts,
        |plan, options, conduct| {
            let engine = SetEngine::new(store, plan, sources, conduct);
            Some(match options.haystack {
                Haystack::Str => {
                    let set = store.one(RegexSet::from_engine(engine));
                    store.one::<&RegexSet>(set) as &dyn SetSubject
                }
                Haystack::Bytes => {
                    let set = store.one(bytes::RegexSet::from_engine(engine));
                    store.one::<&bytes::RegexSet>(set)
                }
            })
        },
    )
}

fn each<P: 'static, T: ?Sized>(
    store: &Store,
    settings: &Settings,
    plan: impl Fn(Options) -> Option<P>,
    parts: fn(&P) -> &Parts,
    build: impl Fn(&'static P, Options, Conduct) -> Option<&'static T>,
) -> Option<Built<T>> {
    let (mut variants, mut metered) = (Vec::new(), Vec::new());
    for (options, conducts) in settings {
        let plan = store.one(plan(*options)?);
        for &conduct in conducts {
            let variant = build(plan, *options, conduct)?;
            variants.push((store.text(&format!("{options:?}, {conduct:?}")), variant));
            metered.extend(
                (conduct == Conduct::Impatient)
                    .then(|| (variant, Linear::of(options, parts(plan)))),
            );
        }
    }
    Some((store.all(variants), metered))
}
