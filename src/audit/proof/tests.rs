use super::*;

fn proof_for(producer: Producer, rows: &str, text: Option<&str>) -> Proof {
    let request = ProofRequest { words: text.map(|text| Words::of_texts([text])), producer, ..ProofRequest::default() };
    prove_faces(&[Face::sketch(rows)], None, &request, &Settings::default()).unwrap().remove(0)
}

fn proof(rows: &str, text: Option<&str>) -> Proof {
    proof_for(Producer::Names, rows, text)
}

const LIGATURE: &str = "f=0066 i=0069 n=006E glyph4 liga:f+i>glyph4";

#[test]
fn distinct_words_are_counted_and_uncovered_ones_apart() {
    let Proof { words, after_fix, uncovered_words, .. } = proof(LIGATURE, Some("fin in fin\nfifi  inn fox"));
    assert_eq!([words.total, words.right, after_fix.right, uncovered_words], [4, 2, 4, 1]);
}

#[test]
fn a_long_text_gives_the_same_on_any_number_of_threads() {
    let letters = |number: usize| (0..7usize).map(move |digit| ["f", "i", "n", "x"][(number >> (2 * digit)) % 4]);
    let text: String = (0..4000).flat_map(|number| letters(number).chain([" "])).collect();
    let [one, five] = [1, 5].map(|threads| {
        let (words, threads) = (Some(Words::of_texts([&*text])), NonZeroUsize::new(threads));
        let request = ProofRequest { words, wants_specimens: true, threads, ..ProofRequest::default() };
        prove_faces(&[Face::sketch(LIGATURE)], None, &request, &Settings::default()).unwrap().remove(0)
    });
    assert_eq!((one.words.total, one.wrong_clusters.len()), (729, 1));
    assert_eq!(format!("{one:?}"), format!("{five:?}"));
}

#[test]
fn the_glyph_that_loses_text_gets_the_blame() {
    let rows = "uni0BAE=0BAE uni0BBF=0BBF sign psts:uni0BAE+uni0BBF'>sign";
    let [cluster] = &proof(rows, Some("மி மமி ம")).wrong_clusters[..] else {
        panic!("one cluster is wrong")
    };
    assert_eq!((&cluster.typed[..], &cluster.copied[..], cluster.words), ("மி", "ம", 2));
    assert_eq!((&cluster.name[..], cluster.name_after_fix.as_deref()), ("sign", Some("uni0BBF.psts")));
}

#[test]
fn a_word_that_is_right_as_a_whole_is_right() {
    let rows = "equal=003D SPC equal_equal.liga calt:equal'+equal>SPC calt:SPC+equal'>equal_equal.liga";
    assert_eq!(proof(rows, Some("==")).words.right, 1);
}

#[test]
fn its_own_text_has_the_characters_the_lookups_and_the_syllables() {
    let own = proof(LIGATURE, None);
    assert_eq!((own.words.total, own.words.right, &own.wrong_clusters[0].typed[..]), (4, 3, "fi"));
    // Three characters; the consonant with each sign; and the conjunct.
    assert_eq!(proof("uni0915=0915 uni093F=093F uni094D=094D", None).words.total, 6);
}

fn in_xetex(rows: &str, text: &str) -> Proof {
    proof_for(Producer::Xetex, rows, Some(text))
}

const I_SIGN: &str = "uni0915=0915 uni093F=093F";

#[test]
fn exact_forgives_only_composition_and_format_characters() {
    for (rows, text, right_and_exact) in [
        (I_SIGN, "कि", [1, 0]),
        ("f=0066 i=0069 fi=FB01 liga:f+i>fi", "fi", [1, 0]),
        ("eacute=00E9 e=0065 acutecomb=0301", "e\u{301}", [1, 1]),
        ("f=0066 i=0069", "f\u{200C}i", [1, 1]),
        ("uni2F47=2F47,65E5", "日", [0, 0]),
    ] {
        let words = proof(rows, Some(text)).words;
        assert_eq!([words.right, words.exact], right_and_exact, "{rows}");
    }
}

#[test]
fn xetex_needs_a_name_only_where_the_cmap_and_a_plain_lookup_give_no_text() {
    let Proof { words, after_fix, .. } = in_xetex("g1=0066 g2=0069 g3 g4 liga:g1+g2>g3 calt:g1'+g1>g4", "if fi ff");
    assert_eq!([words.total, words.exact, after_fix.exact], [3, 2, 3]);
}

#[test]
fn a_cluster_that_fix_puts_right_but_leaves_out_of_order_is_told_twice() {
    let proof = proof("uni0915=0915 sign=093F", Some("कि"));
    let told: Vec<_> = proof.clusters().map(|it| (it.cause, &*it.name, &*it.copied, it.is_after_fix)).collect();
    assert_eq!(told, [(Cause::Name, "sign", "क", false), (Cause::Order, "sign", "िक", true)]);
}

#[test]
fn each_cause_is_found_with_its_glyph_and_remedy() {
    use Cause::*;
    use Producer::{Names, Xetex};
    const LAM_ALEF: &str = "uni0644=0644 uni0627=0627 uni06440627 ccmp:uni0644+uni0627>uni06440627";
    const SMALL: &str = "a=0061 A=0041 a.sc liga:a>a.sc c2sc:A>a.sc";
    const SKELETON: &str = "a=0061 b=0062 body dot ring ccmp:a>body+dot ccmp:b>body+ring";
    for (producer, rows, text, cause, name, remedy) in [
        (Names, LIGATURE, "fi", Name, "glyph4", "`fix` renames it f_i"),
        (Names, "f=0066 i=0069 fi=FB01 liga:f+i>fi", "fi \u{FB01}", NameThatFixLeaves, "fi", "--set fi=f_i`"),
        (Names, "a=0061 A=0041 A.sc liga:a>A.sc c2sc:A>A.sc", "a", NameThatFixLeaves, "A.sc", "--set A.sc=a.sc`"),
        (Names, "hyphen=002D,2010", "\u{2010}", SharedGlyph, "hyphen", "give U+2010 a glyph of its own"),
        (Xetex, "uni0394=0394,2206", "Δ", SharedGlyph, "uni0394", "give U+0394 a glyph of its own"),
        (Xetex, "uni0394=0394,2206 x liga:uni0394>x", "Δ", SharedGlyph, "x", "give U+0394 a glyph of its own"),
        (Xetex, "uni0627=0627,FE8D", "\u{627}", UntypedCodePoint, "uni0627", "take U+FE8D out of the cmap"),
        (Xetex, SMALL, "a", SmallCapital, "a.sc", "`c2sc` reaches it first; give U+0041 a small capital"),
        (Xetex, "a=0061 b=0062 a.x liga:a>a.x aalt:b>a.x", "a", FirstLookup, "a.x", "`aalt` reaches it first"),
        (Xetex, "a=0061 b=0062 liga:a>b", "a", BorrowedGlyph, "b", "an unencoded copy"),
        (Names, "uni1780=1780 uni17C1=17C1 uni17BE=17BE", "កើ", SplitVowel, "uni17C1", "actualtext=1"),
        (Xetex, SKELETON, "a b", NoTextOfItsOwn, "dot", "actualtext=1"),
        (Xetex, LAM_ALEF, "لا", ReversedLigature, "uni06440627", "one glyph for each letter"),
        (Names, I_SIGN, "कि क", Order, "uni093F", "actualtext=1`, or LuaTeX's HarfBuzz mode"),
    ] {
        let proof = proof_for(producer, rows, Some(text));
        let cluster = proof.clusters().next().expect(rows);
        assert_eq!((cluster.cause, &*cluster.name), (cause, name), "{rows}");
        assert!(cluster.remedy.contains(remedy), "{rows}: {}", cluster.remedy);
    }
}

#[test]
fn no_name_is_suggested_that_would_spoil_other_words() {
    let rows = "a=0061 b=0062 a.alt liga:a>a.alt liga:b>a.alt";
    assert_eq!(proof(rows, Some("b")).wrong_clusters[0].cause, Cause::NameThatFixLeaves);
    assert_eq!(proof(rows, Some("a b")).wrong_clusters[0].cause, Cause::NoTextOfItsOwn);
}

#[test]
fn actual_text_is_not_offered_for_right_to_left_text() {
    let remedy = |rows, text| in_xetex(rows, text).wrong_clusters.remove(0).remedy;
    assert!(remedy("a=0061,0062", "a").contains("actualtext"));
    assert!(!remedy("uni05D0=05D0,05D1", "\u{5D0}").contains("actualtext"));
}

#[test]
fn no_name_is_suggested_that_puts_a_cluster_in_order_only_by_chance() {
    let rows = "uni0930=0930 uni0935=0935 uni094D=094D uni0930094D rphf:uni0930+uni094D>uni0930094D";
    let causes: Vec<_> = proof(rows, Some("र्र र्व")).clusters().map(|cluster| cluster.cause).collect();
    assert_eq!(causes, [Cause::Order; 2]);
}

#[test]
fn what_a_blank_swallows_is_given_to_the_glyph_that_shows_it() {
    let glyphs = "a=0061 o=006F acutecomb=0301 gravecomb=0300 a.x o.x spacer";
    let rules = "calt:a'+acutecomb>a.x calt:o'+gravecomb>o.x calt:a.x+acutecomb'>spacer calt:o.x+gravecomb'>spacer";
    let proof = proof(&format!("{glyphs} {rules}"), Some("a\u{301} o\u{300}"));
    let remedies: Vec<_> = proof.clusters().map(|cluster| &*cluster.remedy).collect();
    assert_eq!(remedies, ["`rename --set a.x=a_acutecomb.x`", "`rename --set o.x=o_gravecomb.x`"]);
}
