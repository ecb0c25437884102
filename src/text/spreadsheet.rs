//! Keeps a spreadsheet from [running CSV cells as formulas](https://owasp.org/www-community/attacks/CSV_Injection).
//! `=1+1` is written as `'=1+1`, and read back without the apostrophe.

fn needs_guard(cell: &str) -> bool {
    cell.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Spreadsheets read a leading apostrophe as "this is text".
pub fn guard_cell(cell: &str) -> String {
    if needs_guard(cell) { format!("'{cell}") } else { cell.into() }
}

pub fn unguard_cell(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_become_text_and_come_back() {
        assert_eq!(["=1+1", "-a", "'=a", "'a", "a-b"].map(guard_cell), ["'=1+1", "'-a", "''=a", "'a", "a-b"]);
        for cell in ["=1+1", "@a", "'=a", "'a", "a"] {
            assert_eq!(unguard_cell(&guard_cell(cell)), cell);
        }
    }
}
