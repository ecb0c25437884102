//! What differs between systems, in functions that can be tested on any of them.

use std::io;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    /// And the other kinds of Unix.
    Linux,
    MacOs,
    Windows,
}

impl Platform {
    pub const CURRENT: Self = match (cfg!(windows), cfg!(target_os = "macos")) {
        (true, _) => Self::Windows,
        (_, true) => Self::MacOs,
        _ => Self::Linux,
    };

    /// A key that is equal for names of the same file. `Söhne.ttf` composed and decomposed count as the same on every
    /// system, since a file from a Mac may arrive in either form.
    pub fn fold(self, name: &str) -> String {
        let composed: String = name.nfc().collect();
        if self == Self::Linux { composed } else { composed.to_lowercase() }
    }

    pub(super) fn shell_expands_wildcards(self) -> bool {
        self != Self::Windows
    }

    /// Only Windows needs this. On Unix the metadata of `/dev/null` shows that it is a device.
    pub(super) fn is_null_device(self, path: &Path) -> bool {
        self == Self::Windows && path.as_os_str().eq_ignore_ascii_case("nul")
    }

    /// Whether an error means that the file system lacks the operation, rather than that the operation failed.
    pub(super) fn is_unsupported(self, error: &io::Error) -> bool {
        let codes: &[i32] = match self {
            // EINVAL, ENOTTY and ENOTSUP; macOS has EOPNOTSUPP besides.
            Self::Linux => &[22, 25, 95],
            Self::MacOs => &[22, 25, 45, 102],
            // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
            Self::Windows => &[1, 50],
        };
        error.kind() == io::ErrorKind::Unsupported || error.raw_os_error().is_some_and(|code| codes.contains(&code))
    }

    /// Whether a failed lock means that the file system has none. NFS without a lock service says ENOLCK.
    pub(super) fn lacks_locks(self, error: &io::Error) -> bool {
        let no_locks = match self {
            Self::Linux => Some(37),
            Self::MacOs => Some(77),
            Self::Windows => None,
        };
        self.is_unsupported(error) || no_locks.is_some_and(|code| error.raw_os_error() == Some(code))
    }

    /// Syncs by the first method that the file system supports. SMB shares refuse macOS's `F_FULLFSYNC`.
    pub(super) fn sync(self, methods: [&dyn Fn() -> io::Result<()>; 2]) -> io::Result<()> {
        let is_supported = |outcome: &io::Result<()>| !outcome.as_ref().is_err_and(|error| self.is_unsupported(error));
        methods.into_iter().map(|method| method()).find(is_supported).unwrap_or(Ok(()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_matters_only_on_linux_and_composition_nowhere() {
        for (platform, is_one) in [(Platform::Linux, false), (Platform::MacOs, true), (Platform::Windows, true)] {
            assert_eq!(platform.fold("out/SÖHNE.ttf") == platform.fold("out/Söhne.ttf"), is_one);
            assert_eq!(platform.fold("So\u{308}hne.ttf"), platform.fold("Söhne.ttf"));
        }
    }

    #[test]
    fn nul_is_a_device_on_windows_alone() {
        let is_device = |platform: Platform, name: &str| platform.is_null_device(name.as_ref());
        assert!(is_device(Platform::Windows, "NUL") && is_device(Platform::Windows, "nul"));
        assert!(!is_device(Platform::Windows, "null") && !is_device(Platform::MacOs, "NUL"));
    }

    #[test]
    fn a_refused_sync_falls_back_and_a_failed_one_does_not() {
        const EIO: i32 = 5;
        let outcome = |code| if code == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(code)) };
        let synced = |platform: Platform, full, plain| {
            platform.sync([&|| outcome(full), &|| outcome(plain)]).map_err(|error| error.raw_os_error())
        };
        for refusal in [45, 22, 25] {
            assert_eq!(synced(Platform::MacOs, refusal, 0), Ok(()));
            assert_eq!(synced(Platform::MacOs, refusal, refusal), Ok(()));
            assert_eq!(synced(Platform::MacOs, refusal, EIO), Err(Some(EIO)));
        }
        assert_eq!(synced(Platform::MacOs, EIO, 0), Err(Some(EIO)));
        assert_eq!(synced(Platform::Windows, 1, 1), Ok(()));
        assert_eq!(synced(Platform::Linux, 1, 0), Err(Some(1)));
    }
}
