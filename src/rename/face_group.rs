//! Faces of a collection that share their names, and can go on sharing them.

use std::sync::Arc;

use foldhash::HashMap;

use crate::font::{CharMap, Face, Shapes};
use crate::unicode::{is_private, is_standard};

pub struct FaceGroup<'a> {
    pub members: Vec<&'a Face>,
    /// The face to plan for: the members' names, with what all their cmaps and drawings say.
    pub joint: Face,
}

/// With `join` false, each face is a group of its own.
pub fn groups(faces: &[Face], join: bool) -> Vec<FaceGroup<'_>> {
    let mut sharing: Vec<Vec<&Face>> = Vec::new();
    let mut indices = HashMap::default();
    for face in faces {
        let key = face.name_table_id.filter(|_| join && face.read_only.is_none()).map(|id| (id, face.glyph_count()));
        let index = key.map_or(sharing.len(), |key| *indices.entry(key).or_insert(sharing.len()));
        match sharing.get_mut(index) {
            Some(members) => members.push(face),
            None => sharing.push(vec![face]),
        }
    }
    sharing.into_iter().flat_map(join_or_split).collect()
}

fn join_or_split(members: Vec<&Face>) -> Vec<FaceGroup<'_>> {
    let Some(cmap) = joint_cmap(&members) else {
        return members.into_iter().map(|face| FaceGroup { members: vec![face], joint: face.clone() }).collect();
    };
    let mut joint = members[0].clone();
    joint.cmap = cmap;
    if members.len() > 1 {
        joint.shapes = Arc::new(Shapes::joint(members.iter().map(|face| face.shapes.clone()).collect()));
    }
    vec![FaceGroup { members, joint }]
}

/// Gives each glyph the code points common to the faces that map it. `None` if the faces disagree, as when one maps a
/// glyph from A and another from B.
fn joint_cmap(faces: &[&Face]) -> Option<Arc<CharMap>> {
    let first = faces[0];
    if faces[1..].iter().all(|face| face.cmap.mappings() == first.cmap.mappings()) {
        return Some(first.cmap.clone());
    }
    // A glyph is named for a standard code point before a control, and for a control before private use.
    let kinds: [fn(char) -> bool; 3] = [is_standard, char::is_control, is_private];
    let mut mappings = Vec::new();
    for glyph in first.names().ids() {
        let sets = || faces.iter().map(move |face| face.cmap.code_points(glyph));
        let Some(kind) = kinds.into_iter().find(|kind| sets().flatten().any(|&c| kind(c))) else { continue };
        let mut deciding = sets().filter(|set| set.iter().any(|&c| kind(c)));
        let mut common: Vec<char> = deciding.next()?.to_vec();
        deciding.for_each(|set| common.retain(|c| set.binary_search(c).is_ok()));
        common.iter().find(|&&c| kind(c))?;
        mappings.extend(common.into_iter().map(|c| (c, glyph)));
    }
    mappings.sort_unstable();
    let mut joint = CharMap::new(mappings);
    joint.variation_sequences = faces.iter().flat_map(|face| face.cmap.variation_sequences.iter().copied()).collect();
    Some(Arc::new(joint))
}
