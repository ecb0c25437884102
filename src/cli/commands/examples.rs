//! The examples that end each command's help.

/// The arguments, and what they are for.
type Example = (&'static str, &'static str);

const EXAMPLES: [Example; 26] = [
    ("check fonts/", "Audit every font under a folder"),
    ("check fonts/ -o report.html", "Draw the findings, and decide on them"),
    ("fix fonts/ --out-dir fixed", "Write fixed copies"),
    ("fix Family.glyphs --diff", "Show the fix as a diff of the source"),
    ("rename a.otf --to aglfn -o b.otf", "Spell every name as the AGLFN does"),
    ("rename Family.glyphs --working-names --map names.csv", "Show what a map would do to a source"),
    ("encode a.ttf -o b.ttf", "Add the entries that names imply"),
    ("encode Family.glyphs --set Rdotbelow=U+1E5A --in-place", "Correct a code point in a source"),
    ("recover sources/", "Finish what was interrupted"),
    ("recover Family.designspace --undo", "Undo it"),
    ("proof a.otf --text office --producer xetex", "Try a word, as from XeLaTeX"),
    ("proof fonts/ --text-file a.txt --min 99", "Fail if under 99% copy right"),
    ("list a.otf '*.sc'", "Show the small capitals"),
    ("list a.otf --format csv", "Make a table of all glyphs"),
    ("diff v1/ v2/", "Compare two releases"),
    ("diff otf/ ttf/", "Compare two formats of one release"),
    ("decode T_h.swash", "Show how each part is read"),
    ("decode Delta --algorithm 1998", "Read it as old software does"),
    ("char '@'", "Name the glyph for a character"),
    ("char U+0394", "Or for a code point"),
    ("explain", "List the rules"),
    ("explain cmap-mismatch", "Show what one finds, and how to fix it"),
    ("completions bash > glyphlint.bash", "Save them for bash"),
    ("completions fish | source", "Use them in this fish"),
    ("man | man -l -", "Read it"),
    ("man > glyphlint.1", "Save it"),
];

pub fn of(command: &str) -> impl Iterator<Item = Example> {
    EXAMPLES.into_iter().filter(move |(arguments, _)| arguments.split(' ').next() == Some(command))
}

pub fn add_to(command: clap::Command) -> clap::Command {
    let heading = *command.get_styles().get_header();
    let examples =
        of(command.get_name()).map(|(arguments, purpose)| format!("\n  # {purpose}\n  glyphlint {arguments}"));
    let help = format!("{heading}Examples:{heading:#}{}", examples.collect::<String>());
    command.after_help(help)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_command_has_two_that_it_takes() {
        let program = crate::cli::commands::program();
        for command in program.get_subcommands().map(clap::Command::get_name) {
            assert_eq!(of(command).count(), 2, "{command}");
            for (arguments, _) in of(command) {
                let words = arguments.split(' ').take_while(|word| !matches!(*word, "|" | ">"));
                let matches = program.clone().try_get_matches_from(["glyphlint"].into_iter().chain(words)).unwrap();
                assert_eq!(matches.subcommand_name(), Some(command));
            }
        }
    }
}
