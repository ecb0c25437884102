//! The keywords of feature code, and the glyph names that it can spell.

/// Those of section 2.c of the specification, with the ones that feaLib, fea-rs, Glyphs and makeotf's
/// `FeatLexerBase.g4` add.
const KEYWORDS: &str = "\
    anchor anchorDef anon anonymous base by condition conditionset contour contourpoint cursive cvParameters device enum \
    enumerate excludeDFLT exclude_dflt feature featureNames flag from ignore include includeDFLT include_dflt language \
    languagesystem ligature ligComponent location locationDef lookup lookupflag mark markClass name nameid NULL parameters \
    pos position required reversesub rsub script sizemenuname sub substitute subtable table useExtension valueRecordDef \
    variation IgnoreBaseGlyphs IgnoreLigatures IgnoreMarks MarkAttachmentType RightToLeft UseMarkFilteringSet \
    Ascender Attach AxisValue CapHeight CaretOffset Character CodePageRange Descender DesignAxis ElidableAxisValueName \
    ElidedFallbackName ElidedFallbackNameID FontRevision GlyphClassDef HorizAxis.BaseScriptList HorizAxis.BaseTagList \
    HorizAxis.MinMax LigatureCaretByDev LigatureCaretByIndex LigatureCaretByPos LineGap MarkAttachClass \
    OlderSiblingFontAttribute Panose TypoAscender TypoDescender TypoLineGap UnicodeRange Vendor VertAdvanceY \
    VertAxis.BaseScriptList VertAxis.BaseTagList VertAxis.MinMax VertOriginY VertTypoAscender VertTypoDescender \
    VertTypoLineGap winAscent winDescent XHeight FeatUILabelNameID FeatUITooltipTextNameID SampleTextNameID \
    ParamUILabelNameID \
    except lig BASE GDEF STAT head hhea vhea vmtx CaretSlopeRise CaretSlopeRun FamilyClass FSType fsType LowerOpSize \
    UpperOpSize StrikeoutPosition StrikeoutSize SubscriptXOffset SubscriptXSize SubscriptYOffset SubscriptYSize \
    SuperscriptXOffset SuperscriptXSize SuperscriptYOffset SuperscriptYSize WeightClass WidthClass";

/// After `pos`, fontc takes these for the kind of rule even with a backslash. Brackets would help, but make a pair of
/// glyphs a pair of classes. The second field says whether fontmake also misreads the kerning that it writes for one.
pub const MISREAD_AFTER_POS: [(&str, bool); 2] = [("base", false), ("ligature", true)];

/// The names with a period at their start that fea-rs reads, besides `.notdef`. makeotf reads none.
const WITH_PERIOD_IN_FEA_RS: [&str; 1] = [".null"];

/// The statements that have no bearing on substitutions.
pub(super) const PASSED_OVER: [&str; 7] =
    ["subtable", "feature", "parameters", "sizemenuname", "anchorDef", "valueRecordDef", "locationDef"];

/// The statements that say where the rules after them apply. `condition` is that of Glyphs.
pub(super) const SCOPES: [&str; 4] = ["languagesystem", "script", "language", "condition"];

pub fn needs_backslash(name: &str) -> bool {
    static SET: std::sync::LazyLock<foldhash::HashSet<&str>> =
        std::sync::LazyLock::new(|| KEYWORDS.split_whitespace().collect());
    SET.contains(name)
}

/// Why some compiler cannot read a name in feature code; `None` if all can.
pub fn spelling_fault(name: &str) -> Option<String> {
    fault(name, "._-:^~")
}

/// Why a name such as `.alt`, which is fine elsewhere, cannot stand in feature code.
pub fn period_fault(name: &str, is_for_makeotf: bool) -> Option<String> {
    let is_read = !name.starts_with('.') || !is_for_makeotf && WITH_PERIOD_IN_FEA_RS.contains(&name);
    (!is_read).then(|| "only fontmake reads one that starts with a period".into())
}

/// Whether at least one compiler can read a name. The specification allows `*`, `+` and `|`, and feaLib `/` and `!`.
pub fn may_be_spelled(name: &str) -> bool {
    fault(name, "._-:^~*+|/!").is_none()
}

fn fault(name: &str, punctuation: &str) -> Option<String> {
    let starts_well = name.trim_start_matches('.').starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    match name.chars().find(|&c| !c.is_ascii_alphanumeric() && !punctuation.contains(c)) {
        Some(' ') => Some("it has a space".into()),
        Some(c) => Some(format!("it has `{c}`")),
        None => (!starts_well).then(|| "it must start with a letter or `_`".into()),
    }
}
