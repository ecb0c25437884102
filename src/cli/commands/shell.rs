//! `glyphlint completions` and `glyphlint man`, both made from the definitions of the arguments.

use std::io::Write;

use clap_mangen::Man;

use super::examples;
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};

fn print(bytes: &[u8], console: &Console) -> Outcome {
    let mut out = console.stdout();
    out.write_all(bytes)?;
    out.flush()?;
    Ok(Status::Fine)
}

pub fn completions(shell: clap_complete::Shell, mut program: clap::Command, console: &Console) -> Outcome {
    // The generator panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "glyphlint", &mut script);
    print(&script, console)
}

/// One page, with a section for each command.
pub fn manual_page(program: clap::Command, console: &Console) -> Outcome {
    let mut page = Vec::new();
    let man = Man::new(program.clone()).source(concat!("glyphlint ", env!("CARGO_PKG_VERSION")));
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    let description = program.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(page, ".SH DESCRIPTION\n{}", description.replace("\n\n", "\n.PP\n").replace('-', "\\-"))?;
    man.render_options_section(&mut page)?;
    for subcommand in program.get_subcommands() {
        let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
        writeln!(page, ".SH \"GLYPHLINT {}\"\n{about}.", subcommand.get_name().to_uppercase())?;
        let mut options = Vec::new();
        Man::new(subcommand.clone().disable_help_flag(true)).render_options_section(&mut options)?;
        page.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "").replace(".SH ", ".SS ").bytes());
        writeln!(page, ".SS Examples")?;
        for (arguments, purpose) in examples::of(subcommand.get_name()) {
            writeln!(page, ".TP\n\\fBglyphlint {}\\fR\n{purpose}.", arguments.replace('-', "\\-"))?;
        }
    }
    print(&page, console)
}
