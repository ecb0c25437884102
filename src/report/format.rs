//! The choice of formats for findings.

use super::json::Document;
use super::{Invocation, Options, Report, Screen, concise, github, html, junit, markdown, sarif, text};
use crate::audit::Detail;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Concise,
    Json,
    Sarif,
    Junit,
    Github,
    Markdown,
    Html,
}

impl Format {
    pub const ALL: [Self; 8] =
        [Self::Text, Self::Concise, Self::Json, Self::Sarif, Self::Junit, Self::Github, Self::Markdown, Self::Html];

    pub const HTML_DETAIL: Detail = Detail { decisions: true, ..Detail::ALL };

    pub fn id(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Concise => "concise",
            Self::Json => "json",
            Self::Sarif => "sarif",
            Self::Junit => "junit",
            Self::Github => "github",
            Self::Markdown => "markdown",
            Self::Html => "html",
        }
    }

    /// `json` gives JSON, although it suits SARIF too.
    pub fn from_extension(extension: &str) -> Option<Self> {
        let extension = &*extension.to_ascii_lowercase();
        Self::ALL.into_iter().find(|format| format.id() == extension || format.extensions().contains(&extension))
    }

    /// The file name extensions that suit this format. Writing it under another is warned of.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Text | Self::Concise | Self::Github => &[],
            Self::Json => &["json"],
            Self::Sarif => &["sarif", "json"],
            Self::Junit => &["xml", "junit"],
            Self::Markdown => &["md", "markdown"],
            Self::Html => &["html", "htm"],
        }
    }

    /// Whether the format merges each family's findings, and so needs its fonts one after another.
    pub fn groups_families(self, options: &Options) -> bool {
        let lists_findings =
            self == Self::Html || matches!(self, Self::Text | Self::Markdown) && !options.only_statistics;
        lists_findings && !options.by_font
    }

    /// Whether the format gives each file's path from the project's root.
    pub fn shows_project_paths(self) -> bool {
        matches!(self, Self::Github | Self::Sarif)
    }

    /// Whether the fonts' output must be held back, to follow what [`Report::finish`] writes.
    pub fn puts_fonts_last(self) -> bool {
        self == Self::Github
    }

    /// Which findings the format lists. The audit only counts the others, and makes no messages for them.
    pub fn detail(self, options: &Options) -> Detail {
        let listed = Detail { least: options.least_listed, per_rule: options.examples(), ..Detail::ALL };
        match self {
            Self::Text | Self::Markdown if options.only_statistics => Detail::ONLY_TOTALS,
            Self::Text => Detail { totals: !options.quiet, ..listed },
            Self::Markdown => listed,
            Self::Concise if options.quiet => Detail { least: options.least_listed, totals: false, ..Detail::ALL },
            Self::Github => Detail::at_most(github::per_rule(options)),
            Self::Sarif => Detail::at_most(sarif::MAX_RESULTS),
            Self::Junit => Detail::at_most(junit::MAX_CASES_PER_RULE),
            Self::Concise | Self::Json => Detail::ALL,
            Self::Html => Self::HTML_DETAIL,
        }
    }

    /// Only the HTML report calls `invocation`.
    pub fn report(self, options: &Options, screen: Screen, invocation: impl FnOnce() -> Invocation) -> Box<dyn Report> {
        let options = options.clone();
        match self {
            Self::Text => Box::new(text::Text::new(options, screen)),
            Self::Concise => Box::new(concise::Concise { options, screen }),
            Self::Json => Box::new(Document::new("fonts")),
            Self::Sarif => Box::new(sarif::Sarif::default()),
            Self::Junit => Box::new(junit::Junit::new(options)),
            Self::Github => Box::new(github::Github { options }),
            Self::Markdown => Box::new(markdown::Markdown::new(options)),
            Self::Html => Box::new(html::Html::new(invocation(), options.unicode, options.by_font)),
        }
    }
}
