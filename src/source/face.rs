//! Predicts the face that a build makes of a source's font.

use std::sync::Arc;

use foldhash::HashMap;

use super::glyph::Glyph;
use super::naming::{BuiltNames, Clash, OffSwitch, Pins, UseProductionNames};
use super::source_font::SourceFont;
use crate::agl::Lists;
use crate::font::{
    CharMap, Face, Fault, FaultKind, GlyphId, Identity, Location, NameSource, NameTable, Provenance, RenameObstacle,
    SourceGlyph, VariationSequence, ZAPF_DINGBATS,
};

impl SourceFont {
    /// `format` is the title of the source's format.
    pub fn face(&self, format: &'static str, index: u32) -> Face {
        let count = self.glyphs.len();
        let named = self.naming().production_names(&Pins::new());
        let mut faults = self.faults_of_names(&named);
        let mut remarks = [&self.remarks[..], &self.features.remarks].concat();
        remarks.extend(self.warning_of_first_production_name());
        let cmap = self.char_map(&mut faults);
        let table = NameTable::new(NameSource::Source, named.names.iter().collect(), count);
        let mut face = Face::new(format, table, cmap);
        face.index = index;
        face.set_identity(Identity { family: self.family.clone(), style: String::new() });
        face.set_advances(self.glyphs.iter().map(|glyph| glyph.advance).collect());
        if self.family.replace(' ', "") == ZAPF_DINGBATS {
            face.lists = Lists::ZapfDingbats;
        }
        let is_uncertain = match face.set_layout(&self.features.layout) {
            Ok(()) => with_descendants(&face, self.features.uncertain(count)),
            Err(error) => {
                remarks.push(format!("the feature code was not used ({error})"));
                vec![true; count]
            }
        };
        let is_renamed_later = self.report_names_off(&mut face, &mut faults, &mut remarks);
        let glyphs = GlyphId::enumerate(&self.glyphs).zip(&named.names).map(|((id, glyph), name)| SourceGlyph {
            working_name: glyph.name.clone(),
            code_points: glyph.code_points.iter().copied().collect(),
            location: location(glyph, name),
            has_unknown_substitutions: is_uncertain[id],
            is_renamed_later: is_renamed_later && (glyph.has_illegal_name() || glyph.has_other_production_name()),
            obstacle: glyph.obstacle.or(self.obstacle_in_features(id)),
        });
        let provenance = Provenance { start: self.start.clone(), glyphs: glyphs.collect(), faults, remarks };
        face.provenance = Some(Arc::new(provenance));
        face
    }

    /// Feature code that calls a glyph by its production name would break if that changed.
    fn obstacle_in_features(&self, id: GlyphId) -> Option<RenameObstacle> {
        self.features.called_by_production_name.contains(&id).then_some(RenameObstacle::UsedInFeatures)
    }

    /// The reader's faults and the clashes of names, each with the glyphs whose renaming fixes it. Any new production
    /// name is written into every master, and is pinned together with the names that it would renumber.
    fn faults_of_names(&self, BuiltNames { names, clashes }: &BuiltNames) -> Vec<Fault> {
        let with_name = |glyph: GlyphId| (glyph, names[glyph].clone());
        let mut faults = self.faults.clone();
        for fault in faults.iter_mut().filter(|fault| fault.is_other_production_name()) {
            fault.fixed_by_renaming.extend(fault.glyph.map(with_name));
        }
        faults.extend(clashes.iter().map(|&Clash { glyph, ref wanted, other }| {
            let kind = FaultKind::HiddenClash { wanted: wanted.clone(), other };
            let mut fault = Fault::new(kind, Some(glyph), location(&self.glyphs[glyph], &names[glyph]));
            fault.fixed_by_renaming = [glyph, other].map(with_name).into();
            fault
        }));
        faults
    }

    /// Of two glyphs with one code point, the first gets it.
    fn char_map(&self, faults: &mut Vec<Fault>) -> CharMap {
        let mut owners = HashMap::<char, GlyphId>::default();
        for (id, glyph) in GlyphId::enumerate(&self.glyphs).skip(1) {
            for &character in &glyph.code_points {
                let other = *owners.entry(character).or_insert(id);
                if other != id {
                    let at = glyph.code_points_at.as_ref().unwrap_or(&glyph.at).clone();
                    faults.push(Fault::new(FaultKind::SharedCodePoint { character, other }, Some(id), at));
                }
            }
        }
        let sequences = self.variation_sequences.iter().map(|&(base, selector, glyph)| VariationSequence {
            base,
            selector,
            glyph: (owners.get(&base) != Some(&glyph)).then_some(glyph),
        });
        let mut sequences: Vec<_> = sequences.collect();
        sequences.sort_by_key(|sequence| (sequence.selector, sequence.base));
        let mut mappings: Vec<_> = owners.into_iter().collect();
        mappings.sort_unstable();
        let mut cmap = CharMap::new(mappings);
        cmap.variation_sequences = sequences;
        cmap
    }

    /// If production names are off, adds one fault or remark for the whole font. The face becomes read-only, unless
    /// they are off only in instances. Returns whether something must rename the glyphs after the build.
    fn report_names_off(&self, face: &mut Face, faults: &mut Vec<Fault>, remarks: &mut Vec<String>) -> bool {
        let Some(off) = self.why_working_names_ship() else { return false };
        let UseProductionNames::Off(switch) = &self.use_production_names else {
            remarks.push(format!(
                "{off}, so `fontmake -i` ships working names there, whatever the production names are; \
                 --no-production-names checks those"
            ));
            return false;
        };
        let or_delete = switch.as_ref().map(|switch| format!(", and otherwise delete {}", switch.title));
        face.read_only = Some(format!(
            "{off}, so new production names would not reach the build; \
             if the build turns them on, add --production-names{}",
            or_delete.unwrap_or_default()
        ));
        let Some(OffSwitch { title, at }) = switch else { return false };
        let has_one_cause = self.needs_production_names();
        if has_one_cause {
            let illegal = self.illegal_working_names().cloned().collect();
            faults.push(Fault::new(FaultKind::NamesOff { illegal, switch: title.clone() }, None, at.clone()));
        } else if self.has_production_names {
            remarks.push(format!("{off}, so the working names were checked"));
        }
        has_one_cause
    }
}

/// The line that shows the production name. If the build changes that name, the line with the working name.
fn location(glyph: &Glyph, production_name: &str) -> Location {
    let beside_production_name = glyph
        .production_name
        .as_ref()
        .and_then(|stated| if stated.name == production_name { stated.at.as_ref() } else { stated.key_at.as_ref() });
    beside_production_name.unwrap_or(&glyph.at).clone()
}

/// If the substitutions that make an unencoded glyph are uncertain, so is all that is made from it.
/// In `sub @A by a.01; sub a.01 by a.02;` with an unknown `@A`, that is `a.02` as well as `a.01`.
fn with_descendants(face: &Face, mut is_uncertain: Vec<bool>) -> Vec<bool> {
    let mut waiting: Vec<GlyphId> = face.names().ids().filter(|&glyph| is_uncertain[glyph]).collect();
    if waiting.is_empty() {
        return is_uncertain;
    }
    let mut made_from = vec![Vec::new(); is_uncertain.len()];
    for (output, substitution) in face.substitutions().all() {
        substitution.inputs.iter().for_each(|&input| made_from[input].push(output));
    }
    while let Some(glyph) = waiting.pop() {
        if face.cmap.code_points(glyph).is_empty() {
            let outputs = made_from[glyph].iter();
            waiting.extend(outputs.filter(|&&output| !std::mem::replace(&mut is_uncertain[output], true)));
        }
    }
    is_uncertain
}
