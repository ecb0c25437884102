//! Prints a font's errors and warnings, and writes a fixed copy: `cargo run --example fix_font IN OUT`.

use glyphlint::{Font, Goal, Options, Severity};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut paths = std::env::args_os().skip(1);
    let (input, output) = paths.next().zip(paths.next()).ok_or("usage: fix_font IN OUT")?;
    let (font, options) = (Font::open(input)?, Options::default());
    for finding in font.audit(&options).iter().filter(|finding| finding.severity() >= Severity::Warning) {
        println!("{}: {}", finding.severity(), finding.message());
    }
    let plan = font.plan(Goal::Fix, &options)?;
    for rename in plan.renames() {
        println!("{} -> {}", rename.from, rename.to);
    }
    Ok(std::fs::write(output, font.apply(&plan)?)?)
}
