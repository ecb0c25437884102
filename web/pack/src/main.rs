//! Packs the core, the report's scripts and the application's into one page. `web/build` runs it in the project's root.

use std::error::Error;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use base64::Engine;
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const REPORT: &str = "src/report/html";
const APPLICATION: &str = "web/page";

/// Small enough to send by mail.
const MOST_BYTES: usize = 10_000_000;

fn read(folder: &str, file: &str) -> Result<String> {
    let path = Path::new(folder).join(file);
    Ok(fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?)
}

/// None of them runs anything of another as it loads, so any order will do.
fn scripts(folder: &str) -> Result<String> {
    let entries = fs::read_dir(Path::new(folder).join("scripts"))?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<PathBuf>>>()?;
    paths.sort();
    paths.iter().map(|path| Ok(fs::read_to_string(path)?)).collect()
}

/// The script that binds the module, and the module in gzip and base64.
fn bind(module: &str) -> Result<(String, String)> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).no_modules(true)?.typescript(false).remove_name_section(true);
    let mut bound = bindgen.omit_default_module_path(true).generate_output()?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&bound.wasm_mut().emit_wasm())?;
    Ok((bound.js().into(), base64::engine::general_purpose::STANDARD.encode(packed.finish()?)))
}

/// The page is handed on by itself, so it carries the notices of what is in it.
fn licences() -> Result<String> {
    let list = read("data", "aglfn.txt")?;
    let adobe =
        list.lines().skip(1).take_while(|line| !line.contains("-----")).map(|line| line.trim_start_matches(['#', ' ']));
    let notices = [
        ("glyphlint, which is also under Apache-2.0", read(".", "LICENSE-MIT")?),
        ("Adobe's glyph lists", Vec::from_iter(adobe).join("\n")),
        ("GlyphData", read("data", "glyphdata-LICENSE")?),
    ];
    let section = |(title, text): (&str, String)| {
        format!("<p>{title}</p><pre>{}</pre>", text.replace('&', "&amp;").replace('<', "&lt;"))
    };
    Ok(format!("<details id=\"licences\"><summary>Licences</summary>{}</details>\n", notices.map(section).concat()))
}

fn main() -> Result<()> {
    let [_, module, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("expected the module's path and the page's".into());
    };
    let (bindings, core) = bind(module)?;
    let page = [
        read(APPLICATION, "head.html")?,
        format!("<style>\n{}{}</style>\n</head>\n", read(REPORT, "page.css")?, read(APPLICATION, "app.css")?),
        read(REPORT, "page.html")?,
        read(APPLICATION, "app.html")?,
        licences()?,
        format!(
            "<script type=\"text/plain\" id=\"worker\">\n{bindings}\n{}</script>\n",
            read(APPLICATION, "worker.js")?
        ),
        format!("<script type=\"application/gzip\" id=\"core\">{core}</script>\n"),
        format!(
            "<script>\n\"use strict\";\n{}{}startApplication();\n</script>\n",
            scripts(REPORT)?,
            scripts(APPLICATION)?
        ),
        "</body>\n</html>\n".into(),
    ]
    .concat();
    if page.len() > MOST_BYTES {
        return Err(format!("the page has {} bytes, and may have {MOST_BYTES}", page.len()).into());
    }
    Path::new(output).parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(output, &page)?;
    println!("Wrote {output}: {:.1} MB.", page.len() as f64 / 1e6);
    Ok(())
}
