//! The parts of a family's report. All but the first have one cause, which a sentence above them tells.

use super::BuiltOnly;

/// In the order of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    /// What has no common cause.
    #[default]
    Main,
    WorkingNames,
    /// The sources have production names, and the fonts were built without them.
    BuiltWithWorkingNames,
    BuiltOnly(BuiltOnly),
}

impl Part {
    pub fn of(built_only: Option<BuiltOnly>, is_working_name: bool) -> Self {
        match (built_only, is_working_name) {
            (None, false) => Self::Main,
            (None, true) => Self::WorkingNames,
            (Some(BuiltOnly::OutOfDate | BuiltOnly::NotInSource), true) => Self::BuiltWithWorkingNames,
            (Some(why), _) => Self::BuiltOnly(why),
        }
    }

    pub fn is_built_only(self) -> bool {
        matches!(self, Self::BuiltWithWorkingNames | Self::BuiltOnly(_))
    }

    /// Its findings are many and have one remedy, so an example of each rule is enough.
    pub fn is_summed_up(self) -> bool {
        matches!(self, Self::WorkingNames | Self::BuiltWithWorkingNames)
    }

    pub fn sentence(self) -> Option<&'static str> {
        match self {
            Self::Main => None,
            Self::WorkingNames => Some("These have one cause: the build ships working names, not production names."),
            Self::BuiltWithWorkingNames => {
                Some("Only in built fonts, which ship working names. Rebuild them with production names on.")
            }
            Self::BuiltOnly(why) => Some(why.sentence()),
        }
    }
}
