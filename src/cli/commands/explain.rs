//! `glyphlint explain`.

use std::io::Write;

use crate::audit::RuleId;
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};
use crate::report::json::Document;
use crate::report::rule_docs;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
}

#[derive(clap::Args)]
pub struct Args {
    /// A rule's id, such as cmap-mismatch
    #[arg(value_parser = RuleId::parse)]
    rule: Option<RuleId>,
    /// How to print the explanation
    #[arg(long, default_value = "text")]
    format: Format,
}

pub fn run(args: &Args, console: &Console) -> Outcome {
    let out = &mut console.stdout();
    match (args.format, args.rule) {
        (Format::Text, None) => rule_docs::write_overview(out, console.screen),
        (Format::Text, Some(rule)) => rule_docs::write_text(out, rule, console.screen),
        (Format::Markdown, None) => rule_docs::write_manual(out),
        (Format::Markdown, Some(rule)) => rule_docs::write_markdown(out, rule),
        (Format::Json, only) => {
            let mut document = Document::new("rules");
            RuleId::all()
                .filter(|&rule| only.is_none_or(|only| only == rule))
                .try_for_each(|rule| document.item(out, &rule_docs::to_json(rule)))?;
            document.finish(out, &serde_json::json!({}))
        }
    }?;
    out.flush()?;
    Ok(Status::Fine)
}
