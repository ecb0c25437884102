//! Compiles Adobe's lists in `data/` to static tables, so that start-up builds none.

#[path = "src/agl/list_hash.rs"]
mod list_hash;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The first two fields of each record of a list.
fn records(file: &str) -> Result<Vec<(String, String)>> {
    println!("cargo::rerun-if-changed=data/{file}");
    fs::read_to_string(Path::new("data").join(file))?
        .lines()
        .filter(|line| !line.starts_with('#') && !line.trim().is_empty())
        .map(|line| match line.trim().split(';').collect::<Vec<_>>()[..] {
            [first, second, ..] => Ok((first.to_owned(), second.to_owned())),
            _ => Err(format!("{file}: no semicolon in {line:?}").into()),
        })
        .collect()
}

fn char_literals(hex_values: &str) -> String {
    hex_values.split(' ').map(|hex| format!("'\\u{{{hex}}}',")).collect()
}

/// An open-addressed hash table. Three slots in four are empty, so that most misses end at the first.
fn name_table(table: &str, list: &[(String, String)], aglfn: &[(String, String)]) -> String {
    let mut slots = vec![u16::MAX; (4 * list.len()).next_power_of_two()];
    let mut entries = String::new();
    for (index, (name, values)) in (0..).zip(list) {
        let mut slot = list_hash::first_slot(name.as_bytes(), slots.len());
        while slots[slot] != u16::MAX {
            slot = (slot + 1) % slots.len();
        }
        slots[slot] = index;
        let in_aglfn = aglfn.iter().any(|(_, recommended)| recommended == name);
        entries += &format!("Listed {{ name: {name:?}, text: &[{}], in_aglfn: {in_aglfn} }},\n", char_literals(values));
    }
    format!("static {table}: List = List {{ slots: &{slots:?}, entries: &[{entries}] }};\n")
}

fn main() -> Result<()> {
    let mut aglfn = records("aglfn.txt")?;
    aglfn.sort();
    let mut code = name_table("AGL", &records("glyphlist.txt")?, &aglfn);
    code += &name_table("ZAPF_DINGBATS", &records("zapfdingbats.txt")?, &[]);
    code += "static AGLFN: &[(char, &str)] = &[";
    for (value, name) in &aglfn {
        write!(code, "({} {name:?}),", char_literals(value))?;
    }
    code += "];\n";
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("glyph_lists.rs"), code)?)
}
