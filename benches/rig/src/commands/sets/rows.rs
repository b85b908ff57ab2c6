//! The sets to measure, and their haystacks.

use std::path::Path;

use regex_syntax::ast::{Ast, parse::Parser};

use crate::corpus::Corpus;
use crate::options::{Options, refuse};
use crate::subject::Subject;
use crate::texts::{Text, lines};
use crate::{haystack, workload};

pub struct Row {
    pub name: String,
    pub subject: Subject,
    pub haystacks: Vec<String>,
}

fn row(name: &str, subject: Subject, haystacks: Vec<String>) -> Row {
    Row {
        name: format!("{name} ({})", subject.patterns.len()),
        subject,
        haystacks,
    }
}

pub fn chosen(options: &Options) -> Vec<Row> {
    if options.folder() != options.folder_with("pypi.jsonl") {
        refuse("the folder has no pypi.jsonl");
    }
    let mut rows = all(options);
    rows.retain(|row| options.keeps(&row.name));
    rows
}

pub fn all(options: &Options) -> Vec<Row> {
    let (mut rows, corpora) = (Vec::new(), options.folder_with("pypi.jsonl"));
    rows.extend(
        options
            .workloads()
            .iter()
            .flat_map(|folder| secrets(folder, options)),
    );
    rows.extend(corpora.iter().flat_map(|folder| drawn(folder, options)));
    rows.extend(small(options));
    rows.extend(generated());
    rows
}

/// The branches of Nosey Parker's pattern, if the folder has it.
fn secrets(folder: &Path, options: &Options) -> Vec<Row> {
    let workloads = workload::read(folder);
    let Some(workload) = workloads
        .iter()
        .find(|workload| workload.name == "noseyparker/single")
    else {
        return Vec::new();
    };
    let Ok(Ast::Alternation(alternation)) = &Parser::new().parse(&workload.pattern) else {
        panic!("{} is not an alternation", workload.name);
    };
    let branches = alternation
        .asts
        .iter()
        .take(options.count.unwrap_or(usize::MAX))
        .map(|branch| {
            let span = branch.span();
            format!(
                "(?-u){}",
                &workload.pattern[span.start.offset..span.end.offset]
            )
        });
    let (set, source) = (
        Subject::set(branches).on_bytes(),
        haystack::read_in(folder, &workload.haystack),
    );
    vec![
        row("real/secrets-lines", set.clone(), lines(&source)),
        row("real/secrets-whole", set, vec![source]),
    ]
}

fn drawn(folder: &Path, options: &Options) -> [Row; 3] {
    [
        ("real/few-user-agents", Corpus::UserAgents, 10),
        ("real/many-user-agents", Corpus::UserAgents, 150),
        ("real/pypi", Corpus::Pypi, 40),
    ]
    .map(|(name, corpus, size)| {
        let draw = corpus.draw(
            folder,
            options.seed,
            options.count.map_or(size, |most| most.min(size)),
        );
        row(name, Subject::set(draw.patterns()), draw.lines)
    })
}

fn small(options: &Options) -> [Row; 3] {
    let gaps = Subject::set(["error.{0,100}timeout", "user.{0,50}denied"]);
    let prose = Text::Prose.read(options);
    [
        row("small/gaps-lines", gaps.clone(), lines(&prose)),
        row("small/gaps-whole", gaps, vec![prose]),
        row(
            "small/all-match-early",
            Subject::set([r"\w+", r"\d+"]),
            vec![Text::Log.read(options)],
        ),
    ]
}

fn generated() -> [Row; 4] {
    let [log, prose] = ["log", "prose"].map(|name| lines(&haystack::generate(name)));
    let requests = [
        r#"" 5[0-9]{2} "#,
        r#""(?:POST|PUT) "#,
        r"\.(?:png|jpg|css) ",
        r"[a-z.]+@[a-z.]+",
        r"[?&]id=[0-9]+",
        "https://[a-z.]+/",
    ];
    let classes = [
        "[A-Z][a-z]{6}",
        "[a-z]{12}",
        "[aeiou]{3}",
        "[a-z]+[?!]",
        "[0-9]+",
    ];
    let phrases = [
        "(?i)london",
        "Maria|Anna|Sophie",
        "good morning",
        "the (?:window|letter)",
    ];
    [
        row("generated/requests", Subject::set(requests), log.clone()),
        row("generated/classes", Subject::set(classes), prose.clone()),
        row("generated/phrases", Subject::set(phrases), prose),
        row("generated/rules", Subject::set((0..300).map(rule)), log),
    ]
}

/// A rule such as an intrusion detector has: a name, and what follows it.
fn rule(index: usize) -> String {
    let letter = |place: u32| {
        char::from(b'a' + (index * 7919 / 26usize.pow(place) + index * place as usize) as u8 % 26)
    };
    let shapes = [
        "/{}/[0-9]+",
        r"{}\.(?:php|html)",
        "[?&]{}=[a-z]+",
        "(?i:{})-bot",
    ];
    shapes[index % shapes.len()].replace("{}", &(0..5).map(letter).collect::<String>())
}
