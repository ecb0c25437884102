//! The `glyphlint` command.

fn main() -> std::process::ExitCode {
    glyphlint::run_command_line()
}
