//! Modules form layers: within a folder, no files or subfolders import each other in a circle.
//!
//! An import leads to the file that defines the name, through any re-exports. What a `mod.rs`
//! defines or uses itself counts as one more file of its folder. Inline test modules are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The folders to check. Each is a module directly inside its crate.
const ROOTS: &[&str] = &["regex-core/src/compiler", "regex-macro/src/engine"];

type Module = Vec<String>;

#[derive(Default)]
struct File {
    /// The names of its items.
    defines: BTreeSet<String>,
    /// What `use` brings in, by the name that it gets. That of a glob is `*`.
    imports: Vec<(String, Vec<String>)>,
    /// Every path in it but those of re-exports.
    paths: Vec<Vec<String>>,
}

impl File {
    fn parse(source: &str) -> File {
        let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lexeme =
            r##"(?s)//[^\n]*|r#".*?"#|r"[^"]*"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|(\w+|::|\S)"##;
        let lexeme = regex::Regex::new(lexeme).unwrap();
        let tokens = lexeme.captures_iter(code).filter_map(|found| found.get(1));
        let tokens: Vec<&str> = tokens.map(|token| token.as_str()).collect();
        let (mut file, mut at) = (File::default(), 0);
        while let [token, next, ..] = tokens[at..] {
            if token == "use" {
                let public = at > 0 && matches!(tokens[at - 1], "pub" | ")");
                at += 1;
                for (name, path) in path_tree(&tokens, &mut at, Vec::new()) {
                    file.paths.extend((!public).then(|| path.clone()));
                    file.imports.push((name, path));
                }
            } else if next == "::" {
                let paths = path_tree(&tokens, &mut at, Vec::new());
                file.paths.extend(paths.into_iter().map(|(_, path)| path));
            } else {
                if ["struct", "enum", "trait", "type", "fn", "const", "static"].contains(&token) {
                    file.defines.insert(next.into());
                }
                at += 1;
            }
        }
        file
    }
}

/// Reads a path such as `a::{b, c::d as e}`, and gives each leaf with its name.
fn path_tree(tokens: &[&str], at: &mut usize, mut path: Vec<String>) -> Vec<(String, Vec<String>)> {
    if tokens[*at] == "{" {
        let mut leaves = Vec::new();
        while tokens[*at] != "}" {
            *at += 1;
            if tokens[*at] != "}" {
                leaves.extend(path_tree(tokens, at, path.clone()));
            }
        }
        *at += 1;
        return leaves;
    }
    if tokens[*at] != "self" || path.is_empty() {
        path.push(tokens[*at].into());
    }
    *at += 1;
    match tokens[*at..] {
        ["::", ..] => {
            *at += 1;
            path_tree(tokens, at, path)
        }
        ["as", name, ..] => {
            *at += 2;
            vec![(name.into(), path)]
        }
        _ => vec![(path[path.len() - 1].clone(), path)],
    }
}

#[derive(Default)]
struct Tree(BTreeMap<Module, File>);

impl Tree {
    fn read(&mut self, path: &Path, mut module: Module) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name != "mod" {
            module.push(name.into());
        }
        if path.is_dir() {
            for entry in fs::read_dir(path).unwrap() {
                self.read(&entry.unwrap().path(), module.clone());
            }
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let file = File::parse(&fs::read_to_string(path).unwrap());
            self.0.insert(module, file);
        }
    }

    /// The module that defines what `path` names in `module`, if that is in the tree.
    fn resolve(&self, module: &[String], path: &[String], depth: usize) -> Option<Module> {
        let depth = depth.checked_sub(1)?;
        let Some((name, rest)) = path.split_first().filter(|(name, _)| *name != "*") else {
            return self.0.contains_key(module).then(|| module.to_vec());
        };
        let child = [module, &path[..1]].concat();
        match name.as_str() {
            "crate" => return self.resolve(&[], rest, depth),
            "super" => return self.resolve(module.split_last()?.1, rest, depth),
            "self" => return self.resolve(module, rest, depth),
            _ if self.0.contains_key(&child) => return self.resolve(&child, rest, depth),
            _ => {}
        }
        let file = self.0.get(module)?;
        let through =
            |prefix: &[String], rest| self.resolve(module, &[prefix, rest].concat(), depth);
        if let Some((_, import)) = file.imports.iter().find(|(known, _)| known == name) {
            return (import[0] != *name).then(|| through(import, rest))?;
        }
        if file.defines.contains(name) {
            return Some(module.to_vec());
        }
        let mut globs = file.imports.iter().filter(|(known, _)| known == "*");
        globs.find_map(|(_, glob)| through(&glob[..glob.len() - 1], path))
    }

    /// Each circle, as text.
    fn circles(&self) -> Vec<String> {
        // An import joins the two entries of the innermost folder that holds both of its ends.
        let mut edges: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for (from, file) in &self.0 {
            for to in file
                .paths
                .iter()
                .filter_map(|path| self.resolve(from, path, 16))
            {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                let folder = from[..shared].join("::");
                let entry = |module: &Module| {
                    format!(
                        "{folder}::{}",
                        module.get(shared).map_or("mod", |name| name)
                    )
                };
                if *from != to {
                    edges.entry(entry(from)).or_default().insert(entry(&to));
                }
            }
        }
        let circle_from = |start: &String| {
            let (mut trails, mut seen) = (vec![vec![start.as_str()]], BTreeSet::new());
            while let Some(trail) = trails.pop() {
                for next in edges.get(trail[trail.len() - 1]).into_iter().flatten() {
                    let longer = [&trail[..], &[next]].concat();
                    if next == start {
                        return Some(longer.join(" -> "));
                    } else if next > start && seen.insert(next) {
                        trails.insert(0, longer);
                    }
                }
            }
            None
        };
        edges.keys().filter_map(circle_from).collect()
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    for root in ROOTS {
        let mut tree = Tree::default();
        tree.read(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join(root),
            Vec::new(),
        );
        assert!(tree.0.len() > 1, "{root} has no modules");
        let circles = tree.circles();
        assert!(circles.is_empty(), "in {root}:\n{}", circles.join("\n"));
    }
}

#[test]
fn circles_are_found_through_re_exports_globs_and_folders() {
    let circles = |c: &str| {
        let files = [
            (
                "top",
                "pub use a::A; pub use b::*; fn own() { a::A::new(); }",
            ),
            ("top::a", "use super::{B as Other}; pub struct A;"),
            ("top::b", "pub struct B;"),
            ("top::b::c", c),
        ];
        let parse = |(module, code): (&str, &str)| {
            (
                module.split("::").map(Into::into).collect(),
                File::parse(code),
            )
        };
        Tree(files.into_iter().map(parse).collect()).circles()
    };
    assert!(circles("use crate::top::B; // use crate::top::A;").is_empty());
    assert_eq!(
        circles("use crate::top::A;"),
        ["top::a -> top::b -> top::a"]
    );
    assert_eq!(
        circles("fn f() { super::super::own() }"),
        ["top::a -> top::b -> top::mod -> top::a"]
    );
}
