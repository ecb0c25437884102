//! Read, plan, verify: the steps that every change goes through.

mod opened;

pub use opened::Opened;
