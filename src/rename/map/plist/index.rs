//! Indexes `public.postscriptNames`, to find the key that a rename belongs to and the renames that are already made.

use foldhash::HashMap;

use crate::rename::map::chains::{Chain, ExportedGlyph};
use crate::source::plist::{Dict, Member, text_of};
use crate::text::{printable, show_name};

pub(super) struct Index<'a> {
    by_production_name: HashMap<String, &'a Member<'a>>,
    by_working_name: HashMap<&'a str, &'a Member<'a>>,
    /// Each working name's place in `public.glyphOrder`, which compilers follow.
    order: HashMap<String, usize>,
}

impl<'a> Index<'a> {
    pub fn new(lib: &Dict, production_names: &'a [Member<'a>]) -> Self {
        let ordered = lib.get("public.glyphOrder").into_iter().flat_map(|list| list.children());
        Self {
            by_production_name: production_names.iter().map(|member| (text_of(member.value), member)).collect(),
            by_working_name: production_names.iter().map(|member| (&*member.name, member)).collect(),
            order: ordered.filter(|child| child.has_tag_name("string")).map(text_of).zip(0..).collect(),
        }
    }

    /// The member that gives this name to a glyph, else the one that has it as its key.
    pub fn member_for(&self, old: &str) -> Option<&'a Member<'a>> {
        self.by_production_name.get(old).or_else(|| self.by_working_name.get(old)).copied()
    }

    /// Whether an earlier export has made these renames.
    pub fn is_done(&self, chain: &Chain) -> bool {
        let is_given = |name: &[u8]| self.by_production_name.contains_key(&spelled(name));
        let is_given_under_old_name = |glyph: &&ExportedGlyph| {
            let member = self.by_working_name.get(&*spelled(&glyph.old));
            member.is_some_and(|member| text_of(member.value) == spelled(&glyph.new))
        };
        let has_only_new_names =
            chain.glyphs.iter().all(|glyph| is_given(&glyph.new)) && !is_given(&chain.glyphs[0].old);
        // After a swap the same production names are there as before, so only the order of their glyphs can tell.
        let is_swapped = chain.is_cycle() && chain.is_in_order(|glyph| self.position(&glyph.new)) == Some(true);
        has_only_new_names || is_swapped || chain.glyphs.iter().all(is_given_under_old_name)
    }

    fn position(&self, production_name: &[u8]) -> Option<usize> {
        let name = spelled(production_name);
        self.order.get(self.by_production_name.get(&name).map_or(&name, |member| &member.name)).copied()
    }
}

/// A name as it is written in the plist. Printable non-ASCII text is not escaped, or the compiler would miss the glyph.
pub(super) fn spelled(name: &[u8]) -> String {
    let is_text = |name: &&str| !name.is_ascii() && printable(name) == *name;
    str::from_utf8(name).ok().filter(is_text).map_or_else(|| show_name(name), str::to_owned)
}
