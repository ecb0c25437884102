//! Times the NamesList parser: `cargo bench --bench names_list [-- FILE]`. The default is Debian's `unicode-data` list.

use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let given = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let path = given.unwrap_or("/usr/share/unicode/NamesList.txt".into());
    let bytes = std::fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    let mut times = Vec::new();
    for _ in 0..31 {
        let start = Instant::now();
        std::hint::black_box(glyphlint::NamesList::parse(&bytes)?);
        times.push(start.elapsed());
    }
    times.sort();
    println!(
        "{path}: {:.2} MB parsed in {:.1?} (median of {})",
        bytes.len() as f64 / 1e6,
        times[times.len() / 2],
        times.len()
    );
    Ok(())
}
