//! Imports point one way: no files, and no folders, of the crate form a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree, Visibility};

/// The path of a module or of an item, below the crate's root.
type Name = Vec<String>;
type Graph = BTreeMap<Name, BTreeSet<Name>>;

/// From the top; each may import only those after it.
const LAYERS: [&str; 7] = ["root", "notes", "views", "components", "browser", "tab", "state"];

#[derive(Default)]
struct Module {
    imports: Vec<Name>,
    reexports: Vec<Name>,
}

fn flatten(tree: &UseTree, mut path: Name, found: &mut Vec<Name>) {
    match tree {
        UseTree::Group(group) => {
            return group.items.iter().for_each(|tree| flatten(tree, path.clone(), found));
        }
        UseTree::Path(step) => {
            match step.ident.to_string().as_str() {
                "crate" => path.clear(),
                "super" => _ = path.pop(),
                name => path.push(name.into()),
            }
            return flatten(&step.tree, path, found);
        }
        UseTree::Name(last) => path.push(last.ident.to_string()),
        UseTree::Rename(last) => path.push(last.ident.to_string()),
        UseTree::Glob(_) => {}
    }
    found.push(path);
}

fn read(path: &Path, name: Name, modules: &mut BTreeMap<Name, Module>) {
    if name.last().is_some_and(|last| ["tests", "testing", "bench", "bin"].contains(&last.as_str()))
    {
        return;
    }
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = entry.file_stem().unwrap().to_str().unwrap();
            let own = (stem != "mod" && stem != "lib").then(|| stem.to_owned());
            read(&entry, name.iter().cloned().chain(own).collect(), modules);
        }
    } else if path.extension().is_some_and(|ending| ending == "rs") {
        let module = modules.entry(name.clone()).or_default();
        for item in syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items {
            let Item::Use(import) = item else { continue };
            let is_private = matches!(import.vis, Visibility::Inherited);
            let found = if is_private { &mut module.imports } else { &mut module.reexports };
            flatten(&import.tree, name.clone(), found);
        }
    }
}

/// The module that defines the item, through any re-exports.
fn home(item: &[String], modules: &BTreeMap<Name, Module>) -> Option<Name> {
    let length = (1..=item.len()).rfind(|&length| modules.contains_key(&item[..length]))?;
    let mut reexports = modules[&item[..length]].reexports.iter();
    match reexports.find(|source| source.last() == item.get(length)) {
        Some(source) if source != item => home(source, modules),
        _ => Some(item[..length].to_vec()),
    }
}

fn imports() -> Vec<(Name, Name)> {
    let mut modules = BTreeMap::new();
    read(Path::new("src"), Name::new(), &mut modules);
    let modules = &modules;
    let of_module = |(name, module): (&Name, &Module)| {
        let homes = module.imports.iter().filter_map(|item| home(item, modules));
        homes.filter(|home| home != name).map(|home| (name.clone(), home)).collect::<Vec<_>>()
    };
    modules.iter().flat_map(of_module).collect()
}

/// The imports that are left after taking away, again and again, whatever imports nothing.
fn tangled(mut graph: Graph) -> Vec<String> {
    while let Some(leaf) =
        graph.keys().find(|name| graph[*name].iter().all(|used| !graph.contains_key(used))).cloned()
    {
        graph.remove(&leaf);
    }
    // Of the rest, whatever nothing imports only leads to a circle.
    while let Some(root) =
        graph.keys().find(|name| graph.values().all(|used| !used.contains(*name))).cloned()
    {
        graph.remove(&root);
    }
    let imports = graph.iter().flat_map(|(from, used)| used.iter().map(move |to| (from, to)));
    let imports = imports.filter(|(_, to)| graph.contains_key(*to));
    imports.map(|(from, to)| format!("{} → {}", from.join("::"), to.join("::"))).collect()
}

/// Each import counts between the two files or folders that lie side by side above its ends.
fn between_siblings(imports: &[(Name, Name)]) -> Graph {
    let mut graph = Graph::new();
    for (from, to) in imports {
        let shared = from.iter().zip(to).take_while(|(one, other)| one == other).count();
        let sibling = |name: &Name| name[..name.len().min(shared + 1)].to_vec();
        graph.entry(sibling(from)).or_default().insert(sibling(to));
    }
    graph
}

#[test]
fn no_files_or_folders_import_each_other() {
    let mut imports = imports();
    assert_eq!(tangled(between_siblings(&imports)), [""; 0]);

    let (from, to) = imports.last().expect("the crate has imports").clone();
    imports.push((to, from));
    assert_ne!(tangled(between_siblings(&imports)), [""; 0], "a circle would be noticed");
}

#[test]
fn each_layer_of_the_page_imports_only_those_below() {
    let layer =
        |name: &Name| LAYERS.iter().position(|layer| name.get(1).is_some_and(|own| own == layer));
    for (from, to) in imports().iter().filter(|(_, to)| to.first().is_some_and(|top| top == "app"))
    {
        assert!(from[0] == "app" && layer(from) <= layer(to), "{from:?} imports {to:?}");
    }
}
